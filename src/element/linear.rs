//! The linear maps: Frobenius powers, the trace and the quadratic solver.

use core::marker::PhantomData;

use super::{Element, Plan, Shape, Table, stored, table_from};
use crate::backend::plain::{read, zeroed};
use crate::backend::{Constant, word};
use crate::kernel::circuit::unroll;
use crate::kernel::matrix;
use crate::plan::chain::MAX_TABLES;
use crate::plan::poly::Poly;
use crate::plan::ring::least_with_trace_one;
use crate::plan::tables;

/// One constant for each table keeps each within the limit on const evaluation.
struct Frobenius<S, const SLOT: usize>(PhantomData<S>);

impl<S: Shape, const SLOT: usize> Constant<Table<S>> for Frobenius<S, SLOT> {
    const VALUE: Table<S> = match (Plan::<S>::TABLE_POWERS[SLOT], Plan::<S>::PREBUILT) {
        (0, _) => zeroed(),
        (_, Some(field)) => read(field.frobenius[SLOT]),
        (power, None) => table_from::<S::Size>(&tables::frobenius(Plan::<S>::RING, power)),
    };
}

struct Solver<S>(PhantomData<S>);

impl<S: Shape> Constant<Table<S>> for Solver<S> {
    const VALUE: Table<S> = match Plan::<S>::PREBUILT {
        _ if !Plan::<S>::HAS_TABLES => zeroed(),
        Some(field) => read(field.solver),
        None => table_from::<S::Size>(&tables::quadratic_solver(Plan::<S>::RING)),
    };
}

impl<S: Shape> Element<S> {
    #[inline(always)]
    pub fn mapped(self, table: &Table<S>) -> Self {
        Self::from_words(matrix::apply::<S::Size>(table, &self.words()))
    }

    /// `self^(2^count)`, for a count below the degree.
    #[inline(always)]
    pub fn frobenius(mut self, mut count: usize) -> Self {
        const { assert!(MAX_TABLES == 6) };
        unroll!(SLOT in [0 1 2 3 4 5] {
            if const { Plan::<S>::TABLE_POWERS[SLOT] != 0 } {
                while count >= Plan::<S>::TABLE_POWERS[SLOT] {
                    self = self.mapped(stored::<S, Frobenius<S, SLOT>>());
                    count -= Plan::<S>::TABLE_POWERS[SLOT];
                }
            }
        });
        for _ in 0..count {
            self = self.square();
        }
        self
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
            true => matrix::apply::<S::Size>(stored::<S, Solver<S>>(), &self.words()),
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
