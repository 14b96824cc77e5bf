//! Degrees up to 8: an element in each byte.

use core::marker::PhantomData;

use super::narrow::zip_indices;
use super::{Multiplier, Pack, Tables, impl_lanes};
use crate::BinaryField;
use crate::backend::pod::{narrowed, retyped, view, view_mut};
use crate::backend::{Pod, Vector, own_frame, route};
use crate::binary::element::Plan;
use crate::plan::const_for;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct InBytes<F, V>(V, PhantomData<F>);

impl_lanes!([F: BinaryField, V: Vector] InBytes<F, V>);

impl<F: BinaryField, V: Vector> InBytes<F, V> {
    #[inline(always)]
    fn mapped(self, map: &Tables<F>) -> Self {
        own_frame!(Self(self.0.map_bytes(&retyped(*map)), PhantomData))
    }

    /// Moves whole words, and the bytes only within lanes. For AVX-512 the compiler would take them one by one.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    #[inline(always)]
    fn in_turn<const IS_INVERSE: bool>(packs: [Self; 2]) -> [Self; 2] {
        route!("bytes in turn");
        if const { size_of::<V>() == 8 } {
            return items_in_turn::<_, u8, IS_INVERSE>(packs);
        }
        let indices = narrowed(const { zip_indices(1, IS_INVERSE) });
        let [a, b] = if IS_INVERSE { packs } else { items_in_turn::<_, u64, false>(packs) };
        let packs = [
            Self(a.0.shuffle_bytes(indices), PhantomData),
            Self(b.0.shuffle_bytes(indices), PhantomData),
        ];
        if IS_INVERSE { items_in_turn::<_, u64, true>(packs) } else { packs }
    }
}

#[inline(always)]
fn items_in_turn<T: Pod, Item: Pod, const IS_INVERSE: bool>(halves: [T; 2]) -> [T; 2] {
    let mut moved = halves;
    let (old, new): (&[Item], &mut [Item]) = (view(&halves), view_mut(&mut moved));
    const_for!(place in 0, old.len() => {
        let source = place % 2 * old.len() / 2 + place / 2;
        if IS_INVERSE { new[source] = old[place] } else { new[place] = old[source] }
    });
    moved
}

impl<F: BinaryField, V: Vector> Pack<F> for InBytes<F, V> {
    type PackVector = V;
    type PackSum = Self;
    type PackMask = V;
    type ShortPack = Self;

    #[inline(always)]
    fn repeated(element: &F) -> Self {
        own_frame!(Self(V::splat_byte(retyped(*element)), PhantomData))
    }

    #[inline(always)]
    fn zipped(packs: [Self; 2]) -> [Self; 2] {
        Self::in_turn::<false>(packs)
    }

    #[inline(always)]
    fn unzipped(packs: [Self; 2]) -> [Self; 2] {
        Self::in_turn::<true>(packs)
    }

    #[inline(always)]
    fn add_product(sum: Self, a: Self, b: Self) -> Self {
        route!("bytes in a vector", if size_of::<V>() > 8);
        route!("bytes in a word", if size_of::<V>() == 8);
        own_frame!(Self(sum.0.xor(a.0.mul_bytes(b.0, F::FamilyPlan::narrow())), PhantomData))
    }

    #[inline(always)]
    fn reduce(sum: Self) -> Self {
        sum
    }

    #[inline(always)]
    fn squared(self) -> Self {
        route!("square of bytes");
        self.mapped(&narrowed(F::FamilyPlan::scalar_maps::<V>().squaring))
    }

    #[inline(always)]
    fn tables(scalar: F) -> Tables<F> {
        own_frame!(narrowed(
            F::FamilyPlan::scalar_maps::<V>()
                .of::<V, 1>(narrowed(scalar.element().words()), F::DEGREE)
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
