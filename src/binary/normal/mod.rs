//! Binary fields in a Gaussian normal basis.

mod coordinates;
mod family;
mod large;
mod optimal;
mod plan;
mod transform;

use crate::backend::pod::{narrowed, view, view_mut, zeroed};
use crate::binary::element::{Element, Plan, Table, Words};
use crate::binary::{
    BinaryFamily, coordinates_from_hex, coordinates_from_words, impl_binary_field,
};
use crate::kernel::{bits, matrix};
use crate::plan::gauss;
use crate::plan::poly::BitPoly;
use crate::{Degree, MultiplicationTable, Supported};
use large::Powers;
pub use optimal::OptimalModulus;
use plan::NormalPlan;

/// An element of GF(2^M) in the Gaussian normal basis of type `T`.
///
/// The basis is β, β², β⁴, ..., β^(2^(M-1)), where β is a sum of `T` roots of unity of the prime
/// order p = MT + 1. It exists when p is prime and gcd(MT / ord_p(2), M) = 1, which is never so
/// when 8 divides M. `T` is at most 128, which covers the least type of every M up to 2048.
///
/// Bit M-1-i of the encoding is the coefficient of β^(2^i), as in FIPS 186, X9.62 and DSTU 4145:
/// one is all ones, and squaring rotates to the right. The operations are those of
/// [`Field`](crate::Field) and [`BinaryField`](crate::BinaryField).
///
/// ```
/// use gf2m::{BinaryField, Field, Gnb};
///
/// type F = Gnb<7, 4>;
///
/// let (a, b): (F, F) = ("57".parse().unwrap(), "61".parse().unwrap());
/// assert_eq!(format!("{:x}", a * b), "59");
/// assert_eq!(format!("{:b} {:b}", a, a.square()), "1010111 1101011");
/// assert_eq!(F::ONE.to_be_bytes(), [0x7f]);
/// ```
///
/// A basis that does not exist stops `cargo build`, with a message that names the type to use:
///
/// ```compile_fail
/// use gf2m::{Field, Onb2};
///
/// let one = Onb2::<163>::ONE;
/// ```
///
/// Above M = 576, a type other than 1 or 2 adds M² / 8 bytes to the program, which each encoding
/// reads. Above M = 2048, with the feature `large-degrees`, there are only types 1 and 2.
#[repr(transparent)]
pub struct Gnb<const M: usize, const T: usize>(Element<NormalPlan<M, T>>)
where
    Degree<M>: Supported;

/// GF(2^M) in the optimal normal basis of type 1.
pub type Onb1<const M: usize> = Gnb<M, 1>;
/// GF(2^M) in the optimal normal basis of type 2, of either kind.
pub type Onb2<const M: usize> = Gnb<M, 2>;

impl_binary_field!([const M: usize, const T: usize] Gnb<M, T>);

impl<const M: usize, const T: usize> Gnb<M, T>
where
    Degree<M>: Supported,
{
    const UNITY: Self = Self(Element::ONE);
    pub(crate) const DECODING_TABLE: Option<&'static Table<NormalPlan<M, T>>> =
        if NormalPlan::<M, T>::HAS_MATRICES {
            Some(NormalPlan::<M, T>::FROM_COORDINATES)
        } else {
            None
        };

    /// The element β, whose conjugates are the basis.
    pub const BETA: Self = if NormalPlan::<M, T>::HAS_MATRICES {
        let mut words = zeroed();
        bits::flip(view_mut(&mut words), M - 1, 1);
        Self::const_from_coordinates(words)
    } else {
        Self(Element::ONE.times_x())
    };

    /// Reads hex alone, which may be split into groups, in a `const` too. For public values.
    pub const fn from_hex(text: &str) -> Option<Self> {
        match coordinates_from_hex::<Self>(text) {
            Ok(words) => Some(Self::const_from_coordinates(words)),
            Err(_) => None,
        }
    }

    /// Reads an integer in any number of words, lowest first. None if it has a bit at or above M,
    /// which is all that the timing shows.
    pub const fn from_words(words: &[u64]) -> Option<Self> {
        match coordinates_from_words::<Self>(words) {
            Some(words) => Some(Self::const_from_coordinates(words)),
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

    /// The product by the table-driven Massey-Omura multiplier: constant-time, and far slower
    /// than `*`.
    pub fn mul_massey_omura(&self, other: &Self) -> Self {
        let (a, b) = (self.to_coordinates(), other.to_coordinates());
        Self::from_coordinates(coordinates::multiply(NormalPlan::<M, T>::TABLE, M, &a, &b))
    }

    /// The multiplication table, with the Massey-Omura matrix and the complexity.
    pub const fn multiplication_table() -> MultiplicationTable<'static> {
        let () = NormalPlan::<M, T>::IS_FIELD;
        MultiplicationTable::new(NormalPlan::<M, T>::TABLE, T, 2)
    }

    /// The exponents of β's minimal polynomial, from M down to 0.
    pub fn minimal_polynomial() -> impl Iterator<Item = usize> {
        let polynomial = Self::generator_polynomial();
        (0..=M).rev().filter(move |&exponent| polynomial.bit(exponent))
    }

    fn generator_polynomial() -> BitPoly {
        let () = NormalPlan::<M, T>::IS_FIELD;
        match T {
            1 | 2 => gauss::optimal_polynomial(M, T),
            _ => *NormalPlan::<M, T>::MODULUS,
        }
    }

    const fn const_from_coordinates(words: Words<NormalPlan<M, T>>) -> Self {
        Self(if const { NormalPlan::<M, T>::HAS_MATRICES } {
            let table = view(NormalPlan::<M, T>::FROM_COORDINATES);
            Element::from_words(narrowed(matrix::apply_const(table, view(&words))))
        } else if const { NormalPlan::<M, T>::HAS_ROWS } {
            Powers::<M, T>::const_from_coordinates(words)
        } else {
            Element::from_words(Self::powers_from(words))
        })
    }
}
