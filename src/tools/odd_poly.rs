//! Polynomials over GF(p).

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::error::{check_degree, check_odd_prime};
use super::matrix::{add_multiple, inverse, negated};
use super::{Error, MAX_DEGREE, Matrix};
use crate::plan::integer::{is_maximal_divisor, mul_mod};

/// The most multiplications in GF(p) that a test of irreducibility may take.
const MAX_WORK: u128 = 1 << 34;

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

    /// Whether it has a degree of at least 1, and no factor of lower degree but constants.
    ///
    /// # Errors
    ///
    /// If the test could take more than 2^34 multiplications. At degree n it takes the less of n³
    /// and n²p times the weight, so the limit is near degree 2500 in general, and above 10000 for
    /// sparse polynomials with a small p.
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        let degree = match self.degree() {
            Some(degree @ 2..) => degree,
            low => return Ok(low == Some(1)),
        };
        let (n, p) = (degree as u128, self.p);
        let spreading = u128::from(p) * self.weight() as u128;
        if n * n * spreading.min(n) > MAX_WORK {
            return Err(Error::TooLarge);
        }
        let x = Self::trimmed(p, vec![0, 1]);
        let (mut power, mut frobenius) = (x.clone(), None);
        for step in 1..=degree {
            power = match step {
                _ if spreading <= n => power.spread().div_rem(self).1,
                1 => self.x_to_the_p(),
                _ => Self::trimmed(
                    p,
                    frobenius
                        .get_or_insert_with(|| self.powers(&power))
                        .apply(&power.coefficients, p),
                ),
            };
            // The early gcds are not needed, but they turn most candidates away at once.
            let is_due = step <= (degree.ilog2() as usize).min(degree / 2)
                || is_maximal_divisor(step, degree);
            if is_due && !power.minus_x().is_coprime_to(self) {
                return Ok(false);
            }
        }
        Ok(power == x)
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
        let scale = inverse(divisor.coefficients[degree], p);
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
        let mut product = vec![0; self.coefficients.len() + other.coefficients.len()];
        for (i, &factor) in self.coefficients.iter().enumerate() {
            add_multiple(&mut product[i..], &other.coefficients, factor, self.p);
        }
        Self::trimmed(self.p, product).div_rem(modulus).1
    }

    /// The p-th power, for a small p.
    fn spread(&self) -> Self {
        let mut power = vec![0; self.coefficients.len() * self.p as usize];
        power
            .iter_mut()
            .step_by(self.p as usize)
            .zip(&self.coefficients)
            .for_each(|(slot, &value)| *slot = value);
        Self::trimmed(self.p, power)
    }

    fn x_to_the_p(&self) -> Self {
        let x = Self::trimmed(self.p, vec![0, 1]);
        (0..self.p.ilog2()).rev().fold(x.clone(), |power, bit| {
            let square = power.times(&power, self);
            if self.p >> bit & 1 == 1 { x.times(&square, self) } else { square }
        })
    }

    /// Row i is `base^i`, modulo this.
    fn powers(&self, base: &Self) -> Matrix {
        let powers = core::iter::successors(Some(Self::trimmed(self.p, vec![1])), |power| {
            Some(base.times(power, self))
        });
        Matrix {
            rows: powers
                .take(self.coefficients.len() - 1)
                .map(|power| power.coefficients)
                .collect(),
        }
    }

    fn minus_x(&self) -> Self {
        let mut difference = self.coefficients.clone();
        difference.resize(difference.len().max(2), 0);
        add_multiple(&mut difference, &[0, 1], self.p - 1, self.p);
        Self::trimmed(self.p, difference)
    }

    fn is_coprime_to(&self, other: &Self) -> bool {
        let (mut a, mut b) = (other.clone(), self.clone());
        while b.degree().is_some() {
            (b, a) = (a.div_rem(&b).1, b);
        }
        a.degree() == Some(0)
    }
}

impl fmt::Display for OddPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::common::text::write_sum(
            self.coefficients.iter().enumerate().rev().map(|(i, &value)| (value, i)),
            false,
            f,
        )
    }
}

impl fmt::Debug for OddPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over GF({})", self.p)
    }
}
