//! The trait of all rings, and the ways between an element and the caller's buffers.

use core::fmt::{Debug, Display};
use core::ops::{Add, AddAssign, Mul, MulAssign};
use core::str::FromStr;

use rand_core::Rng;
use subtle::{Choice, ConstantTimeEq, CtOption};

use super::Cyclic;
use crate::ParseError;
use crate::backend::{is_zero, mask_of};
use crate::common::lengths::{LengthMismatch, Lengths};
use crate::kernel::bits;

/// Any [`Cyclic`]. It is sealed.
///
/// ```
/// use gf2m::ring::{Hqc1, Ring};
///
/// /// HQC's public key, from the output of an XOF and two secrets.
/// fn public_key<R: Ring>(key: &mut [u8], random: &[u8], x: &[u32], y: &[u32]) -> Option<()> {
///     let h = R::from_le_bytes_truncated(random).ok()?;
///     (h.mul_sparse(y) + R::from_positions(x)).write_le_bytes(key).ok()
/// }
///
/// let mut key = [0; Hqc1::BYTES];
/// public_key::<Hqc1>(&mut key, &[0xff; Hqc1::BYTES], &[1], &[0]).unwrap();
/// assert_eq!((key[0], key[2208]), (0xfd, 0x1f));
/// ```
#[allow(private_bounds)]
pub trait Ring:
    Sealed
    + Clone
    + Default
    + Eq
    + ConstantTimeEq
    + Debug
    + Display
    + FromStr<Err = ParseError>
    + Send
    + Sync
    + 'static
    + Add<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + Mul<Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + AddAssign
    + for<'a> AddAssign<&'a Self>
    + MulAssign
    + for<'a> MulAssign<&'a Self>
{
    /// The r of x^r + 1, which is the count of bits.
    const BITS: usize;
    /// How many bytes they take.
    const BYTES: usize = Self::BITS.div_ceil(8);
    /// How many words of 64 bits they take.
    const WORDS: usize = Self::BITS.div_ceil(64);
    /// Zero.
    const ZERO: Self;
    /// One.
    const ONE: Self;

    /// Reads [`BYTES`](Self::BYTES) bytes, and drops the bits from r on.
    ///
    /// # Errors
    ///
    /// For any other length.
    fn from_le_bytes_truncated(bytes: &[u8]) -> Result<Self, LengthMismatch> {
        let mut element = Self::ZERO;
        Lengths::Ring.check(bytes.len(), Self::BYTES)?;
        bits::read_le_bytes(element.words_mut(), bytes);
        bits::truncate(element.words_mut(), Self::BITS);
        Ok(element)
    }

    /// Writes [`BYTES`](Self::BYTES) bytes, and makes no other copy of them.
    ///
    /// # Errors
    ///
    /// For any other length.
    fn write_le_bytes(&self, bytes: &mut [u8]) -> Result<(), LengthMismatch> {
        Lengths::Ring
            .check(bytes.len(), Self::BYTES)
            .map(|()| bits::write_bytes(bytes, self.words()))
    }

    /// Reads [`WORDS`](Self::WORDS) words, the lowest first. None for any other length, or a bit from r on.
    fn from_words(words: &[u64]) -> CtOption<Self> {
        match Self::from_words_truncated(words) {
            Ok(element) => CtOption::new(element, is_zero(bits::window(words, Self::BITS))),
            Err(_) => CtOption::new(Self::ZERO, Choice::from(0)),
        }
    }

    /// The same, but it drops the bits from r on.
    ///
    /// # Errors
    ///
    /// For any other length.
    fn from_words_truncated(words: &[u64]) -> Result<Self, LengthMismatch> {
        let mut element = Self::ZERO;
        Lengths::Ring.check(words.len(), Self::WORDS)?;
        element.words_mut().copy_from_slice(words);
        bits::truncate(element.words_mut(), Self::BITS);
        Ok(element)
    }

    /// Writes [`WORDS`](Self::WORDS) words, and makes no other copy of them.
    ///
    /// # Errors
    ///
    /// For any other length.
    fn write_words(&self, words: &mut [u64]) -> Result<(), LengthMismatch> {
        Lengths::Ring.check(words.len(), Self::WORDS).map(|()| words.copy_from_slice(self.words()))
    }

    /// `b` if the choice is set, and `a` if not. The trait of `subtle` would need `Copy`.
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let mut chosen = a.clone();
        chosen.conditional_assign(b, choice);
        chosen
    }

    /// Takes the value of `other` if the choice is set.
    fn conditional_assign(&mut self, other: &Self, choice: Choice) {
        let mask = mask_of(choice.unwrap_u8().into());
        self.words_mut().iter_mut().zip(other.words()).for_each(|(a, b)| *a ^= (*a ^ b) & mask);
    }

    /// See [`Cyclic::from_le_bytes`].
    fn from_le_bytes(bytes: &[u8]) -> CtOption<Self>;
    /// See [`Cyclic::from_positions`].
    fn from_positions(positions: &[u32]) -> Self;
    /// See [`Cyclic::random`].
    fn random<G: Rng + ?Sized>(rng: &mut G) -> Self;
    /// See [`Cyclic::square`].
    fn square(&self) -> Self;
    /// See [`Cyclic::rotate`].
    fn rotate(&self, count: u32) -> Self;
    /// See [`Cyclic::mul_sparse`].
    fn mul_sparse(&self, positions: &[u32]) -> Self;
    /// See [`Cyclic::weight`].
    fn weight(&self) -> usize;
    /// See [`Cyclic::invert`].
    fn invert(&self) -> CtOption<Self>;
}

trait Sealed {
    fn words(&self) -> &[u64];
    fn words_mut(&mut self) -> &mut [u64];
}

impl<const R: usize, const WORDS: usize> Sealed for Cyclic<R, WORDS> {
    fn words(&self) -> &[u64] {
        &self.0
    }

    fn words_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }
}

impl<const R: usize, const WORDS: usize> Ring for Cyclic<R, WORDS> {
    const BITS: usize = R;
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    fn from_le_bytes(bytes: &[u8]) -> CtOption<Self> {
        Self::from_le_bytes(bytes)
    }

    fn from_positions(positions: &[u32]) -> Self {
        Self::from_positions(positions)
    }

    fn random<G: Rng + ?Sized>(rng: &mut G) -> Self {
        Self::random(rng)
    }

    fn square(&self) -> Self {
        Self::square(self)
    }

    fn rotate(&self, count: u32) -> Self {
        Self::rotate(self, count)
    }

    fn mul_sparse(&self, positions: &[u32]) -> Self {
        Self::mul_sparse(self, positions)
    }

    fn weight(&self) -> usize {
        Self::weight(self)
    }

    fn invert(&self) -> CtOption<Self> {
        Self::invert(self)
    }
}
