//! Moduli over a field of prime-power order.

use alloc::vec;
use alloc::vec::Vec;

use super::conjugates::{Powers, is_irreducible};
use super::error::{check_degree, check_order};
use super::matrix::unit;
use super::natural::Sequence;
use super::odd::has_binomials;
use super::scalars::{Scalars, Typed, product_cost};
use super::{Error, FiniteField, MAX_DEGREE, Poly, Polynomial, Search};
use crate::plan::integer::gcd;

/// The most operations on words that a test of irreducibility may take.
const MAX_WORK: u128 = 1 << 34;

/// Whether the polynomial over `B` with these coefficients, lowest first, has a degree of at least
/// 1 and no factor of lower degree but constants.
///
/// ```
/// use gf2m::{Field, Gf2m, tools};
///
/// assert!(tools::is_irreducible_over(&[Gf2m::<7>::ONE; 3])?);
/// assert!(!tools::is_irreducible_over(&[Gf2m::<8>::ONE; 3])?);
/// # Ok::<(), tools::Error>(())
/// ```
///
/// # Errors
///
/// If the degree is above [`MAX_DEGREE`], or the test could take more than 2^34 operations on words.
pub fn is_irreducible_over<B: FiniteField>(coefficients: &[B]) -> Result<bool, Error> {
    let polynomial = Polynomial::from_coefficients(coefficients);
    if let [lower @ .., _] = polynomial.coefficients() {
        check_degree(lower.len().max(1), 1, MAX_DEGREE)?;
        let terms = lower.iter().filter(|a| **a != B::ZERO).count();
        check_work(Typed::<B>::new().order(), lower.len(), terms)?;
    }
    polynomial.is_irreducible()
}

/// A monic irreducible polynomial of degree n over `B` with few terms, as the
/// [`LOWER_TERMS`](crate::tower::Modulus::LOWER_TERMS) of a tower.
///
/// Where n is prime to the degree of `B`, it is the modulus over the prime field that
/// [`lowest_weight_modulus`](super::lowest_weight_modulus) or [`sparse_modulus`](super::sparse_modulus) gives. If not, it is the first found in a search
/// that tries few terms, low exponents and simple coefficients first, and is the same on every run.
///
/// ```
/// use gf2m::{Field, Gf2m, tools};
///
/// let terms = tools::sparse_modulus_over::<Gf2m<2>>(2)?; // Y^2 + Y + x
/// assert_eq!(terms, [(1, Gf2m::ONE), (0, Gf2m::X)]);
/// # Ok::<(), tools::Error>(())
/// ```
///
/// # Errors
///
/// If n is below 2, or too large for [`is_irreducible_over`].
pub fn sparse_modulus_over<B: FiniteField>(n: usize) -> Result<Vec<(usize, B)>, Error> {
    Search::unwatched().sparse_modulus_over(n)
}

impl Search<'_> {
    /// [`sparse_modulus_over`].
    ///
    /// # Errors
    ///
    /// As there, or [`Error::Stopped`].
    pub fn sparse_modulus_over<B: FiniteField>(
        &mut self,
        n: usize,
    ) -> Result<Vec<(usize, B)>, Error> {
        self.modulus_over(&Typed::new(), n)
    }

    /// The same over a GF(p^d) that is chosen at run time, modulo the polynomial of degree d that
    /// [`lowest_weight_modulus`](super::lowest_weight_modulus) or [`sparse_modulus`](super::sparse_modulus) gives. Each coefficient is a polynomial in x, as
    /// its digits up to the last that is not zero, lowest first.
    ///
    /// # Errors
    ///
    /// If p is not a prime, d is 0, n is below 2, or they are too large for [`is_irreducible_over`].
    /// Or [`Error::Stopped`].
    #[inline]
    pub fn sparse_tower_modulus(
        &mut self,
        p: u64,
        d: usize,
        n: usize,
    ) -> Result<Vec<(usize, Vec<u64>)>, Error> {
        check_order(p, d)?;
        check_degree(n, 2, MAX_DEGREE)?;
        if gcd(d as u64, n as u64) == 1 {
            return Ok(self
                .over_prime_field(p, n)?
                .into_iter()
                .map(|(i, digit)| (i, vec![digit]))
                .collect());
        }
        check_work((p, d), n, 1)?;
        if p != 2 {
            let modulus = self.sparse_modulus(p, d)?;
            return self.modulus_over(&modulus, n);
        }
        let modulus = self.lowest_weight_modulus(d)?;
        let terms = match modulus.words() {
            [word] => self
                .modulus_over(word, n)?
                .into_iter()
                .map(|(i, a)| (i, Poly::from_words(vec![a])))
                .collect(),
            _ => self.modulus_over(&modulus, n)?,
        };
        let digits = |a: Poly| (0..a.bit_len()).map(|i| a.coefficient(i).into()).collect();
        Ok(terms.into_iter().map(|(i, a)| (i, digits(a))).collect())
    }

    #[inline]
    fn over_prime_field(&mut self, p: u64, n: usize) -> Result<Vec<(usize, u64)>, Error> {
        check_work((p, 1), n, 1)?;
        if p == 2 {
            return Ok(self
                .lowest_weight_modulus(n)?
                .exponents()
                .skip(1)
                .map(|i| (i, 1))
                .collect());
        }
        Ok(self.sparse_modulus(p, n)?.terms().into_iter().rev().skip(1).collect())
    }

    fn modulus_over<S: Scalars>(
        &mut self,
        field: &S,
        n: usize,
    ) -> Result<Vec<(usize, S::Element)>, Error> {
        check_degree(n, 2, MAX_DEGREE)?;
        let (p, d) = field.order();
        if gcd(d as u64, n as u64) == 1 {
            let multiple = |digit| if digit == 1 { field.one() } else { field.element(&[digit]) };
            return Ok(self
                .over_prime_field(p, n)?
                .into_iter()
                .map(|(i, a)| (i, multiple(a)))
                .collect());
        }
        let (mut candidates, mut reached) =
            (Candidates { field, n, sequence: Sequence::default() }, 0);
        for middle_terms in usize::from(!has_binomials((p, d), n))..n {
            // About one polynomial in n is irreducible, so a few times n tries are plenty.
            for attempt in 0..SIMPLE_TRIES * (n + 8) * 2 {
                let terms = match attempt < SIMPLE_TRIES * (n + 8) {
                    true => candidates.simple(middle_terms, attempt),
                    false => candidates.scattered(middle_terms),
                };
                reached += 1;
                self.reach(reached)?;
                if self.makes_field(field, n, &terms)? {
                    return Ok(terms);
                }
            }
        }
        Err(Error::TooLarge)
    }

    /// Whether Y^n plus the terms is irreducible.
    fn makes_field<S: Scalars>(
        &mut self,
        field: &S,
        n: usize,
        terms: &[(usize, S::Element)],
    ) -> Result<bool, Error> {
        check_work(field.order(), n, terms.len())?;
        let mut modulus = vec![field.zero(); n];
        terms.iter().for_each(|(i, a)| modulus[*i] = a.clone());
        modulus.push(field.one());
        is_irreducible(field, (&modulus, 0), &mut Powers::new(field, &modulus), &mut |_| {
            self.pause()
        })
    }
}

const SIMPLE_TRIES: usize = 4;

struct Candidates<'a, S> {
    field: &'a S,
    n: usize,
    sequence: Sequence,
}

impl<S: Scalars> Candidates<'_, S> {
    /// The middle coefficients are one, and all but the highest are at the bottom. The constant
    /// counts up from x, and is every other time a power of x instead, from the top down.
    fn simple(&self, middle_terms: usize, attempt: usize) -> Vec<(usize, S::Element)> {
        let ((p, d), places) =
            (self.field.order(), if middle_terms == 0 { 1 } else { self.n - middle_terms });
        let (round, mut terms) = (attempt / places, Vec::new());
        terms.extend((1..=middle_terms).rev().map(|i| (i, self.field.one())));
        if let Some(highest) = terms.first_mut() {
            highest.0 += attempt % places;
        }
        let digits = if round % 2 == 0 {
            let shifted = core::iter::successors(Some(u128::from(p) + round as u128 / 2), |rest| {
                Some(rest / u128::from(p))
            });
            shifted.take(d).map(|rest| (rest % u128::from(p)) as u64).collect()
        } else {
            unit(d, d - 1 - round / 2 % d)
        };
        terms.push((0, self.field.element(&digits)));
        terms
    }

    fn scattered(&mut self, middle_terms: usize) -> Vec<(usize, S::Element)> {
        let mut exponents: Vec<usize> = (1..self.n).rev().collect();
        while exponents.len() > middle_terms {
            exponents.remove(self.sequence.below(exponents.len() as u64) as usize);
        }
        let (p, d) = self.field.order();
        let mut term = |exponent| {
            let mut digits: Vec<u64> = (0..d).map(|_| self.sequence.below(p)).collect();
            digits[0] += u64::from(digits.iter().all(|&digit| digit == 0));
            (exponent, self.field.element(&digits))
        };
        exponents.into_iter().chain([0]).map(&mut term).collect()
    }
}

fn check_work((p, d): (u64, usize), n: usize, terms: usize) -> Result<(), Error> {
    let product = product_cost((p, d));
    let (n, d, bits) = (n as u128, d as u128, u128::from(p.ilog2()) + 1);
    let pth_power =
        if u128::from(p) <= n + 1 { u128::from(p) * n * terms as u128 } else { 4 * bits * n * n };
    if n / 2 * (d * pth_power + 2 * n * n) * product > MAX_WORK {
        Err(Error::TooLarge)
    } else {
        Ok(())
    }
}
