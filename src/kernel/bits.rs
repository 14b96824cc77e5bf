//! Strings of bits in words, lowest first. Positions and counts are public; the bits need not be.

use crate::plan::{const_for, min};

#[inline(always)]
pub const fn get(words: &[u64], index: usize) -> u64 {
    words[index / 64] >> (index % 64) & 1
}

/// Adds `bit`, which is 0 or 1, at `index`.
#[inline(always)]
pub const fn flip(words: &mut [u64], index: usize, bit: u64) {
    words[index / 64] ^= bit << (index % 64);
}

/// Adds as much of `term` as fits.
#[inline(always)]
pub const fn add(sum: &mut [u64], term: &[u64]) {
    const_for!(i in 0, min(sum.len(), term.len()) => { sum[i] ^= term[i] });
}

/// Clears the bits from `len` on, which is in the last word or at its end.
#[inline(always)]
pub const fn truncate(words: &mut [u64], len: usize) {
    if !len.is_multiple_of(64) {
        words[len / 64] &= !(u64::MAX << (len % 64));
    }
}

/// The 64 bits from `position` on, with zeros past the end.
#[inline(always)]
pub const fn window(words: &[u64], position: usize) -> u64 {
    let (index, shift) = (position / 64, position % 64);
    let low = if index < words.len() { words[index] } else { 0 };
    let high = if index + 1 < words.len() { words[index + 1] } else { 0 };
    low >> shift | high << 1 << (63 - shift)
}

/// Adds as much of `term * x^shift` as fits.
#[inline(always)]
pub const fn add_shifted(sum: &mut [u64], term: &[u64], shift: usize) {
    let (offset, shift, mut carry) = (shift / 64, shift % 64, 0);
    const_for!(i in offset, min(sum.len(), offset + term.len() + 1) => {
        let word = if i - offset < term.len() { term[i - offset] } else { 0 };
        sum[i] ^= word << shift | carry;
        carry = word >> 1 >> (63 - shift);
    });
}

/// Writes `source`, which has `len` bits, rotated towards bit 0 by `count`, at most `len`.
#[inline]
pub const fn rotate_down(target: &mut [u64], source: &[u64], len: usize, count: usize) {
    const_for!(i in 0, target.len() => { target[i] = window(source, 64 * i + count) });
    add_shifted(target, source, len - count);
    truncate(target, len);
}

/// Writes the first `len` bits of `source` in reverse order, as far as they fit.
#[inline]
pub const fn reverse(target: &mut [u64], source: &[u64], len: usize) {
    const_for!(i in 0, min(target.len(), len.div_ceil(64)) => {
        let count = min(64, len - 64 * i);
        target[i] = window(source, len - 64 * i - count).reverse_bits() >> (64 - count);
    });
}

/// The index of the highest set bit, plus one.
#[inline]
pub const fn len_vartime(words: &[u64]) -> usize {
    let mut used = words.len();
    while used > 0 && words[used - 1] == 0 {
        used -= 1;
    }
    if used == 0 { 0 } else { 64 * used - words[used - 1].leading_zeros() as usize }
}

/// The indices of the set bits, descending.
pub fn ones_vartime(words: &[u64]) -> impl Iterator<Item = usize> + Clone {
    (0..len_vartime(words)).rev().filter(move |&index| get(words, index) == 1)
}

/// Fills the words from bytes, lowest first. The bytes must fit.
#[inline(always)]
pub fn read_bytes(words: &mut [u64], bytes: impl Iterator<Item = u8>) {
    for (i, byte) in bytes.enumerate() {
        words[i / 8] |= u64::from(byte) << (i % 8 * 8);
    }
}

/// The same from a slice, a word at a time.
#[inline]
pub fn read_le_bytes(words: &mut [u64], bytes: &[u8]) {
    let (whole, rest) = bytes.as_chunks();
    for (word, chunk) in words.iter_mut().zip(whole) {
        *word = u64::from_le_bytes(*chunk);
    }
    read_bytes(&mut words[whole.len()..], rest.iter().copied());
}

/// Fills the bytes, lowest first.
#[inline(always)]
pub fn write_bytes(bytes: &mut [u8], words: &[u64]) {
    for (chunk, word) in bytes.chunks_mut(8).zip(words) {
        chunk.copy_from_slice(&word.to_le_bytes()[..chunk.len()]);
    }
}

/// Reverses the bits of each byte.
#[inline(always)]
pub fn reflect_bytes(bytes: &mut [u8]) {
    let (words, rest) = bytes.as_chunks_mut();
    for word in words {
        *word = u64::from_ne_bytes(*word).reverse_bits().swap_bytes().to_ne_bytes();
    }
    for byte in rest {
        *byte = byte.reverse_bits();
    }
}
