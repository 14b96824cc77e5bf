//! A field as data: its chain of moduli, and how its values lie in memory.

use super::space::{Space, Vector, ZERO};
use crate::odd::TernaryRing;
use crate::plan::gauss::Order;
use crate::plan::integer::{coefficient_bytes, mul_mod, pow_mod};
use crate::plan::poly::BitPoly;
use crate::plan::reduction::Reduction;
use crate::plan::{const_for, min};

/// Those of the longest leaf in a tower, or of each of its planes.
pub const LEAF_WORDS: usize = 16;

/// A field that is not held as coefficients in another. Its digits are those of the polynomial
/// basis in which it is held.
#[derive(Clone, Copy)]
pub struct Leaf {
    pub layout: Layout,
    pub degree: usize,
    /// In memory.
    pub bytes: usize,
}

#[derive(Clone, Copy)]
pub enum Layout {
    /// Partly reduced by this modulus.
    Bits(&'static BitPoly, &'static Reduction),
    /// For each 64 digits a word that marks the ones, and a word that marks the twos.
    Trits(&'static TernaryRing),
    /// A word for each digit a, which holds -2^64 a.
    Montgomery,
}

pub struct Shape {
    pub space: Space,
    /// Over GF(p).
    pub dimension: usize,
    pub leaf: Leaf,
    /// The field of the coefficients. None for a leaf.
    pub below: Option<&'static Shape>,
    /// The modulus without its leading term.
    pub tail: Vector,
}

impl Shape {
    #[inline]
    pub const fn binary(
        modulus: &'static BitPoly,
        reduction: &'static Reduction,
        bytes: usize,
    ) -> Self {
        let leaf =
            Leaf { layout: Layout::Bits(modulus, reduction), degree: modulus.degree(), bytes };
        Self::of_leaf(2, leaf, vector_of(&modulus.tail()))
    }

    #[inline]
    pub const fn odd(p: u64, leaf: Leaf, terms: &[(usize, i128)]) -> Self {
        let (space, mut tail) = (Space::new(p, leaf.degree), ZERO);
        const_for!(i in 0, terms.len() => {
            space.set_digit(&mut tail, terms[i].0, terms[i].1.rem_euclid(p as i128) as u64);
        });
        Self::of_leaf(p, leaf, tail)
    }

    #[inline]
    pub const fn of_leaf(p: u64, leaf: Leaf, tail: Vector) -> Self {
        Self { space: Space::new(p, leaf.degree), dimension: leaf.degree, leaf, below: None, tail }
    }

    #[inline]
    pub const fn extended(&'static self, degree: usize, tail: Vector) -> Self {
        let dimension = degree * self.dimension;
        let space = Space::new(self.space.p, dimension);
        Self { space, dimension, leaf: self.leaf, below: Some(self), tail }
    }

    /// That of the field of the coefficients.
    pub const fn base_dimension(&self) -> usize {
        if let Some(below) = self.below { below.dimension } else { 1 }
    }

    pub const fn order(&self) -> Order {
        Order { p: self.space.p, d: self.dimension }
    }

    /// In memory.
    pub const fn bytes(&self) -> usize {
        self.dimension / self.leaf.degree * self.leaf.bytes
    }

    /// The length of the encoding in an odd field.
    pub const fn odd_bytes(&self) -> usize {
        match self.leaf.layout {
            Layout::Trits(_) => self.dimension / self.leaf.degree * self.leaf.degree.div_ceil(4),
            _ => self.dimension * coefficient_bytes(self.space.p),
        }
    }

    /// The digits of the value that has these bytes in memory.
    #[inline]
    pub const fn digits(&self, value: &[u8]) -> Vector {
        let (space, Leaf { layout, degree, bytes }, mut digits) = (&self.space, self.leaf, ZERO);
        let unscale = match layout {
            Layout::Montgomery => pow_mod(montgomery(1, space.p), space.p - 2, space.p),
            _ => 0,
        };
        const_for!(leaf in 0, self.dimension / degree => {
            let (start, first) = (leaf * bytes, leaf * degree);
            match layout {
                Layout::Bits(modulus, _) => {
                    space.copy(&reduced_bits(value, start, bytes, modulus), 0, &mut digits, first, degree);
                }
                Layout::Trits(_) => const_for!(i in 0, degree => {
                    let at = start + i / 64 * 16;
                    let [plus, minus] = [read_word(value, at, 8) >> (i % 64), read_word(value, at + 8, 8) >> (i % 64)];
                    space.set_digit(&mut digits, first + i, plus & 1 | (minus & 1) << 1);
                }),
                Layout::Montgomery => const_for!(i in 0, degree => {
                    let digit = mul_mod(read_word(value, start + 8 * i, 8), unscale, space.p);
                    space.set_digit(&mut digits, first + i, digit);
                }),
            }
        });
        digits
    }

    /// The other way, into the bytes from `offset` on, which are zero.
    #[inline]
    pub const fn write_value(&self, digits: &Vector, value: &mut [u8], offset: usize) {
        let (space, Leaf { layout, degree, bytes }) = (&self.space, self.leaf);
        const_for!(leaf in 0, self.dimension / degree => {
            let (start, first) = (offset + leaf * bytes, leaf * degree);
            match layout {
                Layout::Bits(..) => {
                    let bits = space.part(digits, first, degree);
                    const_for!(i in 0, degree.div_ceil(64) => {
                        write_word(value, start + 8 * i, bytes, (bits[i / 16][i / 2 % 8] >> (i % 2 * 64)) as u64);
                    });
                }
                Layout::Trits(_) => const_for!(word in 0, degree.div_ceil(64) => {
                    let (mut plus, mut minus) = (0, 0);
                    const_for!(i in 0, min(64, degree - 64 * word) => {
                        let digit = space.digit(digits, first + 64 * word + i);
                        plus |= (digit & 1) << i;
                        minus |= (digit >> 1) << i;
                    });
                    write_word(value, start + 16 * word, 8, plus);
                    write_word(value, start + 16 * word + 8, 8, minus);
                }),
                Layout::Montgomery => const_for!(i in 0, degree => {
                    write_word(value, start + 8 * i, 8, montgomery(space.digit(digits, first + i), space.p));
                }),
            }
        });
    }
}

/// The word of a digit in `Layout::Montgomery`.
pub const fn montgomery(digit: u64, p: u64) -> u64 {
    ((((p - digit) as u128) << 64) % p as u128) as u64
}

/// A word of a value of `size` bytes, or the integer that is all of a narrower one.
#[inline(always)]
pub const fn read_word(bytes: &[u8], at: usize, size: usize) -> u64 {
    let b = bytes;
    match size {
        1 => b[at] as u64,
        2 => u16::from_ne_bytes([b[at], b[at + 1]]) as u64,
        4 => u32::from_ne_bytes([b[at], b[at + 1], b[at + 2], b[at + 3]]) as u64,
        _ => u64::from_ne_bytes([
            b[at],
            b[at + 1],
            b[at + 2],
            b[at + 3],
            b[at + 4],
            b[at + 5],
            b[at + 6],
            b[at + 7],
        ]),
    }
}

#[inline(always)]
pub const fn write_word(bytes: &mut [u8], at: usize, size: usize, word: u64) {
    let b = bytes;
    match size {
        1 => b[at] = word as u8,
        2 => [b[at], b[at + 1]] = (word as u16).to_ne_bytes(),
        4 => [b[at], b[at + 1], b[at + 2], b[at + 3]] = (word as u32).to_ne_bytes(),
        _ => {
            [b[at], b[at + 1], b[at + 2], b[at + 3], b[at + 4], b[at + 5], b[at + 6], b[at + 7]] =
                word.to_ne_bytes()
        }
    }
}

#[inline]
const fn reduced_bits(held: &[u8], start: usize, bytes: usize, modulus: &BitPoly) -> Vector {
    let (degree, mut value) = (modulus.degree(), BitPoly::ZERO);
    const_for!(i in 0, degree.div_ceil(64) => { value.add_bits(read_word(held, start + 8 * i, bytes) as u128, 64 * i) });
    while value.bit_len() > degree {
        value.add_shifted(modulus, value.degree() - degree);
    }
    vector_of(&value)
}

const fn vector_of(poly: &BitPoly) -> Vector {
    let mut vector = ZERO;
    const_for!(i in 0, poly.bit_len().div_ceil(128) => { vector[i / 8][i % 8] = poly.limb(i) });
    vector
}
