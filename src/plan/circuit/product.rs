//! The product of two operands, as terms of a sum.

use super::super::{SMALL_WORDS, const_for, min};
use super::builder::Builder;
use super::sum::{List, Sum};
use super::{Multiplier, Node, Recipe, Word};

/// One product of vectors, and the columns of the result that it is added to.
#[derive(Clone, Copy)]
struct Job {
    a: Node,
    b: Node,
    first_column: usize,
    columns: usize,
}

pub const fn add_product(
    builder: &mut Builder,
    sum: &mut Sum,
    a: &[Node; SMALL_WORDS],
    b: &[Node; SMALL_WORDS],
    vectors: usize,
    recipe: Recipe,
) {
    let jobs = jobs(builder, a, b, vectors, recipe.pairwise);
    let mut next = 0;
    while next < jobs.len {
        let in_quad = match recipe.multiplier {
            Multiplier::Quads => true,
            Multiplier::QuadsAfterTop => next > 0,
            _ => false,
        };
        let count = if in_quad { min(4, jobs.len - next) } else { 1 };
        let (mut left, mut right) = ([0; 4], [0; 4]);
        const_for!(i in 0, count => {
            (left[i], right[i]) = (jobs.items[next + i].a, jobs.items[next + i].b);
        });
        let parts = match count {
            1 => [vector_product(builder, left[0], right[0], recipe.multiplier); 4],
            _ => {
                let parts = builder.quad(left, right);
                let mut lanes = [[0; 4]; 4];
                const_for!(i in 0, 4 => { lanes[i] = [parts[i][0], parts[i][1], 0, parts[i][2]] });
                lanes
            }
        };
        const_for!(i in 0, count => { add_to_columns(builder, sum, jobs.items[next + i], parts[i]) });
        next += count;
    }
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
    let mut jobs = List::filled_with(Job { a: 0, b: 0, first_column: 0, columns: 0 });
    const_for!(down in 0, 2 * vectors - 1 => {
        let column = 2 * vectors - 2 - down;
        const_for!(i in column.saturating_sub(vectors - 1), min(column + 1, vectors) => {
            let j = column - i;
            if !pairwise {
                jobs.push(Job { a: a[i], b: b[j], first_column: column, columns: 1 });
            } else if j == vectors - 1 {
                jobs.push(Job { a: a[i], b: b[i], first_column: i, columns: vectors });
            }
            if pairwise && i < j {
                let (a, b) = (builder.xor(a[i], a[j]), builder.xor(b[i], b[j]));
                jobs.push(Job { a, b, first_column: column, columns: 1 });
            }
        });
    });
    jobs
}

/// The low part, two terms of the middle part, and the high part.
const fn vector_product(builder: &mut Builder, a: Node, b: Node, how: Multiplier) -> [Node; 4] {
    let low = builder.clmul(Word::low(a), Word::low(b));
    let high = builder.clmul(Word::high(a), Word::high(b));
    if matches!(how, Multiplier::Karatsuba) && high != 0 {
        let (a, b) = (sum_of_halves(builder, a), sum_of_halves(builder, b));
        return [low, builder.clmul(a, b), builder.xor(low, high), high];
    }
    let cross = builder.clmul(Word::low(a), Word::high(b));
    [low, cross, builder.clmul(Word::high(a), Word::low(b)), high]
}

const fn sum_of_halves(builder: &mut Builder, a: Node) -> Word {
    let swapped = builder.pair(Word::high(a), Word::low(a));
    Word::low(builder.xor(a, swapped))
}

const fn add_to_columns(builder: &mut Builder, sum: &mut Sum, job: Job, mut parts: [Node; 4]) {
    if job.columns > 1 {
        (parts[1], parts[2]) = (builder.xor(parts[1], parts[2]), 0);
    }
    const_for!(column in job.first_column, job.first_column + job.columns => {
        const_for!(i in 0usize, 4 => { sum.add_vector(2 * column + i.div_ceil(2), parts[i]) });
    });
}
