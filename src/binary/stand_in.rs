//! A field whose modulus is lent to it at run time, so that code for it is not generic.

use core::marker::PhantomData;

use super::element::{Double, Element, Plan, Words};
use super::{BinaryFamily, BinaryField, Gf2m, impl_binary_field};
use crate::backend::Vector;
use crate::backend::loan::{Loan, Slot};
use crate::backend::pod::{narrowed, widened};
use crate::common::degree::StorageOf;
use crate::common::text::Level;
use crate::kernel::narrow_maps::{Description, FactorMaps, ScalarMaps};
use crate::kernel::small;
use crate::plan::narrow::NarrowField;
use crate::plan::poly::BitPoly;
use crate::{Degree, Supported};

/// For elements of one byte, and of two.
static SLOTS: [Slot<Description>; 2] =
    [const { Slot::new(Described::<Gf2m<2>>::VALUE.unwrap()) }; 2];

pub(crate) struct Described<F>(PhantomData<F>);

impl<F: BinaryField> Described<F> {
    pub const VALUE: Option<&'static Description> =
        match F::IS_ELEMENT && !F::FamilyPlan::IS_STAND_IN && F::DEGREE <= small::MAX_DEGREE {
            true => Some(&Description::new(F::FamilyPlan::NARROW)),
            false => None,
        };
}

/// None while another thread has the stand-in for another field. The caller's generic code then serves.
#[inline(never)]
pub(crate) fn lend(description: Option<&'static Description>) -> Option<Loan<'static>> {
    let NarrowField { degree, tail, .. } = description?.field;
    SLOTS[usize::from(degree > 8)].lend(1 << degree | tail, description?)
}

pub(crate) struct OnLoan<const M: usize>;

impl<const M: usize> OnLoan<M> {
    #[inline(always)]
    fn description() -> &'static Description {
        SLOTS[usize::from(M > 8)].value()
    }
}

impl<const M: usize> Plan for OnLoan<M>
where
    Degree<M>: Supported,
{
    const DEGREE: usize = M;
    type Storage = StorageOf<M>;
    const IS_FIELD: () = ();
    const MODULUS: &'static BitPoly = <Gf2m<M> as BinaryFamily>::FamilyPlan::MODULUS;
    const IS_STAND_IN: bool = true;

    #[inline(always)]
    fn narrow() -> &'static NarrowField {
        &Self::description().field
    }

    #[inline(always)]
    fn scalar_maps<V: Vector>() -> &'static ScalarMaps {
        &Self::description().scalar_maps[V::MAP_FORMAT as usize]
    }

    #[inline(always)]
    fn factor_maps<V: Vector, const PER_BYTE: usize>() -> &'static FactorMaps {
        &Self::description().factor_maps[V::MAP_FORMAT as usize][PER_BYTE - 1]
    }
}

/// An element of the field that is on loan, which takes as many bytes as one of degree `M`. It is as that
/// field holds it, and has sums, products and inverses only: all else would be modulo the default of `M`.
#[repr(transparent)]
pub(crate) struct StandIn<const M: usize>(Element<OnLoan<M>>)
where
    Degree<M>: Supported;

impl_binary_field!([const M: usize] StandIn<M>);

impl<const M: usize> StandIn<M>
where
    Degree<M>: Supported,
{
    const UNITY: Self = Self(Element::ONE);
}

impl<const M: usize> BinaryFamily for StandIn<M>
where
    Degree<M>: Supported,
{
    type FamilyPlan = OnLoan<M>;
    type FamilyStorage = StorageOf<M>;
    type FamilyDouble = Double<Self::FamilyPlan>;
    const FAMILY_LEVEL: &'static Level = Gf2m::<M>::FAMILY_LEVEL;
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
        self.0.words()
    }

    #[inline(always)]
    fn from_coordinates(words: Words<Self::FamilyPlan>) -> Self {
        Self(Element::from_words(words))
    }

    fn family_generator() -> (Self, BitPoly) {
        unreachable!("no function of the library asks for it")
    }

    #[inline(always)]
    fn family_product(self, other: Self) -> Self::FamilyDouble {
        (self * other).family_widen()
    }

    #[inline(always)]
    fn family_widen(self) -> Self::FamilyDouble {
        widened(self.0.words())
    }

    #[inline(always)]
    fn family_reduce(product: Self::FamilyDouble) -> Self {
        Self::from_coordinates(narrowed(product))
    }
}
