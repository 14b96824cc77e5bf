//! Products and squares of polynomials of any length, by loops.

use crate::backend::plain::{read, write, zeroed};
use crate::backend::{Bits, Cpu, Lane, Lanes, Task, dispatch, word};
use crate::plan::MAX_WORDS;

/// Adds `a * b` to `sum`, which has room for it. Neither factor is longer than `MAX_WORDS`.
#[inline]
pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    dispatch(Product { sum, a, b });
}

/// Writes `a * a` to `square`, which is twice as long.
#[inline]
pub fn write_square(square: &mut [u64], a: &[u64]) {
    dispatch(Square { square, a });
}

struct Product<'a> {
    sum: &'a mut [u64],
    a: &'a [u64],
    b: &'a [u64],
}

/// Zeros on each side of a factor, so that a vector may be loaded from anywhere that overlaps it.
const MARGIN: usize = 6;

impl Task for Product<'_> {
    type Output = ();
    const USES_WIDE: bool = true;

    /// Each pass makes as many columns of 128 bits as a vector has lanes.
    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        let (mut a, mut b) = ([0; MAX_WORDS], [0; MAX_WORDS + 2 * MARGIN]);
        a[..self.a.len()].copy_from_slice(self.a);
        b[MARGIN..][..self.b.len()].copy_from_slice(self.b);
        let (a_lanes, b_lanes) = (self.a.len().div_ceil(2), self.b.len().div_ceil(2));
        // The low, middle and high parts, each at its own offset.
        let mut parts = [[0; 2 * MAX_WORDS + 8]; 3];
        let mut column = 0;
        while column + 1 < a_lanes + b_lanes {
            let mut sums: [C::Wide; 3] = zeroed();
            for i in (column + 1).saturating_sub(b_lanes)..a_lanes.min(column + C::Wide::COUNT) {
                let factor = C::Wide::from_lanes([read::<u64, Lane>(&a[2 * i..]); 4]);
                let terms = factor.product(read(&b[MARGIN + 2 * column - 2 * i..]));
                sums = [sums[0].xor(terms[0]), sums[1].xor(terms[1]), sums[2].xor(terms[2])];
            }
            for part in 0..3 {
                write(&mut parts[part][2 * column + part..], sums[part]);
            }
            column += C::Wide::COUNT;
        }
        let len = self.a.len() + self.b.len();
        for (i, word) in self.sum[..len].iter_mut().enumerate() {
            *word ^= parts[0][i] ^ parts[1][i] ^ parts[2][i];
        }
    }

    #[inline(always)]
    fn on_words(self) {
        add_word_product(self.sum, self.a, self.b);
    }
}

/// Karatsuba on each pair: a_i b_j + a_j b_i = (a_i + a_j)(b_i + b_j) + a_i b_i + a_j b_j.
#[inline]
pub fn add_word_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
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

struct Square<'a> {
    square: &'a mut [u64],
    a: &'a [u64],
}

impl Task for Square<'_> {
    type Output = ();

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        for (pair, &word) in self.square.chunks_exact_mut(2).zip(self.a) {
            let word = C::Narrow::splat(word);
            write(pair, word.clmul(false, word, false));
        }
    }

    #[inline(always)]
    fn on_words(self) {
        write_word_square(self.square, self.a);
    }
}

#[inline]
pub fn write_word_square(square: &mut [u64], a: &[u64]) {
    for (pair, &word) in square.chunks_exact_mut(2).zip(a) {
        pair.copy_from_slice(&word::square(word));
    }
}
