//! What kernels ask of a vector, and a word as the vector of CPUs that have none.

use super::detection::USES_COMB;
use super::{Lane, Pod, opaque};
use crate::plan::tables::AesIsomorphism;

/// The lanes of the widest vector of any back end.
pub const MAX_LANES: usize = 4;

const LOW_BITS: u64 = 0x0101_0101_0101_0101;

/// A field of degree 8.
#[derive(Clone, Copy)]
pub struct ByteField {
    /// The modulus without its leading term.
    pub tail: u8,
    pub aes: AesIsomorphism,
}

/// A vector of 64-bit words.
pub trait Vector: Pod {
    const WORDS: usize = size_of::<Self>() / 8;

    fn splat(word: u64) -> Self;
    fn splat_byte(byte: u8) -> Self;
    fn xor(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// The bits of `self` that are not in `other`.
    fn and_not(self, other: Self) -> Self;
    /// Subtracts each word, wrapping.
    fn sub(self, other: Self) -> Self;
    /// Shifts each word by a public count below 64.
    fn shl(self, count: u32) -> Self;
    fn shr(self, count: u32) -> Self;
    /// The sum of the words of `self`, and above it that of `other`.
    fn fold(self, other: Self) -> Lane;

    /// Prepares the linear map on bytes that takes bit i to byte i of `images`.
    fn byte_map(images: u64) -> [Self; 2];
    fn map_bytes(self, map: &[Self; 2]) -> Self;

    /// Fills each word with its lowest bit.
    #[inline(always)]
    fn word_masks(self) -> Self {
        Self::splat(0).sub(self.and(Self::splat(1)))
    }

    /// Fills each byte with its lowest bit.
    #[inline(always)]
    fn byte_masks(self) -> Self {
        let bits = self.and(Self::splat(LOW_BITS));
        bits.shl(8).sub(bits)
    }

    /// Fills each byte with its parity.
    #[inline(always)]
    fn byte_parities(self) -> Self {
        let nibbles = self.xor(self.shr(4));
        let pairs = nibbles.xor(nibbles.shr(2));
        pairs.xor(pairs.shr(1)).byte_masks()
    }

    #[inline(always)]
    fn mul_bytes(self, other: Self, field: &ByteField) -> Self {
        let (tail, mut product) = (Self::splat_byte(field.tail), Self::splat(0));
        for bit in (0..8).rev() {
            let carry = product.shr(7).byte_masks().and(tail);
            product = product.shl(1).and(Self::splat(!LOW_BITS)).xor(carry);
            product = product.xor(other.shr(bit).byte_masks().and(self));
        }
        product
    }
}

/// A vector of 128-bit lanes with a carry-less multiply. Every method works within each lane.
pub trait ClmulVector: Vector {
    const COUNT: usize = size_of::<Self>() / 16;

    /// Takes the first `COUNT` lanes.
    fn from_lanes(lanes: [Lane; MAX_LANES]) -> Self;
    /// Fills the first `COUNT` lanes.
    fn to_lanes(self) -> [Lane; MAX_LANES];
    /// Reads the lanes of two vectors as pairs, and gives the first of each pair and the second.
    fn unzip_lanes(vectors: [Self; 2]) -> [Self; 2];
    /// The inverse.
    fn zip_lanes(vectors: [Self; 2]) -> [Self; 2];
    /// The product of one word of each.
    fn clmul(self, high: bool, other: Self, other_high: bool) -> Self;
    /// One word of `self`, and above it one of `other`.
    fn pair(self, high: bool, other: Self, other_high: bool) -> Self;
    /// The even bytes in the low word, and the odd bytes in the high word.
    fn unzip_bytes(self) -> Self;

    #[inline(always)]
    fn splat_lane(lane: Lane) -> Self {
        Self::from_lanes([lane, lane, lane, lane])
    }

    /// The even bits of each byte in its low half, and the odd bits in its high half.
    #[inline(always)]
    fn unzip_in_bytes(self) -> Self {
        swap_bits(swap_bits(self, 0x2222_2222_2222_2222, 1), 0x0c0c_0c0c_0c0c_0c0c, 2)
    }

    /// The even bits in the low word, and the odd bits in the high word.
    #[inline(always)]
    fn unzip(self) -> Self {
        swap_bits(self.unzip_in_bytes(), 0x00f0_00f0_00f0_00f0, 4).unzip_bytes()
    }

    /// The same value, but the compiler no longer regroups the sum that it is into a longer chain.
    #[inline(always)]
    fn pinned(self) -> Self {
        self
    }

    #[inline(always)]
    fn pinned_xor(self, other: Self) -> Self {
        self.xor(other).pinned()
    }
}

/// Exchanges the bits in `mask` with those `distance` above them.
#[inline(always)]
fn swap_bits<V: Vector>(bits: V, mask: u64, distance: u32) -> V {
    let difference = bits.xor(bits.shr(distance)).and(V::splat(mask));
    bits.xor(difference).xor(difference.shl(distance))
}

/// The images of the 16 low and the 16 high nibbles, for a map by byte shuffles.
#[inline(always)]
pub(super) const fn nibble_tables(images: u64) -> [[u64; 2]; 2] {
    [nibble_table(images as u32), nibble_table((images >> 32) as u32)]
}

#[inline(always)]
const fn nibble_table(images: u32) -> [u64; 2] {
    // Each bit doubles the table: the new half is the old one plus that bit's image.
    let [a, b, c, d] = images.to_le_bytes();
    let two = (a as u64) << 8;
    let four = two | (two ^ (b as u64 * 0x0101)) << 16;
    let eight = four | (four ^ (c as u64 * 0x0101_0101)) << 32;
    [eight, eight ^ (d as u64 * LOW_BITS)]
}

impl Vector for u64 {
    #[inline(always)]
    fn splat(word: u64) -> Self {
        word
    }

    #[inline(always)]
    fn splat_byte(byte: u8) -> Self {
        if !USES_COMB {
            return u64::from(byte).wrapping_mul(LOW_BITS);
        }
        // Without the barrier this becomes a multiplication, which the comb must not have.
        let two = opaque(u64::from(byte)) << 8 | opaque(u64::from(byte));
        let four = two << 16 | two;
        four << 32 | four
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self ^ other
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }

    #[inline(always)]
    fn and_not(self, other: Self) -> Self {
        self & !other
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.wrapping_sub(opaque(other))
    }

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        self << count
    }

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        self >> count
    }

    #[inline(always)]
    fn fold(self, other: Self) -> Lane {
        super::pod::resized([self, other])
    }

    #[inline(always)]
    fn byte_map(images: u64) -> [Self; 2] {
        [images, 0]
    }

    #[inline(always)]
    fn map_bytes(self, &[images, _]: &[Self; 2]) -> Self {
        let term =
            |bit: u32| (self >> bit).byte_masks() & Self::splat_byte((images >> (8 * bit)) as u8);
        (0..8).fold(0, |sum, bit: u32| sum ^ term(bit))
    }
}
