//! Elements as planes of bytes, between which a linear map is a sum of maps of single bytes.
//!
//! A plane is a vector with the same byte of each element. Every move stays within a lane.

use crate::backend::pod::{retyped, zeroed};
use crate::backend::{CellVector, own_frame, unroll};

/// Interleaves the bytes of the first half of the vectors with those of the second, so many times.
#[inline(always)]
fn zipped<V: CellVector, const N: usize>(mut vectors: [V; N], rounds: usize) -> [V; N] {
    unroll!(ROUND in [0 1 2 3] {
        if ROUND < rounds {
            let old = vectors;
            unroll!(I in [0 1 2 3 4 5 6 7] {
                if const { I < N / 2 } {
                    [vectors[2 * I % N], vectors[(2 * I + 1) % N]] =
                        own_frame!(V::join_cells([old[I % N], old[(I + N / 2) % N]]));
                }
            });
        }
    });
    vectors
}

/// For elements of `N` bytes: 1, 2, 4, 8 or 16.
#[inline(always)]
pub fn to_planes<V: CellVector, const N: usize>(vectors: [V; N]) -> [V; N] {
    own_frame!(match N {
        1 => vectors,
        2 => retyped(V::split_cells(retyped(vectors))),
        // Each round rotates the bits of a byte's place. Four bring those of its element to the bottom.
        _ => zipped(vectors, 4),
    })
}

#[inline(always)]
pub fn from_planes<V: CellVector, const N: usize>(planes: [V; N]) -> [V; N] {
    own_frame!(zipped(planes, N.ilog2() as usize))
}

/// Adds to each of up to eight planes the image of `plane` by its own map in the list.
#[inline(always)]
pub fn add_images<V: CellVector>(sums: &mut [V], plane: V, maps: &[u8]) {
    unroll!(I in [0 1 2 3 4 5 6 7] {
        if I < sums.len() {
            sums[I] = own_frame!(sums[I].xor(plane.map_bytes(&V::MAP_FORMAT.get(maps, I))));
        }
    });
}

/// For elements of 2 or 4 bytes. The map from byte i to byte j is the one at `N * i + j`.
#[inline(always)]
pub fn map_in_place<V: CellVector, const N: usize>(vectors: [V; N], maps: &[u8]) -> [V; N] {
    let (planes, mut sums) = (own_frame!(to_planes(vectors)), zeroed::<[V; N]>());
    unroll!(I in [0 1 2 3] {
        if const { I < N } {
            own_frame!(add_images(&mut sums, planes[I % N], &maps[N * I * V::MAP_FORMAT.size()..]));
        }
    });
    from_planes(sums)
}
