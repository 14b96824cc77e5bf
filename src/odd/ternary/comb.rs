//! The product of two polynomials over GF(3), by a comb with no table.
//!
//! With vectors of W words, a round takes W neighbouring digits from each word of `a`, one for each
//! word of the vector. Word l of a vector holds `b` shifted up by l, so the W sums need only be
//! added up at the end.

use super::ring::WORDS;
use super::trits::Trits;
use crate::backend::plain::{read, view, zeroed};
use crate::backend::{Bits, in_memory};

/// `product` is twice as long as `a` and `b`, which have `degree` digits.
#[inline(always)]
pub fn multiply<B: Bits>(product: &mut [Trits], a: &[Trits], b: &[Trits], degree: usize) {
    let (a_words, b_words) = (a.len(), (degree + B::WORDS - 1).div_ceil(64));
    let [mut factors, mut terms]: [[Trits<B>; WORDS]; 2] = zeroed();
    for (factor, word) in factors.iter_mut().zip(a) {
        *factor = in_words(|l| word.funnel(Trits::ZERO, l));
    }
    for (j, term) in terms.iter_mut().enumerate().take(b_words) {
        let [below, word] =
            [j.wrapping_sub(1), j].map(|j| b.get(j).copied().unwrap_or(Trits::ZERO));
        *term = in_words(|l| if l == 0 { word } else { below.funnel(word, 64 - l) });
    }
    let mut sums: [Trits<B>; 2 * WORDS] = zeroed();
    let (sums, step) = (&mut sums[..2 * a_words], B::WORDS as u32);
    for round in (0..degree.min(64).div_ceil(B::WORDS) as u32).rev() {
        let mut below: Trits<B> = zeroed();
        for sum in sums.iter_mut() {
            let plus = sum.plus.shl(step).xor(below.plus.shr(64 - step));
            let minus = sum.minus.shl(step).xor(below.minus.shr(64 - step));
            (below, *sum) = (*sum, Trits { plus, minus });
        }
        for (i, factor) in factors[..a_words].iter().enumerate() {
            let digits = Trits {
                plus: factor.plus.shr(round * step).word_masks(),
                minus: factor.minus.shr(round * step).word_masks(),
            };
            for (sum, term) in sums[i..].iter_mut().zip(&terms[..b_words]) {
                *sum = sum.vector_sum(term.vector_product(digits));
            }
        }
    }
    for (word, sum) in product.iter_mut().zip(sums) {
        // Read as they lie, or the compiler vectorises this loop with slow gathers.
        let (plus, minus) = in_memory(view(sum)).split_at(B::WORDS);
        let parts = plus.iter().zip(minus);
        *word = parts.fold(Trits::ZERO, |total, (&plus, &minus)| total.sum(Trits { plus, minus }));
    }
}

#[inline(always)]
fn in_words<B: Bits>(word: impl Fn(usize) -> Trits) -> Trits<B> {
    let [mut plus, mut minus] = [[0; 8]; 2];
    for (l, (plus, minus)) in plus.iter_mut().zip(&mut minus).enumerate().take(B::WORDS) {
        Trits { plus: *plus, minus: *minus } = word(l);
    }
    Trits { plus: read::<u64, B>(&plus), minus: read::<u64, B>(&minus) }
}
