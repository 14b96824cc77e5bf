//! Which back end is in use.

use core::fmt;

/// A code path for field arithmetic. [`backend()`] tells which one is in use.
///
/// It prints as the name that `--cfg gf2m_backend="..."` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// `comb`: masks and shifts only, for CPUs whose integer multiplier leaks.
    Comb = 1,
    /// `portable`: integer multiplies.
    Portable,
    /// `pmull`: AArch64 with PMULL and NEON.
    Pmull,
    /// `pclmul`: x86-64 with PCLMULQDQ and SSSE3.
    Pclmul,
    /// `avx2`: the same with AVX2.
    Avx2,
    /// `vpclmul`: the same with VPCLMULQDQ on 256-bit vectors.
    Vpclmul,
    /// `avx512`: the same with AVX-512 (F, BW and VL) and GFNI.
    Avx512,
}

/// The best back end that the build allows. Better ones are not compiled.
pub(super) const CEILING: Backend = include!(concat!(env!("OUT_DIR"), "/ceiling.rs"));
pub(super) const USES_VECTORS: bool = CEILING as u8 > Backend::Portable as u8;
pub const USES_COMB: bool = matches!(CEILING, Backend::Comb);
/// Without an optimiser each operation on a vector is a dozen trips through the stack, and loops on
/// words are several times as fast. The unit tests keep the vectors, to compare the back ends.
pub const PREFERS_WORDS: bool = cfg!(all(gf2m_unoptimized, not(test)));

pub(super) const fn allows(backend: Backend) -> bool {
    backend as u8 <= CEILING as u8
}

impl Backend {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Comb => "comb",
            Self::Portable => "portable",
            Self::Pmull => "pmull",
            Self::Pclmul => "pclmul",
            Self::Avx2 => "avx2",
            Self::Vpclmul => "vpclmul",
            Self::Avx512 => "avx512",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The code path in use on this CPU.
///
/// It is the best that the CPU has. `RUSTFLAGS='--cfg gf2m_backend="portable"'`, or the name of
/// any other [`Backend`], rules out the better ones.
///
/// ```
/// println!("arithmetic runs on {}", gf2m::backend());
/// ```
#[inline]
pub fn backend() -> Backend {
    #[cfg(gf2m_vectors)]
    if USES_VECTORS {
        return cache::get();
    }
    CEILING
}

#[cfg(gf2m_listings)]
pub(super) use cache::has_avx;
#[cfg(gf2m_vectors = "x86")]
pub(super) use cache::known_from;
#[cfg(gf2m_vectors)]
pub(super) use cache::runs_inline;

/// Lets one build be checked on each back end that the CPU has: it moves to the one of this name, and
/// panics if it cannot. What holds tables, as a `Multiplier` does, must be made again afterwards.
#[cfg(any(test, feature = "_choose-backend"))]
pub fn choose_backend(name: &str) {
    #[cfg(gf2m_vectors)]
    cache::available().filter(|backend| backend.name() == name).for_each(cache::set);
    assert_eq!(backend().name(), name, "this CPU or this build has no such back end");
}

#[cfg(gf2m_vectors)]
mod cache {
    #[cfg(gf2m_listings)]
    use core::sync::atomic::AtomicBool;
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

    use super::super::arch;
    use super::{Backend, CEILING, allows};

    /// A `Backend`, or 0 before detection. Threads that race store the same value.
    static DETECTED: AtomicU8 = AtomicU8::new(0);
    /// It only decides about speed, so a thread may see it late.
    #[cfg(gf2m_listings)]
    static HAS_AVX: AtomicBool = AtomicBool::new(cfg!(target_feature = "avx"));

    /// The back end, or None if it is a lesser one or has not been detected yet. A build that is
    /// sure of some back end, but not of the best, must still come to detect that.
    #[inline(always)]
    pub fn known_from(least: Backend) -> Option<Backend> {
        let is_assured = arch::ASSURED as u8 >= CEILING as u8;
        let known = if is_assured { CEILING as u8 } else { DETECTED.load(Relaxed) };
        // SAFETY: `detect` stores nothing but the discriminant of a `Backend`.
        (known >= least as u8).then(|| unsafe { core::mem::transmute::<u8, Backend>(known) })
    }

    /// Whether `arch::Inline` may be used.
    #[inline(always)]
    pub fn runs_inline() -> bool {
        known_from(arch::LEAST_INLINE).is_some()
    }

    #[cfg(gf2m_listings)]
    #[inline(always)]
    pub fn has_avx() -> bool {
        HAS_AVX.load(Relaxed)
    }

    #[inline]
    pub fn get() -> Backend {
        known_from(Backend::Comb).unwrap_or_else(detect)
    }

    #[cfg(any(test, feature = "_choose-backend"))]
    pub fn available() -> impl Iterator<Item = Backend> {
        use Backend::*;

        let all: &[Backend] = match cfg!(gf2m_vectors = "x86") {
            true => &[Portable, Pclmul, Avx2, Vpclmul, Avx512],
            false => &[Portable, Pmull],
        };
        all.iter().copied().filter(|&backend| backend as u8 <= best() as u8)
    }

    /// It must be no better than the best.
    pub(super) fn set(backend: Backend) {
        #[cfg(gf2m_listings)]
        HAS_AVX.store(arch::has_avx(), Relaxed);
        DETECTED.store(backend as u8, Relaxed);
    }

    fn best() -> Backend {
        let best = arch::detect();
        if allows(best) { best } else { CEILING }
    }

    #[cold]
    fn detect() -> Backend {
        let chosen = best();
        set(chosen);
        chosen
    }
}

#[inline]
pub fn has_clmul() -> bool {
    USES_VECTORS && backend() as u8 > Backend::Portable as u8
}
