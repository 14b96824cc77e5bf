//! The trace and the quadratic solver.

use core::marker::PhantomData;

use super::{Element, Plan, Shape, Table, Words, table_from};
use crate::backend::plain::{read, resized, zeroed};
use crate::backend::{Bits, Constant, Cpu, Lanes, Size, Task, dispatch, word};
use crate::kernel::matrix;
use crate::plan::poly::Poly;
use crate::plan::ring::least_with_trace_one;
use crate::plan::tables;

struct Solver<S>(PhantomData<S>);

impl<S: Shape> Constant<<S::Size as Size>::Solver> for Solver<S> {
    const VALUE: <S::Size as Size>::Solver = match Plan::<S>::PREBUILT {
        _ if !Plan::<S>::HAS_TABLES => zeroed(),
        Some(field) => read(field.solver),
        None => table_from::<S::Size, _>(&tables::quadratic_solver(Plan::<S>::RING)),
    };
}

struct Solve<'a, S: Shape>(&'a Element<S>);

impl<S: Shape> Task for Solve<'_, S> {
    type Output = Element<S>;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> Element<S> {
        self.0.solve_by_table::<C::Bits>(
            #[inline(always)]
            |pair| resized(resized::<_, C::Narrow>(pair).unzip()),
        )
    }

    #[inline(always)]
    fn on_words(self) -> Element<S> {
        self.0.solve_by_table::<u64>(word::unzip)
    }
}

impl<S: Shape> Element<S> {
    #[inline(always)]
    pub fn mapped(self, table: &Table<S>) -> Self {
        Self(matrix::apply::<S::Size, _>(table, self.words().as_ref()))
    }

    /// The trace, as 0 or 1.
    #[inline]
    pub fn trace(self) -> u64 {
        let (words, mask) = (self.words(), const { Self::words_of(Plan::<S>::TRACE_MASK) });
        word::parity(words.as_ref().iter().zip(mask.as_ref()).fold(0, |sum, (a, b)| sum ^ a & b))
    }

    /// A root of z^2 + z = `self`, if there is one. Its constant term is 0.
    #[inline]
    pub fn solve_quadratic(self) -> Self {
        if const { Plan::<S>::HAS_TABLES } {
            return dispatch(Solve(&self));
        }
        let mut root = self.solve_by_squaring().canonical();
        root.as_mut()[0] &= !1;
        Self::from_words(root)
    }

    /// `unzip` gives the even and the odd bits of two words.
    #[inline(always)]
    fn solve_by_table<B: Bits>(self, unzip: impl Fn([u64; 2]) -> [u64; 2]) -> Self {
        let (words, pairs) = (self.words(), tables::halved_pairs(S::Size::WORDS));
        let (mut input, mut moved): (_, Words<S>) = (words, zeroed());
        for pair in pairs.clone() {
            let [even, odd] = unzip(read(&words.as_ref()[2 * pair..]));
            moved.as_mut()[pair] = even;
            input.as_mut()[pair] ^= even;
            input.as_mut()[pairs.start + pair] = odd;
        }
        if S::Size::WORDS % 2 == 1 {
            input.as_mut()[pairs.start + pairs.end] = words.as_ref()[2 * pairs.end];
        }
        let table = <S::Size as Size>::StoredSolver::<Solver<S>>::VALUE;
        let input = &input.as_ref()[..tables::solver_words(S::Size::WORDS)];
        Self(matrix::apply_with::<S::Size, B, _>(table, input)).plus(Self::from_words(moved))
    }

    /// For odd degrees the half-trace. For even ones, with t of trace one, the sum over i of
    /// t^(2^i) (c^(2^(i+1)) + ... + c^(2^(m-1))), by Horner's rule (IEEE 1363, A.4.7).
    fn solve_by_squaring(self) -> Self {
        if S::DEGREE % 2 == 1 {
            return (0..S::DEGREE / 2).fold(self, |sum, _| sum.square().square().plus(self));
        }
        let trace_one = const {
            Self::from_words(Self::words_of(&Poly::monomial(least_with_trace_one(
                Plan::<S>::TRACE_MASK,
            ))))
        };
        let (mut root, mut sum) = (Self::ZERO, self);
        for _ in 1..S::DEGREE {
            let square = sum.square();
            root = root.square().plus(square.times(trace_one));
            sum = square.plus(self);
        }
        root
    }
}
