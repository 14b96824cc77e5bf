//! Your own loop, on as many elements at once as the CPU's vectors hold.
//!
//! Write it as a [`Job`], generic over [`Lanes`]. [`run`] picks the back end once, and calls the job
//! with that back end's type. It takes no `unsafe` and no build flag, works in every binary field,
//! and is constant-time.
//!
//! ```
//! use gf2m::lanes::{self, Job, Lanes};
//! use gf2m::{BinaryField, Field, fields::Sect233};
//!
//! /// Replaces each x with x³ + b.
//! struct Cubic<'a, F> {
//!     xs: &'a mut [F],
//!     b: F,
//! }
//!
//! impl<F: BinaryField> Job<F> for Cubic<'_, F> {
//!     type Output = ();
//!
//!     #[inline(always)]
//!     fn run<L: Lanes<F>>(self) {
//!         let b = L::splat(&self.b);
//!         // The last chunk may be short.
//!         for xs in self.xs.chunks_mut(L::COUNT) {
//!             let x = L::load(xs);
//!             (x.square() * x + b).store(xs);
//!         }
//!     }
//! }
//!
//! let mut xs = [Sect233::X; 5];
//! lanes::run(Cubic { xs: &mut xs, b: Sect233::ONE });
//! assert_eq!(xs, ["x^3 + 1".parse().unwrap(); 5]);
//! ```
//!
//! # Writing a fast job
//!
//! **Inline all of it.** Only code that is inlined into [`run`] is built with the back end's
//! instructions. So mark `#[inline(always)]` the job's `run`, and each function or closure that it
//! passes lanes to. Prefer `for` to `map`, `fold` and `array::from_fn`, which the compiler may leave
//! out of line. What is left out stays correct and constant-time, but makes a call for each
//! instruction, and is then slower than plain operators.
//!
//! **Keep the job to the loop.** It is compiled once for each kind of lanes, with every product in
//! full. Do what needs single elements before and after it.
//!
//! **Put independent products next to each other.** With one lane, as with plain operators, a long
//! product is a call, and the CPU overlaps only neighbours. A curve's ladder gains up to a quarter.
//!
//! **Do less in the loop.** Make a [`Multiplier`](crate::slice::Multiplier) of a factor that stays the
//! same, and let the job own it, so that it stays in registers. Add up products as [`Unreduced`].
//! Give `load` and `store` chunks of exactly `COUNT`, as `chunks_exact` does, and do the rest after the
//! loop: they then test no length. Store after all the loads of a step.
//!
//! The example `sumcheck` does all of this. `ecdh` spreads one computation over the lanes, with
//! [`shuffle`](Lanes::shuffle).
//!
//! # How many lanes
//!
//! | Degree | `avx512` | `vpclmul` | `avx2` | `pclmul`, `pmull` |
//! |---|---:|---:|---:|---:|
//! | Up to 16 | 64 | 32 | 32 | 16 |
//! | 17 to 32 | 64 | 8 | 4 | 4 |
//! | 33 to 320, and on to 576 with a sparse modulus | 4 | 2 | 1 | 1 |
//!
//! That goes for normal bases of type 1 and 2 too, and for towers of up to 128 bits. An extension by
//! Y² + Y + 1 of up to 512 bits, such as `Gls254`, has the lanes of its base. Anything else may have just
//! one lane, as may an unoptimised build. These counts are not promised: write the job for any.

mod choice;
mod invert;
mod masks;
pub(crate) mod multiplier;
mod operations;
pub(crate) mod pack;
mod unreduced;

use crate::BinaryField;
pub(crate) use choice::{Packing, has_byte_vectors, has_packs, run_packed};
pub(crate) use invert::{fermat, invert_units, times};

pub use operations::Lanes;
pub use unreduced::Unreduced;

/// Work that is written once for any [`Lanes`]. Its fields are its arguments.
pub trait Job<F: BinaryField> {
    /// What it gives back.
    type Output;
    /// Set this if the lanes hold the parts of one computation, so that each product waits for the one
    /// before. Above degree 32, a CPU that takes two turns for 512 bits, as a Zen 4 does, then gives the
    /// job two lanes in place of four, whose products are done sooner.
    const IS_SERIAL: bool = false;

    /// The work. Mark it `#[inline(always)]`.
    fn run<L: Lanes<F>>(self) -> Self::Output;
}

/// Runs the job once, on the widest lanes that this CPU has for the field.
#[inline]
pub fn run<F: BinaryField, J: Job<F>>(job: J) -> J::Output {
    if const { has_packs::<F>() } { choice::run_whole(job) } else { job.run::<pack::Single<F>>() }
}
