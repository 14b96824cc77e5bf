//! The operations of a normal basis, for each of the ways in which one is held.

use super::{Gnb, NormalPlan, Powers, coordinates};
use crate::backend::pod::widened;
use crate::backend::route;
use crate::binary::BinaryFamily;
use crate::binary::element::{Double, Element, Table, Words};
use crate::common::degree::StorageOf;
use crate::common::text::Level;
use crate::plan::poly::BitPoly;
use crate::{Degree, Supported};

impl<const M: usize, const T: usize> BinaryFamily for Gnb<M, T>
where
    Degree<M>: Supported,
{
    type FamilyPlan = NormalPlan<M, T>;
    type FamilyStorage = StorageOf<M>;
    type FamilyDouble = Double<Self::FamilyPlan>;
    const FAMILY_LEVEL: &'static Level = &Level::conjugates(M);
    const IS_ELEMENT: bool = true;

    #[inline(always)]
    fn element(self) -> Element<Self::FamilyPlan> {
        self.0
    }

    #[inline(always)]
    fn from_element(element: Element<Self::FamilyPlan>) -> Self {
        Self(element)
    }

    #[inline]
    fn to_coordinates(self) -> Words<Self::FamilyPlan> {
        if const { NormalPlan::<M, T>::HAS_MATRICES } {
            route!("coordinates by a matrix");
            self.0.mapped(NormalPlan::<M, T>::TO_COORDINATES).words()
        } else if const { NormalPlan::<M, T>::HAS_ROWS } {
            route!("coordinates by rows");
            Powers::<M, T>::to_coordinates(self.0)
        } else {
            route!("coordinates of type", T => [1 2]);
            Self::coordinates_from(self.0.canonical())
        }
    }

    #[inline]
    fn from_coordinates(words: Words<Self::FamilyPlan>) -> Self {
        if const { NormalPlan::<M, T>::HAS_MATRICES } {
            Self(Element::from_words(words).mapped(NormalPlan::<M, T>::FROM_COORDINATES))
        } else if const { NormalPlan::<M, T>::HAS_ROWS } {
            Self(Powers::<M, T>::from_coordinates(words))
        } else {
            Self(Element::from_words(Self::powers_from(words)))
        }
    }

    #[inline(always)]
    fn coordinate_table<const TO: bool>() -> Option<&'static Table<Self::FamilyPlan>> {
        let table =
            if TO { Self::FamilyPlan::TO_COORDINATES } else { Self::FamilyPlan::FROM_COORDINATES };
        Self::FamilyPlan::HAS_MATRICES.then_some(table)
    }

    fn family_generator() -> (Self, BitPoly) {
        (Self::BETA, Self::generator_polynomial())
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

    #[inline(always)]
    fn family_solution(self) -> Self {
        if const { NormalPlan::<M, T>::HAS_MATRICES } {
            Self(self.0.solve_quadratic())
        } else {
            route!("solver on coordinates");
            Self::from_coordinates(coordinates::solve_quadratic(&self.to_coordinates(), M))
        }
    }

    fn family_frobenius(self, count: usize) -> Self {
        // In a large field, the way to the coordinates and back costs about so many squarings.
        if const { !NormalPlan::<M, T>::HAS_MATRICES } && count < 16 {
            return (0..count).fold(self, |power, _| crate::Field::square(&power));
        }
        Self::from_coordinates(coordinates::frobenius(&self.to_coordinates(), M, count))
    }
}
