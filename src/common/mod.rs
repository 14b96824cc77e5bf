//! What every family of fields shares.

pub mod degree;
pub mod integrations;
pub mod lengths;
pub mod modulus;
pub mod operators;
pub mod power;
#[cfg(feature = "serde")]
pub mod serde;
pub mod stages;
pub mod strip;
pub mod style;
pub mod table;
pub mod text;
