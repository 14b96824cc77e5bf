//! The checks of values, each generic over the type.

pub mod binary;
#[cfg(feature = "erasure")]
pub mod erasure;
pub mod lanes;
pub mod maps;
pub mod matrices;
pub mod normal;
#[cfg(feature = "erasure")]
pub mod ntt;
pub mod odd;
pub mod polynomials;
pub mod rings;
pub mod slices;
pub mod towers;

/// Out of line, so that it is compiled once.
#[inline(never)]
pub fn times<F: gf2m::Field>(a: F, b: F) -> F {
    a * b
}

pub fn algebra<F: gf2m::FiniteField>() {
    matrices::check::<F>();
    polynomials::check::<F>();
}
