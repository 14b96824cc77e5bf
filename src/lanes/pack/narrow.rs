//! Degrees 9 to 32: elements of two or four bytes, side by side as they are in memory.

use core::marker::PhantomData;

use super::{Multiplier, Pack, Tables, each, impl_lanes};
use crate::BinaryField;
use crate::backend::pod::{narrowed, retyped, view, zeroed};
use crate::backend::{CellVector, MAX_LANES, own_frame, route};
use crate::binary::element::Plan;
use crate::kernel::planes;
use crate::plan::const_for;

/// The arithmetic of one vector of such elements. A sum of products takes two, in a form of its own.
pub trait Width<F, V>: Copy + Send + Sync + 'static {
    fn repeated(element: &F) -> V;
    fn add_product(sum: [V; 2], a: V, b: V) -> [V; 2];
    fn add_elements(sum: [V; 2], elements: V) -> [V; 2];
    fn reduce(sum: [V; 2]) -> V;
}

/// `N` is 1, or for the maps as many as an element has bytes.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Narrow<F, V, W, const N: usize>([V; N], PhantomData<(F, W)>);

impl_lanes!([F: BinaryField, V: CellVector, W: Width<F, V>, const N: usize] Narrow<F, V, W, N>);

impl<F: BinaryField, V: CellVector, W: Width<F, V>, const N: usize> Pack<F> for Narrow<F, V, W, N> {
    type PackVector = V;
    type PackSum = [[V; 2]; N];
    type PackMask = Self;
    type ShortPack = Narrow<F, V, W, 1>;

    #[inline(always)]
    fn repeated(element: &F) -> Self {
        own_frame!(Self([W::repeated(element); N], PhantomData))
    }

    #[inline(always)]
    fn zipped([a, b]: [Self; 2]) -> [Self; 2] {
        route!("narrow elements in turn");
        let indices = narrowed(const { zip_indices(size_of::<F>(), false) });
        let vectors: [[V; 2]; N] = each(
            #[inline(always)]
            |i| {
                let [low, high] =
                    [a.0[i].pair(false, b.0[i], false), a.0[i].pair(true, b.0[i], true)];
                V::zip_lanes([low.shuffle_bytes(indices), high.shuffle_bytes(indices)])
            },
        );
        retyped(vectors)
    }

    #[inline(always)]
    fn unzipped(packs: [Self; 2]) -> [Self; 2] {
        route!("narrow elements apart");
        let (indices, vectors): (V, [[V; 2]; N]) =
            (narrowed(const { zip_indices(size_of::<F>(), true) }), retyped(packs));
        let parts: [[V; 2]; N] = each(
            #[inline(always)]
            |i| {
                let [low, high] = V::unzip_lanes(vectors[i]);
                let [low, high] = [low.shuffle_bytes(indices), high.shuffle_bytes(indices)];
                [low.pair(false, high, false), low.pair(true, high, true)]
            },
        );
        each(
            #[inline(always)]
            |side| {
                Self(
                    each(
                        #[inline(always)]
                        |i| parts[i][side],
                    ),
                    PhantomData,
                )
            },
        )
    }

    #[inline(always)]
    fn add_product(sum: Self::PackSum, a: Self, b: Self) -> Self::PackSum {
        each(
            #[inline(always)]
            |i| W::add_product(sum[i], a.0[i], b.0[i]),
        )
    }

    #[inline(always)]
    fn reduce(sum: Self::PackSum) -> Self {
        Self(
            each(
                #[inline(always)]
                |i| W::reduce(sum[i]),
            ),
            PhantomData,
        )
    }

    #[inline(always)]
    fn squared(self) -> Self {
        if const { N == 1 } {
            return self.times(self);
        }
        route!("square of cells", if N == 2);
        route!("square of half words", if N == 4);
        Self(planes::map_in_place(self.0, &F::FamilyPlan::scalar_maps::<V>().squaring), PhantomData)
    }

    #[inline(always)]
    fn tables(scalar: F) -> Tables<F> {
        if const { N == 1 } {
            return zeroed();
        }
        own_frame!(narrowed(
            F::FamilyPlan::scalar_maps::<V>()
                .of::<V, N>(narrowed(scalar.element().words()), F::DEGREE)
        ))
    }

    #[inline(always)]
    fn add_scaled(sum: Self::PackSum, a: Self, factor: &Multiplier<F>) -> Self::PackSum {
        if const { N == 1 } {
            return Self::add_product(sum, a, Self::repeated(&factor.scalar));
        }
        let term = a.times_scalar(factor);
        each(
            #[inline(always)]
            |i| W::add_elements(sum[i], term.0[i]),
        )
    }

    #[inline(always)]
    fn times_scalar(self, factor: &Multiplier<F>) -> Self {
        if const { N == 1 } {
            route!("cells by a scalar", if size_of::<F>() == 2);
            return self.times(Self::repeated(&factor.scalar));
        }
        route!("cells by maps", if N == 2);
        route!("half words by maps", if N == 4);
        Self(planes::map_in_place(self.0, view(&factor.tables)), PhantomData)
    }
}

/// The shuffle that takes the elements of a lane's two words in turn, or its inverse.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(super) const fn zip_indices(size: usize, is_inverse: bool) -> [[u8; 16]; MAX_LANES] {
    let mut indices = [0; 16];
    const_for!(place in 0, 16 => {
        let source = place / size % 2 * 8 + place / size / 2 * size + place % size;
        if is_inverse { indices[source] = place as u8 } else { indices[place] = source as u8 }
    });
    [indices; MAX_LANES]
}
