//! What is done in one way in a binary field, and in another in an odd one.
//!
//! A tower can be either, so two impls that only a bound on its base kept apart would overlap. Each
//! field names its kind as a type instead, and `finite/` implements the two kinds.

use core::fmt;

use rand_core::TryRng;
use subtle::{Choice, CtOption};

use super::strip::{LinearWork, PointwiseWork};
use super::text::ParseError;
use crate::backend::Pod;

pub struct Two;
pub struct Odd;

pub trait HasParity {
    type FieldParity: Parity;
}

#[cfg(not(feature = "alloc"))]
impl<P> Parity for P {}

pub trait Parity {
    /// The polynomials over the prime field.
    #[cfg(feature = "alloc")]
    type Poly: FromDigits;
}

#[cfg(feature = "alloc")]
pub trait FromDigits: Clone + Eq + fmt::Debug + fmt::Display {
    fn from_digits(_: Characteristic, lowest_first: alloc::vec::Vec<u64>) -> Self;
}

/// Users cannot make one, and so cannot call `from_digits`.
#[cfg(feature = "alloc")]
pub struct Characteristic(pub(crate) u64);

pub(crate) trait HasStyle: Pod + HasParity {
    /// The parity again. In an extension of a generic base the compiler cannot see that it is one.
    type FieldStyle: Style<Self>;
}

pub(crate) trait Style<F>: 'static {
    const CHARACTERISTIC: u64;
    const DEGREE: usize;
    const BYTES: usize;
    type Encoding: AsRef<[u8]> + AsMut<[u8]> + Copy + fmt::Debug + Eq;

    fn generator() -> F;
    fn frobenius(a: &F, k: usize) -> F;
    fn inverse(a: &F) -> F;
    fn random<R: TryRng + ?Sized>(rng: &mut R) -> Result<F, R::Error>;
    fn sqrt(a: &F) -> CtOption<F>;
    fn sqrt_ratio(num: &F, div: &F) -> (Choice, F);

    fn encode(a: &F) -> Self::Encoding;
    fn decode(bytes: &[u8]) -> CtOption<F>;
    fn parse(text: &str) -> Result<F, ParseError>;
    fn print(a: &F, is_debug: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result;
    /// The coordinates over GF(p). Digit i belongs to x^i, to β^(2^i), or in a tower to place i of its
    /// encoding.
    #[cfg(feature = "alloc")]
    fn digits(a: F) -> alloc::vec::Vec<u64>;
    /// For public values.
    #[cfg(feature = "alloc")]
    fn from_digits(digits: &[u64]) -> F;

    // The slices of these are equally long.
    fn add_multiple(sums: &mut [F], terms: &[F], scalar: &F);
    fn mul_each(products: &mut [F], factors: &[F]);
    fn dot(a: &[F], b: &[F]) -> F;
    /// Zeros stay zero.
    fn invert_each(elements: &mut [F]);

    fn run_linear<W: LinearWork<F, F>>(work: W) -> W::Output;
    fn run_pointwise<W: PointwiseWork<F>>(work: W) -> W::Output;
}

#[inline]
pub(crate) fn encode<F: HasStyle>(a: &F) -> <F::FieldStyle as Style<F>>::Encoding {
    F::FieldStyle::encode(a)
}
