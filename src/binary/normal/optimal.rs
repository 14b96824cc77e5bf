//! What only the optimal bases have: a quick way to the powers of their own generator.

use super::{Gnb, NormalPlan, transform};
use crate::binary::BinaryFamily;
use crate::binary::element::Words;
use crate::plan::{const_for, gauss};
use crate::{Degree, Gf2m, Modulus, Supported};

impl<const M: usize, const T: usize> Gnb<M, T>
where
    Degree<M>: Supported,
{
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

    pub(super) const fn powers_from(
        coordinates: Words<NormalPlan<M, T>>,
    ) -> Words<NormalPlan<M, T>> {
        transform::to_powers(T, NormalPlan::<M, T>::PERMUTATION, &coordinates)
    }

    pub(super) const fn coordinates_from(
        powers: Words<NormalPlan<M, T>>,
    ) -> Words<NormalPlan<M, T>> {
        transform::from_powers(T, NormalPlan::<M, T>::PERMUTATION, powers)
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
