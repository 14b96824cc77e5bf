//! The operations that are built on the arithmetic, the encodings and the integrations.

mod bases;
mod classic;
#[path = "../common/mod.rs"]
mod common;
mod embeddings;
mod encodings;
mod fuzz;
mod generic;
mod hashes;
mod integers;
mod integrations;
#[cfg(feature = "large-degrees")]
mod large;
mod layers;
mod operations;
mod pasted;
mod printed;
mod rings;
mod shapes;
mod text;
mod towers;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Config::default() }
}
