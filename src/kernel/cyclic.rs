//! Polynomials modulo x^r + 1. Each is r bits in as many words as they need, with zeros above them.

use super::bits;
use super::product::{write_product, write_square};
use crate::backend::pod::{read, write};
use crate::backend::{
    Cpu, Dispatch, MAX_LANES, OnWords, PREFERS_WORDS, Runner, Task, Vector, mask_of, opaque,
    sub_modulo, unroll, with_room, word,
};
use crate::plan::const_for;
use crate::plan::integer::pow_mod;

/// The words of the widest vector.
const MARGIN: usize = 2 * MAX_LANES;
/// From so many squarings on, it is quicker to permute the bits.
const PERMUTED_RUN: usize = 12;

pub fn multiply(a: &mut [u64], b: &[u64], r: usize) {
    with_room(2 * a.len() + 1, &mut |product| {
        write_product::<Dispatch>(product, a, b);
        fold(a, product, r);
    });
}

pub fn square(a: &mut [u64], count: usize, r: usize) {
    with_room(2 * a.len() + 1, &mut |square| {
        for _ in 0..count {
            write_square::<Dispatch>(square, a);
            fold(a, square, r);
        }
    });
}

fn fold(value: &mut [u64], product: &[u64], r: usize) {
    let (low, high) = (&product[..value.len()], &product[r / 64..][..=value.len()]);
    const_for!(i in 0, value.len() => {
        value[i] = low[i] ^ high[i] >> (r % 64) ^ high[i + 1] << 1 << (63 - r % 64);
    });
    bits::truncate(value, r);
}

/// A secret exponent modulo r, with no division.
fn reduced(exponent: u32, r: usize) -> u64 {
    let multiples = (0..u32::BITS - r.ilog2()).rev().map(|shift| (r as u64) << shift);
    multiples.fold(exponent.into(), |rest, multiple| sub_modulo(rest, multiple, multiple))
}

fn on_widest<T: Task>(task: T) -> T::Output {
    if const { PREFERS_WORDS } { OnWords::run(task) } else { Dispatch::run(task) }
}

/// Multiplies by x^count, which is secret: it shifts two copies of the value down by r - count.
pub fn rotate(a: &mut [u64], count: u32, r: usize) {
    with_room(3 * a.len() + 2 * MARGIN, &mut |copies| {
        bits::add(copies, a);
        bits::add_shifted(copies, a, r);
        on_widest(ShiftDown { words: copies, count: r as u64 - reduced(count, r), r });
        a.copy_from_slice(&copies[..a.len()]);
        bits::truncate(a, r);
    });
}

/// By a secret count of at most r, for the sake of the first r bits.
struct ShiftDown<'a> {
    words: &'a mut [u64],
    count: u64,
    r: usize,
}

impl Task for ShiftDown<'_> {
    type Output = ();

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        self.run::<C::Widest>();
    }

    fn on_words(self) {
        self.run::<u64>();
    }
}

impl ShiftDown<'_> {
    #[inline(always)]
    fn run<V: Vector>(self) {
        for bit in (0..=self.r.ilog2()).rev() {
            let (mask, distance) = (V::splat(mask_of(self.count >> bit)), 1 << bit);
            const_for!(i in 0, (self.r + distance).div_ceil(64 * V::WORDS) => {
                let words = &mut self.words[i * V::WORDS..];
                let (kept, moved): (V, V) = (read(words), bits::vector_window(words, distance));
                write(words, kept.xor(kept.xor(moved).and(mask)));
            });
        }
    }
}

/// Writes the sum of x to each of the secret exponents.
pub fn write_terms(a: &mut [u64], exponents: &[u32], r: usize) {
    with_room(a.len() + MARGIN, &mut |words| {
        on_widest(Terms { words, exponents, r });
        a.copy_from_slice(&words[..a.len()]);
    });
}

struct Terms<'a> {
    words: &'a mut [u64],
    exponents: &'a [u32],
    r: usize,
}

impl Task for Terms<'_> {
    type Output = ();

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        self.run::<C::Widest>();
    }

    fn on_words(self) {
        self.run::<u64>();
    }
}

impl Terms<'_> {
    /// Each word looks at each term.
    #[inline(always)]
    fn run<V: Vector>(self) {
        for &exponent in self.exponents {
            let exponent = reduced(exponent, self.r);
            // Some CPUs branch to shift 64 bits.
            let half = opaque((1u32 << (exponent % 32)).into());
            let term = V::splat(half ^ (half ^ half << 32) & mask_of(exponent >> 5));
            let mut distances = V::splat(exponent / 64).sub(read(&[0u64, 1, 2, 3, 4, 5, 6, 7]));
            for words in self.words.chunks_exact_mut(V::WORDS) {
                let is_here = distances.sub(V::splat(1)).and_not(distances).shr(63).word_masks();
                write(words, read::<_, V>(words).xor(term.and(is_here)));
                distances = distances.sub(V::splat(V::WORDS as u64));
            }
        }
    }
}

/// `count_ones` would multiply, or look up a table, on some CPUs.
pub fn weight(a: &[u64]) -> usize {
    let ones = |&word: &u64| {
        let halves = word::LOWER_HALVES.iter().enumerate();
        halves.fold(word, |sums, (step, lower)| {
            (sums & lower).wrapping_add(sums >> (1 << step) & lower)
        })
    };
    a.iter().map(ones).fold(0, u64::wrapping_add) as usize
}

/// The order of 2 modulo the odd part of r.
pub const fn order_of_two(r: usize) -> usize {
    let (odd, mut power, mut order) = (r.unbounded_shr(r.trailing_zeros()), 2, 1);
    while odd > 1 && power != 1 {
        (power, order) = (2 * power % odd, order + 1);
    }
    order
}

/// Writes the inverse of `a`, if it has one. `order` is `order_of_two(r)`.
///
/// For an odd r the ring is a product of subfields of GF(2^order), so the inverse is a^(2^order - 2),
/// by Itoh and Tsujii's chain. For an even r that is the inverse modulo x^s + 1, where s is the odd
/// part, and each step of Newton's method doubles s.
pub fn write_inverse(inverse: &mut [u64], a: &[u64], r: usize, order: usize) {
    let conjugates = (order - 1).max(1);
    inverse.copy_from_slice(a);
    with_room(a.len(), &mut |before| {
        for bit in (0..conjugates.ilog2()).rev() {
            before.copy_from_slice(inverse);
            frobenius(inverse, conjugates >> (bit + 1), r, order);
            multiply(inverse, before, r);
            if conjugates >> bit & 1 == 1 {
                square(inverse, 1, r);
                multiply(inverse, a, r);
            }
        }
    });
    square(inverse, 1, r);
    for _ in 0..r.trailing_zeros() {
        square(inverse, 1, r);
        multiply(inverse, a, r);
    }
}

/// Raises to the power 2^count, if only modulo x^s + 1 for the odd part s of r.
fn frobenius(a: &mut [u64], count: usize, r: usize, order: usize) {
    if count < PERMUTED_RUN || r < 64 {
        return square(a, count, r);
    }
    let odd = (r >> r.trailing_zeros()) as u64;
    let power = pow_mod(2, count as u64, odd);
    let factor = if power % 2 == 1 || odd == r as u64 { power } else { power + odd };
    let divisor = pow_mod(factor, (order << r.trailing_zeros()) as u64 - 1, r as u64);
    permute(a, [factor as usize, divisor as usize], r);
}

/// Moves bit i to bit `i * factor`. The divisor is its inverse modulo r, which is at least 64.
///
/// Bit j divisor + k goes to j + k factor. So 64 runs of 64 bits, transposed, are 64 runs of the
/// result. Those of successive j must bridge the widest gap between 64 multiples of the factor. By
/// the three-gap theorem, that is at most the sum of the two gaps beside 0.
fn permute(a: &mut [u64], [factor, divisor]: [usize; 2], r: usize) {
    let plus = |position: usize, step: usize| {
        if position + step < r { position + step } else { position + step - r }
    };
    let (mut targets, mut above, mut below) = ([0; 64], r, r);
    for k in 1..64 {
        targets[k] = plus(targets[k - 1], factor);
        (above, below) = (above.min(targets[k]), below.min(r - targets[k]));
    }
    with_room(2 * a.len() + 2, &mut |room| {
        // Each has its first 64 bits again at its end.
        let ((source, result), mut position) = (room.split_at_mut(a.len() + 1), 0);
        bits::add(source, a);
        bits::add_shifted(source, &a[..1], r);
        for _ in 0..(above + below).div_ceil(64) {
            let mut runs = [0; 64];
            for run in &mut runs {
                (*run, position) = (bits::window(source, position), plus(position, divisor));
            }
            transpose(&mut runs);
            for (run, target) in runs.into_iter().zip(&mut targets) {
                result[*target / 64] |= run << (*target % 64);
                result[*target / 64 + 1] |= run >> 1 >> (63 - *target % 64);
                *target = plus(*target, 64);
            }
        }
        a.copy_from_slice(&result[..a.len()]);
        a[0] |= bits::window(result, r);
        bits::truncate(a, r);
    });
}

fn transpose(rows: &mut [u64; 64]) {
    unroll!(STEP in [0 1 2 3 4 5] {
        for block in rows.chunks_exact_mut(2 << STEP) {
            let (first, second) = block.split_at_mut(1 << STEP);
            for (a, b) in first.iter_mut().zip(second) {
                [*a, *b] = word::exchange([*a, *b], STEP);
            }
        }
    });
}
