//! A tower over a binary field is one too.

use core::fmt;

use super::constants::Constants;
use super::form::Form;
use super::modulus::coefficient;
use super::text::AsPolynomial;
use super::{Base, FormOf, Modulus, for_both_towers};
use crate::backend::pod::{retyped, widened, zeroed};
use crate::binary::element::{Element, Table};
use crate::binary::{BinaryFamily, Coordinates};
use crate::common::degree::HasStorage;
use crate::common::text::{Level, Radix};
use crate::kernel::bits;
use crate::kernel::recurrence::write_polynomial_vartime;
use crate::plan::TABULATED_DEGREE;
use crate::plan::poly::BitPoly;
use crate::{BinaryField, ByteArray};

macro_rules! impl_binary {
    ([$($last:tt)*] $name:ident, $tower:ty, $modulus:ty) => {
        impl<B: BinaryField + Base<N>, const N: usize, $($last)*> BinaryField for $tower {
            const DEGREE: usize = N * B::DEGREE;
            type Bytes = B::ExtensionBytes;
            type ByteLen = <B::ExtensionBytes as ByteArray>::Len;

            fn as_polynomial(&self) -> impl fmt::Display + use<B, N, $name> {
                AsPolynomial::new(self.parts(), Constants::<B, N, $modulus>::IS_NORMAL, |a: &B| a.as_polynomial())
            }
        }

        impl<B: BinaryField + Base<N>, const N: usize, $($last)*> BinaryFamily for $tower {
            type FamilyPlan = <FormOf<B, N, $modulus> as Form<B, N>>::UnitPlan;
            type FamilyStorage = <B::ExtensionBytes as HasStorage>::ArrayStorage;
            type FamilyDouble = <FormOf<B, N, $modulus> as Form<B, N>>::Wide;
            const FAMILY_LEVEL: &'static Level = &B::FAMILY_LEVEL.extended(N, Constants::<B, N, $modulus>::IS_NORMAL, |index| {
                let coefficient = coefficient::<B, N, $modulus>(index / B::DEGREE);
                bits::get(coefficient.to_coordinates().as_ref(), index % B::DEGREE)
            });
            const IS_ELEMENT: bool = Self::DEGREE <= super::plan::flat::MAX_BITS;
            const IS_PAIR: bool = B::IS_ELEMENT && FormOf::<B, N, $modulus>::IS_PAIR;

            #[inline(always)]
            fn element(self) -> Element<Self::FamilyPlan> {
                retyped(self)
            }

            #[inline(always)]
            fn from_element(element: Element<Self::FamilyPlan>) -> Self {
                Self::new(retyped(element))
            }

            #[inline]
            fn to_coordinates(self) -> Coordinates<Self> {
                let mut words: Coordinates<Self> = zeroed();
                FormOf::<B, N, $modulus>::write_coordinates(self.0, words.as_mut());
                words
            }

            #[inline]
            fn from_coordinates(words: Coordinates<Self>) -> Self {
                Self::new(FormOf::<B, N, $modulus>::from_coordinates(words.as_ref()))
            }

            #[inline(always)]
            fn coordinate_table<const TO: bool>() -> Option<&'static Table<Self::FamilyPlan>> {
                FormOf::<B, N, $modulus>::coordinate_table::<TO>()
            }

            fn family_generator() -> (Self, BitPoly) {
                generator::<B, Self>(Self::ROOT)
            }

            #[inline(always)]
            fn family_product(self, other: Self) -> Self::FamilyDouble {
                FormOf::<B, N, $modulus>::product(self.0, other.0)
            }

            #[inline(always)]
            fn family_widen(self) -> Self::FamilyDouble {
                FormOf::<B, N, $modulus>::widen(self.0)
            }

            #[inline(always)]
            fn family_reduce(product: Self::FamilyDouble) -> Self {
                Self::new(FormOf::<B, N, $modulus>::reduce(product))
            }

            #[inline(always)]
            fn family_root(self) -> Self {
                Self::new(FormOf::<B, N, $modulus>::square_root(self.0))
            }

            #[inline(always)]
            fn family_trace(self) -> u64 {
                FormOf::<B, N, $modulus>::trace(self.0)
            }

            #[inline(always)]
            fn family_solution(self) -> Self {
                Self::new(FormOf::<B, N, $modulus>::solution(self.0))
            }

            #[inline(always)]
            fn family_frobenius(self, count: usize) -> Self {
                Self::new(FormOf::<B, N, $modulus>::squarings(self.0, count))
            }

            #[inline]
            fn family_inverse(self) -> Self {
                Self::new(FormOf::<B, N, $modulus>::inverse(self.0))
            }

            #[inline(always)]
            fn times_bit(self, bit: u64) -> Self {
                Self::new(FormOf::<B, N, $modulus>::times_bit(self.0, bit))
            }
        }

        impl<B: BinaryField + Base<N>, const N: usize, $($last)*> fmt::LowerHex for $tower {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Radix::LOWER_HEX.write(self.to_coordinates().as_ref(), Self::DEGREE.next_multiple_of(8), f)
            }
        }

        impl<B: BinaryField + Base<N>, const N: usize, $($last)*> fmt::UpperHex for $tower {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Radix::UPPER_HEX.write(self.to_coordinates().as_ref(), Self::DEGREE.next_multiple_of(8), f)
            }
        }

        impl<B: BinaryField + Base<N>, const N: usize, $($last)*> fmt::Binary for $tower {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Radix::BINARY.write(self.to_coordinates().as_ref(), Self::DEGREE, f)
            }
        }
    };
}
for_both_towers!(impl_binary);

/// The traces of an element's powers obey its minimal polynomial. In each smaller field lies at most a coset
/// of a subfield of the base, so the search is short.
fn generator<B: BinaryField, F: BinaryField + From<B>>(root: F) -> (F, BitPoly) {
    const WORDS: usize = TABULATED_DEGREE / 64 + 1;
    let (step, mut factor) = (B::family_generator().0, 0u64);
    loop {
        let generator = root + F::from(step * B::from_coordinates(widened(factor)));
        let (mut polynomial, mut scratch, mut power) = ([0; WORDS], [0; 3 * WORDS], F::ONE);
        let next_bit = || {
            power *= generator;
            power.family_trace()
        };
        if write_polynomial_vartime(F::DEGREE, next_bit, &mut polynomial, &mut scratch) == F::DEGREE
        {
            return (generator, BitPoly::from_words(&polynomial));
        }
        factor += 1;
    }
}
