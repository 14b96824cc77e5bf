//! Keeps the stack small in builds that are not optimised.
//!
//! Those obey `#[inline(always)]` too, but give every inlined variable a place of its own, so that
//! a few multiplications would fill a megabyte. No `cfg` can tell: generic code is compiled in the
//! user's crate, at that crate's opt-level.
//!
//! A library that is itself unoptimised plans no circuits, and runs loops.

/// Evaluates an expression: inline if the code is optimised, and in a call of its own if not.
macro_rules! own_frame {
    ($work:expr) => {
        $crate::backend::through_pointer(
            #[inline(always)]
            || $work,
        )
    };
}
pub(crate) use own_frame;

/// An array is a place on the stack, and only an optimiser follows a pointer through there to find
/// the function to inline. A plain constant or variable would be seen through in any build.
#[inline(always)]
pub fn through_pointer<W: FnOnce() -> R, R>(work: W) -> R {
    let pointers = const { [call::<W, R> as fn(W) -> R] };
    pointers[0](work)
}

#[inline(always)]
fn call<W: FnOnce() -> R, R>(work: W) -> R {
    work()
}

/// Whether the library is optimised, and the crate that this is inlined into is not. Code that is not
/// generic, and so is compiled with the library, is then many times as fast.
#[inline(always)]
pub fn prefers_library() -> bool {
    #[cfg(gf2m_prebuilds)]
    return stack_pointer() != own_frame!(stack_pointer());
    #[cfg(not(gf2m_prebuilds))]
    false
}

#[cfg(gf2m_prebuilds)]
#[inline(always)]
fn stack_pointer() -> u64 {
    let address;
    // SAFETY: the assembly copies a register.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        core::arch::asm!("mov {}, rsp", out(reg) address, options(nomem, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        core::arch::asm!("mov {}, sp", out(reg) address, options(nomem, nostack, preserves_flags));
    }
    address
}
