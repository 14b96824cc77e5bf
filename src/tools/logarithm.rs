//! Discrete logarithms by the method of Pohlig and Hellman, and the roots that they give.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::iter::successors;

use num_bigint::BigUint;
use num_integer::Integer;

use super::element::{digits, scattered};
use super::factor::{group_order, without};
use super::natural::prime_factors;
use super::{Error, FiniteField, GroupOrder, Natural};

/// Shanks's method then takes 16 MB, and at most 2^24 multiplications.
const MAX_PRIME: u64 = 1 << 44;
const MAX_BABY_STEPS: u64 = 1 << 20;

impl<F: FiniteField> GroupOrder<F> {
    /// The least k with `base^k = a`. None if there is no such k, or if either is zero.
    ///
    /// ```
    /// use gf2m::tools::GroupOrder;
    /// use gf2m::{Field, Gf2m};
    ///
    /// let (group, x) = (GroupOrder::new()?, Gf2m::<19>::X);
    /// assert_eq!(group.logarithm(&x.pow([123_456]), &x)?, Some(123_456.into()));
    /// # Ok::<(), gf2m::tools::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`], if there is a k and a prime above 2^44 divides the order of `a`. The time
    /// grows as the square root of the greatest prime up to 2^40, and in step with it from there.
    pub fn logarithm(&self, a: &F, base: &F) -> Result<Option<Natural>, Error> {
        let order = self.order_of(base).filter(|order| power(a, &order.0) == F::ONE);
        let primes = self.prime_factors().iter().map(|prime| &prime.0);
        order.map(|order| logarithm(a, base, &order.0, primes).map(Natural)).transpose()
    }
}

/// One of the k-th roots of `a`, if it has any. The others are its multiples by the k-th roots of 1.
///
/// It needs no factors of the group's order, so it works in a field of any size.
///
/// ```
/// use gf2m::{Field, fields::Ghash, tools};
///
/// let cube = Ghash::from(0x1234).cube();
/// assert_eq!(tools::kth_root(&cube, 3)?.unwrap().cube(), cube);
/// assert_eq!(tools::kth_root(&(cube * Ghash::X), 3)?, None);
/// # Ok::<(), tools::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::TooLarge`], perhaps, where a prime above 2^44 divides k, and its square the group's order.
pub fn kth_root<F: FiniteField>(a: &F, k: u64) -> Result<Option<F>, Error> {
    if k == 0 || *a == F::ZERO {
        return Ok((k != 0 || *a == F::ONE).then_some(*a));
    }
    let (order, exponent) =
        (group_order(F::FIELD_CHARACTERISTIC, F::FIELD_DEGREE), BigUint::from(k));
    let count = order.gcd(&exponent);
    if power(a, &(&order / &count)) != F::ONE {
        return Ok(None);
    }
    let primes = prime_factors(k).into_iter().map(BigUint::from);
    let primes: BTreeSet<_> = primes.filter(|prime| order.is_multiple_of(prime)).collect();
    // In the subgroup of this order, a root is a power. What that leaves lies in the other.
    let coprime = without(order.clone(), &primes);
    let (root, smooth) = (power(a, &inverse(&exponent, &coprime)), &order / &coprime);
    let rest = *a * reciprocal(&power(&root, &exponent));

    let is_no_power = |a: &F| primes.iter().all(|prime| power(a, &(&order / prime)) != F::ONE);
    let candidate = scattered::<F>().find(|a| *a != F::ZERO && is_no_power(a));
    let generator = power(&candidate.unwrap_or(F::ONE), &coprime);
    let index = logarithm(&rest, &generator, &smooth, primes.iter())?;
    let scale = inverse(&(exponent / &count), &(smooth / &count));
    Ok(Some(root * power(&generator, &(index / count * scale))))
}

fn power<F: FiniteField>(a: &F, exponent: &BigUint) -> F {
    a.pow_vartime(exponent.to_u64_digits())
}

fn reciprocal<F: FiniteField>(a: &F) -> F {
    a.invert().unwrap_or(F::ZERO)
}

/// The two are coprime.
fn inverse(number: &BigUint, modulus: &BigUint) -> BigUint {
    number.modinv(modulus).unwrap_or_default()
}

/// `a` is a power of `base`, which has this order. `primes` has all the factors of that.
fn logarithm<'a, F: FiniteField>(
    a: &F,
    base: &F,
    order: &BigUint,
    primes: impl Iterator<Item = &'a BigUint>,
) -> Result<BigUint, Error> {
    // The logarithm modulo `known`, which gains one prime factor of the order at a time.
    let (mut index, mut known, over_base) = (BigUint::ZERO, BigUint::from(1u8), reciprocal(base));
    for prime in primes {
        let mut steps = None;
        while (order / &known).is_multiple_of(prime) {
            let rest = power(&(*a * power(&over_base, &index)), &(order / &known / prime));
            if rest != F::ONE {
                let small = u64::try_from(prime).ok().filter(|&prime| prime <= MAX_PRIME);
                let small = small.ok_or(Error::TooLarge)?;
                let steps =
                    steps.get_or_insert_with(|| Steps::new(power(base, &(order / prime)), small));
                index += &known * steps.logarithm(rest);
            }
            known *= prime;
        }
    }
    Ok(index)
}

/// Shanks's baby steps and giant steps, in a group of prime order.
struct Steps<F> {
    generator: F,
    /// The digest of each low power, with its exponent, sorted.
    babies: Vec<(u64, u64)>,
}

impl<F: FiniteField> Steps<F> {
    fn new(generator: F, order: u64) -> Self {
        let powers = successors(Some(F::ONE), |power| Some(*power * generator));
        let mut babies: Vec<_> =
            powers.map(digest).zip(0..MAX_BABY_STEPS.min(order.isqrt() + 1)).collect();
        babies.sort_unstable();
        Self { generator, babies }
    }

    /// `a` is in the group.
    fn logarithm(&self, mut a: F) -> u64 {
        let stride = self.babies.len() as u64;
        let (giant, mut start) = (reciprocal(&self.generator.pow_vartime([stride])), 0);
        loop {
            let key = digest(a);
            let from_key = &self.babies[self.babies.partition_point(|baby| baby.0 < key)..];
            let mut exponents = from_key.iter().take_while(|baby| baby.0 == key).map(|baby| baby.1);
            if let Some(exponent) =
                exponents.find(|&exponent| self.generator.pow_vartime([exponent]) == a)
            {
                return start + exponent;
            }
            (a, start) = (a * giant, start + stride);
        }
    }
}

fn digest<F: FiniteField>(a: F) -> u64 {
    let mix =
        |sum: u64, &digit: &u64| (sum.rotate_left(23) ^ digit).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    digits(a).iter().fold(0, mix)
}
