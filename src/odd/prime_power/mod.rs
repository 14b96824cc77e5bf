//! GF(p^n), for a prime that fits a word.

mod arithmetic;
mod plain;
mod prime;
mod prime_field;
mod ring;
mod unity;

use core::array::from_fn;
use core::marker::PhantomData;

use rand_core::TryRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::field::{OddFamily, shared_field_methods, trace_by_derivative};
use super::text::impl_text;
use super::{Binomial, Bytes, Modulus, OddField, PrimeLength, modulus};
use crate::Field;
use crate::backend::pod::impl_pod;
use crate::backend::{below_mask, is_zero, mask_of};
use crate::common::operators::{Arithmetic, impl_operators};
use crate::common::power::conjugate_product;
use crate::common::style::{HasParity, HasStyle, Odd};
use crate::common::text::Level;
use crate::plan::chain::Chain;
use crate::plan::const_for;
pub(crate) use prime::Prime;
use ring::RingConstants;

use crate::plan::integer::coefficient_bytes;

/// An element of GF(P^N): a polynomial over GF(P), modulo `Q`.
///
/// `P` is an odd prime and `N` is from 1 to 32. `Q` is a [`Binomial`], a
/// [`Trinomial`](super::Trinomial) or any other [`Modulus`]. A composite `P` or a reducible `Q` stops
/// `cargo build`. The operations are those of [`Field`] and [`OddField`].
///
/// As text it is its `N` coefficients in decimal, highest first, with commas between. As bytes it
/// is the same coefficients, each big-endian in as few bytes as hold `P`.
///
/// It is constant-time only where multiplying integers is, which rules out Cortex-M0 and M3.
///
/// ```
/// use gf2m::Field;
/// use gf2m::odd::{Binomial, Gfpn, OddField};
///
/// type F = Gfpn<3, 2, Binomial<1>>; // GF(9), modulo x^2 + 1
///
/// const A: F = F::from_coefficients(&[1, 1]).unwrap(); // x + 1
/// assert_eq!(A.square().as_polynomial().to_string(), "2x");
/// assert_eq!((F::X * (F::X + F::from(2))).to_string(), "2,2");
/// assert_eq!((A.trace(), A.norm()), (2, 2));
/// ```
#[repr(transparent)]
pub struct Gfpn<const P: u64, const N: usize, Q: Modulus>([u64; N], PhantomData<fn() -> Q>);

/// The prime field GF(P). It is an [`ff::PrimeField`] too.
pub type Gfp<const P: u64> = Gfpn<P, 1, Binomial<-1>>;

impl_operators!([const P: u64, const N: usize, Q: Modulus] Gfpn<P, N, Q> []);
impl_text!([const P: u64, const N: usize, Q: Modulus] Gfpn<P, N, Q> []);
impl_pod!([const P: u64, const N: usize, Q: Modulus] Gfpn<P, N, Q> { 0: digits } marked by 1);

impl<const P: u64, const N: usize, Q: Modulus> HasParity for Gfpn<P, N, Q> {
    type FieldParity = Odd;
}

impl<const P: u64, const N: usize, Q: Modulus> HasStyle for Gfpn<P, N, Q> {
    type FieldStyle = Odd;
}

impl<const P: u64, const N: usize, Q: Modulus> Gfpn<P, N, Q> {
    const PRIME: Prime = RingConstants::<P, N, Q>::PRIME;
    const COEFFICIENT_BYTES: usize = coefficient_bytes(Self::PRIME.p);

    /// The element x, whose powers are the basis.
    pub const X: Self = Self::from_plain(RingConstants::<P, N, Q>::X);

    /// Reads any number of coefficients, lowest first. None if one is P or more, or is not zero
    /// from x^N on. For public values.
    pub const fn from_coefficients(coefficients: &[u64]) -> Option<Self> {
        let mut held = [0; N];
        const_for!(i in 0, coefficients.len() => {
            match coefficients[i] {
                0 => {}
                coefficient if coefficient < P && i < N => held[i] = Self::PRIME.const_enter(coefficient),
                _ => return None,
            }
        });
        Some(Self::new(held))
    }

    /// `self + other`, in a `const`.
    #[inline]
    pub const fn const_add(&self, other: &Self) -> Self {
        let mut sum = self.0;
        const_for!(i in 0, N => { sum[i] = Self::PRIME.const_add(sum[i], other.0[i]) });
        Self::new(sum)
    }

    /// `self * other`, in a `const`.
    #[inline]
    pub const fn const_mul(&self, other: &Self) -> Self {
        Self::new(RingConstants::<P, N, Q>::const_mul(&self.0, &other.0))
    }

    /// `self * self`, in a `const`.
    #[inline]
    pub const fn const_square(&self) -> Self {
        self.const_mul(self)
    }

    const fn from_plain(coefficients: [u64; N]) -> Self {
        Self::new(RingConstants::<P, N, Q>::held(coefficients))
    }

    /// Every value starts here, so no value of a bad field can be made.
    #[inline(always)]
    const fn new(held: [u64; N]) -> Self {
        let () = RingConstants::<P, N, Q>::IS_FIELD;
        Self(held, PhantomData)
    }
}

/// The integer modulo P, as a constant polynomial.
impl<const P: u64, const N: usize, Q: Modulus> From<u64> for Gfpn<P, N, Q> {
    #[inline]
    fn from(integer: u64) -> Self {
        Self::new(from_fn(|i| if i == 0 { Self::PRIME.enter(integer) } else { 0 }))
    }
}

impl<const P: u64, const N: usize, Q: Modulus> Arithmetic for Gfpn<P, N, Q> {
    #[inline]
    fn plus(self, other: Self) -> Self {
        Self::new(from_fn(|i| Self::PRIME.add(self.0[i], other.0[i])))
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        Self::new(from_fn(|i| Self::PRIME.sub(self.0[i], other.0[i])))
    }

    #[inline]
    fn negated(self) -> Self {
        Self::ZERO - self
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        Self::new(RingConstants::<P, N, Q>::mul(&self.0, &other.0))
    }
}

impl<const P: u64, const N: usize, Q: Modulus> ConditionallySelectable for Gfpn<P, N, Q> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let mask = mask_of(choice.unwrap_u8().into());
        Self::new(from_fn(|i| a.0[i] ^ (a.0[i] ^ b.0[i]) & mask))
    }
}

impl<const P: u64, const N: usize, Q: Modulus> ConstantTimeEq for Gfpn<P, N, Q> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        is_zero(self.0.iter().zip(&other.0).fold(0, |any, (a, b)| any | a ^ b))
    }
}

impl<const P: u64, const N: usize, Q: Modulus> Field for Gfpn<P, N, Q> {
    const ZERO: Self = Self::new(RingConstants::<P, N, Q>::ZERO);
    const ONE: Self = Self::from_plain(RingConstants::<P, N, Q>::ONE);

    shared_field_methods!();

    /// Each coefficient is 128 random bits modulo P, which has a bias below 2^-64.
    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let (prime, mut held) = (Self::PRIME, [0; N]);
        for coefficient in &mut held {
            let (low, high) = (prime.enter(rng.try_next_u64()?), prime.enter(rng.try_next_u64()?));
            *coefficient = prime.add(low, prime.enter(high));
        }
        Ok(Self::new(held))
    }

    #[inline]
    fn square(&self) -> Self {
        *self * self
    }

    /// Itoh-Tsujii: the product of the other conjugates, over the norm.
    fn invert(&self) -> CtOption<Self> {
        let chain = const { &Chain::new(N - 1) };
        let others = match N {
            1 => Self::ONE,
            _ => conjugate_product(*self, chain, Self::times, |a, count| a.frobenius(count))
                .conjugate(),
        };
        let factor = Self::PRIME.invert((others * self).0[0]);
        CtOption::new(
            Self::new(others.0.map(|held| Self::PRIME.mul(held, factor))),
            !self.is_zero(),
        )
    }
}

impl<const P: u64, const N: usize, Q: Modulus> OddFamily for Gfpn<P, N, Q> {
    type FamilyPrime = Gfp<P>;
    type FamilyDigits = [u64; N];
    const FAMILY_ZEROS: [u64; N] = RingConstants::<P, N, Q>::ZERO;
    const FAMILY_LEVEL: &'static Level =
        &Level::powers(N, Some(|exponent| modulus::coefficient(P, N, Q::LOWER_TERMS, exponent)));
    const FAMILY_GROUP: usize = 1;

    fn family_generator() -> Self {
        Self::X
    }

    fn root_of_unity() -> Self {
        const { Self::from_plain(RingConstants::<P, N, Q>::ROOT_OF_UNITY) }
    }

    fn prime_trace(self) -> u64 {
        trace_by_derivative(self, const { Self::from_plain(RingConstants::<P, N, Q>::DERIVATIVE) })
    }

    #[inline]
    fn conjugate(self) -> Self {
        Self::new(RingConstants::<P, N, Q>::conjugate(&self.0))
    }

    fn times_digit(self, digit: u64) -> Self {
        let factor = Self::PRIME.enter(digit);
        Self::new(self.0.map(|held| Self::PRIME.mul(held, factor)))
    }

    fn family_digits(self) -> [u64; N] {
        from_fn(|i| self.coefficient(i))
    }

    fn from_public(coefficients: &[u64]) -> Self {
        Self::from_coefficients(coefficients).expect("the coefficients are in range")
    }
}

impl<const P: u64, const N: usize, Q: Modulus> OddField for Gfpn<P, N, Q> {
    const CHARACTERISTIC: u64 = P;
    const DEGREE: usize = N;
    type ByteLen = PrimeLength<P, N>;

    fn to_be_bytes(&self) -> Bytes {
        let mut bytes = Bytes::zeros(N * Self::COEFFICIENT_BYTES);
        for (i, chunk) in bytes.as_mut().rchunks_exact_mut(Self::COEFFICIENT_BYTES).enumerate() {
            chunk
                .copy_from_slice(&self.coefficient(i).to_be_bytes()[8 - Self::COEFFICIENT_BYTES..]);
        }
        bytes
    }

    fn from_be_bytes(bytes: &[u8]) -> CtOption<Self> {
        if bytes.len() != N * Self::COEFFICIENT_BYTES {
            return CtOption::new(Self::ZERO, Choice::from(0));
        }
        let (mut held, mut in_range) = ([0; N], 1);
        for (coefficient, chunk) in
            held.iter_mut().zip(bytes.rchunks_exact(Self::COEFFICIENT_BYTES))
        {
            let integer = chunk.iter().fold(0, |integer, &byte| integer << 8 | u64::from(byte));
            in_range &= below_mask(integer, P);
            *coefficient = Self::PRIME.enter(integer);
        }
        CtOption::new(Self::new(held), Choice::from(in_range as u8))
    }

    #[inline]
    fn coefficient(&self, index: usize) -> u64 {
        self.0.get(index).map_or(0, |&held| Self::PRIME.leave(held))
    }
}
