//! Work that is written once over a `Pack`, and how it gets one.

use core::marker::PhantomData;
use core::mem::take;

use super::pack::{InBytes, InCells, InLanes, InOneLane, Pack, Packing};
use crate::BinaryField;
use crate::backend::{ClmulVector, Cpu, Dispatch, Runner, Task, USES_COMB, hidden_zero};

pub trait Job<F: BinaryField>: Sized {
    /// Whether it multiplies by scalars, for which a pack may have tables.
    const SCALES: bool = false;

    /// How many elements are still to do.
    fn remaining(&self) -> usize;
    /// Does as many as such packs can take.
    fn advance<P: Pack<F>>(&mut self);
}

/// Fewer elements are done before a back end is picked.
pub const LEAST_PACKED: usize = 4;
/// The same for products of bytes, whose plain loop the compiler vectorises.
const LEAST_PACKED_BYTES: usize = 32;

#[inline]
pub fn run<F: BinaryField, J: Job<F>>(job: J) -> J {
    // If the compiler knew that the plain loop is so short, it would give it narrower vectors.
    let for_bytes = || LEAST_PACKED_BYTES + usize::from(hidden_zero());
    run_from(if F::DEGREE <= 8 { for_bytes() } else { LEAST_PACKED }, job)
}

/// Given vectors and a multiplier, the compiler does better with single bytes than a word does.
const PACKS_BYTES_IN_WORDS: bool = USES_COMB || !cfg!(gf2m_vectors);

/// Whether every job on this field is done in vectors of bytes, be they a pack or the compiler's.
pub const fn has_byte_vectors<F: BinaryField>() -> bool {
    matches!(Packing::of::<F>(), Packing::Bytes) && !PACKS_BYTES_IN_WORDS
}

const fn has_packs<F: BinaryField>() -> bool {
    match Packing::of::<F>() {
        Packing::Single => false,
        Packing::Bytes => !Dispatch::IS_ON_WORDS || PACKS_BYTES_IN_WORDS,
        _ => !Dispatch::IS_ON_WORDS,
    }
}

/// Runs a job on the widest packs there are, unless it is too short, and then on single elements.
#[inline]
pub fn run_from<F: BinaryField, J: Job<F>>(least_packed: usize, mut job: J) -> J {
    if const { has_packs::<F>() } && job.remaining() >= least_packed {
        // Only this copy need be in memory, so a short job stays in registers.
        let mut copy = job;
        run_packed(&mut copy);
        if const { has_byte_vectors::<F>() } {
            debug_assert_eq!(copy.remaining(), 0, "packs of bytes take their tails");
            return copy;
        }
        job = copy;
    }
    if job.remaining() > 0 {
        job.advance::<F>();
    }
    job
}

#[inline(always)]
pub fn run_packed<F: BinaryField, J: Job<F>>(job: &mut J) {
    Dispatch::run(Packed(job, PhantomData));
}

struct Packed<'a, F, J>(&'a mut J, PhantomData<F>);

impl<F: BinaryField, J: Job<F>> Task for Packed<'_, F, J> {
    type Output = ();
    const USES_WIDEST_CLMUL: bool = matches!(Packing::of::<F>(), Packing::OneLane | Packing::Lanes);

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        if const { matches!(Packing::of::<F>(), Packing::Bytes) } {
            self.0.advance::<InBytes<F, C::Widest>>();
        } else if const { matches!(Packing::of::<F>(), Packing::Cells) } {
            // Fewer elements would not pay for the tables.
            if const { J::SCALES } && self.0.remaining() > InCells::<F, C::Widest, 1>::COUNT.max(16)
            {
                self.0.advance::<InCells<F, C::Widest, 2>>();
            } else {
                self.0.advance::<InCells<F, C::Widest, 1>>();
            }
        } else if const { matches!(Packing::of::<F>(), Packing::OneLane) } {
            self.0.advance::<InOneLane<F, C::WidestClmul>>();
        } else if const { C::WidestClmul::COUNT > 1 } {
            // In one lane, the single operations are as fast as a pack's.
            self.0.advance::<InLanes<F, C::WidestClmul>>();
        }
    }

    #[inline(always)]
    fn on_words(self) {
        if const { has_byte_vectors::<F>() } {
            self.0.advance::<F>();
        } else if const { matches!(Packing::of::<F>(), Packing::Bytes) } {
            self.0.advance::<InBytes<F, u64>>();
        }
    }
}

/// Takes off the front of a slice as much as fills whole units.
#[inline(always)]
pub fn whole<'a, T>(items: &mut &'a [T], unit: usize) -> core::slice::ChunksExact<'a, T> {
    let chunks = items.chunks_exact(unit);
    *items = chunks.remainder();
    chunks
}

#[inline(always)]
pub fn whole_mut<'a, T>(items: &mut &'a mut [T], unit: usize) -> &'a mut [T] {
    let len = items.len() - items.len() % unit;
    let (front, rest) = take(items).split_at_mut(len);
    *items = rest;
    front
}

/// Out of line, so that the inline assembly of `*` stays out of functions that use wider vectors.
#[inline(never)]
pub fn times<F: BinaryField>(a: F, b: F) -> F {
    a * b
}
