//! Powers of the Frobenius map: tables for the long runs, and squarings for the rest.
//!
//! A table covers only a piece of an element, and the pieces' images are joined by multiplication, so that all
//! the tables of an inversion stay near the L1 cache.

use core::marker::PhantomData;

use super::operation::{Operation, Square};
use super::{Element, Piece, Plan, table_from};
use crate::backend::pod::{narrowed, read, widened, zeroed};
use crate::backend::{Dispatch, OnWords, Runner, own_frame, route};
use crate::kernel::storage::{Constant, Storage};
use crate::kernel::{matrix, square};
use crate::plan::chain::MAX_TABLES;
use crate::plan::matrix::BitMatrix;
use crate::plan::poly::BitPoly;
use crate::plan::tables::{self, piece_words};
use crate::plan::{SMALL_WORDS, max};

/// The map a -> a^(2^power).
struct Run<P: Plan> {
    power: usize,
    table: &'static Piece<P>,
    /// The image of the least power of x that lies above a piece.
    factor: [u64; SMALL_WORDS],
}

/// One constant for each table keeps each within the limit on const evaluation.
struct Slot<P, const SLOT: usize>(PhantomData<P>);

impl<P: Plan, const SLOT: usize> Slot<P, SLOT> {
    const POWER: usize = P::TABLE_POWERS[SLOT];
    const MATRIX: Option<&'static BitMatrix> = match Self::POWER != 0 && P::PREBUILT.is_none() {
        true => Some(&tables::frobenius(P::RING, Self::POWER)),
        false => None,
    };

    const RUN: Option<Run<P>> = {
        let factor = match (Self::MATRIX, P::PREBUILT) {
            (Some(matrix), _) => matrix.images[64 * piece_words(P::WORDS)].to_poly(),
            (_, Some(field)) => BitPoly::from_limbs(field.frobenius[SLOT].1),
            _ => BitPoly::ZERO,
        };
        let (table, factor) =
            (<P::Storage as Storage>::StoredPiece::<Self>::VALUE, factor.to_words());
        if Self::POWER == 0 { None } else { Some(Run { power: Self::POWER, table, factor }) }
    };
}

impl<P: Plan, const SLOT: usize> Constant<Piece<P>> for Slot<P, SLOT> {
    const VALUE: Piece<P> = match (Self::MATRIX, P::PREBUILT) {
        (Some(matrix), _) => table_from::<P::Storage, _>(matrix),
        (_, Some(field)) if Self::POWER != 0 => read(field.frobenius[SLOT].0),
        _ => zeroed(),
    };
}

impl<P: Plan> Run<P> {
    /// Descending.
    const ALL: [Option<Self>; MAX_TABLES] = [
        Slot::<P, 0>::RUN,
        Slot::<P, 1>::RUN,
        Slot::<P, 2>::RUN,
        Slot::<P, 3>::RUN,
        Slot::<P, 4>::RUN,
        Slot::<P, 5>::RUN,
    ];

    /// The shortest run for which a table beats squarings, where there is no carry-less multiply. It
    /// counts the pieces' images, and the products that join them. Squarings in pairs are cheaper.
    const LEAST_POWER_ON_WORDS: usize = {
        let len = max(piece_words(P::WORDS), 1);
        let pieces = P::WORDS.div_ceil(len);
        let squarings = 4 * pieces * len + 2 * (pieces - 1) * P::WORDS;
        if square::has_parts(P::REDUCTION, 4) { squarings * 3 / 2 } else { squarings }
    };

    #[inline(always)]
    fn apply<R: Runner>(&self, a: Element<P>) -> Element<P> {
        // Straight from the limbs where it can be, so that they stay in vector registers.
        let words: [u64; SMALL_WORDS + 1] =
            if size_of_val(&a) < 8 { widened(a.words()) } else { widened(a.0) };
        let len = piece_words(P::WORDS);
        route!("Frobenius by a table");
        route!("Frobenius in pieces", if P::WORDS > len);
        let mut image = Element::ZERO;
        for piece in (0..P::WORDS.div_ceil(len)).rev() {
            let input = &words[piece * len..][..len];
            image = image.plus(Element(matrix::apply::<P::Storage, R>(self.table, input)));
            if piece > 0 {
                image = image.times::<R>(Element::from_words(narrowed(self.factor)));
            }
        }
        image
    }
}

impl<P: Plan> Element<P> {
    /// `self^(2^count)`, for a count below the degree.
    #[inline(always)]
    pub fn frobenius(self, count: usize) -> Self {
        self.frobenius_by::<Dispatch>(count)
    }

    #[inline(always)]
    pub(super) fn frobenius_by<R: Runner>(mut self, mut count: usize) -> Self {
        if const { P::TABLE_POWERS[0] != 0 } {
            let least = const { if R::IS_ON_WORDS { Run::<P>::LEAST_POWER_ON_WORDS } else { 0 } };
            for run in const { &Run::<P>::ALL }.iter().flatten() {
                while count >= run.power && run.power >= least {
                    self = own_frame!(run.apply::<R>(self));
                    count -= run.power;
                }
            }
        }
        self.squarings::<R>(count)
    }

    #[inline(always)]
    pub(super) fn squarings<R: Runner>(mut self, count: usize) -> Self {
        if const { R::IS_ON_WORDS && P::WORDS > 1 } {
            return if count == 0 { self } else { self.squarings_on_words(count) };
        }
        for _ in 0..count {
            self = self.square::<R>();
        }
        self
    }

    /// One function for the whole run, so that the words stay in registers.
    #[inline(never)]
    fn squarings_on_words(mut self, mut count: usize) -> Self {
        if const { square::has_parts(P::REDUCTION, 4) } {
            route!("squarings in pairs");
            let mut words = self.words();
            for _ in 0..count / 2 {
                words = square::twice::<P::Storage>(words, P::REDUCTION);
            }
            (self, count) = (Self::from_words(words), count % 2);
        }
        for _ in 0..count {
            self.0 = Square::<P>::by_loops::<OnWords>(&[self.0]);
        }
        self
    }
}
