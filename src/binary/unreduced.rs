//! Products that are summed before they are reduced.

use core::fmt;
use core::iter::Sum;
use core::ops::{Add, AddAssign};

use super::BinaryField;
use crate::backend::pod::{impl_pod, view, view_mut};
use crate::backend::{Lane, own_frame};
use crate::binary::element::add_limbs;

/// A sum of products that has not been reduced yet. It holds any number of terms.
///
/// ```
/// use gf2m::{BinaryField, Field, Gf2m};
///
/// let (a, b, c) = (Gf2m::<163>::X, Gf2m::<163>::X.frobenius(9), Gf2m::<163>::X.frobenius(20));
/// assert_eq!((a.mul_unreduced(&b) + b.mul_unreduced(&c)).reduce(), a * b + b * c);
/// ```
#[repr(transparent)]
pub struct Unreduced<F: BinaryField>(F::FamilyDouble);

impl_pod!([F: BinaryField] Unreduced<F> { 0: product });

impl<F: BinaryField> Clone for Unreduced<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: BinaryField> Copy for Unreduced<F> {}

impl<F: BinaryField> Unreduced<F> {
    #[inline(always)]
    pub(super) fn new(product: F::FamilyDouble) -> Self {
        Self(product)
    }

    /// The element that the sum stands for.
    #[inline(always)]
    pub fn reduce(&self) -> F {
        own_frame!(F::family_reduce(self.0))
    }
}

impl<F: BinaryField> From<F> for Unreduced<F> {
    #[inline(always)]
    fn from(element: F) -> Self {
        Self(element.family_widen())
    }
}

/// Zero.
impl<F: BinaryField> Default for Unreduced<F> {
    #[inline(always)]
    fn default() -> Self {
        F::ZERO.into()
    }
}

impl<F: BinaryField> AddAssign for Unreduced<F> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        own_frame!(add_limbs::<Lane>(view_mut(&mut self.0), view(&other.0)));
    }
}

impl<F: BinaryField> Add for Unreduced<F> {
    type Output = Self;

    #[inline(always)]
    fn add(mut self, other: Self) -> Self {
        self += other;
        self
    }
}

impl<F: BinaryField> Sum for Unreduced<F> {
    #[inline]
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

impl<F: BinaryField> fmt::Debug for Unreduced<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Unreduced").field(&self.reduce()).finish()
    }
}

#[cfg(feature = "zeroize")]
impl<F: BinaryField> zeroize::DefaultIsZeroes for Unreduced<F> {}
