//! Binary fields in a Gaussian normal basis.

mod basis;
mod coordinates;
mod optimal;
mod table;

use crate::backend::plain::{resized, view, view_mut, zeroed};
use crate::element::{Double, Element, Plan, Shape, Words};
use crate::field::{Held, coordinates_from_hex, coordinates_from_words, impl_binary_field};
use crate::kernel::{bits, matrix};
use crate::plan::poly::Poly;
use crate::plan::{const_for, gauss};
use crate::power::conjugate_product;
use crate::{Degree, Gf2m, Modulus, Supported};
use basis::Basis;
pub use table::MultiplicationTable;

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
/// Above M = 576, types other than 1 and 2 multiply by [`mul_massey_omura`](Self::mul_massey_omura),
/// which is hundreds of times slower than the rest.
#[repr(transparent)]
pub struct Gnb<const M: usize, const T: usize>(Element<Basis<M, T>>)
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
    const UNITY: Self = match Self::HOLDS_COORDINATES {
        true => Self(Element::from_words(coordinates::one(M))),
        false => Self(Element::ONE),
    };

    /// The element β, whose conjugates are the basis.
    pub const BETA: Self = {
        let mut words = zeroed();
        bits::flip(view_mut(&mut words), M - 1, 1);
        Self::const_from_coordinates(words)
    };

    /// Reads hex as [`FromStr`](core::str::FromStr) does, in a `const` too. For public values.
    pub const fn from_hex(text: &str) -> Option<Self> {
        match coordinates_from_hex::<Basis<M, T>>(text) {
            Ok(words) => Some(Self::const_from_coordinates(words)),
            Err(_) => None,
        }
    }

    /// Reads an integer in any number of words, lowest first. None if it has a bit at or above M,
    /// which is all that the timing shows.
    pub const fn from_words(words: &[u64]) -> Option<Self> {
        match coordinates_from_words::<Basis<M, T>>(words) {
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
    /// Above M = 576, with a type other than 1 or 2, the compiler may ask you to allow
    /// `long_running_const_eval`.
    pub const fn const_mul(&self, other: &Self) -> Self {
        Self(match Self::HOLDS_COORDINATES {
            true => Element::from_words(coordinates::multiply(
                Basis::<M, T>::TABLE,
                M,
                &self.0.words(),
                &other.0.words(),
            )),
            false => self.0.const_mul(other.0),
        })
    }

    /// `self * self`, in a `const`. At run time it is far slower than `square`.
    pub const fn const_square(&self) -> Self {
        match Self::HOLDS_COORDINATES {
            true => self.rotated(1),
            false => self.const_mul(self),
        }
    }

    /// The product by the table-driven Massey-Omura multiplier: constant-time, and far slower
    /// than `*`.
    pub fn mul_massey_omura(&self, other: &Self) -> Self {
        let (a, b) = (self.to_coordinates(), other.to_coordinates());
        Self::from_coordinates(coordinates::multiply(Basis::<M, T>::TABLE, M, &a, &b))
    }

    /// The multiplication table, with the Massey-Omura matrix and the complexity.
    pub const fn multiplication_table() -> MultiplicationTable<'static> {
        let () = Basis::<M, T>::IS_FIELD;
        MultiplicationTable::new(Basis::<M, T>::TABLE, T)
    }

    /// The exponents of β's minimal polynomial, from M down to 0.
    pub fn minimal_polynomial() -> impl Iterator<Item = usize> {
        let polynomial = Self::generator_polynomial();
        (0..=M).rev().filter(move |&exponent| polynomial.bit(exponent))
    }

    /// The same element in the polynomial basis 1, β, β², ..., for types 1 and 2.
    ///
    /// It takes time linear in M for type 1 and O(M log M) for type 2, and no matrix. Any other
    /// type fails to compile: use an [`Isomorphism`](crate::Isomorphism).
    ///
    /// ```
    /// use gf2m::{BinaryField, Onb2};
    ///
    /// // β + β² + β⁸ + β¹⁶ = β⁴ + 1
    /// let a = Onb2::<5>::from_words(&[0b11011]).unwrap();
    /// assert_eq!(a.to_polynomial_basis().as_polynomial().to_string(), "x^4 + 1");
    /// assert_eq!(Onb2::from_polynomial_basis(&a.to_polynomial_basis()), a);
    /// ```
    pub fn to_polynomial_basis(&self) -> Gf2m<M, OptimalModulus<M, T>> {
        Gf2m::from_coordinates(Self::powers_from(self.to_coordinates()))
    }

    /// The inverse of [`to_polynomial_basis`](Self::to_polynomial_basis).
    pub fn from_polynomial_basis(element: &Gf2m<M, OptimalModulus<M, T>>) -> Self {
        Self::from_coordinates(Self::coordinates_from(element.to_coordinates()))
    }

    const fn powers_from(coordinates: Words<Basis<M, T>>) -> Words<Basis<M, T>> {
        let mut powers = zeroed();
        optimal::to_powers(
            T,
            Basis::<M, T>::PERMUTATION,
            view(&coordinates),
            view_mut(&mut powers),
        );
        powers
    }

    const fn coordinates_from(powers: Words<Basis<M, T>>) -> Words<Basis<M, T>> {
        let mut coordinates = zeroed();
        optimal::from_powers(
            T,
            Basis::<M, T>::PERMUTATION,
            view(&powers),
            view_mut(&mut coordinates),
        );
        coordinates
    }

    const fn const_from_coordinates(words: Words<Basis<M, T>>) -> Self {
        Self(Element::from_words(if const { Basis::<M, T>::HAS_MATRICES } {
            matrix::apply_const::<<Basis<M, T> as Shape>::Size>(
                Basis::<M, T>::FROM_COORDINATES,
                &words,
            )
        } else if const { Self::HOLDS_COORDINATES } {
            words
        } else {
            Self::powers_from(words)
        }))
    }

    /// A Frobenius power of an element that is held as coordinates.
    const fn rotated(self, count: usize) -> Self {
        Self(Element::from_words(coordinates::frobenius(&self.0.words(), M, count)))
    }
}

impl<const M: usize, const T: usize> Held for Gnb<M, T>
where
    Degree<M>: Supported,
{
    type Shape = Basis<M, T>;
    type Sparse = Gf2m<M>;
    const IS_NORMAL: bool = true;
    const HOLDS_COORDINATES: bool = Basis::<M, T>::HOLDS_COORDINATES;

    #[inline(always)]
    fn element(self) -> Element<Self::Shape> {
        self.0
    }

    #[inline(always)]
    fn from_element(element: Element<Self::Shape>) -> Self {
        Self(element)
    }

    #[inline]
    fn to_coordinates(self) -> Words<Self::Shape> {
        if const { Basis::<M, T>::HAS_MATRICES } {
            self.0.mapped(Basis::<M, T>::TO_COORDINATES).words()
        } else if const { Self::HOLDS_COORDINATES } {
            self.0.words()
        } else {
            Self::coordinates_from(self.0.canonical())
        }
    }

    #[inline]
    fn from_coordinates(words: Words<Self::Shape>) -> Self {
        if const { Basis::<M, T>::HAS_MATRICES } {
            Self(Element::from_words(words).mapped(Basis::<M, T>::FROM_COORDINATES))
        } else {
            Self::const_from_coordinates(words)
        }
    }

    fn generator_polynomial() -> Poly {
        match T {
            1 | 2 => gauss::optimal_polynomial(M, T),
            _ => Poly::from_words(&Self::multiplication_table().small_minimal_polynomial()),
        }
    }

    #[inline(always)]
    fn held_times(self, other: Self) -> Self {
        if const { Self::HOLDS_COORDINATES } {
            self.mul_massey_omura(&other)
        } else {
            Self(self.0.times(other.0))
        }
    }

    #[inline(always)]
    fn held_product(self, other: Self) -> Double<Self::Shape> {
        if const { Self::HOLDS_COORDINATES } {
            resized(self.held_times(other).0.words())
        } else {
            self.0.product(other.0)
        }
    }

    #[inline(always)]
    fn held_square(self) -> Self {
        if const { Self::HOLDS_COORDINATES } { self.rotated(1) } else { Self(self.0.square()) }
    }

    #[inline(always)]
    fn held_root(self) -> Self {
        if const { Self::HOLDS_COORDINATES } {
            self.rotated(M - 1)
        } else {
            Self(self.0.square_root())
        }
    }

    #[inline(always)]
    fn held_trace(self) -> u64 {
        if const { Self::HOLDS_COORDINATES } {
            coordinates::trace(&self.0.words())
        } else {
            self.0.trace()
        }
    }

    #[inline(always)]
    fn held_solution(self) -> Self {
        if const { Basis::<M, T>::HAS_MATRICES } {
            Self(self.0.solve_quadratic())
        } else {
            Self::from_coordinates(coordinates::solve_quadratic(&self.to_coordinates(), M))
        }
    }

    fn held_frobenius(self, count: usize) -> Self {
        Self::from_coordinates(coordinates::frobenius(&self.to_coordinates(), M, count))
    }

    #[inline]
    fn held_inverse(self) -> Self {
        if const { Basis::<M, T>::HAS_MATRICES } {
            return Self(self.0.invert());
        }
        // Without tables, a long run is quicker as a rotation, even with the way there and back.
        let run = |a: Self, count| match Self::HOLDS_COORDINATES || count > 64 {
            true => a.held_frobenius(count),
            false => Self(a.0.frobenius(count)),
        };
        conjugate_product(self, Plan::<Self::Shape>::CHAIN, Self::held_times, run).held_square()
    }
}

/// The minimal polynomial of the generator of `Gnb<M, T>`, for `T` 1 or 2, as a [`Modulus`].
///
/// For type 1 it has all the terms. For type 2 it is f_M, where f_0 = 1, f_1 = x + 1 and
/// f_k = x f_(k-1) + f_(k-2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct OptimalModulus<const M: usize, const T: usize>;

impl<const M: usize, const T: usize> OptimalModulus<M, T> {
    /// The middle terms, and their count.
    const TERMS: &'static ([usize; M], usize) = &{
        assert!(
            T == 1 || T == 2,
            "only types 1 and 2 are optimal: use an `Isomorphism` for the others"
        );
        let (polynomial, mut terms, mut count) = (gauss::optimal_polynomial(M, T), [0; M], 0);
        const_for!(i in 1, M => {
            terms[count] = M - i;
            count += polynomial.bit(M - i) as usize;
        });
        (terms, count)
    };
}

impl<const M: usize, const T: usize> Modulus for OptimalModulus<M, T> {
    const MIDDLE_TERMS: &'static [usize] = Self::TERMS.0.split_at(Self::TERMS.1).0;
}
