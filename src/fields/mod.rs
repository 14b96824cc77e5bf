//! The fields of standards and well-known schemes, by name.
//!
//! These are aliases: `Sect233` and `Gf2m<233, Trinomial<74>>` are one type. But for the towers,
//! their plans and tables are made when this crate is built, so they compile sooner than other
//! fields. They run no faster.

mod towers;

pub use towers::*;

use crate::{Gf2m, Gnb, Pentanomial, Trinomial};

include!(concat!(env!("OUT_DIR"), "/aliases.rs"));
