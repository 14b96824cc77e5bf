use gf2m::fields::*;
use gf2m::lanes::{self, Job, Lanes};
use gf2m::{BinaryField, Embedding};

use crate::common::random_elements;
use crate::laws::maps::embedding;

/// The routes have a type for each way that these take.
#[cfg(debug_assertions)]
mod rarer {
    use gf2m::{Gf2m, Onb1};

    use super::*;
    use crate::laws::lanes::check;

    crate::for_fields! { check:
        degree_2 = Gf2m<2>, degree_9 = Gf2m<9>, degree_65 = Gf2m<65>, degree_1223 = Gf2m<1223>,
        normal_4 = Onb1<4>, tower8 = Tower8,
    }
}

/// It needs no bound on the field.
#[inline(never)]
fn cube<F, L: Lanes<F>>(lanes: L) -> L {
    lanes.square() * lanes
}

struct OutOfLine<'a, F>(&'a mut [F]);

impl<F: BinaryField> Job<F> for OutOfLine<'_, F> {
    type Output = ();

    #[inline(never)]
    fn run<L: Lanes<F>>(self) {
        let all: Vec<L> = self.0.chunks(L::COUNT).map(L::load).map(cube).collect();
        all.iter().zip(self.0.chunks_mut(L::COUNT)).for_each(|(lanes, place)| lanes.store(place));
    }
}

fn out_of_line<F: BinaryField>() {
    let mut elements = random_elements::<F>(67, 1);
    let cubes: Vec<F> = elements.iter().map(F::cube).collect();
    lanes::run(OutOfLine(&mut elements));
    assert_eq!(elements, cubes);
}

#[test]
fn a_job_that_is_not_inlined_is_still_right() {
    crate::common::choose_backend();
    out_of_line::<McEliece13>();
    out_of_line::<Faest64>();
}

/// The routes have planes of one, four and sixteen bytes. A root keeps its encoding in the tower.
#[test]
fn slices_of_two_bytes_are_embedded() {
    crate::common::choose_backend();
    embedding(&Embedding::<Tower16, Tower32>::new(&Tower32::from(0x100)).unwrap());
}
