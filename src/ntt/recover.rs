//! Missing rows from the others.
//!
//! The locator Λ vanishes where rows are missing, so all the values of f Λ are known. At such a point
//! its derivative is f Λ', which gives f.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::schedule::Direction::{Forward, Inverse};
use super::{Domain, Error, add_multiple};
use crate::{BinaryField, slice};

/// Columns are copied out so many bytes at a time, or else one by one.
const STRIPE_BYTES: usize = 512 << 10;

impl<F: BinaryField> Domain<F> {
    /// Fills the rows that are not `present`, and leaves the others. Row i has the values at point i of
    /// polynomials of a degree below `needed`, so any `needed` rows will do. There may be any count of rows.
    ///
    /// It cannot tell a wrong row from a right one. It allocates up to six elements and six bytes for each
    /// row, and 512 KiB more.
    ///
    /// # Errors
    ///
    /// Unless the rows are whole, each has a point and a flag, and `needed` of them are present.
    pub fn recover(
        &self,
        data: &mut [F],
        width: usize,
        needed: usize,
        present: &[bool],
    ) -> Result<(), Error> {
        let (rows, count) =
            (self.count_rows(data, width, 0)?, present.iter().filter(|&&flag| flag).count());
        if present.len() != rows {
            return Err(Error::Flags { flags: present.len(), rows });
        } else if count < needed {
            return Err(Error::TooFewRows { present: count, needed });
        } else if count == 0 {
            data.fill(F::ZERO);
        }
        if count == 0 || count == rows {
            return Ok(());
        }
        let is_missing =
            Vec::from_iter((0..rows.next_power_of_two()).map(|i| present.get(i) != Some(&true)));
        let (factors, points) = (self.locator(&is_missing), is_missing.len());
        let most_columns = (STRIPE_BYTES / size_of::<F>() / points).clamp(1, width);
        // Many of the layers are quicker for a width with many factors of two.
        let stripe = if most_columns < width { 1 << most_columns.ilog2() } else { width };
        let mut scratch = vec![F::ZERO; points * stripe];
        for start in (0..width).step_by(stripe) {
            let columns = start..width.min(start + stripe);
            scratch.fill(F::ZERO);
            for i in (0..rows).filter(|&i| present[i]) {
                add_multiple(
                    &mut scratch[i * stripe..],
                    &data[i * width..][columns.clone()],
                    factors[i],
                );
            }
            self.add_derivative_to_values(&mut scratch, stripe);
            for i in (0..rows).filter(|&i| !present[i]) {
                let row = &mut data[i * width..][columns.clone()];
                row.fill(F::ZERO);
                add_multiple(row, &scratch[i * stripe..], factors[i]);
            }
        }
        Ok(())
    }

    fn add_derivative_to_values(&self, data: &mut [F], width: usize) {
        self.transform(data, width, 0, Inverse);
        add_derivative(data, width, |sums, terms, j| {
            add_multiple(sums, terms, self.vanishing[j][0])
        });
        self.transform(data, width, 0, Forward);
    }

    /// Λ at each point that is there, and 1 / Λ' at the others. There are 2^k, and not all are missing.
    pub(crate) fn locator(&self, is_missing: &[bool]) -> Vec<F> {
        // Each column is a factor of Λ, by its values. The rows double as the columns are multiplied in pairs.
        let (points, mut point) = (is_missing.len(), F::ZERO);
        let steps = Vec::from_iter(
            (0..points.ilog2()).map(|ones| self.point((2 << ones) - 1) + self.shift),
        );
        let mut values = Vec::with_capacity(2 * points);
        for (i, &is_missing) in is_missing.iter().enumerate() {
            values.push(if is_missing { point } else { F::ONE });
            point += steps.get(i.trailing_ones() as usize).unwrap_or(&F::ZERO);
        }
        let mut is_full = is_missing.to_vec();
        for j in 0..steps.len() {
            let width = points >> j;
            values.extend_from_within(..);
            let more = &mut values[points..];
            self.transform(more, width, 0, Inverse);
            self.transform(more, width, 1 << j, Forward);
            // So few values do not show a term of degree 2^j. It is W_j, shifted and made monic.
            let tops = Vec::from_iter(
                is_full.iter().map(|&is_full| if is_full { self.scales[j] } else { F::ZERO }),
            );
            if is_full.contains(&true) {
                more.chunks_mut(width).for_each(|row| add_multiple(row, &tops, F::ONE));
            }
            for row in 0..2 << j {
                let Range { start, end } = row * width..row * width + width / 2;
                let (products, factors) = values[start..start + width].split_at_mut(width / 2);
                _ = slice::mul(products, factors);
                values.copy_within(start..end, start / 2);
            }
            values.truncate(points);
            is_full = (0..width / 2).map(|i| is_full[i] && is_full[i + width / 2]).collect();
        }
        let mut slopes = values.clone();
        self.add_derivative_to_values(&mut slopes, 1);
        slice::batch_invert(&mut slopes);
        (0..points).filter(|&i| is_missing[i]).for_each(|i| values[i] = slopes[i]);
        values
    }
}

/// Adds a polynomial's derivative to it, which at its roots is as good as the derivative alone. `add` adds
/// the second slice, times the constant W_j', to the first.
pub fn add_derivative<T>(data: &mut [T], width: usize, mut add: impl FnMut(&mut [T], &[T], usize)) {
    for row in 1..data.len() / width {
        let (j, (below, above)) = (row.trailing_zeros() as usize, data.split_at_mut(row * width));
        add(&mut below[(row * width) - (width << j)..], &above[..width << j], j);
    }
}
