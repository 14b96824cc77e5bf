//! 256-bit vectors. `clmul` needs VPCLMULQDQ, and all else AVX2.

use core::arch::x86_64::*;

use super::super::pod::resized;
use super::super::vector::nibble_tables;
use super::super::{ClmulVector, MAX_LANES, Pod, Vector, forward};
use super::{Lane, UNZIP_BYTES, pick_words};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Ymm(__m256i);

// SAFETY: a vector of integers.
unsafe impl Pod for Ymm {}

impl Vector for Ymm {
    forward! {
        fn splat(word: u64) -> Self = Self(_mm256_set1_epi64x(word as i64));
        fn splat_byte(byte: u8) -> Self = Self(_mm256_set1_epi8(byte as i8));
        fn xor(self, other: Self) -> Self = Self(_mm256_xor_si256(self.0, other.0));
        fn and(self, other: Self) -> Self = Self(_mm256_and_si256(self.0, other.0));
        fn and_not(self, other: Self) -> Self = Self(_mm256_andnot_si256(other.0, self.0));
        fn sub(self, other: Self) -> Self = Self(_mm256_sub_epi64(self.0, other.0));
        fn shl(self, count: u32) -> Self = Self(_mm256_sll_epi64(self.0, _mm_cvtsi32_si128(count as i32)));
        fn shr(self, count: u32) -> Self = Self(_mm256_srl_epi64(self.0, _mm_cvtsi32_si128(count as i32)));
        fn fold(self, other: Self) -> Lane = {
            let [low, high, ..] = self.pair(false, other, false).xor(self.pair(true, other, true)).to_lanes();
            Lane(_mm_xor_si128(low.0, high.0))
        };
        fn byte_map(images: u64) -> [Self; 2] = {
            let [low, high] = nibble_tables(images);
            resized([low, low, high, high])
        };
        fn map_bytes(self, map: &[Self; 2]) -> Self = {
            let nibble = Self::splat_byte(15);
            let low = Self(_mm256_shuffle_epi8(map[0].0, self.and(nibble).0));
            low.xor(Self(_mm256_shuffle_epi8(map[1].0, self.shr(4).and(nibble).0)))
        };
    }
}

impl ClmulVector for Ymm {
    forward! {
        fn from_lanes(lanes: [Lane; MAX_LANES]) -> Self = Self(_mm256_set_m128i(lanes[1].0, lanes[0].0));
        fn to_lanes(self) -> [Lane; MAX_LANES] = {
            let high = Lane(_mm256_extracti128_si256::<1>(self.0));
            [Lane(_mm256_castsi256_si128(self.0)), high, high, high]
        };
        fn unzip_lanes(vectors: [Self; 2]) -> [Self; 2] = {
            let [Self(a), Self(b)] = vectors;
            [Self(_mm256_permute2x128_si256::<0x20>(a, b)), Self(_mm256_permute2x128_si256::<0x31>(a, b))]
        };
        fn zip_lanes(vectors: [Self; 2]) -> [Self; 2] = Self::unzip_lanes(vectors);
        fn clmul(self, high: bool, other: Self, other_high: bool) -> Self =
            Self(pick_words!(_mm256_clmulepi64_epi128(self.0, high, other.0, other_high), 4));
        fn pair(self, high: bool, other: Self, other_high: bool) -> Self = Self(match (high, other_high) {
            (false, false) => _mm256_unpacklo_epi64(self.0, other.0),
            (true, true) => _mm256_unpackhi_epi64(self.0, other.0),
            (true, false) => _mm256_alignr_epi8::<8>(other.0, self.0),
            (false, true) => _mm256_blend_epi32::<0xcc>(self.0, other.0),
        });
        fn unzip_bytes(self) -> Self = Self(_mm256_shuffle_epi8(self.0, resized::<_, Self>([UNZIP_BYTES; 2]).0));
    }
}
