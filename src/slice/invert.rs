//! Inverting many elements for the price of one inversion.

use core::mem::take;

use super::elementwise::Update;
use super::jobs::Remaining;
use crate::BinaryField;
use crate::backend::pod::{self, Block, cast, cast_mut, zeroed};
use crate::backend::{own_frame, route};
use crate::binary::element::Plan;
use crate::lanes::{Job, Lanes, Packing, fermat, invert_units};
use crate::plan::const_for;

/// Room for the prefixes of the elements that share one inversion: 8 KiB. With more it would get little
/// cheaper: at degree 571 it is already less than half of the work.
pub const BLOCKS: usize = 128;
/// With an element in one lane, the rest of the work is so quick that more room pays, and so short that it
/// leaves the stack for it.
pub const ONE_LANE_BLOCKS: usize = 192;

pub struct Invert<'a, F> {
    pub elements: &'a mut [F],
    /// Lies outside the job, so that the versions for lanes and for single elements share one.
    pub scratch: &'a mut [Block],
}

impl<F> Remaining for Invert<'_, F> {
    fn remaining(&self) -> usize {
        self.elements.len()
    }
}

impl<F: BinaryField> Job<F> for &mut Invert<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<F>>(self) {
        let count = <L::ShortPack as Lanes<F>>::COUNT;
        if self.elements.len() < count {
            return;
        }
        // One short product would wait for the one before it.
        if const { matches!(Packing::of::<F>(), Packing::OneLane) && L::COUNT > 1 } {
            self.in_chains::<L, 2>();
        } else {
            self.in_chains::<L::ShortPack, 1>();
        }
    }
}

impl<F: BinaryField> Invert<'_, F> {
    #[inline(always)]
    fn in_chains<L: Lanes<F>, const CHAINS: usize>(&mut self) {
        let prefixes: &mut [[L; CHAINS]] = cast_mut(self.scratch);
        for elements in
            take(&mut self.elements).chunks_mut((prefixes.len() + 1) * CHAINS * L::COUNT)
        {
            own_frame!(invert_batch(elements, prefixes));
        }
    }
}

/// Montgomery's trick in each lane. A zero counts as one, and its prefix as zero.
#[inline(always)]
fn invert_batch<F: BinaryField, L: Lanes<F>, const CHAINS: usize>(
    elements: &mut [F],
    prefixes: &mut [[L; CHAINS]],
) {
    let (step, one) = (CHAINS * L::COUNT, L::splat(&F::ONE));
    let (first, rest) = elements.split_at_mut((elements.len() - 1) % step + 1);
    let (mut running, mut first_zeros): ([L; CHAINS], [L::PackMask; CHAINS]) = (zeroed(), zeroed());
    const_for!(i in 0, CHAINS => {
        let pack = L::load(&first[first.len().min(i * L::COUNT)..]);
        first_zeros[i] = pack.zeros();
        running[i] = pack + one.masked(first_zeros[i]);
    });
    for (places, prefixes) in rest.chunks_exact_mut(step).zip(&mut *prefixes) {
        const_for!(i in 0, CHAINS => {
            let place = &mut places[i * L::COUNT..];
            let pack = L::read(cast(place));
            let zeros = pack.zeros();
            let units = pack + one.masked(zeros);
            // As it lies in the vectors, which saves the way back to them.
            pod::write(place, units);
            prefixes[i] = running[i].cleared(zeros);
            running[i] *= units;
        });
    }
    if const { CHAINS == 2 } {
        let inverse = invert_units(running[0] * running[CHAINS - 1]);
        (running[0], running[CHAINS - 1]) = (inverse * running[CHAINS - 1], inverse * running[0]);
    } else {
        running[0] = invert_units(running[0]);
    }
    let prefixes = &prefixes[..rest.len() / step];
    for (places, prefixes) in rest.chunks_exact_mut(step).zip(prefixes).rev() {
        const_for!(i in 0, CHAINS => {
            let place = &mut places[i * L::COUNT..];
            let [next, inverse] = running[i].times_both([pod::read(place), prefixes[i]]);
            inverse.write(place);
            running[i] = next;
        });
    }
    for ((place, running), zeros) in first.chunks_mut(L::COUNT).zip(running).zip(first_zeros) {
        running.cleared(zeros).store(place);
    }
}

/// For the smallest fields, in which a power costs less than keeping track of the zeros.
pub struct Fermat;

impl<F: BinaryField> Job<F> for &mut Update<'_, F, Fermat> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<F>>(self) {
        if const { L::COUNT > 1 } {
            return self.alone(
                #[inline(always)]
                |a: L| fermat(a),
            );
        }
        // Side by side, the compiler can vectorise single elements.
        for elements in take(&mut self.targets).chunks_mut(SINGLES) {
            let mut square = zeroed::<[F; SINGLES]>();
            square[..elements.len()].copy_from_slice(elements);
            square_each(&mut square);
            let mut product = square;
            for _ in 2..F::FamilyPlan::narrow().degree {
                square_each(&mut square);
                multiply_each(&mut product, &square);
            }
            elements.copy_from_slice(&product[..elements.len()]);
        }
    }
}

const SINGLES: usize = 16;

#[inline(never)]
fn square_each<F: BinaryField>(elements: &mut [F; SINGLES]) {
    elements.iter_mut().for_each(|a| *a *= *a);
}

#[inline(never)]
fn multiply_each<F: BinaryField>(products: &mut [F; SINGLES], factors: &[F; SINGLES]) {
    route!("Fermat's inverse of single bytes");
    products.iter_mut().zip(factors).for_each(|(a, b)| *a *= b);
}
