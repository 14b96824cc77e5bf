//! The multiplicative group: its order, the factors of that, and the orders of elements.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::marker::PhantomData;

use num_bigint::BigUint;
use num_integer::Integer;

use super::natural::{divisors, prime_factors};
use super::{Error, FiniteField, Natural};
use crate::plan::integer::WITNESSES;

/// The steps of Pollard's rho, for the whole order. They find factors of up to about 34 bits.
const RHO_STEPS: usize = 1 << 18;

/// The order p^n - 1 of a field's multiplicative group, with its prime factors.
///
/// ```
/// use gf2m::fields::{Aes, Sect571};
/// use gf2m::tools::{Error, GroupOrder};
///
/// let group = GroupOrder::<Aes>::new()?;
/// assert_eq!(group.order_of(&Aes::X), Some(51.into()));
/// assert!(group.is_primitive(&Aes::from(3)));
///
/// assert!(matches!(GroupOrder::<Sect571>::with_factors(&[]), Err(Error::Unfactored(_))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupOrder<F> {
    primes: Vec<Natural>,
    field: PhantomData<F>,
}

fn order<F: FiniteField>(degree: usize) -> BigUint {
    BigUint::from(F::P).pow(degree as u32) - 1u8
}

impl<F: FiniteField> GroupOrder<F> {
    /// Factors the order with a bounded effort, which always suffices below 2^64.
    ///
    /// # Errors
    ///
    /// [`Error::Unfactored`], if that is not enough. Then call [`with_factors`](Self::with_factors).
    pub fn new() -> Result<Self, Error> {
        let (mut primes, mut budget) = (BTreeSet::new(), RHO_STEPS);
        // The subfields' orders divide it, and each brings only a small new part.
        for degree in divisors(F::DIMENSION) {
            let mut parts = alloc::vec![without(order::<F>(degree), &primes)];
            while let Some(part) = parts.pop() {
                if let Ok(small) = u64::try_from(&part) {
                    primes.extend(prime_factors(small).into_iter().map(BigUint::from));
                } else if is_probable_prime(&part) {
                    primes.insert(part);
                } else {
                    let factor = rho(&part, &mut budget)
                        .ok_or_else(|| Error::Unfactored(Natural(part.clone())))?;
                    parts.extend([part / &factor, factor]);
                }
            }
        }
        Ok(Self::from_primes(primes))
    }

    /// Takes the prime factors of the order, in any order, once each or repeated.
    ///
    /// # Errors
    ///
    /// If one does not divide the order, or fails the Miller-Rabin test to twelve bases, or if one
    /// is missing.
    pub fn with_factors(factors: &[Natural]) -> Result<Self, Error> {
        let (whole, primes) = (
            order::<F>(F::DIMENSION),
            factors.iter().map(|factor| factor.0.clone()).collect::<BTreeSet<_>>(),
        );
        for prime in &primes {
            if *prime == BigUint::ZERO || !whole.is_multiple_of(prime) {
                return Err(Error::NotAFactor(Natural(prime.clone())));
            }
            if !is_probable_prime(prime) {
                return Err(Error::NotPrime(Natural(prime.clone())));
            }
        }
        match without(whole, &primes) {
            rest if rest.bits() > 1 => Err(Error::Unfactored(Natural(rest))),
            _ => Ok(Self::from_primes(primes)),
        }
    }

    fn from_primes(primes: BTreeSet<BigUint>) -> Self {
        Self { primes: primes.into_iter().map(Natural).collect(), field: PhantomData }
    }

    /// The order p^n - 1.
    pub fn value(&self) -> Natural {
        Natural(order::<F>(F::DIMENSION))
    }

    /// Its distinct prime factors, ascending.
    pub fn prime_factors(&self) -> &[Natural] {
        &self.primes
    }

    /// The least k above 0 with a^k = 1. None for zero.
    pub fn order_of(&self, a: &F) -> Option<Natural> {
        let mut order = self.value().0;
        for Natural(prime) in &self.primes {
            while order.is_multiple_of(prime)
                && a.pow_vartime((&order / prime).to_u64_digits()) == F::ONE
            {
                order /= prime;
            }
        }
        (*a != F::ZERO).then_some(Natural(order))
    }

    /// Whether the powers of `a` are all the elements but zero.
    pub fn is_primitive(&self, a: &F) -> bool {
        self.order_of(a) == Some(self.value())
    }
}

fn without(mut number: BigUint, primes: &BTreeSet<BigUint>) -> BigUint {
    for prime in primes {
        while number.is_multiple_of(prime) {
            number /= prime;
        }
    }
    number
}

fn is_probable_prime(n: &BigUint) -> bool {
    if let Ok(small) = u64::try_from(n) {
        return crate::plan::integer::is_prime(small);
    }
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    twos > 0
        && WITNESSES.iter().all(|&base| {
            let power = BigUint::from(base).modpow(&(&minus_one >> twos), n);
            power.bits() == 1
                || core::iter::successors(Some(power), |power| Some(power * power % n))
                    .take(twos as usize)
                    .any(|power| power == minus_one)
        })
}

/// A proper factor of a composite, by Pollard's rho with Brent's cycle search.
fn rho(n: &BigUint, budget: &mut usize) -> Option<BigUint> {
    // With x² + 1, all the factors of a Fermat number would close their cycles together.
    for increment in 3u32.. {
        let (mut walker, mut anchor, mut product) =
            (BigUint::from(2u8), BigUint::ZERO, BigUint::from(1u8));
        for step in 1usize.. {
            *budget = budget.checked_sub(1)?;
            walker = (&walker * &walker + increment) % n;
            product = product * (&walker + n - &anchor) % n;
            if step.is_power_of_two() {
                anchor = walker.clone();
            }
            if step < 256 || step.is_multiple_of(256) {
                match product.gcd(n) {
                    divisor if divisor == *n => break,
                    divisor if divisor.bits() > 1 => return Some(divisor),
                    _ => {}
                }
            }
        }
    }
    None
}
