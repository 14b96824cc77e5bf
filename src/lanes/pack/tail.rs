//! Fewer elements than a pack holds, at the cost of one pack.
//!
//! They are covered by two pieces, one from each end, whose size is a power of two. The pieces may
//! overlap, and no byte outside the slice is touched.
//!
//! The tail of a longer slice is one more pack, which overlaps the one before it.

use super::Lanes;
use crate::BinaryField;
use crate::backend::pod::{self, cast, cast_mut, narrowed, widened, zeroed};
use crate::backend::{opaque, own_frame, route, unroll};

/// The longest piece: half of the largest pack that is ever longer than its slice.
const MAX_PIECE: usize = 64;

/// Whether pieces of this size are the ones for `len` bytes, which are less than a pack and not none.
#[inline(always)]
const fn is_piece<F: BinaryField, L: Lanes<F>>(size: usize, len: usize) -> bool {
    size < size_of::<L>() && (size == size_of::<F>() || size > size_of::<F>() && len >= size)
}

#[inline(always)]
pub fn read<F: BinaryField, L: Lanes<F>>(bytes: &[u8]) -> L {
    own_frame!({
        unroll!(SIZE in [64 32 16 8 4 2 1] {
            if is_piece::<F, L>(SIZE, bytes.len()) {
                return own_frame!(pieces::<F, L, SIZE>(bytes, &bytes[bytes.len() - SIZE..]));
            }
        });
        zeroed()
    })
}

/// The same, but where the pieces overlap the second is zero, so that each element counts once.
#[inline(always)]
pub fn read_once<F: BinaryField, L: Lanes<F>>(bytes: &[u8]) -> L {
    const RAMP: &[u8] = [[0; MAX_PIECE], [u8::MAX; MAX_PIECE]].as_flattened();
    own_frame!({
        unroll!(SIZE in [64 32 16 8 4 2 1] {
            if is_piece::<F, L>(SIZE, bytes.len()) {
                return own_frame!({
                    let mut back: [u8; SIZE] = pod::read(&bytes[bytes.len() - SIZE..]);
                    let mask: [u8; SIZE] = pod::read(&RAMP[MAX_PIECE + bytes.len() - 2 * SIZE..]);
                    back.iter_mut().zip(mask).for_each(|(byte, mask)| *byte &= mask);
                    pieces::<F, L, SIZE>(bytes, &back)
                });
            }
        });
        zeroed()
    })
}

#[inline(always)]
fn pieces<F: BinaryField, L: Lanes<F>, const SIZE: usize>(front: &[u8], back: &[u8]) -> L {
    route!("tail of bytes", SIZE => [1 2 4 8 16 32]);
    widened::<[[u8; SIZE]; 2], L>([pod::read(front), pod::read(back)])
}

#[inline(always)]
pub fn load<F: BinaryField, L: Lanes<F>>(elements: &[F]) -> L {
    read(cast(elements))
}

#[inline(always)]
pub fn store<F: BinaryField, L: Lanes<F>>(pack: L, elements: &mut [F]) {
    let bytes: &mut [u8] = cast_mut(elements);
    own_frame!({
        unroll!(SIZE in [64 32 16 8 4 2 1] {
            if is_piece::<F, L>(SIZE, bytes.len()) {
                return own_frame!({
                    // By way of an integer, since the emulator of AVX-512 gets a vector's store of 16 bits wrong.
                    let [front, back]: [[u8; SIZE]; 2] =
                        if const { SIZE == 2 } { narrowed(opaque(narrowed(pack))) } else { narrowed(pack) };
                    let start = bytes.len() - SIZE;
                    pod::write(&mut bytes[start..], back);
                    pod::write(bytes, front);
                });
            }
        });
    })
}

/// The last elements that fill a pack, or else all of them.
#[inline(always)]
pub fn load_last<F: BinaryField, L: Lanes<F>>(elements: &[F]) -> L {
    match elements.len().checked_sub(L::COUNT) {
        Some(start) => L::read(cast(&elements[start..])),
        None => load(elements),
    }
}

#[inline(always)]
pub fn store_last<F: BinaryField, L: Lanes<F>>(pack: L, elements: &mut [F]) {
    match elements.len().checked_sub(L::COUNT) {
        Some(start) => pack.write(&mut elements[start..]),
        None => store(pack, elements),
    }
}
