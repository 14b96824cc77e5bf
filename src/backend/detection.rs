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

/// The best back end that the build allows.
pub(super) const CEILING: Backend = include!(concat!(env!("OUT_DIR"), "/ceiling.rs"));
pub(super) const USES_VECTORS: bool = CEILING as u8 > Backend::Portable as u8;
pub(super) const USES_COMB: bool = matches!(CEILING, Backend::Comb);
/// Without an optimiser each operation on a vector is a dozen trips through the stack, and loops on
/// words are several times as fast. The unit tests keep the vectors, to compare the back ends.
pub const PREFERS_WORDS: bool = cfg!(all(gf2m_unoptimized, not(test)));

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Comb => "comb",
            Self::Portable => "portable",
            Self::Pmull => "pmull",
            Self::Pclmul => "pclmul",
            Self::Avx2 => "avx2",
            Self::Vpclmul => "vpclmul",
            Self::Avx512 => "avx512",
        })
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

#[cfg(gf2m_vectors)]
pub(super) use cache::runs_inline;
#[cfg(gf2m_listings)]
pub(super) use cache::{Level, has_avx512, level_from};

#[cfg(all(test, gf2m_vectors))]
pub(super) use cache::choose;

#[cfg(gf2m_vectors)]
mod cache {
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

    use super::super::arch;
    use super::{Backend, CEILING};

    /// A back end, with a lowest bit that is set if the CPU has AVX.
    #[derive(Clone, Copy)]
    pub struct Level(u8);

    impl Level {
        const fn new(backend: Backend, has_avx: bool) -> Self {
            Self((backend as u8) << 1 | has_avx as u8)
        }

        /// In code that is built for the back end.
        pub const fn within(backend: Backend) -> Self {
            Self::new(backend, backend as u8 >= Backend::Avx2 as u8 || cfg!(target_feature = "avx"))
        }

        #[cfg(gf2m_listings)]
        pub const fn number(self) -> u32 {
            self.0 as u32
        }

        #[inline(always)]
        const fn reaches(self, backend: Backend) -> bool {
            self.0 >= Self::new(backend, false).0
        }
    }

    /// A `Level`, or 0 before detection. Threads that race store the same value.
    static DETECTED: AtomicU8 = AtomicU8::new(0);

    /// A build that is sure of some back end, but not of the best, must still come to detect that.
    #[inline(always)]
    fn known() -> Level {
        match arch::ASSURED as u8 >= CEILING as u8 {
            true => Level::within(CEILING),
            false => Level(DETECTED.load(Relaxed)),
        }
    }

    /// Whether `arch::Inline` may be used. False also while nothing has been detected yet.
    #[inline(always)]
    pub fn runs_inline() -> bool {
        known().reaches(arch::LEAST_INLINE)
    }

    #[cfg(gf2m_listings)]
    #[inline(always)]
    pub fn has_avx512() -> bool {
        known().reaches(Backend::Avx512)
    }

    /// None for a lesser back end, and also while nothing has been detected yet.
    #[cfg(gf2m_listings)]
    #[inline(always)]
    pub fn level_from(least: Backend) -> Option<Level> {
        let level = known();
        level.reaches(least).then_some(level)
    }

    #[inline]
    pub fn get() -> Backend {
        match known().0 >> 1 {
            0 => detect(),
            // SAFETY: a `Level` is made of nothing but the discriminant of a `Backend`.
            known => unsafe { core::mem::transmute::<u8, Backend>(known) },
        }
    }

    /// Gives false for a back end that this CPU or this build does not have.
    #[cfg(test)]
    pub fn choose(backend: Backend) -> bool {
        let is_for_this_cpu = backend == Backend::Portable
            || (backend == Backend::Pmull) == cfg!(gf2m_vectors = "aarch64");
        let is_available = is_for_this_cpu && backend as u8 <= detect() as u8;
        if is_available {
            store(backend);
        }
        is_available
    }

    #[cold]
    fn detect() -> Backend {
        let best = arch::detect();
        let chosen = if (best as u8) < CEILING as u8 { best } else { CEILING };
        store(chosen);
        chosen
    }

    fn store(backend: Backend) {
        DETECTED.store(Level::new(backend, arch::has_avx()).0, Relaxed);
    }
}
