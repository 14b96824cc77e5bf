//! Binary fields in a polynomial basis.

mod bytes;
mod plan;

use crate::backend::pod::widened;
use crate::binary::element::{Double, Element, Plan, Words};
use crate::binary::{
    BinaryFamily, coordinates_from_hex, coordinates_from_words, impl_binary_field,
};
use crate::common::degree::StorageOf;
use crate::common::text::Level;
use crate::plan::poly::BitPoly;
use crate::{Degree, Modulus, Supported};
pub(crate) use plan::{PolynomialPlan, default_terms};

/// An element of GF(2^M) in a polynomial basis: a polynomial over GF(2), modulo `P`.
///
/// `M` is from 2 to 2048, or to 10000 with the feature `large-degrees`. `P` is a
/// [`Trinomial`](crate::Trinomial), a [`Pentanomial`](crate::Pentanomial) or your own [`Modulus`],
/// and defaults to the one of lowest weight. Above degree 2048 it must be sparse, or an
/// [`OptimalModulus`](crate::OptimalModulus). Bit i of the encoding is the coefficient of x^i. The
/// operations are those of [`Field`](crate::Field) and [`BinaryField`](crate::BinaryField).
///
/// ```
/// use gf2m::{BinaryField, Field, Gf2m, Trinomial};
///
/// type F = Gf2m<233, Trinomial<74>>; // x^233 + x^74 + 1
///
/// const A: F = F::from_hex("1 7232ba85 3a7e731a f129f22f f4149563").unwrap();
/// const CUBE: F = A.const_square().const_mul(&A);
///
/// assert_eq!(A * A * A, CUBE);
/// assert_eq!(CUBE * A.invert().unwrap(), A.square());
/// assert_eq!(F::X.pow([233]).as_polynomial().to_string(), "x^74 + 1");
/// assert_eq!(F::from_be_bytes(&A.to_be_bytes()).unwrap(), A);
/// ```
///
/// A modulus that is reducible stops `cargo build` wherever a value is made:
///
/// ```compile_fail
/// use gf2m::{Field, Gf2m, Trinomial};
///
/// let one = Gf2m::<163, Trinomial<7>>::ONE;
/// ```
#[repr(transparent)]
pub struct Gf2m<const M: usize, P: Modulus = <Degree<M> as Supported>::LowWeight>(
    Element<PolynomialPlan<M, P>>,
)
where
    Degree<M>: Supported;

impl_binary_field!([const M: usize, P: Modulus] Gf2m<M, P>);

impl<const M: usize, P: Modulus> Gf2m<M, P>
where
    Degree<M>: Supported,
{
    const UNITY: Self = Self(Element::ONE);

    /// The element x, whose powers are the basis.
    pub const X: Self = Self::UNITY.mul_by_x();

    /// Reads hex alone, which may be split into groups, in a `const` too. For public values.
    pub const fn from_hex(text: &str) -> Option<Self> {
        match coordinates_from_hex::<Self>(text) {
            Ok(words) => Some(Self(Element::from_words(words))),
            Err(_) => None,
        }
    }

    /// Reads an integer in any number of words, lowest first. None if it has a bit at or above M,
    /// which is all that the timing shows.
    pub const fn from_words(words: &[u64]) -> Option<Self> {
        match coordinates_from_words::<Self>(words) {
            Some(words) => Some(Self(Element::from_words(words))),
            None => None,
        }
    }

    /// `self + other`, in a `const`.
    pub const fn const_add(&self, other: &Self) -> Self {
        Self(self.0.const_add(other.0))
    }

    /// `self * other`, in a `const`. At run time it is far slower than `*`.
    ///
    /// Far above degree 2048, the compiler may ask you to allow `long_running_const_eval`.
    pub const fn const_mul(&self, other: &Self) -> Self {
        Self(self.0.const_mul(other.0))
    }

    /// `self * self`, in a `const`. At run time it is far slower than `square`.
    pub const fn const_square(&self) -> Self {
        self.const_mul(self)
    }

    /// `self * x`: the doubling of CMAC, XTS and OCB.
    #[inline]
    pub const fn mul_by_x(&self) -> Self {
        Self(self.0.times_x())
    }
}

impl<const M: usize, P: Modulus> BinaryFamily for Gf2m<M, P>
where
    Degree<M>: Supported,
{
    type FamilyPlan = PolynomialPlan<M, P>;
    type FamilyStorage = StorageOf<M>;
    type FamilyDouble = Double<Self::FamilyPlan>;
    const FAMILY_LEVEL: &'static Level =
        &Level::powers(M, Some(|exponent| Self::FamilyPlan::MODULUS.bit(exponent).into()));
    const IS_ELEMENT: bool = true;

    #[inline(always)]
    fn element(self) -> Element<Self::FamilyPlan> {
        self.0
    }

    #[inline(always)]
    fn from_element(element: Element<Self::FamilyPlan>) -> Self {
        Self(element)
    }

    #[inline(always)]
    fn to_coordinates(self) -> Words<Self::FamilyPlan> {
        self.0.canonical()
    }

    #[inline(always)]
    fn from_coordinates(words: Words<Self::FamilyPlan>) -> Self {
        Self(Element::from_words(words))
    }

    fn family_generator() -> (Self, BitPoly) {
        (Self::X, *Self::FamilyPlan::MODULUS)
    }

    #[inline(always)]
    fn family_product(self, other: Self) -> Double<Self::FamilyPlan> {
        self.0.product(other.0)
    }

    #[inline(always)]
    fn family_widen(self) -> Double<Self::FamilyPlan> {
        widened(self.0.words())
    }

    #[inline(always)]
    fn family_reduce(product: Double<Self::FamilyPlan>) -> Self {
        Self(Element::reduce(product))
    }
}
