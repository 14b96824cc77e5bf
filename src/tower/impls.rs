//! The traits that every tower has.

use core::fmt;
use core::ops::{Mul, MulAssign};
use core::str::FromStr;

use rand_core::TryRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::base::{HasBits, Scalar};
use super::decoding::Decoding;
use super::form::Form;
use super::plan::shape::Shape;
use super::{Base, Extension, FormOf, Modulus, Normal, for_both_towers};
use crate::backend::pod::{impl_pod, view, view_mut, widened, zeroed};
use crate::backend::{Pod, own_frame};
use crate::common::operators::{Arithmetic, impl_operators};
use crate::common::style::{HasParity, HasStyle, Style};
use crate::plan::const_for;
use crate::{Field, ParseError};

type Unit<B, const N: usize, Q> = <FormOf<B, N, Q> as Form<B, N>>::Unit;

impl<B: Base<N>, const N: usize, Q: Modulus<B>> HasStyle for Extension<B, N, Q> {
    type FieldStyle = B::ExtensionStyle<Q>;
}

impl<B: Base<N>, const N: usize, const T: usize> HasStyle for Normal<B, N, T> {
    type FieldStyle = B::NormalStyle<T>;
}

#[inline(always)]
fn unit_by_unit<F: Pod, U: Pod>(mut a: F, b: &F, change: impl Fn(&mut U, &U)) -> F {
    let (units, others) = (view_mut(&mut a), view(b));
    const_for!(i in 0, units.len() => { change(&mut units[i], &others[i]) });
    a
}

macro_rules! impl_field {
    ([$($last:tt)*] $name:ident, $tower:ty, $modulus:ty) => {
        impl_operators!([B: Base<N>, const N: usize, $($last)*] $tower []);
        impl_pod!([B: Base<N>, const N: usize, $($last)*] $tower { 0: held } marked by 1);

        impl<B: Base<N>, const N: usize, $($last)*> HasBits for $tower {
            type FieldBits = B::ExtensionBits;
            type FieldOddLen = B::ExtensionOddLen;
        }

        impl<B: Base<N>, const N: usize, $($last)*> Scalar for $tower {
            const SHAPE: &'static Shape = {
                let _must_be_a_field = Self::ZERO;
                FormOf::<B, N, $modulus>::SHAPE
            };
            const HEIGHT: usize = B::HEIGHT + 1;
            const DECODING: &'static Decoding = FormOf::<B, N, $modulus>::DECODING;
        }

        impl<B: Base<N>, const N: usize, $($last)*> HasParity for $tower {
            type FieldParity = B::FieldParity;
        }

        impl<B: Base<N>, const N: usize, $($last)*> Arithmetic for $tower {
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                unit_by_unit::<_, Unit<B, N, $modulus>>(self, &other, #[inline(always)] |a, b| *a += b)
            }

            #[inline(always)]
            fn minus(self, other: Self) -> Self {
                unit_by_unit::<_, Unit<B, N, $modulus>>(self, &other, #[inline(always)] |a, b| *a -= b)
            }

            #[inline(always)]
            fn negated(self) -> Self {
                unit_by_unit::<_, Unit<B, N, $modulus>>(self, &self, #[inline(always)] |a, _| *a = -*a)
            }

            #[inline(always)]
            fn times(self, other: Self) -> Self {
                Self::new(FormOf::<B, N, $modulus>::mul(self.0, other.0))
            }
        }

        /// The same element, in the larger field.
        impl<B: Base<N>, const N: usize, $($last)*> From<B> for $tower {
            #[inline]
            fn from(constant: B) -> Self {
                Self::new(FormOf::<B, N, $modulus>::embed(constant))
            }
        }

        impl<B: Base<N>, const N: usize, $($last)*> Mul<B> for $tower {
            type Output = Self;

            #[inline]
            fn mul(self, factor: B) -> Self {
                Self::new(FormOf::<B, N, $modulus>::scaled(self.0, factor))
            }
        }

        impl<B: Base<N>, const N: usize, $($last)*> MulAssign<B> for $tower {
            #[inline]
            fn mul_assign(&mut self, factor: B) {
                *self = *self * factor;
            }
        }

        impl<B: Base<N>, const N: usize, $($last)*> ConditionallySelectable for $tower {
            #[inline(always)]
            fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                own_frame!(unit_by_unit::<_, Unit<B, N, $modulus>>(*a, b, #[inline(always)] |a, b| a.conditional_assign(b, choice)))
            }

            #[inline(always)]
            fn conditional_swap(a: &mut Self, b: &mut Self, choice: Choice) {
                let (a, b) = (view_mut::<_, Unit<B, N, $modulus>>(a), view_mut(b));
                own_frame!(
                    const_for!(i in 0, a.len() => { ConditionallySelectable::conditional_swap(&mut a[i], &mut b[i], choice) })
                );
            }
        }

        impl<B: Base<N>, const N: usize, $($last)*> ConstantTimeEq for $tower {
            #[inline]
            fn ct_eq(&self, other: &Self) -> Choice {
                let pairs = view::<_, Unit<B, N, $modulus>>(self).iter().zip(view(other));
                pairs.map(|(a, b)| a.ct_eq(b)).reduce(|all, next| all & next).unwrap_or(Choice::from(1))
            }
        }

        impl<B: Base<N>, const N: usize, $($last)*> Field for $tower {
            const ZERO: Self = Self::new(zeroed());
            const ONE: Self = Self::new(widened(Unit::<B, N, $modulus>::ONE));

            fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
                <Self as HasStyle>::FieldStyle::random(rng)
            }

            #[inline(always)]
            fn square(&self) -> Self {
                own_frame!(Self::new(FormOf::<B, N, $modulus>::square(self.0)))
            }

            /// In characteristic 3 it is a linear map, and much quicker than a multiplication.
            #[inline]
            fn cube(&self) -> Self {
                if const { B::SHAPE.space.p == 3 } {
                    <Self as HasStyle>::FieldStyle::frobenius(self, 1)
                } else {
                    self.square() * self
                }
            }

            #[inline(always)]
            fn double(&self) -> Self {
                *self + self
            }

            #[inline]
            fn invert(&self) -> CtOption<Self> {
                let is_unit = !self.is_zero();
                CtOption::new(Self::new(FormOf::<B, N, $modulus>::inverse(self.0)), is_unit)
            }

            fn sqrt(&self) -> CtOption<Self> {
                <Self as HasStyle>::FieldStyle::sqrt(self)
            }

            fn sqrt_ratio(num: &Self, div: &Self) -> (Choice, Self) {
                <Self as HasStyle>::FieldStyle::sqrt_ratio(num, div)
            }

            fn pow<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
                crate::common::power::windowed(*self, exponent.as_ref())
            }
        }

        /// Reads what `Display` prints, and the [other forms](crate#text) that tools do. For public values.
        impl<B: Base<N>, const N: usize, $($last)*> FromStr for $tower {
            type Err = ParseError;

            fn from_str(text: &str) -> Result<Self, ParseError> {
                <Self as HasStyle>::FieldStyle::parse(text)
            }
        }

        impl<B: Base<N>, const N: usize, $($last)*> fmt::Display for $tower {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                <Self as HasStyle>::FieldStyle::print(self, false, f)
            }
        }

        impl<B: Base<N>, const N: usize, $($last)*> fmt::Debug for $tower {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                <Self as HasStyle>::FieldStyle::print(self, true, f)
            }
        }
    };
}
for_both_towers!(impl_field);
