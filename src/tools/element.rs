//! What can be asked about one element of any field.

use alloc::vec::Vec;
use core::iter::successors;

use super::matrix::Span;
use super::{Error, OddPoly, Poly};
use crate::backend::pod::zeroed;
use crate::binary::element::Words;
use crate::kernel::bits;
use crate::odd::{self, Gf3m, Gfpn, OddFamily, OddField};
use crate::{BinaryField, Degree, Field, Supported};

/// Any of this crate's fields, for the tools that work on all of them. It is sealed.
#[allow(private_bounds)]
pub trait FiniteField: Field + VectorSpace {
    /// Polynomials over its prime field: [`Poly`] or [`OddPoly`].
    type Poly: Clone + Eq + core::fmt::Debug + core::fmt::Display + FromCoefficients;
}

/// A field as a vector space over GF(p). Coordinate i belongs to x^i, or to β^(2^i).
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

fn bit_of<F: BinaryField>(coordinate: usize) -> usize {
    if F::IS_NORMAL { F::DEGREE - 1 - coordinate } else { coordinate }
}

impl<F: BinaryField> FiniteField for F {
    type Poly = Poly;
}

impl<F: BinaryField> VectorSpace for F {
    const P: u64 = 2;
    const DIMENSION: usize = F::DEGREE;

    fn to_vector(self) -> Vec<u64> {
        let words = self.to_coordinates();
        (0..F::DEGREE).map(|i| bits::get(words.as_ref(), bit_of::<F>(i))).collect()
    }

    fn from_vector(coordinates: &[u64]) -> Self {
        let mut words: Words<F::Plan> = zeroed();
        coordinates
            .iter()
            .enumerate()
            .for_each(|(i, &bit)| bits::flip(words.as_mut(), bit_of::<F>(i), bit));
        F::from_coordinates(words)
    }

    fn pth_power(self) -> Self {
        self.square()
    }
}

macro_rules! impl_for_odd {
    ([$($generics:tt)*] $field:ty [$($bounds:tt)*]) => {
        impl<$($generics)*> FiniteField for $field where $($bounds)* {
            type Poly = OddPoly;
        }

        impl<$($generics)*> VectorSpace for $field where $($bounds)* {
            const P: u64 = Self::CHARACTERISTIC;
            const DIMENSION: usize = <Self as OddField>::DEGREE;

            fn to_vector(self) -> Vec<u64> {
                (0..Self::DIMENSION).map(|i| self.coefficient(i)).collect()
            }

            fn from_vector(coordinates: &[u64]) -> Self {
                Self::from_public(coordinates)
            }

            fn pth_power(self) -> Self {
                self.conjugate()
            }
        }
    };
}
impl_for_odd!([const M: usize, Q: odd::Modulus] Gf3m<M, Q> [Degree<M>: Supported]);
impl_for_odd!([const P: u64, const N: usize, Q: odd::Modulus] Gfpn<P, N, Q> []);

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
