//! What can be asked about one element of any field.

use alloc::vec::Vec;
use core::iter::successors;

use super::matrix::Span;
use super::{Error, OddPoly, Poly};
use crate::FiniteField;
use crate::common::style::{Characteristic, FromDigits, Odd, Parity, Style, Two};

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

pub(super) fn digits<F: FiniteField>(a: F) -> Vec<u64> {
    F::FieldStyle::digits(a)
}

pub(super) fn from_digits<F: FiniteField>(digits: &[u64]) -> F {
    F::FieldStyle::from_digits(digits)
}

/// a, a^p, a^(p²), ..., without end.
pub(super) fn orbit<F: FiniteField>(a: F) -> impl Iterator<Item = F> {
    successors(Some(a), |a| Some(a.frobenius_map(1)))
}

/// The monic polynomial of least degree whose coefficients combine the terms to zero.
pub(super) fn first_relation<F: FiniteField>(terms: impl Iterator<Item = F>) -> Vec<u64> {
    let mut span = Span::new(F::FIELD_CHARACTERISTIC);
    terms.map(digits).find_map(|vector| span.push(vector)).unwrap_or_default()
}

/// The distinct conjugates a, a^p, a^(p²), ...
pub fn conjugates<F: FiniteField>(a: &F) -> Vec<F> {
    [*a].into_iter().chain(orbit(*a).skip(1).take_while(|conjugate| conjugate != a)).collect()
}

/// The monic polynomial of least degree over the prime field that has `a` as a root.
///
/// ```
/// use gf2m::{fields::Aes, tools};
///
/// assert_eq!(format!("{:#x}", tools::minimal_polynomial(&Aes::from(3))), "0x11d");
/// ```
pub fn minimal_polynomial<F: FiniteField>(a: &F) -> F::Poly {
    over_prime_field::<F>(first_relation(successors(Some(F::ONE), |power| Some(*power * a))))
}

/// The conjugates over the subfield of this degree.
fn relative_conjugates<F: FiniteField>(
    a: &F,
    degree: usize,
) -> Result<impl Iterator<Item = F>, Error> {
    if degree == 0 || !F::FIELD_DEGREE.is_multiple_of(degree) {
        return Err(Error::NoSuchSubfield(degree));
    }
    Ok(orbit(*a).take(F::FIELD_DEGREE).step_by(degree))
}

/// Whether `a` is in the subfield GF(p^`degree`).
///
/// # Errors
///
/// If `degree` does not divide the field's.
pub fn is_in_subfield<F: FiniteField>(a: &F, degree: usize) -> Result<bool, Error> {
    Ok(relative_conjugates(a, degree)?.all(|conjugate| conjugate == *a))
}

/// The trace down to the subfield GF(p^`degree`): the sum of the conjugates over it.
///
/// # Errors
///
/// If `degree` does not divide the field's.
pub fn trace_to_subfield<F: FiniteField>(a: &F, degree: usize) -> Result<F, Error> {
    Ok(relative_conjugates(a, degree)?.sum())
}

/// The norm down to the subfield GF(p^`degree`): the product of the conjugates over it.
///
/// # Errors
///
/// If `degree` does not divide the field's.
pub fn norm_to_subfield<F: FiniteField>(a: &F, degree: usize) -> Result<F, Error> {
    Ok(relative_conjugates(a, degree)?.product())
}
