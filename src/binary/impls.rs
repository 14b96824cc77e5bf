//! The trait impls of a binary family. They only forward: coherence rules out blanket impls.

macro_rules! impl_binary_field {
    ([$($generics:tt)*] $field:ty) => {
        const _: () = {
            use core::fmt;

            use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
            use $crate::backend::{Dispatch, own_frame};
            use $crate::binary::element::Element;
            use $crate::common::style::{HasParity, HasStyle, Style, Two};
            use $crate::common::text;
            use $crate::binary::BinaryFamily;
            use $crate::{BinaryField, Degree, Field, ParseError, Supported};

            $crate::common::operators::impl_operators!([$($generics)*] $field [Degree<M>: Supported]);
            $crate::backend::pod::impl_pod!([$($generics)*] $field { 0: element } where Degree<M>: Supported);

            impl<$($generics)*> HasParity for $field where Degree<M>: Supported {
                type FieldParity = Two;
            }

            impl<$($generics)*> HasStyle for $field where Degree<M>: Supported {
                type FieldStyle = Two;
            }

            impl<$($generics)*> $crate::common::operators::Arithmetic for $field where Degree<M>: Supported {
                #[inline(always)]
                fn plus(self, other: Self) -> Self {
                    Self(self.0.plus(other.0))
                }

                #[inline(always)]
                fn negated(self) -> Self {
                    self
                }

                #[inline(always)]
                fn times(self, other: Self) -> Self {
                    Self(self.0.times::<Dispatch>(other.0))
                }
            }

            impl<$($generics)*> ConditionallySelectable for $field where Degree<M>: Supported {
                #[inline(always)]
                fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                    own_frame!(*a + (*a + b).times_bit(choice.unwrap_u8().into()))
                }

                #[inline(always)]
                fn conditional_swap(a: &mut Self, b: &mut Self, choice: Choice) {
                    let difference = own_frame!((*a + *b).times_bit(choice.unwrap_u8().into()));
                    (*a, *b) = own_frame!((*a + difference, *b + difference));
                }
            }

            impl<$($generics)*> ConstantTimeEq for $field where Degree<M>: Supported {
                #[inline]
                fn ct_eq(&self, other: &Self) -> Choice {
                    self.0.plus(other.0).is_zero()
                }
            }

            impl<$($generics)*> Field for $field where Degree<M>: Supported {
                const ZERO: Self = Self(Element::ZERO);
                const ONE: Self = Self::UNITY;

                fn try_random<R: rand_core::TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
                    $crate::binary::sample(rng)
                }

                #[inline(always)]
                fn square(&self) -> Self {
                    own_frame!(Self(self.0.square::<Dispatch>()))
                }

                #[inline(always)]
                fn double(&self) -> Self {
                    Self::ZERO
                }

                #[inline]
                fn invert(&self) -> CtOption<Self> {
                    let is_unit = !self.0.is_zero();
                    CtOption::new(self.family_inverse(), is_unit)
                }

                fn sqrt(&self) -> CtOption<Self> {
                    Two::sqrt(self)
                }

                fn sqrt_ratio(num: &Self, div: &Self) -> (Choice, Self) {
                    Two::sqrt_ratio(num, div)
                }

                fn pow<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
                    $crate::common::power::windowed(*self, exponent.as_ref())
                }
            }

            impl<$($generics)*> BinaryField for $field where Degree<M>: Supported {
                const DEGREE: usize = M;
                type Bytes = <Degree<M> as Supported>::Bytes;
                type ByteLen = <Self::Bytes as $crate::ByteArray>::Len;
            }

            /// Reads hex, and the [other forms](crate#text) that tools print. For public values.
            impl<$($generics)*> core::str::FromStr for $field where Degree<M>: Supported {
                type Err = ParseError;

                fn from_str(text: &str) -> Result<Self, ParseError> {
                    $crate::binary::parse(text)
                }
            }

            $crate::binary::impl_binary_field!(@format [$($generics)*] $field, Display, LOWER_HEX, M.next_multiple_of(8));
            $crate::binary::impl_binary_field!(@format [$($generics)*] $field, LowerHex, LOWER_HEX, M.next_multiple_of(8));
            $crate::binary::impl_binary_field!(@format [$($generics)*] $field, UpperHex, UPPER_HEX, M.next_multiple_of(8));
            $crate::binary::impl_binary_field!(@format [$($generics)*] $field, Binary, BINARY, M);
            $crate::binary::impl_binary_field!(@format [$($generics)*] $field, Debug, DEBUG, M.next_multiple_of(8));
        };
    };
    (@format [$($generics:tt)*] $field:ty, $format:ident, $radix:ident, $bits:expr) => {
        impl<$($generics)*> fmt::$format for $field where Degree<M>: Supported {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                text::Radix::$radix.write(self.to_coordinates().as_ref(), $bits, f)
            }
        }
    };
}
pub(crate) use impl_binary_field;
