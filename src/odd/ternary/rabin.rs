//! Rabin's test of a modulus over GF(3), at compile time. For public values.

use super::ring::{Poly, Ring, WORDS, ZERO, difference, monomial};
use super::trits::{self, Trits};
use crate::plan::{const_for, integer};

/// What takes t x^degree back below x^degree, for each t of three digits, by its two planes.
pub type Overflows = [[Poly; 8]; 8];

/// A modulus that reduces fewer digits than this at a time is quicker to cube by with a table.
const LEAST_STRIDE: usize = 8;

impl Ring {
    /// The reciprocal modulus, if it reduces in fewer steps. It is irreducible just when this is.
    pub const fn or_reciprocal_if_quicker(&self) -> Self {
        let (mut reversed, mut monic) = (ZERO, ZERO);
        trits::reverse(&mut reversed, &self.modulus, self.degree + 1);
        trits::add_multiple(&mut monic, &reversed, self.modulus[0], 0);
        let other = Self::new(self.degree, monic);
        if other.stride > self.stride && self.modulus[0].value() != 0 {
            other
        } else {
            Self::new(self.degree, self.modulus)
        }
    }

    /// Takes `power` from x^(3^start) to x^(3^end), or to none if the test fails on the way.
    pub const fn rabin(&self, mut power: Poly, start: usize, end: usize) -> Option<Poly> {
        let overflows = self.overflows();
        const_for!(step in start + 1, end + 1 => {
            power = self.cube_vartime(&power, &overflows);
            if integer::is_maximal_divisor(step, self.degree)
                && !self.invert(&difference(&power, &monomial(1))).1
            {
                return None;
            }
        });
        let rest = difference(&power, &monomial(1));
        const_for!(i in 0, WORDS => {
            if end == self.degree && rest[i].plus | rest[i].minus != 0 {
                return None;
            }
        });
        Some(power)
    }

    pub const fn cube_vartime(&self, a: &Poly, overflows: &Overflows) -> Poly {
        if self.stride < LEAST_STRIDE && self.degree >= 3 {
            return self.cube_by_table(a, overflows);
        }
        let mut cube = [Trits::ZERO; 3 * WORDS];
        trits::add_cube(&mut cube, a, self.degree);
        self.reduced(&mut cube, 3 * self.degree - 2)
    }

    pub const fn overflows(&self) -> Overflows {
        let mut table = [[ZERO; 8]; 8];
        const_for!(index in 0, 64 => {
            let (top, mut value) = (Trits { plus: index / 8, minus: index % 8 }, [Trits::ZERO; WORDS + 1]);
            if top.plus & top.minus == 0 {
                trits::add_word(&mut value, top, self.degree);
                let entry = &mut table[top.plus as usize][top.minus as usize];
                *entry = self.reduced(&mut value, self.degree + 3);
                trits::add_word(entry, top.negated(), self.degree);
            }
        });
        table
    }

    /// Horner's rule in x³, for a modulus that is slow to reduce by. The sum is written out,
    /// because the const interpreter counts calls.
    const fn cube_by_table(&self, a: &Poly, overflows: &Overflows) -> Poly {
        let mut cube = ZERO;
        const_for!(down in 0, self.degree => {
            let (top, digit) = (trits::window(&cube, self.degree - 3), trits::window(a, self.degree - 1 - down));
            let overflow = &overflows[top.plus as usize][top.minus as usize];
            let mut carry = digit.masked(1);
            const_for!(i in 0, (self.degree + 2) / 64 + 1 => {
                let Trits { plus, minus } = cube[i];
                let (shifted_plus, shifted_minus) = (plus << 3 | carry.plus, minus << 3 | carry.minus);
                let (p, m) = (shifted_plus ^ overflow[i].plus, shifted_minus ^ overflow[i].minus);
                cube[i] = Trits { plus: (p ^ shifted_minus) & !m, minus: (m ^ shifted_plus) & !p };
                carry = Trits { plus: plus >> 61, minus: minus >> 61 };
            });
        });
        cube
    }
}
