//! Work that is compiled for each back end, and the ways to run it.

use core::marker::PhantomData;

use super::detection::USES_VECTORS;
use super::{Backend, CellVector, ClmulVector, PREFERS_WORDS, Vector, arch, own_frame};

/// The vector types of one back end.
pub trait Cpu {
    const BACKEND: Backend;
    type OneLane: ClmulVector;
    /// The widest vector that has a carry-less multiply.
    type WidestClmul: ClmulVector;
    type Widest: CellVector;
    /// The one whose results are ready soonest for their width, on a CPU that `splits_widest`.
    type SerialClmul: ClmulVector;

    /// Whether this CPU runs each instruction on the widest vectors in two halves.
    #[inline(always)]
    fn splits_widest() -> bool {
        false
    }

    /// Runs the work out of line, with this back end's instructions. That lets a task recurse.
    fn call(work: impl FnOnce());
}

/// Mark `on_vectors` as `#[inline(always)]`, and all that it calls on vectors, or the code is not
/// built with the back end's instructions.
pub trait Task: Sized {
    type Output;
    /// If it does not, one back end fewer is compiled.
    const USES_WIDEST_CLMUL: bool = false;

    fn on_vectors<C: Cpu>(self) -> Self::Output;
    fn on_words(self) -> Self::Output;
}

/// How a task gets its back end. An algorithm that is generic over this serves both on its own and
/// as a part of a longer task, which has picked the back end already.
pub trait Runner {
    const DISPATCHES: bool = false;
    /// Whether it is sure to come to `Task::on_words`.
    const IS_ON_WORDS: bool = !USES_VECTORS;

    fn run<T: Task>(task: T) -> T::Output;
}

/// Picks the best back end at each call, and runs the task there, out of line.
pub struct Dispatch;
/// Within `Task::on_vectors`.
pub struct OnVectors<C>(PhantomData<C>);
/// Within `Task::on_words`.
pub struct OnWords;

impl Runner for Dispatch {
    const DISPATCHES: bool = true;

    #[inline]
    fn run<T: Task>(task: T) -> T::Output {
        arch::dispatch(task)
    }
}

impl<C: Cpu> Runner for OnVectors<C> {
    #[inline(always)]
    fn run<T: Task>(task: T) -> T::Output {
        own_frame!(task.on_vectors::<C>())
    }
}

impl Runner for OnWords {
    const IS_ON_WORDS: bool = true;

    #[inline(always)]
    fn run<T: Task>(task: T) -> T::Output {
        own_frame!(task.on_words())
    }
}

#[inline(never)]
pub(super) fn run_on_words<T: Task>(task: T) -> T::Output {
    task.on_words()
}

/// A task that is the same for any vector, and for words.
pub trait VectorTask: Sized {
    type Output;

    fn run<V: Vector>(self) -> Self::Output;

    #[inline]
    fn on_widest(self) -> Self::Output {
        if const { PREFERS_WORDS } { self.run::<u64>() } else { Dispatch::run(OnWidest(self)) }
    }
}

struct OnWidest<T>(T);

impl<T: VectorTask> Task for OnWidest<T> {
    type Output = T::Output;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> T::Output {
        self.0.run::<C::Widest>()
    }

    #[inline(always)]
    fn on_words(self) -> T::Output {
        self.0.run::<u64>()
    }
}
