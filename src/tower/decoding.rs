//! A binary tower's element from its encoding, in a `const fn` and in constant time.

use core::hint::black_box;

use super::base::Scalar;
use super::plan::flat::Images;
use super::plan::shape::{LEAF_WORDS, Shape, write_word};
use crate::backend::pod::{view_mut, zeroed};
use crate::kernel::{bits, matrix};
use crate::plan::const_for;

/// No binary base takes more memory.
const BASE_BYTES: usize = 512;

/// How the bits of a binary field's encoding become its memory.
pub(crate) enum Decoding {
    Plain,
    Images(&'static Images),
    /// As `plan::matrix` lays it out.
    Table(&'static [u8]),
    /// Each part by itself, and then by the matrix from a normal basis, unless that is empty.
    Parts(&'static Decoding, &'static [u64]),
    /// A `Gnb` that has no table.
    OutOfReach,
}

impl Decoding {
    #[inline]
    pub(super) const fn is_in_reach(&self) -> bool {
        match self {
            Self::Parts(below, _) => below.is_in_reach(),
            _ => !matches!(self, Self::OutOfReach),
        }
    }

    /// Reads from bit `first` on, into bytes that are zero.
    #[inline]
    const fn write(
        &self,
        field: &Shape,
        (encoding, first): (&[u64], usize),
        value: &mut [u8],
        offset: usize,
    ) {
        let (Self::Parts(part, matrix), Some(below)) = (self, field.below) else {
            let words = self.leaf(field.dimension, encoding, first);
            return const_for!(i in 0, field.dimension.div_ceil(64) => {
                write_word(value, offset + 8 * i, field.leaf.bytes, words[i]);
            });
        };
        let (degree, width) = (field.dimension / below.dimension, below.bytes());
        const_for!(i in 0, degree => {
            let source = (encoding, first + i * below.dimension);
            if matrix.is_empty() {
                part.write(below, source, value, offset + i * width);
            } else {
                let mut coordinate = [0; BASE_BYTES];
                part.write(below, source, &mut coordinate, 0);
                const_for!(j in 0, degree => {
                    const_for!(byte in 0, width * matrix[(degree - 1 - i) * degree + j] as usize => {
                        value[offset + j * width + byte] ^= coordinate[byte];
                    });
                });
            }
        });
    }

    #[inline]
    const fn leaf(&self, degree: usize, encoding: &[u64], first: usize) -> [u64; LEAF_WORDS] {
        let (mut own, mut held, words) = ([0; LEAF_WORDS], [0; LEAF_WORDS], degree.div_ceil(64));
        const_for!(i in 0, words => { own[i] = bits::window(encoding, first + 64 * i) });
        bits::truncate(&mut own, degree);
        match self {
            Self::Images(images) => const_for!(bit in 0, degree => {
                let mask = black_box(-((own[bit / 64] >> (bit % 64) & 1) as i64) as u64);
                held[0] ^= images[bit] as u64 & mask;
                held[1] ^= (images[bit] >> 64) as u64 & mask;
            }),
            Self::Table(table) => {
                bits::add(&mut held, &matrix::apply_const(table, own.split_at(words).0))
            }
            _ => held = own,
        }
        held
    }
}

/// The element of a binary field that has this encoding.
pub(super) const fn decoded<F: Scalar>(encoding: &[u64]) -> F {
    let mut value = zeroed();
    F::DECODING.write(F::SHAPE, (encoding, 0), view_mut(&mut value), 0);
    value
}
