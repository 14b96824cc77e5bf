//! The conjugates of x modulo a polynomial over GF(q), and the test of irreducibility that they give.
//!
//! The factors whose degree divides i are those of x^(q^i) - x.
//!
//! `Poly` has a test of its own on packed bits, and over GF(3) the conjugates are made in bit planes. At degrees
//! 571 and 509 those are over 200 and 9 times as fast as `Polynomial`.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::Error;
use super::euclid::{Meter, Residues, Terms, difference, division_cost, gcd, trimmed, x};
use super::scalars::Scalars;
use crate::plan::integer::is_maximal_divisor;

/// The most coefficients of a p-th power before it is reduced.
const MAX_SPREAD: u128 = 1 << 23;

/// x, x^q, x^(q²), ... modulo a polynomial that is no constant.
pub(super) trait Conjugates<S: Scalars> {
    fn advance(&mut self, meter: Meter<'_>) -> Result<(), Error>;
    fn current(&self) -> Terms<S>;
    /// About how many gcds take as long as all the steps.
    fn cost_in_gcds(&self) -> usize;
}

pub(super) struct Powers<'a, S: Scalars> {
    ring: Residues<'a, S>,
    power: Terms<S>,
    way: Way<S>,
}

enum Way<S: Scalars> {
    /// By p-th powers, for a small p. A step takes so many multiplications for each coefficient.
    Spreading(usize),
    /// The first step is a long power.
    First,
    /// By the columns of the matrix whose row i is x^(iq). It is made for the second step, which few reach.
    Linear(Vec<Terms<S>>),
}

impl<'a, S: Scalars> Powers<'a, S> {
    pub fn new(field: &'a S, modulus: &'a [S::Element]) -> Self {
        let ((p, d), len) = (field.order(), modulus.len() as u128);
        let cost = u128::from(p - 1) * d as u128 * division_cost(field, modulus) as u128;
        // With its share of the making, a step by the matrix takes a few multiplications for each entry.
        let spreads = cost <= 2 * len && u128::from(p) * len <= MAX_SPREAD;
        let way = if spreads { Way::Spreading(cost as usize) } else { Way::First };
        Self { ring: Residues { field, modulus }, power: x(field), way }
    }
}

impl<S: Scalars> Conjugates<S> for Powers<'_, S> {
    fn advance(&mut self, meter: Meter<'_>) -> Result<(), Error> {
        let Self { ring, power, way } = self;
        let ((p, d), degree) = (ring.field.order(), ring.modulus.len() - 1);
        match way {
            Way::Spreading(cost) => {
                for _ in 0..d {
                    meter((*cost / d).saturating_mul(degree))?;
                    *power = ring.pth_power(power);
                }
            }
            Way::First => {
                *power = ring.pow(power, &BigUint::from(p).pow(d as u32), meter)?;
                *way = Way::Linear(Vec::new());
            }
            Way::Linear(columns) => {
                if columns.is_empty() {
                    *columns = columns_of_powers(ring, power, meter)?;
                }
                meter(degree.saturating_mul(degree))?;
                let image =
                    columns.iter().map(|column| ring.field.dot(&column[..power.len()], power));
                *power = trimmed(ring.field, image.collect());
            }
        }
        Ok(())
    }

    fn current(&self) -> Terms<S> {
        self.power.clone()
    }

    fn cost_in_gcds(&self) -> usize {
        if let Way::Spreading(cost) = self.way { cost } else { usize::MAX }
    }
}

/// The columns of the matrix whose row i is `base^i`.
fn columns_of_powers<S: Scalars>(
    ring: &Residues<'_, S>,
    base: &[S::Element],
    meter: Meter<'_>,
) -> Result<Vec<Terms<S>>, Error> {
    let (degree, mut rows) = (ring.modulus.len() - 1, vec![vec![ring.field.one()]]);
    // All of it first, so that a matrix which is too large is never made.
    (1..degree).try_for_each(|_| meter(degree.saturating_mul(2 * degree)))?;
    for i in 1..degree {
        meter(0)?;
        rows.push(if i % 2 == 0 {
            ring.square(&rows[i / 2])
        } else {
            ring.mul(&rows[i - 1], base)
        });
    }
    let zero = ring.field.zero();
    Ok((0..degree)
        .map(|j| rows.iter().map(|row| row.get(j).unwrap_or(&zero).clone()).collect())
        .collect())
}

/// Ben-Or's test while its gcds pay, and Rabin's from there on. The polynomial is no constant, and is
/// known to have no factor of a degree up to `sieved`.
///
/// The gcd at step i turns away one candidate in i.
pub(super) fn is_irreducible<S: Scalars>(
    field: &S,
    (modulus, sieved): (&[S::Element], usize),
    conjugates: &mut dyn Conjugates<S>,
    meter: Meter<'_>,
) -> Result<bool, Error> {
    let degree = modulus.len() - 1;
    let least = if sieved == 0 { degree.ilog2() as usize } else { 0 };
    let early = conjugates.cost_in_gcds().max(least);
    let minus_x =
        |conjugates: &dyn Conjugates<S>| difference(field, conjugates.current(), &x(field));
    let mut differences = Vec::new();
    for step in 1..=degree {
        if step > degree / 2 && early.max(sieved) >= degree / 2 {
            return Ok(true);
        }
        conjugates.advance(meter)?;
        if step > early && is_maximal_divisor(step, degree) {
            differences.push(minus_x(conjugates));
        } else if (sieved + 1..=early).contains(&step)
            && gcd(field, minus_x(conjugates), modulus, meter)?.len() > 1
        {
            return Ok(false);
        }
    }
    // Few get past this, so the last gcds have waited for it.
    let mut passes = minus_x(conjugates).is_empty();
    while passes && let Some(difference) = differences.pop() {
        passes = gcd(field, difference, modulus, meter)?.len() == 1;
    }
    Ok(passes)
}
