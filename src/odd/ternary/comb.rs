//! The product of two polynomials over GF(3), by a comb with no table.
//!
//! With vectors of W words, a round takes W neighbouring digits from each word of `a`, one for each
//! word of the vector. Word l of a vector holds `b` shifted up by l, so the W sums need only be
//! added up at the end.

use super::ring::WORDS;
use super::trits::Trits;
use crate::backend::pod::{read, view, zeroed};
use crate::backend::{Vector, in_memory, own_frame};

/// `product` is twice as long as `a` and `b`, which have `degree` digits.
#[inline(always)]
pub fn multiply<V: Vector>(product: &mut [Trits], a: &[Trits], b: &[Trits], degree: usize) {
    let (a_words, b_words) = (a.len(), (degree + V::WORDS - 1).div_ceil(64));
    let mut factors: [Trits<V>; WORDS] = zeroed();
    let mut terms: [Trits<V>; WORDS] = zeroed();
    for (factor, word) in factors.iter_mut().zip(a) {
        own_frame!(*factor = in_words(|l| word.funnel(Trits::ZERO, l)));
    }
    for (j, term) in terms.iter_mut().enumerate().take(b_words) {
        let [below, word] =
            [j.wrapping_sub(1), j].map(|j| b.get(j).copied().unwrap_or(Trits::ZERO));
        own_frame!(*term = in_words(|l| if l == 0 { word } else { below.funnel(word, 64 - l) }));
    }
    let mut sums: [Trits<V>; 2 * WORDS] = zeroed();
    let (sums, step) = (&mut sums[..2 * a_words], V::WORDS as u32);
    for round in (0..degree.min(64).div_ceil(V::WORDS) as u32).rev() {
        let mut below: Trits<V> = zeroed();
        for sum in sums.iter_mut() {
            own_frame!({
                let plus = sum.plus.shl(step).xor(below.plus.shr(64 - step));
                let minus = sum.minus.shl(step).xor(below.minus.shr(64 - step));
                (below, *sum) = (*sum, Trits { plus, minus });
            });
        }
        for (i, factor) in factors[..a_words].iter().enumerate() {
            let digits = own_frame!(Trits {
                plus: factor.plus.shr(round * step).word_masks(),
                minus: factor.minus.shr(round * step).word_masks(),
            });
            for (sum, term) in sums[i..].iter_mut().zip(&terms[..b_words]) {
                own_frame!(*sum = sum.vector_sum(term.vector_product(digits)));
            }
        }
    }
    for (word, sum) in product.iter_mut().zip(sums) {
        // Read as they lie, or the compiler vectorises this loop with slow gathers.
        let (plus, minus) = in_memory::<u64>(view(sum)).split_at(V::WORDS);
        let parts = plus.iter().zip(minus);
        *word = parts.fold(Trits::ZERO, |total, (&plus, &minus)| total.sum(Trits { plus, minus }));
    }
}

#[inline(always)]
fn in_words<V: Vector>(word: impl Fn(usize) -> Trits) -> Trits<V> {
    let [mut plus, mut minus] = [[0; 8]; 2];
    for (l, (plus, minus)) in plus.iter_mut().zip(&mut minus).enumerate().take(V::WORDS) {
        Trits { plus: *plus, minus: *minus } = word(l);
    }
    Trits { plus: read::<u64, V>(&plus), minus: read::<u64, V>(&minus) }
}
