//! Digits of GF(3) in two bit planes, and strings of them. Positions are public; digits need not be.

use core::hint::black_box;

use crate::backend::Vector;
use crate::backend::pod::impl_pod;
use crate::backend::word::unbounded;
use crate::plan::{const_for, min};

/// A digit is 1 where `plus` has a bit, 2 where `minus` has, and never both.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Trits<T = u64> {
    pub plus: T,
    pub minus: T,
}

impl_pod!([T: Pod] Trits<T> { plus: plus, minus: minus });

impl<V: Vector> Trits<V> {
    /// The six operations of Kawahara, Aoki and Takagi, on planes that are the complement of theirs.
    #[inline(always)]
    pub fn vector_sum(self, other: Self) -> Self {
        let (plus, minus) = (self.plus.xor(other.plus), self.minus.xor(other.minus));
        Self {
            plus: plus.xor(self.minus).and_not(minus),
            minus: minus.xor(self.plus).and_not(plus),
        }
    }

    #[inline(always)]
    pub fn vector_product(self, other: Self) -> Self {
        let both = self.plus.xor(self.minus).and(other.plus.xor(other.minus));
        let minus = self.minus.xor(other.minus).and(both);
        Self { plus: both.xor(minus), minus }
    }
}

/// The same on words, in `const fn`, which cannot call a trait.
impl Trits {
    pub const ZERO: Self = Self { plus: 0, minus: 0 };

    /// The digit 0, 1 or 2 in position 0.
    #[inline(always)]
    pub const fn digit(value: u64) -> Self {
        Self { plus: value & 1, minus: value >> 1 & 1 }
    }

    /// The value of the digit in position 0.
    #[inline(always)]
    pub const fn value(self) -> u64 {
        self.plus & 1 | (self.minus & 1) << 1
    }

    #[inline(always)]
    pub const fn sum(self, other: Self) -> Self {
        let (plus, minus) = (self.plus ^ other.plus, self.minus ^ other.minus);
        Self { plus: (plus ^ self.minus) & !minus, minus: (minus ^ self.plus) & !plus }
    }

    #[inline(always)]
    pub const fn negated(self) -> Self {
        Self { plus: self.minus, minus: self.plus }
    }

    /// Digit by digit.
    #[inline(always)]
    pub const fn product(self, other: Self) -> Self {
        let both = (self.plus ^ self.minus) & (other.plus ^ other.minus);
        let minus = (self.minus ^ other.minus) & both;
        Self { plus: both ^ minus, minus }
    }

    /// The digit in position 0, in all positions.
    #[inline(always)]
    pub const fn broadcast(self) -> Self {
        black_box(Self {
            plus: (self.plus & 1).wrapping_neg(),
            minus: (self.minus & 1).wrapping_neg(),
        })
    }

    #[inline(always)]
    pub const fn masked(self, mask: u64) -> Self {
        Self { plus: self.plus & mask, minus: self.minus & mask }
    }

    /// The 64 digits from `shift` on, of `self` with `above` above it. `shift` is at most 63.
    #[inline(always)]
    pub const fn funnel(self, above: Self, shift: usize) -> Self {
        Self {
            plus: self.plus >> shift | above.plus << 1 << (63 - shift),
            minus: self.minus >> shift | above.minus << 1 << (63 - shift),
        }
    }

    /// `other` where `mask` is set, and `self` elsewhere.
    #[inline(always)]
    pub const fn replaced(self, other: Self, mask: u64) -> Self {
        Self {
            plus: self.plus ^ (self.plus ^ other.plus) & mask,
            minus: self.minus ^ (self.minus ^ other.minus) & mask,
        }
    }
}

/// The 64 digits from `position` on, with zeros past the end.
#[inline(always)]
pub const fn window(words: &[Trits], position: usize) -> Trits {
    let index = position / 64;
    let low = if index < words.len() { words[index] } else { Trits::ZERO };
    low.funnel(if index + 1 < words.len() { words[index + 1] } else { Trits::ZERO }, position % 64)
}

/// Adds as much of `term * x^position` as fits.
#[inline(always)]
pub const fn add_word(words: &mut [Trits], term: Trits, position: usize) {
    let (index, shift) = (position / 64, position % 64);
    words[index] = words[index].sum(Trits { plus: term.plus << shift, minus: term.minus << shift });
    if shift != 0 && index + 1 < words.len() {
        words[index + 1] = words[index + 1].sum(term.funnel(Trits::ZERO, 64 - shift));
    }
}

/// Adds as much of `term * digit * x^position` as fits. The digit is in position 0.
#[inline]
pub const fn add_multiple(words: &mut [Trits], term: &[Trits], digit: Trits, position: usize) {
    let factor = digit.broadcast();
    const_for!(i in 0, min(term.len(), words.len() - position / 64) => {
        add_word(words, term[i].product(factor), position + 64 * i);
    });
}

/// Writes the first `len` digits of `source` in reverse order to words that are zero.
#[inline]
pub const fn reverse(target: &mut [Trits], source: &[Trits], len: usize) {
    const_for!(i in 0, len.div_ceil(64) => {
        let count = min(64, len - 64 * i);
        let word = window(source, len - 64 * i - count);
        target[i] = Trits { plus: word.plus.reverse_bits(), minus: word.minus.reverse_bits() }
            .funnel(Trits::ZERO, 64 - count);
    });
}

/// Moves bit i of the low 21 to bit 3i.
#[inline(always)]
const fn spread(mut bits: u64) -> u64 {
    bits &= 0x1f_ffff;
    bits = (bits | unbounded(bits) << 32) & 0x001f_0000_0000_ffff;
    bits = (bits | unbounded(bits) << 16) & 0x001f_0000_ff00_00ff;
    bits = (bits | unbounded(bits) << 8) & 0x100f_00f0_0f00_f00f;
    bits = (bits | unbounded(bits) << 4) & 0x10c3_0c30_c30c_30c3;
    (bits | unbounded(bits) << 2) & 0x1249_2492_4924_9249
}

/// Moves bit 3i to bit i, for i below 21.
#[inline(always)]
const fn gather(mut bits: u64) -> u64 {
    bits &= 0x1249_2492_4924_9249;
    bits = (bits | bits >> 2) & 0x10c3_0c30_c30c_30c3;
    bits = (bits | bits >> 4) & 0x100f_00f0_0f00_f00f;
    bits = (bits | bits >> 8) & 0x001f_0000_ff00_00ff;
    bits = (bits | bits >> 16) & 0x001f_0000_0000_ffff;
    (bits | bits >> 32) & 0x1f_ffff
}

/// Adds a(x³), which is the cube of a, where a has `len` digits.
#[inline]
pub const fn add_cube(target: &mut [Trits], a: &[Trits], len: usize) {
    const_for!(i in 0, len.div_ceil(21) => {
        let word = window(a, 21 * i);
        add_word(target, Trits { plus: spread(word.plus), minus: spread(word.minus) }, 63 * i);
    });
}

/// Adds the digits at `start`, `start + 3`, ... of the first `len`, moved together.
#[inline]
pub const fn add_every_third(target: &mut [Trits], a: &[Trits], len: usize, start: usize) {
    const_for!(i in 0, len.div_ceil(63) => {
        let word = window(a, 63 * i + start);
        add_word(target, Trits { plus: gather(word.plus), minus: gather(word.minus) }, 21 * i);
    });
}
