//! Products and conjugates, on coefficients in Montgomery's form.
//!
//! Modulo a binomial, the terms that wrap around are scaled before they are multiplied, so that no reduction
//! waits for another. An inverse goes through the norm.

use super::super::modulus::Modulus;
use super::prime::{Scalar, multiply_add};
use super::ring::RingConstants;
use crate::backend::route;
use crate::plan::const_for;

impl<const P: u64, const N: usize, Q: Modulus> RingConstants<P, N, Q> {
    const HELD_ONE: [u64; N] = Self::held(Self::ONE);
    const HELD_TOP: [u64; N] = Self::held(Self::TOP);
    const HELD_FROBENIUS: &'static [[u64; N]; N] = &{
        let mut rows = *Self::FROBENIUS;
        const_for!(i in 0, N => { rows[i] = Self::held(rows[i]) });
        rows
    };
    /// x^N, for a binomial.
    const WRAP: Scalar = Self::PRIME.scalar_vartime(Self::TOP[0], N);

    pub const fn held(mut coefficients: [u64; N]) -> [u64; N] {
        const_for!(i in 0, N => { coefficients[i] = Self::PRIME.const_enter(coefficients[i]) });
        coefficients
    }

    #[inline(always)]
    pub fn mul(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        if Self::IS_BINOMIAL { Self::mul_wrapping(a, b) } else { Self::mul_folding(a, b) }
    }

    /// Modulo a binomial, the terms that wrap around take `b` already multiplied by x^N. No
    /// reduction then waits for another.
    #[inline(always)]
    fn mul_wrapping(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        route!("prime field", if N == 1);
        route!("binomial", if N > 1);
        let (prime, mut halves, mut product) = (&Self::PRIME, [*b; 2], [0; N]);
        let factors = halves.as_flattened_mut();
        const_for!(i in 1, N => { factors[i] = prime.scale(b[i], Self::WRAP) });
        const_for!(k in 0, N => {
            let mut sum = prime.product(a[0], b[k]);
            const_for!(i in 1, N => { sum = prime.add_product(sum, a[i], factors[N + k - i]) });
            product[k] = prime.reduce(sum);
        });
        product
    }

    /// Each coefficient of the product is summed, and then reduced once, from the top down.
    #[inline(always)]
    fn mul_folding(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        route!("folded prime power");
        let (prime, terms, mut halves, mut product) =
            (&Self::PRIME, Self::TERMS, [[0; N]; 2], [0; N]);
        let sums = halves.as_flattened_mut();
        const_for!(i in 0, N => {
            const_for!(j in 0, N => { sums[i + j] = prime.add_product(sums[i + j], a[i], b[j]) });
        });
        const_for!(down in 1, N => {
            let offset = N - 1 - down;
            let top = prime.reduce_loosely(sums[N + offset]);
            const_for!(i in 0, terms.len() => {
                let exponent = terms[i].0;
                sums[offset + exponent] = prime.add_product(sums[offset + exponent], top, Self::HELD_TOP[exponent]);
            });
        });
        const_for!(i in 0, N => { product[i] = prime.reduce(sums[i]) });
        product
    }

    /// The sum of the terms of `a` times `b`, x `b`, x^2 `b` and so on.
    pub const fn const_mul(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (prime, mut row, mut sums, mut product) = (&Self::PRIME, *b, [0; N], [0; N]);
        const_for!(i in 0, N => {
            let (top, mut below) = (row[N - 1], 0);
            const_for!(j in 0, N => {
                sums[j] = match i {
                    0 => multiply_add(a[0], row[j], 0),
                    _ => prime.const_add_product(sums[j], a[i], row[j]),
                };
                if i == N - 1 {
                    product[j] = prime.const_reduce(sums[j]);
                } else if Self::TOP[j] != 0 {
                    let wrapped = multiply_add(top, Self::HELD_TOP[j], 0);
                    below = prime.const_reduce(match j {
                        0 => wrapped,
                        _ => prime.const_add_product(wrapped, below, Self::HELD_ONE[0]),
                    });
                }
                (row[j], below) = (below, row[j]);
            });
        });
        product
    }

    /// The p-th power, which is linear. Modulo a binomial it only moves and scales the terms.
    #[inline(always)]
    pub fn conjugate(a: &[u64; N]) -> [u64; N] {
        let (prime, mut image) = (&Self::PRIME, [0; N]);
        if Self::IS_BINOMIAL {
            const_for!(i in 0, N => {
                let j = i * const { (P % N as u64) as usize } % N;
                image[j] = match Self::FROBENIUS[i][j] {
                    1 => a[i],
                    factor if factor == prime.p - 1 => prime.sub(0, a[i]),
                    _ => prime.mul(a[i], Self::HELD_FROBENIUS[i][j]),
                };
            });
            return image;
        }
        const_for!(j in 0, N => {
            let mut sum = 0;
            const_for!(i in 0, N => {
                if Self::FROBENIUS[i][j] != 0 {
                    sum = prime.add_product(sum, a[i], Self::HELD_FROBENIUS[i][j]);
                }
            });
            image[j] = prime.reduce(sum);
        });
        image
    }
}
