//! Arithmetic modulo one polynomial over GF(p), and the check that it makes a field. It is `const`
//! throughout, so the same code serves at run time and at compile time.

use core::marker::PhantomData;

use super::super::modulus::{Modulus, Terms, fail_as_reducible, fault, usable_terms};
use super::prime::{Prime, Scalar, multiply_add};
use crate::plan::message::Message;
use crate::plan::{const_for, integer};

pub const MAX_DEGREE: usize = 32;

pub struct Ring<const P: u64, const N: usize, Q>(PhantomData<Q>);

impl<const P: u64, const N: usize, Q: Modulus> Ring<P, N, Q> {
    pub const PRIME: Prime = {
        assert!(
            N >= 1 && N <= MAX_DEGREE,
            "the degree is out of range: that of a `Gfpn` must be from 1 to 32"
        );
        Prime::new(if Self::IS_ODD_PRIME { P } else { 3 }, 2 * N)
    };
    const IS_ODD_PRIME: bool = P != 2 && integer::is_prime(P);
    pub const TERMS: Terms = usable_terms(P, N, Q::LOWER_TERMS);

    /// x^N, reduced.
    const TOP: [u64; N] = {
        let mut top = [0; N];
        const_for!(i in 0, Self::TERMS.len() => {
            top[Self::TERMS[i].0] = Self::PRIME.enter((-Self::TERMS[i].1).rem_euclid(Self::PRIME.p as i128) as u64);
        });
        top
    };
    /// x^N, if that is a constant.
    const WRAP: Option<Scalar> = match Self::TERMS {
        [(0, _)] => Some(Self::PRIME.scalar(Self::TOP[0], N)),
        _ => None,
    };
    pub const ONE: [u64; N] = Self::monomial(0);
    pub const X: [u64; N] = if N == 1 { Self::TOP } else { Self::monomial(1) };

    pub const DERIVATIVE: [u64; N] = {
        let (prime, mut derivative) = (Self::PRIME, [0; N]);
        derivative[N - 1] = prime.enter(N as u64);
        const_for!(i in 1, N => { derivative[i - 1] = prime.sub(0, prime.mul(prime.enter(i as u64), Self::TOP[i])) });
        derivative
    };

    // x^p takes four constants: the compiler refuses a single one that takes too many steps.
    const POWER_1: [u64; N] = Self::raise(Self::ONE, P >> 48);
    const POWER_2: [u64; N] = Self::raise(Self::POWER_1, P >> 32);
    const POWER_3: [u64; N] = Self::raise(Self::POWER_2, P >> 16);
    const X_TO_THE_P: [u64; N] = Self::raise(Self::POWER_3, P);

    /// Row i is x^(ip).
    const FROBENIUS: &'static [[u64; N]; N] = &{
        let mut rows = [Self::ONE; N];
        const_for!(i in 1, N => { rows[i] = Self::mul(&rows[i - 1], &Self::X_TO_THE_P) });
        rows
    };

    /// Rabin's test wants x^(p^N) = x, and x^(p^d) - x a unit for each maximal divisor d of N. This
    /// is the product of those differences, or zero if the first condition fails.
    const MUST_BE_A_UNIT: [u64; N] = {
        let (mut product, mut power) = (Self::ONE, Self::X);
        const_for!(step in 1, N + 1 => {
            power = Self::conjugate(&power);
            if integer::is_maximal_divisor(step, N) {
                product = Self::mul(&product, &Self::sub(&power, &Self::X));
            }
        });
        if Self::terms(&Self::sub(&power, &Self::X)) == 0 { product } else { [0; N] }
    };

    /// The product is a unit if its norm is a constant other than 0.
    pub const IS_IRREDUCIBLE: bool = {
        let (mut norm, mut span) = (Self::MUST_BE_A_UNIT, 1);
        const_for!(bit in 0, N.ilog2() => {
            let mut shifted = norm;
            const_for!(_step in 0, span => { shifted = Self::conjugate(&shifted) });
            (norm, span) = (Self::mul(&norm, &shifted), 2 * span);
            if N >> (N.ilog2() - 1 - bit) & 1 == 1 {
                (norm, span) = (Self::mul(&Self::conjugate(&norm), &Self::MUST_BE_A_UNIT), span + 1);
            }
        });
        Self::IS_ODD_PRIME && norm[0] != 0 && Self::terms(&norm) == 1
    };

    /// Fails unless the ring is a field.
    pub const IS_FIELD: () = {
        if !Self::IS_ODD_PRIME {
            let hint = if P == 2 { ": use `Gf2m`" } else { "" };
            Message::new("the characteristic ")
                .number(P)
                .text(" is not an odd prime")
                .text(hint)
                .fail()
        } else if let Some(fault) = fault(P, N, Q::LOWER_TERMS) {
            fault.fail()
        } else if !Self::IS_IRREDUCIBLE {
            fail_as_reducible(P, N, Self::TERMS)
        }
    };

    const fn monomial(exponent: usize) -> [u64; N] {
        let mut poly = [0; N];
        poly[exponent] = Self::PRIME.enter(1);
        poly
    }

    const fn terms(poly: &[u64; N]) -> usize {
        let mut count = 0;
        const_for!(i in 0, N => { count += (poly[i] != 0) as usize });
        count
    }

    /// `power^(2^16)` times x to the low 16 bits of `exponent`.
    const fn raise(mut power: [u64; N], exponent: u64) -> [u64; N] {
        const_for!(i in 0, 16 => {
            if exponent >> (15 - i) > 1 {
                power = Self::mul(&power, &power);
            }
            if exponent >> (15 - i) & 1 == 1 {
                let (top, mut below) = (power[N - 1], 0);
                const_for!(j in 0, N => {
                    (power[j], below) = (Self::PRIME.add(below, Self::PRIME.mul(top, Self::TOP[j])), power[j]);
                });
            }
        });
        power
    }

    #[inline(always)]
    pub const fn add(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = [0; N];
        const_for!(i in 0, N => { sum[i] = Self::PRIME.add(a[i], b[i]) });
        sum
    }

    #[inline(always)]
    pub const fn sub(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut difference = [0; N];
        const_for!(i in 0, N => { difference[i] = Self::PRIME.sub(a[i], b[i]) });
        difference
    }

    #[inline(always)]
    pub const fn mul(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        match Self::WRAP {
            Some(wrap) => Self::mul_wrapping(a, b, wrap),
            None => Self::mul_folding(a, b),
        }
    }

    /// Modulo a binomial, the terms that wrap around take `b` already multiplied by x^N. No
    /// reduction then waits for another.
    #[inline(always)]
    const fn mul_wrapping(a: &[u64; N], b: &[u64; N], wrap: Scalar) -> [u64; N] {
        let (prime, mut halves, mut product) = (&Self::PRIME, [*b; 2], [0; N]);
        let factors = halves.as_flattened_mut();
        const_for!(i in 1, N => { factors[i] = prime.scale(b[i], wrap) });
        const_for!(k in 0, N => {
            let mut sum = multiply_add(a[0], b[k], 0);
            const_for!(i in 1, N => { sum = prime.add_product(sum, a[i], factors[N + k - i]) });
            product[k] = prime.reduce(sum);
        });
        product
    }

    /// Each coefficient of the product is summed, and then reduced once, from the top down.
    #[inline(always)]
    const fn mul_folding(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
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
                sums[offset + exponent] = prime.add_product(sums[offset + exponent], top, Self::TOP[exponent]);
            });
        });
        const_for!(i in 0, N => { product[i] = prime.reduce(sums[i]) });
        product
    }

    /// The p-th power, which is linear.
    #[inline]
    pub const fn conjugate(a: &[u64; N]) -> [u64; N] {
        let (prime, mut image) = (&Self::PRIME, [0; N]);
        const_for!(j in 0, N => {
            let mut sum = 0;
            const_for!(i in 0, N => {
                if Self::FROBENIUS[i][j] != 0 {
                    sum = prime.add_product(sum, a[i], Self::FROBENIUS[i][j]);
                }
            });
            image[j] = prime.reduce(sum);
        });
        image
    }
}
