//! Moduli in odd characteristic.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::error::{check_degree, check_odd_prime};
use super::matrix::unit;
use super::natural::prime_factors;
use super::odd_irreducible::cost;
use super::sieve::Sieve;
use super::{Error, MAX_DEGREE, OddPoly, Search};
use crate::plan::integer::{gcd, pow_mod};

/// Whether x^n + a is irreducible over GF(p).
///
/// With e the order of -a, it is just when each prime factor of n divides e but not (p - 1) / e,
/// and p is 1 modulo 4 if 4 divides n.
///
/// # Errors
///
/// If p is not an odd prime, a is p or more, or n is 0 or above [`MAX_DEGREE`].
#[inline]
pub fn is_irreducible_binomial(p: u64, n: usize, a: u64) -> Result<bool, Error> {
    check_odd_prime(p)?;
    check_degree(n, 1, MAX_DEGREE)?;
    if a >= p {
        return Err(Error::CoefficientOutOfRange(a));
    }
    let is_no_power = |prime: &u64| pow_mod(p - a, (p - 1) / prime, p) > 1;
    Ok(has_binomials((p, 1), n) && prime_factors(n as u64).iter().all(is_no_power))
}

/// Whether any of degree n is irreducible over GF(p^d).
#[inline]
pub(super) fn has_binomials((p, d): (u64, usize), n: usize) -> bool {
    let order_is_one_modulo = |r: u64| pow_mod(p % r, d as u64, r) == 1;
    prime_factors(n as u64).into_iter().all(order_is_one_modulo)
        && (!n.is_multiple_of(4) || order_is_one_modulo(4))
}

/// A monic irreducible polynomial of degree n over GF(p) with few terms and small coefficients.
///
/// It is the binomial with the least constant term, if there is any binomial. If not, it is the
/// first found among trinomials, then among polynomials of four terms, and so on, with the lowest
/// middle terms first. At a degree in the thousands it can take minutes: a [`Search`] shows its
/// progress, and can be stopped.
///
/// ```
/// assert_eq!(gf2m::tools::sparse_modulus(3, 97)?.to_string(), "x^97 + x^12 + 2");
/// # Ok::<(), gf2m::tools::Error>(())
/// ```
///
/// # Errors
///
/// If p is not an odd prime, or n is 0, or too large for [`OddPoly::is_irreducible`].
#[inline]
pub fn sparse_modulus(p: u64, n: usize) -> Result<OddPoly, Error> {
    Search::unwatched().sparse_modulus(p, n)
}

impl Search<'_> {
    /// [`sparse_modulus`].
    ///
    /// # Errors
    ///
    /// As there, or [`Error::Stopped`].
    #[inline]
    pub fn sparse_modulus(&mut self, p: u64, n: usize) -> Result<OddPoly, Error> {
        check_odd_prime(p)?;
        check_degree(n, 1, MAX_DEGREE)?;
        if has_binomials((p, 1), n) {
            let mut coefficients = unit(n + 1, n);
            coefficients[0] =
                (1..p).find(|&a| is_irreducible_binomial(p, n, a) == Ok(true)).unwrap_or(0);
            return OddPoly::new(p, &coefficients);
        }
        let sieve = Sieve::new(p, n, cost(p, n, 3)?);
        let mut candidates = Candidates { p, n, sieve, terms: vec![(n, 1)], reached: 0 };
        for middle_terms in 1..n {
            cost(p, n, middle_terms + 2)?;
            // Where every coefficient is tried, so is the reciprocal of each higher trinomial.
            let has_mirrors = middle_terms == 1 && candidates.values().end == p;
            if let Some(found) =
                candidates.find(middle_terms, if has_mirrors { n / 2 + 1 } else { n }, self)?
            {
                return Ok(found);
            }
        }
        Err(Error::TooLarge)
    }
}

struct Candidates {
    p: u64,
    n: usize,
    sieve: Sieve,
    /// Those that are set so far, descending.
    terms: Vec<(usize, u64)>,
    reached: usize,
}

impl Candidates {
    /// About one polynomial in n is irreducible, so a few times n values are plenty.
    #[inline]
    fn values(&self) -> Range<u64> {
        1..self.p.min(8 * (self.n as u64 + 1))
    }

    /// Tries each way to set `count` more middle terms below x^`bound`, and the constant term.
    #[inline]
    fn find(
        &mut self,
        count: usize,
        bound: usize,
        search: &mut Search<'_>,
    ) -> Result<Option<OddPoly>, Error> {
        for exponent in if count == 0 { 0..1 } else { count..bound } {
            for value in self.values() {
                self.terms.push((exponent, value));
                let found = if count == 0 {
                    self.test(search)
                } else {
                    self.find(count - 1, exponent, search)
                }?;
                self.terms.pop();
                if found.is_some() {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }

    #[inline]
    fn test(&mut self, search: &mut Search<'_>) -> Result<Option<OddPoly>, Error> {
        self.reached += 1;
        search.reach(self.reached)?;
        if self.repeats_an_earlier_one() || self.sieve.finds_factor(&self.terms) {
            return Ok(None);
        }
        // A polynomial in x^d has each factor of that in x, which is far quicker to test.
        let common = self.terms.iter().fold(0, |common, term| gcd(common, term.0 as u64)) as usize;
        for step in [common].into_iter().filter(|&step| 1 < step && step < self.n).chain([1]) {
            if !self.in_powers_of(step).has_one_factor(self.sieve.depth() / step, search)? {
                return Ok(None);
            }
        }
        Ok(Some(self.in_powers_of(1)))
    }

    /// With -x for x, the first term that changes its sign has the lesser coefficient.
    #[inline]
    fn repeats_an_earlier_one(&self) -> bool {
        let changing = self.terms.iter().find(|term| (self.n - term.0) % 2 == 1);
        self.values().end == self.p && changing.is_some_and(|term| term.1 > self.p / 2)
    }

    /// With x for x^`step`.
    #[inline]
    fn in_powers_of(&self, step: usize) -> OddPoly {
        let mut coefficients = vec![0; self.n / step + 1];
        self.terms.iter().for_each(|&(exponent, value)| coefficients[exponent / step] = value);
        OddPoly::trimmed(self.p, coefficients)
    }
}
