//! Reading and printing. For public values only.

mod digits;
mod error;
mod format;

pub(crate) use digits::{Cursor, read_hex};
pub use error::{ParseError, ParseErrorKind};
pub(crate) use format::{BasisSum, Radix, padded, write_sum};
