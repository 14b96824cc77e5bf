//! GF(q^N) in a Gaussian normal basis over any field.

use core::marker::PhantomData;

use super::constants::Constants;
use super::form::Form;
use super::gaussian::{Conjugates, GaussianPlan};
use super::{Base, Extension, FormOf, Held, NormalModulus};
use crate::MultiplicationTable;
use crate::backend::pod::retyped;
use crate::backend::route;
use crate::plan::gauss::{NOTHING, UNITY};

/// An element of GF(q^N) in the Gaussian normal basis of type `T` over the field `B`, of q elements.
///
/// The basis is β, β^q, ..., β^(q^(N-1)), where β is a sum of `T` roots of unity of the prime order
/// r = NT + 1. It exists when r is a prime that does not divide q, and gcd(NT / ord_r(q), N) = 1. `N` is any
/// that an [`Extension`] of `B` can have, and `T` is at most 128. Type 1 is optimal, and so is type 2 over a
/// binary field.
///
/// It has all the traits of an `Extension`, and the same encodings, with β's coordinate in the place of the
/// highest coefficient: it comes first. The basis adds up to -1, so every coordinate of one is -1.
/// `as_polynomial` prints β as `y`, or over a tower as its next root.
///
/// It is held as the `Extension` modulo β's minimal polynomial, and multiplies as quickly as any with a
/// dense modulus. The way to or from its coordinates takes an N by N matrix over the prime field.
///
/// ```
/// use gf2m::Field;
/// use gf2m::odd::{Gfp, OddField};
/// use gf2m::tower::Normal;
///
/// type F = Normal<Gfp<5>, 3, 2>;
///
/// let a = F::from_coordinates([1, 2, 3].map(Gfp::from));
/// assert_eq!((a * "4,0,1".parse::<F>()?).to_string(), "4,0,2");
/// assert_eq!(a.pow([5]).coordinates(), [3, 1, 2].map(Gfp::from));
/// assert_eq!(a.as_polynomial().to_string(), "(3)y^(5^2) + (2)y^(5^1) + y");
/// assert_eq!(F::ONE.to_string(), "4,4,4");
/// # Ok::<(), gf2m::ParseError>(())
/// ```
///
/// A basis that does not exist stops `cargo build`, with a message that says why and names the type to use:
///
/// ```compile_fail
/// use gf2m::{Field, Gf2m, tower::Normal};
///
/// let one = Normal::<Gf2m<2>, 7, 2>::ONE;
/// ```
#[repr(transparent)]
pub struct Normal<B: Base<N>, const N: usize, const T: usize>(
    pub(super) Held<B, N, Conjugates<N, T>>,
    pub(super) PhantomData<()>,
);

impl<B: Base<N>, const N: usize, const T: usize> Normal<B, N, T> {
    /// The element β, whose conjugates over `B` are the basis.
    pub const BETA: Self = Self::ROOT;

    /// Coordinate i belongs to β^(q^i).
    #[inline]
    pub fn from_coordinates(coordinates: [B; N]) -> Self {
        Self::of_coefficients(Constants::<B, N, Conjugates<N, T>>::from_coordinates(&coordinates))
    }

    /// Coordinate i belongs to β^(q^i).
    #[inline]
    pub fn coordinates(&self) -> [B; N] {
        let coefficients = FormOf::<B, N, Conjugates<N, T>>::coefficients(self.0);
        Constants::<B, N, Conjugates<N, T>>::to_coordinates(&coefficients)
    }

    /// The same element in the polynomial basis 1, β, β², ... over `B`. It costs nothing.
    ///
    /// ```
    /// use gf2m::tower::Normal;
    /// use gf2m::{BinaryField, Field, Gf2m};
    ///
    /// let conjugate = Normal::<Gf2m<2>, 3, 2>::BETA.frobenius_over_base(1);
    /// assert_eq!(conjugate.to_polynomial_basis().as_polynomial().to_string(), "y^2 + y + 1");
    /// assert_eq!(Normal::from_polynomial_basis(&conjugate.to_polynomial_basis()), conjugate);
    /// ```
    #[inline]
    pub const fn to_polynomial_basis(&self) -> Extension<B, N, NormalModulus<N, T>> {
        Extension::new(retyped(self.0))
    }

    /// The inverse of [`to_polynomial_basis`](Self::to_polynomial_basis).
    #[inline]
    pub const fn from_polynomial_basis(element: &Extension<B, N, NormalModulus<N, T>>) -> Self {
        Self::new(retyped(element.0))
    }

    /// The multiplication table, with the Massey-Omura matrix and the complexity.
    pub const fn multiplication_table() -> MultiplicationTable<'static> {
        let () = Constants::<B, N, Conjugates<N, T>>::IS_FIELD;
        MultiplicationTable::new(GaussianPlan::<B, N, T>::TABLE, T, B::SHAPE.space.p)
    }

    /// The product by the table-driven Massey-Omura multiplier: constant-time, and far slower than `*`.
    pub fn mul_massey_omura(&self, other: &Self) -> Self {
        route!("Massey-Omura over a base");
        let (a, b, table) = (self.coordinates(), other.coordinates(), Self::multiplication_table());
        let (mut product, mut unity) = ([B::ZERO; N], B::ZERO);
        // b_k b_(k+i) is row i of the table, rotated by k.
        for (k, i) in (0..N).flat_map(|k| (0..N).map(move |i| (k, i))) {
            let term = a[k] * b[(k + i) % N];
            for &entry in table.terms(i) {
                match entry {
                    NOTHING => {}
                    UNITY => unity += term,
                    index => product[(k + usize::from(index)) % N] += term,
                }
            }
        }
        let unity: B = core::iter::repeat_n(unity, T).sum();
        Self::from_coordinates(product.map(|coordinate| coordinate - unity))
    }
}
