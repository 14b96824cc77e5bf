//! What the kernels know about a field, all of it constant.
//!
//! The compiler evaluates each constant that a used function so much as mentions, even in a branch
//! that is never taken. So each must be harmless, and cheap, for a field that has no need of it.

use super::prebuilt::{self, Prebuilt};
use crate::backend::{PREFERS_WORDS, Vector};
use crate::kernel::narrow_maps::{FactorMaps, ScalarMaps};
use crate::kernel::storage::{Constant, Storage};
use crate::plan::chain::{Chain, MAX_TABLES, TablePowers, table_powers};
use crate::plan::circuit::Planner;
use crate::plan::narrow::NarrowField;
use crate::plan::poly::BitPoly;
use crate::plan::reduction::Reduction;
use crate::plan::ring::BinaryRing;
use crate::plan::{SMALL_WORDS, TABULATED_DEGREE};

/// A family gives the first four items, and the planner works out the rest from them.
pub(crate) trait Plan: 'static {
    const DEGREE: usize;
    type Storage: Storage;
    /// Fails to evaluate for a bad field. Nothing below depends on it, so the error comes only once.
    const IS_FIELD: ();
    /// Irreducible. For a bad field it is the default one.
    const MODULUS: &'static BitPoly;

    const WORDS: usize = Self::Storage::WORDS;
    const PREBUILT: Option<&'static Prebuilt> = prebuilt::find(Self::MODULUS);
    const PLANNER: &'static Planner = &Planner::new(Self::MODULUS);
    const RING: &'static BinaryRing = &BinaryRing::new(Self::MODULUS);

    const HAS_TABLES: bool = Self::WORDS <= SMALL_WORDS;
    /// The table is not worth its flash on a microcontroller, nor its time in a build for debugging.
    const SOLVES_BY_HALVING: bool = !Self::HAS_TABLES
        && Self::DEGREE <= TABULATED_DEGREE
        && !cfg!(any(gf2m_microcontroller, gf2m_unoptimized));
    const HAS_CIRCUITS: bool = cfg!(gf2m_vectors) && !PREFERS_WORDS && Self::PLANNER.has_circuits();
    const REDUCTION: &'static Reduction = &Reduction::new(Self::MODULUS);
    const NARROW: &'static NarrowField = &NarrowField::new(Self::MODULUS, Self::REDUCTION);
    const ROOT_OF_X: &'static BitPoly = &Self::RING.root_of_x();
    /// The trace is the parity of the held bits that this marks.
    const TRACE_MASK: &'static BitPoly = &Self::RING.trace_mask(64 * Self::WORDS);

    const CHAIN: &'static Chain = &Chain::for_inversion(Self::DEGREE);
    /// Microcontrollers get no tables for inversion: they would take more flash than the code.
    const TABLE_POWERS: TablePowers = match cfg!(gf2m_microcontroller) {
        true => [0; MAX_TABLES],
        false => table_powers(Self::DEGREE),
    };

    const IS_STAND_IN: bool = false;

    /// Code for narrow elements learns of the modulus only by these three, so that it serves a stand-in.
    #[inline(always)]
    fn narrow() -> &'static NarrowField {
        Self::NARROW
    }

    #[inline(always)]
    fn scalar_maps<V: Vector>() -> &'static ScalarMaps {
        const {
            &ScalarMaps::new(
                Self::NARROW,
                size_of::<<Self::Storage as Storage>::Limbs>(),
                V::MAP_FORMAT,
            )
        }
    }

    #[inline(always)]
    fn factor_maps<V: Vector, const PER_BYTE: usize>() -> &'static FactorMaps {
        const { &FactorMaps::new(Self::NARROW, PER_BYTE, V::MAP_FORMAT) }
    }
}

pub(crate) type LimbOf<P> = <<P as Plan>::Storage as Storage>::Limb;
pub(crate) type Limbs<P> = <<P as Plan>::Storage as Storage>::Limbs;
pub(crate) type Words<P> = <<P as Plan>::Storage as Storage>::Words;
pub(crate) type Double<P> = <<P as Plan>::Storage as Storage>::Double;
pub(crate) type Table<P> = <<P as Plan>::Storage as Storage>::Table;
pub(crate) type Square<P> = <<P as Plan>::Storage as Storage>::Square;
pub(crate) type Piece<P> = <<P as Plan>::Storage as Storage>::Piece;

#[inline(always)]
pub(crate) const fn stored<P: Plan, C: Constant<Table<P>>>() -> &'static Table<P> {
    <P::Storage as Storage>::Stored::<C>::VALUE
}
