//! Polynomials over any field.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::BigUint;

use super::euclid::{Residues, difference, div_rem, euclid, gcd, trimmed, unmetered};
use super::scalars::{Scalars, Typed};
use crate::common::text::{padded, write_terms};
use crate::{FiniteField, poly};

/// A polynomial over any field, for public values. [`poly`] has what secrets need.
///
/// It prints in X, with each coefficient as that prints itself.
///
/// ```
/// use gf2m::odd::Gfp;
/// use gf2m::tools::Polynomial;
///
/// let a = Polynomial::from_coefficients(&[1, 0, 1].map(Gfp::<5>::from)); // X² + 1
/// let product = &(&a * &a) * &Polynomial::x();
/// assert_eq!(product.to_string(), "X^5 + (2)X^3 + X");
/// assert_eq!(a.roots()?, [2, 3].map(Gfp::from));
/// assert_eq!(format!("{:?}", product.factor()?), "[(X, 1), (X + 2, 2), (X + 3, 2)]");
/// # Ok::<(), gf2m::tools::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Polynomial<F: FiniteField> {
    /// The last is not zero.
    coefficients: Vec<F>,
}

impl<F: FiniteField> Polynomial<F> {
    /// The zero polynomial.
    pub const ZERO: Self = Self { coefficients: Vec::new() };

    /// The polynomial 1.
    pub fn one() -> Self {
        Self::new(vec![F::ONE])
    }

    /// The polynomial X.
    pub fn x() -> Self {
        Self::new(vec![F::ZERO, F::ONE])
    }

    /// From its coefficients. Leading zeros are dropped.
    pub fn from_coefficients(lowest_first: &[F]) -> Self {
        Self::new(lowest_first.to_vec())
    }

    pub(super) fn new(coefficients: Vec<F>) -> Self {
        Self { coefficients: trimmed(&Typed::new(), coefficients) }
    }

    /// The coefficients, lowest first, up to the leading one.
    pub fn coefficients(&self) -> &[F] {
        &self.coefficients
    }

    /// The degree. None for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &F) -> F {
        self.coefficients.iter().rfold(F::ZERO, |sum, coefficient| sum * point + coefficient)
    }

    /// The formal derivative.
    pub fn derivative(&self) -> Self {
        let mut derivative = vec![F::ZERO; self.degree().unwrap_or(0)];
        poly::derivative(&mut derivative, &self.coefficients).expect("it has one term less");
        Self::new(derivative)
    }

    /// Itself over its leading coefficient. Zero stays zero.
    pub fn monic(&self) -> Self {
        self.gcd(&Self::ZERO)
    }

    /// The quotient and the remainder. None if the divisor is zero.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        divisor.degree()?;
        let (quotient, rest) =
            div_rem(&Typed::new(), self.coefficients.clone(), &divisor.coefficients);
        Some((Self::new(quotient), Self::new(rest)))
    }

    /// The greatest common divisor, which is monic. That of two zeros is zero.
    pub fn gcd(&self, other: &Self) -> Self {
        let Ok(gcd) =
            gcd(&Typed::new(), self.coefficients.clone(), &other.coefficients, &mut unmetered);
        Self::new(gcd)
    }

    /// `(g, u, v)`, where g is the [`gcd`](Self::gcd) and `u * self + v * other` = g. Where g is one, u is
    /// the inverse modulo `other`.
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let (a, b) = (self.coefficients.clone(), other.coefficients.clone());
        let rows = [[a, vec![F::ONE], vec![]], [b, vec![], vec![F::ONE]]];
        let Ok(row) = euclid(&Typed::new(), rows, &mut unmetered);
        row.map(Self::new).into()
    }

    /// The remainder of a power. The exponent is in words, lowest first. None if the modulus is zero.
    pub fn pow_mod(&self, exponent: impl AsRef<[u64]>, modulus: &Self) -> Option<Self> {
        let base = self.div_rem(modulus)?.1;
        let bytes = Vec::from_iter(exponent.as_ref().iter().flat_map(|word| word.to_le_bytes()));
        let ring = Residues { field: &Typed::new(), modulus: &modulus.coefficients };
        let Ok(power) =
            ring.pow(&base.coefficients, &BigUint::from_bytes_le(&bytes), &mut unmetered);
        Some(Self::new(power))
    }
}

/// The constant.
impl<F: FiniteField> From<F> for Polynomial<F> {
    fn from(constant: F) -> Self {
        Self::new(vec![constant])
    }
}

impl<F: FiniteField> Neg for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn neg(self) -> Polynomial<F> {
        Polynomial::ZERO - self
    }
}

impl<F: FiniteField> Neg for Polynomial<F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl<F: FiniteField> AddAssign<&Self> for Polynomial<F> {
    fn add_assign(&mut self, other: &Self) {
        *self -= &-other;
    }
}

impl<F: FiniteField> SubAssign<&Self> for Polynomial<F> {
    fn sub_assign(&mut self, other: &Self) {
        let own = core::mem::take(&mut self.coefficients);
        self.coefficients = difference(&Typed::new(), own, &other.coefficients);
    }
}

impl<F: FiniteField> MulAssign<&Self> for Polynomial<F> {
    fn mul_assign(&mut self, other: &Self) {
        self.coefficients = Typed::new().product(&self.coefficients, &other.coefficients);
    }
}

super::poly::by_assignment!([F: FiniteField] Polynomial<F>: Add add add_assign, Sub sub sub_assign, Mul mul mul_assign);

impl<F: FiniteField> fmt::Display for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, fmt::Alignment::Left, &|out| {
            write_terms(&self.coefficients, |a| *a, ("X", None), out)
        })
    }
}

impl<F: FiniteField> fmt::Debug for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
