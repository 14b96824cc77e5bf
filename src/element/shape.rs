//! What the kernels know about a field, all of it constant.
//!
//! The compiler evaluates each constant that a used function so much as mentions, even in a branch
//! that is never taken. So each must be harmless, and cheap, for a field that has no need of it.

use core::marker::PhantomData;

use super::prebuilt::{self, Prebuilt};
use crate::backend::{Constant, Size};
use crate::plan::SMALL_WORDS;
use crate::plan::chain::{Chain, MAX_TABLES, TablePowers, table_powers};
use crate::plan::circuit::{Circuit, Field, Kernel, Tuning};
use crate::plan::poly::Poly;
use crate::plan::reduction::Reduction;
use crate::plan::ring::Ring;

pub(crate) trait Shape: 'static {
    const DEGREE: usize;
    type Size: Size;
    /// Fails to evaluate for a bad field. No plan depends on it, so the error comes only once.
    const IS_FIELD: ();
    /// Irreducible. For a bad field it is the default one.
    const MODULUS: &'static Poly;
}

pub(crate) type Repr<S> = <<S as Shape>::Size as Size>::Repr;
pub(crate) type Words<S> = <<S as Shape>::Size as Size>::Words;
pub(crate) type Double<S> = <<S as Shape>::Size as Size>::Double;
pub(crate) type Table<S> = <<S as Shape>::Size as Size>::Table;
pub(crate) type Piece<S> = <<S as Shape>::Size as Size>::Piece;

#[inline(always)]
pub(crate) const fn stored<S: Shape, C: Constant<Table<S>>>() -> &'static Table<S> {
    <S::Size as Size>::Stored::<C>::VALUE
}

pub(crate) struct Plan<S>(PhantomData<S>);

impl<S: Shape> Plan<S> {
    pub const PREBUILT: Option<&'static Prebuilt> = prebuilt::find(S::MODULUS);
    const FIELD: &'static Field = &Field::new(S::MODULUS);
    pub const RING: &'static Ring = &Ring::new(S::MODULUS);

    pub const HAS_TABLES: bool = S::Size::WORDS <= SMALL_WORDS;
    pub const HAS_CIRCUITS: bool = cfg!(gf2m_vectors) && Self::FIELD.has_circuits();
    pub const REDUCTION: &'static Reduction = &Reduction::new(S::MODULUS);
    pub const ROOT_OF_X: &'static Poly = &Self::RING.root_of_x();
    /// The trace is the parity of the held bits that this marks.
    pub const TRACE_MASK: &'static Poly = &Self::RING.trace_mask(64 * S::Size::WORDS);

    pub const CHAIN: &'static Chain = &Chain::for_inversion(S::DEGREE);
    /// Microcontrollers get no tables for inversion: they would take more flash than the code.
    pub const TABLE_POWERS: TablePowers = match cfg!(gf2m_microcontroller) {
        true => [0; MAX_TABLES],
        false => table_powers(S::DEGREE),
    };

    pub const fn circuit(kernel: Kernel, tuning: Tuning, root_of_x: Option<&Poly>) -> Circuit {
        if !Self::HAS_CIRCUITS {
            return Circuit::EMPTY;
        }
        let recipe = match Self::PREBUILT {
            Some(field) => field.recipes[kernel as usize][tuning as usize],
            None => Self::FIELD.best_recipe(kernel, tuning),
        };
        Self::FIELD.circuit(kernel, tuning, recipe, root_of_x)
    }
}
