//! Products: rows that are sums of multiples of other rows.

use core::ops::Range;

use super::view::{Grid, Item, View, extent};
use crate::FiniteField;
use crate::backend::pod::{view, view_mut, zeroed};
use crate::backend::{Pod, Room, own_frame, route, unroll};
use crate::common::lengths::{LengthMismatch, Lengths, count_rows};
use crate::common::strip::{Linear, LinearWork, Strip};
use crate::plan::{const_for, min};

/// So much of each row is done for all the sums, while it is in the cache.
const BLOCK_BYTES: usize = 2 << 10;
/// The most terms whose factors are kept.
const MAX_DEPTH: usize = 128;

type FactorRoom<T> = Room<T, 144>;
type ScalarRoom<F> = Room<F, 16>;

/// How many terms have their factors kept. Each sum of a group has a run of so many.
const fn depth<F: Pod, S: Linear<F>>() -> usize {
    let factors = FactorRoom::<S::Factor>::CAPACITY / S::GROUPS.ilog2() as usize;
    let most = min(min(factors, ScalarRoom::<F>::CAPACITY / S::SCALARS), MAX_DEPTH);
    most - most % S::FACTORS_AT_ONCE
}

/// Which entries of a matrix are stored, row after row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// All of them.
    Full,
    /// Those of a square matrix from the diagonal on. The others are zero.
    Upper,
    /// The same are stored, and the matrix is their transpose.
    UpperTransposed,
}

#[cfg(gf2m_prebuilds)]
crate::backend::recast::recast_unchanged!(Layout);

/// Adds `scalars` times the rows of terms to as many rows of sums as it has. It does so `count` times,
/// with the next sums and the next terms. The strides and the width count items, and the slices fit.
pub(super) struct Product<'a, T> {
    pub sums: &'a mut [T],
    pub sums_stride: usize,
    pub scalars: Grid<'a, T>,
    pub terms: &'a [T],
    pub terms_stride: usize,
    pub width: usize,
    pub layout: Layout,
    pub count: usize,
}

/// Checks the shapes of `sums += a b`.
pub(super) fn factors<'a, F, T: Item<F>>(
    (sums, stride): (&[T], usize),
    [a, b]: [View<'a, T>; 2],
) -> Result<[Grid<'a, T>; 2], LengthMismatch> {
    let (a, b) = (a.checked()?, b.checked()?);
    Lengths::Inner.check(a.columns, b.rows)?;
    Lengths::Stride.require(stride >= b.columns, stride, b.columns)?;
    let needed = extent::<F, T>(a.rows, b.columns, stride);
    Lengths::Output.require(sums.len() >= needed, sums.len(), needed)?;
    Ok([a, b])
}

/// The rows of `b` and of the sums are whole items that follow each other.
pub(super) fn add_product<F: FiniteField, T: Item<F>>(
    (sums, stride): (&mut [T], usize),
    [a, b]: [Grid<'_, T>; 2],
) {
    T::run(Product {
        sums,
        sums_stride: stride / T::ENTRIES,
        scalars: a,
        terms: b.items,
        terms_stride: b.row_step / T::ENTRIES,
        width: b.columns.div_ceil(T::ENTRIES),
        layout: Layout::Full,
        count: 1,
    });
}

pub(super) fn add_vectors<F: FiniteField, T: Item<F>>(
    sums: &mut [T],
    (vectors, layout, len): (&[T], Layout, usize),
    scalars: View<'_, T>,
) -> Result<(), LengthMismatch> {
    let (scalars, width) = (scalars.checked()?.transposed(), len.div_ceil(T::ENTRIES));
    let (inner, row) = (scalars.columns, scalars.rows.saturating_mul(width));
    let count = match layout {
        Layout::Full if vectors.is_empty() && inner == 0 => count_rows(sums.len(), row)?,
        Layout::Full => count_rows(vectors.len(), inner.saturating_mul(width))?,
        Layout::Upper | Layout::UpperTransposed => {
            let stored = inner.saturating_mul(inner.saturating_add(1)) / 2;
            Lengths::Shape.check(vectors.len(), stored.saturating_mul(width)).map(|()| inner)?
        }
    };
    Lengths::Output.check(sums.len(), count.saturating_mul(row))?;
    let (sums_stride, terms_stride) = (width, width);
    T::run(Product {
        sums,
        sums_stride,
        scalars,
        terms: vectors,
        terms_stride,
        width,
        layout,
        count,
    });
    Ok(())
}

impl<F: FiniteField, T: Item<F>> LinearWork<F, T> for Product<'_, T> {
    type Output = ();

    #[inline(always)]
    fn run<S: Linear<F, Item = T>>(mut self) {
        let Grid { rows, columns: inner, .. } = self.scalars;
        if rows == 0 || inner == 0 || self.width == 0 {
            return;
        }
        let (mut factors, mut scalars) = (FactorRoom::new(), ScalarRoom::<F>::new());
        let (depth, runs) =
            (const { depth::<F, S>() }, rows.div_ceil(S::SCALARS).min(S::GROUPS.ilog2() as usize));
        let used = inner.min(depth).next_multiple_of(S::FACTORS_AT_ONCE);
        let factors = factors.items((runs - 1) * depth + used);
        let scalars = scalars.items(used.next_multiple_of(S::ITEMS) * S::SCALARS);
        let block = (BLOCK_BYTES / size_of::<S>()).max(1) * S::ITEMS;
        for columns in pieces(0..self.width, block) {
            for terms in pieces(0..inner, depth) {
                let mut row = 0;
                unroll!(GROUP in [6 5 4 2 1] {
                    while const { S::GROUPS >> GROUP & 1 == 1 } && row + (GROUP - 1) * S::SCALARS < rows {
                        let factors = &mut factors[..(GROUP - 1) * depth + used];
                        own_frame!(self.write_factors::<F, S>(factors, scalars, row, terms.clone()));
                        own_frame!(self.add_rows::<F, S, GROUP>(factors, row, terms.clone(), columns.clone()));
                        row += GROUP * S::SCALARS;
                    }
                });
            }
        }
    }
}

/// The terms of one sum that are not zero, and where they start.
#[derive(Clone, Copy)]
struct Terms {
    /// Counted from the first whose factor is kept.
    first: usize,
    len: usize,
    offset: usize,
    step: usize,
    /// By which each step is shorter than the one before.
    slowing: usize,
}

impl<T: Pod> Product<'_, T> {
    /// A run of factors for each `S::SCALARS` rows, from `first` on.
    #[inline(always)]
    fn write_factors<F: FiniteField, S: Linear<F>>(
        &self,
        factors: &mut [S::Factor],
        room: &mut [F],
        first: usize,
        terms: Range<usize>,
    ) where
        T: Item<F>,
    {
        let Grid { items, rows, row_step, column_step, .. } = self.scalars;
        for (i, factors) in factors.chunks_mut(const { depth::<F, S>() }).enumerate() {
            let (row, len) = (first + i * S::SCALARS, terms.len());
            let start = |row| row * row_step + terms.start * column_step;
            let scalars = match T::as_entries(items) {
                Some(entries) if column_step == 1 => &entries[start(row)..],
                _ => {
                    for scalar in 0..S::SCALARS.min(rows - row) {
                        let start = start(row + scalar);
                        for (k, places) in room.chunks_exact_mut(S::SCALARS).take(len).enumerate() {
                            places[scalar] = T::entry(items, start + k * column_step);
                        }
                    }
                    &*room
                }
            };
            S::write_factors(&mut factors[..len.next_multiple_of(S::FACTORS_AT_ONCE)], scalars);
        }
    }

    #[inline(always)]
    fn terms_of(&self, round: usize, kept: Range<usize>) -> Terms {
        let (n, stride) = (self.scalars.columns, self.terms_stride);
        let stored = |row: usize, column: usize| row * (2 * n - row - 1) / 2 + column;
        let (Range { start, end }, place, step, slowing) = match self.layout {
            Layout::Full => (kept.clone(), round * n + kept.start, 1, 0),
            Layout::Upper => {
                let start = kept.start.max(round);
                (start..kept.end, stored(round, start), 1, 0)
            }
            Layout::UpperTransposed => (
                kept.start..kept.end.min(round + 1),
                stored(kept.start, round),
                n - kept.start - 1,
                1,
            ),
        };
        let (first, len) = (start - kept.start, end.saturating_sub(start));
        Terms { first, len, offset: place * stride, step: step * stride, slowing: slowing * stride }
    }

    #[inline(always)]
    fn add_rows<F: Pod, S: Linear<F, Item = T>, const GROUP: usize>(
        &mut self,
        factors: &[S::Factor],
        first: usize,
        kept: Range<usize>,
        columns: Range<usize>,
    ) {
        route!("rows of a product", GROUP => [1 2 4 5 6]);
        let (rows, depth) = (self.scalars.rows, const { depth::<F, S>() });
        for round in 0..self.count {
            let terms = self.terms_of(round, kept.clone());
            if terms.len == 0 {
                continue;
            }
            let mut runs: [&[S::Factor]; GROUP] = [&[]; GROUP];
            const_for!(i in 0, GROUP => { runs[i] = &factors[i * depth + terms.first..][..terms.len] });
            let (mut column, row) = (columns.start, round * rows + first);
            while const { S::PAIRS_STRIPS } && column + S::ITEMS < columns.end {
                let sums =
                    own_frame!(sum_strips::<F, S, GROUP, 2>(runs, &self.terms[column..], terms));
                own_frame!(self.add_sums::<F, S, GROUP, 2>(&sums, row, rows - first, column));
                column += 2 * S::ITEMS;
            }
            while column < columns.end {
                let sums =
                    own_frame!(sum_strips::<F, S, GROUP, 1>(runs, &self.terms[column..], terms));
                own_frame!(self.add_sums::<F, S, GROUP, 1>(&sums, row, rows - first, column));
                column += S::ITEMS;
            }
        }
    }

    /// Adds to at most so many rows, from `first` on.
    #[inline(always)]
    fn add_sums<F, S: Linear<F, Item = T>, const GROUP: usize, const STRIPS: usize>(
        &mut self,
        sums: &[[S::Sum; STRIPS]; GROUP],
        first: usize,
        rows: usize,
        column: usize,
    ) {
        const_for!(strip in 0, STRIPS => {
            // As items. All are written first, as a part of one cannot be read back at once.
            let mut values: [[S; GROUP]; 2] = zeroed();
            let values = values.as_flattened_mut();
            const_for!(row in 0, GROUP * S::SCALARS => {
                S::value(sums[row / S::SCALARS][strip], row % S::SCALARS).store(view_mut(&mut values[row]));
            });
            let (start, values) = (column + strip * S::ITEMS, &values[..rows.min(GROUP * S::SCALARS)]);
            let (places, len) = (&mut self.sums[first * self.sums_stride + start..], self.width - start);
            // Apart, so that the loop over whole strips tests no length.
            if len >= S::ITEMS {
                own_frame!(add_values(places, [S::ITEMS, self.sums_stride], values));
            } else if const { S::ITEMS > 1 } {
                own_frame!(add_values(places, [len, self.sums_stride], values));
            }
        });
    }
}

#[inline(always)]
fn add_values<S: Strip>(items: &mut [S::Item], [len, stride]: [usize; 2], values: &[S]) {
    for (row, value) in values.iter().enumerate() {
        let places = &mut items[row * stride..][..len];
        S::read(places).plus(S::read(&view(value)[..len])).write(places);
    }
}

/// The last strip of a row may reach into the next. What it gets there is never used.
#[inline(always)]
fn sum_strips<F, S: Linear<F>, const GROUP: usize, const STRIPS: usize>(
    runs: [&[S::Factor]; GROUP],
    items: &[S::Item],
    Terms { len, mut offset, mut step, slowing, .. }: Terms,
) -> [[S::Sum; STRIPS]; GROUP] {
    route!("two strips of a product", if STRIPS == 2);
    let mut sums: [[S::Sum; STRIPS]; GROUP] = zeroed();
    let mut k = 0;
    // This loop has no way to load less than a strip, which would cost it registers.
    if const { S::QUICK_TERMS > 0 }
        && let Some(last) = items.len().checked_sub(STRIPS * S::ITEMS)
    {
        while k < len.saturating_sub(S::QUICK_TERMS / 2) {
            let offsets = [offset, offset.wrapping_add(step)];
            if offsets[0] > last || offsets[S::QUICK_TERMS / 2] > last {
                break;
            }
            let mut strips: [[S; STRIPS]; 2] = zeroed();
            const_for!(term in 0, S::QUICK_TERMS => { strips[term] = load(&items[offsets[term]..][..STRIPS * S::ITEMS]) });
            const_for!(term in 0, S::QUICK_TERMS => {
                add_term::<F, S, GROUP, STRIPS>(&mut sums, strips[term], runs, k + term);
                (offset, step) = (offset.wrapping_add(step), step.wrapping_sub(slowing));
            });
            k += S::QUICK_TERMS;
        }
    }
    for k in k..len {
        add_term::<F, S, GROUP, STRIPS>(&mut sums, load(&items[offset..]), runs, k);
        (offset, step) = (offset.wrapping_add(step), step.wrapping_sub(slowing));
    }
    sums
}

#[inline(always)]
fn add_term<F, S: Linear<F>, const GROUP: usize, const STRIPS: usize>(
    sums: &mut [[S::Sum; STRIPS]; GROUP],
    strips: [S; STRIPS],
    runs: [&[S::Factor]; GROUP],
    k: usize,
) {
    const_for!(row in 0, GROUP => {
        const_for!(i in 0, STRIPS => { sums[row][i] = S::add_scaled(sums[row][i], strips[i], &runs[row][k]) });
    });
}

/// So many strips from the first items on. Only the last may be short.
#[inline(always)]
fn load<S: Strip, const N: usize>(items: &[S::Item]) -> [S; N] {
    let mut strips: [S; N] = zeroed();
    const_for!(i in 0, N => { strips[i] = S::load(&items[i * S::ITEMS..]) });
    strips
}

#[inline(always)]
pub(super) fn pieces(whole: Range<usize>, len: usize) -> impl Iterator<Item = Range<usize>> {
    whole.clone().step_by(len).map(move |start| start..whole.end.min(start + len))
}
