//! The prime factors of p^n - 1.
//!
//! It splits into cyclotomic factors, and those by the Cunningham Project's primes in `data/mersenne-factors.txt`
//! and by Pollard's rho.

use alloc::collections::BTreeSet;
use alloc::vec;

use num_bigint::BigUint;
use num_integer::Integer;

use super::natural::{divisors, prime_factors};
use super::{Error, Natural};
use crate::plan::integer::WITNESSES;

/// The steps of Pollard's rho on short numbers, for the whole order. They find factors of up to
/// about 34 bits.
const RHO_STEPS: usize = 1 << 18;

#[inline]
pub(super) fn group_order(p: u64, n: usize) -> BigUint {
    BigUint::from(p).pow(n as u32) - 1u8
}

/// The cyclotomic factors come first, one for each subfield. Each is split by the published
/// factors, and then by Pollard's rho.
#[inline]
pub(super) fn primes_of_group_order(p: u64, n: usize) -> Result<BTreeSet<BigUint>, Error> {
    let (mut primes, mut budget) = (BTreeSet::new(), RHO_STEPS);
    for degree in divisors(n) {
        let mut parts = vec![without(group_order(p, degree), &primes)];
        for factor in published_factors(degree).filter(|_| p == 2) {
            if parts[0].is_multiple_of(&factor) {
                parts[0] /= &factor;
                parts.push(factor);
            }
        }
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
    Ok(primes)
}

/// Of 2^`degree` - 1.
#[inline]
fn published_factors(degree: usize) -> impl Iterator<Item = BigUint> {
    let lines = include_str!("../../data/mersenne-factors.txt").lines();
    let mut rows = lines.filter_map(|line| line.split_once(' '));
    let row = rows.find(|(first, _)| first.parse() == Ok(degree)).unwrap_or_default();
    row.1.split(' ').filter_map(|digits| digits.parse().ok())
}

#[inline]
pub(super) fn without(mut number: BigUint, primes: &BTreeSet<BigUint>) -> BigUint {
    for prime in primes {
        while number.is_multiple_of(prime) {
            number /= prime;
        }
    }
    number
}

#[inline]
pub(super) fn is_probable_prime(n: &BigUint) -> bool {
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
#[inline]
fn rho(n: &BigUint, budget: &mut usize) -> Option<BigUint> {
    // With x² + 1, all the factors of a Fermat number would close their cycles together.
    for increment in 3u32.. {
        let (mut walker, mut anchor, mut product) =
            (BigUint::from(2u8), BigUint::ZERO, BigUint::from(1u8));
        for step in 1usize.. {
            *budget = budget.checked_sub(1 + (n.bits() as usize / 512).pow(2))?;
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
