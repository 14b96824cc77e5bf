//! What is done in one way in a binary field, and in another in an odd one.
//!
//! A tower can be either, so two impls that only a bound on its base kept apart would overlap. Each
//! field names its kind as a type instead, and `finite/` implements the two kinds.

use core::fmt;
use core::hash::Hash;
use core::ops::{Div, DivAssign};
use core::str::FromStr;

use rand_core::TryRng;
use subtle::{Choice, CtOption};

use super::strip::{LinearWork, PointwiseWork};
use super::text::ParseError;
use crate::backend::Pod;
use crate::kernel::storage::Storage;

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

/// What makes a `FiniteField`, which this layer cannot name.
pub(crate) trait AnyField:
    ff::Field
    + Div<Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
    + DivAssign
    + for<'a> DivAssign<&'a Self>
    + FromStr<Err = ParseError>
    + fmt::Display
    + Hash
    + HasStyle
{
}

impl<F> AnyField for F where
    F: ff::Field
        + Div<Output = F>
        + for<'a> Div<&'a F, Output = F>
        + DivAssign
        + for<'a> DivAssign<&'a F>
        + FromStr<Err = ParseError>
        + fmt::Display
        + Hash
        + HasStyle
{
}

/// What the digits of an encoding stand for.
#[derive(Clone, Copy)]
pub(crate) enum Basis {
    Powers,
    Normal,
    Tower,
}

pub(crate) trait Style<F>: 'static {
    const CHARACTERISTIC: u64;
    const DEGREE: usize;
    const BYTES: usize;
    /// For a field that the library has a stand-in for.
    #[cfg(gf2m_prebuilds)]
    const DESCRIPTION: Option<&'static crate::kernel::narrow_maps::Description> = None;
    type Encoding: AsRef<[u8]> + AsMut<[u8]> + Copy + fmt::Debug + Eq;

    fn generator() -> F;
    /// Its minimal polynomial, without the leading term.
    fn generator_tail() -> Self::Digits;
    fn frobenius(a: &F, k: usize) -> F;
    fn inverse(a: &F) -> F;
    fn random<R: TryRng + ?Sized>(rng: &mut R) -> Result<F, R::Error>;
    fn sqrt(a: &F) -> CtOption<F>;
    fn sqrt_ratio(num: &F, div: &F) -> (Choice, F);

    fn encode(a: &F) -> Self::Encoding;
    fn decode(bytes: &[u8]) -> CtOption<F>;
    fn parse(text: &str) -> Result<F, ParseError>;
    fn print(a: &F, is_debug: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    const BASIS: Basis;
    /// The least field of the crate that has GF(p) in it.
    type Digit: AnyField;
    /// The coordinates over GF(p), from the low end of the encoding: the bits of words, or a word for each.
    type Digits: Pod;
    fn to_digits(a: F) -> Self::Digits;
    /// In an odd field it is for public values.
    fn from_digits(digits: Self::Digits) -> F;
    fn times_digit(a: F, digit: u64) -> F;
    fn prime_trace(a: F) -> u64;

    /// That of a bit matrix from the field or to it.
    type MapStorage: Storage;
    /// Whether such a matrix works on the field's own memory, and not on its digits.
    const MAPS_MEMORY: bool = false;
    #[inline(always)]
    fn to_mapped(a: F) -> Self::Digits {
        Self::to_digits(a)
    }
    fn from_mapped(words: Self::Digits) -> F {
        Self::from_digits(words)
    }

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
