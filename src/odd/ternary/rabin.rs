//! Rabin's test of a modulus over GF(3), at compile time. For public values.

use super::cubes::Cubes;
use super::ring::{TernaryRing, TritPoly, WORDS, ZERO, difference, monomial};
use super::trits;
use crate::plan::{const_for, integer};

impl TernaryRing {
    /// The reciprocal modulus, if it reduces in fewer steps. It is irreducible just when this is.
    #[inline]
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
    #[inline]
    pub const fn rabin(
        &self,
        mut power: TritPoly,
        start: usize,
        end: usize,
        cubes: Option<&Cubes>,
    ) -> Option<TritPoly> {
        const_for!(step in start + 1, end + 1 => {
            power = self.cube_vartime(&power, cubes);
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
}
