//! The trace and the quadratic solver.

use core::marker::PhantomData;

use super::{Element, Plan, Table, Words, table_from};
use crate::backend::pod::{read, retyped, view, zeroed};
use crate::backend::{
    ClmulVector, Cpu, Dispatch, OnVectors, OnWords, Runner, Task, own_frame, route, word,
};
use crate::kernel::matrix;
use crate::kernel::storage::{Constant, Storage};
use crate::plan::tables;

struct Solver<P>(PhantomData<P>);

impl<P: Plan> Constant<<P::Storage as Storage>::Solver> for Solver<P> {
    const VALUE: <P::Storage as Storage>::Solver = match P::PREBUILT {
        _ if !P::HAS_TABLES => zeroed(),
        Some(field) => read(field.solver),
        None => table_from::<P::Storage, _>(&tables::quadratic_solver(P::RING)),
    };
}

struct Solve<'a, P: Plan>(&'a Element<P>);

impl<P: Plan> Task for Solve<'_, P> {
    type Output = Element<P>;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> Element<P> {
        self.0.solve_by_table::<OnVectors<C>>(
            #[inline(always)]
            |pair| own_frame!(retyped(retyped::<_, C::OneLane>(pair).unzip())),
        )
    }

    #[inline(always)]
    fn on_words(self) -> Element<P> {
        self.0.solve_by_table::<OnWords>(word::unzip)
    }
}

impl<P: Plan> Element<P> {
    #[inline(always)]
    pub fn mapped(self, table: &Table<P>) -> Self {
        self.mapped_by::<Dispatch>(table)
    }

    #[inline(always)]
    pub fn mapped_by<R: Runner>(self, table: &Table<P>) -> Self {
        Self(matrix::apply::<P::Storage, R>(table, self.words().as_ref()))
    }

    /// The image of the first word alone, which leaves the rest of the table unread.
    #[inline(always)]
    pub fn from_one_word<R: Runner>(table: &Table<P>, input: &[u64]) -> Self {
        let rows: &[<P::Storage as Storage>::WordImages] = view(table);
        Self(matrix::apply::<P::Storage, R>(&rows[0], input))
    }

    /// The trace, as 0 or 1.
    #[inline]
    pub fn trace(self) -> u64 {
        let (words, mask) = (self.words(), const { Self::words_of(P::TRACE_MASK) });
        word::parity(words.as_ref().iter().zip(mask.as_ref()).fold(0, |sum, (a, b)| sum ^ a & b))
    }

    /// A root of z^2 + z = `self`, if there is one. Its constant term is 0.
    #[inline]
    pub fn solve_quadratic(self) -> Self {
        if const { P::HAS_TABLES } {
            return Dispatch::run(Solve(&self));
        }
        let root = if const { P::SOLVES_BY_HALVING } {
            self.solve_by_halving()
        } else {
            self.solve_by_squaring()
        };
        let mut root = root.canonical();
        root.as_mut()[0] &= !1;
        Self::from_words(root)
    }

    /// `unzip` gives the even and the odd bits of two words.
    #[inline(always)]
    fn solve_by_table<R: Runner>(self, unzip: impl Fn([u64; 2]) -> [u64; 2]) -> Self {
        route!("solver by a table");
        let (words, pairs) = (self.words(), tables::halved_pairs(P::WORDS));
        let (mut input, mut moved): (_, Words<P>) = (words, zeroed());
        for pair in pairs.clone() {
            let [even, odd] = unzip(read(&words.as_ref()[2 * pair..]));
            moved.as_mut()[pair] = even;
            input.as_mut()[pair] ^= even;
            input.as_mut()[pairs.start + pair] = odd;
        }
        if P::WORDS % 2 == 1 {
            input.as_mut()[pairs.start + pairs.end] = words.as_ref()[2 * pairs.end];
        }
        let table = <P::Storage as Storage>::StoredSolver::<Solver<P>>::VALUE;
        let input = &input.as_ref()[..tables::solver_words(P::WORDS)];
        Self(matrix::apply::<P::Storage, R>(table, input)).plus(Self::from_words(moved))
    }
}
