//! The lanes of a binary field, as strips.

use core::marker::PhantomData;

use crate::BinaryField;
use crate::backend::pod::{impl_pod, retyped};
use crate::backend::{Pod, own_frame, route};
use crate::common::strip::{Linear, LinearWork, Pointwise, PointwiseWork, Strip};
use crate::lanes::multiplier::{Multiplier, Tables};
use crate::lanes::pack::tail;
use crate::lanes::{self, Job, Lanes};

#[inline]
pub fn run_linear<F: BinaryField, W: LinearWork<F, F>>(work: W) -> W::Output {
    lanes::run(AsLinear(work))
}

#[inline]
pub fn run_pointwise<F: BinaryField, W: PointwiseWork<F>>(work: W) -> W::Output {
    lanes::run(AsPointwise(work))
}

struct AsLinear<W>(W);

impl<F: BinaryField, W: LinearWork<F, F>> Job<F> for AsLinear<W> {
    type Output = W::Output;

    #[inline(always)]
    fn run<L: Lanes<F>>(self) -> W::Output {
        // A row is seldom long enough to pay for sixteen maps.
        if const { size_of::<F>() == 4 } {
            self.0.run::<InLanes<F, L::ShortPack, F>>()
        } else if const { L::COUNT > 1 && size_of::<F>() == 2 } {
            self.0.run::<InLanes<F, L, Tables<F>>>()
        } else {
            self.0.run::<InLanes<F, L, F>>()
        }
    }
}

struct AsPointwise<W>(W);

impl<F: BinaryField, W: PointwiseWork<F>> Job<F> for AsPointwise<W> {
    type Output = W::Output;

    #[inline(always)]
    fn run<L: Lanes<F>>(self) -> W::Output {
        self.0.run::<InLanes<F, L::ShortPack, F>>()
    }
}

/// A factor is the scalar itself, or its maps.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct InLanes<F, L, Factor>(pub L, pub PhantomData<(F, Factor)>);

impl_pod!([F: BinaryField, L: Lanes<F>, Factor: Pod] InLanes<F, L, Factor> { 0: lanes } marked by 1);

impl<F: BinaryField, L: Lanes<F>, Factor: Pod> InLanes<F, L, Factor> {
    const HAS_MAPS: bool = size_of::<Factor>() > size_of::<F>();

    #[inline(always)]
    fn new(lanes: L) -> Self {
        Self(lanes, PhantomData)
    }
}

impl<F: BinaryField, L: Lanes<F>, Factor: Pod> Strip for InLanes<F, L, Factor> {
    type Item = F;

    #[inline(always)]
    fn load(items: &[F]) -> Self {
        Self::new(L::load(items))
    }

    #[inline(always)]
    fn store(self, items: &mut [F]) {
        self.0.store(items);
    }

    #[inline(always)]
    fn read(items: &[F]) -> Self {
        Self::new(if const { L::TAKES_TAILS } && items.len() < L::COUNT {
            tail::load(items)
        } else {
            L::load(items)
        })
    }

    #[inline(always)]
    fn write(self, items: &mut [F]) {
        if const { L::TAKES_TAILS } && items.len() < L::COUNT {
            tail::store(self.0, items)
        } else {
            self.store(items)
        }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self::new(self.0 + other.0)
    }

    #[inline(always)]
    fn masked(self, mask: u64) -> Self {
        Self::new(self.0.masked(L::uniform_mask(mask)))
    }
}

impl<F: BinaryField, L: Lanes<F>, Factor: Pod> Linear<F> for InLanes<F, L, Factor> {
    /// Two sums share the planes of each strip.
    const GROUPS: u32 = if Self::HAS_MAPS { 0b110 } else { 0b10 };
    type Factor = Factor;
    type Sum = L::PackSum;

    #[inline(always)]
    fn write_factors(factors: &mut [Factor], scalars: &[F]) {
        for (factor, &scalar) in factors.iter_mut().zip(scalars) {
            *factor =
                if const { Self::HAS_MAPS } { retyped(L::tables(scalar)) } else { retyped(scalar) };
        }
    }

    #[inline(always)]
    fn add_scaled(sum: L::PackSum, strip: Self, factor: &Factor) -> L::PackSum {
        route!("strips by maps", if Self::HAS_MAPS);
        route!("strips by products", if !Self::HAS_MAPS);
        own_frame!(if const { Self::HAS_MAPS } {
            L::add_scaled(sum, strip.0, &Multiplier::of_maps(retyped(*factor)))
        } else {
            L::add_product(sum, strip.0, L::splat(&retyped(*factor)))
        })
    }

    #[inline(always)]
    fn value(sum: L::PackSum, _: usize) -> Self {
        own_frame!(Self::new(L::reduce(sum)))
    }

    #[inline(always)]
    fn scaled(self, scalar: F) -> Self {
        self.times(Self::splat(&scalar))
    }

    #[inline(always)]
    fn inverse(a: F) -> F {
        single_inverse(a)
    }
}

/// Out of line, so that its inline assembly stays out of functions that use wider vectors.
#[inline(never)]
fn single_inverse<F: BinaryField>(a: F) -> F {
    a.family_inverse()
}

impl<F: BinaryField, L: Lanes<F>, Factor: Pod> Pointwise<F> for InLanes<F, L, Factor> {
    type Products = L::PackSum;

    #[inline(always)]
    fn splat(element: &F) -> Self {
        Self::new(L::splat(element))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        own_frame!(Self::new(self.0 * other.0))
    }

    #[inline(always)]
    fn add_product(sum: L::PackSum, a: Self, b: Self) -> L::PackSum {
        own_frame!(L::add_product(sum, a.0, b.0))
    }

    #[inline(always)]
    fn reduce(sum: L::PackSum) -> Self {
        Self::value(sum, 0)
    }

    #[inline(always)]
    fn total(self) -> F {
        self.0.sum()
    }
}
