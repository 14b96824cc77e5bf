//! Fields above degree 576, and rings.

use std::hint::black_box;

use gf2m::rand_core::SeedableRng;
use gf2m::ring::{self, Cyclic};
use gf2m::{BinaryField, Gf2m, Gnb, Onb1, Onb2};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::ours::binary;
use crate::timer::{bulk, elements};

fn normal<F: BinaryField>(name: &str) {
    binary::<F>(name);
    let a = elements::<F>(1)[0];
    bulk(&format!("gf2m encode {name}"), 1, || _ = black_box(black_box(&a).to_le_bytes()));
}

/// `weight` is that of the scheme's secrets. As in the schemes, no result waits for the one before.
fn cyclic<const R: usize, const WORDS: usize>(_: Cyclic<R, WORDS>, weight: u32) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let [a, b] = [(); 2].map(|()| Cyclic::<R, WORDS>::random(&mut rng));
    let positions: Vec<u32> = (0..weight).map(|i| 131 * i).collect();
    let label = |operation| format!("gf2m {operation} x^{R}+1");
    bulk(&label("mul"), 1, || _ = black_box(&(black_box(&a) * &b)));
    bulk(&label("sparse"), 1, || _ = black_box(&black_box(&a).mul_sparse(&positions)));
    bulk(&label("sqr"), 1, || _ = black_box(&black_box(&a).square()));
    bulk(&label("rotate"), 1, || _ = black_box(&black_box(&a).rotate(black_box(77))));
    bulk(&label("inv"), 1, || _ = black_box(&black_box(&a).invert()));
}

pub fn run() {
    binary::<Gf2m<577>>("2^577");
    binary::<Gf2m<1223>>("2^1223");
    binary::<Gf2m<2048>>("2^2048");
    binary::<Gf2m<4096>>("2^4096");
    binary::<Gf2m<9689>>("2^9689");
    normal::<Gnb<577, 4>>("Gnb<577,4>");
    normal::<Gnb<1236, 3>>("Gnb<1236,3>");
    normal::<Onb1<9948>>("Onb1<9948>");
    normal::<Onb2<9998>>("Onb2<9998>");
    cyclic(ring::Bike1::ZERO, 71);
    cyclic(ring::Hqc1::ZERO, 66);
    cyclic(ring::Bike3::ZERO, 103);
    cyclic(ring::Hqc3::ZERO, 100);
    cyclic(ring::Bike5::ZERO, 137);
    cyclic(ring::Hqc5::ZERO, 131);
}
