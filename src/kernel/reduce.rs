//! Reduction by loops, for the fields and back ends that have no circuit for it.
//!
//! Barrett's method serves every modulus. For a sparse one its two constants are sparse too, and
//! the method comes down to the usual shifts.

use super::bits;
use super::product::{product, write_product_of_elements};
use super::storage::Storage;
use super::unit::Unit;
use crate::backend::pod::{narrowed, retyped, view, view_mut, widened, zeroed};
use crate::backend::{ClmulVector, OnWords, PREFERS_WORDS, Runner, own_frame, route, unroll, word};
use crate::plan::reduction::{Factor, Reduction, SPARSE_TERMS};
use crate::plan::{NARROW_DEGREE, const_for};

/// Adds the words of `value * factor` from word `skip` on to `sum`, as far as it goes.
#[inline(always)]
pub fn add_multiple<S: Storage, R: Runner>(
    sum: &mut [u64],
    value: &[u64],
    factor: &Factor,
    skip: usize,
) {
    if const { PREFERS_WORDS } || !factor.is_sparse() {
        return own_frame!({
            let product = product::<S, R>(value, &factor.words[..factor.word_count]);
            bits::add(sum, &view(&product)[skip..]);
        });
    }
    for_each_term(
        factor,
        #[inline(always)]
        |term| {
            let (words, bits) = (term / 64, term % 64);
            own_frame!(add_placed(sum, value, words, skip, |word| word << bits));
            if bits != 0 {
                own_frame!(add_placed(sum, value, words + 1, skip, |word| word >> (64 - bits)));
            }
        },
    );
}

/// Unrolled, so that each exponent of a sparse factor becomes a constant.
#[inline(always)]
pub(super) fn for_each_term(factor: &Factor, mut work: impl FnMut(usize)) {
    const { assert!(SPARSE_TERMS == 6) };
    unroll!(TERM in [0 1 2 3 4 5] {
        if TERM < factor.weight {
            own_frame!(work(factor.terms[TERM]));
        }
    });
}

/// Adds `part(value[i])` to word `offset + i - skip` of `sum`, where there is one.
#[inline(always)]
fn add_placed(
    sum: &mut [u64],
    value: &[u64],
    offset: usize,
    skip: usize,
    part: impl Fn(u64) -> u64,
) {
    let targets = sum.iter_mut().skip(offset.saturating_sub(skip));
    for (target, &word) in targets.zip(value.iter().skip(skip.saturating_sub(offset))) {
        *target ^= part(word);
    }
}

/// Reduces a product to the width of an element.
#[inline(always)]
pub fn partly<S: Storage, R: Runner>(product: &S::Double, plan: &Reduction) -> S::Words {
    let [mut rest, high]: [S::Words; 2] = retyped(*product);
    if plan.width < 64 {
        route!("narrow reduction");
        return widened(narrow(narrowed(rest), plan));
    }
    let mut quotient = high;
    add_multiple::<S, R>(view_mut(&mut quotient), view(&high), &plan.reciprocal, S::WORDS);
    add_multiple::<S, R>(view_mut(&mut rest), view(&quotient), &plan.fold, 0);
    rest
}

/// The same on vectors, for a long field whose constants are both sparse. The quotient stays where
/// the high half is, and all loads are of whole units, so that none waits for a store.
#[inline(always)]
pub fn partly_by_shifts<S: Storage, V: ClmulVector>(
    product: &S::Double,
    plan: &Reduction,
) -> S::Limbs {
    let (mut quotient, mut rest): (S::Double, S::Limbs) = (zeroed(), zeroed());
    let (product, first) = (view(product), S::WORDS / V::WORDS);
    const_for!(i in first, (2 * S::WORDS).div_ceil(V::WORDS) => {
        let mut sum = own_frame!(plus_multiple::<V>(product, i, product, &plan.reciprocal, plan.width));
        if i == first {
            sum = own_frame!(sum.and(words_from(S::WORDS % V::WORDS)));
        }
        own_frame!(sum.put(view_mut(&mut quotient), i));
    });
    const_for!(i in 0, S::WORDS.div_ceil(V::WORDS) => {
        let sum = own_frame!(plus_multiple::<V>(product, i, view(&quotient), &plan.fold, plan.width));
        own_frame!(put_low::<S, V>(sum, &mut rest, i));
    });
    rest
}

/// The same for a modulus whose constants are both long and dense.
#[inline(always)]
pub fn partly_by_products<S: Storage, V: ClmulVector>(
    product: &S::Double,
    plan: &Reduction,
) -> S::Limbs {
    let (len, [mut quotient, mut rest]) = (S::WORDS.div_ceil(V::WORDS), zeroed::<[S::Limbs; 2]>());
    let [mut estimate, mut multiple]: [S::Double; 2] = zeroed();
    const_for!(i in 0, len => { own_frame!(above::<V>(view(product), i, S::WORDS).put(view_mut(&mut quotient), i)) });
    write_product_of_elements::<S, V>(&mut estimate, view(&quotient), &plan.reciprocal.words);
    const_for!(i in 0, len => {
        own_frame!(above::<V>(view(&estimate), i, S::WORDS).xor(V::at(view(&quotient), i)).put(view_mut(&mut quotient), i));
    });
    write_product_of_elements::<S, V>(&mut multiple, view(&quotient), &plan.fold.words);
    const_for!(i in 0, len => {
        let sum = own_frame!(V::at(view(product), i).xor(V::at(view(&multiple), i)));
        own_frame!(put_low::<S, V>(sum, &mut rest, i));
    });
    rest
}

/// Unit `index` of `sum + value * factor / x^width`.
#[inline(always)]
fn plus_multiple<V: ClmulVector>(
    sum: &[u64],
    index: usize,
    value: &[u64],
    factor: &Factor,
    width: usize,
) -> V {
    let mut sum = V::at(sum, index);
    for_each_term(
        factor,
        #[inline(always)]
        |term| {
            let (words, bits) = ((width - term) / 64, (width - term) as u32 % 64);
            sum = sum.xor(own_frame!(above::<V>(value, index, words)).shr(bits));
            if bits != 0 {
                sum = sum.xor(own_frame!(above::<V>(value, index, words + 1)).shl(64 - bits));
            }
        },
    );
    sum
}

/// Unit `index` of the words from `start` on.
#[inline(always)]
fn above<V: ClmulVector>(words: &[u64], index: usize, start: usize) -> V {
    let index = index + start / V::WORDS;
    V::at(words, index).words_down(V::at(words, index + 1), start % V::WORDS)
}

/// Writes what lies within the words of an element, and does so in whole lanes, as it will be read.
#[inline(always)]
fn put_low<S: Storage, V: ClmulVector>(mut unit: V, limbs: &mut S::Limbs, index: usize) {
    if S::WORDS % 2 == 1 && index == S::WORDS / V::WORDS {
        unit = unit.and_not(words_from(S::WORDS % V::WORDS));
    }
    unit.put(view_mut(limbs), index);
}

/// A mask of the words from `first` on.
#[inline(always)]
fn words_from<V: ClmulVector>(first: usize) -> V {
    V::splat(0).words_down(V::splat(u64::MAX), V::WORDS - first)
}

/// Whether to use `partly_in_rounds`. It is for a sparse modulus with a term near its top.
pub const fn reduces_in_rounds(plan: &Reduction) -> bool {
    plan.width > NARROW_DEGREE && plan.fold.is_sparse() && !plan.reciprocal.is_sparse()
}

/// The same by shifts alone. With F = x^width (1 + u), the reciprocal is the product
/// (1 + u)(1 + u^2)(1 + u^4)..., and each of those factors is as sparse as F.
#[inline(always)]
pub fn partly_in_rounds<S: Storage>(product: &S::Double, plan: &Reduction) -> S::Words {
    let [mut rest, mut quotient]: [S::Words; 2] = retyped(*product);
    const_for!(round in 0, (plan.width - 1).ilog2() + 1 => {
        let before = quotient;
        for_each_term(&plan.fold, #[inline(always)] |term| {
            const_for!(i in 0, S::WORDS => {
                let position = ((plan.width - term) << round) + 64 * i;
                quotient.as_mut()[i] ^= bits::window(before.as_ref(), position);
            });
        });
    });
    add_multiple::<S, OnWords>(rest.as_mut(), quotient.as_ref(), &plan.fold, 0);
    rest
}

#[inline(always)]
fn narrow(product: u64, plan: &Reduction) -> u64 {
    let high = product >> plan.width;
    let quotient = high ^ narrow_multiple(high, &plan.reciprocal) >> plan.width;
    (product ^ narrow_multiple(quotient, &plan.fold)) & !(u64::MAX << plan.width)
}

#[inline(always)]
fn narrow_multiple(value: u64, factor: &Factor) -> u64 {
    let value = word::unbounded(value);
    match factor.terms.get(..factor.weight) {
        Some(terms) => terms.iter().fold(0, |sum, term| sum ^ value << term),
        None => word::clmul_halves(value as u32, factor.words[0] as u32),
    }
}

/// Takes a partly reduced value the rest of the way, to below x^degree.
#[inline(always)]
pub fn fully<S: Storage, R: Runner>(
    mut value: S::Words,
    degree: usize,
    plan: &Reduction,
) -> S::Words {
    if plan.width > degree {
        route!("last step of reduction");
        let excess = [word::unbounded(value.as_ref()[S::WORDS - 1] >> (degree % 64))];
        let mut quotient = excess;
        add_multiple::<S, R>(&mut quotient, &excess, &plan.last_reciprocal, 1);
        add_multiple::<S, R>(value.as_mut(), &quotient, &plan.tail, 0);
        bits::truncate(value.as_mut(), degree);
    }
    value
}
