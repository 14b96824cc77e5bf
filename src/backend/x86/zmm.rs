//! 512-bit vectors, with VPCLMULQDQ and GFNI.

use core::arch::x86_64::*;

use super::super::pod::resized;
use super::super::{ByteField, ClmulVector, MAX_LANES, Pod, Vector, forward};
use super::{Lane, UNZIP_BYTES, pick_words};
use crate::plan::tables::AesIsomorphism;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Zmm(__m512i);

// SAFETY: a vector of integers.
unsafe impl Pod for Zmm {}

/// GFNI wants the inputs of output bit i in byte 7 - i: the transpose of the images, upside down.
#[inline(always)]
fn affine_matrix(mut images: u64) -> u64 {
    for (mask, distance) in
        [(0x00aa_00aa_00aa_00aa, 7), (0x0000_cccc_0000_cccc, 14), (0xf0f0_f0f0, 28)]
    {
        let difference = (images ^ images >> distance) & mask;
        images ^= difference ^ difference << distance;
    }
    images.swap_bytes()
}

impl Vector for Zmm {
    forward! {
        fn splat(word: u64) -> Self = Self(_mm512_set1_epi64(word as i64));
        fn splat_byte(byte: u8) -> Self = Self(_mm512_set1_epi8(byte as i8));
        fn xor(self, other: Self) -> Self = Self(_mm512_xor_si512(self.0, other.0));
        fn and(self, other: Self) -> Self = Self(_mm512_and_si512(self.0, other.0));
        fn and_not(self, other: Self) -> Self = Self(_mm512_andnot_si512(other.0, self.0));
        fn sub(self, other: Self) -> Self = Self(_mm512_sub_epi64(self.0, other.0));
        fn shl(self, count: u32) -> Self = Self(_mm512_sll_epi64(self.0, _mm_cvtsi32_si128(count as i32)));
        fn shr(self, count: u32) -> Self = Self(_mm512_srl_epi64(self.0, _mm_cvtsi32_si128(count as i32)));
        fn fold(self, other: Self) -> Lane = {
            let [a, b, c, d] = self.pair(false, other, false).xor(self.pair(true, other, true)).to_lanes();
            Lane(_mm_xor_si128(_mm_xor_si128(a.0, b.0), _mm_xor_si128(c.0, d.0)))
        };
        fn byte_map(images: u64) -> [Self; 2] = [Self::splat(affine_matrix(images)); 2];
        fn map_bytes(self, map: &[Self; 2]) -> Self = Self(_mm512_gf2p8affine_epi64_epi8::<0>(self.0, map[0].0));
        fn byte_parities(self) -> Self = self.map_bytes(&Self::byte_map(u64::MAX));
        fn mul_bytes(self, other: Self, field: &ByteField) -> Self = {
            if field.aes.forward == AesIsomorphism::IDENTITY {
                return Self(_mm512_gf2p8mul_epi8(self.0, other.0));
            }
            let (there, back) = (Self::byte_map(field.aes.forward), Self::byte_map(field.aes.backward));
            Self(_mm512_gf2p8mul_epi8(self.map_bytes(&there).0, other.map_bytes(&there).0)).map_bytes(&back)
        };
    }
}

impl ClmulVector for Zmm {
    forward! {
        fn from_lanes(lanes: [Lane; MAX_LANES]) -> Self = {
            let low = _mm512_castsi256_si512(_mm256_set_m128i(lanes[1].0, lanes[0].0));
            Self(_mm512_inserti64x4::<1>(low, _mm256_set_m128i(lanes[3].0, lanes[2].0)))
        };
        fn to_lanes(self) -> [Lane; MAX_LANES] = [
            Lane(_mm512_castsi512_si128(self.0)),
            Lane(_mm512_extracti32x4_epi32::<1>(self.0)),
            Lane(_mm512_extracti32x4_epi32::<2>(self.0)),
            Lane(_mm512_extracti32x4_epi32::<3>(self.0)),
        ];
        fn unzip_lanes(vectors: [Self; 2]) -> [Self; 2] = {
            let [Self(a), Self(b)] = vectors;
            [Self(_mm512_shuffle_i64x2::<0x88>(a, b)), Self(_mm512_shuffle_i64x2::<0xdd>(a, b))]
        };
        fn zip_lanes(vectors: [Self; 2]) -> [Self; 2] = {
            let [Self(a), Self(b)] = vectors;
            let [Self(low), Self(high)] = resized([0u64, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15]);
            [Self(_mm512_permutex2var_epi64(a, low, b)), Self(_mm512_permutex2var_epi64(a, high, b))]
        };
        fn clmul(self, high: bool, other: Self, other_high: bool) -> Self =
            Self(pick_words!(_mm512_clmulepi64_epi128(self.0, high, other.0, other_high), 4));
        fn pair(self, high: bool, other: Self, other_high: bool) -> Self = Self(match (high, other_high) {
            (false, false) => _mm512_unpacklo_epi64(self.0, other.0),
            (true, true) => _mm512_unpackhi_epi64(self.0, other.0),
            (true, false) => _mm512_alignr_epi8::<8>(other.0, self.0),
            (false, true) => _mm512_mask_blend_epi64(0xaa, self.0, other.0),
        });
        fn unzip_bytes(self) -> Self = Self(_mm512_shuffle_epi8(self.0, resized::<_, Self>([UNZIP_BYTES; 4]).0));
    }
}
