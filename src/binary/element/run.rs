//! Runs an operation on one element: as a listing, as a circuit or by loops, and inline or not.

use super::circuits::Single;
use super::operation::Operation;
use super::plan::Plan;
use crate::backend::{self, Computation, Cpu, OnVectors, PREFERS_WORDS, Runner, Task, route};
use crate::kernel::circuit::HasCircuit;
use crate::plan::SMALL_WORDS;

#[inline(always)]
pub(super) fn run<O: Operation, R: Runner>(input: O::Input) -> O::Output {
    route!("element of bytes", size_of::<super::Limbs<O::Plan>>() => [1 2 4 16 32 48 64 80]);
    if const { PREFERS_WORDS } {
        Single::<O>::on_words(&input)
    } else if const { !R::DISPATCHES } {
        R::run(AsTask::<O>(&input))
    } else if const { backend::calls_listings::<Single<O>>() } {
        backend::called::<Single<O>>(input)
    } else if let Some(output) = backend::inline_listed::<Single<O>>(input) {
        output
    } else if const { Single::<O>::CIRCUIT.exists() && O::Plan::WORDS <= O::INLINE_WORDS } {
        backend::inline::<Single<O>>(input)
    } else if const { O::Plan::WORDS > SMALL_WORDS } {
        R::run(AsTask::<O>(&input))
    } else {
        backend::detached(R::run(AsTask::<O>(&backend::detached(input))))
    }
}

struct AsTask<'a, O: Operation>(&'a O::Input);

impl<O: Operation> Task for AsTask<'_, O> {
    type Output = O::Output;
    const USES_WIDEST_CLMUL: bool = !Single::<O>::CIRCUIT.exists();

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> O::Output {
        if const { backend::runs_listing::<C, Single<O>>() } {
            route!("listing in a task");
            backend::listed_on::<C, Single<O>>(*self.0)
        } else if const { Single::<O>::CIRCUIT.exists() } {
            route!("circuit in a task");
            Single::<O>::on_vectors::<C::OneLane>(self.0)
        } else {
            route!("loops on vectors");
            O::by_loops::<OnVectors<C>>(self.0)
        }
    }

    #[inline(always)]
    fn on_words(self) -> O::Output {
        Single::<O>::on_words(self.0)
    }
}
