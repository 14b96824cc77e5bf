//! The jobs that go through two slices side by side.

use core::mem::{replace, take};

use super::jobs::{Job, whole, whole_mut};
use super::multiplier::Multiplier;
use super::pack::{Pack, tail};
use crate::BinaryField;
use crate::backend::pod::zeroed;

/// Two slices of the same length, of which the first is changed.
pub struct Pairs<'a, F> {
    pub targets: &'a mut [F],
    pub sources: &'a [F],
}

impl<F: BinaryField> Pairs<'_, F> {
    #[inline(always)]
    fn update<P: Pack<F>>(&mut self, work: impl Fn(P, P) -> P) {
        let targets = whole_mut(&mut self.targets, P::COUNT).chunks_exact_mut(P::COUNT);
        for (targets, sources) in targets.zip(whole(&mut self.sources, P::COUNT)) {
            work(P::load(targets), P::load(sources)).store(targets);
        }
        if const { P::TAKES_TAILS } && !self.targets.is_empty() {
            let targets = take(&mut self.targets);
            let sources = &self.sources[..targets.len()];
            tail::store(work(tail::load(targets), tail::load(sources)), targets);
        }
    }
}

pub struct Mul<'a, F>(pub Pairs<'a, F>);

impl<F: BinaryField> Job<F> for Mul<'_, F> {
    fn remaining(&self) -> usize {
        self.0.targets.len()
    }

    #[inline(always)]
    fn advance<P: Pack<F>>(&mut self) {
        self.0.update(
            #[inline(always)]
            |a: P, b: P| a.times(b),
        );
    }
}

pub enum Factor<'a, F: BinaryField> {
    Scalar(&'a F),
    Prepared(&'a Multiplier<F>),
}

/// Adds the sources times the factor. A fold adds the targets times the factor too.
pub struct MulAdd<'a, F: BinaryField, const FOLDS: bool>(pub Pairs<'a, F>, pub Factor<'a, F>);

impl<F: BinaryField, const FOLDS: bool> Job<F> for MulAdd<'_, F, FOLDS> {
    const SCALES: bool = true;

    fn remaining(&self) -> usize {
        self.0.targets.len()
    }

    #[inline(always)]
    fn advance<P: Pack<F>>(&mut self) {
        let factor = match self.1 {
            Factor::Scalar(&scalar) => Multiplier::on::<P>(scalar),
            Factor::Prepared(factor) => factor.clone(),
        };
        self.0.update(
            #[inline(always)]
            |sum: P, term: P| sum.plus(if FOLDS { sum.plus(term) } else { term }.scaled(&factor)),
        );
    }
}

/// The slices are the bytes of elements.
pub struct Dot<'a, F> {
    pub a: &'a [u8],
    pub b: &'a [u8],
    pub sum: F,
}

impl<F: BinaryField> Job<F> for Dot<'_, F> {
    fn remaining(&self) -> usize {
        self.a.len() / size_of::<F>()
    }

    #[inline(always)]
    fn advance<P: Pack<F>>(&mut self) {
        self.sum += dot::<F, P, false>(&mut self.a, &mut self.b, F::ZERO);
    }
}

/// The sum of the products that such packs can take, with `start` added to the first of `a`.
#[inline(always)]
pub fn dot<F: BinaryField, P: Pack<F>, const REFLECTED: bool>(
    a: &mut &[u8],
    b: &mut &[u8],
    start: F,
) -> F {
    let mut start = P::first(start);
    let packs = whole(a, P::BYTES).zip(whole(b, P::BYTES));
    if const { P::COUNT == 1 && F::DEGREE <= 8 } {
        // The compiler can vectorise whole products of bytes, but not unreduced ones.
        return packs
            .map(|(a, b)| next::<F, P, REFLECTED>(P::read(a), &mut start).times(P::read(b)).total())
            .sum();
    }
    let mut sum = zeroed();
    for (a, b) in packs {
        sum = P::add_product(sum, next::<F, P, REFLECTED>(P::read(a), &mut start), P::read(b));
    }
    if const { P::TAKES_TAILS } && !a.is_empty() {
        let a = take(a);
        sum = P::add_product(
            sum,
            next::<F, P, REFLECTED>(tail::read(a), &mut start),
            tail::read_once(&b[..a.len()]),
        );
    }
    P::reduce(sum).total()
}

#[inline(always)]
fn next<F: BinaryField, P: Pack<F>, const REFLECTED: bool>(pack: P, start: &mut P) -> P {
    replace(start, zeroed()).plus(if REFLECTED { pack.reflected() } else { pack })
}
