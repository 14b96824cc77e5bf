//! Where the entries of a matrix lie in a slice.

use core::fmt;

use crate::FiniteField;
use crate::backend::Pod;
use crate::common::lengths::{LengthMismatch, Lengths};
use crate::common::strip::LinearWork;
use crate::common::style::Style;

/// A factor of [`mul_add`](super::mul_add): a slice by rows, or a block of one, or the transpose of either.
///
/// The product checks that the slice fits. In [`nibbles`](super::nibbles) the slice is of bytes, and all the
/// sizes still count entries.
#[derive(Clone, Copy)]
pub struct View<'a, T> {
    items: &'a [T],
    /// These three are of the matrix as it is stored.
    rows: usize,
    columns: usize,
    stride: Option<usize>,
    is_transposed: bool,
}

impl<'a, T> View<'a, T> {
    /// The rows follow each other, and fill the slice.
    pub const fn new(entries: &'a [T], rows: usize, columns: usize) -> Self {
        Self { items: entries, rows, columns, stride: None, is_transposed: false }
    }

    /// Row i starts at entry `i * stride`, and the slice may go on past the last. Rows may overlap.
    pub const fn strided(entries: &'a [T], rows: usize, columns: usize, stride: usize) -> Self {
        Self { items: entries, rows, columns, stride: Some(stride), is_transposed: false }
    }

    /// The same entries, with rows for columns.
    pub const fn transposed(self) -> Self {
        Self { is_transposed: !self.is_transposed, ..self }
    }

    pub(super) fn checked<F>(self) -> Result<Grid<'a, T>, LengthMismatch>
    where
        T: Item<F>,
    {
        let Self { items, rows, columns, stride, is_transposed } = self;
        let row_step = stride.unwrap_or(columns.div_ceil(T::ENTRIES).saturating_mul(T::ENTRIES));
        let needed = extent::<F, T>(rows, columns, row_step);
        let fits = items.len() == needed || stride.is_some() && items.len() > needed;
        Lengths::Shape.require(fits, items.len(), needed)?;
        let grid = Grid { items, rows, columns, row_step, column_step: 1 };
        Ok(if is_transposed { grid.transposed() } else { grid })
    }
}

#[cfg(gf2m_prebuilds)]
impl<'a, A: Pod, B: Pod> crate::backend::recast::Recast<View<'a, B>> for View<'a, A> {
    #[inline(always)]
    fn recast(self) -> View<'a, B> {
        let Self { items, rows, columns, stride, is_transposed } = self;
        View { items: items.recast(), rows, columns, stride, is_transposed }
    }
}

/// Leaves out the entries, which may be secrets.
impl<T> fmt::Debug for View<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View")
            .field("rows", &self.rows)
            .field("columns", &self.columns)
            .field("stride", &self.stride)
            .field("is_transposed", &self.is_transposed)
            .finish_non_exhaustive()
    }
}

/// The items up to the last entry. It is more than any slice has, if the sizes overflow.
pub(super) fn extent<F, T: Item<F>>(rows: usize, columns: usize, stride: usize) -> usize {
    match (rows, columns) {
        (0, _) | (_, 0) => 0,
        _ => (rows - 1).saturating_mul(stride).saturating_add(columns).div_ceil(T::ENTRIES),
    }
}

/// A view whose slice is long enough. The steps count entries.
#[derive(Clone, Copy)]
pub(super) struct Grid<'a, T> {
    pub items: &'a [T],
    pub rows: usize,
    pub columns: usize,
    pub row_step: usize,
    pub column_step: usize,
}

impl<T> Grid<'_, T> {
    pub fn transposed(self) -> Self {
        let Self { items, rows, columns, row_step, column_step } = self;
        Self { items, rows: columns, columns: rows, row_step: column_step, column_step: row_step }
    }
}

/// What a slice is made of: an element, or a byte with two.
pub(super) trait Item<F>: Pod {
    const ENTRIES: usize;

    fn entry(items: &[Self], index: usize) -> F;
    fn as_entries(items: &[Self]) -> Option<&[F]>;
    fn run<W: LinearWork<F, Self>>(work: W) -> W::Output;
}

impl<F: FiniteField> Item<F> for F {
    const ENTRIES: usize = 1;

    #[inline(always)]
    fn entry(items: &[F], index: usize) -> F {
        items[index]
    }

    #[inline(always)]
    fn as_entries(items: &[F]) -> Option<&[F]> {
        Some(items)
    }

    #[inline]
    fn run<W: LinearWork<F, F>>(work: W) -> W::Output {
        F::FieldStyle::run_linear(work)
    }
}
