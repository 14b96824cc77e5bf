//! How a slice function runs its job: on lanes as far as they go, and then on single elements.

use core::mem::take;

use crate::BinaryField;
use crate::backend::hidden_zero;
use crate::binary::element::Plan;
use crate::lanes::pack::Single;
use crate::lanes::{Job, Lanes, has_byte_vectors, has_packs, run_packed};

/// A job that is run through a reference, and keeps what its lanes could not take.
pub trait Remaining {
    /// How many elements are still to do.
    fn remaining(&self) -> usize;
}

/// Fewer elements are done before a back end is picked.
pub const LEAST_PACKED: usize = 4;
/// The same for products of bytes, whose plain loop the compiler vectorises.
const LEAST_PACKED_BYTES: usize = 32;

#[inline(always)]
pub fn run<F: BinaryField, J: Remaining>(job: J) -> J
where
    for<'a> &'a mut J: Job<F>,
{
    // If the compiler knew that the plain loop is so short, it would give it narrower vectors.
    let for_bytes = || LEAST_PACKED_BYTES + usize::from(hidden_zero());
    run_from(
        if F::DEGREE <= 8 && !F::FamilyPlan::IS_STAND_IN { for_bytes() } else { LEAST_PACKED },
        job,
    )
}

#[inline(always)]
pub fn run_from<F: BinaryField, J: Remaining>(least_packed: usize, mut job: J) -> J
where
    for<'a> &'a mut J: Job<F>,
{
    if const { has_packs::<F>() } && job.remaining() >= least_packed {
        // Only this copy need be in memory, so a short job stays in registers.
        let mut copy = job;
        _ = run_packed(&mut copy);
        if const { has_byte_vectors::<F>() } {
            debug_assert_eq!(copy.remaining(), 0, "packs of bytes take their tails");
            return copy;
        }
        job = copy;
    }
    if job.remaining() > 0 {
        Job::run::<Single<F>>(&mut job);
    }
    job
}

/// Whether so many elements would not pay for the maps of these lanes.
#[inline(always)]
pub fn is_short<F: BinaryField, L: Lanes<F>>(len: usize) -> bool {
    len <= if size_of::<F>() == 2 { (L::COUNT / 2).max(16) } else { 3 * L::COUNT }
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
