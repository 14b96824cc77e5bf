//! 256-bit vectors. `clmul` needs VPCLMULQDQ, and all else AVX2.

use core::arch::asm;
use core::arch::x86_64::*;

use super::super::pod::retyped;
use super::super::{ByteMap, CellVector, ClmulVector, MAX_LANES, MapFormat, Pod, Vector, forward};
use super::{Lane, REVERSE_BYTES, UNZIP_BYTES, pick_words};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Ymm(__m256i);

// SAFETY: a vector of integers.
unsafe impl Pod for Ymm {}

/// Only a function with the feature may name such a register.
#[inline]
#[target_feature(enable = "avx2")]
fn high_products(a: __m256i, b: __m256i) -> __m256i {
    let high;
    // SAFETY: the instruction is of this feature, and touches only these registers.
    unsafe {
        asm!("vpmulhuw {}, {}, {}", lateout(ymm_reg) high, in(ymm_reg) a, in(ymm_reg) b, options(pure, nomem, nostack, preserves_flags))
    };
    high
}

#[inline]
#[target_feature(enable = "avx2")]
fn pin(mut vector: __m256i) -> __m256i {
    // SAFETY: the assembly is a comment.
    unsafe {
        asm!("/* {} */", inout(ymm_reg) vector, options(pure, nomem, nostack, preserves_flags))
    };
    vector
}

impl Vector for Ymm {
    const MAP_FORMAT: MapFormat = MapFormat::Nibbles;

    forward! {
        fn splat(word: u64) -> Self = Self(_mm256_set1_epi64x(word as i64));
        fn splat_byte(byte: u8) -> Self = Self(_mm256_set1_epi8(byte as i8));
        fn xor(self, other: Self) -> Self = Self(_mm256_xor_si256(self.0, other.0));
        fn and(self, other: Self) -> Self = Self(_mm256_and_si256(self.0, other.0));
        fn and_not(self, other: Self) -> Self = Self(_mm256_andnot_si256(other.0, self.0));
        fn sub(self, other: Self) -> Self = Self(_mm256_sub_epi64(self.0, other.0));
        fn shl(self, count: u32) -> Self = Self(_mm256_sll_epi64(self.0, _mm_cvtsi32_si128(count as i32)));
        fn shr(self, count: u32) -> Self = Self(_mm256_srl_epi64(self.0, _mm_cvtsi32_si128(count as i32)));
        fn fold(self, other: Self) -> Lane = self.pair(false, other, false).xor(self.pair(true, other, true)).sum_of_lanes();
        fn words_down(self, above: Self, count: usize) -> Self = {
            let middle = Self(_mm256_permute2x128_si256::<0x21>(self.0, above.0));
            match count {
                0 => self,
                1 => self.pair(true, middle, false),
                2 => middle,
                3 => middle.pair(true, above, false),
                _ => above,
            }
        };
        fn map_bytes(self, map: &ByteMap) -> Self = {
            let (nibble, low, high) = (Self::splat_byte(15), Self::splat_lane(map[0]), Self::splat_lane(map[1]));
            low.shuffle_bytes(self.and(nibble)).xor(high.shuffle_bytes(self.shr(4).and(nibble)))
        };
        fn shuffle_bytes(self, indices: Self) -> Self = Self(_mm256_shuffle_epi8(self.0, indices.0));
        fn byte_signs(self) -> Self = Self(_mm256_cmpgt_epi8(_mm256_setzero_si256(), self.0));
        fn zero_cells(self, size: usize) -> Self = Self(pin(match size {
            1 => _mm256_cmpeq_epi8(self.0, _mm256_setzero_si256()),
            2 => _mm256_cmpeq_epi16(self.0, _mm256_setzero_si256()),
            4 => _mm256_cmpeq_epi32(self.0, _mm256_setzero_si256()),
            _ => _mm256_cmpeq_epi64(self.0, _mm256_setzero_si256()),
        }));
        fn double_bytes(self) -> Self = Self(_mm256_add_epi8(self.0, self.0));
    }
}

impl CellVector for Ymm {
    forward! {
        fn from_lanes(lanes: [Lane; MAX_LANES]) -> Self = Self(_mm256_set_m128i(lanes[1].0, lanes[0].0));
        fn to_lanes(self) -> [Lane; MAX_LANES] = {
            let high = Lane(_mm256_extracti128_si256::<1>(self.0));
            [Lane(_mm256_castsi256_si128(self.0)), high, high, high]
        };
        fn pair(self, high: bool, other: Self, other_high: bool) -> Self = Self(match (high, other_high) {
            (false, false) => _mm256_unpacklo_epi64(self.0, other.0),
            (true, true) => _mm256_unpackhi_epi64(self.0, other.0),
            (true, false) => _mm256_alignr_epi8::<8>(other.0, self.0),
            (false, true) => _mm256_blend_epi32::<0xcc>(self.0, other.0),
        });
        fn mul_cells(self, other: Self) -> [Self; 2] =
            [Self(_mm256_mullo_epi16(self.0, other.0)), Self(high_products(self.0, other.0))];
        fn shl_cells(self, size: usize, count: u32) -> Self = Self(match size {
            2 => _mm256_sll_epi16(self.0, _mm_cvtsi32_si128(count as i32)),
            _ => _mm256_sll_epi32(self.0, _mm_cvtsi32_si128(count as i32)),
        });
        fn shr_cells(self, size: usize, count: u32) -> Self = Self(match size {
            2 => _mm256_srl_epi16(self.0, _mm_cvtsi32_si128(count as i32)),
            _ => _mm256_srl_epi32(self.0, _mm_cvtsi32_si128(count as i32)),
        });
        fn unzip_lanes(vectors: [Self; 2]) -> [Self; 2] = {
            let [Self(a), Self(b)] = vectors;
            [Self(_mm256_permute2x128_si256::<0x20>(a, b)), Self(_mm256_permute2x128_si256::<0x31>(a, b))]
        };
        fn zip_lanes(vectors: [Self; 2]) -> [Self; 2] = Self::unzip_lanes(vectors);
        fn split_cells(vectors: [Self; 2]) -> [Self; 2] = {
            let (a, b) = (vectors[0].unzip_bytes(), vectors[1].unzip_bytes());
            [a.pair(false, b, false), a.pair(true, b, true)]
        };
        fn join_cells(bytes: [Self; 2]) -> [Self; 2] = {
            let [Self(low), Self(high)] = bytes;
            [Self(_mm256_unpacklo_epi8(low, high)), Self(_mm256_unpackhi_epi8(low, high))]
        };
    }
}

impl ClmulVector for Ymm {
    forward! {
        fn clmul(self, high: bool, other: Self, other_high: bool) -> Self =
            Self(pick_words!(_mm256_clmulepi64_epi128(self.0, high, other.0, other_high), 4));
        fn pinned(self) -> Self = Self(pin(self.0));
        fn unzip_bytes(self) -> Self = self.shuffle_bytes(retyped([UNZIP_BYTES; 2]));
        fn reverse_bytes(self) -> Self = self.shuffle_bytes(retyped([REVERSE_BYTES; 2]));
    }
}
