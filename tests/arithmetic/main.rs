//! The arithmetic of every family against slow references. It runs on every back end and CPU.

#[path = "../common/mod.rs"]
mod common;
mod laws;
mod normal;
mod odd;
mod polynomial;
mod slices;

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
