//! Polynomials over GF(2).

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Add, AddAssign, Mul, MulAssign};

use super::error::check_degree;
use super::{Error, MAX_DEGREE};
use crate::backend::Dispatch;
use crate::kernel::bits;
use crate::kernel::product::{MAX_FACTOR_WORDS, write_product, write_square};

/// A polynomial over GF(2), for public values.
///
/// It reads sums such as `x^163 + x^7 + 1`, lists of exponents, hex in which bit i is the coefficient
/// of x^i, and the [other forms](crate#text) that tools print.
///
/// ```
/// use gf2m::tools::Poly;
///
/// let (a, b): (Poly, Poly) = ("x³ + x + 1".parse()?, "0x3".parse()?);
/// let product = &a * &b;
/// assert_eq!(format!("{product} = {product:#x}"), "x^4 + x^3 + x^2 + 1 = 0x1d");
/// assert_eq!(product.div_rem(&b), Some((a, Poly::ZERO)));
/// assert!(!product.is_irreducible());
/// # Ok::<(), gf2m::ParseError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Poly {
    /// The last is not zero.
    words: Vec<u64>,
}

impl Poly {
    /// The zero polynomial.
    pub const ZERO: Self = Self { words: Vec::new() };

    /// The polynomial 1.
    pub fn one() -> Self {
        Self::monomial(0)
    }

    /// The sum of x^e over the exponents. One that comes twice cancels.
    ///
    /// # Errors
    ///
    /// If an exponent is above [`MAX_DEGREE`].
    pub fn from_exponents(exponents: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let mut sum = Self::ZERO;
        for exponent in exponents {
            check_degree(exponent, 0, MAX_DEGREE)?;
            sum.add_shifted(&[1], exponent);
        }
        Ok(sum)
    }

    /// The degree. None for zero.
    pub fn degree(&self) -> Option<usize> {
        self.bit_len().checked_sub(1)
    }

    /// The count of terms.
    #[inline]
    pub fn weight(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether x^`exponent` is a term.
    pub fn coefficient(&self, exponent: usize) -> bool {
        bits::window(&self.words, exponent) & 1 == 1
    }

    /// The exponents of the terms, descending.
    pub fn exponents(&self) -> impl Iterator<Item = usize> + Clone {
        bits::ones_vartime(&self.words)
    }

    /// `self * self`, in linear time.
    #[inline]
    pub fn square(&self) -> Self {
        let mut words = vec![0; 2 * self.words.len()];
        write_square::<Dispatch>(&mut words, &self.words);
        Self::from_words(words)
    }

    /// The quotient and the remainder. None if the divisor is zero.
    #[cfg_attr(not(gf2m_prebuilds), inline)]
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (degree, mut quotient, mut rest) = (divisor.degree()?, Self::ZERO, self.clone());
        while let Some(shift) = rest.bit_len().checked_sub(degree + 1) {
            quotient.add_shifted(&[1], shift);
            rest.add_shifted(&divisor.words, shift);
        }
        Some((quotient, rest))
    }

    /// The greatest common divisor. That of two zeros is zero.
    #[cfg_attr(not(gf2m_prebuilds), inline)]
    pub fn gcd(&self, other: &Self) -> Self {
        euclid([self.clone()], [other.clone()]).into_iter().next().unwrap_or_default()
    }

    /// `(g, u, v)`, where g is the greatest common divisor and `u * self + v * other` = g.
    #[cfg_attr(not(gf2m_prebuilds), inline)]
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        euclid([self.clone(), Self::one(), Self::ZERO], [other.clone(), Self::ZERO, Self::one()])
            .into()
    }

    pub(crate) fn monomial(exponent: usize) -> Self {
        let mut poly = Self::ZERO;
        poly.add_shifted(&[1], exponent);
        poly
    }

    pub(super) fn from_words(words: Vec<u64>) -> Self {
        let mut poly = Self { words };
        poly.trim();
        poly
    }

    #[inline]
    pub(super) fn from_bits(lowest_first: &[u64]) -> Self {
        let word = |bits: &[u64]| bits.iter().rev().fold(0, |word, bit| word << 1 | bit);
        Self::from_words(lowest_first.chunks(64).map(word).collect())
    }

    pub(super) fn words(&self) -> &[u64] {
        &self.words
    }

    pub(super) fn bit_len(&self) -> usize {
        bits::len_vartime(&self.words)
    }

    /// The quotient by x^count.
    #[inline]
    pub(super) fn above(&self, count: usize) -> Self {
        Self::from_words(
            (count..self.bit_len()).step_by(64).map(|i| bits::window(&self.words, i)).collect(),
        )
    }

    /// Takes the remainder by x^count.
    pub(super) fn truncate(&mut self, count: usize) {
        if count < self.bit_len() {
            self.words.truncate(count.div_ceil(64));
            bits::truncate(&mut self.words, count);
            self.trim();
        }
    }

    pub(super) fn add_shifted(&mut self, term: &[u64], shift: usize) {
        let len = (bits::len_vartime(term) + shift).div_ceil(64);
        if len > self.words.len() {
            self.words.resize(len, 0);
        }
        bits::add_shifted(&mut self.words, term, shift);
        self.trim();
    }

    fn trim(&mut self) {
        self.words.truncate(self.bit_len().div_ceil(64));
    }
}

/// Euclid's algorithm on the first polynomial of each row, with the same steps on the others.
fn euclid<const N: usize>(mut a: [Poly; N], mut b: [Poly; N]) -> [Poly; N] {
    while b[0] != Poly::ZERO {
        while let Some(shift) = a[0].bit_len().checked_sub(b[0].bit_len()) {
            a.iter_mut().zip(&b).for_each(|(sum, term)| sum.add_shifted(&term.words, shift));
        }
        (a, b) = (b, a);
    }
    a
}

impl AddAssign<&Poly> for Poly {
    fn add_assign(&mut self, other: &Poly) {
        self.add_shifted(&other.words, 0);
    }
}

impl MulAssign<&Poly> for Poly {
    #[cfg_attr(not(gf2m_prebuilds), inline)]
    fn mul_assign(&mut self, other: &Poly) {
        let mut words = vec![0; self.words.len() + other.words.len()];
        for (i, a) in self.words.chunks(MAX_FACTOR_WORDS).enumerate() {
            for (j, b) in other.words.chunks(MAX_FACTOR_WORDS).enumerate() {
                let mut product = vec![0; a.len() + b.len()];
                write_product::<Dispatch>(&mut product, a, b);
                bits::add(&mut words[(i + j) * MAX_FACTOR_WORDS..], &product);
            }
        }
        *self = Self::from_words(words);
    }
}

/// The operators on values and on references, from those that assign.
macro_rules! by_assignment {
    ($generics:tt $type:ty: $($Op:ident $op:ident $assign:ident),*) => {$(
        $crate::tools::poly::by_assignment!($generics $type, $Op $op $assign, $type, $type);
        $crate::tools::poly::by_assignment!($generics $type, $Op $op $assign, $type, &$type);
        $crate::tools::poly::by_assignment!($generics $type, $Op $op $assign, &$type, $type);
        $crate::tools::poly::by_assignment!($generics $type, $Op $op $assign, &$type, &$type);
    )*};
    ([$($generics:tt)*] $type:ty, $Op:ident $op:ident $assign:ident, $left:ty, $right:ty) => {
        impl<$($generics)*> $Op<$right> for $left {
            type Output = $type;

            fn $op(self, other: $right) -> $type {
                let mut result = <$type>::clone(&self);
                result.$assign(&other);
                result
            }
        }
    };
}
pub(super) use by_assignment;

by_assignment!([] Poly: Add add add_assign, Mul mul mul_assign);
