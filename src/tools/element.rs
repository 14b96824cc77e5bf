//! What can be asked about one element of any field.

use alloc::vec::Vec;
use core::fmt::{Debug, Display};
use core::iter::successors;

use super::matrix::Span;
use super::{Error, OddPoly, Poly};
use crate::backend::pod::zeroed;
use crate::binary::{Basis, Coordinates};
use crate::common::parity::{HasParity, Odd, Two};
use crate::kernel::bits;
use crate::odd::OddField;
use crate::{BinaryField, Field};

/// Any of this crate's fields, for the tools that work on all of them. It is sealed.
#[allow(private_bounds)]
pub trait FiniteField: Field + VectorSpace {
    /// Polynomials over its prime field: [`Poly`] or [`OddPoly`].
    type Poly: Clone + Eq + Debug + Display + FromCoefficients;
}

/// A field as a vector space over GF(p). Coordinate i belongs to x^i, to β^(2^i), or in a tower
/// to place i of its encoding.
pub(crate) trait VectorSpace: Copy {
    const P: u64;
    const DIMENSION: usize;

    fn to_vector(self) -> Vec<u64>;
    fn from_vector(coordinates: &[u64]) -> Self;
    fn pth_power(self) -> Self;
}

pub(crate) trait FromCoefficients {
    fn from_coefficients(p: u64, lowest_first: Vec<u64>) -> Self;
}

impl FromCoefficients for Poly {
    fn from_coefficients(_: u64, lowest_first: Vec<u64>) -> Self {
        let word = |bits: &[u64]| bits.iter().rev().fold(0, |word, bit| word << 1 | bit);
        Self::from_words(lowest_first.chunks(64).map(word).collect())
    }
}

impl FromCoefficients for OddPoly {
    fn from_coefficients(p: u64, lowest_first: Vec<u64>) -> Self {
        Self::trimmed(p, lowest_first)
    }
}

/// What differs between the binary fields and the odd ones.
pub trait Coordinated<F> {
    type Poly;
    const P: u64;
    const DIMENSION: usize;

    fn to_vector(a: F) -> Vec<u64>;
    fn from_vector(coordinates: &[u64]) -> F;
    fn pth_power(a: F) -> F;
}

#[allow(private_bounds)]
#[diagnostic::do_not_recommend]
impl<F: Field + HasParity> FiniteField for F
where
    F::FieldParity: Coordinated<F, Poly: Clone + Eq + Debug + Display + FromCoefficients>,
{
    type Poly = <F::FieldParity as Coordinated<F>>::Poly;
}

impl<F: Copy + HasParity<FieldParity: Coordinated<F>>> VectorSpace for F {
    const P: u64 = F::FieldParity::P;
    const DIMENSION: usize = F::FieldParity::DIMENSION;

    fn to_vector(self) -> Vec<u64> {
        F::FieldParity::to_vector(self)
    }

    fn from_vector(coordinates: &[u64]) -> Self {
        F::FieldParity::from_vector(coordinates)
    }

    fn pth_power(self) -> Self {
        F::FieldParity::pth_power(self)
    }
}

fn bit_of<F: BinaryField>(coordinate: usize) -> usize {
    if matches!(F::COORDINATES, Basis::Normal) { F::DEGREE - 1 - coordinate } else { coordinate }
}

impl<F: BinaryField> Coordinated<F> for Two {
    type Poly = Poly;
    const P: u64 = 2;
    const DIMENSION: usize = F::DEGREE;

    fn to_vector(a: F) -> Vec<u64> {
        let words = a.to_coordinates();
        (0..F::DEGREE).map(|i| bits::get(words.as_ref(), bit_of::<F>(i))).collect()
    }

    fn from_vector(coordinates: &[u64]) -> F {
        let mut words: Coordinates<F> = zeroed();
        coordinates
            .iter()
            .enumerate()
            .for_each(|(i, &bit)| bits::flip(words.as_mut(), bit_of::<F>(i), bit));
        F::from_coordinates(words)
    }

    fn pth_power(a: F) -> F {
        a.square()
    }
}

impl<F: OddField> Coordinated<F> for Odd {
    type Poly = OddPoly;
    const P: u64 = F::CHARACTERISTIC;
    const DIMENSION: usize = F::DEGREE;

    fn to_vector(a: F) -> Vec<u64> {
        (0..F::DEGREE).map(|i| a.coefficient(i)).collect()
    }

    fn from_vector(coordinates: &[u64]) -> F {
        F::from_public(coordinates)
    }

    fn pth_power(a: F) -> F {
        a.conjugate()
    }
}

/// a, a^p, a^(p²), ..., without end.
pub(super) fn orbit<F: FiniteField>(a: F) -> impl Iterator<Item = F> {
    successors(Some(a), |a| Some(a.pth_power()))
}

/// The monic polynomial of least degree whose coefficients combine the terms to zero.
pub(super) fn first_relation<F: FiniteField>(terms: impl Iterator<Item = F>) -> Vec<u64> {
    let mut span = Span::new(F::P);
    terms.map(F::to_vector).find_map(|vector| span.push(vector)).unwrap_or_default()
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
    F::Poly::from_coefficients(
        F::P,
        first_relation(successors(Some(F::ONE), |power| Some(*power * a))),
    )
}

/// The conjugates over the subfield of this degree.
fn relative_conjugates<F: FiniteField>(
    a: &F,
    degree: usize,
) -> Result<impl Iterator<Item = F>, Error> {
    if degree == 0 || !F::DIMENSION.is_multiple_of(degree) {
        return Err(Error::NoSuchSubfield(degree));
    }
    Ok(orbit(*a).take(F::DIMENSION).step_by(degree))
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
