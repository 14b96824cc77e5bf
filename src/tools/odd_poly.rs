//! Polynomials over GF(p).

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::error::{check_degree, check_odd_prime};
use super::euclid::{Residues, trimmed, unmetered};
use super::scalars::Modulo;
use super::{Error, MAX_DEGREE};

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
    #[inline]
    pub fn new(p: u64, coefficients: &[u64]) -> Result<Self, Error> {
        check_odd_prime(p)?;
        check_degree(coefficients.len().saturating_sub(1), 0, MAX_DEGREE)?;
        match coefficients.iter().find(|&&coefficient| coefficient >= p) {
            Some(&coefficient) => Err(Error::CoefficientOutOfRange(coefficient)),
            None => Ok(Self::trimmed(p, coefficients.to_vec())),
        }
    }

    /// The prime p.
    #[inline]
    pub fn characteristic(&self) -> u64 {
        self.p
    }

    /// The coefficients, lowest first, up to the leading one.
    #[inline]
    pub fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    /// The degree. None for zero.
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The count of terms.
    #[inline]
    pub fn weight(&self) -> usize {
        self.coefficients.iter().filter(|&&coefficient| coefficient != 0).count()
    }

    /// The exponent and the coefficient of each term, ascending.
    #[inline]
    pub(super) fn terms(&self) -> Vec<(usize, u64)> {
        self.coefficients.iter().copied().enumerate().filter(|&(_, value)| value != 0).collect()
    }

    #[inline]
    pub(super) fn trimmed(p: u64, coefficients: Vec<u64>) -> Self {
        Self { p, coefficients: trimmed(&Modulo(p), coefficients) }
    }

    #[inline]
    pub(super) fn field(&self) -> Modulo {
        Modulo(self.p)
    }

    /// Whether this power of x is one modulo this, which is no constant.
    #[cfg_attr(not(gf2m_prebuilds), inline)]
    pub(super) fn is_order_multiple(&self, exponent: &BigUint) -> bool {
        let ring = Residues { field: &self.field(), modulus: &self.coefficients };
        ring.pow(&[0, 1], exponent, &mut unmetered) == Ok(vec![1])
    }
}
