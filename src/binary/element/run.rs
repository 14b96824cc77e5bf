//! Runs an operation on one element: as a listing, as a circuit or by loops, and inline or not.

use core::marker::PhantomData;

use super::operation::Operation;
use super::plan::{self, Plan};
use crate::backend::pod::{view, view_mut, zeroed};
use crate::backend::{
    self, ClmulVector, Cpu, HasListing, InlineTask, Lane, Limb, OnVectors, PREFERS_WORDS, Runner,
    Task, own_frame,
};
use crate::kernel::circuit::{self, HasCircuit, Operand, unroll};
use crate::plan::circuit::compact::compact;
use crate::plan::circuit::listing::Listing;
use crate::plan::circuit::{Circuit, Tuning, allocate};

#[inline(always)]
pub(super) fn run<O: Operation, R: Runner>(input: O::Input) -> O::Output {
    if const { PREFERS_WORDS } {
        O::on_words(&input)
    } else if const { !R::DISPATCHES } {
        R::run(AsTask::<O>(&input))
    } else if let Some(output) = backend::inline_listed::<Latency<O>, _, _>(input) {
        output
    } else if const { Latency::<O>::CIRCUIT.exists() && O::Plan::WORDS <= O::INLINE_WORDS } {
        backend::inline::<Latency<O>>(input)
    } else {
        backend::detached(R::run(AsTask::<O>(&backend::detached(input))))
    }
}

/// The operation, planned for one element.
struct Latency<O>(PhantomData<O>);
/// The operation, planned for an element in each lane.
pub(crate) struct Throughput<O>(PhantomData<O>);

impl<O: Operation> HasCircuit for Latency<O> {
    const CIRCUIT: &'static Circuit =
        &compact(plan::circuit::<O::Plan>(O::KIND, Tuning::Latency, O::ROOT_OF_X));
}

impl<O: Operation> HasCircuit for Throughput<O> {
    const CIRCUIT: &'static Circuit =
        &compact(plan::circuit::<O::Plan>(O::KIND, Tuning::Throughput, O::ROOT_OF_X));
}

impl<O: Operation> HasListing for Latency<O> {
    const LISTING: &'static Listing = &match cfg!(gf2m_listings) {
        true => allocate::listing(
            &plan::circuit::<O::Plan>(O::KIND, Tuning::WideLatency, O::ROOT_OF_X),
            size_of::<O::Operand>() / size_of::<Lane>(),
            size_of::<O::Input>() / size_of::<Lane>(),
            size_of::<O::Output>() / size_of::<Lane>(),
        ),
        false => Listing::NONE,
    };
}

impl<O: Operation> InlineTask for Latency<O> {
    type Input = O::Input;
    type Output = O::Output;

    #[inline(always)]
    fn on_vectors<V: ClmulVector>(input: &O::Input) -> O::Output {
        let operands: &[O::Operand] = view(input);
        let a = own_frame!(load::<O::OperandLimb, V>(view(&operands[0])));
        let b = own_frame!(load::<O::OperandLimb, V>(view(&operands[operands.len() - 1])));
        let (vectors, mut output) = (circuit::run::<Self, V>(&a, &b), zeroed());
        let limbs = view_mut::<O::Output, O::OutputLimb>(&mut output);
        unroll!(I in [0 1 2 3 4 5 6 7 8] {
            if I < limbs.len() {
                limbs[I] = Limb::from_lane(vectors[I].to_lanes()[0]);
            }
        });
        output
    }

    #[inline(always)]
    fn on_words(input: &O::Input) -> O::Output {
        O::on_words(input)
    }
}

#[inline(always)]
fn load<T: Limb, V: ClmulVector>(limbs: &[T]) -> Operand<V> {
    let mut vectors: Operand<V> = zeroed();
    unroll!(I in [0 1 2 3 4 5 6 7 8] {
        if I < limbs.len() {
            let lane = limbs[I].to_lane();
            vectors[I] = V::from_lanes([lane, lane, lane, lane]);
        }
    });
    vectors
}

struct AsTask<'a, O: Operation>(&'a O::Input);

impl<O: Operation> Task for AsTask<'_, O> {
    type Output = O::Output;
    const USES_WIDEST_CLMUL: bool = !Latency::<O>::CIRCUIT.exists();

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> O::Output {
        if const { backend::runs_listing::<C, Latency<O>>() } {
            backend::listed_on::<C, Latency<O>, _, _>(*self.0)
        } else if const { Latency::<O>::CIRCUIT.exists() } {
            Latency::<O>::on_vectors::<C::OneLane>(self.0)
        } else {
            O::by_loops::<OnVectors<C>>(self.0)
        }
    }

    #[inline(always)]
    fn on_words(self) -> O::Output {
        O::on_words(self.0)
    }
}
