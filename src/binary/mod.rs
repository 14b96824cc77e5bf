//! Binary fields: the trait, its two families, and the element that both are held as.

pub(crate) mod element;
mod family;
mod field;
mod impls;
mod normal;
mod polynomial;
mod unreduced;

pub(crate) use family::{BinaryFamily, Coordinates, is_held_as_le_bytes, parse, sample};
pub(crate) use family::{coordinates_from_hex, coordinates_from_words};
pub use field::BinaryField;
use impls::impl_binary_field;
pub(crate) use impls::impl_integer_conversions;
pub use normal::{Gnb, Onb1, Onb2, OptimalModulus};
pub use polynomial::Gf2m;
pub(crate) use polynomial::PolynomialPlan;
pub use unreduced::Unreduced;
