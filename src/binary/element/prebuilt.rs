//! What the build script has planned for the standard fields.
//!
//! Only const evaluation reads it, so a program holds just the tables that are copied out.

use crate::backend::Pod;
use crate::backend::pod::{view_mut, zeroed};
use crate::kernel::storage::Storage;
use crate::plan::chain::MAX_TABLES;
use crate::plan::circuit::{Folder::*, Recipe};
use crate::plan::const_for;
use crate::plan::matrix::BitMatrix;
use crate::plan::poly::BitPoly;

pub struct Prebuilt {
    modulus: &'static [u128],
    /// By operation and tuning.
    pub recipes: &'static [[Option<Recipe>; 4]],
    /// Each table, with the factor between two pieces.
    pub frobenius: [(&'static [u8], &'static [u128]); MAX_TABLES],
    pub solver: &'static [u8],
}

pub struct PrebuiltBasis {
    degree: usize,
    kind: usize,
    pub modulus: &'static [u128],
    pub from_coordinates: &'static [u8],
    pub to_coordinates: &'static [u8],
    /// The multiplication table and the permutation, in little-endian entries.
    pub products: &'static [u8],
    pub positions: &'static [u8],
}

include!(concat!(env!("OUT_DIR"), "/prebuilt.rs"));

#[inline]
pub const fn find(modulus: &BitPoly) -> Option<&'static Prebuilt> {
    const_for!(i in 0, FIELDS.len() => {
        if FIELDS[i].modulus[0] == modulus.limb(0) && BitPoly::from_limbs(FIELDS[i].modulus).equals(modulus) {
            return Some(&FIELDS[i]);
        }
    });
    None
}

#[inline]
pub const fn is_prebuilt(modulus: &BitPoly) -> bool {
    find(modulus).is_some()
}

pub const fn find_basis(degree: usize, kind: usize) -> Option<&'static PrebuiltBasis> {
    const_for!(i in 0, BASES.len() => {
        if BASES[i].degree == degree && BASES[i].kind == kind {
            return Some(&BASES[i]);
        }
    });
    None
}

pub(crate) const fn table_from<S: Storage, T: Pod>(matrix: &BitMatrix) -> T {
    let mut table = zeroed();
    matrix.write_table(S::WORDS, view_mut(&mut table));
    table
}
