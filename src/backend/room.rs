//! Room on the stack, of a size that is known only at run time.

use core::mem::MaybeUninit;

use super::pod::{Block, Pod};
use super::unroll;
use crate::plan::max;

/// Room for as many items as so many blocks hold, and for one at least. Only those in use cost time.
#[repr(C)]
pub union Room<T: Pod, const BLOCKS: usize> {
    blocks: MaybeUninit<[Block; BLOCKS]>,
    one: MaybeUninit<T>,
}

impl<T: Pod, const BLOCKS: usize> Room<T, BLOCKS> {
    pub const CAPACITY: usize = size_of::<Self>() / max(size_of::<T>(), 1);

    #[inline(always)]
    pub fn new() -> Self {
        Self { blocks: MaybeUninit::uninit() }
    }

    /// So many zeros, or as many as fit.
    #[inline(always)]
    pub fn items(&mut self, count: usize) -> &mut [T] {
        let (start, len) = ((&raw mut *self).cast::<T>(), count.min(Self::CAPACITY));
        // SAFETY: the items fit and are aligned, and are written before they are lent.
        unsafe {
            start.write_bytes(0, len);
            core::slice::from_raw_parts_mut(start, len)
        }
    }
}

pub const MAX_ROOM_BYTES: usize = 64 << 10;

/// Lends the work `len` words, at most `MAX_ROOM_BYTES`, which are zero and start on a cache line. With
/// the feature `zeroize` it wipes them afterwards.
#[inline(always)]
pub fn with_room(len: usize, work: &mut dyn FnMut(&mut [u64])) {
    unroll!(BLOCKS in [4 8 16 32 64 128 256 512 768] {
        if len <= 8 * BLOCKS {
            return in_blocks::<BLOCKS>(len, work);
        }
    });
    in_blocks::<{ MAX_ROOM_BYTES / size_of::<Block>() }>(len, work);
}

#[inline(never)]
fn in_blocks<const BLOCKS: usize>(len: usize, work: &mut dyn FnMut(&mut [u64])) {
    assert!(len <= 8 * BLOCKS);
    let mut room = Room::<u64, BLOCKS>::new();
    let words = room.items(len);
    work(words);
    // Volatile writes would go a word at a time.
    if cfg!(feature = "zeroize") {
        words.fill(0);
        core::hint::black_box(words);
    }
}
