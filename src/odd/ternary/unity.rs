//! The root of unity of GF(3^m), at compile time: g^t, by Horner's rule on the ternary digits of t.
//! That takes only cubings, and products by the short g.

use super::super::modulus::{Modulus, usable_terms};
use super::super::unity::{first_non_square, prime_root_of_unity, significant};
use super::cubes::Cubes;
use super::plan::{STAGES, TernaryPlan};
use super::ring::{self, MAX_DEGREE, TernaryRing, TritPoly};
use super::trits::{self, Trits};
use crate::common::stages::{Next, Sixteen};
use crate::plan::{const_for, min};

impl<const M: usize, P: Modulus> TernaryPlan<M, P> {
    pub const ROOT_OF_UNITY: &'static TritPoly = &match M % 2 {
        0 => <Sixteen<Sixteen<Sixteen<Self>>> as Stage>::POWER,
        _ => from_digits(&[prime_root_of_unity(3)]),
    };

    const NEEDS_POWER: bool = M.is_multiple_of(2) && M <= MAX_DEGREE && Self::IS_IRREDUCIBLE;
    const NON_SQUARE: &'static [u64; M] = &match Self::NEEDS_POWER {
        true => first_non_square(3, usable_terms(3, M, P::LOWER_TERMS)),
        false => [0; M],
    };
    const EXPONENT: &'static [u8; M] = &odd_part_of_order();
    const UNITY_CUBES: Option<&'static Cubes> = match Self::NEEDS_POWER && Self::RING.wants_cubes()
    {
        true => Some(&Self::RING.cubes()),
        false => None,
    };
}

struct Power {
    ring: &'static TernaryRing,
    cubes: Option<&'static Cubes>,
    base: &'static [u64],
    /// Highest first.
    exponent: &'static [u8],
}

trait Stage {
    const WORK: Power;
    /// The digits of the exponent that are done, and the power that they give.
    const DONE: usize;
    const POWER: TritPoly;
}

impl<const M: usize, P: Modulus> Stage for TernaryPlan<M, P> {
    const WORK: Power = Power {
        ring: Self::RING,
        cubes: Self::UNITY_CUBES,
        base: significant(Self::NON_SQUARE),
        exponent: if Self::NEEDS_POWER { Self::EXPONENT } else { &[] },
    };
    const DONE: usize = 0;
    const POWER: TritPoly = ring::monomial(0);
}

impl<S: Stage> Stage for Next<S> {
    const WORK: Power = S::WORK;
    const DONE: usize = min(S::DONE + MAX_DEGREE.div_ceil(STAGES), S::WORK.exponent.len());
    const POWER: TritPoly = {
        let Power { ring, cubes, base, exponent } = S::WORK;
        let (mut power, factor) = (S::POWER, from_digits(base));
        const_for!(i in S::DONE, Self::DONE => {
            power = ring.cube_vartime(&power, cubes);
            const_for!(_step in 0, exponent[i] => { power = ring.mul_short(&factor, base.len(), &power) });
        });
        power
    };
}

const fn from_digits(lowest_first: &[u64]) -> TritPoly {
    let mut poly = ring::ZERO;
    const_for!(i in 0, lowest_first.len() => { trits::add_word(&mut poly, Trits::digit(lowest_first[i]), i) });
    poly
}

/// The digits of 3^M - 1, highest first, halved until that would leave a remainder.
const fn odd_part_of_order<const M: usize>() -> [u8; M] {
    let mut digits = [2; M];
    loop {
        let (mut half, mut remainder) = ([0; M], 0);
        const_for!(i in 0, M => {
            let part = 3 * remainder + digits[i];
            (half[i], remainder) = (part / 2, part % 2);
        });
        if remainder != 0 {
            return digits;
        }
        digits = half;
    }
}
