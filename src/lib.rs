//! Finite fields.
#![no_std]
#![cfg_attr(not(gf2m_vectors), allow(dead_code))]

#[cfg(feature = "alloc")]
extern crate alloc;

mod backend;
pub mod classic;
mod degree;
mod element;
mod field;
pub mod fields;
mod integrations;
mod isomorphism;
mod kernel;
mod normal;
pub mod odd;
mod operators;
#[cfg_attr(not(gf2m_listings), allow(dead_code))]
mod plan;
mod polynomial;
mod power;
pub mod slice;
mod text;
#[cfg(feature = "alloc")]
pub mod tools;

pub use backend::{Backend, backend};
pub use degree::{ByteArray, Degree, Supported};
pub use ff::{self, Field};
pub use field::{BinaryField, Unreduced};
pub use isomorphism::{Isomorphism, NotARoot};
pub use normal::{Gnb, MultiplicationTable, Onb1, Onb2, OptimalModulus};
pub use polynomial::{Gf2m, Modulus, Pentanomial, Trinomial};
pub use text::{ParseError, ParseErrorKind};
pub use {rand_core, subtle, typenum};
