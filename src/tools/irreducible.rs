//! Irreducibility over GF(2), and the search for sparse moduli.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::error::check_degree;
use super::reducer::Reducer;
use super::sieve::Sieve;
use super::{Error, MAX_DEGREE, Poly, Search};
use crate::plan::integer::is_maximal_divisor;

impl Poly {
    /// Whether it has a degree of at least 1, and no factor of lower degree but 1.
    ///
    /// This is Rabin's test. Its time grows as the square of the degree for a sparse polynomial,
    /// and as the cube for a dense one.
    #[inline]
    pub fn is_irreducible(&self) -> bool {
        let degree = match self.degree() {
            Some(degree @ 2..) => degree,
            low => return low == Some(1),
        };
        self.coefficient(0)
            && !(1..degree.ilog2()).any(|k| self.has_factor_of_degree_dividing(k))
            && self.passes_rabin_test(degree)
    }

    #[inline]
    fn passes_rabin_test(&self, degree: usize) -> bool {
        let (x, modulus) = (Self::monomial(1), self.or_reciprocal_if_quicker());
        let (reducer, mut power, mut done) = (Reducer::new(&modulus), x.clone(), 0);
        if [128, 32].into_iter().any(|part| reducer.finds_factor_up_to(degree / part)) {
            return false;
        }
        // Few get past the last comparison, so the gcds wait for it.
        let mut differences = Vec::new();
        for step in (1..degree).filter(|&step| is_maximal_divisor(step, degree)) {
            (power, done) = (reducer.squared(power, step - done), step);
            differences.push(&power + &x);
        }
        reducer.squared(power, degree - done) == x
            && differences.iter().all(|difference| difference.gcd(&modulus) == Self::one())
    }

    /// The factors of x^(2^k - 1) + 1 are just those, x aside.
    #[inline]
    fn has_factor_of_degree_dividing(&self, k: u32) -> bool {
        let (period, mut folded) = ((1 << k) - 1, Self::ZERO);
        self.exponents().for_each(|exponent| folded.add_shifted(&[1], exponent % period));
        folded.gcd(&(Self::monomial(period) + Self::one())) != Self::one()
    }

    /// This or its reciprocal, whichever has the lower second term and so reduces sooner. The one
    /// is irreducible just when the other is.
    #[inline]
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
}

/// The sparse polynomials of one degree.
struct Candidates {
    degree: usize,
    sieve: Sieve,
}

impl Candidates {
    #[inline]
    fn new(degree: usize) -> Result<Self, Error> {
        check_degree(degree, 2, MAX_DEGREE)?;
        Ok(Self { degree, sieve: Sieve::new(2, degree, (degree * degree / 64) as u128) })
    }

    #[inline]
    fn irreducible(&self, middle: &[usize]) -> Option<Poly> {
        let exponents = middle.iter().copied().chain([self.degree, 0]);
        if self.sieve.finds_factor(&exponents.clone().map(|i| (i, 1)).collect::<Vec<_>>()) {
            return None;
        }
        Poly::from_exponents(exponents).ok().filter(|poly| poly.passes_rabin_test(self.degree))
    }

    /// The k up to half the degree. By Swan's theorem, there is none when 8 divides the degree.
    #[inline]
    fn low_middle_terms(&self) -> impl Iterator<Item = usize> + use<> {
        1..=if self.degree.is_multiple_of(8) { 0 } else { self.degree / 2 }
    }
}

impl Search<'_> {
    /// [`irreducible_trinomials`]. Its candidates number half the degree.
    ///
    /// # Errors
    ///
    /// As there, or [`Error::Stopped`].
    #[inline]
    pub fn irreducible_trinomials(&mut self, degree: usize) -> Result<Vec<usize>, Error> {
        let (candidates, mut all) = (Candidates::new(degree)?, Vec::new());
        for k in candidates.low_middle_terms() {
            self.reach(k)?;
            all.extend(candidates.irreducible(&[k]).iter().flat_map(|_| [k, degree - k]));
        }
        all.sort_unstable();
        all.dedup();
        Ok(all)
    }

    /// [`lowest_weight_modulus`].
    ///
    /// # Errors
    ///
    /// As there, or [`Error::Stopped`].
    #[inline]
    pub fn lowest_weight_modulus(&mut self, degree: usize) -> Result<Poly, Error> {
        let candidates = Candidates::new(degree)?;
        for k in candidates.low_middle_terms() {
            self.reach(k)?;
            if let Some(trinomial) = candidates.irreducible(&[k]) {
                return Ok(trinomial);
            }
        }
        let middles =
            (3..degree).flat_map(|a| (2..a).flat_map(move |b| (1..b).map(move |c| [a, b, c])));
        for (count, middle) in (degree / 2 + 1..).zip(middles) {
            self.reach(count)?;
            if let Some(pentanomial) = candidates.irreducible(&middle) {
                return Ok(pentanomial);
            }
        }
        // Every degree from 4 on is believed to have one, and is known to as far as anyone has looked.
        Err(Error::TooLarge)
    }
}

fn never_stopping(mut progress: impl FnMut(usize)) -> impl FnMut(usize) -> ControlFlow<()> {
    move |count| {
        progress(count);
        ControlFlow::Continue(())
    }
}

/// Every k for which x^`degree` + x^k + 1 is irreducible, ascending.
///
/// # Errors
///
/// If the degree is below 2 or above [`MAX_DEGREE`].
#[inline]
pub fn irreducible_trinomials(degree: usize) -> Result<Vec<usize>, Error> {
    Search::unwatched().irreducible_trinomials(degree)
}

/// [`irreducible_trinomials`], which tells `progress` how many candidates it has reached, of half
/// the degree. A [`Search`] can be stopped too.
///
/// # Errors
///
/// If the degree is below 2 or above [`MAX_DEGREE`].
#[inline]
pub fn irreducible_trinomials_with_progress(
    degree: usize,
    progress: impl FnMut(usize),
) -> Result<Vec<usize>, Error> {
    Search::new(&mut never_stopping(progress)).irreducible_trinomials(degree)
}

/// The irreducible trinomial with the least middle term or, where there is none, the pentanomial
/// with the least middle terms, compared from the highest down. It is the default of
/// [`Gf2m`](crate::Gf2m).
///
/// # Errors
///
/// If the degree is below 2 or above [`MAX_DEGREE`].
#[inline]
pub fn lowest_weight_modulus(degree: usize) -> Result<Poly, Error> {
    Search::unwatched().lowest_weight_modulus(degree)
}

/// [`lowest_weight_modulus`], which tells `progress` how many candidates it has reached. A
/// [`Search`] can be stopped too.
///
/// # Errors
///
/// If the degree is below 2 or above [`MAX_DEGREE`].
#[inline]
pub fn lowest_weight_modulus_with_progress(
    degree: usize,
    progress: impl FnMut(usize),
) -> Result<Poly, Error> {
    Search::new(&mut never_stopping(progress)).lowest_weight_modulus(degree)
}
