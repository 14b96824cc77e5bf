//! Carry-less arithmetic on words, for CPUs that have no instruction for it.

use super::barrier::opaque_half;
use super::detection::USES_COMB;

/// Every fourth bit. An integer product of two numbers with such holes keeps its carries in the
/// holes, as long as no more than 15 bits meet in a column.
const HOLES: u128 = u128::MAX / 15;

#[inline(always)]
pub fn clmul(a: u64, b: u64) -> [u64; 2] {
    if !USES_COMB && usize::BITS >= 64 {
        return with_wide_multiplies(a, b);
    }
    let ([a0, a1], [b0, b1]) = (halves(a), halves(b));
    let (low, high) = (clmul_halves(a0, b0), clmul_halves(a1, b1));
    let middle = clmul_halves(a0 ^ a1, b0 ^ b1) ^ low ^ high;
    [low ^ middle << 32, high ^ middle >> 32]
}

/// Adds `a * b` to `sum` by one loop in assembly, which is quick with no optimiser too. False if the
/// back end has no carry-less multiply.
#[allow(unused_variables)]
pub fn try_add_product(sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    #[cfg(gf2m_vectors)]
    if super::backend() as u8 > super::Backend::Portable as u8 {
        if let ([_, ..], [_, ..]) = (a, b) {
            assert!(sum.len() >= a.len() + b.len());
            // SAFETY: the instruction has been detected, and the lengths have been checked.
            unsafe { super::arch::add_product(sum, a, b) };
        }
        return true;
    }
    false
}

/// Kept out of line on small CPUs, where code size counts and registers are few.
#[cfg_attr(target_pointer_width = "64", inline)]
#[cfg_attr(not(target_pointer_width = "64"), inline(never))]
pub fn clmul_halves(a: u32, b: u32) -> u64 {
    if USES_COMB { by_comb(a, b) } else { with_multiplies(a, b) }
}

#[inline(always)]
fn halves(word: u64) -> [u32; 2] {
    [word as u32, (word >> 32) as u32]
}

#[inline(always)]
pub(super) fn with_wide_multiplies(a: u64, b: u64) -> [u64; 2] {
    let class = |word: u64, i: usize| u128::from(word & (HOLES as u64) << (i % 4));
    // Sixteen bits in a class would overflow a hole, so the top four bits of `a` go separately.
    let (body, top) = (a & u64::MAX >> 4, u128::from(a & !(u64::MAX >> 4)));
    let mut product = 0;
    for column in 0..4 {
        let sum = (0..4).fold(0, |sum, i| sum ^ (class(body, i) * class(b, 4 + column - i)));
        product ^= (sum & HOLES << column) ^ (top * class(b, column));
    }
    [product as u64, (product >> 64) as u64]
}

#[inline(always)]
pub(super) fn with_multiplies(a: u32, b: u32) -> u64 {
    let class = |half: u32, i: usize| u64::from(half & (HOLES as u32) << (i % 4));
    (0..4).fold(0, |product, column| {
        let sum = (0..4).fold(0, |sum, i| sum ^ (class(a, i) * class(b, 4 + column - i)));
        product | sum & (HOLES as u64) << column
    })
}

#[inline(always)]
pub(super) fn by_comb(mut a: u32, b: u32) -> u64 {
    let mut product = 0;
    for _ in 0..32 {
        product = product << 1 ^ u64::from(b & opaque_half((a as i32 >> 31) as u32));
        a <<= 1;
    }
    product
}

/// Hides how few bits a value has. The compiler merges shifts that it knows cannot overlap into a
/// multiplication, which the comb must not have.
#[inline(always)]
pub const fn unbounded(value: u64) -> u64 {
    if USES_COMB { core::hint::black_box(value) } else { value }
}

/// The low half of each group of twice so many bits.
const HALF_MASKS: [(u32, u64); 5] = [
    (1, u64::MAX / 3),
    (2, u64::MAX / 5),
    (4, u64::MAX / 17),
    (8, u64::MAX / 257),
    (16, u64::MAX / 65537),
];

/// Moves bit i to bit 2i.
#[inline(always)]
pub fn square(word: u64) -> [u64; 2] {
    halves(word).map(|half| {
        let mut bits = u64::from(half);
        for (distance, mask) in HALF_MASKS.into_iter().rev() {
            bits = (bits | unbounded(bits) << distance) & mask;
        }
        bits
    })
}

/// The even bits of two words, and their odd bits.
#[inline(always)]
pub fn unzip([low, high]: [u64; 2]) -> [u64; 2] {
    [0, 1].map(|shift| even_bits(low >> shift) | even_bits(high >> shift) << 32)
}

/// Moves bit 2i to bit i.
#[inline(always)]
fn even_bits(word: u64) -> u64 {
    let mut bits = word;
    for (distance, mask) in HALF_MASKS {
        bits &= mask;
        bits |= bits >> distance;
    }
    bits & u64::from(u32::MAX)
}

/// The sum of the bits. `count_ones` would multiply, or look up a table, on some CPUs.
#[inline(always)]
pub const fn parity(mut word: u64) -> u64 {
    word ^= word >> 32;
    word ^= word >> 16;
    word ^= word >> 8;
    word ^= word >> 4;
    word ^= word >> 2;
    (word ^ word >> 1) & 1
}
