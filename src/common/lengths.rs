//! The error for slices that do not fit each other.

use core::fmt;

/// Slices do not have the lengths that they must, or matrices the shapes. Nothing has been changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LengthMismatch {
    /// The size that the message names first: mostly the length of the first slice, of the matrix of
    /// [`combine`](crate::slice::combine), or of bytes.
    pub left: usize,
    /// The size that it does not fit: the length of another slice, or the one that it must have.
    pub right: usize,
    lengths: Lengths,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lengths {
    Slices,
    Matrix,
    Bytes,
    Output,
    Divisor,
    Rows,
    Inner,
    Shape,
    Stride,
    Square,
    System,
    Packed,
    Ring,
}

impl Lengths {
    #[inline]
    pub fn check(self, left: usize, right: usize) -> Result<(), LengthMismatch> {
        self.require(left == right, left, right)
    }

    #[inline]
    pub fn require(self, fits: bool, left: usize, right: usize) -> Result<(), LengthMismatch> {
        if fits { Ok(()) } else { Err(LengthMismatch { left, right, lengths: self }) }
    }
}

#[inline]
pub fn check(left: usize, right: usize) -> Result<(), LengthMismatch> {
    Lengths::Slices.check(left, right)
}

/// How many rows of this length the items make.
#[inline]
pub fn count_rows(items: usize, row: usize) -> Result<usize, LengthMismatch> {
    Lengths::Rows.require(items.is_multiple_of(row), items, row)?;
    Ok(items.checked_div(row).unwrap_or(0))
}

impl fmt::Display for LengthMismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [before, between, after] = match self.lengths {
            Lengths::Slices => ["the slices differ in length: ", " and ", " elements"],
            Lengths::Matrix => ["the matrix has ", " entries, but outputs times inputs is ", ""],
            Lengths::Bytes => ["there are ", " bytes, but the elements take ", ""],
            Lengths::Output => ["the output has the length ", ", but the result takes ", ""],
            Lengths::Divisor => ["the divisor has ", " coefficients, but needs at least ", ""],
            Lengths::Rows => ["a slice of length ", " does not split into rows of length ", ""],
            Lengths::Inner => ["the left factor has ", " columns, but the right one has ", " rows"],
            Lengths::Shape => ["a slice has the length ", ", but its matrix takes ", ""],
            Lengths::Stride => ["the stride is ", ", but a row has ", " entries"],
            Lengths::Square => ["the matrix has ", " rows and ", " columns, but must be square"],
            Lengths::System => ["the system has ", " rows, but only ", " columns"],
            Lengths::Ring => {
                ["the slice has the length ", ", but an element of the ring takes ", ""]
            }
            Lengths::Packed => [
                "packed rows must lie in whole bytes, but start every ",
                " nibbles, with an entry every ",
                "",
            ],
        };
        write!(f, "{before}{}{between}{}{after}", self.left, self.right)
    }
}

impl core::error::Error for LengthMismatch {}
