//! An extension of a binary field is one too.

use core::fmt;

use rand_core::TryRng;
use subtle::{Choice, CtOption};

use super::base::Scalar;
use super::form::Form;
use super::style::{AsPolynomial, Style};
use super::{Base, Extension, FormOf, Modulus};
use crate::backend::pod::{resized, zeroed};
use crate::binary::element::{Element, Table};
use crate::binary::{Basis, BinaryFamily, Coordinates, parse, sample};
use crate::common::degree::HasStorage;
use crate::common::parity::Two;
use crate::common::text::{Level, Radix};
use crate::kernel::recurrence::write_polynomial_vartime;
use crate::odd::Bytes;
use crate::plan::TABULATED_DEGREE;
use crate::plan::poly::Poly;
use crate::{BinaryField, ByteArray, Field, ParseError};

impl<B: BinaryField + Base<N>, const N: usize, Q: Modulus<B>> BinaryField for Extension<B, N, Q> {
    const DEGREE: usize = N * B::DEGREE;
    type Bytes = B::ExtensionBytes;
    type ByteLen = <B::ExtensionBytes as ByteArray>::Len;

    fn as_polynomial(&self) -> impl fmt::Display + use<B, N, Q> {
        AsPolynomial(self.coefficients(), |a: &B| a.as_polynomial())
    }
}

impl<B: BinaryField + Base<N>, const N: usize, Q: Modulus<B>> BinaryFamily for Extension<B, N, Q> {
    type Plan = <FormOf<B, N, Q> as Form<B, N>>::UnitPlan;
    type FamilyStorage = <B::ExtensionBytes as HasStorage>::Storage;
    type FamilyDouble = <FormOf<B, N, Q> as Form<B, N>>::Wide;
    const COORDINATES: Basis = Basis::Tower;
    const FAMILY_LEVEL: &'static Level = &B::FAMILY_LEVEL.extended(N);
    const IS_ELEMENT: bool = Self::DEGREE <= super::plan::flat::MAX_BITS;
    const IS_PAIR: bool = B::IS_ELEMENT && FormOf::<B, N, Q>::IS_PAIR;

    #[inline(always)]
    fn element(self) -> Element<Self::Plan> {
        resized(self)
    }

    #[inline(always)]
    fn from_element(element: Element<Self::Plan>) -> Self {
        Self::new(resized(element))
    }

    #[inline]
    fn to_coordinates(self) -> Coordinates<Self> {
        let mut words: Coordinates<Self> = zeroed();
        FormOf::<B, N, Q>::write_coordinates(self.0, words.as_mut());
        words
    }

    #[inline]
    fn from_coordinates(words: Coordinates<Self>) -> Self {
        Self::new(FormOf::<B, N, Q>::from_coordinates(words.as_ref()))
    }

    #[inline(always)]
    fn coordinate_table<const TO: bool>() -> Option<&'static Table<Self::Plan>> {
        FormOf::<B, N, Q>::coordinate_table::<TO>()
    }

    /// The traces of an element's powers obey its minimal polynomial. In each smaller field lies
    /// at most a coset of a subfield of the base, so the search is short.
    fn family_generator() -> (Self, Poly) {
        let (step, mut factor) = (B::family_generator().0, 0u64);
        loop {
            let generator = Self::X + Self::from(step * B::from_coordinates(resized(factor)));
            const WORDS: usize = TABULATED_DEGREE / 64 + 1;
            let (mut polynomial, mut scratch) = ([0; WORDS], [0; 3 * WORDS]);
            let mut power = Self::ONE;
            let next_bit = || {
                power *= generator;
                power.family_trace()
            };
            if write_polynomial_vartime(Self::DEGREE, next_bit, &mut polynomial, &mut scratch)
                == Self::DEGREE
            {
                return (generator, Poly::from_words(&polynomial));
            }
            factor += 1;
        }
    }

    #[inline(always)]
    fn family_product(self, other: Self) -> Self::FamilyDouble {
        FormOf::<B, N, Q>::product(self.0, other.0)
    }

    #[inline(always)]
    fn family_widen(self) -> Self::FamilyDouble {
        FormOf::<B, N, Q>::widen(self.0)
    }

    #[inline(always)]
    fn family_reduce(product: Self::FamilyDouble) -> Self {
        Self::new(FormOf::<B, N, Q>::reduce(product))
    }

    #[inline(always)]
    fn family_mul(self, other: Self) -> Self {
        self * other
    }

    #[inline(always)]
    fn family_square(self) -> Self {
        self.square()
    }

    #[inline(always)]
    fn family_root(self) -> Self {
        Self::new(FormOf::<B, N, Q>::square_root(self.0))
    }

    #[inline(always)]
    fn family_trace(self) -> u64 {
        FormOf::<B, N, Q>::trace(self.0)
    }

    #[inline(always)]
    fn family_solution(self) -> Self {
        Self::new(FormOf::<B, N, Q>::solution(self.0))
    }

    #[inline(always)]
    fn family_frobenius(self, count: usize) -> Self {
        Self::new(FormOf::<B, N, Q>::squarings(self.0, count))
    }

    #[inline]
    fn family_inverse(self) -> Self {
        Self::new(FormOf::<B, N, Q>::inverse(self.0))
    }

    #[inline(always)]
    fn times_bit(self, bit: u64) -> Self {
        Self::new(FormOf::<B, N, Q>::times_bit(self.0, bit))
    }
}

macro_rules! impl_formats {
    ($($format:ident $radix:ident $unit:literal),*) => {$(
        impl<B: BinaryField + Base<N>, const N: usize, Q: Modulus<B>> fmt::$format for Extension<B, N, Q> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Radix::$radix.write(self.to_coordinates().as_ref(), Self::DEGREE.next_multiple_of($unit), f)
            }
        }
    )*};
}
impl_formats!(LowerHex LOWER_HEX 8, UpperHex UPPER_HEX 8, Binary BINARY 1);

impl<B: Scalar + BinaryField> Style<B> for Two {
    fn random<const N: usize, Q: Modulus<B>, R: TryRng + ?Sized>(
        rng: &mut R,
    ) -> Result<Extension<B, N, Q>, R::Error>
    where
        B: Base<N>,
    {
        sample(rng)
    }

    #[inline]
    fn cube<const N: usize, Q: Modulus<B>>(a: &Extension<B, N, Q>) -> Extension<B, N, Q>
    where
        B: Base<N>,
    {
        a.square() * a
    }

    fn sqrt<const N: usize, Q: Modulus<B>>(a: &Extension<B, N, Q>) -> CtOption<Extension<B, N, Q>>
    where
        B: Base<N>,
    {
        CtOption::new(a.family_root(), Choice::from(1))
    }

    fn sqrt_ratio<const N: usize, Q: Modulus<B>>(
        [num, div]: [Extension<B, N, Q>; 2],
    ) -> (Choice, Extension<B, N, Q>)
    where
        B: Base<N>,
    {
        (num.is_zero() | !div.is_zero(), (div.family_inverse() * num).family_root())
    }

    fn encode<const N: usize, Q: Modulus<B>>(a: &Extension<B, N, Q>) -> Bytes
    where
        B: Base<N>,
    {
        let mut bytes = Bytes::zeros(size_of::<B::ExtensionBytes>());
        bytes.as_mut().copy_from_slice(a.to_be_bytes().as_ref());
        bytes
    }

    fn decode<const N: usize, Q: Modulus<B>>(bytes: &[u8]) -> CtOption<Extension<B, N, Q>>
    where
        B: Base<N>,
    {
        Extension::from_be_bytes(bytes)
    }

    fn parse<const N: usize, Q: Modulus<B>>(text: &str) -> Result<Extension<B, N, Q>, ParseError>
    where
        B: Base<N>,
    {
        parse(text)
    }

    fn print<const N: usize, Q: Modulus<B>>(
        a: &Extension<B, N, Q>,
        debug: bool,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result
    where
        B: Base<N>,
    {
        let radix = if debug { Radix::DEBUG } else { Radix::LOWER_HEX };
        radix.write(a.to_coordinates().as_ref(), (N * B::DEGREE).next_multiple_of(8), f)
    }
}
