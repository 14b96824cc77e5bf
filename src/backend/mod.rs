//! What each CPU offers, and the choice between CPUs. All `unsafe` code is in here.
//!
//! The vector types are private to their modules. Other code meets them only as the `Cpu` that
//! `dispatch` hands to a `Task` after detection, which is what makes their safe methods sound.

#![allow(unsafe_code)]

#[cfg(gf2m_vectors = "aarch64")]
#[path = "aarch64.rs"]
mod arch;
#[cfg(gf2m_vectors = "x86")]
#[path = "x86/mod.rs"]
mod arch;
#[cfg(not(gf2m_vectors))]
#[path = "no_vectors.rs"]
mod arch;
mod barrier;
mod layout;
mod level;
pub mod plain;
#[cfg(all(test, gf2m_vectors))]
mod tests;
mod vector;
pub mod word;

pub use arch::Lane;
pub use barrier::{in_memory, is_zero, mask_of, opaque};
pub(crate) use layout::{Constant, Layout, Limb, Size};
pub use level::{Backend, backend};
pub use plain::Plain;
pub use vector::{Bits, ByteField, Lanes};

use crate::plan::circuit::listing::Listing;

/// The vector types of one back end.
pub trait Cpu {
    /// One 128-bit lane.
    type Narrow: Lanes;
    /// The widest vector that has a carry-less multiply.
    type Wide: Lanes;
    /// The widest vector.
    type Bits: Bits;
}

/// Work that is compiled for each back end. Mark both methods `#[inline(always)]`, and all that
/// they call on vectors, or the code is not built with the back end's instructions.
pub trait Task: Sized {
    type Output;
    /// Whether `Cpu::Wide` is used. If not, one back end fewer is compiled.
    const USES_WIDE: bool = false;

    fn on_vectors<C: Cpu>(self) -> Self::Output;
    fn on_words(self) -> Self::Output;
}

/// Runs a task on the best back end, out of line.
#[inline]
pub fn dispatch<T: Task>(task: T) -> T::Output {
    arch::dispatch(task)
}

/// A short computation on two operands, which is inlined into its caller.
pub trait Inlined {
    type Input: Plain;
    type Output: Plain;

    fn on_lanes<L: Lanes>(input: Self::Input) -> Self::Output;
    fn on_words(input: &Self::Input) -> Self::Output;
}

/// Runs a computation in the caller's own code, if the CPU has a carry-less multiply.
#[inline(always)]
pub fn inline<K: Inlined>(input: K::Input) -> K::Output {
    #[cfg(gf2m_vectors)]
    if level::USES_VECTORS {
        if level::has_clmul() {
            return K::on_lanes::<arch::Inline>(input);
        }
        return detached(fall_back::<K>(&detached(input)));
    }
    K::on_words(&input)
}

/// The same computation as a listing for AVX-512.
pub trait Listed {
    const LISTING: &'static Listing;
}

/// Runs the listing in the caller's own code, if there is one and the CPU can.
#[inline(always)]
#[allow(unused_variables, clippy::extra_unused_type_parameters)]
pub fn inline_listed<L: Listed, Input: Plain, Output: Plain>(input: Input) -> Option<Output> {
    #[cfg(gf2m_listings)]
    if const { L::LISTING.fits } && level::has_avx512() {
        // SAFETY: the features have been detected.
        return Some(unsafe { arch::listing::run::<L, _, _>(input) });
    }
    None
}

/// Whether a task on this back end can run the listing. Only AVX-512 has vectors of four lanes.
pub const fn runs_listing<C: Cpu, L: Listed>() -> bool {
    cfg!(gf2m_listings) && C::Wide::COUNT == 4 && L::LISTING.fits
}

/// Runs it there. Panics unless `runs_listing`.
#[inline(always)]
#[allow(unused_variables)]
pub fn listed_on<C: Cpu, L: Listed, Input: Plain, Output: Plain>(input: Input) -> Output {
    assert!(const { runs_listing::<C, L>() });
    #[cfg(gf2m_listings)]
    // SAFETY: `C` is the AVX-512 back end.
    return unsafe { arch::listing::run::<L, _, _>(input) };
    #[cfg(not(gf2m_listings))]
    unreachable!()
}

/// A copy whose address can be taken without pinning the original to memory on other paths too.
#[inline(always)]
pub fn detached<T: Plain>(value: T) -> T {
    #[cfg(gf2m_vectors)]
    return arch::through_registers(value);
    #[cfg(not(gf2m_vectors))]
    value
}

#[cold]
#[inline(never)]
#[cfg(gf2m_vectors)]
fn fall_back<K: Inlined>(input: &K::Input) -> K::Output {
    // The first call of a program comes here, and makes the later ones take the fast path.
    backend();
    K::on_words(input)
}

#[inline(never)]
fn run_on_words<T: Task>(task: T) -> T::Output {
    task.on_words()
}

/// Defines methods that each forward to intrinsics.
#[cfg(gf2m_vectors)]
macro_rules! forward {
    ($(fn $name:ident($($parameters:tt)*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($($parameters)*) -> $output {
            // SAFETY: a vector type is only in use once its instructions have been detected (see
            // the module's documentation), and none of these intrinsics touches memory.
            #[allow(unused_unsafe)]
            unsafe { $body }
        }
    )*};
}
#[cfg(gf2m_vectors)]
use forward;
