//! Runs a kernel on one element: as a listing, as a circuit or by loops, and inline or not.

use core::marker::PhantomData;

use super::Plan;
use super::operation::Operation;
use crate::backend::plain::{view, view_mut, zeroed};
use crate::backend::{self, Cpu, Inlined, Lane, Lanes, Limb, Listed, Task};
use crate::kernel::circuit::{self, Program, Vectors, unroll};
use crate::kernel::product;
use crate::plan::circuit::listing::Listing;
use crate::plan::circuit::{Circuit, Tuning};

#[inline(always)]
pub(crate) fn run<O: Operation>(input: O::Input) -> O::Output {
    if let Some(output) = backend::inline_listed::<InCaller<O>, _, _>(input) {
        output
    } else if const { O::IS_INLINE } {
        backend::inline::<InCaller<O>>(input)
    } else {
        backend::detached(backend::dispatch(OutOfLine::<O>(&backend::detached(input))))
    }
}

/// For a task that has its back end already.
#[inline(always)]
pub(crate) fn run_on<O: Operation, C: Cpu>(input: O::Input) -> O::Output {
    if const { backend::runs_listing::<C, InCaller<O>>() } {
        backend::listed_on::<C, InCaller<O>, _, _>(input)
    } else if const { Plan::<O::Shape>::HAS_CIRCUITS } {
        on_one::<O, Latency<O>, C::Narrow>(&input)
    } else {
        O::by_loops::<product::On<C>>(&input)
    }
}

struct Latency<O>(PhantomData<O>);
pub(crate) struct Throughput<O>(PhantomData<O>);

impl<O: Operation> Program for Latency<O> {
    const CIRCUIT: &'static Circuit =
        &Plan::<O::Shape>::circuit(O::KERNEL, Tuning::Latency, O::ROOT_OF_X);
}

impl<O: Operation> Listed for InCaller<O> {
    const LISTING: &'static Listing = &match O::IS_LISTED {
        true => Listing::new(
            &Plan::<O::Shape>::circuit(O::KERNEL, Tuning::WideLatency, None),
            size_of::<O::Operand>() / size_of::<Lane>(),
            size_of::<O::Input>() / size_of::<Lane>(),
            size_of::<O::Output>() / size_of::<Lane>(),
        ),
        false => Listing::NONE,
    };
}

impl<O: Operation> Program for Throughput<O> {
    const CIRCUIT: &'static Circuit =
        &Plan::<O::Shape>::circuit(O::KERNEL, Tuning::Throughput, O::ROOT_OF_X);
}

#[inline(always)]
fn on_one<O: Operation, P: Program, L: Lanes>(input: &O::Input) -> O::Output {
    let operands: &[O::Operand] = view(input);
    let a = load::<O::OperandLimb, L>(view(&operands[0]));
    let b = load::<O::OperandLimb, L>(view(&operands[operands.len() - 1]));
    let (vectors, mut output) = (circuit::run::<P, L>(&a, &b), zeroed());
    let limbs = view_mut::<O::Output, O::OutputLimb>(&mut output);
    unroll!(I in [0 1 2 3 4 5 6 7 8] {
        if I < limbs.len() {
            limbs[I] = Limb::from_lane(vectors[I].to_lanes()[0]);
        }
    });
    output
}

#[inline(always)]
fn load<T: Limb, L: Lanes>(limbs: &[T]) -> Vectors<L> {
    let mut vectors: Vectors<L> = zeroed();
    unroll!(I in [0 1 2 3 4 5 6 7 8] {
        if I < limbs.len() {
            let lane = limbs[I].to_lane();
            vectors[I] = L::from_lanes([lane, lane, lane, lane]);
        }
    });
    vectors
}

struct InCaller<O>(PhantomData<O>);

impl<O: Operation> Inlined for InCaller<O> {
    type Input = O::Input;
    type Output = O::Output;

    #[inline(always)]
    fn on_lanes<L: Lanes>(input: O::Input) -> O::Output {
        on_one::<O, Latency<O>, L>(&input)
    }

    #[inline(always)]
    fn on_words(input: &O::Input) -> O::Output {
        O::on_words(input)
    }
}

struct OutOfLine<'a, O: Operation>(&'a O::Input);

impl<O: Operation> Task for OutOfLine<'_, O> {
    type Output = O::Output;
    const USES_WIDE: bool = !Plan::<O::Shape>::HAS_CIRCUITS;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> O::Output {
        run_on::<O, C>(*self.0)
    }

    #[inline(always)]
    fn on_words(self) -> O::Output {
        O::on_words(self.0)
    }
}
