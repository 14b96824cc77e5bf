//! Reduction on words, for the fields and back ends that have no circuit for it.
//!
//! Barrett's method serves every modulus. For a sparse one its two constants are sparse too, and
//! the method comes down to the usual shifts.

use super::bits;
use super::product::write_product;
use super::storage::Storage;
use crate::backend::pod::{read, resized, view, view_mut, write, zeroed};
use crate::backend::{OnWords, PREFERS_WORDS, Runner, Vector, own_frame, unroll, word};
use crate::plan::reduction::{Factor, Reduction, SPARSE_TERMS};
use crate::plan::{NARROW_DEGREE, const_for};

/// Adds the words of `value * factor` from word `skip` on to `sum`, as far as it goes.
#[inline(always)]
fn add_multiple<S: Storage, R: Runner>(
    sum: &mut [u64],
    value: &[u64],
    factor: &Factor,
    skip: usize,
) {
    if const { PREFERS_WORDS } || !factor.is_sparse() {
        return own_frame!({
            let mut product: S::Double = zeroed();
            let product = view_mut(&mut product);
            write_product::<R>(product, value, &factor.words[..factor.word_count]);
            bits::add(sum, &product[skip..]);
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
    let [mut rest, high]: [S::Words; 2] = resized(*product);
    if plan.width < 64 {
        return resized(narrow(resized(rest), plan));
    }
    let mut quotient = high;
    add_multiple::<S, R>(view_mut(&mut quotient), view(&high), &plan.reciprocal, S::WORDS);
    add_multiple::<S, R>(view_mut(&mut rest), view(&quotient), &plan.fold, 0);
    rest
}

/// The same on vectors, for a long field whose constants are both sparse.
#[inline(always)]
pub fn partly_by_shifts<S: Storage, V: Vector>(product: &S::Double, plan: &Reduction) -> S::Limbs {
    let (words, len): (&[u64], usize) = (view(product), S::WORDS.div_ceil(V::WORDS));
    // The quotient has zeros on both sides, so that a vector may be read from anywhere near it.
    let (mut padded, mut rest): ([S::Words; 3], S::Double) = (zeroed(), zeroed());
    let (padded, high): (&mut [u64], _) = (view_mut(&mut padded), &words[S::WORDS..]);
    const_for!(i in 0, len => {
        let mut sum: V = own_frame!(bits::vector_window(high, 64 * V::WORDS * i));
        for_each_term(&plan.reciprocal, #[inline(always)] |term| {
            sum = sum.xor(bits::vector_window(high, 64 * V::WORDS * i + plan.width - term));
        });
        write(&mut padded[S::WORDS + V::WORDS * i..], sum);
    });
    const_for!(i in 0, len => {
        let mut sum: V = read(&words[V::WORDS * i..]);
        for_each_term(&plan.fold, #[inline(always)] |term| {
            sum = sum.xor(bits::vector_window(padded, 64 * V::WORDS * i + plan.width - term));
        });
        write(&mut view_mut::<_, u64>(&mut rest)[V::WORDS * i..], sum);
    });
    resized(resized::<_, S::Words>(rest))
}

/// Whether to use `partly_in_rounds`. It is for a sparse modulus with a term near its top.
pub const fn reduces_in_rounds(plan: &Reduction) -> bool {
    plan.width > NARROW_DEGREE && plan.fold.is_sparse() && !plan.reciprocal.is_sparse()
}

/// The same by shifts alone. With F = x^width (1 + u), the reciprocal is the product
/// (1 + u)(1 + u^2)(1 + u^4)..., and each of those factors is as sparse as F.
#[inline(always)]
pub fn partly_in_rounds<S: Storage>(product: &S::Double, plan: &Reduction) -> S::Words {
    let [mut rest, mut quotient]: [S::Words; 2] = resized(*product);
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
        let excess = [word::unbounded(value.as_ref()[S::WORDS - 1] >> (degree % 64))];
        let mut quotient = excess;
        add_multiple::<S, R>(&mut quotient, &excess, &plan.last_reciprocal, 1);
        add_multiple::<S, R>(value.as_mut(), &quotient, &plan.tail, 0);
        bits::truncate(value.as_mut(), degree);
    }
    value
}
