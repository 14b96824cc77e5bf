//! Between the coordinates of a large basis of a type above 2 and the powers of its generator, by
//! the matrix of `plan::powers`.

use core::marker::PhantomData;

use super::{NormalPlan, coordinates};
use crate::backend::pod::{narrowed, view, view_mut, zeroed};
use crate::backend::{Dispatch, VectorTask};
use crate::binary::element::{Double, Element, Plan, Square, Words};
use crate::common::degree::StorageOf;
use crate::common::stages::{Next, Sixteen};
use crate::kernel::bits;
use crate::kernel::product::write_product;
use crate::kernel::rows::{self, HasRows, Rows};
use crate::kernel::storage::{Constant, Storage};
use crate::plan::poly::BitPoly;
use crate::plan::powers::{self, Slices};
use crate::plan::{TABULATED_DEGREE, const_for, min};
use crate::{Degree, Supported};

pub(super) struct Powers<const M: usize, const T: usize>;

/// Each stage adds 128 powers.
trait Stage<const M: usize> {
    /// Empty for a basis that needs no such matrix.
    const TABLE: &'static [u16];
    const DONE: usize;
    const BLOCKS: [Option<&'static Slices<M>>; TABULATED_DEGREE / 128];
}

impl<const M: usize, const T: usize> Stage<M> for Powers<M, T>
where
    Degree<M>: Supported,
{
    const TABLE: &'static [u16] =
        if NormalPlan::<M, T>::HAS_ROWS { NormalPlan::<M, T>::TABLE } else { &[] };
    const DONE: usize = 0;
    const BLOCKS: [Option<&'static Slices<M>>; 16] = [None; 16];
}

impl<const M: usize, S: Stage<M>> Stage<M> for Next<S> {
    const TABLE: &'static [u16] = S::TABLE;
    const DONE: usize = S::DONE + 1;
    const BLOCKS: [Option<&'static Slices<M>>; 16] = {
        let mut blocks = S::BLOCKS;
        blocks[S::DONE] = Block::<M, S>::SLICES;
        blocks
    };
}

/// The powers that follow those of `S`.
struct Block<const M: usize, S>(PhantomData<S>);

impl<const M: usize, S: Stage<M>> Block<M, S> {
    const SLICES: Option<&'static Slices<M>> = match S::BLOCKS[S::DONE.saturating_sub(1)] {
        _ if S::TABLE.is_empty() || 128 * S::DONE >= M => None,
        Some(before) => Some(&powers::next(S::TABLE, before)),
        None => Some(&powers::first(S::TABLE)),
    };
}

impl<const M: usize, const T: usize> Constant<Square<NormalPlan<M, T>>> for Powers<M, T>
where
    Degree<M>: Supported,
{
    const VALUE: Square<NormalPlan<M, T>> = {
        let (mut square, width) = (zeroed(), M.div_ceil(64));
        let words: &mut [u64] = view_mut(&mut square);
        const_for!(word in 0, min(width, TABULATED_DEGREE / 64) => {
            if let Some(slices) = <Sixteen<Self> as Stage<M>>::BLOCKS[word / 2] {
                const_for!(i in 0, M => { words[(M - 1 - i) * width + word] = (slices[i] >> (word % 2 * 64)) as u64 });
            }
        });
        square
    };
}

impl<const M: usize, const T: usize> HasRows for Powers<M, T>
where
    Degree<M>: Supported,
{
    type Words = Words<NormalPlan<M, T>>;
    const ROWS: Rows<'static> = Rows {
        words: view(<StorageOf<M> as Storage>::StoredSquare::<Self>::VALUE),
        width: M.div_ceil(64),
        count: M,
    };
}

impl<const M: usize, const T: usize> Powers<M, T>
where
    Degree<M>: Supported,
{
    pub const MINIMAL_POLYNOMIAL: Option<&'static BitPoly> = match NormalPlan::<M, T>::HAS_ROWS {
        true => Some(&{
            let (one, mut top_power) = (coordinates::one(M), zeroed());
            let Rows { words, width, .. } = Self::ROWS;
            const_for!(i in 0, M => {
                bits::flip(view_mut(&mut top_power), i, bits::get(words, 64 * width * i + M));
            });
            let first = rows::Sum::<Self>(&Self::dual(one)).compute();
            let next = rows::Sum::<Self>(&Self::dual(top_power)).compute();
            powers::minimal_polynomial(
                M,
                [&BitPoly::from_words(view(&first)), &BitPoly::from_words(view(&next))],
            )
        }),
        false => None,
    };

    /// With R the reversed traces of a, f R is x^m (a f' mod f) plus a low part. So a is that low
    /// part times this inverse of x^m f'.
    const SCALE: Element<NormalPlan<M, T>> = match Self::MINIMAL_POLYNOMIAL {
        Some(f) => {
            let ring = NormalPlan::<M, T>::RING;
            let inverse = ring.invert(&ring.reduce(f.derivative().shifted(M)));
            Element::from_words(Element::<NormalPlan<M, T>>::words_of(&inverse.unwrap()))
        }
        None => zeroed(),
    };

    /// Bit k is the trace of the product with basis element k.
    const fn dual(coordinates: Words<NormalPlan<M, T>>) -> Words<NormalPlan<M, T>> {
        if T.is_multiple_of(2) {
            return coordinates;
        }
        let mut dual = coordinates::frobenius(&coordinates, M, M / 2);
        let ones: Words<NormalPlan<M, T>> = coordinates::constant(coordinates::trace(&dual), M);
        bits::add(view_mut(&mut dual), view(&ones));
        dual
    }

    pub fn to_coordinates(element: Element<NormalPlan<M, T>>) -> Words<NormalPlan<M, T>> {
        rows::InnerProducts::<Self>(&element.words()).on_widest()
    }

    pub fn from_coordinates(coordinates: Words<NormalPlan<M, T>>) -> Element<NormalPlan<M, T>> {
        let traces = rows::Sum::<Self>(&Self::dual(coordinates)).on_widest();
        let (mut reversed, mut product) = (traces, zeroed::<Double<NormalPlan<M, T>>>());
        bits::reverse(reversed.as_mut(), traces.as_ref(), M);
        let tail = &NormalPlan::<M, T>::REDUCTION.tail.words[..M.div_ceil(64)];
        write_product::<Dispatch>(view_mut(&mut product), reversed.as_ref(), tail);
        let mut low: Words<NormalPlan<M, T>> = narrowed(product);
        bits::truncate(low.as_mut(), M);
        Element::from_words(low).times::<Dispatch>(Self::SCALE)
    }

    pub const fn const_from_coordinates(
        coordinates: Words<NormalPlan<M, T>>,
    ) -> Element<NormalPlan<M, T>> {
        let (traces, mut low) = (rows::Sum::<Self>(&Self::dual(coordinates)).compute(), zeroed());
        const_for!(i in 0, M => {
            let mut term: Words<NormalPlan<M, T>> = narrowed(NormalPlan::<M, T>::REDUCTION.tail.words);
            coordinates::mask(view_mut(&mut term), bits::get(view(&traces), M - 1 - i));
            bits::add_shifted(view_mut(&mut low), view(&term), i);
        });
        bits::truncate(view_mut(&mut low), M);
        Element::from_words(low).const_mul(Self::SCALE)
    }
}
