//! Degrees 9 to 32: elements of two or four bytes, side by side as they are in memory.

use core::marker::PhantomData;

use super::maps::Maps;
use super::{Multiplier, Pack, Tables, each, impl_lanes};
use crate::BinaryField;
use crate::backend::pod::{view, zeroed};
use crate::backend::{CellVector, own_frame, route};
use crate::kernel::planes;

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
        Self(planes::map_in_place(self.0, view(&Maps::<F, V, N>::SQUARING)), PhantomData)
    }

    #[inline(always)]
    fn tables(scalar: F) -> Tables<F> {
        if const { N == 1 } { zeroed() } else { own_frame!(Maps::<F, V, N>::of(scalar)) }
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
