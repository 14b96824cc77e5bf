//! Room on the stack, of a size that is known only at run time.

use core::mem::MaybeUninit;

use super::pod::Block;
use super::unroll;

/// Lends the work `len` words, at most 8192, which are zero and start on a cache line.
#[inline(always)]
pub fn with_room(len: usize, work: &mut dyn FnMut(&mut [u64])) {
    unroll!(BLOCKS in [4 8 16 32 64 128 256 512] {
        if len <= 8 * BLOCKS {
            return in_blocks::<BLOCKS>(len, work);
        }
    });
    in_blocks::<1024>(len, work);
}

#[inline(never)]
fn in_blocks<const BLOCKS: usize>(len: usize, work: &mut dyn FnMut(&mut [u64])) {
    assert!(len <= 8 * BLOCKS);
    let mut room = MaybeUninit::<[Block; BLOCKS]>::uninit();
    let start = room.as_mut_ptr().cast::<u64>();
    // SAFETY: the words fit and are aligned, and are written before they are lent.
    work(unsafe {
        start.write_bytes(0, len);
        core::slice::from_raw_parts_mut(start, len)
    });
}
