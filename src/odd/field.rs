//! `OddField`, and what is written once for every odd field.

use core::fmt::{self, Display};
use core::hash::Hash;
use core::ops::{Deref, Div, DivAssign};
use core::str::FromStr;

use ff::Field;
use rand_core::TryRng;
use subtle::{Choice, CtOption};

use super::text::{self, AsInteger, AsPolynomial};
use super::{Length, root};
use crate::ParseError;
use crate::backend::Pod;
use crate::backend::pod::view;
use crate::common::power::conjugate_product;
use crate::common::style::{HasParity, HasStyle, Odd};
use crate::common::text::Level;
use crate::plan::chain::Chain;

/// A field GF(p^n) for an odd prime p. It is sealed.
///
/// It is to [`Gf3m`](super::Gf3m), [`Gfpn`](super::Gfpn) and the [towers](crate::tower::Extension)
/// over them what [`BinaryField`](crate::BinaryField) is to the binary fields. Every method is
/// constant-time but those whose names end in `_vartime` and those for [text](crate#text), which
/// are for public values. `/` panics on a zero divisor, as integers do, so whether the divisor is
/// zero is public.
#[allow(private_bounds)]
pub trait OddField:
    Field
    + Div<Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
    + DivAssign
    + for<'a> DivAssign<&'a Self>
    + FromStr<Err = ParseError>
    + Display
    + Hash
    + OddFamily
{
    /// The prime p.
    const CHARACTERISTIC: u64;
    /// The degree n: the field has p^n elements.
    const DEGREE: usize;
    /// The length of the encoding, as `ByteLen::USIZE`. In [`Gf3m`](super::Gf3m) and its towers it is
    /// a [`typenum`] number, which can size a `hybrid_array::Array`. Elsewhere it is a
    /// [`PrimeLength`](super::PrimeLength).
    type ByteLen: Length;

    /// The canonical encoding, highest coefficient first. Each family states its format.
    fn to_be_bytes(&self) -> Bytes;

    /// Reads [`to_be_bytes`](Self::to_be_bytes). None for a wrong length, or anything out of range.
    fn from_be_bytes(bytes: &[u8]) -> CtOption<Self>;

    /// The coefficient of x^`index`, below p. It is 0 from n on. `index` is public.
    ///
    /// In a tower over a field of degree d, index id + j is coefficient j of that of Y^i. In a
    /// [`Normal`](crate::tower::Normal) basis it is that of coordinate N - 1 - i, as in the encoding.
    fn coefficient(&self, index: usize) -> u64;

    /// The inverse, and zero for zero.
    fn invert_or_zero(&self) -> Self {
        self.invert().unwrap_or(Self::ZERO)
    }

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
        let inverse = divisor.invert_or_zero();
        let roots =
            [root - b, -root - b].map(|sum| Self::conditional_select(&sum, &-*c, linear) * inverse);
        CtOption::new(roots, root.square().ct_eq(&discriminant) & !divisor.is_zero())
    }

    /// Prints as a polynomial, such as `2x^12 + x + 1`. For public values.
    fn as_polynomial(&self) -> impl Display + use<Self> {
        AsPolynomial(*self)
    }

    /// Reads the integer form, the sum of c_i p^i, in a radix from 2 to 36. Its digits may be split
    /// into groups, and may follow the `0x`, `0o` or `0b` of that radix. For public values.
    ///
    /// ```
    /// use gf2m::odd::{Gfpn, OddField, Trinomial};
    ///
    /// type F = Gfpn<11, 2, Trinomial<1, 7, 2>>; // modulo x^2 + 7x + 2
    ///
    /// let x = F::from_str_radix("11", 10)?;
    /// assert_eq!((x * x).as_integer().to_string(), "53");
    /// assert_eq!((F::from_u64_vartime(11), (x * x).to_u64_vartime()), (Some(x), Some(53)));
    /// # Ok::<(), gf2m::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// For any other radix or character, and for an integer of p^n or more.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
        text::parse_integer(text, radix)
    }

    /// Prints the integer form in decimal. For public values.
    fn as_integer(&self) -> impl Display + use<Self> {
        AsInteger(*self)
    }

    /// The element that has this integer form. None from p^n on.
    ///
    /// The `From<u64>` of a `Gfpn` is another map: it gives the integer modulo p.
    fn from_u64_vartime(mut integer: u64) -> Option<Self> {
        let mut digits = [0; u64::BITS as usize];
        let digits = &mut digits[..Self::DEGREE.min(u64::BITS as usize)];
        for digit in &mut *digits {
            (*digit, integer) = (integer % Self::CHARACTERISTIC, integer / Self::CHARACTERISTIC);
        }
        (integer == 0).then(|| Self::from_public(digits))
    }

    /// The integer form. None if it needs more than 64 bits.
    fn to_u64_vartime(&self) -> Option<u64> {
        view(&self.family_digits()).iter().try_rfold(0u64, |integer, &digit| {
            integer.checked_mul(Self::CHARACTERISTIC)?.checked_add(digit)
        })
    }
}

pub(crate) trait OddFamily: Field + HasStyle + HasParity<FieldParity = Odd> {
    /// GF(p).
    type FamilyPrime: OddField;
    /// A word for each coefficient.
    type FamilyDigits: Pod;
    const FAMILY_ZEROS: Self::FamilyDigits;
    const FAMILY_LEVEL: &'static Level;
    /// How many coefficients are printed with no comma between.
    const FAMILY_GROUP: usize;

    fn family_generator() -> Self;
    /// A tower's `try_random` comes here.
    fn family_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        Self::try_random(rng)
    }
    /// See `unity.rs`.
    fn root_of_unity() -> Self;
    /// The p-th power.
    fn conjugate(self) -> Self;
    fn prime_trace(self) -> u64;
    /// The digit is below p.
    fn times_digit(self, digit: u64) -> Self;
    fn family_digits(self) -> Self::FamilyDigits;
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
