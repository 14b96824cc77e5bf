//! An operation on single elements, and the ways to run it: in the caller's own code behind a test for the
//! back end, or as a listing.
//!
//! Listings exist because a default build can neither use AVX's registers nor inline a function that does,
//! and a call of Rust's sends the operands through memory. The test is so cheap beside a product that each
//! operation makes its own.

// Only x86 has listings, but callers need not know.
#![cfg_attr(not(gf2m_listings), allow(unused, clippy::extra_unused_type_parameters))]

#[cfg(gf2m_listings)]
use super::arch::listing;
use super::detection::{self, allows};
use super::{Backend, ClmulVector, Cpu, Limb, Pod, arch, backend, detached, own_frame, route};
use crate::plan::circuit::listing::{Lens, Listing};

/// A short computation on one or two operands: on vectors, on words, and as a listing for each of three tunings.
pub trait Computation {
    type Input: Pod;
    type Output: Pod;
    /// Each limb has a register of its own.
    type InputLimb: Limb;
    type OutputLimb: Limb;
    const LENS: Lens;
    /// Whether a CPU with AVX2 runs it in the caller's own code.
    const IS_INLINED: bool;
    /// Serves `avx2`, and in SSE's encoding `pclmul`.
    const PLAIN: &'static Listing;
    const VPCLMUL: &'static Listing;
    const AVX512: &'static Listing;

    fn on_vectors<V: ClmulVector>(input: &Self::Input) -> Self::Output;
    fn on_words(input: &Self::Input) -> Self::Output;
}

/// Runs a computation in the caller's own code, if the back end can.
#[inline(always)]
pub fn inline<T: Computation>(input: T::Input) -> T::Output {
    #[cfg(gf2m_vectors)]
    if detection::USES_VECTORS {
        if detection::runs_inline() {
            route!("circuit inline");
            return T::on_vectors::<arch::Inline>(&input);
        }
        return off_the_fast_path::<T>(input);
    }
    T::on_words(&input)
}

/// The way of a lesser CPU, and of a program's first call.
#[inline(always)]
#[cfg(gf2m_vectors)]
fn off_the_fast_path<T: Computation>(input: T::Input) -> T::Output {
    seldom();
    match called_on_pclmul::<T>(input) {
        Some(output) => output,
        None => detached(fall_back::<T>(&detached(input))),
    }
}

/// Makes the compiler lay out a branch, and choose registers, to suit the other one.
#[cold]
#[inline(always)]
#[cfg(gf2m_vectors)]
fn seldom() {}

#[cold]
#[inline(never)]
#[cfg(gf2m_vectors)]
fn fall_back<T: Computation>(input: &T::Input) -> T::Output {
    // The first call of a program comes here, and makes the later ones take the fast path.
    match backend() {
        #[cfg(gf2m_vectors = "x86")]
        Backend::Pclmul if const { !has_legacy_code::<T>() } => {
            route!("circuit without AVX");
            // SAFETY: the features have been detected.
            unsafe { arch::run_without_avx::<T>(input) }
        }
        _ => T::on_words(input),
    }
}

/// Whether this build can come to run a listing for that back end.
pub const fn may_list(backend: Backend) -> bool {
    cfg!(gf2m_listings) && allows(backend)
}

/// A better back end can do with the plain listing.
pub const fn calls_listings<L: Computation>() -> bool {
    !L::IS_INLINED && L::PLAIN.fits
}

const fn has_legacy_code<L: Computation>() -> bool {
    #[cfg(gf2m_listings)]
    return listing::has_legacy_code::<L>();
    #[cfg(not(gf2m_listings))]
    false
}

const fn inlines_listing<L: Computation>() -> bool {
    L::LENS.is_short() && L::AVX512.fits
}

/// Panics unless `calls_listings`.
#[inline(always)]
pub fn called<L: Computation>(input: L::Input) -> L::Output {
    assert!(const { calls_listings::<L>() });
    #[cfg(gf2m_listings)]
    return match detection::known_from(Backend::Avx2) {
        // SAFETY: the back end has been detected.
        Some(backend) => unsafe { listing::call::<L>(backend, input) },
        None => off_the_fast_path::<L>(input),
    };
    #[cfg(not(gf2m_listings))]
    unreachable!()
}

/// Calls the legacy code, if there is any and `pclmul` has been detected.
#[inline(always)]
fn called_on_pclmul<L: Computation>(input: L::Input) -> Option<L::Output> {
    #[cfg(gf2m_listings)]
    if const { has_legacy_code::<L>() } && detection::known_from(Backend::Pclmul).is_some() {
        // SAFETY: the features have been detected.
        return Some(own_frame!(unsafe { listing::call_legacy::<L>(detection::has_avx(), input) }));
    }
    None
}

/// Runs the listing in the caller's own code, if it is short and the CPU has AVX-512.
#[inline(always)]
pub fn inline_listed<L: Computation>(input: L::Input) -> Option<L::Output> {
    #[cfg(gf2m_listings)]
    if const { inlines_listing::<L>() } && detection::known_from(Backend::Avx512).is_some() {
        // SAFETY: the features have been detected.
        return Some(unsafe { listing::inline::<L>(input) });
    }
    None
}

/// Whether a task on this back end has a listing to run.
pub const fn runs_listing<C: Cpu, L: Computation>() -> bool {
    match C::BACKEND {
        Backend::Avx512 if inlines_listing::<L>() => true,
        Backend::Avx2 | Backend::Vpclmul | Backend::Avx512 => calls_listings::<L>(),
        Backend::Pclmul => calls_listings::<L>() && has_legacy_code::<L>(),
        _ => false,
    }
}

/// Runs it there. Panics unless `runs_listing`.
#[inline(always)]
pub fn listed_on<C: Cpu, L: Computation>(input: L::Input) -> L::Output {
    assert!(const { runs_listing::<C, L>() });
    #[cfg(gf2m_listings)]
    // SAFETY: a task meets a `Cpu` only once its back end has been detected.
    return unsafe {
        if const { L::LENS.is_short() } {
            listing::inline::<L>(input)
        } else if const { matches!(C::BACKEND, Backend::Pclmul) } {
            listing::call_legacy::<L>(cfg!(target_feature = "avx"), input)
        } else {
            listing::call::<L>(C::BACKEND, input)
        }
    };
    #[cfg(not(gf2m_listings))]
    unreachable!()
}
