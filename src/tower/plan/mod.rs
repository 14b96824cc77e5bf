//! What is worked out about a tower at compile time. For public values only.
//!
//! A `const fn` cannot call a trait, so it knows a base only by its `Shape`, and computes with it as
//! a vector space over GF(p).

pub mod flat;
pub mod gauss;
pub mod rabin;
pub mod shape;
pub mod space;
