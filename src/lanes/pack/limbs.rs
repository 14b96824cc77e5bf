//! Any other field that has circuits: an element in each lane, with a vector for each of its limbs.

use core::marker::PhantomData;

use super::{Pack, add_vectors, each, impl_lanes, with_vectors};
use crate::BinaryField;
use crate::backend::pod::{narrowed, read, retyped, view, view_mut, widened, write, zeroed};
use crate::backend::{ClmulVector, Lane, MAX_LANES, Pod, own_frame, route, unroll};
use crate::binary::element::Plan;
use crate::binary::element::circuits::Packed;
use crate::binary::element::operation::{Mul, Operation, Product, QuadraticMul, Reduce, Square};
use crate::kernel::circuit::{self, HasCircuit, Operand};
use crate::kernel::storage::Storage;
use crate::plan::SMALL_WORDS;

// The unrolled loops below count to these.
const _: () = assert!(MAX_LANES == 4 && SMALL_WORDS == 9);

pub const fn has_circuits<F: BinaryField>() -> bool {
    Packed::<Mul<F::FamilyPlan>>::CIRCUIT.exists()
        && Packed::<Product<F::FamilyPlan>>::CIRCUIT.exists()
        && Packed::<Reduce<F::FamilyPlan>>::CIRCUIT.exists()
        && (F::IS_ELEMENT || F::FamilyPlan::PLANNER.has_quadratic_circuits())
}

type Part<P, V> = <<P as Plan>::Storage as Storage>::PerLimb<V>;
type Double<P, V> = <<P as Plan>::Storage as Storage>::PerWord<V>;

/// `PARTS` is 1, or 2 for the coefficients of a pair.
#[repr(transparent)]
pub struct InLimbs<F: BinaryField, V: ClmulVector, const PARTS: usize>(
    [Part<F::FamilyPlan, V>; PARTS],
    PhantomData<F>,
);

impl<F: BinaryField, V: ClmulVector, const PARTS: usize> Clone for InLimbs<F, V, PARTS> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: BinaryField, V: ClmulVector, const PARTS: usize> Copy for InLimbs<F, V, PARTS> {}

impl_lanes!([F: BinaryField, V: ClmulVector, const PARTS: usize] InLimbs<F, V, PARTS>);

#[inline(always)]
fn run<O: Operation, V: ClmulVector, T: Pod>(a: impl Pod, b: impl Pod) -> T {
    own_frame!(narrowed(circuit::run::<Packed<O>, V>(&widened(a), &widened(b))))
}

/// The mask of the lanes whose element is a multiple of the modulus. Barrett's step reduces them fully.
#[inline(always)]
pub(super) fn zero_lanes<P: Plan, V: ClmulVector>(mut limbs: Operand<V>) -> V {
    let (zero, is_high) = (V::splat(0), P::WORDS % 2 == 0);
    route!("zeros in lanes", if P::DEGREE % 64 == 0);
    route!("zeros in lanes with spare bits", if P::DEGREE % 64 != 0);
    if const { P::DEGREE % 64 != 0 } {
        let top = limbs[(P::WORDS - 1) / 2 % SMALL_WORDS].shr(P::DEGREE as u32 % 64);
        let quotient = match const { P::REDUCTION.last_reciprocal.words[0] } {
            0 => top.pair(is_high, top, is_high),
            word => top.pair(is_high, top, is_high).xor(top.clmul(is_high, V::splat(word), false)),
        };
        unroll!(I in [0 1 2 3 4 5 6 7 8] {
            if const { P::MODULUS.word(I) != 0 } {
                let term = quotient.clmul(true, V::splat(const { P::MODULUS.word(I) }), false);
                if I.is_multiple_of(2) {
                    limbs[I / 2] = limbs[I / 2].xor(term);
                } else {
                    limbs[I / 2] = limbs[I / 2].xor(zero.pair(false, term, false));
                    limbs[I / 2 + 1] = limbs[I / 2 + 1].xor(term.pair(true, zero, false));
                }
            }
        });
    }
    let mut any = zero;
    unroll!(I in [0 1 2 3 4] {
        if 2 * I < P::WORDS {
            any = any.xor(limbs[I].and_not(any));
        }
    });
    any.xor(any.pair(true, any, false).and_not(any)).zero_cells(size_of::<u64>())
}

impl<F: BinaryField, V: ClmulVector, const PARTS: usize> InLimbs<F, V, PARTS> {
    const LIMBS: usize = size_of::<F>() / size_of::<Lane>();

    #[inline(always)]
    fn from_limbs(limb: impl Fn(usize) -> V) -> Self {
        let mut vectors: Operand<V> = zeroed();
        unroll!(I in [0 1 2 3 4] {
            if I < Self::LIMBS {
                vectors[I] = own_frame!(limb(I));
            }
        });
        narrowed(vectors)
    }

    #[inline(always)]
    fn gather([a, b, c, d]: [&[u8]; MAX_LANES]) -> Self {
        Self::from_limbs(
            #[inline(always)]
            |i| {
                let start = i * size_of::<Lane>();
                V::from_lanes([
                    read(&a[start..]),
                    read(&b[start..]),
                    read(&c[start..]),
                    read(&d[start..]),
                ])
            },
        )
    }

    #[inline(always)]
    fn write_lanes(self, element: &mut F, lane_of: impl Fn(V) -> Lane) {
        unroll!(I in [0 1 2 3 4] {
            if I < Self::LIMBS {
                view_mut::<F, Lane>(element)[I] = own_frame!(lane_of(view(&self)[I]));
            }
        });
    }

    #[inline(always)]
    fn product(a: Part<F::FamilyPlan, V>, b: Part<F::FamilyPlan, V>) -> Double<F::FamilyPlan, V> {
        run::<Product<F::FamilyPlan>, V, _>(a, b)
    }

    /// The sum of a pair's coefficients.
    #[inline(always)]
    fn both(self) -> Part<F::FamilyPlan, V> {
        add_vectors::<V, _>(self.0[0], self.0[PARTS - 1])
    }
}

impl<F: BinaryField, V: ClmulVector, const PARTS: usize> Pack<F> for InLimbs<F, V, PARTS> {
    const TAKES_TAILS: bool = false;
    type PackVector = V;
    type PackSum = [Double<F::FamilyPlan, V>; PARTS];
    type PackMask = V;
    type ShortPack = Self;

    #[inline(always)]
    fn read(bytes: &[u8]) -> Self {
        own_frame!({
            if const { Self::LIMBS == 1 } {
                route!("contiguous lanes");
                return read(bytes);
            }
            if const { Self::LIMBS == 2 } {
                route!("unzipped lanes");
                return retyped(V::unzip_lanes(read(bytes)));
            }
            route!("gathered lanes");
            let element = |index: usize| &bytes[index % V::COUNT * size_of::<F>()..];
            Self::gather([element(0), element(1), element(2), element(3)])
        })
    }

    #[inline(always)]
    fn write(self, elements: &mut [F]) {
        own_frame!({
            if const { Self::LIMBS == 1 } {
                return write(elements, self);
            }
            if const { Self::LIMBS == 2 } {
                return write(elements, V::zip_lanes(retyped(self)));
            }
            unroll!(ELEMENT in [0 1 2 3] {
                if ELEMENT < V::COUNT {
                    self.write_lanes(&mut elements[ELEMENT], #[inline(always)] |limbs| limbs.to_lanes()[ELEMENT]);
                }
            });
        })
    }

    #[inline(always)]
    fn first(element: F) -> Self {
        let zero = F::ZERO;
        let zero = view(&zero);
        own_frame!(Self::gather([view(&element), zero, zero, zero]))
    }

    #[inline(always)]
    fn repeated(element: &F) -> Self {
        own_frame!(Self::gather([view(element); MAX_LANES]))
    }

    #[inline(always)]
    fn total(self) -> F {
        let mut sum = F::ZERO;
        self.write_lanes(
            &mut sum,
            #[inline(always)]
            |limbs| limbs.sum_of_lanes(),
        );
        sum
    }

    #[inline(always)]
    fn picked([a, b]: [Self; 2], source: impl Fn(usize) -> Option<usize>) -> Self {
        route!("moves of limbs");
        with_vectors(
            a,
            b,
            #[inline(always)]
            |a, b| V::pick_lanes([a, b], &source),
        )
    }

    #[inline(always)]
    fn zeros(self) -> V {
        let masks: [V; PARTS] = each(
            #[inline(always)]
            |i| zero_lanes::<F::FamilyPlan, V>(widened(self.0[i])),
        );
        own_frame!(masks[0].and(masks[PARTS - 1]))
    }

    /// A pair's coefficients are a₀b₀ + a₁b₁ and a₀b₀ + (a₀ + a₁)(b₀ + b₁).
    #[inline(always)]
    fn add_product(sum: Self::PackSum, a: Self, b: Self) -> Self::PackSum {
        let sum = add_vectors::<V, _>(sum, Self::product(a.0[0], b.0[0]));
        if const { PARTS == 1 } {
            return sum;
        }
        route!("sums of pairs in lanes");
        let others =
            [Self::product(a.0[PARTS - 1], b.0[PARTS - 1]), Self::product(a.both(), b.both())];
        add_vectors::<V, _>(sum, others)
    }

    #[inline(always)]
    fn reduce(sum: Self::PackSum) -> Self {
        Self(
            each(
                #[inline(always)]
                |i| run::<Reduce<F::FamilyPlan>, V, _>(sum[i], sum[i]),
            ),
            PhantomData,
        )
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        if const { PARTS == 1 } {
            run::<Mul<F::FamilyPlan>, V, _>(self, other)
        } else if const { Packed::<QuadraticMul<F::FamilyPlan>>::CIRCUIT.exists() } {
            route!("pairs in lanes");
            run::<QuadraticMul<F::FamilyPlan>, V, _>(self, other)
        } else {
            Self::reduce(Self::add_product(zeroed(), self, other))
        }
    }

    /// That of a pair is (a₀ + a₁)² + a₁²Y.
    #[inline(always)]
    fn squared(mut self) -> Self {
        route!("square in lanes");
        if const { !Packed::<Square<F::FamilyPlan>>::CIRCUIT.exists() } {
            return self.times(self);
        }
        if const { PARTS == 2 } {
            self.0[0] = self.both();
        }
        Self(
            each(
                #[inline(always)]
                |i| run::<Square<F::FamilyPlan>, V, _>(self.0[i], self.0[i]),
            ),
            PhantomData,
        )
    }
}
