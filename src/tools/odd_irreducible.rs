//! Irreducibility over GF(p).

use alloc::vec;
use alloc::vec::Vec;

use super::conjugates::{Conjugates, Powers, is_irreducible};
use super::euclid::{Meter, trimmed};
use super::scalars::{Modulo, Scalars};
use super::{Error, OddPoly, Search};
use crate::odd::trits::{self, Trits};
use crate::plan::const_for;
use crate::plan::integer::{gcd, mul_mod, pow_mod};

/// The most multiplications in GF(p) that a test of irreducibility may take.
const MAX_WORK: u128 = 1 << 34;

/// About the nanoseconds of a test at degree n with this many terms, if it is within the limit.
#[inline]
pub(super) fn cost(p: u64, n: usize, weight: usize) -> Result<u128, Error> {
    let (n, spreading) = (n as u128, u128::from(p) * weight as u128);
    match n * n * spreading.min(n) {
        work if work > MAX_WORK => Err(Error::TooLarge),
        work => Ok(if p == 3 { work / 32 } else { work }),
    }
}

impl OddPoly {
    /// Whether it has a degree of at least 1, and no factor of lower degree but constants.
    ///
    /// # Errors
    ///
    /// If the test could take more than 2^34 multiplications. At degree n it takes the less of n³
    /// and n²p times the weight, so the limit is near degree 2500 in general, and above 10000 for
    /// sparse polynomials with a small p.
    #[inline]
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        match self.degree() {
            Some(degree @ 2..) => {
                cost(self.characteristic(), degree, self.weight())?;
                self.has_one_factor(0, &mut Search::unwatched())
            }
            low => Ok(low == Some(1)),
        }
    }

    /// It is no constant, and is known to have no factor of a degree up to `sieved`.
    #[cfg_attr(not(gf2m_prebuilds), inline)]
    pub(super) fn has_one_factor(
        &self,
        sieved: usize,
        search: &mut Search<'_>,
    ) -> Result<bool, Error> {
        let (field, modulus, mut tail) = (&self.field(), self.coefficients(), self.terms());
        let conjugates: &mut dyn Conjugates<Modulo> = match tail.pop() {
            _ if !self.may_have_one_factor() => return Ok(false),
            Some((degree, 1)) if field.0 == 3 && 8 * tail.len() <= degree + 32 => {
                &mut Cubes { power: vec![Trits { plus: 2, minus: 0 }], degree, tail }
            }
            _ => &mut Powers::new(field, modulus),
        };
        is_irreducible(field, (modulus, sieved), conjugates, &mut |_| search.pause())
    }

    /// Stickelberger: the count of factors has the parity of the degree just when the discriminant
    /// is a square. Swan gives that of x^n + a x^k + b, and it rules out half of them.
    #[inline]
    fn may_have_one_factor(&self) -> bool {
        let (p, terms) = (self.characteristic(), self.terms());
        let [(0, b), (k, a), (n, 1)] = terms[..] else { return true };
        let (n, k) = (n as u64, k as u64);
        let common = gcd(n, k);
        let (top, middle) = (n / common, k / common);
        let product = |powers: &[(u64, u64)]| {
            powers
                .iter()
                .fold(1, |product, &(base, count)| mul_mod(product, pow_mod(base, count, p), p))
        };
        let other = product(&[(n - k, top - middle), (k, middle), (p - a, top)]);
        let bracket = self.field().sub(&product(&[(n, top), (b, top - middle)]), &other);
        let discriminant = product(&[(p - 1, n * (n - 1) / 2), (b, k - 1), (bracket, common)]);
        pow_mod(discriminant, p / 2, p) == if n % 2 == 1 { 1 } else { p - 1 }
    }
}

/// The conjugates of x in bit planes, modulo a sparse polynomial over GF(3) that is monic.
struct Cubes {
    power: Vec<Trits>,
    degree: usize,
    tail: Vec<(usize, u64)>,
}

impl Conjugates<Modulo> for Cubes {
    #[inline]
    fn advance(&mut self, meter: Meter<'_>) -> Result<(), Error> {
        self.power = cube(&self.power, self.degree, &self.tail);
        meter(self.degree)
    }

    #[inline]
    fn current(&self) -> Vec<u64> {
        trimmed(
            &Modulo(3),
            (0..self.degree).map(|i| trits::window(&self.power, i).value()).collect(),
        )
    }

    #[inline]
    fn cost_in_gcds(&self) -> usize {
        0
    }
}

/// Bit i of a byte, moved to bit 3i.
const SPREAD: [u32; 256] = {
    let mut table = [0; 256];
    const_for!(byte in 1, 256 => { table[byte] = table[byte / 2] << 3 | byte as u32 & 1 });
    table
};

#[inline]
fn spread(word: u64) -> [u64; 3] {
    let [a, b, c, d, e, f, g, h] =
        word.to_le_bytes().map(|byte| u64::from(SPREAD[usize::from(byte)]));
    [a | b << 24 | c << 48, c >> 16 | d << 8 | e << 32 | f << 56, f >> 8 | g << 16 | h << 40]
}

/// `tail` is ascending. Each round folds down as many of the highest digits as stay below themselves.
#[inline]
fn cube(a: &[Trits], degree: usize, tail: &[(usize, u64)]) -> Vec<Trits> {
    let mut cube = vec![Trits::ZERO; 3 * (degree / 64 + 2)];
    for (three, word) in cube.as_chunks_mut::<3>().0.iter_mut().zip(a) {
        let (plus, minus) = (spread(word.plus), spread(word.minus));
        *three = core::array::from_fn(|i| Trits { plus: plus[i], minus: minus[i] });
    }
    let (stride, mut high) = (degree - tail.last().map_or(0, |term| term.0), Vec::new());
    for offset in (0..2 * degree).step_by(stride).rev() {
        let (start, len) = (degree + offset, stride.min(2 * degree - offset));
        let words = &mut cube[start / 64..][..len.div_ceil(64) + 1];
        // With a zero word at each end, for the shifts below.
        high.splice(.., [Trits::ZERO]);
        high.extend(words.windows(2).map(|pair| pair[0].funnel(pair[1], start % 64)));
        high.push(Trits::ZERO);
        words[0] = words[0].masked(!(u64::MAX << (start % 64)));
        words[1..].fill(Trits::ZERO);
        for &(exponent, coefficient) in tail {
            let (position, sign) =
                (exponent + offset + 63, Trits::digit(3 - coefficient).broadcast());
            let words = cube[(exponent + offset) / 64..].iter_mut();
            let pairs = high[usize::from(position % 64 == 63)..].windows(2);
            for (sum, pair) in words.zip(pairs) {
                *sum = sum.sum(pair[0].funnel(pair[1], 63 - position % 64).product(sign));
            }
        }
    }
    cube.truncate(degree / 64 + 1);
    cube
}
