//! The jobs on lanes.

use core::hint::black_box;

use gf2m::rand_core::Rng;
use gf2m::{BinaryField, lanes};

use super::{Of, Run, keep, repeated};
use crate::common::jobs::{MOST_LANES, Methods, RESULTS};
use crate::ladder::Ladder;

impl Run<'_> {
    /// With whole lanes and with a part of them. The mask is a secret each time, and at last the only one.
    pub fn lanes<F: BinaryField>(&mut self, _: Of<F>) {
        let (mut results, known) = ([[F::ZERO; 4]; RESULTS], self.public());
        for [a, b] in self.pairs::<F>().chain((!self.is_traced).then_some([known; 2])) {
            let (left, right, mask) = (
                repeated::<F, MOST_LANES>(a),
                repeated::<F, MOST_LANES>(b),
                self.secret.next_u64(),
            );
            for len in black_box([MOST_LANES, 1]) {
                let results = results.as_flattened_mut();
                keep(lanes::run(Methods { a: &left[..len], b: &right, scalar: b, mask, results }));
                keep(results);
            }
        }
    }

    pub fn ladder<F: BinaryField>(&mut self, _: Of<F>) {
        let scalar = self.secret_bytes();
        for [a, b] in self.pairs::<F>() {
            keep(lanes::run(Ladder { scalar: black_box(&scalar[..1]), x: a, roots: [a, b] }));
        }
    }
}
