//! Short products where there is no carry-less multiply: Karatsuba's method, down to halves of words.
//!
//! Each product of 32 bits is 16 integer multiplies, of factors with holes for the carries. One loop makes them
//! all, so that the compiler can vectorise it. 32-bit Arm has its multiplier add them up instead.

use crate::backend::pod::write;
use crate::backend::word::{ACCUMULATES, clmul_each, clmul_halves};
use crate::backend::{own_frame, route, unroll};
use crate::kernel::bits;
use crate::plan::const_for;

pub const MAX_LEN: usize = 5;

/// `Multiplier::write_short_product`.
#[inline(always)]
pub fn write_product(product: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len() == b.len() { write_balanced(product, a, b) } else { write_unbalanced(product, a, b) }
}

/// Cuts the longer factor into pieces as long as the shorter.
#[inline(never)]
fn write_unbalanced<'a>(mut product: &mut [u64], mut a: &'a [u64], mut b: &'a [u64]) {
    route!("unbalanced product of words");
    product.fill(0);
    while !a.is_empty() {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let ((piece, rest), mut part) = (long.split_at(short.len()), [0; 2 * MAX_LEN]);
        write_balanced(&mut part, short, piece);
        bits::add(product, &part[..2 * short.len()]);
        (product, a, b) = (&mut product[piece.len()..], rest, short);
    }
}

#[inline(always)]
fn write_balanced(product: &mut [u64], a: &[u64], b: &[u64]) {
    match a.len() {
        1 => write_short::<1, 1>(product, a, b),
        2 => write_short::<2, 3>(product, a, b),
        3 => write_short::<3, 6>(product, a, b),
        4 => write_short::<4, 9>(product, a, b),
        _ => write_short::<5, 14>(product, a, b),
    }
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
fn write_short<const WORDS: usize, const TERMS: usize>(product: &mut [u64], a: &[u64], b: &[u64]) {
    route!("product of words", WORDS => [1 2 3 4 5]);
    let (a, b) = (&a.as_chunks().0[0], &b.as_chunks().0[0]);
    // Up to two words the way through memory would stall a sum. Small CPUs want the shorter code.
    if const { WORDS <= 2 && usize::BITS >= 64 } {
        return own_frame!(write(product, short_product::<WORDS, TERMS>(a, b)));
    }
    write(product, called_product::<WORDS, TERMS>(a, b));
}

#[inline(never)]
fn called_product<const WORDS: usize, const TERMS: usize>(
    a: &[u64; WORDS],
    b: &[u64; WORDS],
) -> [[u64; WORDS]; 2] {
    short_product::<WORDS, TERMS>(a, b)
}

/// Where a loop is to multiply them, all the factors of 32 bits are listed first.
#[inline(always)]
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
