//! Progress on standard error, for a search that turns out to be long.

use std::time::{Duration, Instant};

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
