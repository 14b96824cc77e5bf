//! Polynomials over GF(p).

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::error::{check_degree, check_odd_prime};
use super::matrix::{add_multiple, dot, inverse, negated};
use super::{Error, MAX_DEGREE};
use crate::plan::integer::mul_mod;

/// A polynomial over GF(p), for an odd prime p. For public values.
///
/// ```
/// use gf2m::tools::OddPoly;
///
/// let modulus = OddPoly::new(3, &[1, 0, 1])?;
/// assert_eq!(modulus.to_string(), "x^2 + 1");
/// assert!(modulus.is_irreducible()?);
/// # Ok::<(), gf2m::tools::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct OddPoly {
    /// Inside this module it may be 2.
    p: u64,
    /// The last is not zero.
    coefficients: Vec<u64>,
}

impl OddPoly {
    /// From its coefficients, lowest first.
    ///
    /// # Errors
    ///
    /// If p is not an odd prime, a coefficient is p or more, or the degree is above [`MAX_DEGREE`].
    pub fn new(p: u64, coefficients: &[u64]) -> Result<Self, Error> {
        check_odd_prime(p)?;
        check_degree(coefficients.len().saturating_sub(1), 0, MAX_DEGREE)?;
        match coefficients.iter().find(|&&coefficient| coefficient >= p) {
            Some(&coefficient) => Err(Error::CoefficientOutOfRange(coefficient)),
            None => Ok(Self::trimmed(p, coefficients.to_vec())),
        }
    }

    /// The prime p.
    pub fn characteristic(&self) -> u64 {
        self.p
    }

    /// The coefficients, lowest first, up to the leading one.
    pub fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    /// The degree. None for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The count of terms.
    pub fn weight(&self) -> usize {
        self.coefficients.iter().filter(|&&coefficient| coefficient != 0).count()
    }

    /// The exponent and the coefficient of each term, ascending.
    pub(super) fn terms(&self) -> Vec<(usize, u64)> {
        self.coefficients.iter().copied().enumerate().filter(|&(_, value)| value != 0).collect()
    }

    pub(super) fn trimmed(p: u64, mut coefficients: Vec<u64>) -> Self {
        coefficients.truncate(
            coefficients.iter().rposition(|&coefficient| coefficient != 0).map_or(0, |top| top + 1),
        );
        Self { p, coefficients }
    }

    /// The divisor is not zero.
    pub(super) fn div_rem(self, divisor: &Self) -> (Self, Self) {
        let (p, mut rest, degree) = (self.p, self.coefficients, divisor.coefficients.len() - 1);
        let lead = divisor.coefficients[degree];
        let scale = if lead == 1 { 1 } else { inverse(lead, p) };
        let terms: Vec<usize> = (0..degree).filter(|&i| divisor.coefficients[i] != 0).collect();
        let mut quotient = vec![0; rest.len().saturating_sub(degree)];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            *digit =
                rest.pop().map_or(0, |top| if scale == 1 { top } else { mul_mod(top, scale, p) });
            let factor = negated(*digit, p);
            if terms.len() > degree / 4 {
                add_multiple(&mut rest[shift..], &divisor.coefficients, factor, p);
            } else {
                terms.iter().for_each(|&i| {
                    add_multiple(&mut rest[shift + i..], &divisor.coefficients[i..=i], factor, p)
                });
            }
        }
        (Self::trimmed(p, quotient), Self::trimmed(p, rest))
    }

    pub(super) fn times(&self, other: &Self, modulus: &Self) -> Self {
        let (a, len) = (&self.coefficients, other.coefficients.len());
        let reversed: Vec<u64> = other.coefficients.iter().rev().copied().collect();
        let coefficient = |k: usize| match k.checked_sub(len) {
            Some(start) => dot(&a[start..], &reversed, self.p),
            None => dot(a, &reversed[len - k..], self.p),
        };
        let product = (1..a.len() + len).map(coefficient).collect();
        Self::trimmed(self.p, product).div_rem(modulus).1
    }

    /// Each product of two terms comes twice, so it takes half the time of `times`.
    pub(super) fn squared(&self, modulus: &Self) -> Self {
        let (a, p) = (&self.coefficients, self.p);
        let reversed: Vec<u64> = a.iter().rev().copied().collect();
        let coefficient = |k: usize| {
            let first = (k + 1).saturating_sub(a.len());
            let pairs = dot(&a[first..k.div_ceil(2)], &reversed[first + a.len() - 1 - k..], p);
            dot(&[pairs, a[k / 2]], &[2, if k.is_multiple_of(2) { a[k / 2] } else { 0 }], p)
        };
        Self::trimmed(p, (0..(2 * a.len()).saturating_sub(1)).map(coefficient).collect())
            .div_rem(modulus)
            .1
    }

    /// The p-th power, for a small p.
    pub(super) fn spread(&self) -> Self {
        let mut power = vec![0; self.coefficients.len() * self.p as usize];
        power
            .iter_mut()
            .step_by(self.p as usize)
            .zip(&self.coefficients)
            .for_each(|(slot, &value)| *slot = value);
        Self::trimmed(self.p, power)
    }

    /// Modulo this, which is no constant.
    pub(super) fn power_of_x(&self, exponent: &BigUint) -> Self {
        let x = Self::trimmed(self.p, vec![0, 1]);
        (0..exponent.bits()).rev().fold(Self::trimmed(self.p, vec![1]), |power, bit| {
            let square = power.squared(self);
            if exponent.bit(bit) { x.times(&square, self) } else { square }
        })
    }
}
