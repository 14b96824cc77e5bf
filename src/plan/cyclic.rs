//! How to invert modulo x^r + 1.
//!
//! For an odd r the ring is a product of subfields of GF(2^d), where d is the order of 2. So the
//! inverse is a^(2^d - 2), by Itoh and Tsujii's chain, whose runs of squarings permute the bits. For
//! an even r the same gives the inverse modulo x^s + 1, where s is the odd part of r.

use super::integer::pow_mod;
use super::{const_for, max, min};

/// From so many squarings on, it is quicker to permute the bits.
const PERMUTED_RUN: usize = 12;

pub struct Inversion {
    /// The chain leads to the product of so many conjugates, a bit at a time from the top.
    pub conjugates: usize,
    /// For each of those bits, the run before it, unless squarings are quicker.
    pub permutations: [Option<Permutation>; 16],
}

impl Inversion {
    #[inline]
    pub const fn new(r: usize) -> Self {
        let (twos, mut power, mut order) = (r.trailing_zeros(), 2, 1);
        let odd = r.unbounded_shr(twos) as u64;
        while odd > 1 && power != 1 {
            (power, order) = (2 * power % odd, order + 1);
        }
        let mut plan = Self { conjugates: max(order - 1, 1), permutations: [None; 16] };
        const_for!(bit in 0, plan.permutations.len() => {
            let run = plan.conjugates >> (bit + 1);
            if run >= PERMUTED_RUN && r >= 64 {
                let power = pow_mod(2, run as u64, odd);
                let factor = if twos > 0 && power.is_multiple_of(2) { power + odd } else { power };
                let divisor = pow_mod(factor, ((order as u64) << twos) - 1, r as u64);
                plan.permutations[bit] = Some(Permutation::new(factor as usize, divisor as usize, r));
            }
        });
        plan
    }
}

/// Moves bit i to bit `i * factor`, modulo an r of at least 64.
///
/// Bit j divisor + k goes to j + k factor. So for 64 values of each of j and k, a tile of runs of the
/// input is the transpose of one of the output. The tiles may overlap.
#[derive(Clone, Copy)]
pub struct Permutation {
    pub factor: usize,
    /// Its inverse.
    pub divisor: usize,
    /// The counts of tiles along j and along k.
    pub tiles: [usize; 2],
}

impl Permutation {
    /// The values of j must bridge the widest gap between the multiples k factor. By the three-gap
    /// theorem, that is at most the sum of the two gaps beside 0.
    #[inline]
    const fn new(factor: usize, divisor: usize, r: usize) -> Self {
        let (mut tiles, mut k) = ([r, 1], 1);
        let (mut multiple, mut above, mut below) = (0, r, r);
        while k / 64 < tiles[0] * tiles[1] {
            multiple = (multiple + factor) % r;
            if k < r {
                (above, below) = (min(above, multiple), min(below, r - multiple));
            }
            k += 1;
            if k % 64 == 0 && (above + below).div_ceil(64) * (k / 64) < tiles[0] * tiles[1] {
                tiles = [(above + below).div_ceil(64), k / 64];
            }
        }
        Self { factor, divisor, tiles }
    }
}
