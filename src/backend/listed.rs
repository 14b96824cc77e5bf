//! Computations that have listings: short ones inline, and longer ones behind a call that keeps
//! the operands in registers.

// Only x86 has listings, but callers need not know.
#![cfg_attr(not(gf2m_listings), allow(unused, clippy::extra_unused_type_parameters))]

use super::detection::CEILING;
use super::{Backend, Cpu, InlineTask};
#[cfg(gf2m_listings)]
use super::{arch::listing, detached, detection, inline::fall_back};
use crate::plan::circuit::listing::{Lens, Listing};

/// The computation as a listing for each of three back ends.
pub trait HasListings: InlineTask {
    const LENS: Lens;
    const AVX2: &'static Listing;
    const VPCLMUL: &'static Listing;
    const AVX512: &'static Listing;
}

/// Whether this build can come to run a listing for that back end.
pub const fn may_list(backend: Backend) -> bool {
    cfg!(gf2m_listings) && backend as u8 <= CEILING as u8
}

/// A better back end can do with the listing of AVX2.
pub const fn calls_listings<L: HasListings>() -> bool {
    L::AVX2.fits
}

const fn inlines_listing<L: HasListings>() -> bool {
    L::LENS.is_short() && L::AVX512.fits
}

/// Panics unless `calls_listings`.
#[inline(always)]
pub fn called<L: HasListings>(input: L::Input) -> L::Output {
    assert!(const { calls_listings::<L>() });
    #[cfg(gf2m_listings)]
    return match detection::listing_backend() {
        // SAFETY: the back end has been detected.
        Some(backend) => unsafe { listing::call::<L>(backend, input) },
        None => detached(fall_back::<L>(&detached(input))),
    };
    #[cfg(not(gf2m_listings))]
    unreachable!()
}

/// Runs the listing in the caller's own code, if it is short and the CPU has AVX-512.
#[inline(always)]
pub fn inline_listed<L: HasListings>(input: L::Input) -> Option<L::Output> {
    #[cfg(gf2m_listings)]
    if const { inlines_listing::<L>() } && detection::has_avx512() {
        // SAFETY: the features have been detected.
        return Some(unsafe { listing::inline::<L>(input) });
    }
    None
}

/// Whether a task on this back end has a listing to run.
pub const fn runs_listing<C: Cpu, L: HasListings>() -> bool {
    match C::BACKEND {
        Backend::Avx512 if inlines_listing::<L>() => true,
        Backend::Avx2 | Backend::Vpclmul | Backend::Avx512 => calls_listings::<L>(),
        _ => false,
    }
}

/// Runs it there. Panics unless `runs_listing`.
#[inline(always)]
pub fn listed_on<C: Cpu, L: HasListings>(input: L::Input) -> L::Output {
    assert!(const { runs_listing::<C, L>() });
    #[cfg(gf2m_listings)]
    // SAFETY: a task meets a `Cpu` only once its back end has been detected.
    return unsafe {
        match const { inlines_listing::<L>() } {
            true => listing::inline::<L>(input),
            false => listing::call::<L>(C::BACKEND, input),
        }
    };
    #[cfg(not(gf2m_listings))]
    unreachable!()
}
