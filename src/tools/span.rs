//! The linear relations over GF(p) among elements of a field.

use alloc::vec;
use alloc::vec::Vec;

use super::FiniteField;
use super::matrix::negated;
use crate::common::style::{HasStyle, Style};
use crate::finite::Digits;
use crate::{Field, matrix};

type Digit<F> = <<F as HasStyle>::FieldStyle as Style<F>>::Digit;

/// The reduced echelon form of the matrix that has the elements for columns.
pub(super) struct Span<F: FiniteField> {
    entries: Vec<Digit<F>>,
    /// The elements that are independent of those before them.
    pivots: Vec<usize>,
}

impl<F: FiniteField> Span<F> {
    /// There is one element at least.
    pub fn new(elements: &[F]) -> Self {
        let (columns, zero) = (elements.len(), Digit::<F>::ZERO);
        let mut entries = vec![zero; F::FIELD_DEGREE * columns];
        for (column, &element) in elements.iter().enumerate() {
            for (row, digit) in entries.chunks_mut(columns).zip(Digits::of(element).lowest_first())
            {
                row[column] = Digits::from_terms([(0, digit)]).element();
            }
        }
        let rank = matrix::row_reduce_vartime(&mut entries, columns).expect("the rows are whole");
        let leads =
            entries.chunks(columns).take(rank).map(|row| row.iter().position(|a| *a != zero));
        Self { pivots: leads.flatten().collect(), entries }
    }

    /// How many of the first elements are independent.
    pub fn independent(&self) -> usize {
        self.pivots.iter().enumerate().take_while(|&(i, &pivot)| i == pivot).count()
    }

    /// The factors by which the first `len` elements give this one, which lies in their span.
    pub fn combination(&self, element: usize, len: usize) -> Vec<u64> {
        let (mut factors, rows) =
            (vec![0; len], self.entries.chunks(self.entries.len() / F::FIELD_DEGREE));
        for (&pivot, row) in self.pivots.iter().zip(rows).filter(|(pivot, _)| **pivot < len) {
            factors[pivot] = Digits::of(row[element]).get(0);
        }
        factors
    }

    /// The shortest combination that is zero and ends in 1. There must be one.
    pub fn first_relation(&self) -> Vec<u64> {
        let factors = self.combination(self.independent(), self.independent()).into_iter();
        factors.map(|factor| negated(factor, F::FIELD_CHARACTERISTIC)).chain([1]).collect()
    }
}
