//! Products and squares of polynomials of any length, by loops.

use super::karatsuba;
use crate::backend::pod::{read, write, zeroed};
use crate::backend::{
    ClmulVector, Cpu, Dispatch, PREFERS_WORDS, Runner, Task, Vector, own_frame, word,
};
use crate::plan::MAX_WORDS;

/// Adds `a * b` to `sum`, which has room for it. Neither factor is longer than `MAX_WORDS`.
#[inline(always)]
pub fn add_product<R: Runner>(sum: &mut [u64], a: &[u64], b: &[u64]) {
    if const { PREFERS_WORDS } {
        if !word::try_add_product(sum, a, b) {
            karatsuba::add_product(sum, a, b);
        }
    } else if const { R::DISPATCHES } {
        dispatch_product(sum, a, b)
    } else {
        R::run(Product(sum, a, b))
    }
}

/// Writes `a * a` to `square`, which is twice as long.
#[inline(always)]
pub fn write_square<R: Runner>(square: &mut [u64], a: &[u64]) {
    R::run(Square(square, a));
}

/// Not generic, so that users' crates need not compile it again for each back end.
#[inline(never)]
fn dispatch_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    Dispatch::run(Product(sum, a, b));
}

struct Product<'a>(&'a mut [u64], &'a [u64], &'a [u64]);

impl Task for Product<'_> {
    type Output = ();
    const USES_WIDEST_CLMUL: bool = true;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        add_product_of_lanes::<C>(self.0, self.1, self.2);
    }

    #[inline(always)]
    fn on_words(self) {
        karatsuba::add_product(self.0, self.1, self.2);
    }
}

struct Square<'a>(&'a mut [u64], &'a [u64]);

impl Task for Square<'_> {
    type Output = ();

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        for (pair, &word) in self.0.chunks_exact_mut(2).zip(self.1) {
            let word = C::OneLane::splat(word);
            write(pair, word.clmul(false, word, false));
        }
    }

    #[inline(always)]
    fn on_words(self) {
        write_square_of_words(self.0, self.1);
    }
}

#[inline]
fn write_square_of_words(square: &mut [u64], a: &[u64]) {
    for (pair, &word) in square.chunks_exact_mut(2).zip(a) {
        pair.copy_from_slice(&word::square(word));
    }
}

/// Zeros on each side of a factor, so that a vector may be loaded from anywhere that overlaps it.
const MARGIN: usize = 6;

/// Each pass makes as many columns of 128 bits as a vector has lanes. Karatsuba's middle
/// product takes the sums of the two words in each lane.
#[inline(always)]
fn add_product_of_lanes<C: Cpu>(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (len, a_lanes, b_lanes) = (a.len() + b.len(), a.len().div_ceil(2), b.len().div_ceil(2));
    // The wide loads from `b` must wait until its narrow stores are done, so those go first.
    let [b, b_sums] = own_frame!(with_sums::<C::OneLane, { MAX_WORDS + 2 * MARGIN }>(b, MARGIN));
    let [a, a_sums] = own_frame!(with_sums::<C::OneLane, MAX_WORDS>(a, 0));
    // What lies within a column, and what reaches into the next.
    let mut parts = [[0; 2 * MAX_WORDS + 8]; 2];
    let mut column = 0;
    while column + 1 < a_lanes + b_lanes {
        let [mut low, mut middle, mut high, zero]: [C::WidestClmul; 4] = zeroed();
        for i in (column + 1).saturating_sub(b_lanes)..a_lanes.min(column + C::WidestClmul::COUNT) {
            own_frame!({
                let start = MARGIN + 2 * column - 2 * i;
                let factor = C::WidestClmul::splat_lane(read(&a[2 * i..]));
                let (term, factor_sum) = (read(&b[start..]), C::WidestClmul::splat(a_sums[2 * i]));
                low = low.xor(factor.clmul(false, term, false));
                high = high.xor(factor.clmul(true, term, true));
                middle = middle.xor(factor_sum.clmul(false, read(&b_sums[start..]), false));
            });
        }
        own_frame!({
            middle = middle.xor(low).xor(high);
            write(&mut parts[0][2 * column..], low.xor(zero.pair(false, middle, false)));
            write(&mut parts[1][2 * column + 2..], high.xor(middle.pair(true, zero, false)));
        });
        column += C::WidestClmul::COUNT;
    }
    for (i, word) in sum[..len].iter_mut().enumerate() {
        *word ^= parts[0][i] ^ parts[1][i];
    }
}

/// A copy from `start` on, and the same with each word replaced by the sum of its lane.
#[inline(always)]
fn with_sums<V: ClmulVector, const N: usize>(words: &[u64], start: usize) -> [[u64; N]; 2] {
    let [mut copy, mut sums] = [[0; N]; 2];
    for (i, chunk) in words.chunks(2).enumerate() {
        let lane: V = if chunk.len() == 2 { read(chunk) } else { read(&[chunk[0], 0]) };
        write(&mut copy[start + 2 * i..], lane);
        write(&mut sums[start + 2 * i..], lane.xor(lane.pair(true, lane, false)));
    }
    [copy, sums]
}
