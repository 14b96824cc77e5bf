//! The product of two operands, as terms of a sum.
//!
//! Karatsuba's method goes down to single words, with a word of each operand in one vector, so that one XOR adds
//! up both.

use super::super::{SMALL_WORDS, const_for};
use super::builder::Builder;
use super::sum::Sum;
use super::{Node, Recipe, Word};

/// A word of each operand, or the same sum of words of each.
#[derive(Clone, Copy)]
struct Factors {
    /// The two in one vector, so that one XOR adds up the words of both operands.
    both: Node,
    product: Node,
}

/// A product, as the vector at each word offset.
type Terms = [Node; 2 * SMALL_WORDS];

/// Up to this many words there are registers enough to keep the operands as they came.
const KEPT_WORDS: usize = 4;

impl Factors {
    #[inline]
    const fn new(builder: &mut Builder, both: Node) -> Self {
        Self { both, product: builder.clmul(Word::low(both), Word::high(both)) }
    }
}

#[inline]
const fn word(vectors: &[Node], index: usize) -> Word {
    Word { node: vectors[index / 2], high: index % 2 == 1 }
}

#[inline]
pub const fn add_product(
    builder: &mut Builder,
    sum: &mut Sum,
    [a, b]: &[[Node; SMALL_WORDS]; 2],
    words: usize,
    recipe: Recipe,
) {
    if !recipe.karatsuba {
        return const_for!(i in 0, words => {
            sum.add_product(builder, 2 * i, word(a, i), word(b, i));
            const_for!(j in i + 1, words => {
                let crossed = [builder.clmul(word(a, i), word(b, j)), builder.clmul(word(a, j), word(b, i))];
                let both = builder.xor(crossed[0], crossed[1]);
                sum.add_vector(builder, i + j, both);
            });
        });
    }
    let mut factors = [Factors { both: 0, product: 0 }; SMALL_WORDS];
    const_for!(i in 0, words => {
        let both = builder.pair(word(a, i), word(b, i));
        factors[i] = match words <= KEPT_WORDS {
            true => Factors { both, product: builder.clmul(word(a, i), word(b, i)) },
            false => Factors::new(builder, both),
        };
    });
    let terms = karatsuba(builder, factors.split_at(words).0, recipe.twins);
    const_for!(i in 0, 2 * words - 1 => { sum.add_vector(builder, i, terms[i]) });
}

/// With y between the halves, the product is (1 + y)(L + y H) + y M, where L, H and M are the
/// products of the low halves, the high halves and their sums.
///
/// On the first `twins` levels L and M are formed side by side. H is wanted first, to be folded.
#[inline]
const fn karatsuba(builder: &mut Builder, factors: &[Factors], twins: usize) -> Terms {
    let mut terms = [0; 2 * SMALL_WORDS];
    if let [only] = factors {
        terms[0] = only.product;
        return terms;
    }
    let (low, high) = factors.split_at(factors.len().div_ceil(2));
    let half = low.len();
    // If the high half is shorter, L and M share their top product.
    let mut sums = [low[half - 1]; SMALL_WORDS];
    const_for!(i in 0, high.len() => {
        let both = builder.xor(low[i].both, high[i].both);
        sums[i] = Factors::new(builder, both);
    });
    let sums = sums.split_at(half).0;
    let top = karatsuba(builder, high, twins.saturating_sub(1));
    let [mut outer, middle] = match twins {
        0 => [karatsuba(builder, low, 0), karatsuba(builder, sums, 0)],
        _ => side_by_side(builder, low, sums),
    };
    const_for!(i in 0, 2 * high.len() - 1 => { outer[half + i] = builder.xor(outer[half + i], top[i]) });
    const_for!(i in 0, 2 * factors.len() - 1 => {
        terms[i] = match i.checked_sub(half) {
            None => outer[i],
            // The shared products cancel.
            Some(j) if high.len() < half && j == 2 * half - 2 => top[half - 2],
            Some(j) => builder.xor3(outer[i], outer[j], middle[j]),
        };
    });
    terms
}

/// Two products of the same length, as the halves of twins.
#[inline]
const fn side_by_side(builder: &mut Builder, first: &[Factors], second: &[Factors]) -> [Terms; 2] {
    let mut joined = [first[0]; SMALL_WORDS];
    builder.makes_twins = true;
    const_for!(i in 0, first.len() => {
        let both = builder.join(first[i].both, second[i].both);
        joined[i] = Factors::new(builder, both);
    });
    let mut terms = [karatsuba(builder, joined.split_at(first.len()).0, 0); 2];
    builder.makes_twins = false;
    const_for!(i in 0, 2 * first.len() - 1 => { terms[1][i] = builder.second(terms[0][i]) });
    terms
}

/// For two words, where x^128 = `fold`: a_0 b + a_1 (b x^64), with the last factor reduced.
#[inline]
pub const fn add_folded_product(
    builder: &mut Builder,
    sum: &mut Sum,
    [a, b]: [Node; 2],
    fold: u64,
) {
    let (fold, raised) = (builder.constant(fold), builder.pair(Word::ZERO, Word::low(b)));
    let overflow = builder.clmul(Word::high(b), fold);
    let folded = builder.xor(raised, overflow);
    sum.add_product(builder, 1, Word::low(a), Word::high(b));
    sum.add_product(builder, 1, Word::high(a), Word::high(folded));
    sum.add_product(builder, 0, Word::low(a), Word::low(b));
    sum.add_product(builder, 0, Word::high(a), Word::low(overflow));
}

/// The lowest vectors are the twins, as their squares are wanted last.
#[inline]
pub const fn add_square(builder: &mut Builder, sum: &mut Sum, a: &[Node], recipe: Recipe) {
    let mut i = 0;
    while i < a.len() {
        let is_twin = i / 2 < recipe.twins;
        builder.makes_twins = is_twin;
        let node = if is_twin { builder.join(a[i], a[i + 1]) } else { a[i] };
        let (low, high) = (Word::low(node), Word::high(node));
        let squares = [builder.clmul(low, low), builder.clmul(high, high)];
        builder.makes_twins = false;
        const_for!(half in 0, 2 => {
            sum.add_vector(builder, 4 * i + 2 * half, squares[half]);
            if is_twin {
                let second = builder.second(squares[half]);
                sum.add_vector(builder, 4 * (i + 1) + 2 * half, second);
            }
        });
        i += 1 + is_twin as usize;
    }
}
