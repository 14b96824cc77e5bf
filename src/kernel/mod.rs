//! The algorithms on words and vectors, each written once for every size and back end.

pub mod bit_sums;
pub mod bits;
pub mod circuit;
pub mod cyclic;
pub mod divsteps;
pub mod matrix;
pub mod narrow_maps;
pub mod planes;
pub mod product;
pub mod recurrence;
pub mod reduce;
pub mod rows;
pub mod shift_and_add;
pub mod slice_map;
pub mod small;
pub mod square;
pub mod storage;
mod unit;
