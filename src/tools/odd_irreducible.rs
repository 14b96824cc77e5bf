//! Irreducibility over GF(p).

use alloc::vec;
use alloc::vec::Vec;

use super::matrix::{add_multiple, dot, negated};
use super::{Error, OddPoly, Search};
use crate::odd::trits::{self, Trits};
use crate::plan::const_for;
use crate::plan::integer::{gcd, is_maximal_divisor, mul_mod, pow_mod};

/// The most multiplications in GF(p) that a test of irreducibility may take.
const MAX_WORK: u128 = 1 << 34;

/// About the nanoseconds of a test at degree n with this many terms, if it is within the limit.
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
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        match self.degree() {
            Some(degree @ 2..) => {
                cost(self.characteristic(), degree, self.weight())?;
                self.passes_rabin_test(degree, false, &mut Search::unwatched())
            }
            low => Ok(low == Some(1)),
        }
    }

    /// `is_sieved` tells that small factors have been looked for.
    pub(super) fn passes_rabin_test(
        &self,
        degree: usize,
        is_sieved: bool,
        search: &mut Search<'_>,
    ) -> Result<bool, Error> {
        if !self.may_have_one_factor() {
            return Ok(false);
        }
        let (mut conjugates, mut differences) = (Conjugates::new(self, degree), Vec::new());
        for step in 1..degree {
            conjugates.advance(search)?;
            // These gcds are not needed, but they turn most candidates away at once.
            if !is_sieved && step <= (degree.ilog2() as usize).min(degree / 2) {
                if !self.is_coprime_to(conjugates.minus_x(), search)? {
                    return Ok(false);
                }
            } else if is_maximal_divisor(step, degree) {
                differences.push(conjugates.minus_x());
            }
        }
        conjugates.advance(search)?;
        let mut passes = conjugates.minus_x().degree().is_none();
        while passes && let Some(difference) = differences.pop() {
            passes = self.is_coprime_to(difference, search)?;
        }
        Ok(passes)
    }

    /// Stickelberger: the count of factors has the parity of the degree just when the discriminant
    /// is a square. Swan gives that of x^n + a x^k + b, and it rules out half of them.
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
        let mut bracket = [product(&[(n, top), (b, top - middle)])];
        let other = product(&[(n - k, top - middle), (k, middle), (p - a, top)]);
        add_multiple(&mut bracket, &[other], p - 1, p);
        let discriminant = product(&[(p - 1, n * (n - 1) / 2), (b, k - 1), (bracket[0], common)]);
        pow_mod(discriminant, p / 2, p) == if n % 2 == 1 { 1 } else { p - 1 }
    }

    fn is_coprime_to(&self, other: Self, search: &mut Search<'_>) -> Result<bool, Error> {
        let (mut a, mut b) = (self.clone(), other);
        while b.degree().is_some() {
            search.pause()?;
            (b, a) = (a.div_rem(&b).1, b);
        }
        Ok(a.degree() == Some(0))
    }
}

/// x, x^p, x^(p²), ... modulo a polynomial, by the quickest way to take a p-th power.
struct Conjugates<'a> {
    modulus: &'a OddPoly,
    degree: usize,
    way: Way,
}

enum Way {
    /// In bit planes, modulo a sparse polynomial that is monic.
    Cubing { power: Vec<Trits>, tail: Vec<(usize, u64)> },
    /// For a small p.
    Spreading(OddPoly),
    /// By the matrix whose row i is x^(ip). It is made for the second step, which few reach.
    Linear { power: Option<OddPoly>, columns: Vec<Vec<u64>> },
}

impl<'a> Conjugates<'a> {
    fn new(modulus: &'a OddPoly, degree: usize) -> Self {
        let (p, mut tail) = (modulus.characteristic(), modulus.terms());
        let way = match tail.pop() {
            Some((_, 1)) if p == 3 && 8 * tail.len() <= degree + 32 => {
                Way::Cubing { power: vec![Trits { plus: 2, minus: 0 }], tail }
            }
            _ if u128::from(p) * modulus.weight() as u128 <= degree as u128 => {
                Way::Spreading(OddPoly::trimmed(p, vec![0, 1]))
            }
            _ => Way::Linear { power: None, columns: Vec::new() },
        };
        Self { modulus, degree, way }
    }

    fn advance(&mut self, search: &mut Search<'_>) -> Result<(), Error> {
        let (modulus, p) = (self.modulus, self.modulus.characteristic());
        match &mut self.way {
            Way::Cubing { power, tail } => *power = cube(power, self.degree, tail),
            Way::Spreading(power) => *power = power.spread().div_rem(modulus).1,
            Way::Linear { power: first @ None, .. } => *first = Some(modulus.power_of_x(&p.into())),
            Way::Linear { power: Some(power), columns } => {
                if columns.is_empty() {
                    *columns = columns_of_powers(power, modulus, self.degree, search)?;
                }
                let image = columns.iter().map(|column| dot(column, power.coefficients(), p));
                *power = OddPoly::trimmed(p, image.collect());
            }
        }
        search.pause()
    }

    fn minus_x(&self) -> OddPoly {
        let p = self.modulus.characteristic();
        let mut difference = match &self.way {
            Way::Cubing { power, .. } => {
                (0..self.degree).map(|i| trits::window(power, i).value()).collect()
            }
            Way::Spreading(power) | Way::Linear { power: Some(power), .. } => {
                power.coefficients().to_vec()
            }
            Way::Linear { power: None, .. } => vec![0, 1],
        };
        difference.resize(self.degree, 0);
        add_multiple(&mut difference, &[0, 1], negated(1, p), p);
        OddPoly::trimmed(p, difference)
    }
}

/// The columns of the matrix whose row i is `base^i`.
fn columns_of_powers(
    base: &OddPoly,
    modulus: &OddPoly,
    degree: usize,
    search: &mut Search<'_>,
) -> Result<Vec<Vec<u64>>, Error> {
    let mut rows = vec![OddPoly::trimmed(modulus.characteristic(), vec![1])];
    for i in 1..degree {
        search.pause()?;
        rows.push(if i % 2 == 0 {
            rows[i / 2].squared(modulus)
        } else {
            rows[i - 1].times(base, modulus)
        });
    }
    let column =
        |j| rows.iter().map(|row| row.coefficients().get(j).copied().unwrap_or(0)).collect();
    Ok((0..degree).map(column).collect())
}

/// Bit i of a byte, moved to bit 3i.
const SPREAD: [u32; 256] = {
    let mut table = [0; 256];
    const_for!(byte in 1, 256 => { table[byte] = table[byte / 2] << 3 | byte as u32 & 1 });
    table
};

fn spread(word: u64) -> [u64; 3] {
    let [a, b, c, d, e, f, g, h] =
        word.to_le_bytes().map(|byte| u64::from(SPREAD[usize::from(byte)]));
    [a | b << 24 | c << 48, c >> 16 | d << 8 | e << 32 | f << 56, f >> 8 | g << 16 | h << 40]
}

/// `tail` is ascending. Each round folds down as many of the highest digits as stay below themselves.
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
