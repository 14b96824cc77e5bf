//! Degrees up to 8: an element in each byte.

use core::marker::PhantomData;

use super::{Multiplier, Pack, Tables, impl_lanes};
use crate::BinaryField;
use crate::backend::pod::resized;
use crate::backend::{Vector, own_frame, route};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct InBytes<F, V>(V, PhantomData<F>);

impl_lanes!([F: BinaryField, V: Vector] InBytes<F, V>);

impl<F: BinaryField, V: Vector> InBytes<F, V> {
    #[inline(always)]
    fn mapped(self, map: &Tables<F>) -> Self {
        own_frame!(Self(self.0.map_bytes(&resized(*map)), PhantomData))
    }
}

impl<F: BinaryField, V: Vector> Pack<F> for InBytes<F, V> {
    type PackVector = V;
    type PackSum = Self;
    type PackMask = V;
    type ShortPack = Self;

    #[inline(always)]
    fn repeated(element: &F) -> Self {
        own_frame!(Self(V::splat_byte(resized(*element)), PhantomData))
    }

    #[inline(always)]
    fn add_product(sum: Self, a: Self, b: Self) -> Self {
        route!("bytes in a vector", if size_of::<V>() > 8);
        route!("bytes in a word", if size_of::<V>() == 8);
        own_frame!(Self(sum.0.xor(a.0.mul_bytes(b.0, F::narrow_field())), PhantomData))
    }

    #[inline(always)]
    fn reduce(sum: Self) -> Self {
        sum
    }

    #[inline(always)]
    fn squared(self) -> Self {
        route!("square of bytes");
        self.mapped(&resized(F::scalar_maps::<V>().squaring))
    }

    #[inline(always)]
    fn tables(scalar: F) -> Tables<F> {
        own_frame!(resized(
            F::scalar_maps::<V>().of::<V, 1>(resized(scalar.element().words()), F::DEGREE)
        ))
    }

    #[inline(always)]
    fn add_scaled(sum: Self, a: Self, factor: &Multiplier<F>) -> Self {
        sum.plus(a.times_scalar(factor))
    }

    #[inline(always)]
    fn times_scalar(self, factor: &Multiplier<F>) -> Self {
        route!("bytes by a map");
        self.mapped(&factor.tables)
    }
}
