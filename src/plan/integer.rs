//! Number theory on machine integers.

use super::const_for;

#[inline]
pub const fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

#[inline]
pub const fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (a as u128 * b as u128 % modulus as u128) as u64
}

#[inline]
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
#[inline]
pub const fn is_maximal_divisor(divisor: usize, n: usize) -> bool {
    n.is_multiple_of(divisor) && is_prime((n / divisor) as u64)
}

/// A prime factor of `n`, which is at least 2: by trial division, and then by Pollard's rho.
#[inline]
pub const fn prime_factor(n: u64) -> u64 {
    const_for!(factor in 2, 64 => {
        if n.is_multiple_of(factor) {
            return factor;
        }
    });
    if is_prime(n) {
        return n;
    }
    // Const evaluation counts calls, so the walk makes none, and takes a gcd only after each batch.
    let (wide, mut increment, mut batch) = (n as u128, 1, 128);
    loop {
        let (mut walker, mut anchor, mut product, mut steps) = (2, 2, 1, 0u64);
        let divisor = loop {
            walker = (walker * walker + increment) % wide;
            product = product * ((walker + wide - anchor) % wide) % wide;
            steps += 1;
            // Brent's search for the cycle.
            if steps & (steps - 1) == 0 {
                anchor = walker;
            }
            if steps % batch == 0 {
                match gcd(product as u64, n) {
                    1 => {}
                    divisor => break divisor,
                }
            }
        };
        if divisor != n {
            return prime_factor(divisor);
        }
        // All the factors showed in one batch, as small ones will.
        (increment, batch) = (increment + 1, if steps <= 8 * batch { 1 } else { batch });
    }
}

/// The least element of the greatest order modulo an odd prime.
#[inline]
pub const fn least_primitive_root(p: u64) -> u64 {
    // No word has more distinct prime factors.
    let (mut primes, mut count, mut unfactored) = ([0; 15], 0, p - 1);
    while unfactored > 1 {
        primes[count] = prime_factor(unfactored);
        while unfactored.is_multiple_of(primes[count]) {
            unfactored /= primes[count];
        }
        count += 1;
    }
    let (mut root, mut i) = (2, 0);
    while i < count {
        (root, i) =
            if pow_mod(root, (p - 1) / primes[i], p) == 1 { (root + 1, 0) } else { (root, i + 1) };
    }
    root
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

/// Those of a coefficient in the encoding of GF(p^n).
pub const fn coefficient_bytes(p: u64) -> usize {
    p.ilog2() as usize / 8 + 1
}
