//! What every family of fields shares.

pub mod degree;
pub mod integrations;
pub mod modulus;
pub mod operators;
pub mod parity;
pub mod power;
#[cfg(feature = "serde")]
pub mod serde;
pub mod stages;
pub mod text;
