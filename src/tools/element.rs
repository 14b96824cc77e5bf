//! What can be asked about one element of any field.

use alloc::vec::Vec;
use core::iter::{repeat_with, successors};

use super::natural::Sequence;
use super::{Error, OddPoly, Poly};
use crate::FiniteField;
use crate::common::style::{Basis, Characteristic, FromDigits, Odd, Parity, Style, Two};
use crate::finite::Digits;

impl Parity for Two {
    type Poly = Poly;
}

impl Parity for Odd {
    type Poly = OddPoly;
}

impl FromDigits for Poly {
    fn from_digits(_: Characteristic, lowest_first: Vec<u64>) -> Self {
        Self::from_bits(&lowest_first)
    }
}

impl FromDigits for OddPoly {
    fn from_digits(Characteristic(p): Characteristic, lowest_first: Vec<u64>) -> Self {
        Self::trimmed(p, lowest_first)
    }
}

pub(super) fn over_prime_field<F: FiniteField>(lowest_first: Vec<u64>) -> F::Poly {
    F::Poly::from_digits(Characteristic(F::FIELD_CHARACTERISTIC), lowest_first)
}

/// Digit i belongs to x^i, to β^(2^i), or in a tower to place i of its encoding.
fn place<F: FiniteField>(digit: usize) -> usize {
    if matches!(F::FieldStyle::BASIS, Basis::Normal) { F::FIELD_DEGREE - 1 - digit } else { digit }
}

pub(super) fn digits<F: FiniteField>(a: F) -> Vec<u64> {
    let digits = Digits::of(a);
    (0..F::FIELD_DEGREE).map(|i| digits.get(place::<F>(i))).collect()
}

pub(super) fn from_digits<F: FiniteField>(digits: &[u64]) -> F {
    Digits::from_terms(digits.iter().enumerate().map(|(i, &digit)| (place::<F>(i), digit)))
        .element()
}

/// Elements that look random and are the same on every run, without end.
pub(super) fn scattered<F: FiniteField>() -> impl Iterator<Item = F> {
    let mut sequence = Sequence::default();
    repeat_with(move || {
        let digit = |i| (place::<F>(i), sequence.below(F::FIELD_CHARACTERISTIC));
        Digits::from_terms((0..F::FIELD_DEGREE).map(digit)).element()
    })
}

/// a, a^p, a^(p²), ..., without end.
pub(super) fn orbit<F: FiniteField>(a: F) -> impl Iterator<Item = F> {
    successors(Some(a), |a| Some(a.frobenius_map(1)))
}

/// The distinct conjugates a, a^p, a^(p²), ...
pub fn conjugates<F: FiniteField>(a: &F) -> Vec<F> {
    [*a].into_iter().chain(orbit(*a).skip(1).take_while(|conjugate| conjugate != a)).collect()
}

pub(super) fn check_subfield<F: FiniteField>(degree: usize) -> Result<(), Error> {
    if F::FIELD_DEGREE.is_multiple_of(degree) { Ok(()) } else { Err(Error::NoSuchSubfield(degree)) }
}

/// All the conjugates over the subfield of this degree, which exists.
pub(super) fn relative_conjugates<F: FiniteField>(a: F, degree: usize) -> impl Iterator<Item = F> {
    successors(Some(a), move |a| Some(a.frobenius_map(degree))).take(F::FIELD_DEGREE / degree)
}

/// Whether `a` is in the subfield GF(p^`degree`).
///
/// # Errors
///
/// If `degree` does not divide the field's.
pub fn is_in_subfield<F: FiniteField>(a: &F, degree: usize) -> Result<bool, Error> {
    check_subfield::<F>(degree).map(|()| a.frobenius_map(degree) == *a)
}

/// The trace down to the subfield GF(p^`degree`): the sum of the conjugates over it.
///
/// # Errors
///
/// If `degree` does not divide the field's.
pub fn trace_to_subfield<F: FiniteField>(a: &F, degree: usize) -> Result<F, Error> {
    check_subfield::<F>(degree).map(|()| relative_conjugates(*a, degree).sum())
}

/// The norm down to the subfield GF(p^`degree`): the product of the conjugates over it.
///
/// # Errors
///
/// If `degree` does not divide the field's.
pub fn norm_to_subfield<F: FiniteField>(a: &F, degree: usize) -> Result<F, Error> {
    check_subfield::<F>(degree).map(|()| relative_conjugates(*a, degree).product())
}
