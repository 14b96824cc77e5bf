//! Binary fields: the trait, its two families, and the element that both are held as.

pub(crate) mod element;
mod family;
mod field;
mod impls;
pub(crate) mod integers;
mod library;
mod normal;
mod polynomial;
#[cfg(gf2m_prebuilds)]
pub(crate) mod stand_in;
mod unreduced;

pub(crate) use family::{BinaryFamily, Coordinates, is_held_as_le_bytes, parse, sample};
pub(crate) use family::{coordinates_from_hex, coordinates_from_words};
pub use field::BinaryField;
use impls::impl_binary_field;
pub use integers::TooLarge;
pub(crate) use library::in_library;
pub use normal::{Gnb, Onb1, Onb2, OptimalModulus};
pub use polynomial::Gf2m;
pub(crate) use polynomial::PolynomialPlan;
pub use unreduced::Unreduced;
