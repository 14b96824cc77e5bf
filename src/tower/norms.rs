//! Inversion in a flat tower, through the norms to ever smaller subfields.
//!
//! Each norm takes a matrix and a multiplication, as a step of Itoh and Tsujii's does. But one of
//! its words is enough to tell an element of a small subfield, which halves the matrix.

use core::marker::PhantomData;

use super::base::Scalar;
use super::plan::flat::{self, HALVINGS, Halving, Small};
use crate::BinaryField;
use crate::backend::pod::{view_mut, zeroed};
use crate::backend::{
    Cpu, Dispatch, OnVectors, OnWords, Runner, Task, detached, own_frame, prefers_library, route,
    unroll,
};
use crate::binary::element::{Element, Plan, Table, stored};
use crate::kernel::storage::Constant;

#[inline]
pub(super) fn inverse<S: Scalar + BinaryField>(a: S) -> S {
    if const { Norms::<S>::ARE_QUICKER } && !prefers_library() {
        return S::from_element(Dispatch::run(Norms::<S>(&detached(a.element()))));
    }
    a.family_inverse()
}

struct Norms<'a, S: BinaryField>(&'a Element<S::FamilyPlan>);

struct Step<S, const INDEX: usize>(PhantomData<S>);

impl<S: Scalar + BinaryField, const INDEX: usize> Constant<Table<S::FamilyPlan>>
    for Step<S, INDEX>
{
    const VALUE: Table<S::FamilyPlan> = {
        let mut table = zeroed();
        if let Some(halvings) = Norms::<S>::PLAN {
            flat::write_table(
                &halvings[INDEX].conjugates,
                S::FamilyPlan::WORDS,
                view_mut(&mut table),
            );
        }
        table
    };
}

impl<S: Scalar + BinaryField> Norms<'_, S> {
    /// They end in a subfield so small that squarings finish the work. Microcontrollers get no tables.
    const ARE_QUICKER: bool =
        S::FamilyPlan::WORDS > 1 && S::DEGREE % (1 << HALVINGS) == 0 && !cfg!(gf2m_microcontroller);
    const PLAN: Option<&'static [Halving; HALVINGS]> = match Self::ARE_QUICKER {
        true => Some(&flat::halvings(Small::of(S::SHAPE))),
        false => None,
    };

    #[inline(always)]
    fn run<R: Runner>(self) -> Element<S::FamilyPlan> {
        route!("inversion by norms");
        // The inverse is `others` over `norm`.
        let (mut norm, mut others) = (*self.0, Element::ONE);
        const { assert!(HALVINGS == 4) };
        unroll!(I in [0 1 2 3] {
            let table = stored::<S::FamilyPlan, Step<S, I>>();
            let conjugate = own_frame!(match const { matches!(Self::PLAN, Some(plan) if plan[I].reads_one_word) } {
                true => Element::from_one_word::<R>(table, norm.words().as_ref()),
                false => norm.mapped_by::<R>(table),
            });
            norm = norm.times::<R>(conjugate);
            others = if I == 0 { conjugate } else { others.times::<R>(conjugate) };
        });
        for _ in 1..S::DEGREE >> HALVINGS {
            norm = norm.square::<R>();
            others = norm.times::<R>(others);
        }
        others
    }
}

impl<S: Scalar + BinaryField> Task for Norms<'_, S> {
    type Output = Element<S::FamilyPlan>;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> Self::Output {
        self.run::<OnVectors<C>>()
    }

    #[inline(always)]
    fn on_words(self) -> Self::Output {
        self.run::<OnWords>()
    }
}
