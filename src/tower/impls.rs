//! The traits that every extension has.

use core::fmt;
use core::ops::{Mul, MulAssign};
use core::str::FromStr;

use rand_core::TryRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::form::Form;
use super::{Base, Extension, FormOf, Modulus};
use crate::backend::own_frame;
use crate::backend::pod::{impl_pod, resized, view, view_mut, zeroed};
use crate::common::operators::{Arithmetic, impl_operators};
use crate::common::style::{HasParity, HasStyle, Style};
use crate::plan::const_for;
use crate::{Field, ParseError};

type Unit<B, const N: usize, Q> = <FormOf<B, N, Q> as Form<B, N>>::Unit;

impl_operators!([B: Base<N>, const N: usize, Q: Modulus<B>] Extension<B, N, Q> []);
impl_pod!([B: Base<N>, const N: usize, Q: Modulus<B>] Extension<B, N, Q> { 0: held } marked by 1);

impl<B: Base<N>, const N: usize, Q: Modulus<B>> HasStyle for Extension<B, N, Q> {
    type FieldStyle = B::ExtensionStyle<Q>;
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> HasParity for Extension<B, N, Q> {
    type FieldParity = B::FieldParity;
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> Extension<B, N, Q> {
    #[inline(always)]
    fn unit_by_unit(
        mut self,
        other: &Self,
        change: impl Fn(&mut Unit<B, N, Q>, &Unit<B, N, Q>),
    ) -> Self {
        let (units, others) = (view_mut(&mut self), view(other));
        const_for!(i in 0, units.len() => { change(&mut units[i], &others[i]) });
        self
    }
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> Arithmetic for Extension<B, N, Q> {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.unit_by_unit(
            &other,
            #[inline(always)]
            |a, b| *a += b,
        )
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.unit_by_unit(
            &other,
            #[inline(always)]
            |a, b| *a -= b,
        )
    }

    #[inline(always)]
    fn negated(self) -> Self {
        self.unit_by_unit(
            &self,
            #[inline(always)]
            |a, _| *a = -*a,
        )
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self::new(FormOf::<B, N, Q>::mul(self.0, other.0))
    }
}

/// The element of the base, as a constant polynomial.
impl<B: Base<N>, const N: usize, Q: Modulus<B>> From<B> for Extension<B, N, Q> {
    #[inline]
    fn from(constant: B) -> Self {
        Self::new(FormOf::<B, N, Q>::embed(constant))
    }
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> Mul<B> for Extension<B, N, Q> {
    type Output = Self;

    #[inline]
    fn mul(self, factor: B) -> Self {
        Self::new(FormOf::<B, N, Q>::scaled(self.0, factor))
    }
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> MulAssign<B> for Extension<B, N, Q> {
    #[inline]
    fn mul_assign(&mut self, factor: B) {
        *self = *self * factor;
    }
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> ConditionallySelectable for Extension<B, N, Q> {
    #[inline(always)]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        own_frame!(a.unit_by_unit(
            b,
            #[inline(always)]
            |a, b| a.conditional_assign(b, choice)
        ))
    }

    #[inline(always)]
    fn conditional_swap(a: &mut Self, b: &mut Self, choice: Choice) {
        let (a, b) = (view_mut::<_, Unit<B, N, Q>>(a), view_mut(b));
        own_frame!(
            const_for!(i in 0, a.len() => { ConditionallySelectable::conditional_swap(&mut a[i], &mut b[i], choice) })
        );
    }
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> ConstantTimeEq for Extension<B, N, Q> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        let pairs = view::<_, Unit<B, N, Q>>(self).iter().zip(view(other));
        pairs.map(|(a, b)| a.ct_eq(b)).reduce(|all, next| all & next).unwrap_or(Choice::from(1))
    }
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> Field for Extension<B, N, Q> {
    const ZERO: Self = Self::new(zeroed());
    const ONE: Self = Self::new(resized(Unit::<B, N, Q>::ONE));

    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        B::ExtensionStyle::<Q>::random(rng)
    }

    #[inline(always)]
    fn square(&self) -> Self {
        own_frame!(Self::new(FormOf::<B, N, Q>::square(self.0)))
    }

    /// In characteristic 3 it is a linear map, and much quicker than a multiplication.
    #[inline]
    fn cube(&self) -> Self {
        if const { B::SHAPE.space.p == 3 } {
            B::ExtensionStyle::<Q>::frobenius(self, 1)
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
        CtOption::new(Self::new(FormOf::<B, N, Q>::inverse(self.0)), is_unit)
    }

    fn sqrt(&self) -> CtOption<Self> {
        B::ExtensionStyle::<Q>::sqrt(self)
    }

    fn sqrt_ratio(num: &Self, div: &Self) -> (Choice, Self) {
        B::ExtensionStyle::<Q>::sqrt_ratio(num, div)
    }

    fn pow<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
        crate::common::power::windowed(*self, exponent.as_ref())
    }
}

/// Reads what `Display` prints, and the [other forms](crate#text) that tools do. For public values.
impl<B: Base<N>, const N: usize, Q: Modulus<B>> FromStr for Extension<B, N, Q> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        B::ExtensionStyle::<Q>::parse(text)
    }
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> fmt::Display for Extension<B, N, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        B::ExtensionStyle::<Q>::print(self, false, f)
    }
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> fmt::Debug for Extension<B, N, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        B::ExtensionStyle::<Q>::print(self, true, f)
    }
}
