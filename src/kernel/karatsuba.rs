//! Products where there is no carry-less multiply: Karatsuba's method, down to halves of words.

use super::bits;
use crate::backend::word::{ACCUMULATES, clmul_each, clmul_halves};
use crate::backend::{own_frame, unroll};
use crate::plan::{MAX_WORDS, const_for};

/// Adds `a * b` to `sum`, which has room for it. Neither factor is longer than `MAX_WORDS`.
#[inline(always)]
pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len() == b.len() { own_frame!(add_balanced(sum, a, b)) } else { add_unbalanced(sum, a, b) }
}

/// Cuts the longer factor into pieces as long as the shorter.
#[inline(never)]
fn add_unbalanced<'a>(mut sum: &mut [u64], mut a: &'a [u64], mut b: &'a [u64]) {
    while !a.is_empty() && !b.is_empty() {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let (piece, rest) = long.split_at(short.len());
        add_balanced(sum, short, piece);
        (sum, a, b) = (&mut sum[piece.len()..], short, rest);
    }
}

#[inline(always)]
fn add_balanced(sum: &mut [u64], a: &[u64], b: &[u64]) {
    match a.len() {
        0 => {}
        1 => add_short::<1, 1>(sum, a, b),
        2 => add_short::<2, 3>(sum, a, b),
        3 => add_short::<3, 6>(sum, a, b),
        4 => add_short::<4, 9>(sum, a, b),
        5 => add_short::<5, 14>(sum, a, b),
        _ => add_long(sum, a, b),
    }
}

#[inline(never)]
fn add_long(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let half = a.len().div_ceil(2);
    let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
    let mut buffer = [0; MAX_WORDS];
    for (offset, a, b) in [(0, a_low, b_low), (2 * half, a_high, b_high)] {
        let product = &mut buffer[..2 * a.len()];
        add_balanced(product, a, b);
        bits::add(&mut sum[offset..], product);
        bits::add(&mut sum[half..], product);
        buffer = [0; MAX_WORDS];
    }
    let (a_sum, b_sum) = buffer[..2 * half].split_at_mut(half);
    const_for!(i in 0, a.len() => {
        let position = if i < half { i } else { i - half };
        a_sum[position] ^= a[i];
        b_sum[position] ^= b[i];
    });
    add_balanced(&mut sum[half..], a_sum, b_sum);
}

/// One product of two words. Each field is a set of positions, one bit for each.
#[derive(Clone, Copy)]
struct Term {
    /// The words of a factor that are summed to make it.
    inputs: u32,
    /// Where it is added to the result.
    outputs: u32,
}

impl Term {
    /// The two halves of the word that this term takes from a factor, and their sum.
    #[inline(always)]
    fn factors(self, words: &[u64]) -> [u32; 3] {
        let mut sum = 0;
        const_for!(i in 0, words.len() => {
            if self.inputs >> i & 1 == 1 {
                sum ^= words[i];
            }
        });
        let (low, high) = (sum as u32, (sum >> 32) as u32);
        [low, high, low ^ high]
    }

    /// Takes the products of the three `factors`.
    #[inline(always)]
    fn add(self, sum: &mut [u64], [low, high, both]: [u64; 3]) {
        let middle = both ^ low ^ high;
        const_for!(i in 0, sum.len() - 1 => {
            if self.outputs >> i & 1 == 1 {
                sum[i] ^= low ^ middle << 32;
                sum[i + 1] ^= high ^ middle >> 32;
            }
        });
    }
}

/// The terms for factors of so many words. Those that are not needed have no inputs.
const fn terms<const TERMS: usize>(words: usize) -> [Term; TERMS] {
    let mut all = [Term { inputs: 0, outputs: 0 }; TERMS];
    if words == 1 {
        all[0] = Term { inputs: 1, outputs: 1 };
        return all;
    }
    let half = words.div_ceil(2);
    let (lower, upper) = (terms::<TERMS>(half), terms::<TERMS>(words - half));
    const_for!(i in 0, TERMS => {
        let (low, high) = (lower[i], upper[i]);
        insert(&mut all, low.inputs, low.outputs ^ low.outputs << half);
        insert(&mut all, high.inputs << half, (high.outputs ^ high.outputs << half) << half);
        insert(&mut all, (low.inputs | low.inputs << half) % (1 << words), low.outputs << half);
    });
    all
}

/// Terms with the same inputs become one, which saves a product where the length is odd.
const fn insert(terms: &mut [Term], inputs: u32, outputs: u32) {
    if inputs != 0 {
        let mut i = 0;
        while terms[i].inputs != inputs && terms[i].inputs != 0 {
            i += 1;
        }
        terms[i] = Term { inputs, outputs: terms[i].outputs ^ outputs };
    }
}

#[inline(always)]
fn add_short<const WORDS: usize, const TERMS: usize>(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (a, b) = (&a.as_chunks().0[0], &b.as_chunks().0[0]);
    bits::add(sum, short_product::<WORDS, TERMS>(a, b).as_flattened());
}

/// Where a loop is to multiply them, all the factors of 32 bits are listed first.
#[inline(never)]
fn short_product<const WORDS: usize, const TERMS: usize>(
    a: &[u64; WORDS],
    b: &[u64; WORDS],
) -> [[u64; WORDS]; 2] {
    let terms = const { &terms::<TERMS>(WORDS) };
    let (mut products, mut result) = ([[0; 3]; TERMS], [[0; WORDS]; 2]);
    if !ACCUMULATES {
        let [mut left, mut right] = [[[0; 3]; TERMS]; 2];
        for_each_term(
            terms,
            #[inline(always)]
            |i, term| {
                (left[i], right[i]) = (term.factors(a), term.factors(b));
            },
        );
        clmul_each(products.as_flattened_mut(), left.as_flattened(), right.as_flattened());
    }
    for_each_term(
        terms,
        #[inline(always)]
        |i, term| {
            if ACCUMULATES {
                let (left, right) = (term.factors(a), term.factors(b));
                const_for!(j in 0, 3 => { products[i][j] = clmul_halves(left[j], right[j]) });
            }
            term.add(result.as_flattened_mut(), products[i]);
        },
    );
    result
}

/// Unrolled, so that each term becomes a constant.
#[inline(always)]
fn for_each_term(terms: &[Term], mut work: impl FnMut(usize, Term)) {
    assert!(terms.len() <= 14);
    unroll!(I in [0 1 2 3 4 5 6 7 8 9 10 11 12 13] {
        if let Some(&term) = terms.get(I) {
            own_frame!(work(I, term));
        }
    });
}

#[cfg(test)]
mod tests {
    use rand_core::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn factors_of_any_two_lengths_give_the_sum_of_shifts() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let [a, b]: [[u64; MAX_WORDS]; 2] =
            core::array::from_fn(|_| core::array::from_fn(|_| rng.next_u64()));
        for b_len in 0..=MAX_WORDS {
            let mut expected = [7; 2 * MAX_WORDS];
            for a_len in 0..=MAX_WORDS {
                let mut sum = [7; 2 * MAX_WORDS];
                add_product(&mut sum[..a_len + b_len], &a[..a_len], &b[..b_len]);
                assert_eq!(sum, expected, "{a_len} by {b_len} words");
                for bit in bits::ones_vartime(a.get(a_len..=a_len).unwrap_or(&[])) {
                    bits::add_shifted(&mut expected, &b[..b_len], 64 * a_len + bit);
                }
            }
        }
    }
}
