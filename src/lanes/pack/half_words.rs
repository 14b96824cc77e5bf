//! Degrees 17 to 32: two elements in each word.

use super::cells::reduce_by_shifts;
use super::each;
use super::narrow::Width;
use crate::BinaryField;
use crate::backend::pod::retyped;
use crate::backend::{ClmulVector, route};
use crate::binary::element::Plan;
use crate::plan::poly::BitPoly;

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

/// A sum has the products for the low halves of the words, and those for the high halves.
#[derive(Clone, Copy)]
pub struct HalfWords;

impl<F: BinaryField, V: ClmulVector> Width<F, V> for HalfWords {
    #[inline(always)]
    fn repeated(element: &F) -> V {
        let low = V::splat(retyped::<F, u32>(*element).into());
        low.xor(low.shl(32))
    }

    #[inline(always)]
    fn add_product([even, odd]: [V; 2], a: V, b: V) -> [V; 2] {
        let (a, b) = (halves(a), halves(b));
        [even.xor(products(a[0], b[0], false)), odd.xor(products(a[1], b[1], false))]
    }

    #[inline(always)]
    fn add_elements([even, odd]: [V; 2], elements: V) -> [V; 2] {
        let [low, high] = halves(elements);
        [even.xor(low), odd.xor(high)]
    }

    #[inline(always)]
    fn reduce([even, odd]: [V; 2]) -> V {
        if const {
            F::FamilyPlan::REDUCTION.fold.weight + F::FamilyPlan::REDUCTION.reciprocal.weight
                <= MOST_SHIFTS
        } {
            route!("half words by shifts");
            let ([low, high], above) = (halves(even), V::splat(u64::MAX << 32));
            return reduce_by_shifts::<F, V>([low.xor(odd.shl(32)), high.xor(odd.and(above))]);
        }
        route!("half words by products");
        // x^64 over the modulus, whose product with a word has the quotient as its high word.
        let reciprocal = const { BitPoly::monomial(64).quotient(F::FamilyPlan::MODULUS).word(0) };
        let modulus = const { F::FamilyPlan::MODULUS.word(0) };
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
