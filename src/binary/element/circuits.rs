//! The circuits and listings of an operation, as constants.
//!
//! Each stage is a constant of its own, which keeps it within the limit on const evaluation.

use core::marker::PhantomData;

use super::operation::Operation;
use super::plan::Plan;
use crate::backend::pod::{view, view_mut, zeroed};
use crate::backend::{
    Backend, ClmulVector, Computation, Limb, OnWords, may_list, own_frame, route, unroll,
};
use crate::kernel::circuit::{HasCircuit, Operand};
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

impl<O: Operation> Computation for Single<O> {
    type Input = O::Input;
    type Output = O::Output;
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

    #[inline(always)]
    fn on_vectors<V: ClmulVector>(input: &O::Input) -> O::Output {
        let operands: &[O::Operand] = view(input);
        let a = own_frame!(load::<O::OperandLimb, V>(view(&operands[0])));
        let b = own_frame!(load::<O::OperandLimb, V>(view(&operands[operands.len() - 1])));
        let (vectors, mut output) = (crate::kernel::circuit::run::<Self, V>(&a, &b), zeroed());
        let limbs = view_mut::<O::Output, O::OutputLimb>(&mut output);
        unroll!(I in [0 1 2 3 4 5 6 7 8] {
            if I < limbs.len() {
                limbs[I] = Limb::from_lane(vectors[I].to_lanes()[0]);
            }
        });
        output
    }

    #[inline]
    fn on_words(input: &O::Input) -> O::Output {
        route!("loops on words");
        O::by_loops::<OnWords>(input)
    }
}

#[inline(always)]
fn load<T: Limb, V: ClmulVector>(limbs: &[T]) -> Operand<V> {
    let mut vectors: Operand<V> = zeroed();
    unroll!(I in [0 1 2 3 4 5 6 7 8] {
        if I < limbs.len() {
            vectors[I] = V::splat_lane(limbs[I].to_lane());
        }
    });
    vectors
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
