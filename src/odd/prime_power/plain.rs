//! Arithmetic on coefficients that are plain integers, for constants. For public values only.
//!
//! The const interpreter counts calls, so a remainder is far cheaper there than Montgomery's form.

use super::super::modulus::Terms;
use crate::plan::const_for;

/// Polynomials over GF(p), modulo x^N plus the terms.
#[derive(Clone, Copy)]
pub struct PlainRing<const N: usize> {
    pub p: u64,
    pub terms: Terms,
}

impl<const N: usize> PlainRing<N> {
    pub const fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (p, mut halves, mut product) = (self.p as u128, [[0u128; N]; 2], [0; N]);
        let sums = halves.as_flattened_mut();
        const_for!(i in 0, N => {
            const_for!(j in 0, if a[i] == 0 { 0 } else { N } => { sums[i + j] += a[i] as u128 * b[j] as u128 % p });
        });
        const_for!(down in 1, N => {
            let (offset, top) = (N - 1 - down, sums[2 * N - 1 - down] % p);
            const_for!(i in 0, if top == 0 { 0 } else { self.terms.len() } => {
                let (exponent, coefficient) = self.terms[i];
                sums[offset + exponent] += (p as i128 - coefficient) as u128 % p * top % p;
            });
        });
        const_for!(i in 0, N => { product[i] = (sums[i] % p) as u64 });
        product
    }

    /// A step of raising `base` to a power, from the highest bit down.
    pub const fn step(&self, power: &[u64; N], base: &[u64; N], bit: bool) -> [u64; N] {
        let square = self.mul(power, power);
        if bit { self.mul(base, &square) } else { square }
    }

    pub const fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (p, mut difference) = (self.p as u128, [0; N]);
        const_for!(i in 0, N => { difference[i] = ((a[i] as u128 + p - b[i] as u128) % p) as u64 });
        difference
    }

    /// The linear map that takes x^i to row i.
    pub const fn apply(&self, rows: &[[u64; N]; N], a: &[u64; N]) -> [u64; N] {
        let (p, mut image) = (self.p as u128, [0; N]);
        const_for!(j in 0, N => {
            let mut sum = 0;
            const_for!(i in 0, N => { sum += a[i] as u128 * rows[i][j] as u128 % p });
            image[j] = (sum % p) as u64;
        });
        image
    }
}

pub const fn monomial<const N: usize>(coefficient: u64, exponent: usize) -> [u64; N] {
    let mut coefficients = [0; N];
    coefficients[exponent] = coefficient;
    coefficients
}

/// How many of the coefficients are not zero.
pub const fn weight<const N: usize>(poly: &[u64; N]) -> usize {
    let mut count = 0;
    const_for!(i in 0, N => { count += (poly[i] != 0) as usize });
    count
}
