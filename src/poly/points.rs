//! The two products with a Vandermonde matrix, each with a point in every lane.
//!
//! Both go in steps of x², so that two products share a reduction, and take the points in blocks, so that
//! no product waits for the one before it.

use crate::FiniteField;
use crate::backend::pod::zeroed;
use crate::backend::{Room, own_frame, route};
use crate::common::strip::{Pointwise, PointwiseWork};

/// For each strip of a block: the points, their squares, and what is worked on.
type Block<S> = Room<[S; 3], 48>;

pub struct Evaluation<'a, F> {
    pub values: &'a mut [F],
    pub coefficients: &'a [F],
    pub points: &'a [F],
}

impl<F: FiniteField> PointwiseWork<F> for Evaluation<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<S: Pointwise<F>>(self) {
        route!("values at many points");
        let ((pairs, top), mut room) = (self.coefficients.as_chunks(), Block::<S>::new());
        let (top, len) =
            (S::splat(top.first().unwrap_or(&F::ZERO)), Block::<S>::CAPACITY * S::ITEMS);
        for (values, points) in self.values.chunks_mut(len).zip(self.points.chunks(len)) {
            let block = own_frame!(new_block(&mut room, points));
            block.iter_mut().for_each(|[.., value]| *value = top);
            for [even, odd] in pairs.iter().rev() {
                let (even, odd) = (S::splat(even), S::splat(odd));
                for [x, square, value] in &mut *block {
                    let sum = S::add_product(S::add_product(zeroed(), odd, *x), *value, *square);
                    *value = S::reduce(sum).plus(even);
                }
            }
            for (values, [.., value]) in values.chunks_mut(S::ITEMS).zip(block) {
                value.store(values);
            }
        }
    }
}

pub struct PowerSums<'a, F> {
    pub sums: &'a mut [F],
    pub weights: &'a [F],
    pub points: &'a [F],
}

impl<F: FiniteField> PointwiseWork<F> for PowerSums<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<S: Pointwise<F>>(self) {
        route!("sums of powers");
        let (mut room, len) = (Block::<S>::new(), Block::<S>::CAPACITY * S::ITEMS);
        let (pairs, last) = self.sums.as_chunks_mut();
        for (weights, points) in self.weights.chunks(len).zip(self.points.chunks(len)) {
            let (block, mut terms) = (own_frame!(new_block(&mut room, points)), zeroed::<S>());
            for ([.., term], weights) in block.iter_mut().zip(weights.chunks(S::ITEMS)) {
                *term = S::load(weights);
                terms = terms.plus(*term);
            }
            for [even, odd] in &mut *pairs {
                *even += core::mem::replace(&mut terms, zeroed()).total();
                let mut products = zeroed();
                for [x, square, term] in &mut *block {
                    products = S::add_product(products, *term, *x);
                    *term = term.times(*square);
                    terms = terms.plus(*term);
                }
                *odd += S::reduce(products).total();
            }
            if let [even] = last {
                *even += terms.total();
            }
        }
    }
}

#[inline(always)]
fn new_block<'a, F, S: Pointwise<F>>(room: &'a mut Block<S>, points: &[F]) -> &'a mut [[S; 3]] {
    let block = room.items(points.len().div_ceil(S::ITEMS));
    for ([x, square, _], points) in block.iter_mut().zip(points.chunks(S::ITEMS)) {
        *x = S::load(points);
        *square = x.times(*x);
    }
    block
}
