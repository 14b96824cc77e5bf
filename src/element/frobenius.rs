//! Powers of the Frobenius map: tables for the long runs, and squarings for the rest.

use core::marker::PhantomData;

use super::kernels::{Anywhere, Kernels};
use super::{Element, Piece, Plan, Shape, table_from};
use crate::backend::plain::{read, resized, zeroed};
use crate::backend::{Constant, Size};
use crate::plan::SMALL_WORDS;
use crate::plan::chain::MAX_TABLES;
use crate::plan::matrix::Matrix;
use crate::plan::poly::Poly;
use crate::plan::tables::{self, piece_words};

/// The map a -> a^(2^power).
struct Run<S: Shape> {
    power: usize,
    table: &'static Piece<S>,
    /// The image of the least power of x that lies above a piece.
    factor: [u64; SMALL_WORDS],
}

/// One constant for each table keeps each within the limit on const evaluation.
struct Slot<S, const SLOT: usize>(PhantomData<S>);

impl<S: Shape, const SLOT: usize> Slot<S, SLOT> {
    const POWER: usize = Plan::<S>::TABLE_POWERS[SLOT];
    const MATRIX: Option<&'static Matrix> = match Self::POWER != 0 && Plan::<S>::PREBUILT.is_none()
    {
        true => Some(&tables::frobenius(Plan::<S>::RING, Self::POWER)),
        false => None,
    };

    const RUN: Option<Run<S>> = {
        let factor = match (Self::MATRIX, Plan::<S>::PREBUILT) {
            (Some(matrix), _) => matrix.images[64 * piece_words(S::Size::WORDS)].to_poly(),
            (_, Some(field)) => Poly::from_limbs(field.frobenius[SLOT].1),
            _ => Poly::ZERO,
        };
        let (table, factor) = (<S::Size as Size>::StoredPiece::<Self>::VALUE, factor.to_words());
        if Self::POWER == 0 { None } else { Some(Run { power: Self::POWER, table, factor }) }
    };
}

impl<S: Shape, const SLOT: usize> Constant<Piece<S>> for Slot<S, SLOT> {
    const VALUE: Piece<S> = match (Self::MATRIX, Plan::<S>::PREBUILT) {
        (Some(matrix), _) => table_from::<S::Size, _>(matrix),
        (_, Some(field)) if Self::POWER != 0 => read(field.frobenius[SLOT].0),
        _ => zeroed(),
    };
}

impl<S: Shape> Run<S> {
    /// Descending.
    const ALL: [Option<Self>; MAX_TABLES] = [
        Slot::<S, 0>::RUN,
        Slot::<S, 1>::RUN,
        Slot::<S, 2>::RUN,
        Slot::<S, 3>::RUN,
        Slot::<S, 4>::RUN,
        Slot::<S, 5>::RUN,
    ];

    #[inline(always)]
    fn apply<K: Kernels<S>>(&self, a: Element<S>) -> Element<S> {
        // Straight from the limbs where it can be, so that they stay in vector registers.
        let words: [u64; SMALL_WORDS + 1] =
            if size_of_val(&a) < 8 { resized(a.words()) } else { resized(a.0) };
        let len = piece_words(S::Size::WORDS);
        let mut image = Element::ZERO;
        for piece in (0..S::Size::WORDS.div_ceil(len)).rev() {
            image = image.plus(K::mapped(self.table, &words[piece * len..][..len]));
            if piece > 0 {
                image = K::times(image, Element::from_words(resized(self.factor)));
            }
        }
        image
    }
}

impl<S: Shape> Element<S> {
    /// `self^(2^count)`, for a count below the degree.
    #[inline(always)]
    pub fn frobenius(self, count: usize) -> Self {
        self.frobenius_by::<Anywhere>(count)
    }

    #[inline(always)]
    pub(super) fn frobenius_by<K: Kernels<S>>(mut self, mut count: usize) -> Self {
        if const { Plan::<S>::TABLE_POWERS[0] != 0 } {
            for run in const { &Run::<S>::ALL }.iter().flatten() {
                while count >= run.power {
                    self = run.apply::<K>(self);
                    count -= run.power;
                }
            }
        }
        for _ in 0..count {
            self = K::square(self);
        }
        self
    }
}
