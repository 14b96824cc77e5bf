//! `gf2m::tools`, against brute force and against published figures.

mod bases;
#[path = "../common/mod.rs"]
mod common;
mod elements;
mod factors;
mod gaussian;
mod polynomials;
mod subfields;
mod towers;
