//! Integers of any size.

use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use num_bigint::BigUint;

use crate::common::text::Cursor;
use crate::{ParseError, ParseErrorKind};

/// More digits than the order of any field of this crate has, and few enough to read at once.
const MAX_DIGITS: usize = 10_000;

/// A whole number of any size, such as an order or a count. It reads and prints in decimal.
///
/// ```
/// use gf2m::tools::Natural;
///
/// let number: Natural = "18_446_744_073_709_551_617".parse()?;
/// assert_eq!(number.to_words(), [1, 1]);
/// # Ok::<(), gf2m::ParseError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(pub(super) BigUint);

impl Natural {
    /// The words, lowest first, as [`Field::pow`](crate::Field::pow) takes them.
    #[inline]
    pub fn to_words(&self) -> Vec<u64> {
        self.0.to_u64_digits()
    }
}

impl From<u64> for Natural {
    #[inline]
    fn from(number: u64) -> Self {
        Self(number.into())
    }
}

/// Reads up to 10000 digits, which may be split into groups as hex may.
impl FromStr for Natural {
    type Err = ParseError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let mut cursor = Cursor::new(text);
        if cursor.significant_digits(10)? > MAX_DIGITS {
            return Err(cursor.error(ParseErrorKind::OutOfRange));
        }
        let digits = core::iter::from_fn(|| cursor.next_digit(10));
        Ok(Self(digits.fold(BigUint::ZERO, |number, digit| number * 10u32 + digit)))
    }
}

impl fmt::Display for Natural {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Natural {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The distinct prime factors.
#[inline]
pub(super) fn prime_factors(mut number: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    while number > 1 {
        let prime = crate::plan::integer::prime_factor(number);
        primes.push(prime);
        while number.is_multiple_of(prime) {
            number /= prime;
        }
    }
    primes
}

#[inline]
pub(super) fn divisors(number: usize) -> impl Iterator<Item = usize> {
    (1..=number).filter(move |&divisor| number.is_multiple_of(divisor))
}

/// Numbers that look random and are the same on every run, by Knuth's linear congruential generator.
#[derive(Default)]
pub(super) struct Sequence(u64);

impl Sequence {
    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((u128::from(self.0) * u128::from(bound)) >> 64) as u64
    }
}
