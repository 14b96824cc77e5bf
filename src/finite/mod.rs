//! `FiniteField`, and how the binary fields and the odd ones each serve it.

mod binary;
mod bytes;
mod digits;
mod lanes;
mod odd;
mod powers;

use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::ops::{Div, DivAssign};
use core::str::FromStr;

use subtle::CtOption;

use crate::backend::pod::widened;
use crate::backend::{mask_of, opaque};
use crate::common::style::{AnyField, HasStyle, Style};
#[cfg(feature = "alloc")]
use crate::common::style::{FromDigits, Parity};
use crate::{Field, ParseError};
pub(crate) use bytes::run_on_bytes;
#[cfg(feature = "alloc")]
pub(crate) use digits::digit_at;
pub(crate) use digits::{Digits, horner};
pub(crate) use powers::Powers;

/// Any field of this crate, binary or odd. It is sealed.
///
/// [`poly`](crate::poly), [`matrix`](crate::matrix) and `tools` are written on it. Every
/// [`BinaryField`](crate::BinaryField) and [`OddField`](crate::odd::OddField) has it, and so has an
/// [`Extension`](crate::tower::Extension) of any base, in generic code too. Its items have names of their
/// own, so that all three traits can be in scope.
///
/// `/` panics on a zero divisor, as integers do. Text is for public values, and the rest is constant-time.
///
/// ```
/// use gf2m::odd::{Binomial, Gfpn};
/// use gf2m::{FiniteField, Onb2};
///
/// fn check<F: FiniteField>() {
///     let g = F::field_generator();
///     assert_eq!(g.frobenius_map(1), g.pow([F::FIELD_CHARACTERISTIC]));
///     assert_eq!(g.frobenius_map(F::FIELD_DEGREE), g.square() / g);
///     assert_eq!(F::from_encoding(g.to_encoding().as_ref()).unwrap(), g);
///     assert_eq!(g.to_string().parse(), Ok(g));
/// }
/// check::<Onb2<173>>();
/// check::<Gfpn<7, 2, Binomial<1>>>();
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field of `gf2m`",
    note = "the fields are `Gf2m`, `Gnb`, `odd::Gf3m`, `odd::Gfpn`, `tower::Extension` and `tower::Normal`"
)]
#[allow(private_bounds)]
pub trait FiniteField:
    Field
    + Div<Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
    + DivAssign
    + for<'a> DivAssign<&'a Self>
    + FromStr<Err = ParseError>
    + Display
    + Hash
    + HasStyle
{
    /// The prime p.
    const FIELD_CHARACTERISTIC: u64 = Self::FieldStyle::CHARACTERISTIC;
    /// The degree n over GF(p), in a tower too: the field has p^n elements.
    const FIELD_DEGREE: usize = Self::FieldStyle::DEGREE;
    /// The length of [`to_encoding`](Self::to_encoding).
    const FIELD_BYTES: usize = Self::FieldStyle::BYTES;

    /// Polynomials over its prime field: [`Poly`](crate::tools::Poly) or
    /// [`OddPoly`](crate::tools::OddPoly). It takes the feature `alloc`.
    #[cfg(feature = "alloc")]
    type Poly: Clone + Eq + Debug + Display + FromDigits;

    /// An element that lies in no smaller field, so that its first n powers are a basis. It need not be
    /// primitive.
    ///
    /// It is x, or β. In a tower it is X + kg: X is the adjoined root or β, g the generator of the base, and k
    /// the element of the base with the least integer form that will do, which is mostly zero. That takes
    /// a search, so keep the value.
    fn field_generator() -> Self {
        Self::FieldStyle::generator()
    }

    /// `self^(p^k)`. `k` is public, and may be n or more. With k = n - 1 it is the p-th root.
    #[inline]
    fn frobenius_map(&self, k: usize) -> Self {
        Self::FieldStyle::frobenius(self, k)
    }

    /// The bytes of the field's own `to_be_bytes`.
    #[inline]
    fn to_encoding(&self) -> impl AsRef<[u8]> + AsMut<[u8]> + Copy + Debug + Eq + use<Self> {
        Self::FieldStyle::encode(self)
    }

    /// Reads them. None for a wrong length, or anything out of range.
    #[inline]
    fn from_encoding(bytes: &[u8]) -> CtOption<Self> {
        Self::FieldStyle::decode(bytes)
    }
}

// As a supertrait of `BinaryField`, it would bring the name `Poly` into the bounds of released programs.
#[allow(private_bounds)]
#[diagnostic::do_not_recommend]
impl<F: AnyField> FiniteField for F {
    #[cfg(feature = "alloc")]
    type Poly = <F::FieldParity as Parity>::Poly;
}

/// All ones unless it is zero. It is quicker than a `Choice`, and may be called among wide vectors.
#[inline(always)]
pub(crate) fn nonzero_mask<F: FiniteField>(a: &F) -> u64 {
    #[inline(never)]
    fn is_nonzero<F: FiniteField>(a: &F) -> u64 {
        (!a.is_zero()).unwrap_u8().into()
    }
    // So short an element is fully reduced.
    if const { size_of::<F>() <= 2 } {
        return opaque((opaque(widened::<F, u16>(*a).into()).wrapping_neg() as i64 >> 63) as u64);
    }
    mask_of(is_nonzero(a))
}
