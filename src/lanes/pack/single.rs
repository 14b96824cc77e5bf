//! One element is the pack of last resort.

use core::marker::PhantomData;

use super::{Pack, impl_lanes};
use crate::backend::pod::{retyped, view_mut};
use crate::backend::route;
use crate::kernel::bits;
use crate::{BinaryField, Unreduced};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Single<F>(F, PhantomData<F>);

impl_lanes!([F: BinaryField] Single<F>);

impl<F: BinaryField> Pack<F> for Single<F> {
    /// It has none, and so gives its own version of each method that reads one.
    type PackVector = u64;
    type PackSum = Unreduced<F>;
    /// Only the lowest bit counts.
    type PackMask = u64;
    type ShortPack = Self;

    #[inline(always)]
    fn repeated(element: &F) -> Self {
        Self(*element, PhantomData)
    }

    #[inline(always)]
    fn total(self) -> F {
        self.0
    }

    #[inline(always)]
    fn reflected(mut self) -> Self {
        bits::reflect_bytes(view_mut(&mut self));
        self
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0, PhantomData)
    }

    #[inline(always)]
    fn add_sums(a: Unreduced<F>, b: Unreduced<F>) -> Unreduced<F> {
        a + b
    }

    #[inline(always)]
    fn add_product(sum: Unreduced<F>, a: Self, b: Self) -> Unreduced<F> {
        route!("single elements", if F::IS_ELEMENT);
        route!("single elements of a tower", if !F::IS_ELEMENT);
        sum + a.0.mul_unreduced(&b.0)
    }

    #[inline(always)]
    fn reduce(sum: Unreduced<F>) -> Self {
        Self(sum.reduce(), PhantomData)
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self(self.0 * other.0, PhantomData)
    }

    #[inline(always)]
    fn squared(self) -> Self {
        Self(self.0.square(), PhantomData)
    }

    #[inline(always)]
    fn zeros(self) -> u64 {
        self.0.is_zero().unwrap_u8().into()
    }

    #[inline(always)]
    fn from_bits(bits: u64) -> u64 {
        bits
    }

    #[inline(always)]
    fn to_bits(mask: u64) -> u64 {
        mask & 1
    }

    #[inline(always)]
    fn masked(self, mask: u64) -> Self {
        route!("mask of a single element");
        retyped(self.0.times_bit(mask))
    }
}
