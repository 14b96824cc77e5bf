//! The AArch64 back end: PMULL and NEON.

use core::arch::aarch64::*;
use core::arch::asm;

use super::detection::USES_VECTORS;
use super::pod::{self, widened};
use super::task::run_on_words;
use super::{
    Backend, ByteMap, CellVector, ClmulVector, Cpu, Limb, MAX_LANES, MapFormat, Pod, Task, Vector,
    backend, forward,
};

/// Two words in a vector register.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Lane(uint64x2_t);

impl Lane {
    #[inline(always)]
    pub fn from_word(word: u64) -> Self {
        widened(word)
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

/// The least back end that has `Inline`.
pub const LEAST_INLINE: Backend = Backend::Pmull;

pub fn detect() -> Backend {
    if cfg!(target_feature = "aes") || has_pmull() { Backend::Pmull } else { Backend::Portable }
}

/// This asks Linux, Android and Apple's systems, and says no elsewhere.
#[cfg(not(any(windows, target_os = "freebsd", target_os = "openbsd")))]
fn has_pmull() -> bool {
    cpufeatures::new!(has_aes, "aes");
    has_aes::get()
}

#[cfg(windows)]
fn has_pmull() -> bool {
    const PF_ARM_V8_CRYPTO_INSTRUCTIONS_AVAILABLE: u32 = 30;
    #[link(name = "kernel32")]
    // SAFETY: this is its signature, and it takes any number.
    unsafe extern "system" {
        safe fn IsProcessorFeaturePresent(feature: u32) -> i32;
    }
    IsProcessorFeaturePresent(PF_ARM_V8_CRYPTO_INSTRUCTIONS_AVAILABLE) != 0
}

#[cfg(any(target_os = "freebsd", target_os = "openbsd"))]
fn has_pmull() -> bool {
    const AT_HWCAP: i32 = 25;
    const HWCAP_PMULL: u64 = 1 << 4;
    #[link(name = "c")]
    unsafe extern "C" {
        fn elf_aux_info(entry: i32, buffer: *mut u64, size: i32) -> i32;
    }
    let mut features = 0;
    // SAFETY: it writes no more than the size that it is given.
    let status = unsafe { elf_aux_info(AT_HWCAP, &mut features, size_of::<u64>() as i32) };
    status == 0 && features & HWCAP_PMULL != 0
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
    const BACKEND: Backend = Backend::Pmull;
    type OneLane = Inline;
    type WidestClmul = Inline;
    type Widest = Inline;
    type SerialClmul = Inline;

    #[inline(never)]
    fn call(work: impl FnOnce()) {
        work();
    }
}

/// A copy that the compiler cannot trace back to the original's place in memory.
#[inline(always)]
pub fn through_registers<T: Pod>(mut value: T) -> T {
    if align_of::<T>() >= align_of::<Lane>() {
        for lane in pod::view_mut::<T, Lane>(&mut value) {
            // SAFETY: the assembly is a comment.
            unsafe {
                asm!("/* {:v} */", inout(vreg) lane.0, options(nomem, nostack, preserves_flags))
            };
        }
    }
    value
}

/// Adds the schoolbook product of `a` and `b` to `sum`.
///
/// # Safety
///
/// The CPU has PMULL, neither factor is empty, and `sum` is as long as both together.
pub unsafe fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    // SAFETY: it reads word i of `a` and word j of `b`, and changes words i + j and i + j + 1 of `sum`.
    unsafe {
        asm!(
            "2:",
            "ldr d1, [{b}], #8",
            "mov {i}, #0",
            "3:",
            "ldr d0, [{a}, {i}]",
            ".inst 0x0ee1e000", // pmull v0.1q, v0.1d, v1.1d
            "ldr q2, [{sum}, {i}]",
            "eor v0.16b, v0.16b, v2.16b",
            "str q0, [{sum}, {i}]",
            "add {i}, {i}, #8",
            "cmp {i}, {a_len}, lsl #3",
            "b.lo 3b",
            "add {sum}, {sum}, #8",
            "subs {b_len}, {b_len}, #1",
            "b.ne 2b",
            sum = inout(reg) sum.as_mut_ptr() as usize as u64 => _,
            a = in(reg) a.as_ptr() as usize as u64,
            b = inout(reg) b.as_ptr() as usize as u64 => _,
            a_len = in(reg) a.len() as u64,
            b_len = inout(reg) b.len() as u64 => _,
            i = out(reg) _, out("v0") _, out("v1") _, out("v2") _,
            options(nostack),
        );
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Inline(uint64x2_t);

// SAFETY: a vector of integers.
unsafe impl Pod for Inline {}

/// The number of an operand's register. Its name is from `b0` to `b31`, which can be read as hex.
macro_rules! register_number {
    ($operand:literal) => {
        concat!(
            "((0x{",
            $operand,
            ":b} & 15) + 10 * ((0x{",
            $operand,
            ":b} >> 4) & 15) * ((0x{",
            $operand,
            ":b} >> 8) & 1))"
        )
    };
}

/// PMULL or PMULL2, by its code. The assembler knows the names only if the target has the feature,
/// and Rust guarantees no directive that turns it on.
macro_rules! pmull {
    ($code:literal, $product:ident, $a:expr, $b:expr) => {
        asm!(
            concat!(
                ".inst ", $code, " + ", register_number!(0),
                " + (", register_number!(1), " << 5) + (", register_number!(2), " << 16)"
            ),
            lateout(vreg) $product, in(vreg) $a, in(vreg) $b,
            options(nomem, nostack, preserves_flags),
        )
    };
}

impl Inline {
    forward! {
        fn bytes(self) -> uint8x16_t = vreinterpretq_u8_u64(self.0);
        fn from_bytes(bytes: uint8x16_t) -> Self = Self(vreinterpretq_u64_u8(bytes));
        fn cells(self) -> uint16x8_t = vreinterpretq_u16_u64(self.0);
        fn from_cells(cells: uint16x8_t) -> Self = Self(vreinterpretq_u64_u16(cells));
        fn shift_cells(self, size: usize, up: i32) -> Self = match size {
            2 => Self::from_cells(vshlq_u16(self.cells(), vdupq_n_s16(up as i16))),
            _ => Self(vreinterpretq_u64_u32(vshlq_u32(vreinterpretq_u32_u64(self.0), vdupq_n_s32(up)))),
        };
    }

    /// Not `pure`, so that it cannot move ahead of the test for the feature.
    #[inline(always)]
    fn pmull(self, other: Self, high: bool) -> Self {
        let product;
        // SAFETY: this type is in use only on a CPU with PMULL, which works on registers alone.
        unsafe {
            if high {
                pmull!(0x4ee0_e000, product, self.0, other.0);
            } else {
                pmull!(0x0ee0_e000, product, self.0, other.0);
            }
        }
        Self(product)
    }
}

impl Vector for Inline {
    const MAP_FORMAT: MapFormat = MapFormat::Nibbles;

    forward! {
        fn splat(word: u64) -> Self = Self(vdupq_n_u64(word));
        fn splat_byte(byte: u8) -> Self = Self::from_bytes(vdupq_n_u8(byte));
        fn xor(self, other: Self) -> Self = Self(veorq_u64(self.0, other.0));
        fn and(self, other: Self) -> Self = Self(vandq_u64(self.0, other.0));
        fn and_not(self, other: Self) -> Self = Self(vbicq_u64(self.0, other.0));
        fn sub(self, other: Self) -> Self = Self(vsubq_u64(self.0, other.0));
        fn shl(self, count: u32) -> Self = Self(vshlq_u64(self.0, vdupq_n_s64(count.into())));
        fn shr(self, count: u32) -> Self = Self(vshlq_u64(self.0, vdupq_n_s64(-i64::from(count))));
        fn words_down(self, above: Self, count: usize) -> Self = [self, self.pair(true, above, false), above][count];
        fn fold(self, other: Self) -> Lane = Lane(self.pair(false, other, false).xor(self.pair(true, other, true)).0);
        fn map_bytes(self, map: &ByteMap) -> Self = {
            let low = vqtbl1q_u8(Self(map[0].0).bytes(), vandq_u8(self.bytes(), vdupq_n_u8(15)));
            Self::from_bytes(veorq_u8(low, vqtbl1q_u8(Self(map[1].0).bytes(), vshrq_n_u8::<4>(self.bytes()))))
        };
        fn shuffle_bytes(self, indices: Self) -> Self = Self::from_bytes(vqtbl1q_u8(self.bytes(), indices.bytes()));
        fn reflect_bytes(self) -> Self = Self::from_bytes(vrbitq_u8(self.bytes()));
        fn byte_signs(self) -> Self = Self::from_bytes(vcltzq_s8(vreinterpretq_s8_u64(self.0)));
        fn double_bytes(self) -> Self = Self::from_bytes(vshlq_n_u8::<1>(self.bytes()));
    }
}

impl CellVector for Inline {
    forward! {
        fn from_lanes(lanes: [Lane; MAX_LANES]) -> Self = Self(lanes[0].0);
        fn to_lanes(self) -> [Lane; MAX_LANES] = [Lane(self.0); MAX_LANES];
        fn pair(self, high: bool, other: Self, other_high: bool) -> Self = Self(match (high, other_high) {
            (false, false) => vzip1q_u64(self.0, other.0),
            (true, true) => vzip2q_u64(self.0, other.0),
            (true, false) => vextq_u64::<1>(self.0, other.0),
            (false, true) => vcopyq_laneq_u64::<1, 1>(self.0, other.0),
        });
        fn mul_cells(self, other: Self) -> [Self; 2] = {
            let (a, b) = (self.cells(), other.cells());
            let first = vreinterpretq_u16_u32(vmull_u16(vget_low_u16(a), vget_low_u16(b)));
            let second = vreinterpretq_u16_u32(vmull_high_u16(a, b));
            [Self::from_cells(vuzp1q_u16(first, second)), Self::from_cells(vuzp2q_u16(first, second))]
        };
        fn shl_cells(self, size: usize, count: u32) -> Self = self.shift_cells(size, count as i32);
        fn shr_cells(self, size: usize, count: u32) -> Self = self.shift_cells(size, -(count as i32));
        fn unzip_lanes(vectors: [Self; 2]) -> [Self; 2] = vectors;
        fn zip_lanes(vectors: [Self; 2]) -> [Self; 2] = vectors;
        fn split_cells(vectors: [Self; 2]) -> [Self; 2] = {
            let (a, b) = (vectors[0].bytes(), vectors[1].bytes());
            [Self::from_bytes(vuzp1q_u8(a, b)), Self::from_bytes(vuzp2q_u8(a, b))]
        };
        fn join_cells(bytes: [Self; 2]) -> [Self; 2] = {
            let (low, high) = (bytes[0].bytes(), bytes[1].bytes());
            [Self::from_bytes(vzip1q_u8(low, high)), Self::from_bytes(vzip2q_u8(low, high))]
        };
    }
}

impl ClmulVector for Inline {
    forward! {
        fn clmul(self, high: bool, other: Self, other_high: bool) -> Self =
            self.pmull(if high == other_high { other } else { other.pair(true, other, false) }, high);
        fn unzip_bytes(self) -> Self = {
            let [even, odd] = Self::split_cells([self; 2]);
            even.pair(false, odd, false)
        };
        fn reverse_bytes(self) -> Self = {
            let words = Self::from_bytes(vrev64q_u8(self.bytes()));
            words.pair(true, words, false)
        };
    }
}
