//! The constants of one polynomial over GF(p), and the check that it makes a field. Their
//! coefficients are plain integers.

use core::marker::PhantomData;

use super::super::modulus::{Modulus, Terms, fail_as_reducible, fault, usable_terms};
use super::plain::{PlainRing, monomial, weight};
use super::prime::Prime;
use crate::plan::message::Message;
use crate::plan::{const_for, integer};

pub const MAX_DEGREE: usize = 32;

pub struct RingConstants<const P: u64, const N: usize, Q>(PhantomData<Q>);

impl<const P: u64, const N: usize, Q: Modulus> RingConstants<P, N, Q> {
    pub const PRIME: Prime = {
        assert!(
            N >= 1 && N <= MAX_DEGREE,
            "the degree is out of range: that of a `Gfpn` must be from 1 to 32"
        );
        Prime::new(
            if Self::IS_ODD_PRIME { P } else { 3 },
            if Self::IS_BINOMIAL { N } else { 2 * N },
        )
    };
    const IS_ODD_PRIME: bool = P != 2 && integer::is_prime(P);
    pub const TERMS: Terms = usable_terms(P, N, Q::LOWER_TERMS);
    pub const IS_BINOMIAL: bool = matches!(Self::TERMS, [(0, _)]);
    pub const PLAIN: PlainRing<N> = PlainRing { p: Self::PRIME.p, terms: Self::TERMS };

    /// x^N, reduced.
    pub const TOP: [u64; N] = {
        let mut top = [0; N];
        const_for!(i in 0, Self::TERMS.len() => {
            top[Self::TERMS[i].0] = (-Self::TERMS[i].1).rem_euclid(Self::PRIME.p as i128) as u64;
        });
        top
    };
    /// Each constant of N words starts from one that names `PRIME`. So a huge N fails there, before the
    /// compiler fills gigabytes.
    pub const ZERO: [u64; N] = {
        let _degree_is_in_range = Self::PRIME;
        [0; N]
    };
    pub const ONE: [u64; N] = {
        let mut one = Self::ZERO;
        one[0] = 1;
        one
    };
    pub const X: [u64; N] = if N == 1 { Self::TOP } else { monomial(1, 1) };

    pub const DERIVATIVE: [u64; N] = {
        let p = Self::PRIME.p;
        let mut derivative = monomial(N as u64 % p, N - 1);
        const_for!(i in 1, N => { derivative[i - 1] = (i as u128 * (p - Self::TOP[i]) as u128 % p as u128) as u64 });
        derivative
    };

    // x^p takes four constants: the compiler refuses a single one that takes too many steps.
    const POWER_1: [u64; N] = Self::raise(Self::ONE, P >> 48);
    const POWER_2: [u64; N] = Self::raise(Self::POWER_1, P >> 32);
    const POWER_3: [u64; N] = Self::raise(Self::POWER_2, P >> 16);
    const X_TO_THE_P: [u64; N] = Self::raise(Self::POWER_3, P);

    /// Row i is x^(ip).
    pub const FROBENIUS: &'static [[u64; N]; N] = &{
        let mut rows = [Self::ONE; N];
        const_for!(i in 1, N => { rows[i] = Self::PLAIN.mul(&rows[i - 1], &Self::X_TO_THE_P) });
        rows
    };

    /// Rabin's test wants x^(p^N) = x, and x^(p^d) - x a unit for each maximal divisor d of N. This
    /// is the product of those differences, or zero if the first condition fails.
    const MUST_BE_A_UNIT: [u64; N] = {
        let (ring, mut product, mut power) = (Self::PLAIN, Self::ONE, Self::X);
        const_for!(step in 1, N + 1 => {
            power = ring.apply(Self::FROBENIUS, &power);
            if integer::is_maximal_divisor(step, N) {
                product = ring.mul(&product, &ring.sub(&power, &Self::X));
            }
        });
        if weight(&ring.sub(&power, &Self::X)) == 0 { product } else { [0; N] }
    };

    /// The product is a unit if its norm is a constant other than 0.
    pub const IS_IRREDUCIBLE: bool = {
        let (ring, mut norm, mut span) = (Self::PLAIN, Self::MUST_BE_A_UNIT, 1);
        const_for!(bit in 0, N.ilog2() => {
            let mut shifted = norm;
            const_for!(_step in 0, span => { shifted = ring.apply(Self::FROBENIUS, &shifted) });
            (norm, span) = (ring.mul(&norm, &shifted), 2 * span);
            if N >> (N.ilog2() - 1 - bit) & 1 == 1 {
                (norm, span) = (ring.mul(&ring.apply(Self::FROBENIUS, &norm), &Self::MUST_BE_A_UNIT), span + 1);
            }
        });
        Self::IS_ODD_PRIME && norm[0] != 0 && weight(&norm) == 1
    };

    /// Fails unless the ring is a field.
    pub const IS_FIELD: () = {
        if !Self::IS_ODD_PRIME {
            let hint = match (P, N) {
                (2, 1) => {
                    ". GF(2) itself has no type: use `bool`, `subtle::Choice` or the bits of a word"
                }
                (2, _) => ": use `Gf2m`",
                _ => "",
            };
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

    /// `power^(2^16)` times x to the low 16 bits of `exponent`.
    const fn raise(mut power: [u64; N], exponent: u64) -> [u64; N] {
        const_for!(i in 0, 16 => { power = Self::PLAIN.step(&power, &Self::X, exponent >> (15 - i) & 1 == 1) });
        power
    }
}
