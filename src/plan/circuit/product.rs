//! The product of two operands, as terms of a sum.

use super::super::{SMALL_WORDS, const_for, min};
use super::builder::Builder;
use super::sum::{List, Sum};
use super::{Node, Recipe, Word};

/// One product of vectors.
#[derive(Clone, Copy)]
struct Job {
    a: Node,
    b: Node,
    column: usize,
    /// Whether it also goes into the columns above, one for each vector of an operand.
    is_repeated: bool,
}

/// The low part of a product, two terms of its middle part, and the high part.
type Parts = [Node; 4];

pub const fn job_count(vectors: usize, pairwise: bool) -> usize {
    if pairwise { vectors * (vectors + 1) / 2 } else { vectors * vectors }
}

pub const fn add_product(
    builder: &mut Builder,
    sum: &mut Sum,
    [a, b]: &[[Node; SMALL_WORDS]; 2],
    vectors: usize,
    recipe: Recipe,
) {
    let jobs = jobs(builder, a, b, vectors, recipe.pairwise);
    // The sum of the repeated products, by word offset.
    let (mut repeated, mut next) = ([0; SMALL_WORDS + 2], 0);
    while next < jobs.len {
        let job = jobs.items[next];
        let count = if starts_twin(next, jobs.len, recipe) { 2 } else { 1 };
        let mut parts = [[0; 4]; 2];
        if count == 2 {
            let other = jobs.items[next + 1];
            builder.makes_twins = true;
            let (a, b) = (builder.join(job.a, other.a), builder.join(job.b, other.b));
            let [low, first, second, high] = vector_product(builder, a, b, recipe.karatsuba);
            parts[0] = [low, builder.xor(first, second), 0, high];
            builder.makes_twins = false;
            const_for!(part in 0, 4 => { parts[1][part] = builder.second(parts[0][part]) });
        } else {
            parts[0] = vector_product(builder, job.a, job.b, recipe.karatsuba);
        }
        const_for!(i in 0, count => {
            let job = jobs.items[next + i];
            const_for!(part in 0usize, 4 => {
                let offset = 2 * job.column + part.div_ceil(2);
                match job.is_repeated {
                    true => repeated[offset] = builder.xor(repeated[offset], parts[i][part]),
                    false => sum.add_vector(builder, offset, parts[i][part]),
                }
            });
        });
        next += count;
    }
    add_repeated(builder, sum, &repeated, vectors);
}

/// For two words, where x^128 = `fold`: a_0 b + a_1 (b x^64), with the last factor reduced.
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

const fn starts_twin(index: usize, len: usize, recipe: Recipe) -> bool {
    matches!(recipe.first_twin, Some(first) if index >= first) && index + 1 < len
}

pub const fn add_square(
    builder: &mut Builder,
    sum: &mut Sum,
    a: &[Node],
    vectors: usize,
    recipe: Recipe,
) {
    let mut done = 0;
    while done < vectors {
        let (i, is_twin) = (vectors - 1 - done, starts_twin(done, vectors, recipe));
        builder.makes_twins = is_twin;
        let node = if is_twin { builder.join(a[i], a[i - 1]) } else { a[i] };
        let (low, high) = (Word::low(node), Word::high(node));
        let squares = [builder.clmul(low, low), builder.clmul(high, high)];
        builder.makes_twins = false;
        const_for!(half in 0, 2 => {
            sum.add_vector(builder, 4 * i + 2 * half, squares[half]);
            if is_twin {
                let second = builder.second(squares[half]);
                sum.add_vector(builder, 4 * (i - 1) + 2 * half, second);
            }
        });
        done += 1 + is_twin as usize;
    }
}

/// Adds `terms` at each of the first `vectors` columns, by running sums from both ends.
const fn add_repeated(builder: &mut Builder, sum: &mut Sum, terms: &[Node], vectors: usize) {
    let (mut from_below, mut from_above) = ([0; 2], [0; 2]);
    const_for!(step in 0, 2 * vectors => {
        let (low, high) = (step, 2 * vectors - step);
        from_above[step % 2] = builder.xor(from_above[step % 2], terms[high]);
        sum.add_vector(builder, high + 2 * (vectors - 1), from_above[step % 2]);
        if low + 1 < 2 * vectors {
            from_below[step % 2] = builder.xor(from_below[step % 2], terms[low]);
            sum.add_vector(builder, low, from_below[step % 2]);
        }
    });
}

/// The products to form, from the top column down. Pairwise, a_i b_j + a_j b_i is
/// (a_i + a_j)(b_i + b_j) + a_i b_i + a_j b_j, so a_i b_i enters all the columns i + j.
const fn jobs(
    builder: &mut Builder,
    a: &[Node; SMALL_WORDS],
    b: &[Node; SMALL_WORDS],
    vectors: usize,
    pairwise: bool,
) -> List<Job> {
    let mut jobs = List::filled_with(Job { a: 0, b: 0, column: 0, is_repeated: false });
    const_for!(down in 0, 2 * vectors - 1 => {
        let column = 2 * vectors - 2 - down;
        const_for!(i in column.saturating_sub(vectors - 1), min(column + 1, vectors) => {
            let j = column - i;
            if !pairwise {
                jobs.push(builder, Job { a: a[i], b: b[j], column, is_repeated: false });
            } else if j == vectors - 1 {
                jobs.push(builder, Job { a: a[i], b: b[i], column: i, is_repeated: true });
            }
            if pairwise && i < j {
                let (a, b) = (builder.xor(a[i], a[j]), builder.xor(b[i], b[j]));
                jobs.push(builder, Job { a, b, column, is_repeated: false });
            }
        });
    });
    jobs
}

const fn vector_product(builder: &mut Builder, a: Node, b: Node, karatsuba: bool) -> Parts {
    let low = builder.clmul(Word::low(a), Word::low(b));
    let high = builder.clmul(Word::high(a), Word::high(b));
    if karatsuba && high != 0 {
        let (a, b) = (sum_of_halves(builder, a), sum_of_halves(builder, b));
        let middle = builder.clmul(a, b);
        return [low, builder.xor3(middle, low, high), 0, high];
    }
    let cross = builder.clmul(Word::low(a), Word::high(b));
    [low, cross, builder.clmul(Word::high(a), Word::low(b)), high]
}

const fn sum_of_halves(builder: &mut Builder, a: Node) -> Word {
    let swapped = builder.pair(Word::high(a), Word::low(a));
    Word::low(builder.xor(a, swapped))
}
