//! What depends on how an extension is held.

use super::base::Scalar;
use super::decoding::Decoding;
use super::plan::shape::Shape;
use crate::backend::Pod;
use crate::binary::element::{Plan, Table};
use crate::{BinaryField, Field};

/// A value is an array of units, on which addition and selection work one by one.
pub(crate) trait Form<B: Scalar, const N: usize>: 'static {
    type Unit: Field + Pod;
    type Held: Pod;
    /// A sum of products.
    type Wide: Pod;
    /// That of the units, in a binary field.
    type UnitPlan: Plan
    where
        B: BinaryField;

    const SHAPE: &'static Shape;
    const DECODING: &'static Decoding;
    /// Whether it is held as two coefficients, modulo Y² + Y + 1 in a binary field.
    const IS_PAIR: bool = false;
    /// The matrix from the bits of the coefficients, unless those are what is held.
    const FROM_COEFFICIENTS: Option<&'static [u8]>;

    fn coefficients(a: Self::Held) -> [B; N];
    fn embed(a: B) -> Self::Held;
    fn scaled(a: Self::Held, factor: B) -> Self::Held;
    fn mul(a: Self::Held, b: Self::Held) -> Self::Held;
    fn square(a: Self::Held) -> Self::Held;
    /// Zero gives zero.
    fn inverse(a: Self::Held) -> Self::Held;
    /// The Frobenius map over the base, fewer than N times.
    fn conjugate(a: Self::Held, count: usize) -> Self::Held;
    fn trace_to_base(a: Self::Held) -> B;

    fn product(a: Self::Held, b: Self::Held) -> Self::Wide;
    fn widen(a: Self::Held) -> Self::Wide;
    fn reduce(product: Self::Wide) -> Self::Held;

    /// Adds the encoding to words that are zero.
    fn write_coordinates(a: Self::Held, words: &mut [u64])
    where
        B: BinaryField;
    fn from_coordinates(words: &[u64]) -> Self::Held
    where
        B: BinaryField;
    #[inline(always)]
    fn coordinate_table<const TO: bool>() -> Option<&'static Table<Self::UnitPlan>>
    where
        B: BinaryField,
    {
        None
    }
    fn times_bit(a: Self::Held, bit: u64) -> Self::Held
    where
        B: BinaryField;
    fn square_root(a: Self::Held) -> Self::Held
    where
        B: BinaryField;
    fn trace(a: Self::Held) -> u64
    where
        B: BinaryField;
    fn solution(a: Self::Held) -> Self::Held
    where
        B: BinaryField;
    /// For a count below the degree over GF(2).
    fn squarings(a: Self::Held, count: usize) -> Self::Held
    where
        B: BinaryField;
}
