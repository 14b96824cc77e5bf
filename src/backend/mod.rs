//! What each CPU offers, and the choice between CPUs. All `unsafe` code is in here.
//!
//! The vector types are private to their modules. Other code meets them only as the `Cpu` that
//! `Dispatch` hands to a `Task` after detection, which is what makes their safe methods sound.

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
mod byte_map;
mod computation;
mod detection;
mod frame;
mod frozen;
mod limb;
#[cfg(gf2m_prebuilds)]
pub mod loan;
pub mod pod;
#[cfg(gf2m_prebuilds)]
pub mod recast;
mod room;
pub mod route;
mod task;
#[cfg(all(test, gf2m_vectors))]
mod tests;
mod unroll;
mod vector;
pub mod word;

pub use arch::Lane;
pub use barrier::{
    below_mask, borrow_mask, detached, hidden_zero, in_memory, is_zero, mask_of, opaque, sub_modulo,
};
pub use byte_map::{ByteMap, MapFormat};
pub use computation::{
    Computation, called, calls_listings, inline, inline_listed, listed_on, may_list, runs_listing,
};
#[cfg(feature = "_choose-backend")]
pub use detection::choose_backend;
pub use detection::{Backend, PREFERS_WORDS, USES_COMB, backend, has_clmul};
pub(crate) use frame::{own_frame, prefers_library, through_pointer};
pub use frozen::Frozen;
pub(crate) use limb::Limb;
pub use pod::Pod;
pub use room::{MAX_ROOM_BYTES, Room, with_room};
pub(crate) use route::route;
pub use task::{Cpu, Dispatch, OnVectors, OnWords, Runner, Task, VectorTask};
pub(crate) use unroll::unroll;
pub use vector::{CellVector, ClmulVector, MAX_LANES, Vector};

/// Defines methods that each forward to intrinsics.
#[cfg(gf2m_vectors)]
macro_rules! forward {
    ($(fn $name:ident($($parameters:tt)*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($($parameters)*) -> $output {
            // SAFETY: a vector type is only in use once its instructions have been detected (see
            // the module's documentation), and none of these intrinsics reads or writes memory.
            #[allow(unused_unsafe)]
            unsafe { $body }
        }
    )*};
}
#[cfg(gf2m_vectors)]
use forward;
