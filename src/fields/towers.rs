//! The well-known towers, and their moduli.

use super::{McEliece12, McEliece13};
use crate::binary::integers::impl_integers;
use crate::tower::{Extension, Modulus};
use crate::{Field, Gf2m, Trinomial};

type Gls127 = Gf2m<127, Trinomial<63>>;

/// GF(2^254) over GF(2^127) modulo x^127 + x^63 + 1, with Y^2 + Y + 1: the field of the curve GLS254.
pub type Gls254 = Extension<Gf2m<127, Trinomial<63>>, 2, GlsModulus>;

/// Y^2 + Y + 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct GlsModulus;

impl Modulus<Gls127> for GlsModulus {
    const LOWER_TERMS: &'static [(usize, Gls127)] = &[(1, Gls127::ONE), (0, Gls127::ONE)];
}

/// Y^2 + XY + 1, where X is the root that made the level below in Wiedemann's tower.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct WiedemannModulus;

type Tower4 = Extension<Gf2m<2>, 2, WiedemannModulus>;

/// GF(2^8) in Wiedemann's tower, as binius and Plonky3 have it. An element keeps its encoding in
/// every larger field of the tower.
pub type Tower8 = Extension<Extension<Gf2m<2>, 2, WiedemannModulus>, 2, WiedemannModulus>;
/// GF(2^16) in Wiedemann's tower.
pub type Tower16 = Extension<Tower8, 2, WiedemannModulus>;
/// GF(2^32) in Wiedemann's tower.
pub type Tower32 = Extension<Tower16, 2, WiedemannModulus>;
/// GF(2^64) in Wiedemann's tower.
pub type Tower64 = Extension<Tower32, 2, WiedemannModulus>;
/// GF(2^128) in Wiedemann's tower.
pub type Tower128 = Extension<Tower64, 2, WiedemannModulus>;

impl Modulus<Gf2m<2>> for WiedemannModulus {
    const LOWER_TERMS: &'static [(usize, Gf2m<2>)] = &[(1, Gf2m::X), (0, Gf2m::ONE)];
}

// With a generic base the terms could not go into read-only memory. With no generic `Q` the compiler
// would plan the whole tower in every build of this crate.
macro_rules! wiedemann_levels {
    ($($below:ty),*) => {$(
        impl<Q: Modulus<$below>> Modulus<Extension<$below, 2, Q>> for WiedemannModulus {
            const LOWER_TERMS: &'static [(usize, Extension<$below, 2, Q>)] =
                &[(1, Extension::X), (0, Extension::ONE)];
        }
    )*};
}
wiedemann_levels!(Gf2m<2>, Tower4, Tower8, Tower16, Tower32, Tower64);

impl_integers!(Tower8: below [] u8, above [u16, u32, u64, u128]);
impl_integers!(Tower16: below [u8] u16, above [u32, u64, u128]);
impl_integers!(Tower32: below [u8, u16] u32, above [u64, u128]);
impl_integers!(Tower64: below [u8, u16, u32] u64, above [u128]);
impl_integers!(Tower128: below [u8, u16, u32, u64] u128, above []);

/// Modulo Y^64 + Y^3 + Y + x: the key generation of Classic McEliece 348864.
pub type McEliece12Ext64 = Extension<McEliece12, 64, McElieceModulus<64>>;
/// Modulo Y^96 + Y^10 + Y^9 + Y^6 + 1: that of Classic McEliece 460896.
pub type McEliece13Ext96 = Extension<McEliece13, 96, McElieceModulus<96>>;
/// Modulo Y^119 + Y^8 + 1: that of Classic McEliece 6960119.
pub type McEliece13Ext119 = Extension<McEliece13, 119, McElieceModulus<119>>;
/// Modulo Y^128 + Y^7 + Y^2 + Y + 1: that of Classic McEliece 6688128 and 8192128.
pub type McEliece13Ext128 = Extension<McEliece13, 128, McElieceModulus<128>>;

/// Classic McEliece's modulus of degree `T`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct McElieceModulus<const T: usize>;

impl Modulus<McEliece12> for McElieceModulus<64> {
    const LOWER_TERMS: &'static [(usize, McEliece12)] =
        &[(3, McEliece12::ONE), (1, McEliece12::ONE), (0, McEliece12::X)];
}

const ONE: McEliece13 = McEliece13::ONE;

impl Modulus<McEliece13> for McElieceModulus<96> {
    const LOWER_TERMS: &'static [(usize, McEliece13)] = &[(10, ONE), (9, ONE), (6, ONE), (0, ONE)];
}

impl Modulus<McEliece13> for McElieceModulus<119> {
    const LOWER_TERMS: &'static [(usize, McEliece13)] = &[(8, ONE), (0, ONE)];
}

impl Modulus<McEliece13> for McElieceModulus<128> {
    const LOWER_TERMS: &'static [(usize, McEliece13)] = &[(7, ONE), (2, ONE), (1, ONE), (0, ONE)];
}
