//! Matrices over any [`FiniteField`], as slices by rows.
//!
//! Nothing here allocates, and only the shapes are public: the entries, the pivots and the rank are
//! secret. A wrong shape is an error, and changes nothing. A singular matrix is a secret `false`.
//! Binary fields run on [`lanes`](crate::lanes), and [`nibbles`] takes GF(16) with two entries in a byte.
//!
//! ```
//! use gf2m::{fields::Aes as F, matrix};
//!
//! let (a, b) = ([0, 7, 2, 3].map(F::from), [5, 9].map(F::from));
//! let mut system = [a[0], a[1], b[0], a[2], a[3], b[1]];
//! assert!(bool::from(matrix::solve(&mut system, 3)?));
//!
//! let mut product = [F::from(0); 2];
//! matrix::mul(&mut product, &a, &[system[2], system[5]], 2)?;
//! assert_eq!(product, b);
//! # Ok::<(), gf2m::slice::LengthMismatch>(())
//! ```

mod elimination;
pub mod nibbles;
mod product;
mod systems;
mod view;

use subtle::{Choice, CtOption};

use crate::FiniteField;
use crate::binary::in_library;
use crate::common::lengths::{LengthMismatch, Lengths, count_rows};
use crate::common::style::Style;
use crate::finite::nonzero_mask;
use elimination::{Elimination, Goal};
pub use product::Layout;
pub use view::View;
use view::{Grid, Item};

/// Sets `product` to `a` times `b`, where `a` has `inner` columns and `b` has `inner` rows.
///
/// # Errors
///
/// Unless `inner` divides the lengths of both factors, and `product` has a place for each entry.
pub fn mul<F: FiniteField>(
    product: &mut [F],
    a: &[F],
    b: &[F],
    inner: usize,
) -> Result<(), LengthMismatch> {
    in_library!(mul(product: &mut [F], a: &[F], b: &[F], inner: usize) -> Result<(), LengthMismatch>);
    let (rows, columns) = (count_rows(a.len(), inner)?, count_rows(b.len(), inner)?);
    if inner > 0 {
        Lengths::Output.check(product.len(), rows.saturating_mul(columns))?;
    }
    product.fill(F::ZERO);
    mul_add(product, columns, View::new(a, rows, inner), View::new(b, inner, columns))
}

/// Adds `a` times `b` to the matrix whose row i starts at `sums[i * stride]`.
///
/// It is slow only where both factors are transposed.
///
/// ```
/// use gf2m::matrix::{self, View};
/// use gf2m::odd::Gfp;
///
/// let (a, mut sums) = ([1, 2, 9, 3, 4, 9].map(Gfp::<101>::from), [Gfp::from(1); 6]);
/// let block = View::strided(&a, 2, 2, 3);
/// matrix::mul_add(&mut sums[1..], 3, block.transposed(), block)?;
/// assert_eq!(sums, [1, 11, 15, 1, 15, 21].map(Gfp::from));
/// # Ok::<(), gf2m::slice::LengthMismatch>(())
/// ```
///
/// # Errors
///
/// If a view does not fit its slice, `a` has not as many columns as `b` has rows, the stride is less than
/// a row of the product, or the sums end before its last entry.
pub fn mul_add<F: FiniteField>(
    sums: &mut [F],
    stride: usize,
    a: View<'_, F>,
    b: View<'_, F>,
) -> Result<(), LengthMismatch> {
    in_library!(mul_add(sums: &mut [F], stride: usize, a: View<'_, F>, b: View<'_, F>) -> Result<(), LengthMismatch>);
    let [a, b] = product::factors::<F, F>((sums, stride), [a, b])?;
    if a.rows == 0 || a.columns == 0 {
        return Ok(());
    }
    if b.column_step == 1 && (b.columns > 1 || b.row_step != 1 || a.column_step != 1) {
        product::add_product::<F, F>((sums, stride), [a, b]);
        return Ok(());
    }
    // Each column of `b` is a slice.
    for column in 0..b.columns {
        let (sums, items) = (&mut sums[column..], &b.items[column * b.column_step..][..b.rows]);
        if a.column_step != 1 {
            product::add_product::<F, F>((sums, stride), [a, Grid { items, columns: 1, ..b }]);
            continue;
        }
        for row in 0..a.rows {
            sums[row * stride] += F::FieldStyle::dot(&a.items[row * a.row_step..][..b.rows], items);
        }
    }
    Ok(())
}

/// Adds a matrix of vectors, times one of scalars, to another matrix of vectors. Each vector has `len`
/// entries.
///
/// That is how UOV and MAYO keep the `len` matrices of a quadratic map, and multiply them all at once. To
/// have the scalars on the left, call [`mul_add`], with each row of vectors as one long row.
///
/// ```
/// use gf2m::matrix::{self, Layout, View};
/// use gf2m::odd::Gfp;
///
/// // The triangles [1 2; 0 3] and [10 20; 0 30], and the column (1, 2).
/// let (vectors, scalars) = ([1, 10, 2, 20, 3, 30].map(Gfp::<101>::from), [1, 2].map(Gfp::from));
/// let mut sums = [Gfp::from(0); 4];
/// matrix::mul_add_vectors(&mut sums, &vectors, Layout::Upper, 2, View::new(&scalars, 2, 1))?;
/// assert_eq!(sums, [5, 50, 6, 60].map(Gfp::from));
/// # Ok::<(), gf2m::slice::LengthMismatch>(())
/// ```
///
/// # Errors
///
/// Unless the view fits its slice, the vectors make a matrix with a column for each of its rows, and the
/// sums are as many as the product has.
pub fn mul_add_vectors<F: FiniteField>(
    sums: &mut [F],
    vectors: &[F],
    layout: Layout,
    len: usize,
    scalars: View<'_, F>,
) -> Result<(), LengthMismatch> {
    in_library!(mul_add_vectors(sums: &mut [F], vectors: &[F], layout: Layout, len: usize, scalars: View<'_, F>) -> Result<(), LengthMismatch>);
    product::add_vectors::<F, F>(sums, (vectors, layout, len), scalars)
}

/// Brings the matrix to reduced row echelon form, and gives its rank.
///
/// As any column may have a pivot, the time grows with the rows times the square of the columns. Where
/// the pivots must be on the diagonal, as in a code's systematic form, [`solve`] is quicker.
///
/// # Errors
///
/// Unless the entries make whole rows.
pub fn row_reduce<F: FiniteField>(
    matrix: &mut [F],
    columns: usize,
) -> Result<usize, LengthMismatch> {
    in_library!(row_reduce(matrix: &mut [F], columns: usize) -> Result<usize, LengthMismatch>);
    Ok(F::run(Elimination::new::<F>(matrix, columns, Goal::Echelon)?).rank)
}

/// The same, but the time shows which columns have the pivots. It stops after the last, so a matrix that
/// is much wider than high takes a fraction of the time.
///
/// # Errors
///
/// Unless the entries make whole rows.
pub fn row_reduce_vartime<F: FiniteField>(
    matrix: &mut [F],
    columns: usize,
) -> Result<usize, LengthMismatch> {
    in_library!(row_reduce_vartime(matrix: &mut [F], columns: usize) -> Result<usize, LengthMismatch>);
    Ok(F::run(Elimination::new::<F>(matrix, columns, Goal::EchelonVartime)?).rank)
}

/// Turns [A | B] into [I | A⁻¹B], where A is square and `columns` counts those of both.
///
/// If A is singular it gives a secret false, and what it leaves is of no use.
///
/// # Errors
///
/// Unless the entries make whole rows, and no more of them than there are columns.
pub fn solve<F: FiniteField>(system: &mut [F], columns: usize) -> Result<Choice, LengthMismatch> {
    in_library!(solve(system: &mut [F], columns: usize) -> Result<Choice, LengthMismatch>);
    let rows = count_rows(system.len(), columns)?;
    // With few columns in B, a sum of products for each entry costs less than clearing above the pivots.
    if rows == 0 || columns.saturating_sub(rows) > rows / 32 + 1 {
        return Ok(Elimination::new::<F>(system, columns, Goal::Identity)?.solve::<F>());
    }
    let is_regular = Elimination::new::<F>(system, columns, Goal::Triangle)?.solve::<F>();
    systems::substitute_back(system, rows, columns);
    Ok(is_regular)
}

/// Finds an x with Ax = b, where A has any shape, and gives the rank of A. The system is [A | b], which it
/// **overwrites** as it works. An unknown whose column has no pivot is zero.
///
/// It gives a secret None if there is no solution, and what it writes is then of no use. It takes the
/// time of [`row_reduce`].
///
/// ```
/// use gf2m::{matrix, odd::Gfp};
///
/// let (mut system, mut x) = ([1, 2, 0, 3, 2, 4, 1, 10].map(Gfp::<101>::from), [Gfp::from(9); 3]);
/// assert_eq!(matrix::solve_rectangular(&mut x, &mut system)?.into_option(), Some(2));
/// assert_eq!(x, [3, 0, 4].map(Gfp::from));
/// # Ok::<(), gf2m::slice::LengthMismatch>(())
/// ```
///
/// # Errors
///
/// Unless the entries make whole rows, each one longer than the solution.
pub fn solve_rectangular<F: FiniteField>(
    solution: &mut [F],
    system: &mut [F],
) -> Result<CtOption<usize>, LengthMismatch> {
    in_library!(solve_rectangular(solution: &mut [F], system: &mut [F]) -> Result<CtOption<usize>, LengthMismatch>);
    systems::solve_rectangular::<F, F>(solution, system)
}

fn check_square(entries: usize, columns: usize) -> Result<(), LengthMismatch> {
    Lengths::Square.check(count_rows(entries, columns)?, columns)
}

/// Writes the inverse of a square matrix, which it **overwrites** as it works. If that is singular it
/// gives a secret false, and what it writes is of no use.
///
/// # Errors
///
/// Unless both slices have `columns` rows of `columns` entries.
pub fn invert<F: FiniteField>(
    inverse: &mut [F],
    matrix: &mut [F],
    columns: usize,
) -> Result<Choice, LengthMismatch> {
    in_library!(invert(inverse: &mut [F], matrix: &mut [F], columns: usize) -> Result<Choice, LengthMismatch>);
    check_square(matrix.len(), columns)?;
    Lengths::Output.check(inverse.len(), matrix.len())?;
    let mut elimination = Elimination::new::<F>(matrix, columns, Goal::Identity)?;
    inverse.fill(F::ZERO);
    inverse.iter_mut().step_by(columns + 1).for_each(|entry| *entry = F::ONE);
    elimination.beside = inverse;
    Ok(elimination.solve::<F>())
}

/// The determinant of a square matrix, which it **overwrites** as it works.
///
/// # Errors
///
/// Unless there are `columns` rows of `columns` entries.
pub fn determinant<F: FiniteField>(matrix: &mut [F], columns: usize) -> Result<F, LengthMismatch> {
    in_library!(determinant(matrix: &mut [F], columns: usize) -> Result<F, LengthMismatch>);
    check_square(matrix.len(), columns)?;
    Ok(F::run(Elimination::new::<F>(matrix, columns, Goal::Determinant)?).determinant)
}

/// Writes the transpose of a matrix that has so many columns.
///
/// # Errors
///
/// Unless the entries make whole rows, and the slices are equally long.
pub fn transpose<F: FiniteField>(
    transposed: &mut [F],
    matrix: &[F],
    columns: usize,
) -> Result<(), LengthMismatch> {
    in_library!(transpose(transposed: &mut [F], matrix: &[F], columns: usize) -> Result<(), LengthMismatch>);
    let rows = count_rows(matrix.len(), columns)?;
    Lengths::Output.check(transposed.len(), matrix.len())?;
    for (column, places) in transposed.chunks_exact_mut(rows.max(1)).enumerate() {
        places
            .iter_mut()
            .zip(matrix.chunks_exact(columns))
            .for_each(|(place, row)| *place = row[column]);
    }
    Ok(())
}

/// Writes a row for each point: 1, x, x², and so on. Times a polynomial's coefficients, it gives the values.
///
/// # Errors
///
/// Unless there are `columns` entries for each point.
pub fn vandermonde<F: FiniteField>(
    matrix: &mut [F],
    points: &[F],
    columns: usize,
) -> Result<(), LengthMismatch> {
    in_library!(vandermonde(matrix: &mut [F], points: &[F], columns: usize) -> Result<(), LengthMismatch>);
    Lengths::Output.check(matrix.len(), points.len().saturating_mul(columns))?;
    for (row, point) in matrix.chunks_exact_mut(columns.max(1)).zip(points) {
        row.fill(F::ZERO);
        row[0] = F::ONE;
        // Each round doubles the powers that are known.
        let (mut known, mut power) = (1, *point);
        while known < columns {
            let (low, high) = row.split_at_mut(known);
            let len = known.min(high.len());
            F::FieldStyle::add_multiple(&mut high[..len], &low[..len], &power);
            (known, power) = (known + len, power.square());
        }
    }
    Ok(())
}

/// Writes 1 / (`xs[i]` - `ys[j]`) in row i and column j. Every square part of it can be inverted.
///
/// If a point comes twice, in one list or in both, that is not so, and it gives a secret false. An entry
/// that has no inverse is then zero.
///
/// # Errors
///
/// Unless there is an entry for each pair.
pub fn cauchy<F: FiniteField>(
    matrix: &mut [F],
    xs: &[F],
    ys: &[F],
) -> Result<Choice, LengthMismatch> {
    in_library!(cauchy(matrix: &mut [F], xs: &[F], ys: &[F]) -> Result<Choice, LengthMismatch>);
    Lengths::Output.check(matrix.len(), xs.len().saturating_mul(ys.len()))?;
    for (row, x) in matrix.chunks_exact_mut(ys.len().max(1)).zip(xs) {
        row.iter_mut().zip(ys).for_each(|(entry, y)| *entry = *x - y);
    }
    F::FieldStyle::invert_each(matrix);
    let (mut points, mut are_distinct) = (xs.iter().chain(ys), 1);
    while let Some(point) = points.next() {
        are_distinct =
            points.clone().fold(are_distinct, |all, other| all & nonzero_mask(&(*point - other)));
    }
    Ok(Choice::from(are_distinct as u8))
}
