//! What a domain refuses.

use core::fmt;

/// Why a domain cannot be made, or a call cannot be done. Nothing has been changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant names its fields")]
pub enum Error {
    /// The element at `index` of a basis is zero, or a sum of some before it.
    Dependent { index: usize },
    /// The basis that was asked for has only `most` elements, which is less than `dimension`.
    ShortBasis { dimension: usize, most: usize },
    /// Steps of x² + x from the element never come to 1.
    NotCantor,
    /// `len` elements are not whole rows of `width`, or the width is zero.
    PartialRow { len: usize, width: usize },
    /// The count of `rows` is not 2^k.
    NotAPowerOfTwo { rows: usize },
    /// The count of `rows` does not divide `first`.
    Unaligned { first: usize, rows: usize },
    /// So many `rows` from point `first` on go past a domain of this `dimension`.
    OutsideDomain { first: usize, rows: usize, dimension: usize },
    /// There are so many `flags` for another count of `rows`.
    Flags { flags: usize, rows: usize },
    /// Fewer rows are `present` than are `needed`.
    TooFewRows { present: usize, needed: usize },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Dependent { index } => {
                write!(
                    f,
                    "the basis is dependent: element {index} is zero, or a sum of some before it"
                )
            }
            Self::ShortBasis { dimension, most } => {
                write!(
                    f,
                    "the dimension is {dimension}, but in this field that basis has a dimension of {most} at most"
                )
            }
            Self::NotCantor => f.write_str(
                "the element is in no Cantor basis: steps of x^2 + x never bring it to 1",
            ),
            Self::PartialRow { width: 0, .. } => {
                f.write_str("the width is 0, but a row needs an element")
            }
            Self::PartialRow { len, width } => {
                write!(f, "{len} elements do not split into rows of {width}")
            }
            Self::NotAPowerOfTwo { rows } => {
                write!(f, "there are {rows} rows, but a transform takes a power of two")
            }
            Self::Unaligned { first, rows } => {
                write!(
                    f,
                    "the first point is {first}, but must be a multiple of the count of rows, {rows}"
                )
            }
            Self::OutsideDomain { first, rows, dimension } => {
                write!(
                    f,
                    "{rows} rows from point {first} on go past the domain, which has 2^{dimension} points"
                )
            }
            Self::Flags { flags, rows } => write!(f, "there are {flags} flags for {rows} rows"),
            Self::TooFewRows { present, needed } => {
                write!(f, "{needed} rows are needed, but there are only {present}")
            }
        }
    }
}

impl core::error::Error for Error {}
