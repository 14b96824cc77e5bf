//! The circuits and listings of an operation, as constants.
//!
//! Each stage is a constant of its own, which keeps it within the limit on const evaluation.

use core::marker::PhantomData;

use super::operation::Operation;
use super::plan::Plan;
use crate::backend::{Backend, HasListings, may_list};
use crate::kernel::circuit::HasCircuit;
use crate::plan::circuit::compact::compact;
use crate::plan::circuit::listing::{Lens, Listing};
use crate::plan::circuit::{Circuit, OperationKind, Recipe, Tuning, allocate};

/// The operation, planned for one element.
pub(super) struct Single<O>(PhantomData<O>);
/// The operation, planned for an element in each lane.
pub(crate) struct Packed<O>(PhantomData<O>);

impl<O: Operation> Single<O> {
    const PLAIN_RECIPE: Option<Recipe> = recipe::<O>(Tuning::Plain, None);
    const PLAIN_CIRCUIT: &'static Circuit = &circuit::<O>(Tuning::Plain, Self::PLAIN_RECIPE);

    const fn listing(backend: Backend, tuning: Tuning) -> Listing {
        if !may_list(backend) || !O::Plan::PLANNER.has_listing(O::KIND, tuning) {
            return Listing::NONE;
        }
        let circuit = match tuning {
            Tuning::Plain => Self::PLAIN_CIRCUIT,
            _ => &circuit::<O>(tuning, recipe::<O>(tuning, Self::PLAIN_RECIPE)),
        };
        allocate::listing(circuit, Self::LENS, tuning)
    }
}

impl<O: Operation> HasCircuit for Single<O> {
    const CIRCUIT: &'static Circuit = &compact(*Self::PLAIN_CIRCUIT);
}

impl<O: Operation> HasCircuit for Packed<O> {
    const CIRCUIT: &'static Circuit =
        &compact(circuit::<O>(Tuning::Packs, recipe::<O>(Tuning::Packs, None)));
}

impl<O: Operation> HasListings for Single<O> {
    type InputLimb = O::OperandLimb;
    type OutputLimb = O::OutputLimb;
    const LENS: Lens = Lens {
        operand: size_of::<O::Operand>() / size_of::<O::OperandLimb>(),
        input: size_of::<O::Input>() / size_of::<O::OperandLimb>(),
        output: size_of::<O::Output>() / size_of::<O::OutputLimb>(),
    };
    const IS_INLINED: bool = Self::LENS.is_short() || matches!(O::KIND, OperationKind::Reduce);
    const PLAIN: &'static Listing = &Self::listing(Backend::Pclmul, Tuning::Plain);
    const VPCLMUL: &'static Listing = &Self::listing(Backend::Vpclmul, Tuning::Twins);
    const AVX512: &'static Listing = &Self::listing(Backend::Avx512, Tuning::Avx512);
}

const fn recipe<O: Operation>(tuning: Tuning, plain: Option<Recipe>) -> Option<Recipe> {
    match O::Plan::PREBUILT {
        _ if !O::Plan::HAS_CIRCUITS => None,
        Some(field) if (O::KIND as usize) < field.recipes.len() => {
            field.recipes[O::KIND as usize][tuning as usize]
        }
        _ => O::Plan::PLANNER.best_recipe(O::KIND, tuning, plain),
    }
}

/// `Circuit::NONE` where loops do the work.
const fn circuit<O: Operation>(tuning: Tuning, recipe: Option<Recipe>) -> Circuit {
    match recipe {
        Some(recipe) => O::Plan::PLANNER.circuit(O::KIND, tuning, recipe, O::ROOT_OF_X),
        None => Circuit::NONE,
    }
}
