//! The trace and the quadratic solver.

use core::marker::PhantomData;

use super::{Element, Plan, Shape, Table, stored, table_from};
use crate::backend::plain::{read, zeroed};
use crate::backend::{Constant, word};
use crate::kernel::matrix;
use crate::plan::poly::Poly;
use crate::plan::ring::least_with_trace_one;
use crate::plan::tables;

struct Solver<S>(PhantomData<S>);

impl<S: Shape> Constant<Table<S>> for Solver<S> {
    const VALUE: Table<S> = match Plan::<S>::PREBUILT {
        _ if !Plan::<S>::HAS_TABLES => zeroed(),
        Some(field) => read(field.solver),
        None => table_from::<S::Size, _>(&tables::quadratic_solver(Plan::<S>::RING)),
    };
}

impl<S: Shape> Element<S> {
    #[inline(always)]
    pub fn mapped(self, table: &Table<S>) -> Self {
        Self::from_words(matrix::apply::<S::Size, _>(table, self.words().as_ref()))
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
        let mut root = match const { Plan::<S>::HAS_TABLES } {
            true => matrix::apply::<S::Size, _>(stored::<S, Solver<S>>(), self.words().as_ref()),
            false => self.solve_by_squaring().canonical(),
        };
        root.as_mut()[0] &= !1;
        Self::from_words(root)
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
