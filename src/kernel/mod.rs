//! The algorithms on words and vectors, each written once for every size and back end.

pub mod bits;
pub mod byte;
pub mod circuit;
pub mod cyclic;
pub mod divsteps;
pub mod matrix;
pub mod product;
pub mod recurrence;
pub mod reduce;
pub mod rows;
pub mod square;
pub mod storage;
mod unit;
