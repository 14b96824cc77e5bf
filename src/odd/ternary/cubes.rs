//! Long runs of cubings, at compile time. For public values.

use super::ring::{MAX_DEGREE, TernaryRing, TritPoly, WORDS, ZERO, monomial};
use super::trits::{self, Trits};
use crate::plan::const_for;

/// A polynomial in limbs of 128 digits: the two planes of each in turn.
type Limbs = [u128; MAX_DEGREE / 64];

/// For each three digits of a value, the reduced cubes of all that they may be, by their two planes.
pub struct Cubes([[[Limbs; 8]; 8]; MAX_DEGREE.div_ceil(3)]);

impl TernaryRing {
    /// Whether it is quicker to cube with a table: whether reduction takes many small steps.
    #[inline]
    pub const fn wants_cubes(&self) -> bool {
        self.stride < 8 && self.degree > 32
    }

    #[inline]
    pub const fn cubes(&self) -> Cubes {
        let mut table = [[[[0; MAX_DEGREE / 64]; 8]; 8]; MAX_DEGREE.div_ceil(3)];
        let (mut cube, len) = (monomial(0), self.degree.div_ceil(128));
        const_for!(i in 0, self.degree => {
            let (sums, bit, term) = (&mut table[i / 3], 1 << (i % 3), to_limbs(&cube));
            const_for!(lower in 0, bit * bit => {
                let (plus, minus) = (lower / bit, lower % bit);
                if plus & minus == 0 {
                    let mut sum = sums[plus][minus];
                    add(&mut sum, &term, len);
                    sums[plus + bit][minus] = sum;
                    add(&mut sum, &term, len);
                    sums[plus][minus + bit] = sum;
                }
            });
            let mut shifted = [Trits::ZERO; WORDS + 1];
            const_for!(j in 0, self.words() => { trits::add_word(&mut shifted, cube[j], 64 * j + 3) });
            cube = self.reduced(&mut shifted, self.degree + 3);
        });
        Cubes(table)
    }

    #[inline]
    pub const fn cube_vartime(&self, a: &TritPoly, cubes: Option<&Cubes>) -> TritPoly {
        let Some(Cubes(table)) = cubes else {
            let mut cube = [Trits::ZERO; 3 * WORDS];
            trits::add_cube(&mut cube, a, self.degree);
            return self.reduced(&mut cube, 3 * self.degree - 2);
        };
        let (mut sum, len) = ([0; MAX_DEGREE / 64], self.degree.div_ceil(128));
        const_for!(part in 0, self.degree.div_ceil(63) => {
            let (Trits { mut plus, mut minus }, mut group) = (trits::window(a, 63 * part).masked(u64::MAX >> 1), 21 * part);
            while plus | minus != 0 {
                add(&mut sum, &table[group][plus as usize & 7][minus as usize & 7], len);
                (plus, minus, group) = (plus >> 3, minus >> 3, group + 1);
            }
        });
        let mut cube = ZERO;
        const_for!(i in 0, self.words() => {
            let (limb, shift) = (i / 2 * 2, i % 2 * 64);
            cube[i] = Trits { plus: (sum[limb] >> shift) as u64, minus: (sum[limb + 1] >> shift) as u64 };
        });
        cube
    }
}

#[inline]
const fn to_limbs(poly: &TritPoly) -> Limbs {
    let mut limbs = [0; MAX_DEGREE / 64];
    const_for!(i in 0, limbs.len() => {
        limbs[i / 2 * 2] |= (poly[i].plus as u128) << (i % 2 * 64);
        limbs[i / 2 * 2 + 1] |= (poly[i].minus as u128) << (i % 2 * 64);
    });
    limbs
}

/// `Trits::sum` on the first `len` limbs.
#[inline]
const fn add(sum: &mut Limbs, term: &Limbs, len: usize) {
    const_for!(limb in 0, len => {
        let (i, j) = (2 * limb, 2 * limb + 1);
        let (plus, minus) = (sum[i], sum[j]);
        let (p, m) = (plus ^ term[i], minus ^ term[j]);
        sum[i] = (p ^ minus) & !m;
        sum[j] = (m ^ plus) & !p;
    });
}
