//! Vectors and matrices over GF(p), with many digits in each limb.
//!
//! In the const interpreter one `split_at` costs as much as ten sums of chunks, so this only indexes.

use crate::plan::const_for;

/// A turn of a loop costs more than a statement in it, so rows are added a chunk at a time.
type Chunk = [u128; 8];

/// Enough for any field whose encoding has at most 256 bytes.
pub type Vector = [Chunk; 8];
pub const ZERO: Vector = [[0; 8]; 8];
pub const ONE: Vector = {
    let mut one = ZERO;
    one[0][0] = 1;
    one
};

/// Rows of whole chunks. Over GF(2) each four rows are held as their sixteen sums. There is room
/// for a square one at degree 2048, and a few rows more.
pub type DigitMatrix = [Chunk; (2048 + 64) * 4 * 2];

/// The most rows that are added between two reductions.
const MAX_BATCH: usize = 128;

#[derive(Clone, Copy)]
pub struct Space {
    pub p: u64,
    /// The bits of a digit.
    slot: usize,
    /// How many products fit a slot on top of a digit.
    batch: usize,
    /// Those of a matrix's row.
    chunks: usize,
}

impl Space {
    /// For vectors of at most `dimension` digits.
    #[inline]
    pub const fn new(p: u64, dimension: usize) -> Self {
        let (slot, batch) = if p == 2 { (1, MAX_BATCH) } else { fitting_slot(p, 8) };
        Self { p, slot, batch, chunks: (dimension * slot).div_ceil(1024) }
    }

    #[inline]
    const fn limbs(&self, digits: usize) -> usize {
        (digits * self.slot + 127) >> 7
    }

    #[inline]
    pub const fn digit(&self, vector: &Vector, index: usize) -> u64 {
        let at = index * self.slot;
        (vector[at >> 10][at >> 7 & 7] >> (at & 127) & u128::MAX >> (128 - self.slot)) as u64
    }

    /// The first of them, with no call for each.
    pub const fn digits<const N: usize>(&self, vector: &Vector) -> [u64; N] {
        let (mut digits, slot, mask) = ([0; N], self.slot, u128::MAX >> (128 - self.slot));
        const_for!(i in 0, N => {
            let at = i * slot;
            digits[i] = (vector[at >> 10][at >> 7 & 7] >> (at & 127) & mask) as u64;
        });
        digits
    }

    /// The place must hold zero.
    #[inline]
    pub const fn set_digit(&self, vector: &mut Vector, index: usize, digit: u64) {
        let at = index * self.slot;
        vector[at >> 10][at >> 7 & 7] |= (digit as u128) << (at & 127);
    }

    /// Copies `len` digits to places that hold zero.
    #[inline]
    pub const fn copy(
        &self,
        source: &Vector,
        from: usize,
        target: &mut Vector,
        to: usize,
        len: usize,
    ) {
        let (mut from, mut to) = (from * self.slot, to * self.slot);
        let end = from + len * self.slot;
        while from < end {
            let mut bits = source[from >> 10][from >> 7 & 7] >> (from & 127);
            let next = (from | 127) + 1;
            if next > end {
                bits &= (1 << (end - from)) - 1;
            }
            if bits != 0 {
                target[to >> 10][to >> 7 & 7] |= bits << (to & 127);
                let (over, above) = (bits >> 1 >> (!to & 127), to + 128);
                if over != 0 {
                    target[above >> 10][above >> 7 & 7] |= over;
                }
            }
            to += next - from;
            from = next;
        }
    }

    #[inline]
    pub const fn part(&self, source: &Vector, from: usize, len: usize) -> Vector {
        let mut part = ZERO;
        self.copy(source, from, &mut part, 0, len);
        part
    }

    /// The value of a vector of `len` digits, if it lies in GF(p).
    #[inline]
    pub const fn as_scalar(&self, vector: &Vector, len: usize) -> Option<u64> {
        const_for!(i in 1, self.limbs(len) => {
            if vector[i >> 3][i & 7] != 0 {
                return None;
            }
        });
        if vector[0][0] >> 1 >> (self.slot - 1) == 0 { Some(vector[0][0] as u64) } else { None }
    }

    #[inline]
    pub const fn is_zero(&self, vector: &Vector, len: usize) -> bool {
        matches!(self.as_scalar(vector, len), Some(0))
    }

    #[inline]
    pub const fn sub(&self, a: Vector, b: &Vector, len: usize) -> Vector {
        self.add_times(a, b, self.p - 1, len)
    }

    /// a + digit b, for a digit that is not zero.
    #[inline]
    pub const fn add_times(&self, mut a: Vector, b: &Vector, digit: u64, len: usize) -> Vector {
        const_for!(i in 0, self.limbs(len) => {
            let (limb, other) = (&mut a[i >> 3][i & 7], b[i >> 3][i & 7]);
            *limb = if self.p == 2 { *limb ^ other } else { *limb + digit as u128 * other };
        });
        self.reduce(&mut a, len);
        a
    }

    /// Barrett's method, on every other slot at a time.
    #[inline]
    const fn reduce(&self, vector: &mut Vector, len: usize) {
        let (p, slot, limbs) = (self.p as u128, self.slot, self.limbs(len));
        if slot == 128 {
            return const_for!(i in 0, limbs => { vector[i >> 3][i & 7] %= p });
        } else if slot == 1 {
            return;
        }
        let (even, ones) = (u128::MAX / ((1 << slot) + 1), u128::MAX / ((1 << slot) - 1));
        let (reciprocal, offset, top) = ((1 << slot) / p, ones * ((1 << (slot - 1)) - p), slot - 1);
        const_for!(i in 0, limbs => {
            let limb = &mut vector[i >> 3][i & 7];
            if *limb != 0 {
                *limb -= p * (((*limb & even) * reciprocal) >> slot & even | ((*limb >> slot & even) * reciprocal) & !even);
                *limb -= p * ((*limb + offset) >> top & ones);
            }
        });
    }

    /// Where a row starts.
    #[inline]
    const fn place(&self, row: usize) -> usize {
        self.chunks * if self.p == 2 { row / 4 * 16 + (1 << (row % 4)) } else { row }
    }

    #[inline]
    pub const fn row(&self, matrix: &DigitMatrix, row: usize) -> Vector {
        let (mut vector, start) = (ZERO, self.place(row));
        const_for!(i in 0, self.chunks => { vector[i] = matrix[start + i] });
        vector
    }

    /// Call it with ascending rows.
    #[inline]
    pub const fn set_row(&self, matrix: &mut DigitMatrix, row: usize, vector: &Vector) {
        let (start, chunks) = (self.place(row), self.chunks);
        // Over GF(2) it is added to each sum of the rows before it in its four.
        let sums = if self.p == 2 { 1 << (row % 4) } else { 1 };
        const_for!(i in 0, chunks => {
            matrix[start + i] = vector[i];
            let [a, b, c, d, e, f, g, h] = vector[i];
            const_for!(sum in 1, sums => {
                let [s, t, u, v, w, x, y, z] = matrix[start + i - (sums - sum) * chunks];
                matrix[start + i + sum * chunks] = [a ^ s, b ^ t, c ^ u, d ^ v, e ^ w, f ^ x, g ^ y, h ^ z];
            });
        });
    }

    /// `sum`, of `len` digits, plus the rows from `first` on, each times its digit of `input`.
    #[inline]
    pub const fn add_rows(
        &self,
        mut sum: Vector,
        len: usize,
        (matrix, first): (&DigitMatrix, usize),
        (input, count): (&Vector, usize),
    ) -> Vector {
        let (chunks, limbs, stride) = ((self.limbs(len) + 7) >> 3, self.limbs(count), self.chunks);
        if self.p == 2 {
            const_for!(i in 0, chunks => {
                sum[i] = add_by_nibbles(sum[i], matrix, [4 * first * stride + i, stride], input, limbs);
            });
            return sum;
        }
        let (mut terms, mut used) = ([(0, 0); MAX_BATCH], 0);
        let (slot, mask) = (self.slot, u128::MAX >> (128 - self.slot));
        const_for!(limb in 0, limbs => {
            let (mut rest, mut row) = (input[limb >> 3][limb & 7], (first + 128 / slot * limb) * stride);
            while rest != 0 {
                if rest & mask != 0 {
                    terms[used] = (row, rest & mask);
                    used += 1;
                }
                rest = if rest > mask { rest >> slot } else { 0 };
                row += stride;
            }
            if used + 128 / slot > self.batch || limb + 1 == limbs && used > 0 {
                const_for!(i in 0, chunks => { sum[i] = add_multiples(sum[i], matrix, i, &terms, used) });
                self.reduce(&mut sum, len);
                used = 0;
            }
        });
        sum
    }

    /// A bound on the steps, as the compiler counts them, of `add_rows` and of what goes with it.
    #[inline]
    pub const fn steps(&self, len: usize, count: usize) -> usize {
        let (limbs, batches) = (self.limbs(len), count * 3 / 2 / self.batch + 1);
        let chunks = (limbs + 7) >> 3;
        match self.p {
            2 => 50 + 4 * limbs + count / 4 * chunks,
            _ => 50 + 2 * limbs + count * (chunks + 2) + batches * (limbs + 2 * chunks + 3),
        }
    }
}

/// The narrowest slot from this one on that is reduced seldom enough, and its batch.
#[inline]
const fn fitting_slot(p: u64, slot: usize) -> (usize, usize) {
    let (most, digit) = (u128::MAX >> (128 - slot), p as u128 - 1);
    match most.saturating_sub(digit) / (digit * digit) {
        ..48 if slot < 128 => fitting_slot(p, 2 * slot),
        capacity if capacity < MAX_BATCH as u128 => (slot, capacity as usize),
        _ => (slot, MAX_BATCH),
    }
}

#[inline]
const fn add_by_nibbles(
    sum: Chunk,
    sums: &DigitMatrix,
    [start, stride]: [usize; 2],
    input: &Vector,
    limbs: usize,
) -> Chunk {
    let ([mut a, mut b, mut c, mut d, mut e, mut f, mut g, mut h], group) = (sum, 16 * stride);
    const_for!(limb in 0, limbs => {
        let (mut rest, mut first) = (input[limb >> 3][limb & 7], start + 32 * limb * group);
        while rest != 0 {
            if rest & 15 != 0 {
                let [s, t, u, v, w, x, y, z] = sums[first + (rest as usize & 15) * stride];
                a ^= s;
                b ^= t;
                c ^= u;
                d ^= v;
                e ^= w;
                f ^= x;
                g ^= y;
                h ^= z;
            }
            rest >>= 4;
            first += group;
        }
    });
    [a, b, c, d, e, f, g, h]
}

#[inline]
const fn add_multiples(
    sum: Chunk,
    rows: &DigitMatrix,
    chunk: usize,
    terms: &[(usize, u128)],
    count: usize,
) -> Chunk {
    let [mut a, mut b, mut c, mut d, mut e, mut f, mut g, mut h] = sum;
    const_for!(i in 0, count => {
        let (row, digit) = terms[i];
        match rows[row + chunk] {
            // The rows of a sparse modulus are mostly so.
            [0, 0, 0, 0, 0, 0, 0, 0] => {}
            [s, t, u, v, w, x, y, z] => {
                a += digit * s;
                b += digit * t;
                c += digit * u;
                d += digit * v;
                e += digit * w;
                f += digit * x;
                g += digit * y;
                h += digit * z;
            }
        }
    });
    [a, b, c, d, e, f, g, h]
}
