//! Linear maps on bytes, in the form that each kind of vector applies.

use super::Lane;
use super::pod::{narrowed, read, retyped, widened, write};
use crate::plan::narrow::affine_matrix;

/// A map in one of the formats. Each is linear too: the sum of two maps is their XOR.
pub type ByteMap = [Lane; 2];

#[derive(Clone, Copy)]
pub enum MapFormat {
    /// The image of each bit, for masks.
    Images,
    /// The images of the 16 low and the 16 high nibbles, for shuffles.
    Nibbles,
    /// GFNI's matrix.
    Affine,
}

impl MapFormat {
    /// The bytes of a `ByteMap` that are in use. A list of maps has only those.
    pub const fn size(self) -> usize {
        if matches!(self, Self::Nibbles) { size_of::<ByteMap>() } else { size_of::<u64>() }
    }

    /// One of a list of maps.
    #[inline(always)]
    pub const fn get(self, maps: &[u8], index: usize) -> ByteMap {
        match (self, maps.split_at(index * self.size()).1) {
            (Self::Nibbles, map) => read(map),
            (_, map) => widened(read::<u8, u64>(map)),
        }
    }

    #[inline(always)]
    pub const fn set(self, maps: &mut [u8], index: usize, map: ByteMap) {
        match (self, maps.split_at_mut(index * self.size()).1) {
            (Self::Nibbles, place) => write(place, map),
            (_, place) => write(place, narrowed::<_, u64>(map)),
        }
    }

    /// The map that takes bit i to byte i of `images`.
    #[inline(always)]
    pub const fn map(self, images: u64) -> ByteMap {
        match self {
            Self::Images => widened(images),
            Self::Nibbles => retyped([nibbles(images as u32), nibbles((images >> 32) as u32)]),
            Self::Affine => widened(affine_matrix(images)),
        }
    }
}

const fn nibbles(images: u32) -> [u64; 2] {
    // Each bit doubles the table: the new half is the old one plus that bit's image.
    let [a, b, c, d] = images.to_le_bytes();
    let two = (a as u64) << 8;
    let four = two | (two ^ (b as u64 * 0x0101)) << 16;
    let eight = four | (four ^ (c as u64 * 0x0101_0101)) << 32;
    [eight, eight ^ u64::from_le_bytes([d; 8])]
}
