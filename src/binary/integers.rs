//! `From` and `TryFrom` between elements and the unsigned integers of their encodings.

use core::fmt;

use super::{BinaryField, Coordinates, Gf2m, Gnb};
use crate::backend::pod::{widened, zeroed};
use crate::common::degree::{Below, Exactly, Wide};
use crate::kernel::bits;
use crate::{Degree, Modulus, Supported};

/// An integer is no element of a binary field, as it has a bit at or above the degree.
///
/// ```
/// use gf2m::fields::McEliece12;
///
/// assert_eq!(McEliece12::try_from(0xabc_u16).map(u16::from), Ok(0xabc));
/// let error = McEliece12::try_from(0x1000_u16).unwrap_err();
/// assert_eq!(error.to_string(), "the integer is too large: an element has 12 bits");
/// ```
///
/// Whether `try_from` fails is public. [`BinaryField::from_u64`] keeps that secret too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    degree: usize,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the integer is too large: an element has {} bits", self.degree)
    }
}

impl core::error::Error for TooLarge {}

/// The integer must fit.
#[inline(always)]
pub fn element<F: BinaryField>(integer: u128) -> F {
    let mut words: Coordinates<F> = zeroed();
    bits::add(words.as_mut(), &[integer as u64, (integer >> 64) as u64]);
    F::from_coordinates(words)
}

#[inline(always)]
pub fn checked_element<F: BinaryField>(integer: u128) -> Result<F, TooLarge> {
    match integer.unbounded_shr(F::DEGREE as u32) {
        0 => Ok(element(integer)),
        _ => Err(TooLarge { degree: F::DEGREE }),
    }
}

#[inline(always)]
pub fn integer<F: BinaryField>(element: F) -> u128 {
    let [low, high]: [u64; 2] = widened(element.to_coordinates());
    u128::from(high) << 64 | u128::from(low)
}

/// A field that fills an integer type has `From` of that alone, so that a literal needs no suffix.
macro_rules! impl_integers {
    ([$($generics:tt)*] $field:ty: from $integer:ty) => {
        impl<$($generics)*> From<$integer> for $field {
            #[inline]
            fn from(integer: $integer) -> Self {
                $crate::binary::integers::element(integer.into())
            }
        }
    };
    ([$($generics:tt)*] $field:ty: try_from $integer:ty $(where $($bounds:tt)*)?) => {
        impl<$($generics)*> TryFrom<$integer> for $field $(where $($bounds)*)? {
            type Error = $crate::TooLarge;

            #[inline]
            fn try_from(integer: $integer) -> Result<Self, Self::Error> {
                $crate::binary::integers::checked_element(integer.into())
            }
        }
    };
    ([$($generics:tt)*] $field:ty: into $integer:ty $(where $($bounds:tt)*)?) => {
        impl<$($generics)*> From<$field> for $integer $(where $($bounds)*)? {
            #[inline]
            fn from(element: $field) -> Self {
                $crate::binary::integers::integer(element) as Self
            }
        }
    };
    ($field:ty: below [$($narrower:ty),*] $exact:ty, above [$($wider:ty),*]) => {
        $(impl_integers!([] $field: try_from $narrower);)*
        impl_integers!([] $field: from $exact);
        impl_integers!([] $field: into $exact);
        $(impl_integers!([] $field: try_from $wider); impl_integers!([] $field: into $wider);)*
    };
}
pub(crate) use impl_integers;

#[diagnostic::on_unimplemented(message = "an element of this degree does not fit in `{Integer}`")]
trait FitsIn<Integer> {}
/// Any width but the integer's own, for which `From` brings a `TryFrom` already.
trait DiffersFrom<Integer> {}

impl<Least, Integer> DiffersFrom<Integer> for Below<Least> {}
impl<Integer> DiffersFrom<Integer> for Wide {}

macro_rules! for_each_width {
    ($bits:literal $integer:ty $(, $wider_bits:literal $wider:ty)*) => {
        impl FitsIn<$integer> for Exactly<$integer> {}
        impl FitsIn<$integer> for Below<$integer> {}
        $(
            impl FitsIn<$wider> for Exactly<$integer> {}
            impl FitsIn<$wider> for Below<$integer> {}
            impl DiffersFrom<$wider> for Exactly<$integer> {}
            impl DiffersFrom<$integer> for Exactly<$wider> {}
        )*
        impl_integers!([P: Modulus] Gf2m<$bits, P>: from $integer);
        impl_integers!([const M: usize, P: Modulus] Gf2m<M, P>: try_from $integer where Degree<M>: Supported<Width: DiffersFrom<$integer>>);
        impl_integers!([const M: usize, P: Modulus] Gf2m<M, P>: into $integer where Degree<M>: Supported<Width: FitsIn<$integer>>);
        impl_integers!([const M: usize, const T: usize] Gnb<M, T>: try_from $integer where Degree<M>: Supported);
        impl_integers!([const M: usize, const T: usize] Gnb<M, T>: into $integer where Degree<M>: Supported<Width: FitsIn<$integer>>);
        for_each_width!($($wider_bits $wider),*);
    };
    () => {};
}
for_each_width!(8 u8, 16 u16, 32 u32, 64 u64, 128 u128);
