//! Gauss and Jordan's elimination, in which each column takes one update of rank one.
//!
//! With r pivots found, let P be the sum of the rows from r to the first that is not zero in the column,
//! and p its entry there. Each row j gains P / p times ([j = r] - its own entry). That leaves a one in row
//! r and zeros elsewhere, divides the determinant by p, and changes nothing if p is zero. No row moves, so
//! r can be a secret.

use core::ops::Range;

use super::product::pieces;
use super::view::Item;
use crate::FiniteField;
use crate::backend::pod::{masked, zeroed};
use crate::backend::{Room, opaque, own_frame, route};
use crate::common::lengths::{LengthMismatch, Lengths, count_rows};
use crate::common::strip::{Linear, LinearWork};
use crate::finite::nonzero_mask;
use crate::lanes::times;
use crate::plan::const_for;

const PIVOT_BLOCKS: usize = 32;
const FACTOR_BLOCKS: usize = 64;
const ENTRY_BLOCKS: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// Pivots on the diagonal.
    Identity,
    /// The same, but the rows above a pivot are left as they are.
    Triangle,
    /// The same, with the product of the pivots.
    Determinant,
    Echelon,
    EchelonVartime,
}

impl Goal {
    fn is_diagonal(self) -> bool {
        !matches!(self, Self::Echelon | Self::EchelonVartime)
    }
}

pub(super) struct Elimination<'a, T> {
    matrix: &'a mut [T],
    /// Empty, or of the same shape. It gets the same steps.
    pub beside: &'a mut [T],
    rows: usize,
    columns: usize,
    /// The items of a row.
    width: usize,
    goal: Goal,
}

pub(super) struct Outcome<F> {
    pub rank: usize,
    /// For that goal only.
    pub determinant: F,
}

impl<'a, T> Elimination<'a, T> {
    pub fn new<F>(matrix: &'a mut [T], columns: usize, goal: Goal) -> Result<Self, LengthMismatch>
    where
        T: Item<F>,
    {
        let width = columns.div_ceil(T::ENTRIES);
        let rows = count_rows(matrix.len(), width)?;
        Lengths::System.require(!goal.is_diagonal() || rows <= columns, rows, columns)?;
        Ok(Self { matrix, beside: &mut [], rows, columns, width, goal })
    }

    /// Whether there is a pivot in each row.
    pub fn solve<F: FiniteField>(self) -> subtle::Choice
    where
        T: Item<F>,
    {
        let rows = self.rows;
        crate::backend::is_zero((T::run(self).rank ^ rows) as u64)
    }
}

/// One column's update.
struct Step<F> {
    column: usize,
    /// The row that gets the pivot, and how many from there on are summed. Both are secret.
    target: u64,
    summed: u64,
    inverse: F,
    /// The rows that may be among those, and those that change.
    candidates: Range<usize>,
    changed: Range<usize>,
}

struct Scratch<'a, F, S: Linear<F>> {
    pivot: &'a mut [S],
    entries: &'a mut [F],
    factors: &'a mut [S::Factor],
}

impl<F: FiniteField, T: Item<F>> LinearWork<F, T> for Elimination<'_, T> {
    type Output = Outcome<F>;

    #[inline(always)]
    fn run<S: Linear<F, Item = T>>(mut self) -> Outcome<F> {
        let (rows, goal, beside) = (self.rows, self.goal, self.strips_beside(S::ITEMS));
        let (mut pivot, mut entries, mut factors) = (
            Room::<S, PIVOT_BLOCKS>::new(),
            Room::<F, ENTRY_BLOCKS>::new(),
            Room::<_, FACTOR_BLOCKS>::new(),
        );
        let most = Room::<S::Factor, FACTOR_BLOCKS>::CAPACITY
            .min(Room::<F, ENTRY_BLOCKS>::CAPACITY / S::SCALARS);
        let factors =
            factors.items(rows.div_ceil(S::SCALARS).next_multiple_of(S::FACTORS_AT_ONCE).min(most));
        let entries = entries.items(factors.len().next_multiple_of(S::ITEMS) * S::SCALARS);
        let pivot = pivot.items(beside + self.width.div_ceil(S::ITEMS));
        let mut scratch = Scratch { pivot, entries, factors };
        let (mut rank, mut determinant) = (0u64, F::ONE);
        for column in 0..if goal.is_diagonal() || rows == 0 { rows } else { self.columns } {
            let (target, first) = match goal {
                Goal::Echelon => (rank, 0),
                Goal::EchelonVartime if rank == rows as u64 => break,
                Goal::EchelonVartime => (rank, rank as usize),
                _ => (column as u64, column),
            };
            let (summed, entry) = match goal {
                Goal::Echelon => {
                    own_frame!(self.find_pivot::<F, true>(column, target, first..rows))
                }
                _ => own_frame!(self.find_pivot::<F, false>(column, target, first..rows)),
            };
            rank = rank.wrapping_sub(nonzero_mask(&entry));
            if goal == Goal::Determinant {
                determinant = times(determinant, entry);
            }
            let changed =
                if matches!(goal, Goal::Triangle | Goal::Determinant) { column } else { 0 }..rows;
            let step = Step {
                column,
                target,
                summed,
                inverse: S::inverse(entry),
                candidates: first..rows,
                changed,
            };
            let count = beside + (self.width - column / T::ENTRIES).div_ceil(S::ITEMS);
            for strips in pieces(0..count, scratch.pivot.len()) {
                own_frame!(self.update::<F, S>(&step, strips, &mut scratch));
            }
        }
        Outcome { rank: rank as usize, determinant }
    }
}

impl<T> Elimination<'_, T> {
    #[inline(always)]
    fn entry<F>(&self, row: usize, column: usize) -> F
    where
        T: Item<F>,
    {
        T::entry(self.matrix, row * self.width * T::ENTRIES + column)
    }

    /// How many rows are summed, and the entry of their sum. Unless it is secret, the target is the first.
    #[inline(always)]
    fn find_pivot<F: FiniteField, const IS_SECRET: bool>(
        &self,
        column: usize,
        target: u64,
        rows: Range<usize>,
    ) -> (u64, F)
    where
        T: Item<F>,
    {
        let (mut summed, mut pivot, mut is_missing) = (0u64, F::ZERO, u64::MAX);
        for row in rows {
            let is_candidate = if IS_SECRET { !is_among(row, 0, target) } else { u64::MAX };
            let entry = masked(self.entry(row, column), is_candidate);
            pivot += masked(entry, is_missing);
            summed = summed.wrapping_sub(is_missing & is_candidate);
            is_missing &= !nonzero_mask(&entry);
        }
        (summed, pivot)
    }

    #[inline(always)]
    fn strips_beside(&self, len: usize) -> usize {
        if self.beside.is_empty() { 0 } else { self.width.div_ceil(len) }
    }

    /// The items from a strip on, and how many of each row it has. Strips count from the right, so the one
    /// with the column comes last, as the others need its entries. That one may start before the column,
    /// where the candidates are zero.
    #[inline(always)]
    fn strip(&mut self, index: usize, len: usize) -> (&mut [T], usize) {
        let (items, index) = match index.checked_sub(self.strips_beside(len)) {
            Some(index) => (&mut *self.matrix, index),
            None => (&mut *self.beside, index),
        };
        let end = self.width - index * len;
        (&mut items[end.saturating_sub(len)..], end.min(len))
    }

    #[inline(always)]
    fn update<F: FiniteField, S: Linear<F, Item = T>>(
        &mut self,
        step: &Step<F>,
        strips: Range<usize>,
        Scratch { pivot, entries, factors }: &mut Scratch<'_, F, S>,
    ) where
        T: Item<F>,
    {
        route!("update of rank one");
        let width = self.width;
        for (pivot, strip) in pivot.iter_mut().zip(strips.clone()) {
            let ((items, len), mut sum) = (self.strip(strip, S::ITEMS), zeroed::<S>());
            for row in step.candidates.clone() {
                let items = &items[row * width..][..len];
                sum = sum.plus(S::read(items).masked(is_among(row, step.target, step.summed)));
            }
            *pivot = own_frame!(sum.scaled(step.inverse));
        }
        for rows in pieces(step.changed.clone(), factors.len() * S::SCALARS) {
            for (entry, row) in entries.iter_mut().zip(rows.clone()) {
                *entry = -self.entry::<F>(row, step.column);
            }
            if self.goal == Goal::Echelon {
                for (entry, row) in entries.iter_mut().zip(rows.clone()) {
                    *entry += masked(F::ONE, is_among(row, step.target, 1));
                }
            } else if rows.contains(&step.candidates.start) {
                entries[step.candidates.start - rows.start] += F::ONE;
            }
            let factors = &mut factors
                [..rows.len().div_ceil(S::SCALARS).next_multiple_of(S::FACTORS_AT_ONCE)];
            own_frame!(S::write_factors(factors, entries));
            for (&pivot, strip) in pivot.iter().zip(strips.clone()) {
                let (items, len) = self.strip(strip, S::ITEMS);
                let (items, rows) = (&mut items[rows.start * width..], rows.len());
                // Apart, so that the loop over whole strips tests no length.
                if len == S::ITEMS {
                    own_frame!(add_multiples::<F, S>(
                        items,
                        [rows, S::ITEMS, width],
                        pivot,
                        factors
                    ));
                } else if const { S::ITEMS > 1 } {
                    own_frame!(add_multiples::<F, S>(items, [rows, len, width], pivot, factors));
                }
            }
        }
    }
}

#[inline(always)]
fn add_multiples<F, S: Linear<F>>(
    items: &mut [S::Item],
    [rows, len, stride]: [usize; 3],
    strip: S,
    factors: &[S::Factor],
) {
    for (i, factor) in factors[..rows.div_ceil(S::SCALARS)].iter().enumerate() {
        let multiples = S::add_scaled(zeroed(), strip, factor);
        const_for!(scalar in 0, S::SCALARS => {
            let row = i * S::SCALARS + scalar;
            if scalar == 0 || row < rows {
                let places = &mut items[row * stride..][..len];
                S::read(places).plus(S::value(multiples, scalar)).write(places);
            }
        });
    }
}

/// All ones if the row is one of so many from the first on. The row is hidden, or the compiler may count
/// its loop by the difference. So is the excess, or a known count makes it a comparison.
#[inline(always)]
fn is_among(row: usize, first: u64, count: u64) -> u64 {
    let place = opaque(row as u64).wrapping_sub(first);
    opaque(((opaque(place.wrapping_sub(count)) & !place) as i64 >> 63) as u64)
}
