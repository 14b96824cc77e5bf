//! Vectors and matrices over GF(p), with many digits in each limb.

use crate::plan::{const_for, min};

/// Enough for any field whose encoding has at most 256 bytes.
const LIMBS: usize = 64;
/// The const interpreter pays more for a turn of a loop than for what is in it.
const CHUNK: usize = 8;

pub type Vector = [u128; LIMBS];
pub const ZERO: Vector = [0; LIMBS];
pub const ONE: Vector = {
    let mut one = ZERO;
    one[0] = 1;
    one
};

/// Rows of whole chunks. Over GF(2) each four rows are held as their sixteen sums. It is flat
/// because the compiler checks an array of anything but integers item by item.
pub type Matrix = [u128; MATRIX_LIMBS];
/// A square one at degree 2048, and a few rows more.
pub const MATRIX_LIMBS: usize = (2048 + 64) * 4 * 16;

#[derive(Clone, Copy)]
pub struct Space {
    pub p: u64,
    /// The bits of a digit.
    pub slot: usize,
    /// How many products fit a slot on top of a digit.
    capacity: usize,
    /// Those of a matrix's row.
    chunks: usize,
}

impl Space {
    /// For vectors of at most `dimension` digits.
    pub const fn new(p: u64, dimension: usize) -> Self {
        let (slot, capacity) = if p == 2 { (1, u16::MAX as usize) } else { fitting_slot(p, 8) };
        Self { p, slot, capacity, chunks: (dimension * slot).div_ceil(128 * CHUNK) }
    }

    const fn limbs(&self, digits: usize) -> usize {
        (digits * self.slot + 127) >> 7
    }

    pub const fn digit(&self, vector: &Vector, index: usize) -> u64 {
        let position = index * self.slot;
        (vector[position / 128] >> (position % 128) & u128::MAX >> (128 - self.slot)) as u64
    }

    /// The place must hold zero.
    pub const fn set_digit(&self, vector: &mut Vector, index: usize, digit: u64) {
        let position = index * self.slot;
        vector[position / 128] |= (digit as u128) << (position % 128);
    }

    /// Copies `len` digits to places that hold zero.
    pub const fn copy(
        &self,
        source: &Vector,
        from: usize,
        target: &mut Vector,
        to: usize,
        len: usize,
    ) {
        let (mut from, mut to, mut left) = (from * self.slot, to * self.slot, len * self.slot);
        while left > 0 {
            let room = 128 - if from % 128 > to % 128 { from % 128 } else { to % 128 };
            let count = if left < room { left } else { room };
            target[to / 128] |=
                (source[from / 128] >> (from % 128) & u128::MAX >> (128 - count)) << (to % 128);
            (from, to, left) = (from + count, to + count, left - count);
        }
    }

    pub const fn part(&self, source: &Vector, from: usize, len: usize) -> Vector {
        let mut part = ZERO;
        self.copy(source, from, &mut part, 0, len);
        part
    }

    /// The value of a vector of `len` digits, if it lies in GF(p).
    pub const fn as_scalar(&self, vector: &Vector, len: usize) -> Option<u64> {
        const_for!(i in 1, self.limbs(len) => {
            if vector[i] != 0 {
                return None;
            }
        });
        let digit = self.digit(vector, 0);
        if vector[0] == digit as u128 { Some(digit) } else { None }
    }

    pub const fn sub(&self, mut a: Vector, b: &Vector, len: usize) -> Vector {
        const_for!(i in 0, self.limbs(len) => {
            a[i] = if self.p == 2 { a[i] ^ b[i] } else { a[i] + (self.p - 1) as u128 * b[i] };
        });
        self.reduce(&mut a, len);
        a
    }

    /// Barrett's method, on every other slot at a time.
    const fn reduce(&self, vector: &mut Vector, len: usize) {
        let (p, slot, limbs) = (self.p as u128, self.slot, self.limbs(len));
        if slot == 128 {
            return const_for!(i in 0, limbs => { vector[i] %= p });
        } else if slot == 1 {
            return;
        }
        let (even, ones) = (u128::MAX / ((1 << slot) + 1), u128::MAX / ((1 << slot) - 1));
        let (reciprocal, offset) = ((1 << slot) / p, ones * ((1 << (slot - 1)) - p));
        const_for!(i in 0, limbs => {
            let limb = vector[i];
            if limb != 0 {
                let quotient = ((limb & even) * reciprocal) >> slot & even | ((limb >> slot & even) * reciprocal) & !even;
                let rest = limb - quotient * p;
                vector[i] = rest - ((rest + offset) >> (slot - 1) & ones) * p;
            }
        });
    }

    /// Where a row starts, in limbs.
    const fn place(&self, row: usize) -> usize {
        CHUNK * self.chunks * if self.p == 2 { row / 4 * 16 + (1 << (row % 4)) } else { row }
    }

    pub const fn row(&self, matrix: &Matrix, row: usize) -> Vector {
        let (mut vector, len) = (ZERO, CHUNK * self.chunks);
        let source = matrix.split_at(self.place(row)).1.split_at(len).0;
        vector.split_at_mut(len).0.copy_from_slice(source);
        vector
    }

    /// Call it with ascending rows.
    pub const fn set_row(&self, matrix: &mut Matrix, row: usize, vector: &Vector) {
        let (start, len) = (self.place(row), CHUNK * self.chunks);
        // Over GF(2) it is added to each sum of the rows before it in its four.
        let sums = if self.p == 2 { 1 << (row % 4) } else { 1 };
        let (before, target) = matrix.split_at_mut(start);
        target.split_at_mut(len).0.copy_from_slice(vector.split_at(len).0);
        const_for!(sum in 1, sums => {
            let (from, to) = (start - (sums - sum) * len, sum * len);
            const_for!(i in 0, len => { target[to + i] = before[from + i] ^ vector[i] });
        });
    }

    /// `sum`, of `len` digits, plus the rows from `first` on, each times its digit of `input`.
    pub const fn add_rows(
        &self,
        mut sum: Vector,
        len: usize,
        (matrix, first): (&Matrix, usize),
        (input, count): (&Vector, usize),
    ) -> Vector {
        let (rows, chunks) = (matrix.as_chunks::<CHUNK>().0, self.limbs(len).div_ceil(CHUNK));
        if self.p == 2 {
            const_for!(chunk in 0, chunks => {
                let (start, sum) = (4 * first * self.chunks + chunk, &mut sum.as_chunks_mut().0[chunk]);
                *sum = add_by_nibbles(*sum, rows, [start, self.chunks], input.split_at(self.limbs(count)).0);
            });
            return sum;
        }
        let (mut terms, mut used, batch) = ([(0, 0); MAX_BATCH], 0, min(self.capacity, MAX_BATCH));
        let (slot, mask, limbs) = (self.slot, u128::MAX >> (128 - self.slot), self.limbs(count));
        const_for!(limb in 0, limbs => {
            let (mut rest, mut row) = (input[limb], (first + 128 / slot * limb) * self.chunks);
            while rest != 0 {
                if rest & mask != 0 {
                    (terms[used], used) = ((row, rest & mask), used + 1);
                }
                (rest, row) = (rest >> 1 >> (slot - 1), row + self.chunks);
            }
            if used + 128 / slot > batch || limb + 1 == limbs && used > 0 {
                const_for!(chunk in 0, chunks => {
                    let sum = &mut sum.as_chunks_mut().0[chunk];
                    *sum = add_multiples(*sum, rows.split_at(chunk).1, terms.split_at(used).0);
                });
                self.reduce(&mut sum, len);
                used = 0;
            }
        });
        sum
    }

    /// A bound on the steps that `add_rows` and `set_row` take together, as the compiler counts.
    pub const fn steps(&self, len: usize, count: usize) -> usize {
        let (limbs, batches) = (self.limbs(len), count * 3 / 2 / min(self.capacity, MAX_BATCH) + 1);
        let chunks = limbs.div_ceil(CHUNK);
        match self.p {
            2 => 150 + 4 * limbs + count / 4 * chunks,
            _ => 150 + count * (chunks + 2) + batches * (limbs + 40 * chunks),
        }
    }
}

const MAX_BATCH: usize = 128;

/// The narrowest slot from this one on that is reduced seldom enough, and its capacity.
const fn fitting_slot(p: u64, slot: usize) -> (usize, usize) {
    let (most, digit) = (u128::MAX >> (128 - slot), p as u128 - 1);
    let capacity = most.saturating_sub(digit) / (digit * digit);
    match capacity {
        ..48 if slot < 128 => fitting_slot(p, 2 * slot),
        ..0xffff => (slot, capacity as usize),
        _ => (slot, 0xffff),
    }
}

type Chunk = [u128; CHUNK];

const fn add_by_nibbles(
    sum: Chunk,
    sums: &[Chunk],
    [start, stride]: [usize; 2],
    input: &[u128],
) -> Chunk {
    let ([mut a, mut b, mut c, mut d, mut e, mut f, mut g, mut h], group) = (sum, 16 * stride);
    const_for!(limb in 0, input.len() => {
        let (mut rest, mut first) = (input[limb], start + 32 * limb * group);
        while rest != 0 {
            let [s, t, u, v, w, x, y, z] = sums[first + (rest as usize & 15) * stride];
            a ^= s;
            b ^= t;
            c ^= u;
            d ^= v;
            e ^= w;
            f ^= x;
            g ^= y;
            h ^= z;
            rest >>= 4;
            first += group;
        }
    });
    [a, b, c, d, e, f, g, h]
}

const fn add_multiples(sum: Chunk, rows: &[Chunk], mut terms: &[(usize, u128)]) -> Chunk {
    let [mut a, mut b, mut c, mut d, mut e, mut f, mut g, mut h] = sum;
    while let &[(row, digit), ref rest @ ..] = terms {
        let [s, t, u, v, w, x, y, z] = rows[row];
        a += digit * s;
        b += digit * t;
        c += digit * u;
        d += digit * v;
        e += digit * w;
        f += digit * x;
        g += digit * y;
        h += digit * z;
        terms = rest;
    }
    [a, b, c, d, e, f, g, h]
}
