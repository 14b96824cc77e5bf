//! A field as data: its chain of moduli, and how its values lie in memory.

use super::space::{Space, Vector, ZERO};
use crate::backend::pod::{read, write};
use crate::odd::Trits;
use crate::plan::const_for;
use crate::plan::integer::{mul_mod, pow_mod};
use crate::plan::poly::Poly;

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
    Bits(&'static Poly),
    /// A normal basis with no polynomial one behind it, in which only 0 and 1 can be told.
    NormalBits,
    Trits,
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
    pub const fn binary(modulus: &Poly, layout: Layout, bytes: usize) -> Self {
        let (degree, lower, mut tail) = (modulus.degree(), modulus.tail(), ZERO);
        const_for!(i in 0, degree.div_ceil(128) => { tail[i] = lower.limb(i) });
        Self::of_leaf(2, Leaf { layout, degree, bytes }, tail)
    }

    pub const fn odd(p: u64, leaf: Leaf, terms: &[(usize, i128)]) -> Self {
        let (space, mut tail) = (Space::new(p, leaf.degree), ZERO);
        const_for!(i in 0, terms.len() => {
            space.set_digit(&mut tail, terms[i].0, terms[i].1.rem_euclid(p as i128) as u64);
        });
        Self::of_leaf(p, leaf, tail)
    }

    pub const fn of_leaf(p: u64, leaf: Leaf, tail: Vector) -> Self {
        Self { space: Space::new(p, leaf.degree), dimension: leaf.degree, leaf, below: None, tail }
    }

    pub const fn extended(&'static self, degree: usize, tail: Vector) -> Self {
        let dimension = degree * self.dimension;
        let space = Space::new(self.space.p, dimension);
        Self { space, dimension, leaf: self.leaf, below: Some(self), tail }
    }

    /// That of the field of the coefficients.
    pub const fn base_dimension(&self) -> usize {
        if let Some(below) = self.below { below.dimension } else { 1 }
    }

    /// The length of the encoding in an odd field, and that of its text in groups between commas.
    pub const fn odd_lengths(&self) -> (usize, usize) {
        let leaves = self.dimension / self.leaf.degree;
        match self.leaf.layout {
            Layout::Trits => (leaves * self.leaf.degree.div_ceil(4), leaves),
            _ => (self.dimension * (self.space.p.ilog2() as usize / 8 + 1), self.dimension),
        }
    }

    /// The digits of the value that has these bytes in memory.
    pub const fn digits(&self, value: &[u8]) -> Vector {
        let (space, Leaf { layout, degree, bytes }, mut digits) = (&self.space, self.leaf, ZERO);
        let unscale = match layout {
            Layout::Montgomery => pow_mod(radix(space.p), space.p - 2, space.p),
            _ => 0,
        };
        const_for!(leaf in 0, self.dimension / degree => {
            let (held, first) = (value.split_at(leaf * bytes).1.split_at(bytes).0, leaf * degree);
            match layout {
                Layout::Bits(_) | Layout::NormalBits => {
                    space.copy(&reduced_bits(held, self.leaf), 0, &mut digits, first, degree);
                }
                Layout::Trits => const_for!(i in 0, degree => {
                    let word: Trits = read(held.split_at(i / 64 * size_of::<Trits>()).1);
                    space.set_digit(&mut digits, first + i, word.funnel(Trits::ZERO, i % 64).value());
                }),
                Layout::Montgomery => const_for!(i in 0, degree => {
                    let digit = mul_mod(read(held.split_at(8 * i).1), unscale, space.p);
                    space.set_digit(&mut digits, first + i, digit);
                }),
            }
        });
        digits
    }

    /// The other way, into bytes that are zero.
    pub const fn write_value(&self, digits: &Vector, value: &mut [u8]) {
        let (space, Leaf { layout, degree, bytes }) = (&self.space, self.leaf);
        const_for!(leaf in 0, self.dimension / degree => {
            let (held, first) = (value.split_at_mut(leaf * bytes).1.split_at_mut(bytes).0, leaf * degree);
            match layout {
                Layout::Bits(_) | Layout::NormalBits => {
                    let bits = space.part(digits, first, degree);
                    const_for!(i in 0, degree.div_ceil(64) => {
                        write_word(held.split_at_mut(8 * i).1, (bits[i / 2] >> (i % 2 * 64)) as u64);
                    });
                }
                Layout::Trits => const_for!(word in 0, degree.div_ceil(64) => {
                    let mut trits = Trits::ZERO;
                    const_for!(i in 64 * word, crate::plan::min(64 * word + 64, degree) => {
                        let digit = space.digit(digits, first + i);
                        trits.plus |= (digit & 1) << (i % 64);
                        trits.minus |= (digit >> 1) << (i % 64);
                    });
                    write(held.split_at_mut(word * size_of::<Trits>()).1, trits);
                }),
                Layout::Montgomery => const_for!(i in 0, degree => {
                    let digit = space.digit(digits, first + i);
                    if digit != 0 {
                        write(held.split_at_mut(8 * i).1, mul_mod(digit, radix(space.p), space.p));
                    }
                }),
            }
        });
    }
}

const fn radix(p: u64) -> u64 {
    p - ((1 << 64) % p as u128) as u64
}

/// The first word of a binary element. A narrow one is held in less.
#[inline(always)]
pub const fn read_word(held: &[u8]) -> u64 {
    match held.len() {
        1 => held[0] as u64,
        2 => read::<u8, u16>(held) as u64,
        4 => read::<u8, u32>(held) as u64,
        _ => read(held),
    }
}

#[inline(always)]
pub const fn write_word(held: &mut [u8], word: u64) {
    match held.len() {
        1 => held[0] = word as u8,
        2 => write(held, word as u16),
        4 => write(held, word as u32),
        _ => write(held, word),
    }
}

const fn reduced_bits(held: &[u8], Leaf { layout, degree, .. }: Leaf) -> Vector {
    let (mut value, mut limbs) = (Poly::ZERO, ZERO);
    const_for!(i in 0, degree.div_ceil(64) => { value.add_bits(read_word(held.split_at(8 * i).1) as u128, 64 * i) });
    match layout {
        Layout::Bits(modulus) => {
            while value.bit_len() > degree {
                value.add_shifted(modulus, value.degree() - degree);
            }
        }
        _ if value.weight() == degree => value = Poly::ONE,
        _ if !value.is_zero() => value = Poly::X,
        _ => {}
    }
    const_for!(i in 0, degree.div_ceil(128) => { limbs[i] = value.limb(i) });
    limbs
}
