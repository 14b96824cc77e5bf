//! Folds the high words of a sum into the low ones.

use super::super::poly::BitPoly;
use super::super::reduction::{SPARSE_TERMS, next_word, reciprocal_word};
use super::super::{NARROW_DEGREE, const_for};
use super::builder::Builder;
use super::sum::Sum;
use super::{DENSE_WORDS, Folder, Node, Planner, Recipe, Word};

impl Planner {
    /// Whether a folder finishes in few enough steps for this modulus.
    #[inline]
    pub(super) const fn can_fold(&self, folder: Folder) -> bool {
        let fold = self.working.tail();
        let gap = self.working.degree() - fold.degree();
        let converges = gap >= 32 && gap * 4 >= self.working.degree();
        match folder {
            Folder::Powers => self.words <= DENSE_WORDS,
            _ if self.modulus.degree() <= NARROW_DEGREE => false,
            Folder::Multiplies => converges && fold.bit_len() <= 192,
            Folder::EvenShifts | Folder::OddShifts => converges && fold.weight() <= SPARSE_TERMS,
            Folder::Mixed => {
                self.words > 4
                    && self.can_fold(Folder::Multiplies)
                    && self.can_fold(Folder::EvenShifts)
            }
        }
    }

    #[inline]
    pub(super) const fn reduce(&self, builder: &mut Builder, sum: &mut Sum, recipe: Recipe) {
        if self.modulus.degree() <= NARROW_DEGREE {
            return self.reduce_narrow(builder, sum);
        }
        let parity = match recipe.folder {
            Folder::Powers => return self.reduce_by_powers(builder, sum),
            Folder::Multiplies => None,
            Folder::EvenShifts | Folder::Mixed => Some(0),
            Folder::OddShifts => Some(1),
        };
        let (words, fold) = (self.words, self.working.tail());
        let mut top = 2 * words - 1;
        loop {
            top = sum.top_word(builder, top);
            if top < words || builder.overflowed {
                return;
            }
            let is_past_shifts = matches!(recipe.folder, Folder::Mixed) && top < 2 * words - 2;
            let parity = if is_past_shifts { None } else { parity };
            if top < words + recipe.hurried {
                let pieces = sum.take_pieces(builder, top);
                const_for!(i in 0, pieces.len => {
                    match parity {
                        None => sum.add_multiple(builder, top - words, pieces.items[i], &fold),
                        Some(_) => shift_word(builder, sum, top - words, pieces.items[i], &fold),
                    }
                });
            } else if let Some(parity) = parity {
                let offset = top - (top + parity) % 2;
                if offset < words + recipe.hurried {
                    let word = sum.take_word(builder, top);
                    shift_word(builder, sum, top - words, word, &fold);
                } else {
                    let vector = sum.take_vector(builder, offset);
                    shift_vector(builder, sum, offset - words, vector, &fold);
                }
            } else {
                let word = sum.take_word(builder, top);
                sum.add_multiple(builder, top - words, word, &fold);
            }
        }
    }

    /// Barrett's method within one word: the quotient is the high word of p * (x^64 / f).
    #[inline]
    const fn reduce_narrow(&self, builder: &mut Builder, sum: &mut Sum) {
        let product = sum.take_vector(builder, 0);
        let reciprocal = builder.constant(BitPoly::monomial(64).quotient(&self.modulus).word(0));
        let quotient = builder.clmul(Word::low(product), reciprocal);
        sum.add_vector(builder, 0, product);
        sum.add_multiple(builder, 0, Word::high(quotient), &self.modulus);
    }

    #[inline]
    const fn reduce_by_powers(&self, builder: &mut Builder, sum: &mut Sum) {
        let (words, fold) = (self.words, self.working.tail());
        let top = sum.top_word(builder, 2 * words - 1);
        let mut powers = [fold; DENSE_WORDS];
        const_for!(i in 1, (top + 1).saturating_sub(words) => {
            powers[i] = next_word(&powers[i - 1], &self.working);
        });
        const_for!(down in 0, top.saturating_sub(words) => {
            let word = sum.take_word(builder, top - down);
            sum.add_multiple(builder, 0, word, &powers[top - down - words]);
        });
        let word = sum.take_word(builder, words);
        let reciprocal = builder.constant(reciprocal_word(&self.working));
        let correction = builder.clmul(word, reciprocal);
        let moved = if word.high { word.node } else { builder.pair(word, word) };
        let quotient = Word::high(builder.xor(moved, correction));
        // What the quotient's multiple puts into this word cancels what was taken from it.
        sum.add_multiple(builder, 0, quotient, &fold);
        sum.take_pieces(builder, words);
    }
}

/// Adds `vector * factor` at a word offset, a term of the factor at a time.
#[inline]
const fn shift_vector(
    b: &mut Builder,
    sum: &mut Sum,
    offset: usize,
    vector: Node,
    factor: &BitPoly,
) {
    let terms = factor.exponents::<SPARSE_TERMS>();
    const_for!(i in 0, factor.weight() => {
        let parts = b.shifted(vector, terms[i] % 64);
        sum.add_vector(b, offset + terms[i] / 64, parts[0]);
        sum.add_vector(b, offset + terms[i] / 64 + 1, parts[1]);
    });
}

/// The same for one word, which is first put into the half where each part belongs.
#[inline]
const fn shift_word(b: &mut Builder, sum: &mut Sum, offset: usize, word: Word, factor: &BitPoly) {
    let placed = [b.pair(word, Word::ZERO), b.pair(Word::ZERO, word)];
    let terms = factor.exponents::<SPARSE_TERMS>();
    const_for!(i in 0, factor.weight() => {
        const_for!(part in 0, 2 => {
            let target = offset + terms[i] / 64 + part;
            let parts = b.shifted(placed[target % 2], terms[i] % 64);
            sum.add_vector(b, target & !1, parts[part]);
        });
    });
}
