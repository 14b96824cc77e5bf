//! `OddField`, and what is written once for every odd field.

use core::fmt::{self, Display};
use core::hash::Hash;
use core::ops::Deref;
use core::str::FromStr;

use ff::Field;
use subtle::{Choice, CtOption};

use super::root;
use crate::ParseError;
use crate::backend::Pod;
use crate::common::parity::{HasParity, Odd};
use crate::common::power::conjugate_product;
use crate::plan::chain::Chain;

/// A field GF(p^n) for an odd prime p. It is sealed.
///
/// It is to [`Gf3m`](super::Gf3m), [`Gfpn`](super::Gfpn) and the [towers](crate::tower::Extension)
/// over them what [`BinaryField`](crate::BinaryField) is to the binary fields. Every method is
/// constant-time but [`as_polynomial`](Self::as_polynomial). Parsing and formatting are for public
/// values.
#[allow(private_bounds)]
pub trait OddField: Field + FromStr<Err = ParseError> + Display + Hash + OddFamily {
    /// The prime p.
    const CHARACTERISTIC: u64;
    /// The degree n: the field has p^n elements.
    const DEGREE: usize;

    /// The canonical encoding, highest coefficient first. Each family states its format.
    fn to_be_bytes(&self) -> Bytes;

    /// Reads [`to_be_bytes`](Self::to_be_bytes). None for a wrong length, or anything out of range.
    fn from_be_bytes(bytes: &[u8]) -> CtOption<Self>;

    /// The coefficient of x^`index`, below p. It is 0 from n on. `index` is public.
    ///
    /// In a tower over a field of degree d, index id + j is coefficient j of that of Y^i.
    fn coefficient(&self, index: usize) -> u64;

    /// `self^(p^k)`. `k` is public, and may be n or more. With k = n - 1 it is the p-th root.
    fn frobenius(&self, k: usize) -> Self {
        (0..k % Self::DEGREE).fold(*self, |a, _| a.conjugate())
    }

    /// The sum of the n conjugates, which is in GF(p).
    fn trace(&self) -> u64 {
        self.prime_trace()
    }

    /// The product of the n conjugates, which is in GF(p).
    fn norm(&self) -> u64 {
        norm(*self).coefficient(0)
    }

    /// Whether there is a square root. Zero has one.
    fn is_square(&self) -> Choice {
        !norm(*self).pow_vartime([Self::CHARACTERISTIC / 2]).ct_eq(&-Self::ONE)
    }

    /// One of the square roots, if there is one. It is [`Field::sqrt`].
    fn square_root(&self) -> CtOption<Self> {
        let root = root::candidate(*self);
        CtOption::new(root, root.square().ct_eq(self))
    }

    /// The roots of aX² + bX + c, in either order.
    ///
    /// A double root comes twice, and so does the one root for a = 0. None if there is no root,
    /// or if a and b are both zero.
    fn quadratic_roots(a: &Self, b: &Self, c: &Self) -> CtOption<[Self; 2]> {
        let (linear, twice_a) = (a.is_zero(), a.double());
        let discriminant = b.square() - twice_a * c.double();
        let root = root::candidate(discriminant);
        let divisor = Self::conditional_select(&twice_a, b, linear);
        let inverse = divisor.invert().unwrap_or(Self::ZERO);
        let roots =
            [root - b, -root - b].map(|sum| Self::conditional_select(&sum, &-*c, linear) * inverse);
        CtOption::new(roots, root.square().ct_eq(&discriminant) & !divisor.is_zero())
    }

    /// Prints as a polynomial, such as `2x^12 + x + 1`. For public values.
    fn as_polynomial(&self) -> impl Display + use<Self> {
        AsPolynomial(*self)
    }
}

pub(crate) trait OddFamily: Pod + HasParity<FieldParity = Odd> {
    /// See `unity.rs`.
    fn root_of_unity() -> Self;
    /// The p-th power.
    fn conjugate(self) -> Self;
    fn prime_trace(self) -> u64;
    /// Lowest first, each below p. For public values.
    fn from_public(coefficients: &[u64]) -> Self;
}

/// Euler: with f the modulus, the trace of x^i / f'(x) is 1 for i = n - 1, and 0 for all i below.
pub(super) fn trace_by_derivative<F: OddField>(a: F, derivative: F) -> u64 {
    (a * derivative).coefficient(F::DEGREE - 1)
}

fn norm<F: OddField>(a: F) -> F {
    conjugate_product(
        a,
        const { &Chain::new(F::DEGREE) },
        |a, b| a * b,
        |a, count| a.frobenius(count),
    )
}

struct AsPolynomial<F>(F);

impl<F: OddField> Display for AsPolynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::common::text::write_sum(
            (0..F::DEGREE).rev().map(|i| (self.0.coefficient(i), i)),
            false,
            f,
        )
    }
}

/// The encoding of an element of an [`OddField`]. It dereferences to a slice of bytes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bytes {
    buffer: [u8; 256],
    len: usize,
}

impl Bytes {
    pub(crate) const fn zeros(len: usize) -> Self {
        Self { buffer: [0; 256], len }
    }
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.buffer[..self.len]
    }
}

impl AsRef<[u8]> for Bytes {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl AsMut<[u8]> for Bytes {
    #[inline]
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.buffer[..self.len]
    }
}

impl fmt::Debug for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.deref().fmt(f)
    }
}

/// The methods of `Field` that both families have in common.
macro_rules! shared_field_methods {
    () => {
        #[inline]
        fn double(&self) -> Self {
            *self + self
        }

        fn sqrt(&self) -> CtOption<Self> {
            self.square_root()
        }

        fn sqrt_ratio(num: &Self, div: &Self) -> (Choice, Self) {
            $crate::odd::root::of_ratio(*num, *div)
        }

        fn pow<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
            $crate::common::power::windowed(*self, exponent.as_ref())
        }
    };
}
pub(super) use shared_field_methods;
