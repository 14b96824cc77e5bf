//! 128-bit vectors.
//!
//! In inline circuits only the carry-less multiply, one shuffle and the XOR are assembly. For the XOR the
//! compiler would take a slower floating-point form. They are in AVX's encoding, because the older one stalls
//! some CPUs in a caller that is built for AVX.

use core::arch::asm;
use core::arch::x86_64::*;

use super::super::pod::retyped;
use super::super::{ByteMap, CellVector, ClmulVector, MAX_LANES, MapFormat, Pod, Vector, forward};
use super::{Lane, REVERSE_BYTES, UNZIP_BYTES, pick_words};

/// In a function built without the features, where an intrinsic would become a call.
pub const ASSEMBLY: u8 = 0;
pub const INTRINSICS: u8 = 1;
pub const AVX: u8 = 2;
pub const AVX512: u8 = 3;

/// The matrix with which GFNI does `ClmulVector::unzip_in_bytes`.
const UNZIP_MATRIX: i64 = 0x0104_1040_0208_2080;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Xmm<const MODE: u8>(__m128i);

// SAFETY: a vector of integers.
unsafe impl<const MODE: u8> Pod for Xmm<MODE> {}

/// An AVX instruction on two vectors. It is not `pure`, so that it cannot move ahead of the test for
/// its feature.
macro_rules! instruction {
    ($name:literal, $a:ident, $b:ident $(, $immediate:ident)?) => {{
        let result;
        asm!(
            concat!($name, " {}, {}, {}" $(, ", {", stringify!($immediate), "}")?),
            lateout(xmm_reg) result, in(xmm_reg) $a, in(xmm_reg) $b, $($immediate = const $immediate,)?
            options(nomem, nostack, preserves_flags),
        );
        result
    }};
}

/// # Safety
///
/// The CPU has PCLMULQDQ and AVX.
#[inline(always)]
unsafe fn clmul_by_assembly<const WORDS: i32>(a: __m128i, b: __m128i) -> __m128i {
    // SAFETY: the caller vouches for the instruction, which works on registers alone.
    unsafe { instruction!("vpclmulqdq", a, b, WORDS) }
}

impl<const MODE: u8> Vector for Xmm<MODE> {
    const MAP_FORMAT: MapFormat = MapFormat::Nibbles;

    forward! {
        fn splat(word: u64) -> Self = Self(_mm_set1_epi64x(word as i64));
        fn splat_byte(byte: u8) -> Self = Self(_mm_set1_epi8(byte as i8));
        fn xor(self, other: Self) -> Self = Self(_mm_xor_si128(self.0, other.0));
        fn and(self, other: Self) -> Self = Self(_mm_and_si128(self.0, other.0));
        fn and_not(self, other: Self) -> Self = Self(_mm_andnot_si128(other.0, self.0));
        fn sub(self, other: Self) -> Self = Self(_mm_sub_epi64(self.0, other.0));
        fn shl(self, count: u32) -> Self = Self(_mm_sll_epi64(self.0, _mm_cvtsi32_si128(count as i32)));
        fn shr(self, count: u32) -> Self = Self(_mm_srl_epi64(self.0, _mm_cvtsi32_si128(count as i32)));
        fn words_down(self, above: Self, count: usize) -> Self = [self, self.pair(true, above, false), above][count];
        fn fold(self, other: Self) -> Lane = Lane(self.pair(false, other, false).xor(self.pair(true, other, true)).0);
        fn map_bytes(self, map: &ByteMap) -> Self = {
            let (nibble, low, high) = (Self::splat_byte(15), Self(map[0].0), Self(map[1].0));
            low.shuffle_bytes(self.and(nibble)).xor(high.shuffle_bytes(self.shr(4).and(nibble)))
        };
        fn byte_signs(self) -> Self = Self(_mm_cmpgt_epi8(_mm_setzero_si128(), self.0));
        fn double_bytes(self) -> Self = Self(_mm_add_epi8(self.0, self.0));
    }

    #[inline(always)]
    fn shuffle_bytes(self, indices: Self) -> Self {
        let (table, indices) = (self.0, indices.0);
        // SAFETY: every mode is in use only on a CPU with SSSE3, and `ASSEMBLY` with AVX too.
        Self(unsafe {
            match MODE {
                ASSEMBLY => instruction!("vpshufb", table, indices),
                _ => _mm_shuffle_epi8(table, indices),
            }
        })
    }
}

#[inline(always)]
fn high_products(mut a: __m128i, b: __m128i) -> __m128i {
    // SAFETY: the instruction is SSE2's, and touches only these registers.
    unsafe {
        asm!("pmulhuw {}, {}", inout(xmm_reg) a, in(xmm_reg) b, options(pure, nomem, nostack, preserves_flags))
    };
    a
}

impl<const MODE: u8> CellVector for Xmm<MODE> {
    forward! {
        fn from_lanes(lanes: [Lane; MAX_LANES]) -> Self = Self(lanes[0].0);
        fn to_lanes(self) -> [Lane; MAX_LANES] = [Lane(self.0); MAX_LANES];
        fn pair(self, high: bool, other: Self, other_high: bool) -> Self = {
            let (a, b) = (_mm_castsi128_pd(self.0), _mm_castsi128_pd(other.0));
            Self(_mm_castpd_si128(pick_words!(_mm_shuffle_pd(a, high, b, other_high), 1)))
        };
        fn mul_cells(self, other: Self) -> [Self; 2] =
            [Self(_mm_mullo_epi16(self.0, other.0)), Self(high_products(self.0, other.0))];
        fn shl_cells(self, size: usize, count: u32) -> Self = Self(match size {
            2 => _mm_sll_epi16(self.0, _mm_cvtsi32_si128(count as i32)),
            _ => _mm_sll_epi32(self.0, _mm_cvtsi32_si128(count as i32)),
        });
        fn shr_cells(self, size: usize, count: u32) -> Self = Self(match size {
            2 => _mm_srl_epi16(self.0, _mm_cvtsi32_si128(count as i32)),
            _ => _mm_srl_epi32(self.0, _mm_cvtsi32_si128(count as i32)),
        });
        fn unzip_lanes(vectors: [Self; 2]) -> [Self; 2] = vectors;
        fn zip_lanes(vectors: [Self; 2]) -> [Self; 2] = vectors;
        fn split_cells(vectors: [Self; 2]) -> [Self; 2] = {
            let (a, b) = (vectors[0].unzip_bytes(), vectors[1].unzip_bytes());
            [a.pair(false, b, false), a.pair(true, b, true)]
        };
        fn join_cells(bytes: [Self; 2]) -> [Self; 2] = {
            let [Self(low), Self(high)] = bytes;
            [Self(_mm_unpacklo_epi8(low, high)), Self(_mm_unpackhi_epi8(low, high))]
        };
    }
}

impl<const MODE: u8> ClmulVector for Xmm<MODE> {
    forward! {
        fn clmul(self, high: bool, other: Self, other_high: bool) -> Self = Self(match MODE {
            ASSEMBLY => pick_words!(clmul_by_assembly(self.0, high, other.0, other_high), 4),
            _ => pick_words!(_mm_clmulepi64_si128(self.0, high, other.0, other_high), 4),
        });
        fn unzip_bytes(self) -> Self = self.shuffle_bytes(retyped(UNZIP_BYTES));
        fn reverse_bytes(self) -> Self = self.shuffle_bytes(retyped(REVERSE_BYTES));
        fn unzip_in_bytes(self) -> Self = match MODE {
            AVX512 => Self(_mm_gf2p8affine_epi64_epi8::<0>(self.0, _mm_set1_epi64x(UNZIP_MATRIX))),
            _ => self.map_bytes(&const { MapFormat::Nibbles.map(0x8008_4004_2002_1001) }),
        };
    }

    /// Left to itself the compiler takes XORPS, whose result a Zen 3 passes on two cycles later.
    #[inline(always)]
    fn pinned_xor(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        match MODE {
            INTRINSICS => self.xor(other).pinned(),
            // SAFETY: these modes are in use only on a CPU with AVX.
            _ => Self(unsafe { instruction!("vpxor", a, b) }),
        }
    }

    #[inline(always)]
    fn pinned(mut self) -> Self {
        // SAFETY: the assembly is a comment.
        unsafe {
            asm!("/* {} */", inout(xmm_reg) self.0, options(pure, nomem, nostack, preserves_flags))
        };
        self
    }
}
