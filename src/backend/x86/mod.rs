//! The x86-64 back ends.

#[cfg(gf2m_listings)]
pub mod listing;
mod xmm;
mod ymm;
mod zmm;

use core::arch::asm;
use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::detection::{CEILING, USES_VECTORS, allows, known_from};
use super::task::run_on_words;
use super::{Backend, Computation, Cpu, Limb, Pod, Task, backend, forward, pod};
use xmm::Xmm;
use ymm::Ymm;
use zmm::Zmm;

/// Two words in a vector register.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Lane(__m128i);

impl Lane {
    #[inline(always)]
    pub fn from_word(word: u64) -> Self {
        // SAFETY: this module is only built where SSE2 is on.
        Self(unsafe { _mm_cvtsi64_si128(word as i64) })
    }
}

impl Limb for Lane {
    forward! {
        fn xor(self, other: Self) -> Self = Self(_mm_xor_si128(self.0, other.0));
        fn masked(self, mask: u64) -> Self = Self(_mm_and_si128(self.0, _mm_set1_epi64x(mask as i64)));
        fn to_lane(self) -> Lane = self;
        fn from_lane(lane: Lane) -> Self = lane;
    }
}

/// The back end that the target's own features guarantee.
pub const ASSURED: Backend = if !cfg!(all(target_feature = "pclmulqdq", target_feature = "ssse3")) {
    Backend::Portable
} else if !cfg!(target_feature = "avx2") {
    Backend::Pclmul
} else if !cfg!(target_feature = "vpclmulqdq") {
    Backend::Avx2
} else if !cfg!(all(
    target_feature = "avx512bw",
    target_feature = "avx512vl",
    target_feature = "gfni"
)) {
    Backend::Vpclmul
} else {
    Backend::Avx512
};

/// The vector for code that is inlined into callers, whatever features they are built with.
pub type Inline = Xmm<
    {
        match ASSURED {
            Backend::Portable => xmm::ASSEMBLY,
            Backend::Pclmul => xmm::INTRINSICS,
            _ => xmm::AVX,
        }
    },
>;

/// The least back end that has `Inline`. Its assembly is in AVX's encoding, which is safe in any
/// caller. The older one would stall some CPUs in a caller that is built for AVX.
pub const LEAST_INLINE: Backend =
    if matches!(ASSURED, Backend::Portable) { Backend::Avx2 } else { Backend::Pclmul };

// Each list holds what its entry point below enables, and what the compiler takes that to imply.
cpufeatures::new!(has_pclmul, "pclmulqdq", "sse3", "ssse3");
cpufeatures::new!(has_avx2, "sse4.1", "sse4.2", "avx", "avx2");
cpufeatures::new!(has_vpclmul, "vpclmulqdq");
cpufeatures::new!(has_avx512, "fma", "f16c", "avx512f", "avx512bw", "avx512vl", "gfni");

#[cfg(gf2m_listings)]
pub fn has_avx() -> bool {
    cpufeatures::new!(has_avx, "avx");
    has_avx::get()
}

pub fn detect() -> Backend {
    match (has_pclmul::get(), has_avx2::get(), has_vpclmul::get(), has_avx512::get()) {
        (false, ..) => Backend::Portable,
        (_, false, ..) => Backend::Pclmul,
        (_, _, false, _) => Backend::Avx2,
        (.., false) => Backend::Vpclmul,
        _ => Backend::Avx512,
    }
}

/// AMD's CPUs tell this by their flag FP256. The crate's own checks always take it as set, so that they
/// cover the code for it on any CPU.
fn has_256_bit_units() -> bool {
    const LEAF: u32 = 0x8000_001a;
    /// 0 before the first call, as CPUID is slow in a virtual machine.
    static ANSWER: AtomicU8 = AtomicU8::new(0);
    if cfg!(feature = "_choose-backend") {
        return true;
    }
    if ANSWER.load(Relaxed) == 0 {
        // SAFETY: every x86-64 has the instruction, though an SGX enclave must not run it.
        #[allow(unused_unsafe)]
        let is_set = !cfg!(target_env = "sgx")
            && unsafe { __cpuid(0x8000_0000).eax >= LEAF && __cpuid(LEAF).eax & 4 != 0 };
        ANSWER.store(1 + u8::from(is_set), Relaxed);
    }
    ANSWER.load(Relaxed) == 2
}

#[inline]
pub fn dispatch<T: Task>(task: T) -> T::Output {
    if !USES_VECTORS {
        return run_on_words(task);
    }
    // A test of its own saves the best back end a jump through a table, which a short task would feel.
    let best = known_from(CEILING).map(|_| CEILING);
    // SAFETY: `backend` names a back end only if the CPU has its features and those before it.
    unsafe {
        match best.unwrap_or_else(backend) {
            Backend::Avx512 if const { allows(Backend::Avx512) } => run_avx512(task),
            Backend::Vpclmul if const { allows(Backend::Vpclmul) && T::USES_WIDEST_CLMUL } => {
                run_vpclmul(task)
            }
            Backend::Vpclmul | Backend::Avx2 if const { allows(Backend::Avx2) } => run_avx2(task),
            Backend::Pclmul => run_pclmul(task),
            _ => run_on_words(task),
        }
    }
}

/// Defines a `Cpu`, and the function that runs a task on it.
macro_rules! cpu {
    ($name:ident, $run:ident, $features:literal, [$one_lane:ty, $widest_clmul:ty, $widest:ty, $serial:ty]) => {
        struct $name;

        impl Cpu for $name {
            const BACKEND: Backend = Backend::$name;
            type OneLane = $one_lane;
            type WidestClmul = $widest_clmul;
            type Widest = $widest;
            type SerialClmul = $serial;

            #[inline(always)]
            fn splits_widest() -> bool {
                size_of::<Self::Widest>() > 32 && has_256_bit_units()
            }

            #[inline(always)]
            fn call(work: impl FnOnce()) {
                // SAFETY: other modules meet this type only after its features have been detected.
                unsafe { $run::with_features(work) }
            }
        }

        #[target_feature(enable = $features)]
        fn $run<T: Task>(task: T) -> T::Output {
            task.on_vectors::<$name>()
        }

        /// A module is a unit of code, so the long multiplier's four copies are compiled side by side. Tasks stay
        /// together, or each unit would hold its own copy of a field's tables.
        mod $run {
            #[inline(never)]
            #[target_feature(enable = $features)]
            pub fn with_features(work: impl FnOnce()) {
                work();
            }
        }
    };
}

cpu!(Pclmul, run_pclmul, "pclmulqdq,ssse3", [Xmm<{ xmm::INTRINSICS }>, Self::OneLane, Self::OneLane, Self::OneLane]);
cpu!(Avx2, run_avx2, "pclmulqdq,avx2", [Xmm<{ xmm::AVX }>, Self::OneLane, Ymm, Self::OneLane]);
cpu!(Vpclmul, run_vpclmul, "pclmulqdq,avx2,vpclmulqdq", [Xmm<{ xmm::AVX }>, Ymm, Ymm, Ymm]);
cpu!(
    Avx512,
    run_avx512,
    "pclmulqdq,avx2,vpclmulqdq,avx512f,avx512bw,avx512vl,gfni",
    [Xmm<{ xmm::AVX512 }>, Zmm, Zmm, Ymm]
);

#[target_feature(enable = "pclmulqdq,ssse3")]
pub fn run_without_avx<T: Computation>(input: &T::Input) -> T::Output {
    T::on_vectors::<<Pclmul as Cpu>::OneLane>(input)
}

/// A copy that the compiler cannot trace back to the original's place in memory.
#[inline(always)]
pub fn through_registers<T: Pod>(mut value: T) -> T {
    if align_of::<T>() >= align_of::<Lane>() {
        for lane in pod::view_mut::<T, Lane>(&mut value) {
            // SAFETY: the assembly is a comment.
            unsafe {
                asm!("/* {} */", inout(xmm_reg) lane.0, options(nomem, nostack, preserves_flags))
            };
        }
    }
    value
}

/// Assembly reads all 64 bits of a register, which a pointer of x32 does not fill.
#[inline(always)]
fn address<T>(pointer: *const T) -> u64 {
    pointer as usize as u64
}

/// Adds the schoolbook product of `a` and `b` to `sum`. It stays out of line, and so out of callers
/// that are built for AVX.
///
/// # Safety
///
/// The CPU has PCLMULQDQ, neither factor is empty, and `sum` is as long as both together.
#[inline(never)]
pub unsafe fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    // SAFETY: it reads word i of `a` and word j of `b`, and changes words i + j and i + j + 1 of `sum`.
    unsafe {
        asm!(
            "2:",
            "movq {factor}, qword ptr [{b}]",
            "xor {i:e}, {i:e}",
            "3:",
            "movq {product}, qword ptr [{a} + 8 * {i}]",
            "pclmulqdq {product}, {factor}, 0",
            "movq {word}, {product}",
            "xor [{sum} + 8 * {i}], {word}",
            "inc {i}",
            "punpckhqdq {product}, {product}",
            "movq {word}, {product}",
            "xor [{sum} + 8 * {i}], {word}",
            "cmp {i}, {a_len}",
            "jb 3b",
            "add {b}, 8",
            "add {sum}, 8",
            "dec {b_len}",
            "jnz 2b",
            sum = inout(reg) address(sum as *mut [u64] as *const u64) => _,
            a = in(reg) address(a as *const [u64] as *const u64),
            b = inout(reg) address(b as *const [u64] as *const u64) => _,
            a_len = in(reg) a.len() as u64,
            b_len = inout(reg) b.len() as u64 => _,
            i = out(reg) _, word = out(reg) _, factor = out(xmm_reg) _, product = out(xmm_reg) _,
            options(nostack),
        );
    }
}

/// Calls an intrinsic whose constant picks a word of each operand, with bit 0 and bit `$second`.
macro_rules! pick_words {
    ($function:ident($a:expr, $a_high:expr, $b:expr, $b_high:expr), $second:literal) => {
        match ($a_high, $b_high) {
            (false, false) => $function::<0>($a, $b),
            (true, false) => $function::<1>($a, $b),
            (false, true) => $function::<{ 1 << $second }>($a, $b),
            (true, true) => $function::<{ 1 << $second | 1 }>($a, $b),
        }
    };
}
use pick_words;

/// The shuffle of `ClmulVector::unzip_bytes`.
const UNZIP_BYTES: [u8; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];
/// That of `ClmulVector::reverse_bytes`.
const REVERSE_BYTES: [u8; 16] = [15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0];
