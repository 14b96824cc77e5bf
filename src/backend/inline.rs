//! Short computations that run in the caller's own code, behind a test for the back end.

use super::{ClmulVector, Cpu, MAX_LANES, Pod};
#[cfg(gf2m_vectors)]
use super::{arch, backend, detection};
use crate::plan::circuit::listing::Listing;

/// A short computation on two operands, which is inlined into its caller.
pub trait InlineTask {
    type Input: Pod;
    type Output: Pod;

    fn on_vectors<V: ClmulVector>(input: &Self::Input) -> Self::Output;
    fn on_words(input: &Self::Input) -> Self::Output;
}

/// Runs a computation in the caller's own code, if the back end can.
#[inline(always)]
pub fn inline<T: InlineTask>(input: T::Input) -> T::Output {
    #[cfg(gf2m_vectors)]
    if detection::USES_VECTORS {
        if detection::runs_inline() {
            return T::on_vectors::<arch::Inline>(&input);
        }
        return detached(fall_back::<T>(&detached(input)));
    }
    T::on_words(&input)
}

/// The same computation as a listing for AVX-512.
pub trait HasListing {
    const LISTING: &'static Listing;
}

/// Runs the listing in the caller's own code, if there is one and the CPU can.
#[inline(always)]
#[allow(unused_variables, clippy::extra_unused_type_parameters)]
pub fn inline_listed<L: HasListing, Input: Pod, Output: Pod>(input: Input) -> Option<Output> {
    #[cfg(gf2m_listings)]
    if const { L::LISTING.fits } && detection::has_avx512() {
        // SAFETY: the features have been detected.
        return Some(unsafe { arch::listing::run::<L, _, _>(input) });
    }
    None
}

/// Whether a task on this back end can run the listing. Only AVX-512 has vectors of four lanes.
pub const fn runs_listing<C: Cpu, L: HasListing>() -> bool {
    cfg!(gf2m_listings) && C::WidestClmul::COUNT == MAX_LANES && L::LISTING.fits
}

/// Runs it there. Panics unless `runs_listing`.
#[inline(always)]
#[allow(unused_variables)]
pub fn listed_on<C: Cpu, L: HasListing, Input: Pod, Output: Pod>(input: Input) -> Output {
    assert!(const { runs_listing::<C, L>() });
    #[cfg(gf2m_listings)]
    // SAFETY: `C` is the AVX-512 back end.
    return unsafe { arch::listing::run::<L, _, _>(input) };
    #[cfg(not(gf2m_listings))]
    unreachable!()
}

/// A copy whose address can be taken without pinning the original to memory on other paths too.
#[inline(always)]
pub fn detached<T: Pod>(value: T) -> T {
    #[cfg(gf2m_vectors)]
    return arch::through_registers(value);
    #[cfg(not(gf2m_vectors))]
    value
}

#[cold]
#[inline(never)]
#[cfg(gf2m_vectors)]
fn fall_back<T: InlineTask>(input: &T::Input) -> T::Output {
    // The first call of a program comes here, and makes the later ones take the fast path.
    match backend() {
        #[cfg(gf2m_vectors = "x86")]
        // SAFETY: the features have been detected.
        super::Backend::Pclmul => unsafe { arch::run_without_avx::<T>(input) },
        _ => T::on_words(input),
    }
}
