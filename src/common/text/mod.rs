//! Reading and printing. For public values only.
//!
//! `frame` takes off what surrounds a value. `binary` and `odd` then tell which readings the rest
//! has, and leave each to `integer`, `list` or `sum`. All take linear time, and none allocates.
//!
//! Neither reader is generic: a `Level` describes the type. Each tries every reading that the text may have, and
//! takes a value only if all that are in range agree.

pub(crate) mod binary;
mod cursor;
mod error;
mod format;
mod frame;
pub(crate) mod integer;
mod list;
mod magma;
mod notation;
pub(crate) mod odd;
mod sum;
mod variable;

pub(crate) use cursor::Cursor;
pub use error::{ParseError, ParseErrorKind};
pub(crate) use format::{BasisSum, Radix, padded, padded_digits, write_sum, write_terms};
pub(crate) use notation::{Level, Notation};
