//! A field as a vector space over one of its subfields.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::{from_fn, successors};

use super::element::{check_subfield, over_prime_field, relative_conjugates, scattered};
use super::span::Span;
use super::{Error, FiniteField, GroupOrder, Polynomial};
use crate::common::style::Style;
use crate::plan::integer::is_maximal_divisor;

/// The subfield GF(q) of a field `F` = GF(q^n), as the base for questions about its elements.
///
/// Its own elements are values of `F` too, and so are the coefficients of the polynomials here.
/// [`Embedding::preimage`](crate::Embedding::preimage) takes them to a type of their own.
///
/// ```
/// use gf2m::fields::Aes;
/// use gf2m::tools::{GroupOrder, Subfield};
///
/// let gf16 = Subfield::<Aes>::new(4)?;
/// assert_eq!(gf16.minimal_polynomial(&Aes::X).to_string(), "X^2 + (5c)X + bc");
///
/// let generator = gf16.primitive_normal_element(&GroupOrder::new()?);
/// assert_eq!(gf16.frobenius_order(&generator).to_string(), "X^2 + 01");
/// assert_eq!(gf16.normal_bases(&generator)?.count(), 120);
/// # Ok::<(), gf2m::tools::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subfield<F> {
    /// Over GF(p), with one first.
    basis: Vec<F>,
}

impl<F: FiniteField> Subfield<F> {
    /// The subfield with q = p^`degree` elements.
    ///
    /// # Errors
    ///
    /// If `degree` does not divide the field's.
    pub fn new(degree: usize) -> Result<Self, Error> {
        check_subfield::<F>(degree)?;
        let is_in_smaller =
            |a: &F| (1..degree).any(|k| is_maximal_divisor(k, degree) && a.frobenius_map(k) == *a);
        let mut traces = scattered::<F>().map(|a| relative_conjugates(a, degree).sum());
        let generator = traces.find(|a| !is_in_smaller(a)).unwrap_or(F::ONE);
        let powers = successors(Some(F::ONE), |power| Some(*power * generator));
        Ok(Self { basis: powers.take(degree).collect() })
    }

    pub(super) fn prime() -> Self {
        Self { basis: vec![F::ONE] }
    }

    /// Its degree over the prime field.
    pub fn degree(&self) -> usize {
        self.basis.len()
    }

    /// The monic polynomial of least degree over the subfield that has `a` as a root.
    pub fn minimal_polynomial(&self, a: &F) -> Polynomial<F> {
        Polynomial::new(self.elements(&self.relation_of_powers(a)))
    }

    /// The product of X - c over all n conjugates c of `a`, which is a power of its minimal polynomial.
    pub fn characteristic_polynomial(&self, a: &F) -> Polynomial<F> {
        let minimal = self.minimal_polynomial(a);
        let count = self.dimension() / (minimal.coefficients().len() - 1);
        (0..count).fold(Polynomial::one(), |product, _| product * &minimal)
    }

    /// The order of `a` under the Frobenius map s over the subfield: the monic g of least degree with
    /// g(s)a = 0. It divides X^n - 1.
    pub fn frobenius_order(&self, a: &F) -> Polynomial<F> {
        Polynomial::new(self.elements(&self.relation_of_conjugates(a)))
    }

    /// Whether the conjugates of `a` are a basis, which is when its Frobenius order is X^n - 1.
    pub fn is_normal(&self, a: &F) -> bool {
        self.relation_of_conjugates(a).len() > F::FIELD_DEGREE
    }

    /// An element that is both normal and primitive. Lenstra and Schoof showed that there is one. It is the
    /// same on every run.
    pub fn primitive_normal_element(&self, group: &GroupOrder<F>) -> F {
        let found = scattered().find(|a| self.is_normal(a) && group.is_primitive(a));
        found.expect("the search has no other end")
    }

    /// One generator of each normal basis, starting with this one. The others are its images under the
    /// invertible circulant matrices, and each is made only when it is asked for.
    /// [`count_normal_bases_over`](super::count_normal_bases_over) counts them.
    ///
    /// # Errors
    ///
    /// If `generator` is not normal.
    pub fn normal_bases(&self, generator: &F) -> Result<impl Iterator<Item = F> + use<F>, Error> {
        if !self.is_normal(generator) {
            return Err(Error::NotNormal);
        }
        let (base, conjugates) = (self.clone(), Vec::from_iter(self.conjugates(generator)));
        let (cycle, mut digits) = (self.cycle(), vec![0; F::FIELD_DEGREE]);
        Ok(from_fn(move || {
            loop {
                count_up(&mut digits, F::FIELD_CHARACTERISTIC)?;
                // The rotations of a first row give the other generators of the same basis.
                if is_least_rotation(&digits, base.degree()) {
                    let row = base.elements(&digits);
                    if Polynomial::from_coefficients(&row).gcd(&cycle).degree() == Some(0) {
                        return Some(F::FieldStyle::dot(&row, &conjugates));
                    }
                }
            }
        }))
    }

    /// The n of GF(q^n).
    pub(super) fn dimension(&self) -> usize {
        F::FIELD_DEGREE / self.degree()
    }

    pub(super) fn conjugates(&self, a: &F) -> impl Iterator<Item = F> + use<F> {
        relative_conjugates(*a, self.degree())
    }

    /// X^n - 1.
    pub(super) fn cycle(&self) -> Polynomial<F> {
        let mut coefficients = vec![F::ZERO; self.dimension() + 1];
        (coefficients[0], coefficients[self.dimension()]) = (-F::ONE, F::ONE);
        Polynomial::new(coefficients)
    }

    /// What spans over GF(p) as much as the terms do over the subfield.
    pub(super) fn multiples(&self, terms: impl Iterator<Item = F>) -> Vec<F> {
        terms.flat_map(|term| self.basis.iter().map(move |factor| term * factor)).collect()
    }

    /// The factors of those terms, from the factors of their multiples.
    pub(super) fn elements(&self, digits: &[u64]) -> Vec<F> {
        let term = |(element, digit): (&F, &u64)| F::FieldStyle::times_digit(*element, *digit);
        digits
            .chunks(self.degree())
            .map(|part| self.basis.iter().zip(part).map(term).sum())
            .collect()
    }

    fn relation_of_powers(&self, a: &F) -> Vec<u64> {
        let powers = successors(Some(F::ONE), |power| Some(*power * a));
        Span::new(&self.multiples(powers.take(self.dimension() + 1))).first_relation()
    }

    fn relation_of_conjugates(&self, a: &F) -> Vec<u64> {
        Span::new(&self.multiples(self.conjugates(a).chain([*a]))).first_relation()
    }
}

/// Adds one to a number with the lowest digit first. None if it has no room.
fn count_up(digits: &mut [u64], radix: u64) -> Option<()> {
    let place = digits.iter().position(|&digit| digit + 1 < radix)?;
    digits[..place].fill(0);
    digits[place] += 1;
    Some(())
}

/// Among those by whole steps, as such a number.
fn is_least_rotation(digits: &[u64], step: usize) -> bool {
    let highest_first = || digits.iter().rev();
    let rotated = |by| highest_first().cycle().skip(by).take(digits.len());
    (step..digits.len()).step_by(step).all(|by| highest_first().le(rotated(by)))
}

/// [`Subfield::minimal_polynomial`] over the prime field.
///
/// ```
/// use gf2m::{fields::Aes, tools};
///
/// assert_eq!(format!("{:#x}", tools::minimal_polynomial(&Aes::from(3))), "0x11d");
/// ```
pub fn minimal_polynomial<F: FiniteField>(a: &F) -> F::Poly {
    over_prime_field::<F>(Subfield::prime().relation_of_powers(a))
}

/// [`Subfield::frobenius_order`] over the prime field.
pub fn frobenius_order<F: FiniteField>(a: &F) -> F::Poly {
    over_prime_field::<F>(Subfield::prime().relation_of_conjugates(a))
}

/// [`Subfield::is_normal`] over the prime field.
pub fn is_normal<F: FiniteField>(a: &F) -> bool {
    Subfield::prime().is_normal(a)
}
