//! Products in lanes that are summed before they are reduced.

use core::fmt;
use core::ops::{Add, AddAssign};

use super::Lanes;
use crate::BinaryField;
use crate::backend::pod::zeroed;

/// A sum of products in each lane that has not been reduced yet. It holds any number of terms, and
/// its default is zero.
///
/// ```
/// use gf2m::BinaryField;
/// use gf2m::lanes::{Lanes, Unreduced};
///
/// #[inline(always)]
/// fn dot<F: BinaryField, L: Lanes<F>>(a: &[F], b: &[F]) -> F {
///     let mut sum = Unreduced::default();
///     for (a, b) in a.chunks(L::COUNT).zip(b.chunks(L::COUNT)) {
///         sum += L::load(a).mul_unreduced(&L::load(b));
///     }
///     sum.reduce().sum()
/// }
/// ```
pub struct Unreduced<F: BinaryField, L: Lanes<F>>(L::PackSum);

impl<F: BinaryField, L: Lanes<F>> Clone for Unreduced<F, L> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: BinaryField, L: Lanes<F>> Copy for Unreduced<F, L> {}

impl<F: BinaryField, L: Lanes<F>> Unreduced<F, L> {
    #[inline(always)]
    pub(super) fn new(sum: L::PackSum) -> Self {
        Self(sum)
    }

    /// The elements that the sums stand for.
    #[inline(always)]
    pub fn reduce(&self) -> L {
        L::reduce(self.0)
    }
}

impl<F: BinaryField, L: Lanes<F>> Default for Unreduced<F, L> {
    #[inline(always)]
    fn default() -> Self {
        Self(zeroed())
    }
}

impl<F: BinaryField, L: Lanes<F>> Add for Unreduced<F, L> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(L::add_sums(self.0, other.0))
    }
}

impl<F: BinaryField, L: Lanes<F>> AddAssign for Unreduced<F, L> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// Leaves out the sums, which may be secrets.
impl<F: BinaryField, L: Lanes<F>> fmt::Debug for Unreduced<F, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Unreduced").finish_non_exhaustive()
    }
}
