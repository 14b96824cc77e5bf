//! Degrees 65 to 128: an element in each lane, at the fewest carry-less multiplies.

use core::marker::PhantomData;

use super::limbs::zero_lanes;
use super::{Multiplier, Pack, STRIDE, Tables, each, impl_lanes};
use crate::BinaryField;
use crate::backend::pod::{narrowed, retyped, widened};
use crate::backend::{ClmulVector, Lane, MAX_LANES, own_frame, route};
use crate::binary::element::Plan;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct InOneLane<F, V>(pub(super) V, pub(super) PhantomData<F>);

impl_lanes!([F: BinaryField, V: ClmulVector] InOneLane<F, V>);

/// Karatsuba's three products: of the low words, of the sums of both, and of the high words.
pub(super) type Products<V> = [V; 3];

#[inline(always)]
pub(super) fn swapped<V: ClmulVector>(lanes: V) -> V {
    lanes.pair(true, lanes, false)
}

/// The low word, moved to the high one.
#[inline(always)]
pub(super) fn raised<V: ClmulVector>(lanes: V) -> V {
    V::splat(0).pair(false, lanes, false)
}

/// The high word times a constant.
#[inline(always)]
fn high_times<V: ClmulVector>(lanes: V, constant: u64) -> V {
    match constant {
        0 => V::splat(0),
        1 => lanes.pair(true, V::splat(0), false),
        _ => lanes.clmul(true, V::splat(constant), false),
    }
}

impl<F: BinaryField, V: ClmulVector> InOneLane<F, V> {
    /// The two words of x^128, reduced.
    pub(super) const FOLD: [u64; 2] = narrowed(F::FamilyPlan::REDUCTION.fold.words);
    /// The top word of Barrett's reciprocal.
    const RECIPROCAL: u64 = F::FamilyPlan::REDUCTION.reciprocal.words[1];

    /// Multiplies by x^64.
    #[inline(always)]
    pub(super) fn up(lanes: V) -> V {
        own_frame!({
            route!("one lane", if Self::RECIPROCAL <= 1);
            route!("one lane with high terms", if Self::RECIPROCAL > 1);
            let quotient = if Self::RECIPROCAL > 1 {
                lanes.xor(high_times(lanes, Self::RECIPROCAL))
            } else {
                lanes
            };
            raised(lanes.xor(high_times(quotient, Self::FOLD[1])))
                .xor(high_times(quotient, Self::FOLD[0]))
        })
    }
}

impl<F: BinaryField, V: ClmulVector> Pack<F> for InOneLane<F, V> {
    type PackVector = V;
    type PackSum = Products<V>;
    type PackMask = V;
    type ShortPack = Self;

    #[inline(always)]
    fn repeated(element: &F) -> Self {
        own_frame!(Self(V::splat_lane(retyped(*element)), PhantomData))
    }

    #[inline(always)]
    fn first(element: F) -> Self {
        own_frame!(Self(V::from_lanes(widened(element)), PhantomData))
    }

    #[inline(always)]
    fn total(self) -> F {
        own_frame!(retyped(self.0.sum_of_lanes()))
    }

    #[inline(always)]
    fn picked([a, b]: [Self; 2], source: impl Fn(usize) -> Option<usize>) -> Self {
        route!("moves of one lane");
        own_frame!(Self(V::pick_lanes([a.0, b.0], source), PhantomData))
    }

    #[inline(always)]
    fn zeros(self) -> V {
        own_frame!(zero_lanes::<F::FamilyPlan, V>(widened(self)))
    }

    #[inline(always)]
    fn add_product(
        [low, both, high]: Products<V>,
        Self(a, _): Self,
        Self(b, _): Self,
    ) -> Products<V> {
        own_frame!({
            let sums = a.pair(false, b, false).xor(a.pair(true, b, true));
            [
                low.xor(a.clmul(false, b, false)),
                both.xor(sums.clmul(false, sums, true)),
                high.xor(a.clmul(true, b, true)),
            ]
        })
    }

    /// With s = r x^64, each product is a_0 r + a_1 s. That is one multiply more in all, but far fewer
    /// shuffles, which at 512 bits compete with it.
    #[inline(always)]
    fn times_both(self, others: [Self; 2]) -> [Self; 2] {
        let (r, s) = (self.0, Self::up(self.0));
        each(
            #[inline(always)]
            |i| {
                if const { V::COUNT < MAX_LANES } {
                    return self.times(others[i]);
                }
                route!("two products in one lane");
                let a = others[i].0;
                let high = a.clmul(false, r, true).xor(a.clmul(true, s, true));
                Self(
                    a.clmul(false, r, false).xor(a.clmul(true, s, false)).xor(Self::up(high)),
                    PhantomData,
                )
            },
        )
    }

    #[inline(always)]
    fn squared(self) -> Self {
        route!("square in one lane");
        let (a, low) = (self.0, own_frame!(self.0.clmul(false, self.0, false)));
        own_frame!(Self(low.xor(Self::up(Self::up(a.clmul(true, a, true)))), PhantomData))
    }

    #[inline(always)]
    fn reduce([low, both, high]: Products<V>) -> Self {
        own_frame!(Self(
            low.xor(Self::up(both.xor(low).xor(high).xor(Self::up(high)))),
            PhantomData
        ))
    }

    /// All that `times_scalar` computes from r alone: s, and the sum of the terms r_i s_i.
    #[inline(always)]
    fn tables(scalar: F) -> Tables<F> {
        own_frame!({
            let r = Self::repeated(&scalar).0;
            let s = Self::up(r);
            let fixed = r.clmul(false, s, false).xor(Self::up(r.clmul(true, s, true)));
            retyped([s.to_lanes()[0], fixed.to_lanes()[0]])
        })
    }

    /// With s = r x^64, the product a r is a_0 r + a_1 s, which has only one word to fold. Each of its
    /// two columns is a_0 r_i + a_1 s_i = (a_0 + s_i)(a_1 + r_i) + a_0 a_1 + r_i s_i, after Winograd.
    #[inline(always)]
    fn times_scalar(self, factor: &Multiplier<F>) -> Self {
        own_frame!({
            route!("one lane by a scalar");
            let [s, fixed]: [Lane; 2] = retyped(factor.tables);
            let (a, r, s) = (self.0, Self::repeated(&factor.scalar).0, V::splat_lane(s));
            let (low, high) = (a.xor(s.pair(false, r, false)), a.xor(s.pair(true, r, true)));
            let shared = a.clmul(false, a, true);
            let folded = Self::up(high.clmul(false, high, true).xor(shared));
            let rest = low.clmul(false, low, true).xor(shared).xor(V::splat_lane(fixed));
            Self(rest.xor(folded), PhantomData)
        })
    }

    #[inline(always)]
    fn hash_strides<const REFLECTED: bool>(
        value: &mut F,
        powers: &[F; STRIDE],
        blocks: &mut &[u8],
    ) {
        Self::in_strides::<REFLECTED>(value, powers, blocks);
    }
}
