//! Degrees 17 to 32: two elements in each word.

use core::marker::PhantomData;

use super::cells::reduce_by_shifts;
use super::maps::Maps;
use super::{Multiplier, Pack, Tables, each, impl_lanes};
use crate::BinaryField;
use crate::backend::pod::{resized, view, zeroed};
use crate::backend::{ClmulVector, own_frame, route};
use crate::binary::element::Plan;
use crate::kernel::planes;
use crate::plan::poly::Poly;

/// `N` is 1, or 4 for the maps.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct InHalfWords<F, V, const N: usize>([V; N], PhantomData<F>);

impl_lanes!([F: BinaryField, V: ClmulVector, const N: usize] InHalfWords<F, V, N>);

/// Eight multiplies and their shuffles take as long as the shifts for this many terms.
const MOST_SHIFTS: usize = 24;

/// The low half of each word, and the high half, as words.
#[inline(always)]
fn halves<V: ClmulVector>(words: V) -> [V; 2] {
    [words.and(V::splat(u32::MAX.into())), words.shr(32)]
}

/// The low word of the product of each word of `a` with that of `b`, or else the high word.
#[inline(always)]
fn products<V: ClmulVector>(a: V, b: V, high: bool) -> V {
    a.clmul(false, b, false).pair(high, a.clmul(true, b, true), high)
}

impl<F: BinaryField, V: ClmulVector, const N: usize> InHalfWords<F, V, N> {
    /// x^64 over the modulus, whose product with a word has the quotient as its high word.
    const RECIPROCAL: u64 = Poly::monomial(64).quotient(F::Plan::MODULUS).word(0);
    const IS_SPARSE: bool =
        F::Plan::REDUCTION.fold.weight + F::Plan::REDUCTION.reciprocal.weight <= MOST_SHIFTS;

    /// From the products for the low halves of the words, and those for the high halves.
    #[inline(always)]
    fn reduced([even, odd]: [V; 2]) -> V {
        if const { Self::IS_SPARSE } {
            route!("half words by shifts");
            let ([low, high], above) = (halves(even), V::splat(u64::MAX << 32));
            return reduce_by_shifts::<F, V>([low.xor(odd.shl(32)), high.xor(odd.and(above))]);
        }
        route!("half words by products");
        let (reciprocal, modulus) = (Self::RECIPROCAL, const { F::Plan::MODULUS.word(0) });
        let [even, odd] = each(
            #[inline(always)]
            |i| {
                let (words, reciprocal) = ([even, odd][i], V::splat(reciprocal));
                words.xor(products(products(words, reciprocal, true), V::splat(modulus), false))
            },
        );
        even.xor(odd.shl(32))
    }
}

impl<F: BinaryField, V: ClmulVector, const N: usize> Pack<F> for InHalfWords<F, V, N> {
    type PackVector = V;
    type PackSum = [[V; 2]; N];
    type PackMask = Self;
    type ShortPack = InHalfWords<F, V, 1>;

    #[inline(always)]
    fn repeated(element: &F) -> Self {
        own_frame!({
            let low = V::splat(resized::<F, u32>(*element).into());
            Self([low.xor(low.shl(32)); N], PhantomData)
        })
    }

    #[inline(always)]
    fn add_product(sum: Self::PackSum, a: Self, b: Self) -> Self::PackSum {
        each(
            #[inline(always)]
            |i| {
                let (a, b) = (halves(a.0[i]), halves(b.0[i]));
                [
                    sum[i][0].xor(products(a[0], b[0], false)),
                    sum[i][1].xor(products(a[1], b[1], false)),
                ]
            },
        )
    }

    #[inline(always)]
    fn reduce(sum: Self::PackSum) -> Self {
        Self(
            each(
                #[inline(always)]
                |i| Self::reduced(sum[i]),
            ),
            PhantomData,
        )
    }

    #[inline(always)]
    fn squared(self) -> Self {
        if const { N == 1 } {
            return self.times(self);
        }
        route!("square of half words");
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
            |i| [sum[i][0].xor(halves(term.0[i])[0]), sum[i][1].xor(halves(term.0[i])[1])],
        )
    }

    #[inline(always)]
    fn times_scalar(self, factor: &Multiplier<F>) -> Self {
        if const { N == 1 } {
            return self.times(Self::repeated(&factor.scalar));
        }
        route!("half words by maps");
        Self(planes::map_in_place(self.0, view(&factor.tables)), PhantomData)
    }
}
