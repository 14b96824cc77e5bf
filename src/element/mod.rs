//! An element in a polynomial basis, partly reduced. Both binary families are held as one.

mod constant;
mod frobenius;
mod invert;
mod kernels;
mod linear;
pub mod operation;
mod prebuilt;
pub mod run;
mod shape;

use subtle::Choice;

use crate::backend::is_zero;
use crate::backend::plain::{resized, view, view_mut, zeroed};
use crate::backend::{Limb, Size, mask_of};
use crate::kernel::product::Anywhere;
use crate::kernel::reduce;
pub(crate) use prebuilt::{find_basis, is_prebuilt, table_from};
pub(crate) use shape::{Double, Piece, Plan, Repr, Shape, Table, Words, stored};

#[repr(transparent)]
pub(crate) struct Element<S: Shape>(Repr<S>);

impl<S: Shape> Clone for Element<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Shape> Copy for Element<S> {}

impl<S: Shape> Element<S> {
    pub const ZERO: Self = Self::from_words(zeroed());
    pub const ONE: Self = Self::from_words(resized(1u64));

    /// Every value starts here, so no value of a bad field can be made.
    #[inline(always)]
    pub const fn from_words(words: Words<S>) -> Self {
        let () = S::IS_FIELD;
        let low: u64 = resized(words);
        Self(match size_of::<Repr<S>>() {
            1 => resized(low as u8),
            2 => resized(low as u16),
            4 => resized(low as u32),
            _ => resized(words),
        })
    }

    /// The words as they are held.
    #[inline(always)]
    pub const fn words(self) -> Words<S> {
        match size_of::<Repr<S>>() {
            1 => resized(resized::<_, u8>(self.0) as u64),
            2 => resized(resized::<_, u16>(self.0) as u64),
            4 => resized(resized::<_, u32>(self.0) as u64),
            _ => resized(self.0),
        }
    }

    /// The words, fully reduced.
    #[inline]
    pub fn canonical(self) -> Words<S> {
        reduce::fully::<S::Size, Anywhere>(self.words(), S::DEGREE, Plan::<S>::REDUCTION)
    }

    #[inline(always)]
    pub fn plus(mut self, other: Self) -> Self {
        add_limbs::<<S::Size as Size>::Limb>(view_mut(&mut self.0), view(&other.0));
        self
    }

    /// `self` if the lowest bit is set, and zero if not.
    #[inline(always)]
    pub fn times_bit(mut self, bit: u64) -> Self {
        let mask = mask_of(bit);
        for limb in view_mut::<_, <S::Size as Size>::Limb>(&mut self.0) {
            *limb = limb.masked(mask);
        }
        self
    }

    #[inline]
    pub fn is_zero(self) -> Choice {
        is_zero(self.canonical().as_ref().iter().fold(0, |any, word| any | word))
    }

    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self(run::run::<operation::Mul<S>>([self.0, other.0]))
    }

    #[inline(always)]
    pub fn square(self) -> Self {
        Self(run::run::<operation::Square<S>>([self.0]))
    }

    #[inline(always)]
    pub fn square_root(self) -> Self {
        Self(run::run::<operation::SquareRoot<S>>([self.0]))
    }

    #[inline(always)]
    pub fn product(self, other: Self) -> Double<S> {
        run::run::<operation::Product<S>>([self.0, other.0])
    }

    #[inline(always)]
    pub fn reduce(product: Double<S>) -> Self {
        Self(run::run::<operation::Reduce<S>>([product]))
    }
}

#[inline(always)]
pub(crate) fn add_limbs<L: Limb>(sum: &mut [L], term: &[L]) {
    for (limb, other) in sum.iter_mut().zip(term) {
        *limb = limb.xor(*other);
    }
}
