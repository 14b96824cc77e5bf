//! Reduction on words, for the fields and back ends that have no circuit for it.
//!
//! Barrett's method serves every modulus. For a sparse one its two constants are sparse too, and
//! the method comes down to the usual shifts.

use super::product::Multiplier;
use crate::backend::plain::{view, view_mut, zeroed};
use crate::backend::{Size, word};
use crate::plan::reduction::{Constant, Reduction};

/// Adds the words of `value * factor` from word `skip` on to `sum`, as far as it goes.
#[inline(always)]
fn add_multiple<Z: Size, M: Multiplier>(
    sum: &mut [u64],
    value: &[u64],
    factor: &Constant,
    skip: usize,
) {
    if !factor.is_sparse() {
        let mut product: Z::Double = zeroed();
        M::add_product(view_mut(&mut product), value, &factor.words[..factor.word_count]);
        return super::bits::add(sum, &view(&product)[skip..]);
    }
    super::circuit::unroll!(TERM in [0 1 2 3 4 5] {
        if TERM < factor.weight {
            let (words, bits) = (factor.terms[TERM] / 64, factor.terms[TERM] % 64);
            add_placed(sum, value, words, skip, |word| word << bits);
            if bits != 0 {
                add_placed(sum, value, words + 1, skip, |word| word >> (64 - bits));
            }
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
pub fn partly<Z: Size, M: Multiplier>(product: &Z::Double, plan: &Reduction) -> Z::Words {
    let (low, high) = view(product).split_at(Z::WORDS);
    let (mut quotient, mut rest): (Z::Words, Z::Words) = (zeroed(), zeroed());
    if plan.width < 64 {
        rest.as_mut()[0] = narrow(low[0], plan);
        return rest;
    }
    quotient.as_mut().copy_from_slice(high);
    rest.as_mut().copy_from_slice(low);
    add_multiple::<Z, M>(quotient.as_mut(), high, &plan.reciprocal, Z::WORDS);
    add_multiple::<Z, M>(rest.as_mut(), quotient.as_ref(), &plan.fold, 0);
    rest
}

#[inline(always)]
fn narrow(product: u64, plan: &Reduction) -> u64 {
    let high = product >> plan.width;
    let quotient = high ^ narrow_multiple(high, &plan.reciprocal) >> plan.width;
    (product ^ narrow_multiple(quotient, &plan.fold)) & !(u64::MAX << plan.width)
}

#[inline(always)]
fn narrow_multiple(value: u64, factor: &Constant) -> u64 {
    let value = word::unbounded(value);
    match factor.terms.get(..factor.weight) {
        Some(terms) => terms.iter().fold(0, |sum, term| sum ^ value << term),
        None => word::clmul_halves(value as u32, factor.words[0] as u32),
    }
}

/// Takes a partly reduced value the rest of the way, to below x^degree.
#[inline(always)]
pub fn fully<Z: Size, M: Multiplier>(
    mut value: Z::Words,
    degree: usize,
    plan: &Reduction,
) -> Z::Words {
    if plan.width > degree {
        let excess = [word::unbounded(value.as_ref()[Z::WORDS - 1] >> (degree % 64))];
        let mut quotient = excess;
        add_multiple::<Z, M>(&mut quotient, &excess, &plan.last_reciprocal, 1);
        add_multiple::<Z, M>(value.as_mut(), &quotient, &plan.tail, 0);
        super::bits::truncate(value.as_mut(), degree);
    }
    value
}
