//! Fast, constant-time finite fields as const-generic types.
//!
//! A field is a type. Its kernels and tables are made at compile time, and the best instructions
//! are picked at run time, so a plain `cargo build --release` gets the full speed. A type that is
//! not a field does not compile. The crate is `no_std`, and arithmetic never allocates.
//!
//! ```
//! use gf2m::{BinaryField, Field, Gf2m, Onb2, Trinomial};
//!
//! fn solve<F: BinaryField>() -> Result<(), gf2m::ParseError> {
//!     let z: F = "0x1234 5678".parse()?;
//!     let root = (z.square() + z).solve_quadratic().unwrap();
//!     assert!(root == z || root == z + F::ONE);
//!     assert_eq!(z * z.invert().unwrap(), F::ONE);
//!     Ok(())
//! }
//!
//! solve::<Gf2m<233, Trinomial<74>>>()?; // modulo x^233 + x^74 + 1
//! solve::<Onb2<173>>()?; // in an optimal normal basis
//! # Ok::<(), gf2m::ParseError>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | compute in GF(2^m) | [`Gf2m`] or [`Gnb`], with the traits [`Field`] and [`BinaryField`] |
//! | take a standard's field | [`fields`] |
//! | work on many elements at once | [`mod@slice`], or [`lanes`] for a loop of your own |
//! | hash a message, as GHASH and POLYVAL do | [`slice::Hasher`], or `uhf` |
//! | write one function for any field, binary or odd | [`FiniteField`] |
//! | evaluate, interpolate or decode, multiply matrices or solve a system | [`poly`], [`matrix`] |
//! | take the additive NTT | `ntt` |
//! | make shards of parity, and rebuild lost ones | `erasure` |
//! | change basis, or go to a larger field | [`Isomorphism`], [`Embedding`] |
//! | compute in GF(3^m) or GF(p^n) | [`odd`] |
//! | compute in GF(q^n) over any of these, in a polynomial or a normal basis | [`tower`] |
//! | compute modulo x^r + 1, as HQC and BIKE do | [`ring`] |
//! | find a modulus, a normal basis over any subfield, an order, a logarithm or the factors of a polynomial | `tools` |
//! | compare the textbook methods | [`classic`] |
//!
//! The manual has [which type to write](manual::choosing_a_field), [the encodings](manual::encodings),
//! [the figures](manual::performance), [constant time](manual::constant_time) and
//! [how it works](manual::architecture).
//!
//! # Text
//!
//! `FromStr` reads back whatever this crate prints, and what Sage, Magma, PARI, NTL, galois, LaTeX and
//! C do. Bare digits are hex in a binary field; `from_str_radix` reads any other radix. Text with two
//! readings is refused, and the [`ParseError`] names both. [Encodings](manual::encodings#reading-text) lists the
//! forms, and three that it cannot tell from others. Text is for public values.
//!
//! ```
//! use gf2m::{ParseErrorKind, fields::Aes};
//!
//! for text in ["53", "0b01010011", "a^6 + a^4 + a + 1", "[1 1 0 0 1 0 1]", "GF(83, order=2^8)"] {
//!     assert_eq!(text.parse(), Ok(Aes::from(0x53)));
//! }
//! assert_eq!("0b1".parse::<Aes>().unwrap_err().kind(), ParseErrorKind::Ambiguous);
//! ```
//!
//! # Constant time
//!
//! In an optimised build no branch, address or division depends on an element, and that goes for
//! `==` too. The exceptions are functions whose names end in `_vartime`, parsing and formatting,
//! `tools`, and the panic of `/` on a zero divisor. What can fail gives a [`CtOption`](subtle::CtOption); call `into_option` on it
//! where the failure is no secret. There has been no outside audit. [The manual](manual::constant_time)
//! says what is assumed and how it is checked.
//!
//! # Features
//!
//! | Feature | Gives |
//! |---|---|
//! | `alloc` (default) | `ntt`, `tools`, `Isomorphism::find` and `inverse`, and `Embedding::find` |
//! | `erasure` | `erasure`, and `alloc` |
//! | `large-degrees` | `Gf2m`, `Onb1` and `Onb2` up to degree 10000, in place of 2048 |
//! | `serde` | a field's big-endian bytes, or a ring's little-endian ones: as hex in readable formats, and as bytes in others |
//! | `zeroize` | `Zeroize`, and the wiping of the scratch space of rings and long products |
//! | `ctutils` | `CtEq`, `CtSelect` and `CtAssign` |
//! | `universal-hash` | `uhf`: GHASH and POLYVAL with RustCrypto's traits |
//! | `num-traits` | `Zero`, `One`, `ConstZero`, `ConstOne` and `Inv` |

#![no_std]
// Some of the kernels have no use on other CPUs.
#![cfg_attr(not(gf2m_vectors = "x86"), allow(dead_code))]

#[cfg(feature = "alloc")]
extern crate alloc;

mod backend;
mod binary;
pub mod classic;
mod common;
#[cfg(feature = "erasure")]
pub mod erasure;
pub mod fields;
mod finite;
mod isomorphism;
mod kernel;
pub mod lanes;
#[cfg(any(doc, doctest))]
pub mod manual;
pub mod matrix;
#[cfg(feature = "alloc")]
pub mod ntt;
pub mod odd;
#[cfg_attr(not(gf2m_listings), allow(dead_code))]
mod plan;
pub mod poly;
pub mod ring;
pub mod slice;
#[cfg(feature = "alloc")]
pub mod tools;
pub mod tower;
#[cfg(feature = "universal-hash")]
pub mod uhf;

#[cfg(feature = "_choose-backend")]
#[doc(hidden)]
pub use backend::choose_backend;
#[cfg(gf2m_routes)]
#[doc(hidden)]
pub use backend::route::break_routes;
pub use backend::{Backend, backend};
pub use binary::{BinaryField, Gf2m, Gnb, Onb1, Onb2, OptimalModulus, TooLarge, Unreduced};
pub use common::degree::{ByteArray, Degree, Supported};
pub use common::modulus::{Modulus, Pentanomial, Trinomial};
pub use common::table::MultiplicationTable;
pub use common::text::{ParseError, ParseErrorKind};
pub use ff::{self, Field};
pub use finite::FiniteField;
pub use isomorphism::{Embedding, Isomorphism, NotARoot};
pub use {rand_core, subtle, typenum};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
