//! The error for slices that do not fit each other.

use core::fmt;

/// Slices do not have the lengths that they must. Nothing has been changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LengthMismatch {
    /// The length of the first slice, of the matrix of [`combine`](super::combine), or of bytes.
    pub left: usize,
    /// The length of the one that differs from it, or that which the matrix or the bytes must have.
    pub right: usize,
    lengths: Lengths,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lengths {
    Slices,
    Matrix,
    Bytes,
}

impl Lengths {
    #[inline]
    pub fn check(self, left: usize, right: usize) -> Result<(), LengthMismatch> {
        if left == right { Ok(()) } else { Err(LengthMismatch { left, right, lengths: self }) }
    }
}

#[inline]
pub fn check(left: usize, right: usize) -> Result<(), LengthMismatch> {
    Lengths::Slices.check(left, right)
}

impl fmt::Display for LengthMismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { left, right, lengths } = self;
        match lengths {
            Lengths::Slices => {
                write!(f, "the slices differ in length: {left} and {right} elements")
            }
            Lengths::Matrix => {
                write!(f, "the matrix has {left} entries, but outputs times inputs is {right}")
            }
            Lengths::Bytes => write!(f, "there are {left} bytes, but the elements take {right}"),
        }
    }
}

impl core::error::Error for LengthMismatch {}
