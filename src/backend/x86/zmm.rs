//! 512-bit vectors, with VPCLMULQDQ and GFNI.

use core::arch::asm;
use core::arch::x86_64::*;

use super::super::pod::{narrowed, retyped, widened};
use super::super::vector::shift_and_add;
use super::super::{
    ByteMap, CellVector, ClmulVector, MAX_LANES, MapFormat, Pod, Vector, forward, route, unroll,
};
use super::{Lane, REVERSE_BYTES, UNZIP_BYTES, pick_words};
use crate::plan::const_for;
use crate::plan::narrow::{AesIsomorphism, NarrowField};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Zmm(__m512i);

// SAFETY: a vector of integers.
unsafe impl Pod for Zmm {}

/// Only a function with the feature may name such a register.
#[inline]
#[target_feature(enable = "avx512bw")]
fn high_products(a: __m512i, b: __m512i) -> __m512i {
    let high;
    // SAFETY: the instruction is of this feature, and touches only these registers.
    unsafe {
        asm!("vpmulhuw {}, {}, {}", lateout(zmm_reg) high, in(zmm_reg) a, in(zmm_reg) b, options(pure, nomem, nostack, preserves_flags))
    };
    high
}

#[inline]
#[target_feature(enable = "avx512f")]
fn pin(mut vector: __m512i) -> __m512i {
    // SAFETY: the assembly is a comment.
    unsafe {
        asm!("/* {} */", inout(zmm_reg) vector, options(pure, nomem, nostack, preserves_flags))
    };
    vector
}

impl Vector for Zmm {
    const MAP_FORMAT: MapFormat = MapFormat::Affine;

    #[inline(always)]
    fn read_part(bytes: &[u8]) -> Self {
        const MASKS: &[u64; 65] = &{
            let mut masks = [0; 65];
            const_for!(len in 1, 65 => { masks[len] = u64::MAX >> (64 - len) });
            masks
        };
        // SAFETY: the instruction has been detected, and touches only the bytes of the mask.
        Self(unsafe { _mm512_maskz_loadu_epi8(MASKS[bytes.len()], bytes.as_ptr().cast()) })
    }

    forward! {
        fn splat(word: u64) -> Self = Self(_mm512_set1_epi64(word as i64));
        fn splat_byte(byte: u8) -> Self = Self(_mm512_set1_epi8(byte as i8));
        fn xor(self, other: Self) -> Self = Self(_mm512_xor_si512(self.0, other.0));
        fn and(self, other: Self) -> Self = Self(_mm512_and_si512(self.0, other.0));
        fn and_not(self, other: Self) -> Self = Self(_mm512_andnot_si512(other.0, self.0));
        fn sub(self, other: Self) -> Self = Self(_mm512_sub_epi64(self.0, other.0));
        fn shl(self, count: u32) -> Self = Self(_mm512_sll_epi64(self.0, _mm_cvtsi32_si128(count as i32)));
        fn shr(self, count: u32) -> Self = Self(_mm512_srl_epi64(self.0, _mm_cvtsi32_si128(count as i32)));
        fn fold(self, other: Self) -> Lane = self.pair(false, other, false).xor(self.pair(true, other, true)).sum_of_lanes();
        fn words_down(self, above: Self, count: usize) -> Self = {
            let indices = _mm512_add_epi64(_mm512_set_epi64(7, 6, 5, 4, 3, 2, 1, 0), Self::splat(count as u64).0);
            Self(_mm512_permutex2var_epi64(self.0, indices, above.0))
        };
        fn map_bytes(self, map: &ByteMap) -> Self =
            Self(_mm512_gf2p8affine_epi64_epi8::<0>(self.0, Self::splat(narrowed(*map)).0));
        fn shuffle_bytes(self, indices: Self) -> Self = Self(_mm512_shuffle_epi8(self.0, indices.0));
        fn prefetch(bytes: &[u8], distance: usize) -> () = _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(distance).cast());
        fn swap_halves(vectors: [Self; 2]) -> [Self; 2] = {
            let [Self(a), Self(b)] = vectors;
            [Self(_mm512_shuffle_i64x2::<0x44>(a, b)), Self(_mm512_shuffle_i64x2::<0xee>(a, b))]
        };
        fn byte_signs(self) -> Self = self.map_bytes(&const { MapFormat::Affine.map(0xff << 56) });
        fn bit_masks(self, bit: u32) -> Self = self.map_bytes(&widened((u64::MAX / 255) << bit));
        fn zero_cells(self, size: usize) -> Self = Self(pin(match size {
            1 => _mm512_movm_epi8(_mm512_testn_epi8_mask(self.0, self.0)),
            2 => _mm512_movm_epi16(_mm512_testn_epi16_mask(self.0, self.0)),
            4 => _mm512_maskz_set1_epi32(_mm512_testn_epi32_mask(self.0, self.0), -1),
            _ => _mm512_maskz_set1_epi64(_mm512_testn_epi64_mask(self.0, self.0), -1),
        }));
        fn double_bytes(self) -> Self = Self(_mm512_add_epi8(self.0, self.0));
        fn byte_parities(self) -> Self = self.map_bytes(&const { MapFormat::Affine.map(u64::MAX) });
        fn mul_bytes(self, other: Self, field: &NarrowField) -> Self = {
            if field.degree < 8 {
                route!("short bytes with AVX-512");
                return shift_and_add(self, other, field);
            } else if field.aes.forward == AesIsomorphism::IDENTITY {
                route!("bytes of AES by GFNI");
                return Self(_mm512_gf2p8mul_epi8(self.0, other.0));
            }
            route!("other bytes by GFNI");
            let (there, back) = (widened(field.aes.forward), widened(field.aes.backward));
            Self(_mm512_gf2p8mul_epi8(self.map_bytes(&there).0, other.map_bytes(&there).0)).map_bytes(&back)
        };
        fn invert_bytes(self, field: &NarrowField) -> Option<Self> = {
            if field.degree != 8 {
                return None;
            }
            route!("inverse by GFNI");
            let (there, back) = (self.map_bytes(&widened(field.aes.forward)), Self::splat(field.aes.backward));
            Some(Self(_mm512_gf2p8affineinv_epi64_epi8::<0>(there.0, back.0)))
        };
    }
}

impl CellVector for Zmm {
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
        fn pair(self, high: bool, other: Self, other_high: bool) -> Self = Self(match (high, other_high) {
            (false, false) => _mm512_unpacklo_epi64(self.0, other.0),
            (true, true) => _mm512_unpackhi_epi64(self.0, other.0),
            (true, false) => _mm512_alignr_epi8::<8>(other.0, self.0),
            (false, true) => _mm512_mask_blend_epi64(0xaa, self.0, other.0),
        });
        fn mul_cells(self, other: Self) -> [Self; 2] =
            [Self(_mm512_mullo_epi16(self.0, other.0)), Self(high_products(self.0, other.0))];
        fn shl_cells(self, size: usize, count: u32) -> Self = Self(match size {
            2 => _mm512_sll_epi16(self.0, _mm_cvtsi32_si128(count as i32)),
            _ => _mm512_sll_epi32(self.0, _mm_cvtsi32_si128(count as i32)),
        });
        fn shr_cells(self, size: usize, count: u32) -> Self = Self(match size {
            2 => _mm512_srl_epi16(self.0, _mm_cvtsi32_si128(count as i32)),
            _ => _mm512_srl_epi32(self.0, _mm_cvtsi32_si128(count as i32)),
        });
        fn unzip_lanes(vectors: [Self; 2]) -> [Self; 2] = {
            let [Self(a), Self(b)] = vectors;
            [Self(_mm512_shuffle_i64x2::<0x88>(a, b)), Self(_mm512_shuffle_i64x2::<0xdd>(a, b))]
        };
        fn zip_lanes(vectors: [Self; 2]) -> [Self; 2] = {
            let [Self(a), Self(b)] = vectors;
            let [Self(low), Self(high)] = retyped([0u64, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15]);
            [Self(_mm512_permutex2var_epi64(a, low, b)), Self(_mm512_permutex2var_epi64(a, high, b))]
        };
        fn split_cells(vectors: [Self; 2]) -> [Self; 2] = {
            let (a, b) = (vectors[0].unzip_bytes(), vectors[1].unzip_bytes());
            [a.pair(false, b, false), a.pair(true, b, true)]
        };
        fn join_cells(bytes: [Self; 2]) -> [Self; 2] = {
            let [Self(low), Self(high)] = bytes;
            [Self(_mm512_unpacklo_epi8(low, high)), Self(_mm512_unpackhi_epi8(low, high))]
        };
    }
}

impl ClmulVector for Zmm {
    forward! {
        fn pick_lanes(vectors: [Self; 2], source: impl Fn(usize) -> Option<usize>) -> Self = {
            let (mut indices, mut kept) = ([[0u64; 2]; MAX_LANES], 0);
            unroll!(I in [0 1 2 3] {
                if let Some(lane) = source(I) {
                    (indices[I], kept) = ([2 * lane as u64, 2 * lane as u64 + 1], kept | 3 << (2 * I));
                }
            });
            Self(_mm512_maskz_permutex2var_epi64(kept, vectors[0].0, retyped::<_, Self>(indices).0, vectors[1].0)).pinned()
        };
        fn clmul(self, high: bool, other: Self, other_high: bool) -> Self =
            Self(pick_words!(_mm512_clmulepi64_epi128(self.0, high, other.0, other_high), 4));
        fn pinned(self) -> Self = Self(pin(self.0));
        fn unzip_bytes(self) -> Self = self.shuffle_bytes(retyped([UNZIP_BYTES; 4]));
        fn reverse_bytes(self) -> Self = self.shuffle_bytes(retyped([REVERSE_BYTES; 4]));
    }
}
