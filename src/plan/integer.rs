//! Number theory on machine integers.

use super::const_for;

pub const fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

pub const fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (a as u128 * b as u128 % modulus as u128) as u64
}

pub const fn pow_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1 % modulus;
    while exponent != 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, modulus);
        }
        base = mul_mod(base, base, modulus);
        exponent >>= 1;
    }
    power
}

/// Miller-Rabin with these bases has no false positive below 2^64.
pub const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

#[inline]
pub const fn is_prime(n: u64) -> bool {
    const_for!(i in 0, WITNESSES.len() => {
        if n.is_multiple_of(WITNESSES[i]) {
            return n == WITNESSES[i];
        }
    });
    if n < 41 * 41 {
        return n > 1;
    }
    let twos = (n - 1).trailing_zeros();
    const_for!(i in 0, WITNESSES.len() => {
        let mut power = pow_mod(WITNESSES[i], (n - 1) >> twos, n);
        let mut passes = power == 1;
        const_for!(_step in 0, twos => {
            passes |= power == n - 1;
            power = mul_mod(power, power, n);
        });
        if !passes {
            return false;
        }
    });
    true
}

/// Whether `n / divisor` is a prime.
pub const fn is_maximal_divisor(divisor: usize, n: usize) -> bool {
    n.is_multiple_of(divisor) && is_prime((n / divisor) as u64)
}

/// A prime factor of `n`, which is at least 2: by trial division, and then by Pollard's rho.
pub const fn prime_factor(n: u64) -> u64 {
    const_for!(factor in 2, 64 => {
        if n.is_multiple_of(factor) {
            return factor;
        }
    });
    if is_prime(n) {
        return n;
    }
    let mut step = 1;
    loop {
        let (mut slow, mut fast, mut divisor) = (2, 2, 1);
        while divisor == 1 {
            slow = rho_step(slow, step, n);
            fast = rho_step(rho_step(fast, step, n), step, n);
            divisor = gcd(slow.abs_diff(fast), n);
        }
        if divisor != n {
            return prime_factor(divisor);
        }
        step += 1;
    }
}

const fn rho_step(x: u64, step: u64, modulus: u64) -> u64 {
    ((x as u128 * x as u128 + step as u128) % modulus as u128) as u64
}

/// The order of `base` modulo `modulus`, given a multiple of it.
#[inline]
pub const fn order_dividing(base: u64, multiple: u64, modulus: u64) -> u64 {
    let (mut order, mut unfactored) = (multiple, multiple);
    while unfactored > 1 {
        let factor = prime_factor(unfactored);
        unfactored /= factor;
        if pow_mod(base, order / factor, modulus) == 1 {
            order /= factor;
        }
    }
    order
}
