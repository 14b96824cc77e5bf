//! `stand_ins BACKEND` checks the values of the code that the library compiles for a debug build.
//! `stack.sh` runs it, unoptimised, on an optimised library. Unless `native` follows, it leaves out the hashes
//! of bytes, whose reference would take an emulator five minutes.

// It has a use for only some of what it shares with the tests.
#![allow(dead_code, unused_imports)]

#[path = "../../../tests/common/mod.rs"]
mod common;
#[path = "../../../examples/common/ladder.rs"]
mod ladder;
#[path = "../../../tests/laws/mod.rs"]
mod laws;

use std::sync::Barrier;
use std::time::Instant;

use common::moduli::Dense;
use common::random_elements;
use gf2m::fields::{McEliece12, ReedSolomon, Sect163, Tower16, Tower128};
use gf2m::{BinaryField, Field, Gf2m, Trinomial, slice};
use laws::{matrices, slices};

fn inverts<F: Field>() {
    assert!(random_elements::<F>(5, 1).iter().all(|a| a.invert().unwrap() * a == F::ONE));
    assert!(bool::from(F::ZERO.invert().is_none()));
}

/// For long enough to meet another thread that does the same.
fn multiplies_over_and_over<F: BinaryField>(both_are_ready: &Barrier) {
    let [a, b] = [1, 2].map(|seed| random_elements::<F>(64, seed));
    let expected: F = a.iter().zip(&b).map(|(a, b)| *a * b).sum();
    both_are_ready.wait();
    let start = Instant::now();
    while start.elapsed().as_millis() < 300 {
        assert_eq!(slice::dot(&a, &b), Ok(expected));
    }
}

fn main() {
    let backend = std::env::args().nth(1).expect("it takes a back end");
    gf2m::choose_backend(&backend);
    slices::sample::<Gf2m<5, Dense<5>>>();
    match std::env::args().any(|argument| argument == "native") {
        true => slices::sample_and_blocks::<Tower16>(),
        false => slices::sample::<Tower16>(),
    }
    slices::sample::<McEliece12>();
    matrices::check::<ReedSolomon>();
    matrices::check::<McEliece12>();
    matrices::check_nibbles::<Gf2m<4, Trinomial<3>>>();
    inverts::<Sect163>();
    inverts::<Tower128>();
    // These two want the same stand-in.
    let barrier = Barrier::new(2);
    std::thread::scope(|scope| {
        scope.spawn(|| multiplies_over_and_over::<Tower16>(&barrier));
        multiplies_over_and_over::<McEliece12>(&barrier);
    });
    println!("stand-ins: right on {backend}");
}
