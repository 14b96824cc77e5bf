//! The algorithms on words and vectors, each written once for every size and back end.

pub mod bits;
pub mod byte;
pub mod circuit;
mod karatsuba;
pub mod matrix;
pub mod product;
pub mod recurrence;
pub mod reduce;
pub mod square;
pub mod storage;
