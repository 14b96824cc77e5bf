//! The multiplicative group: its order, the factors of that, and the orders of elements.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::marker::PhantomData;

use num_bigint::BigUint;
use num_integer::Integer;

use super::factor::{group_order, is_probable_prime, primes_of_group_order, without};
use super::reducer::Reducer;
use super::{Error, FiniteField, Natural, OddPoly, Poly};

/// Past this, to show that one factor is a prime takes minutes.
const MAX_ORDER_BITS: u64 = 10_000;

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

impl<F: FiniteField> GroupOrder<F> {
    /// Factors the order with a bounded effort, which always suffices below 2^64. The published
    /// factors of 2^m - 1 are built in, so it also does in every binary field up to degree 672, and
    /// at 768, 1024 and 2048.
    ///
    /// # Errors
    ///
    /// [`Error::Unfactored`], if that is not enough. Then call [`with_factors`](Self::with_factors).
    pub fn new() -> Result<Self, Error> {
        primes_of_group_order(F::FIELD_CHARACTERISTIC, F::FIELD_DEGREE).map(Self::from_primes)
    }

    /// Takes the prime factors of the order, in any order, once each or repeated.
    ///
    /// # Errors
    ///
    /// If one does not divide the order, or fails the Miller-Rabin test to twelve bases, or if one
    /// is missing.
    pub fn with_factors(factors: &[Natural]) -> Result<Self, Error> {
        let (whole, primes) = (
            group_order(F::FIELD_CHARACTERISTIC, F::FIELD_DEGREE),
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
        Natural(group_order(F::FIELD_CHARACTERISTIC, F::FIELD_DEGREE))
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

impl Poly {
    /// Whether it is irreducible, and the powers of x modulo it are all the elements but zero.
    ///
    /// ```
    /// use gf2m::tools::Poly;
    ///
    /// assert!("x^256 + x^241 + x^178 + x^121 + 1".parse::<Poly>()?.is_primitive()?);
    /// assert!(!"x^8 + x^4 + x^3 + x + 1".parse::<Poly>()?.is_primitive()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is irreducible, and its degree is above 10000 or [`GroupOrder::new`] would fail.
    #[inline]
    pub fn is_primitive(&self) -> Result<bool, Error> {
        if !self.coefficient(0) || !self.is_irreducible() {
            return Ok(false);
        }
        let reducer = Reducer::new(self);
        has_full_order(2, self.bit_len() - 1, &|exponent| {
            reducer.power_of_x(exponent) == Self::one()
        })
    }
}

impl OddPoly {
    /// Whether it is irreducible, and the powers of x modulo it are all the elements but zero.
    ///
    /// # Errors
    ///
    /// As for [`is_irreducible`](Self::is_irreducible). Or if it is irreducible, and its field has
    /// over 10000 bits or [`GroupOrder::new`] would fail.
    #[inline]
    pub fn is_primitive(&self) -> Result<bool, Error> {
        let [(1..), higher @ ..] = self.coefficients() else { return Ok(false) };
        let is_one = |exponent: &BigUint| self.is_order_multiple(exponent);
        Ok(self.is_irreducible()? && has_full_order(self.characteristic(), higher.len(), &is_one)?)
    }
}

/// `is_one` tells whether a power of the element is one.
#[inline]
pub(super) fn has_full_order(
    p: u64,
    n: usize,
    is_one: &dyn Fn(&BigUint) -> bool,
) -> Result<bool, Error> {
    let order = group_order(p, n);
    if order.bits() > MAX_ORDER_BITS {
        return Err(Error::TooLarge);
    }
    Ok(!primes_of_group_order(p, n)?.iter().any(|prime| is_one(&(&order / prime))))
}
