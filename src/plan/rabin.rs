//! Whether a modulus over GF(2) is irreducible.

use super::long::{Half, Limbs};
use super::poly::BitPoly;
use super::ring::BinaryRing;
use super::{const_for, integer};

impl BinaryRing {
    /// Rabin's test: x^(2^m) = x, and x^(2^(m/q)) - x is a unit for each prime q that divides m.
    ///
    /// Takes `power` from x^(2^start) to x^(2^end), or to none if the test fails on the way.
    #[inline]
    pub const fn rabin(
        &self,
        mut power: BitPoly,
        start: usize,
        end: usize,
        squares: Option<&Squares>,
    ) -> Option<BitPoly> {
        const_for!(step in start + 1, end + 1 => {
            power = match squares {
                Some(table) => table.apply(&power),
                None => self.square(&power),
            };
            if step == self.degree && !power.equals(&BitPoly::X)
                || integer::is_maximal_divisor(step, self.degree)
                    && self.invert(&power.plus(&BitPoly::X)).is_none()
            {
                return None;
            }
        });
        Some(power)
    }
}

/// Squaring modulo a dense polynomial: for each byte of the upper half of a value, the reduced
/// squares of all that it may hold.
pub struct Squares {
    degree: usize,
    /// By the half of the square, the byte and its value.
    sums: [[[Limbs; 256]; Half::BITS / 8]; 2],
}

impl Squares {
    #[inline]
    pub const fn new(ring: &BinaryRing) -> Self {
        let mut table = Self { degree: ring.degree, sums: [[[[0; 8]; 256]; Half::BITS / 8]; 2] };
        let mut square = BitPoly::monomial(2 * ring.degree.div_ceil(2) - 2);
        const_for!(i in 0, ring.degree / 2 => {
            square = ring.reduce(square.shifted(2));
            const_for!(half in 0, ring.degree.div_ceil(Half::BITS) => {
                Half::from_poly(&square, 8 * half).extend(&mut table.sums[half][i / 8], i % 8);
            });
        });
        table
    }

    #[inline]
    pub const fn apply(&self, value: &BitPoly) -> BitPoly {
        let (first, mut lower) = (self.degree.div_ceil(2), *value);
        let (mut upper, len) = ([0; 8], (self.degree / 2).div_ceil(128));
        const_for!(limb in 0, len => {
            upper[limb] = value.bits(first + 128 * limb);
            lower.add_bits(upper[limb], first + 128 * limb);
        });
        let mut square = lower.squared();
        const_for!(half in 0, self.degree.div_ceil(Half::BITS) => {
            let (sums, mut sum) = (&self.sums[half], Half::ZERO);
            const_for!(limb in 0, len => {
                let (mut rest, mut byte) = (upper[limb], 16 * limb);
                while rest != 0 {
                    sum.add(&sums[byte][rest as u8 as usize]);
                    rest >>= 8;
                    byte += 1;
                }
            });
            square.add_limbs(&sum.limbs(), 8 * half);
        });
        square
    }
}
