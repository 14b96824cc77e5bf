//! The root of unity of GF(p^n), at compile time: g^t, a bit of t at a time.

use super::super::modulus::{Modulus, Terms};
use super::super::root::Order;
use super::super::unity::{first_non_square, prime_root_of_unity};
use super::ring::{MAX_DEGREE, Ring};
use crate::common::stages::{Next, Sixteen};
use crate::kernel::bits;
use crate::plan::const_for;

/// The sixteen stages cover the longest exponent.
const BITS_PER_STAGE: usize = MAX_DEGREE * 64 / 16;

impl<const P: u64, const N: usize, Q: Modulus> Ring<P, N, Q> {
    /// Its coefficients, lowest first, and not in Montgomery's form.
    pub const ROOT_OF_UNITY: [u64; N] = match (Self::IS_IRREDUCIBLE, N % 2) {
        (false, _) => [0; N],
        (true, 0) => Self::WORK.step(&<Sixteen<Self> as Stage<N>>::POWER, true),
        (true, _) => constant(prime_root_of_unity(P)),
    };

    const ORDER: &'static Order = &Order::new(Self::PRIME.p, N);
}

struct Power<const N: usize> {
    p: u64,
    terms: Terms,
    base: [u64; N],
    /// (t - 1) / 2.
    exponent: &'static [u64],
}

trait Stage<const N: usize> {
    const WORK: Power<N>;
    /// The bits of the exponent that are still to do, and the power that the others give.
    const LEFT: usize;
    const POWER: [u64; N];
}

impl<const P: u64, const N: usize, Q: Modulus> Stage<N> for Ring<P, N, Q> {
    const WORK: Power<N> = match Self::IS_IRREDUCIBLE && N.is_multiple_of(2) {
        true => {
            let (terms, exponent) = (Self::TERMS, &Self::ORDER.half_t);
            Power { p: P, terms, base: first_non_square(P, terms), exponent }
        }
        false => Power { p: P, terms: &[], base: [0; N], exponent: &[] },
    };
    const LEFT: usize = bits::len_vartime(Self::WORK.exponent);
    const POWER: [u64; N] = constant(1);
}

impl<const N: usize, S: Stage<N>> Stage<N> for Next<S> {
    const WORK: Power<N> = S::WORK;
    const LEFT: usize = S::LEFT.saturating_sub(BITS_PER_STAGE);
    const POWER: [u64; N] = {
        let (work, mut power) = (S::WORK, S::POWER);
        const_for!(i in 0, S::LEFT - Self::LEFT => {
            power = work.step(&power, bits::get(work.exponent, S::LEFT - 1 - i) == 1);
        });
        power
    };
}

impl<const N: usize> Power<N> {
    const fn step(&self, power: &[u64; N], bit: bool) -> [u64; N] {
        let square = self.mul_vartime(power, power);
        if bit { self.mul_vartime(&self.base, &square) } else { square }
    }

    /// The const interpreter counts calls, so a remainder is far cheaper there than `Ring::mul`.
    const fn mul_vartime(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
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
}

const fn constant<const N: usize>(value: u64) -> [u64; N] {
    let mut coefficients = [0; N];
    coefficients[0] = value;
    coefficients
}
