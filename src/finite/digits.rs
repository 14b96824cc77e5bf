//! An element of any field as a vector over GF(p).

use super::FiniteField;
use crate::backend::pod::{view, view_mut, zeroed};
use crate::common::style::Style;
use crate::kernel::bits;

/// From the low end of the encoding.
pub(crate) struct Digits<F: FiniteField>(pub <F::FieldStyle as Style<F>>::Digits);

impl<F: FiniteField> Clone for Digits<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: FiniteField> Copy for Digits<F> {}

impl<F: FiniteField> Digits<F> {
    #[inline]
    pub fn of(a: F) -> Self {
        Self(F::FieldStyle::to_digits(a))
    }

    /// From pairs of a place and its digit. The others are zero.
    #[inline]
    pub fn from_terms(terms: impl IntoIterator<Item = (usize, u64)>) -> Self {
        let mut digits = zeroed();
        for (index, digit) in terms {
            match F::FIELD_CHARACTERISTIC {
                2 => bits::flip(view_mut(&mut digits), index, digit),
                _ => view_mut(&mut digits)[index] = digit,
            }
        }
        Self(digits)
    }

    /// The minimal polynomial of the field's generator, whose leading term is left out.
    pub fn of_generator_tail() -> Self {
        Self(F::FieldStyle::generator_tail())
    }

    /// In an odd field it is for public values.
    #[inline]
    pub fn element(self) -> F {
        F::FieldStyle::from_digits(self.0)
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> u64 {
        digit_at(F::FIELD_CHARACTERISTIC, view(&self.0), index)
    }

    #[inline]
    pub fn lowest_first(&self) -> impl DoubleEndedIterator<Item = u64> {
        (0..F::FIELD_DEGREE).map(|index| self.get(index))
    }
}

#[inline(always)]
pub(crate) fn digit_at(p: u64, words: &[u64], index: usize) -> u64 {
    if p == 2 { bits::get(words, index) } else { words[index] }
}

/// The value of a polynomial over GF(p).
pub(crate) fn horner<F: FiniteField>(highest_first: impl Iterator<Item = u64>, x: F) -> F {
    highest_first.fold(F::ZERO, |sum, digit| sum * x + F::FieldStyle::times_digit(F::ONE, digit))
}
