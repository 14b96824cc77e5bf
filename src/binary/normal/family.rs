//! The operations of a normal basis, for each of the ways in which one is held.

use super::{Gnb, NormalPlan, coordinates};
use crate::backend::pod::resized;
use crate::binary::element::{Double, Element, Plan, Words};
use crate::binary::{Basis, BinaryFamily};
use crate::common::degree::StorageOf;
use crate::common::power::conjugate_product;
use crate::plan::poly::Poly;
use crate::{Degree, Gf2m, Supported};

impl<const M: usize, const T: usize> BinaryFamily for Gnb<M, T>
where
    Degree<M>: Supported,
{
    type Plan = NormalPlan<M, T>;
    type FamilyStorage = StorageOf<M>;
    type FamilyDouble = Double<Self::Plan>;
    type Sparse = Gf2m<M>;
    const COORDINATES: Basis = Basis::Normal;
    const IS_ELEMENT: bool = !Self::HOLDS_COORDINATES;

    #[inline(always)]
    fn element(self) -> Element<Self::Plan> {
        self.0
    }

    #[inline(always)]
    fn from_element(element: Element<Self::Plan>) -> Self {
        Self(element)
    }

    #[inline]
    fn to_coordinates(self) -> Words<Self::Plan> {
        if const { NormalPlan::<M, T>::HAS_MATRICES } {
            self.0.mapped(NormalPlan::<M, T>::TO_COORDINATES).words()
        } else if const { Self::HOLDS_COORDINATES } {
            self.0.words()
        } else {
            Self::coordinates_from(self.0.canonical())
        }
    }

    #[inline]
    fn from_coordinates(words: Words<Self::Plan>) -> Self {
        if const { NormalPlan::<M, T>::HAS_MATRICES } {
            Self(Element::from_words(words).mapped(NormalPlan::<M, T>::FROM_COORDINATES))
        } else {
            Self::const_from_coordinates(words)
        }
    }

    fn family_generator() -> (Self, Poly) {
        (Self::BETA, Self::generator_polynomial())
    }

    #[inline(always)]
    fn family_mul(self, other: Self) -> Self {
        if const { Self::HOLDS_COORDINATES } {
            self.mul_massey_omura(&other)
        } else {
            Self(self.0.times(other.0))
        }
    }

    #[inline(always)]
    fn family_product(self, other: Self) -> Double<Self::Plan> {
        if const { Self::HOLDS_COORDINATES } {
            resized(self.family_mul(other).0.words())
        } else {
            self.0.product(other.0)
        }
    }

    #[inline(always)]
    fn family_widen(self) -> Double<Self::Plan> {
        resized(self.0.words())
    }

    #[inline(always)]
    fn family_reduce(product: Double<Self::Plan>) -> Self {
        Self(Element::reduce(product))
    }

    #[inline(always)]
    fn family_square(self) -> Self {
        if const { Self::HOLDS_COORDINATES } { self.rotated(1) } else { Self(self.0.square()) }
    }

    #[inline(always)]
    fn family_root(self) -> Self {
        if const { Self::HOLDS_COORDINATES } {
            self.rotated(M - 1)
        } else {
            Self(self.0.square_root())
        }
    }

    #[inline(always)]
    fn family_trace(self) -> u64 {
        if const { Self::HOLDS_COORDINATES } {
            coordinates::trace(&self.0.words())
        } else {
            self.0.trace()
        }
    }

    #[inline(always)]
    fn family_solution(self) -> Self {
        if const { NormalPlan::<M, T>::HAS_MATRICES } {
            Self(self.0.solve_quadratic())
        } else {
            Self::from_coordinates(coordinates::solve_quadratic(&self.to_coordinates(), M))
        }
    }

    fn family_frobenius(self, count: usize) -> Self {
        Self::from_coordinates(coordinates::frobenius(&self.to_coordinates(), M, count))
    }

    #[inline]
    fn family_inverse(self) -> Self {
        if const { NormalPlan::<M, T>::HAS_MATRICES } {
            return Self(self.0.invert());
        }
        // Without tables, a long run is quicker as a rotation, even with the way there and back.
        let run = |a: Self, count| match Self::HOLDS_COORDINATES || count > 64 {
            true => a.family_frobenius(count),
            false => Self(a.0.frobenius(count)),
        };
        conjugate_product(self, Self::Plan::CHAIN, Self::family_mul, run).family_square()
    }
}
