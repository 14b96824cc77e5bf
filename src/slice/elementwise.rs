//! The jobs that change each element of a slice on its own.

use core::mem::take;

use super::jobs::{Remaining, is_short, whole, whole_mut};
use crate::BinaryField;
use crate::backend::pod::{cast, zeroed};
use crate::backend::route;
use crate::lanes::multiplier::Multiplier;
use crate::lanes::pack::tail;
use crate::lanes::{Job, Lanes};

/// A job that makes each target from itself and its source.
pub struct Update<'a, F, Work> {
    pub targets: &'a mut [F],
    /// As many as the targets, or none for work that has no use for them.
    pub sources: &'a [F],
    pub work: Work,
}

impl<F, Work> Remaining for Update<'_, F, Work> {
    fn remaining(&self) -> usize {
        self.targets.len()
    }
}

impl<F: BinaryField, Work> Update<'_, F, Work> {
    #[inline(always)]
    fn with_sources<L: Lanes<F>>(&mut self, work: impl Fn(L, L) -> L) {
        let Self { targets, sources, .. } = self;
        // The last pack overlaps the one before it, so it is read first and written last.
        let (has_tail, mut last) = (!targets.len().is_multiple_of(L::COUNT), zeroed());
        if const { L::TAKES_TAILS } && has_tail {
            last = work(tail::load_last(targets), tail::load_last(&sources[..targets.len()]));
        }
        for (targets, sources) in targets.chunks_exact_mut(L::COUNT).zip(whole(sources, L::COUNT)) {
            work(L::read(cast(targets)), L::read(cast(sources))).write(targets);
        }
        self.finish(has_tail, last);
    }

    #[inline(always)]
    pub fn alone<L: Lanes<F>>(&mut self, work: impl Fn(L) -> L) {
        let (has_tail, mut last) = (!self.targets.len().is_multiple_of(L::COUNT), zeroed());
        if const { L::TAKES_TAILS } && has_tail {
            last = work(tail::load_last(self.targets));
        }
        for targets in self.targets.chunks_exact_mut(L::COUNT) {
            work(L::read(cast(targets))).write(targets);
        }
        self.finish(has_tail, last);
    }

    #[inline(always)]
    fn finish<L: Lanes<F>>(&mut self, has_tail: bool, last: L) {
        if const { L::TAKES_TAILS } && has_tail {
            tail::store_last(last, take(&mut self.targets));
        }
        // Leaves what these lanes could not take.
        whole_mut(&mut self.targets, L::COUNT);
    }
}

pub struct Mul;

impl<F: BinaryField> Job<F> for &mut Update<'_, F, Mul> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<F>>(self) {
        self.with_sources(
            #[inline(always)]
            |a: L::ShortPack, b| a * b,
        );
    }
}

/// Adds the sources, if the lowest bit is set or there is none.
pub struct Add(pub Option<u64>);

impl<F: BinaryField> Job<F> for &mut Update<'_, F, Add> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<F>>(self) {
        let Add(Some(bit)) = self.work else {
            route!("sum of slices");
            return self.with_sources(
                #[inline(always)]
                |a: L, b| a + b,
            );
        };
        route!("conditional sum of slices");
        let mask = L::from_bits(bit.wrapping_neg());
        self.with_sources(
            #[inline(always)]
            |a: L, b| a + b.masked(mask),
        );
    }
}

pub enum Factor<'a, F: BinaryField> {
    Scalar(&'a F),
    Prepared(&'a Multiplier<F>),
}

/// Multiplies by the factor. `SOURCES` and `TARGETS` tell what is multiplied: with the sources among
/// it, the product is added to the targets, and otherwise it replaces them.
pub struct Scale<'a, F: BinaryField, const SOURCES: bool, const TARGETS: bool>(pub Factor<'a, F>);

impl<F: BinaryField, const SOURCES: bool, const TARGETS: bool> Job<F>
    for &mut Update<'_, F, Scale<'_, F, SOURCES, TARGETS>>
{
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<F>>(self) {
        if const { size_of::<L::ShortPack>() < size_of::<L>() }
            && is_short::<F, L>(self.remaining())
        {
            return self.run::<L::ShortPack>();
        }
        let factor = match self.work.0 {
            Factor::Scalar(&scalar) => Multiplier::on::<L>(scalar),
            Factor::Prepared(factor) => factor.clone(),
        };
        if const { !SOURCES } {
            return self.alone(
                #[inline(always)]
                |a: L| a.scaled(&factor),
            );
        }
        self.with_sources(
            #[inline(always)]
            |sum: L, term| sum + if TARGETS { sum + term } else { term }.scaled(&factor),
        );
    }
}
