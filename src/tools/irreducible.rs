//! Irreducibility over GF(2), and the search for sparse moduli.

use alloc::vec::Vec;
use core::iter::successors;

use super::error::check_degree;
use super::{Error, MAX_DEGREE, Poly};
use crate::plan::integer::is_maximal_divisor;

/// A factor that is multiplied by, by shifts if it has few terms.
enum Factor {
    Sparse(Vec<usize>),
    Dense(Poly),
}

impl Factor {
    fn new(poly: Poly) -> Self {
        if poly.weight() <= 8 + poly.words().len() / 8 {
            Self::Sparse(poly.exponents().collect())
        } else {
            Self::Dense(poly)
        }
    }

    fn add_multiple(&self, sum: &mut Poly, value: &Poly) {
        match self {
            Self::Sparse(exponents) => {
                exponents.iter().for_each(|&exponent| sum.add_shifted(value.words(), exponent))
            }
            Self::Dense(poly) => *sum += &(value * poly),
        }
    }
}

impl Poly {
    /// Whether it has a degree of at least 1, and no factor of lower degree but 1.
    ///
    /// This is Rabin's test. Its time grows as the square of the degree for a sparse polynomial,
    /// and as the cube for a dense one.
    pub fn is_irreducible(&self) -> bool {
        let degree = match self.degree() {
            Some(degree @ 2..) => degree,
            low => return low == Some(1),
        };
        if !self.coefficient(0)
            || (1..degree.ilog2()).any(|k| self.has_factor_of_degree_dividing(k))
        {
            return false;
        }
        let (x, modulus) = (Self::monomial(1), self.or_reciprocal_if_quicker());
        (1..=degree).zip(modulus.conjugates_of_x().skip(1)).all(|(step, power)| {
            match step == degree {
                true => power == x,
                false => {
                    !is_maximal_divisor(step, degree) || (power + &x).gcd(&modulus) == Self::one()
                }
            }
        })
    }

    /// The factors of x^(2^k - 1) + 1 are just those, x aside.
    fn has_factor_of_degree_dividing(&self, k: u32) -> bool {
        let (period, mut folded) = ((1 << k) - 1, Self::ZERO);
        self.exponents().for_each(|exponent| folded.add_shifted(&[1], exponent % period));
        folded.gcd(&(Self::monomial(period) + Self::one())) != Self::one()
    }

    /// This or its reciprocal, whichever has the lower second term and so reduces sooner. The one
    /// is irreducible just when the other is.
    fn or_reciprocal_if_quicker(&self) -> Self {
        let mut reciprocal = Self::ZERO;
        self.exponents()
            .for_each(|exponent| reciprocal.add_shifted(&[1], self.bit_len() - 1 - exponent));
        if reciprocal.exponents().nth(1) < self.exponents().nth(1) {
            reciprocal
        } else {
            self.clone()
        }
    }

    /// x, x², x⁴, ... modulo this, which has a degree of at least 2, by Barrett's method.
    pub(crate) fn conjugates_of_x(&self) -> impl Iterator<Item = Self> + use<> {
        let (degree, mut tail) = (self.bit_len() - 1, self.clone());
        let mut reciprocal = Self::monomial(2 * degree).div_rem(self).unwrap_or_default().0;
        tail.truncate(degree);
        reciprocal.truncate(degree);
        let (tail, reciprocal) = (Factor::new(tail), Factor::new(reciprocal));
        successors(Some(Self::monomial(1)), move |power| {
            let (mut square, mut correction) = (power.square(), Self::ZERO);
            let mut quotient = square.above(degree);
            reciprocal.add_multiple(&mut correction, &quotient);
            quotient += &correction.above(degree);
            tail.add_multiple(&mut square, &quotient);
            square.truncate(degree);
            Some(square)
        })
    }
}

fn irreducible(degree: usize, middle: &[usize]) -> Option<Poly> {
    let poly = Poly::from_exponents(middle.iter().copied().chain([degree, 0])).ok()?;
    poly.is_irreducible().then_some(poly)
}

/// The k up to half the degree. By Swan's theorem, there is none when 8 divides the degree.
fn low_trinomials(
    degree: usize,
    progress: &mut impl FnMut(usize),
) -> impl Iterator<Item = (usize, Poly)> {
    let last = if degree.is_multiple_of(8) { 0 } else { degree / 2 };
    (1..=last).inspect(|&k| progress(k)).filter_map(move |k| Some((k, irreducible(degree, &[k])?)))
}

/// Every k for which x^`degree` + x^k + 1 is irreducible, ascending.
///
/// # Errors
///
/// If the degree is below 2 or above [`MAX_DEGREE`].
pub fn irreducible_trinomials(degree: usize) -> Result<Vec<usize>, Error> {
    irreducible_trinomials_with_progress(degree, |_| {})
}

/// [`irreducible_trinomials`], which tells `progress` how many candidates it has reached, of half
/// the degree.
///
/// # Errors
///
/// If the degree is below 2 or above [`MAX_DEGREE`].
pub fn irreducible_trinomials_with_progress(
    degree: usize,
    mut progress: impl FnMut(usize),
) -> Result<Vec<usize>, Error> {
    check_degree(degree, 2, MAX_DEGREE)?;
    let mut all: Vec<usize> =
        low_trinomials(degree, &mut progress).flat_map(|(k, _)| [k, degree - k]).collect();
    all.sort_unstable();
    all.dedup();
    Ok(all)
}

/// The irreducible trinomial with the least middle term or, where there is none, the pentanomial
/// with the least middle terms, compared from the highest down. It is the default of
/// [`Gf2m`](crate::Gf2m).
///
/// # Errors
///
/// If the degree is below 2 or above [`MAX_DEGREE`].
pub fn lowest_weight_modulus(degree: usize) -> Result<Poly, Error> {
    lowest_weight_modulus_with_progress(degree, |_| {})
}

/// [`lowest_weight_modulus`], which tells `progress` how many candidates it has reached.
///
/// # Errors
///
/// If the degree is below 2 or above [`MAX_DEGREE`].
pub fn lowest_weight_modulus_with_progress(
    degree: usize,
    mut progress: impl FnMut(usize),
) -> Result<Poly, Error> {
    check_degree(degree, 2, MAX_DEGREE)?;
    if let Some((_, trinomial)) = low_trinomials(degree, &mut progress).next() {
        return Ok(trinomial);
    }
    let middles =
        (3..degree).flat_map(|a| (2..a).flat_map(move |b| (1..b).map(move |c| [a, b, c])));
    // Every degree from 4 on is believed to have one, and is known to as far as anyone has looked.
    (degree / 2 + 1..)
        .zip(middles)
        .find_map(|(count, middle)| {
            progress(count);
            irreducible(degree, &middle)
        })
        .ok_or(Error::TooLarge)
}
