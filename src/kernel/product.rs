//! Products and squares of polynomials of any length, by loops.

use core::marker::PhantomData;

use crate::backend::plain::{read, write, zeroed};
use crate::backend::{Bits, Cpu, Lane, Lanes, Task, dispatch, word};
use crate::plan::MAX_WORDS;

pub trait Multiplier {
    /// Adds `a * b` to `sum`, which has room for it. Neither factor is longer than `MAX_WORDS`.
    fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]);
    /// Writes `a * a` to `square`, which is twice as long.
    fn write_square(square: &mut [u64], a: &[u64]);
}

/// Without a carry-less multiply.
pub struct OnWords;

impl Multiplier for OnWords {
    /// Karatsuba on each pair: a_i b_j + a_j b_i = (a_i + a_j)(b_i + b_j) + a_i b_i + a_j b_j.
    #[inline]
    fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        for i in 0..short.len() {
            for j in i..long.len() {
                let paired = i < j && j < short.len();
                let (x, y) = match paired {
                    true => (short[i] ^ short[j], long[i] ^ long[j]),
                    false => (short[i], long[j]),
                };
                let [low, high] = word::clmul(x, y);
                for column in if i == j { i..i + short.len() } else { i + j..i + j + 1 } {
                    sum[column] ^= low;
                    sum[column + 1] ^= high;
                }
            }
        }
    }

    #[inline]
    fn write_square(square: &mut [u64], a: &[u64]) {
        for (pair, &word) in square.chunks_exact_mut(2).zip(a) {
            pair.copy_from_slice(&word::square(word));
        }
    }
}

/// For a task that has its back end already.
pub struct On<C>(PhantomData<C>);

/// Zeros on each side of a factor, so that a vector may be loaded from anywhere that overlaps it.
const MARGIN: usize = 6;

impl<C: Cpu> Multiplier for On<C> {
    /// Each pass makes as many columns of 128 bits as a vector has lanes. Karatsuba's middle
    /// product takes the sums of the two words in each lane.
    #[inline(always)]
    fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
        let (len, a_lanes, b_lanes) = (a.len() + b.len(), a.len().div_ceil(2), b.len().div_ceil(2));
        // The wide loads from `b` must wait until its narrow stores are done, so those go first.
        let [b, b_sums] = with_sums::<C::Narrow, { MAX_WORDS + 2 * MARGIN }>(b, MARGIN);
        let [a, a_sums] = with_sums::<C::Narrow, MAX_WORDS>(a, 0);
        // What lies within a column, and what reaches into the next.
        let mut parts = [[0; 2 * MAX_WORDS + 8]; 2];
        let mut column = 0;
        while column + 1 < a_lanes + b_lanes {
            let [mut low, mut middle, mut high, zero]: [C::Wide; 4] = zeroed();
            for i in (column + 1).saturating_sub(b_lanes)..a_lanes.min(column + C::Wide::COUNT) {
                let start = MARGIN + 2 * column - 2 * i;
                let (factor, term) = (splat_lane::<C::Wide>(&a[2 * i..]), read(&b[start..]));
                low = low.xor(factor.clmul(false, term, false));
                high = high.xor(factor.clmul(true, term, true));
                middle = middle.xor(C::Wide::splat(a_sums[2 * i]).clmul(
                    false,
                    read(&b_sums[start..]),
                    false,
                ));
            }
            middle = middle.xor(low).xor(high);
            write(&mut parts[0][2 * column..], low.xor(zero.pair(false, middle, false)));
            write(&mut parts[1][2 * column + 2..], high.xor(middle.pair(true, zero, false)));
            column += C::Wide::COUNT;
        }
        for (i, word) in sum[..len].iter_mut().enumerate() {
            *word ^= parts[0][i] ^ parts[1][i];
        }
    }

    #[inline(always)]
    fn write_square(square: &mut [u64], a: &[u64]) {
        for (pair, &word) in square.chunks_exact_mut(2).zip(a) {
            let word = C::Narrow::splat(word);
            write(pair, word.clmul(false, word, false));
        }
    }
}

#[inline(always)]
fn splat_lane<L: Lanes>(words: &[u64]) -> L {
    let lane: Lane = read(words);
    L::from_lanes([lane, lane, lane, lane])
}

/// A copy from `start` on, and the same with each word replaced by the sum of its lane.
#[inline(always)]
fn with_sums<L: Lanes, const N: usize>(words: &[u64], start: usize) -> [[u64; N]; 2] {
    let [mut copy, mut sums] = [[0; N]; 2];
    for (i, chunk) in words.chunks(2).enumerate() {
        let lane: L = if chunk.len() == 2 { read(chunk) } else { read(&[chunk[0], 0]) };
        write(&mut copy[start + 2 * i..], lane);
        write(&mut sums[start + 2 * i..], lane.xor(lane.pair(true, lane, false)));
    }
    [copy, sums]
}

/// Picks the back end at each call.
pub struct Anywhere;

impl Multiplier for Anywhere {
    fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
        dispatch(Product(sum, a, Some(b)));
    }

    fn write_square(square: &mut [u64], a: &[u64]) {
        dispatch(Product(square, a, None));
    }
}

struct Product<'a>(&'a mut [u64], &'a [u64], Option<&'a [u64]>);

impl Product<'_> {
    #[inline(always)]
    fn run<M: Multiplier>(self) {
        match self {
            Self(sum, a, Some(b)) => M::add_product(sum, a, b),
            Self(square, a, None) => M::write_square(square, a),
        }
    }
}

impl Task for Product<'_> {
    type Output = ();
    const USES_WIDE: bool = true;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        self.run::<On<C>>();
    }

    #[inline(always)]
    fn on_words(self) {
        self.run::<OnWords>();
    }
}
