//! An extension of a binary field is one too.

use core::fmt;

use super::form::Form;
use super::text::AsPolynomial;
use super::{Base, Extension, FormOf, Modulus};
use crate::backend::pod::{resized, zeroed};
use crate::binary::element::{Element, Table};
use crate::binary::{Basis, BinaryFamily, Coordinates};
use crate::common::degree::HasStorage;
use crate::common::text::{Level, Radix};
use crate::kernel::recurrence::write_polynomial_vartime;
use crate::plan::TABULATED_DEGREE;
use crate::plan::poly::Poly;
use crate::{BinaryField, ByteArray, Field};

impl<B: BinaryField + Base<N>, const N: usize, Q: Modulus<B>> BinaryField for Extension<B, N, Q> {
    const DEGREE: usize = N * B::DEGREE;
    type Bytes = B::ExtensionBytes;
    type ByteLen = <B::ExtensionBytes as ByteArray>::Len;

    fn as_polynomial(&self) -> impl fmt::Display + use<B, N, Q> {
        AsPolynomial(self.coefficients(), |a: &B| a.as_polynomial())
    }
}

impl<B: BinaryField + Base<N>, const N: usize, Q: Modulus<B>> BinaryFamily for Extension<B, N, Q> {
    type FamilyPlan = <FormOf<B, N, Q> as Form<B, N>>::UnitPlan;
    type FamilyStorage = <B::ExtensionBytes as HasStorage>::ArrayStorage;
    type FamilyDouble = <FormOf<B, N, Q> as Form<B, N>>::Wide;
    const COORDINATES: Basis = Basis::Tower;
    const FAMILY_LEVEL: &'static Level = &B::FAMILY_LEVEL.extended(N);
    const IS_ELEMENT: bool = Self::DEGREE <= super::plan::flat::MAX_BITS;
    const IS_PAIR: bool = B::IS_ELEMENT && FormOf::<B, N, Q>::IS_PAIR;

    #[inline(always)]
    fn element(self) -> Element<Self::FamilyPlan> {
        resized(self)
    }

    #[inline(always)]
    fn from_element(element: Element<Self::FamilyPlan>) -> Self {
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
    fn coordinate_table<const TO: bool>() -> Option<&'static Table<Self::FamilyPlan>> {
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
