//! The root of unity of GF(p^n), at compile time: g^t, a bit of t at a time.

use super::super::modulus::Modulus;
use super::super::root::Order;
use super::super::unity::{first_non_square, prime_root_of_unity};
use super::plain::{PlainRing, monomial};
use super::ring::{MAX_DEGREE, RingConstants};
use crate::common::stages::{Next, Sixteen};
use crate::kernel::bits;
use crate::plan::const_for;

/// The sixteen stages cover the longest exponent.
const BITS_PER_STAGE: usize = MAX_DEGREE * 64 / 16;

impl<const P: u64, const N: usize, Q: Modulus> RingConstants<P, N, Q> {
    /// Its coefficients, lowest first, and not in Montgomery's form.
    pub const ROOT_OF_UNITY: [u64; N] = match (Self::IS_IRREDUCIBLE, N % 2) {
        (false, _) => [0; N],
        (true, 0) => Self::PLAIN.step(&<Sixteen<Self> as Stage<N>>::POWER, &Self::WORK.base, true),
        (true, _) => monomial(prime_root_of_unity(P), 0),
    };

    const ORDER: &'static Order = &Order::new(Self::PRIME.p, N);
}

struct Power<const N: usize> {
    ring: PlainRing<N>,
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

impl<const P: u64, const N: usize, Q: Modulus> Stage<N> for RingConstants<P, N, Q> {
    const WORK: Power<N> = match Self::IS_IRREDUCIBLE && N.is_multiple_of(2) {
        true => Power {
            ring: Self::PLAIN,
            base: first_non_square(P, Self::TERMS),
            exponent: &Self::ORDER.half_t,
        },
        false => Power { ring: Self::PLAIN, base: [0; N], exponent: &[] },
    };
    const LEFT: usize = bits::len_vartime(Self::WORK.exponent);
    const POWER: [u64; N] = monomial(1, 0);
}

impl<const N: usize, S: Stage<N>> Stage<N> for Next<S> {
    const WORK: Power<N> = S::WORK;
    const LEFT: usize = S::LEFT.saturating_sub(BITS_PER_STAGE);
    const POWER: [u64; N] = {
        let (work, mut power) = (S::WORK, S::POWER);
        const_for!(i in 0, S::LEFT - Self::LEFT => {
            power = work.ring.step(&power, &work.base, bits::get(work.exponent, S::LEFT - 1 - i) == 1);
        });
        power
    };
}
