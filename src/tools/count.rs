//! How many irreducible polynomials and normal bases there are.

use num_bigint::BigUint;

use super::error::{check_degree, check_order};
use super::natural::{divisors, prime_factors};
use super::{Error, MAX_DEGREE, Natural};
use crate::plan::integer::{order_dividing, pow_mod};

#[inline]
fn power(p: u64, exponent: usize) -> BigUint {
    BigUint::from(p).pow(exponent as u32)
}

/// The count of monic irreducible polynomials of degree n over GF(p), by Gauss's formula.
///
/// ```
/// assert_eq!(gf2m::tools::count_irreducible(2, 8)?, 30.into());
/// # Ok::<(), gf2m::tools::Error>(())
/// ```
///
/// # Errors
///
/// If p is not a prime, or n is 0 or above [`MAX_DEGREE`].
#[inline]
pub fn count_irreducible(p: u64, n: usize) -> Result<Natural, Error> {
    check_order(p, n)?;
    let mut by_sign = [BigUint::ZERO; 2];
    for divisor in divisors(n) {
        let primes = prime_factors(divisor as u64);
        if primes.iter().product::<u64>() == divisor as u64 {
            by_sign[primes.len() % 2] += power(p, n / divisor);
        }
    }
    Ok(Natural((&by_sign[0] - &by_sign[1]) / n))
}

/// The count of normal bases of GF(p^n) over GF(p). Each has n generators.
///
/// # Errors
///
/// If p is not a prime, or n is 0 or above [`MAX_DEGREE`].
#[inline]
pub fn count_normal_bases(p: u64, n: usize) -> Result<Natural, Error> {
    count_normal_bases_over(p, 1, n)
}

/// The same for GF(q^n) over GF(q), where q = p^d. [`Subfield::normal_bases`](super::Subfield::normal_bases)
/// lists them.
///
/// # Errors
///
/// If p is not a prime, d or n is 0, or dn is above [`MAX_DEGREE`].
#[inline]
pub fn count_normal_bases_over(p: u64, d: usize, n: usize) -> Result<Natural, Error> {
    check_order(p, d)?;
    check_degree(n, 1, MAX_DEGREE / d)?;
    // The generators match the units modulo x^n - 1, which is a power of x^k - 1.
    let mut k = n;
    while (k as u64).is_multiple_of(p) {
        k /= p as usize;
    }
    let mut units = power(p, d * (n - k));
    for divisor in divisors(k).map(|divisor| divisor as u64) {
        let totient =
            prime_factors(divisor).iter().fold(divisor, |count, prime| count / prime * (prime - 1));
        let degree = order_dividing(pow_mod(p, d as u64, divisor), totient, divisor);
        units *= (power(p, d * degree as usize) - 1u8).pow((totient / degree) as u32);
    }
    Ok(Natural(units / n))
}
