//! From the outcome of an elimination to the solution of a system.

use subtle::CtOption;

use super::elimination::{Elimination, Goal};
use super::view::Item;
use crate::FiniteField;
use crate::backend::is_zero;
use crate::backend::pod::masked;
use crate::common::style::Style;
use crate::finite::nonzero_mask;
use crate::slice::LengthMismatch;

/// A is an upper triangle with ones on its diagonal. The zeros of its last row hold the unknowns.
pub(super) fn substitute_back<F: FiniteField>(system: &mut [F], rows: usize, columns: usize) {
    let (upper, last) = system.split_at_mut((rows - 1) * columns);
    for column in rows..columns {
        last[rows - 1] = last[column];
        for i in (0..rows - 1).rev() {
            let row = &mut upper[i * columns..][..columns];
            row[column] -= F::FieldStyle::dot(&row[i + 1..rows], &last[i + 1..rows]);
            last[i] = row[column];
        }
    }
    for i in 0..rows {
        system[i * columns..][..rows].fill(F::ZERO);
        system[i * columns + i] = F::ONE;
    }
}

/// In the reduced echelon form, the last entry of a row is the unknown of its pivot. If that entry is the
/// pivot, there is no solution.
pub(super) fn solve_rectangular<F: FiniteField, T: Item<F>>(
    solution: &mut [F],
    system: &mut [T],
) -> Result<CtOption<usize>, LengthMismatch> {
    let (unknowns, width) = (solution.len(), (solution.len() + 1).div_ceil(T::ENTRIES));
    let (rank, mut contradiction) =
        (T::run(Elimination::new::<F>(system, unknowns + 1, Goal::Echelon)?).rank, 0);
    solution.fill(F::ZERO);
    for (i, row) in system.chunks_exact(width).enumerate() {
        let mut value = T::entry(row, unknowns);
        for (column, unknown) in solution.iter_mut().enumerate().skip(i) {
            let taken = masked(value, nonzero_mask(&T::entry(row, column)));
            (*unknown, value) = (*unknown + taken, value - taken);
        }
        contradiction |= nonzero_mask(&value);
    }
    Ok(CtOption::new(rank, is_zero(contradiction)))
}
