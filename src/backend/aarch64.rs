//! The AArch64 back end: PMULL and NEON.

use core::arch::aarch64::*;
use core::arch::asm;

use super::level::USES_VECTORS;
use super::plain::{self, resized};
use super::vector::nibble_tables;
use super::{Backend, Bits, Cpu, Lanes, Limb, Plain, Task, backend, forward, run_on_words};

/// Two words in a vector register.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Lane(uint64x2_t);

impl Lane {
    #[inline(always)]
    pub fn from_word(word: u64) -> Self {
        resized(word)
    }
}

impl Limb for Lane {
    forward! {
        fn xor(self, other: Self) -> Self = Self(veorq_u64(self.0, other.0));
        fn masked(self, mask: u64) -> Self = Self(vandq_u64(self.0, vdupq_n_u64(mask)));
        fn to_lane(self) -> Lane = self;
        fn from_lane(lane: Lane) -> Self = lane;
    }
}

/// The back end that the target's own features guarantee. PMULL is part of the feature `aes`.
pub const ASSURED: Backend =
    if cfg!(target_feature = "aes") { Backend::Pmull } else { Backend::Portable };

// Where the OS cannot be asked, this answers from the target's features.
cpufeatures::new!(has_pmull, "aes");

pub fn detect() -> Backend {
    if has_pmull::get() { Backend::Pmull } else { Backend::Portable }
}

/// PMULL is written in assembly, so no function has to be built with a feature of its own.
#[inline]
pub fn dispatch<T: Task>(task: T) -> T::Output {
    if USES_VECTORS && backend() == Backend::Pmull { run_pmull(task) } else { run_on_words(task) }
}

#[inline(never)]
fn run_pmull<T: Task>(task: T) -> T::Output {
    task.on_vectors::<Pmull>()
}

struct Pmull;

impl Cpu for Pmull {
    type Narrow = Inline;
    type Wide = Inline;
    type Bits = Inline;
}

/// A copy that the compiler cannot trace back to the original's place in memory.
#[inline(always)]
pub fn through_registers<T: Plain>(mut value: T) -> T {
    if align_of::<T>() >= align_of::<Lane>() {
        for lane in plain::view_mut::<T, Lane>(&mut value) {
            // SAFETY: the assembly is a comment.
            unsafe {
                asm!("/* {:v} */", inout(vreg) lane.0, options(nomem, nostack, preserves_flags))
            };
        }
    }
    value
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Inline(uint64x2_t);

// SAFETY: a vector of integers.
unsafe impl Plain for Inline {}

impl Inline {
    forward! {
        fn bytes(self) -> uint8x16_t = vreinterpretq_u8_u64(self.0);
        fn from_bytes(bytes: uint8x16_t) -> Self = Self(vreinterpretq_u64_u8(bytes));
    }

    /// Not `pure`, so that it cannot move ahead of the test for the feature.
    #[inline(always)]
    fn pmull(self, other: Self, high: bool) -> Self {
        let product;
        // SAFETY: this type is in use only on a CPU with PMULL, which works on registers alone.
        unsafe {
            if high {
                asm!(".arch_extension aes", "pmull2 {:v}.1q, {:v}.2d, {:v}.2d",
                    lateout(vreg) product, in(vreg) self.0, in(vreg) other.0,
                    options(nomem, nostack, preserves_flags));
            } else {
                asm!(".arch_extension aes", "pmull {:v}.1q, {:v}.1d, {:v}.1d",
                    lateout(vreg) product, in(vreg) self.0, in(vreg) other.0,
                    options(nomem, nostack, preserves_flags));
            }
        }
        Self(product)
    }
}

impl Bits for Inline {
    forward! {
        fn splat(word: u64) -> Self = Self(vdupq_n_u64(word));
        fn splat_byte(byte: u8) -> Self = Self::from_bytes(vdupq_n_u8(byte));
        fn xor(self, other: Self) -> Self = Self(veorq_u64(self.0, other.0));
        fn and(self, other: Self) -> Self = Self(vandq_u64(self.0, other.0));
        fn and_not(self, other: Self) -> Self = Self(vbicq_u64(self.0, other.0));
        fn sub(self, other: Self) -> Self = Self(vsubq_u64(self.0, other.0));
        fn shl(self, count: u32) -> Self = Self(vshlq_u64(self.0, vdupq_n_s64(count.into())));
        fn shr(self, count: u32) -> Self = Self(vshlq_u64(self.0, vdupq_n_s64(-i64::from(count))));
        fn fold(self, other: Self) -> Lane = Lane(self.pair(false, other, false).xor(self.pair(true, other, true)).0);
        fn byte_map(images: u64) -> [Self; 2] = resized(nibble_tables(images));
        fn map_bytes(self, map: &[Self; 2]) -> Self = {
            let low = vqtbl1q_u8(map[0].bytes(), vandq_u8(self.bytes(), vdupq_n_u8(15)));
            Self::from_bytes(veorq_u8(low, vqtbl1q_u8(map[1].bytes(), vshrq_n_u8::<4>(self.bytes()))))
        };
    }
}

impl Lanes for Inline {
    forward! {
        fn from_lanes(lanes: [Lane; 4]) -> Self = Self(lanes[0].0);
        fn to_lanes(self) -> [Lane; 4] = [Lane(self.0); 4];
        fn unzip_lanes(vectors: [Self; 2]) -> [Self; 2] = vectors;
        fn zip_lanes(vectors: [Self; 2]) -> [Self; 2] = vectors;
        fn clmul(self, high: bool, other: Self, other_high: bool) -> Self =
            self.pmull(if high == other_high { other } else { other.pair(true, other, false) }, high);
        fn pair(self, high: bool, other: Self, other_high: bool) -> Self = Self(match (high, other_high) {
            (false, false) => vzip1q_u64(self.0, other.0),
            (true, true) => vzip2q_u64(self.0, other.0),
            (true, false) => vextq_u64::<1>(self.0, other.0),
            (false, true) => vcopyq_laneq_u64::<1, 1>(self.0, other.0),
        });
        fn unzip_bytes(self) -> Self = {
            let even = Self::from_bytes(vuzp1q_u8(self.bytes(), self.bytes()));
            even.pair(false, Self::from_bytes(vuzp2q_u8(self.bytes(), self.bytes())), false)
        };
    }
}
