//! Reading and printing. For public values only.
//!
//! `frame` takes off what surrounds a value. `binary` and `odd` then tell which readings the rest
//! has, and leave each to `integer`, `list` or `sum`. All take linear time, and none allocates.

pub(crate) mod binary;
mod cursor;
mod error;
mod format;
mod frame;
pub(crate) mod integer;
mod list;
mod notation;
pub(crate) mod odd;
mod sum;
mod variable;

pub(crate) use cursor::Cursor;
pub use error::{ParseError, ParseErrorKind};
pub(crate) use format::{BasisSum, Radix, padded, padded_digits, write_sum, write_terms};
pub(crate) use notation::{Level, Notation};
