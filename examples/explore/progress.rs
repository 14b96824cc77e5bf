//! Progress on standard error, for a search that turns out to be long.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use gf2m::tools::Search;

const INTERVAL: Duration = Duration::from_secs(1);

/// A callback that reports the count it is given, once a second at most.
pub fn every_second(describe: impl Fn(usize) -> String) -> impl FnMut(usize) {
    let mut last = Instant::now();
    move |count| {
        if last.elapsed() >= INTERVAL {
            eprintln!("searching: {}", describe(count));
            last = Instant::now();
        }
    }
}

/// Runs a search that reports its candidates. Ctrl-C stops it.
pub fn watched<T>(goal: &str, run: impl FnOnce(&mut Search<'_>) -> T) -> T {
    let mut report = every_second(|count| format!("candidate {count} {goal}"));
    run(&mut Search::new(&mut |count| {
        report(count);
        ControlFlow::Continue(())
    }))
}
