//! Jobs on lanes, and the kernels for maps and encodings of slices.

use std::hint::black_box;

use gf2m::fields::{Aes, Ghash, Gls254, Tower128};
use gf2m::{BinaryField, Embedding, Gf2m, Isomorphism, Onb2, slice};

use crate::jobs::{self, LADDER_BITS, LADDER_STEPS};
use crate::lane_jobs;
use crate::timer::{bulk, elements};

const LADDERS: usize = 8;
const MAPPED: usize = 1024;
const LONG: usize = 1 << 16;

fn ladders<F: BinaryField>(name: &str) {
    let label = |operation| format!("gf2m {operation} {name}");
    let mut state = elements::<F>(6).try_into().unwrap();
    bulk(&label("ladder"), LADDER_STEPS, || jobs::ladder(&mut state));
    let mut state = elements::<F>(4).try_into().unwrap();
    bulk(&label("one_ladder"), LADDER_STEPS, || lane_jobs::one_ladder(&mut state));
    let mut columns = std::array::from_fn(|i| elements::<F>(LADDERS + i).split_off(i));
    let scalars: [_; LADDERS] =
        std::array::from_fn(|i| u128::from_le_bytes(LADDER_BITS).rotate_left(i as u32));
    bulk(&label("many_ladders"), LADDERS * LADDER_STEPS, || {
        lane_jobs::many_ladders(&mut columns, black_box(&scalars));
    });
}

fn sumcheck(len: usize) {
    let (mut tables, challenge) = (elements::<Ghash>(2 * len), elements(1)[0]);
    let (a, b) = tables.split_at_mut(len);
    bulk(&format!("gf2m fused_round {len}"), 1, || {
        black_box(lane_jobs::fused_round([a, b], &challenge));
    });
    bulk(&format!("gf2m round_from_slices {len}"), 1, || {
        black_box(lane_jobs::round_from_slices([a, b], &challenge).unwrap());
    });
}

/// A function of slices, and a loop of what it does to each element.
fn map<A: BinaryField, B: Copy>(
    name: &str,
    single: impl Fn(&A) -> B,
    all: impl Fn(&mut [B], &[A]),
) {
    let elements = elements::<A>(MAPPED);
    let mut images = vec![single(&elements[0]); MAPPED];
    bulk(&format!("gf2m map_loop {name}"), MAPPED, || {
        black_box(&mut images).iter_mut().zip(&elements).for_each(|(b, a)| *b = single(a));
    });
    bulk(&format!("gf2m map {name}"), MAPPED, || all(black_box(&mut images), &elements));
}

fn maps() {
    let embedding = Embedding::<Aes, Ghash>::find();
    map("Aes_to_Ghash", |a| embedding.apply(a), |b, a| embedding.apply_slice(b, a).unwrap());
    let change = Isomorphism::<Ghash, Tower128>::find();
    map("Ghash_to_Tower128", |a| change.apply(a), |b, a| change.apply_slice(b, a).unwrap());
    let change = Isomorphism::<Gf2m<233>, Onb2<233>>::fips_186();
    map("2^233_to_Onb2<233>", |a| change.apply(a), |b, a| change.apply_slice(b, a).unwrap());
    map("Tower128_to_bytes", Tower128::to_le_bytes, |b, a| {
        slice::to_le_bytes(b.as_flattened_mut(), a).unwrap();
    });

    let (small, mut large) = (elements::<Aes>(LONG), elements::<Ghash>(LONG));
    bulk(&format!("gf2m subfield_dot {LONG}"), 1, || {
        black_box(embedding.dot(black_box(&small), &large).unwrap());
    });
    bulk(&format!("gf2m long_batch_invert {LONG}"), 1, || {
        slice::batch_invert(black_box(&mut large));
    });
}

pub fn run() {
    ladders::<Gf2m<163>>("2^163");
    ladders::<Gf2m<233>>("2^233");
    ladders::<Gf2m<283>>("2^283");
    ladders::<Gf2m<367>>("2^367");
    ladders::<Gf2m<409>>("2^409");
    ladders::<Gf2m<571>>("2^571");
    ladders::<Gls254>("Gls254");
    [1 << 6, 1 << 10, LONG].into_iter().for_each(sumcheck);
    maps();
}
