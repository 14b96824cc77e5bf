//! Carry-less arithmetic on words, for CPUs that have no instruction for it.

use super::barrier::{in_order, opaque, opaque_half};
use super::detection::USES_COMB;
use super::unroll;
use crate::plan::const_for;

/// Adds `a * b` to `sum` by one loop in assembly, which is quick with no optimiser too. False if the
/// back end has no carry-less multiply.
#[allow(unused_variables)]
pub fn try_add_product(sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    #[cfg(gf2m_vectors)]
    if super::has_clmul() {
        if let ([_, ..], [_, ..]) = (a, b) {
            assert!(sum.len() >= a.len() + b.len());
            // SAFETY: the instruction has been detected, and the lengths have been checked.
            unsafe { super::arch::add_product(sum, a, b) };
        }
        return true;
    }
    false
}

/// Every fourth bit. An integer product of two numbers with such holes keeps its carries in the
/// holes, as long as no more than 15 bits meet in a column.
const HOLES: u64 = u64::MAX / 15;

/// 32-bit Arm adds a product to 64 bits for free, but has too few registers for `clmul_each`.
pub const ACCUMULATES: bool = cfg!(target_arch = "arm") && !USES_COMB;

/// Multiplies the factors in pairs.
///
/// The compiler vectorises this loop where the CPU has a vector multiply of 32 bits, which then
/// beats one of 64 bits in integer registers.
#[inline(never)]
pub fn clmul_each(products: &mut [u64], a: &[u32], b: &[u32]) {
    for ((product, &a), &b) in products.iter_mut().zip(a).zip(b) {
        *product = clmul_halves(a, b);
    }
}

/// Kept out of line on 32-bit Arm, where code size counts and registers are few.
#[cfg_attr(target_arch = "arm", inline(never))]
#[cfg_attr(not(target_arch = "arm"), inline(always))]
pub fn clmul_halves(a: u32, b: u32) -> u64 {
    if USES_COMB { by_comb(a, b) } else { with_multiplies::<ACCUMULATES>(a, b) }
}

/// Each class of the product, the bits at one position modulo 4, is the sum of four terms. `ADDS`
/// sums them as integers, and clears the holes in between.
#[inline(always)]
pub(super) fn with_multiplies<const ADDS: bool>(a: u32, b: u32) -> u64 {
    let classes = |half: u32| [0, 1, 2, 3].map(|class| half & (HOLES as u32) << class);
    let (mut a, b, mut product) = (classes(a), classes(b), 0);
    unroll!(CLASS in [0 1 2 3] {
        let term = |i: usize| u64::from(a[i]).wrapping_mul(b[(4 + CLASS - i) % 4].into());
        let add = |sum: u64, kept: u64, i: usize| match ADDS {
            true => opaque(sum & kept).wrapping_add(term(i)),
            false => sum ^ term(i),
        };
        // A term has 8 bits only in its middle column, whose last carry is in the high half. So
        // the low half can take two terms. So can the high one, if their middles differ.
        let (class, low_half) = (HOLES << CLASS, u64::from(u32::MAX));
        let two = add(term(0), if CLASS < 3 { u64::MAX } else { class | low_half }, 3);
        product |= add(add(two, class, 1), class | low_half, 2) & class;
        in_order(&mut product, &mut a);
    });
    product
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

/// Exchanges the upper half of each group of 2^(step + 1) bits in the first word with the lower half
/// in the second.
#[inline(always)]
pub fn exchange([a, b]: [u64; 2], step: usize) -> [u64; 2] {
    let (distance, lower_halves) = (1 << step, LOWER_HALVES[step]);
    // Where shifts are free this is half as long. Elsewhere the other form's shorter chain wins.
    if cfg!(target_arch = "arm") {
        let difference = (a >> distance ^ b) & lower_halves;
        return [a ^ difference << distance, b ^ difference];
    }
    [
        a & lower_halves | b << distance & !lower_halves,
        a >> distance & lower_halves | b & !lower_halves,
    ]
}

/// The lower half of each group of 2, 4, and so on up to 64 bits.
pub const LOWER_HALVES: [u64; 6] =
    [u64::MAX / 3, u64::MAX / 5, u64::MAX / 17, u64::MAX / 257, u64::MAX / 65537, u64::MAX >> 32];

/// Interleaves 2, 4 or 8 words: bit i of word j goes to bit `N * i + j` of the whole.
#[inline(always)]
pub fn zip<const N: usize>(mut words: [u64; N]) -> [u64; N] {
    unroll!(STEP in [0 1 2 3 4 5] {
        let stride = 1 << (STEP as u32 % N.ilog2());
        const_for!(i in 0, N => {
            if i & stride == 0 {
                [words[i], words[i + stride]] = exchange([words[i], words[i + stride]], STEP);
            }
        });
    });
    words
}

/// The even bits of two words, and their odd bits.
#[inline(always)]
pub fn unzip(words: [u64; 2]) -> [u64; 2] {
    (0..LOWER_HALVES.len()).rfold(words, exchange)
}

/// Moves bit i to bit 2i.
#[inline(always)]
pub fn square(word: u64) -> [u64; 2] {
    [word & u64::from(u32::MAX), word >> 32].map(|mut bits| {
        for step in (0..5).rev() {
            bits = (bits | unbounded(bits) << (1 << step)) & LOWER_HALVES[step];
        }
        bits
    })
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
