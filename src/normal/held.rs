//! The operations of a normal basis, for each of the ways in which one is held.

use super::{Basis, Gnb, coordinates};
use crate::backend::plain::resized;
use crate::element::{Double, Element, Plan, Shape, Words};
use crate::field::Held;
use crate::plan::gauss;
use crate::plan::poly::Poly;
use crate::power::conjugate_product;
use crate::{Degree, Gf2m, Supported};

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
        let () = Basis::<M, T>::IS_FIELD;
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
