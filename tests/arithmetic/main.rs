//! The arithmetic of every family against slow references.
//!
//! `checks/` also builds it optimised, for every back end and for other CPUs. Most of those builds
//! pass `--cfg few_fields`, which keeps one field for each way of computing.

#![cfg_attr(few_fields, allow(dead_code, unused_imports))]

#[path = "../common/mod.rs"]
mod common;
#[cfg(all(debug_assertions, not(few_fields)))]
mod deep;
#[cfg(feature = "large-degrees")]
mod large;
mod laws;
#[cfg(feature = "large-degrees")]
mod moduli;
mod normal;
mod odd;
mod polynomial;
mod rings;
mod slices;
mod towers;

/// Scripts that force a back end or emulate a CPU say here what they expect.
#[test]
fn the_back_end_is_the_expected_one() {
    let chosen = gf2m::backend().to_string();
    match std::env::var("GF2M_EXPECT_BACKEND") {
        Ok(expected) => assert_eq!(chosen, expected),
        Err(_) => assert!(
            "comb portable pmull pclmul avx2 vpclmul avx512".split(' ').any(|name| name == chosen)
        ),
    }
}
