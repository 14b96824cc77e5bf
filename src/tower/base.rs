//! The fields that can be extended, and the sizes and the form of each extension, as types.
//!
//! `typenum` multiplies the degrees, and the count of bytes chooses the form.

use core::ops::{Add, Mul, Shr};

use typenum::{Const, Prod, Shright, Sum, ToUInt, U, U0, U3, U7};

use super::coefficients::Coefficients;
use super::decoding::Decoding;
use super::flat::Flat;
use super::form::Form;
use super::plan::shape::{Layout, Leaf, Shape};
use super::{Extension, Modulus, Normal};
use crate::backend::Pod;
use crate::backend::pod::view;
use crate::binary::element::Plan;
use crate::common::style::{HasParity, Odd, Style, Two};
use crate::odd::{self, Gf3m, Gfpn, Length, OddField, PrimeLength};
use crate::{BinaryField, ByteArray, Degree, Field, Gf2m, Gnb, Supported, Unreduced};

/// A field that has an [`Extension`] of degree `N`, and perhaps a [`Normal`] one. It is sealed.
///
/// It holds for every field of this crate, where `N` is from 2 to 256 and a binary extension has a
/// degree of at most 2048. Only code that is generic over the base needs to name it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no extension of degree {N}: it is not a field, or the size is out of range",
    label = "no such tower",
    note = "the base is a field of `gf2m`, the degree over it is from 2 to 256, and a binary tower has at most 2048 bits"
)]
#[allow(private_bounds)]
pub trait Base<const N: usize>: Field + HasParity + Extensible<N> {
    #[doc(hidden)]
    type ExtensionBits;
    #[doc(hidden)]
    type ExtensionBytes: ByteArray;
    #[doc(hidden)]
    type ExtensionOddLen: Length;
}

pub(crate) trait Extensible<const N: usize>: Scalar {
    type ExtensionForm<Q: Modulus<Self>>: Form<Self, N>;
    type ExtensionStyle<Q: Modulus<Self>>: Style<Extension<Self, N, Q>>
    where
        Self: Base<N>;
    type NormalStyle<const T: usize>: Style<Normal<Self, N, T>>
    where
        Self: Base<N>;
}

/// What an extension knows of its base at compile time.
pub(crate) trait Scalar: Field + Pod {
    const SHAPE: &'static Shape;
    /// How many extensions lie below it.
    const HEIGHT: usize = 0;
    /// In a binary field.
    const DECODING: &'static Decoding = &Decoding::Plain;
}

/// The degree of a binary field as a `typenum` number, and the `ByteLen` of an odd one. Each is
/// zero in the other kind.
pub trait HasBits {
    type FieldBits;
    type FieldOddLen;
}

/// `Degree<N>`, for the N that an extension can have.
pub trait RelativeDegree {
    type Number;
}

/// The sizes that go with a count of bytes.
pub trait ByteCount {
    type Bytes: ByteArray;
    type Choice;
}

/// A count of bits that has a `Gf2m` with one lane.
pub trait FlatBits {
    type Field;
}

/// How an extension is held: in a polynomial basis over GF(2), or as its coefficients.
pub struct AsFlat;
pub struct AsBinaryCoefficients;
pub struct AsOddCoefficients;

include!(concat!(env!("OUT_DIR"), "/towers.rs"));

/// Whether the sizes are in range.
pub trait HasSizes<const N: usize> {
    type Bits;
    type Count: ByteCount;
    type OddLen: Length;
}

impl<B: HasBits, const N: usize> HasSizes<N> for B
where
    Degree<N>: RelativeDegree,
    B::FieldBits: Mul<Number<N>, Output: Add<U7, Output: Shr<U3, Output: ByteCount>>>,
    B::FieldOddLen: Mul<Number<N>, Output: Length>,
{
    type OddLen = Prod<B::FieldOddLen, Number<N>>;
    type Bits = Prod<B::FieldBits, Number<N>>;
    type Count = Shright<Sum<Self::Bits, U7>, U3>;
}

type Number<const N: usize> = <Degree<N> as RelativeDegree>::Number;

#[doc(hidden)]
#[diagnostic::do_not_recommend]
#[allow(private_bounds)]
impl<B: Field + HasParity + HasSizes<N> + Extensible<N>, const N: usize> Base<N> for B {
    type ExtensionBits = B::Bits;
    type ExtensionBytes = <B::Count as ByteCount>::Bytes;
    type ExtensionOddLen = B::OddLen;
}

impl<B: Scalar + HasSizes<N>, const N: usize> Extensible<N> for B
where
    <B::Count as ByteCount>::Choice: Chooses<B, N, B::Bits>,
{
    type ExtensionForm<Q: Modulus<B>> =
        <<B::Count as ByteCount>::Choice as Chooses<B, N, B::Bits>>::Form<Q>;
    type ExtensionStyle<Q: Modulus<B>>
        = <<B::Count as ByteCount>::Choice as Chooses<B, N, B::Bits>>::Style<Q>
    where
        B: Base<N>;
    type NormalStyle<const T: usize>
        = <<B::Count as ByteCount>::Choice as Chooses<B, N, B::Bits>>::NormalStyle<T>
    where
        B: Base<N>;
}

pub(crate) trait Chooses<B: Scalar, const N: usize, Bits> {
    type Form<Q: Modulus<B>>: Form<B, N>;
    type Style<Q: Modulus<B>>: Style<Extension<B, N, Q>>
    where
        B: Base<N>;
    type NormalStyle<const T: usize>: Style<Normal<B, N, T>>
    where
        B: Base<N>;
}

impl<B: Scalar + BinaryField, const N: usize, Bits> Chooses<B, N, Bits> for AsFlat
where
    Bits: FlatBits<Field: Scalar + BinaryField>,
{
    type Form<Q: Modulus<B>> = Flat<B, N, Q, Bits::Field>;
    type Style<Q: Modulus<B>>
        = Two
    where
        B: Base<N>;
    type NormalStyle<const T: usize>
        = Two
    where
        B: Base<N>;
}

impl<B: Scalar + BinaryField, const N: usize, Bits> Chooses<B, N, Bits> for AsBinaryCoefficients {
    type Form<Q: Modulus<B>> = Coefficients<B, N, Q, Unreduced<B>>;
    type Style<Q: Modulus<B>>
        = Two
    where
        B: Base<N>;
    type NormalStyle<const T: usize>
        = Two
    where
        B: Base<N>;
}

impl<B: Scalar + OddField, const N: usize, Bits> Chooses<B, N, Bits> for AsOddCoefficients {
    type Form<Q: Modulus<B>> = Coefficients<B, N, Q, B>;
    type Style<Q: Modulus<B>>
        = Odd
    where
        B: Base<N>;
    type NormalStyle<const T: usize>
        = Odd
    where
        B: Base<N>;
}

impl<const M: usize, P: crate::Modulus> HasBits for Gf2m<M, P>
where
    Degree<M>: Supported,
    Const<M>: ToUInt,
{
    type FieldBits = U<M>;
    type FieldOddLen = U0;
}

impl<const M: usize, const T: usize> HasBits for Gnb<M, T>
where
    Degree<M>: Supported,
    Const<M>: ToUInt,
{
    type FieldBits = U<M>;
    type FieldOddLen = U0;
}

impl<const M: usize, P: odd::Modulus> HasBits for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    type FieldBits = U0;
    type FieldOddLen = <Degree<M> as Supported>::TernaryLen;
}

impl<const P: u64, const N: usize, Q: odd::Modulus> HasBits for Gfpn<P, N, Q> {
    type FieldBits = U0;
    type FieldOddLen = PrimeLength<P, N>;
}

const fn binary_shape<F: BinaryField>() -> Shape {
    let (_must_be_a_field, modulus) = (F::ZERO, F::FamilyPlan::MODULUS);
    Shape::binary(modulus, F::FamilyPlan::REDUCTION, size_of::<F>())
}

const fn odd_shape<F: OddField>(layout: Layout, terms: &[(usize, i128)]) -> Shape {
    let (_must_be_a_field, bytes) = (F::ZERO, size_of::<F>());
    Shape::odd(F::CHARACTERISTIC, Leaf { layout, degree: F::DEGREE, bytes }, terms)
}

impl<const M: usize, P: crate::Modulus> Scalar for Gf2m<M, P>
where
    Degree<M>: Supported,
{
    const SHAPE: &'static Shape = &binary_shape::<Self>();
}

impl<const M: usize, const T: usize> Scalar for Gnb<M, T>
where
    Degree<M>: Supported,
{
    const SHAPE: &'static Shape = &binary_shape::<Self>();
    const DECODING: &'static Decoding = &match Self::DECODING_TABLE {
        Some(table) => Decoding::Table(view(table)),
        None => Decoding::OutOfReach,
    };
}

impl<const M: usize, P: odd::Modulus> Scalar for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    const SHAPE: &'static Shape = &odd_shape::<Self>(Layout::Trits(Self::RING), P::LOWER_TERMS);
}

impl<const P: u64, const N: usize, Q: odd::Modulus> Scalar for Gfpn<P, N, Q> {
    const SHAPE: &'static Shape = &odd_shape::<Self>(Layout::Montgomery, Q::LOWER_TERMS);
}
