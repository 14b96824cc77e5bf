//! A narrow field as data, for kernels that are the same whether they know it at compile time or not.

use super::poly::BitPoly;
use super::reduction::Reduction;
use super::{NARROW_DEGREE, const_for, min};

/// A field of degree `NARROW_DEGREE` or less. For any other it means nothing.
#[derive(Clone, Copy)]
pub struct NarrowField {
    pub degree: u32,
    /// The modulus without its leading term.
    pub tail: u32,
    /// The terms of Barrett's reciprocal that reach a product's quotient, but for the leading one.
    pub reciprocal: u32,
    pub aes: AesIsomorphism,
}

impl NarrowField {
    #[inline]
    pub const fn new(modulus: &BitPoly, reduction: &Reduction) -> Self {
        Self {
            degree: min(modulus.degree(), NARROW_DEGREE) as u32,
            tail: reduction.tail.words[0] as u32,
            reciprocal: reduction.reciprocal.words[0] as u32 & !3,
            aes: AesIsomorphism::new(modulus),
        }
    }

    /// The residue times x. It is for public values.
    pub const fn times_x(&self, a: u64) -> u64 {
        (a << 1) ^ ((a >> (self.degree - 1)) * (1 << self.degree | self.tail as u64))
    }
}

/// Runs the body for the exponent of each term, which are public. Constant ones leave no loop.
#[allow(unused_macros)]
macro_rules! for_terms {
    ($exponent:ident in $terms:expr => $body:block) => {
        let mut terms: u32 = $terms;
        while terms != 0 {
            let $exponent = terms.trailing_zeros();
            $body
            terms &= terms - 1;
        }
    };
}
#[allow(unused_imports)]
pub(crate) use for_terms;

/// The isomorphism between a field of degree 8 and that of AES, in which GFNI computes. Each
/// direction is an `affine_matrix`.
#[derive(Clone, Copy)]
pub struct AesIsomorphism {
    pub forward: u64,
    pub backward: u64,
}

impl AesIsomorphism {
    pub const IDENTITY: u64 = affine_matrix(0x8040_2010_0804_0201);

    /// The identity for a modulus of any other degree.
    #[inline]
    pub const fn new(modulus: &BitPoly) -> Self {
        if modulus.degree() != 8 {
            return Self { forward: Self::IDENTITY, backward: Self::IDENTITY };
        }
        // The images of the eight bits, one in each byte.
        let (tail, mut root, mut forward, mut backward) = (modulus.word(0) as u8, 2, 0, 0);
        loop {
            let mut power = 1;
            const_for!(i in 0, 8 => {
                forward = forward & !(0xff << (8 * i)) | (power as u64) << (8 * i);
                power = apply_to_byte(byte_multiples(root, 0x1b), power);
            });
            if apply_to_byte(forward, tail) == power {
                break;
            }
            root += 1;
        }
        const_for!(byte in 1, 256 => {
            let image = apply_to_byte(forward, byte as u8);
            if image.is_power_of_two() {
                backward |= byte << (8 * image.trailing_zeros());
            }
        });
        Self { forward: affine_matrix(forward), backward: affine_matrix(backward) }
    }
}

/// `value * x^i` modulo x^8 + `tail`, in byte i.
const fn byte_multiples(mut value: u8, tail: u8) -> u64 {
    let mut images = 0;
    const_for!(i in 0, 8 => {
        images |= (value as u64) << (8 * i);
        value = (value << 1) ^ ((value >> 7) * tail);
    });
    images
}

const fn apply_to_byte(images: u64, byte: u8) -> u8 {
    let mut sum = 0;
    const_for!(i in 0, 8 => { sum ^= (byte >> i & 1) * (images >> (8 * i)) as u8 });
    sum
}

/// GFNI wants the inputs of output bit i in byte 7 - i: the transpose of the images, upside down.
#[inline]
pub const fn affine_matrix(images: u64) -> u64 {
    #[inline]
    const fn swap(bits: u64, mask: u64, distance: u32) -> u64 {
        let difference = (bits ^ bits >> distance) & mask;
        bits ^ difference ^ difference << distance
    }
    let pairs = swap(images, 0x00aa_00aa_00aa_00aa, 7);
    swap(swap(pairs, 0x0000_cccc_0000_cccc, 14), 0xf0f0_f0f0, 28).swap_bytes()
}
