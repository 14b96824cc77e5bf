//! From some rows to more, through transforms of any count of rows.

use super::schedule::Direction::{self, Forward, Inverse};
use super::{Domain, Error, add_multiple};
use crate::BinaryField;

impl<F: BinaryField> Domain<F> {
    /// Reads the first `known` rows as the values at the first points of polynomials of a degree below
    /// `known`, and fills the other rows with their values at the next points. Neither count need be a
    /// power of two, though those are the quickest. It does not allocate.
    ///
    /// # Errors
    ///
    /// Unless the rows are whole, there are `known` or more, and the domain has as many points.
    pub fn extend(&self, data: &mut [F], width: usize, known: usize) -> Result<(), Error> {
        let rows = self.count_rows(data, width, 0)?;
        if rows < known {
            return Err(Error::TooFewRows { present: rows, needed: known });
        } else if known == 0 {
            data.fill(F::ZERO);
        }
        if known == 0 || known == rows {
            return Ok(());
        }
        // The coefficients lie in the last whole block, while they serve the others.
        let block = known.next_power_of_two().min(rows);
        let first = (rows / block - 1) * block;
        data.copy_within(..known * width, first * width);
        let (before, rest) = data.split_at_mut(first * width);
        let (coefficients, after) = rest.split_at_mut(block * width);
        self.truncated(&mut coefficients[..known * width], width, 0, Inverse);
        coefficients[known * width..].fill(F::ZERO);
        for (index, values) in before.chunks_mut(block * width).enumerate().skip(known / block) {
            values.copy_from_slice(coefficients);
            self.transform(values, width, index * block, Forward);
        }
        if !after.is_empty() {
            after.fill(F::ZERO);
            self.add_values(after, coefficients, width, first + block);
        }
        self.truncated(coefficients, width, first, Forward);
        Ok(())
    }

    /// The transform of any count of rows. The polynomial is g + V h, where g has the first 2^j
    /// coefficients, and V is 0 on the first 2^j points and 1 on the others.
    fn truncated(&self, data: &mut [F], width: usize, first: usize, direction: Direction) {
        let j = (data.len() / width).ilog2() as usize;
        let (g, h) = data.split_at_mut(width << j);
        if h.is_empty() {
            return self.transform(g, width, first, direction);
        }
        let (twiddle, second) = (self.twiddles[j].at(first >> j >> 1), first + (1 << j));
        if direction == Forward {
            add_multiple(g, h, twiddle);
            self.truncated(h, width, second, Forward);
            self.add_values(h, g, width, second);
            self.transform(g, width, first, Forward);
        } else {
            self.transform(g, width, first, Inverse);
            self.add_values(h, g, width, second);
            self.truncated(h, width, second, Inverse);
            add_multiple(g, h, twiddle);
        }
    }

    /// Adds the first of the values from that point on. The way there and back saves a copy.
    fn add_values(&self, sums: &mut [F], coefficients: &mut [F], width: usize, first: usize) {
        self.transform(coefficients, width, first, Forward);
        add_multiple(sums, coefficients, F::ONE);
        self.transform(coefficients, width, first, Inverse);
    }
}
