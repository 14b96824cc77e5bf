//! The minimum over short runs, as in `peers.cpp`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use gf2m::Field;
use gf2m::rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

const RUN: Duration = Duration::from_micros(100);
const LINE: Duration = Duration::from_millis(2);

pub fn elements<F: Field>(count: usize) -> Vec<F> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    (0..count).map(|_| F::random(&mut rng)).collect()
}

pub fn is_wanted(label: &str) -> bool {
    std::env::args().skip(1).all(|wanted| label.split(' ').any(|word| word == wanted))
}

fn report(label: &str, items: usize, repeat: &mut dyn FnMut(u32)) {
    if !is_wanted(label) {
        return;
    }
    let mut time = |count| {
        let start = Instant::now();
        repeat(count);
        start.elapsed()
    };
    let mut count = 1;
    while time(count).min(time(count)) < RUN {
        count *= 2;
    }
    let (start, mut best, mut runs) = (Instant::now(), time(count), 1);
    // The last cache takes a dozen passes to hold large data.
    while start.elapsed() < LINE * if runs < 16 { 50 } else { 1 } {
        (best, runs) = (best.min(time(count)), runs + 1);
    }
    println!("{label} {:.4}", best.as_secs_f64() * 1e9 / f64::from(count) / items as f64);
}

/// The latency of a step that depends on the one before. Each run goes on from the last, or the CPU
/// would learn the branches of code that is not constant-time.
pub fn chain<T: Copy>(label: &str, [mut start, other]: [T; 2], step: impl Fn(T, T) -> T) {
    report(label, 1, &mut |count| {
        let (mut value, other) = black_box((start, other));
        for _ in 0..count {
            value = step(value, other);
        }
        // A copy, so that the value itself need not live in memory.
        (start,) = black_box((value,));
    });
}

/// The time for each of the items that a call works on.
pub fn bulk(label: &str, items: usize, mut call: impl FnMut()) {
    report(label, items, &mut |count| (0..count).for_each(|_| call()));
}
