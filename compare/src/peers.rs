// The code that `gf256` generates.
#![allow(clippy::manual_strip)]

use std::hint::black_box;

use crrl::field::{GFb127, GFb254};
use gf256::gf::gf;
use p3_binary_field::{BinaryField64, BinaryField128, Ghash128, Poly64};
use p3_field::Field;

use crate::jobs::{ELEMENTS, LADDER_BITS, LADDER_STEPS, independent_products};
use crate::timer::{bulk, chain};

// `barret` is the crate's constant-time mode.
#[gf(polynomial = 0x11b, generator = 0x3, barret)]
type Byte;

fn p3<F: Field>(name: &str) {
    let pair = [F::GENERATOR.exp_u64(0x1234_5678_9abc), F::GENERATOR.exp_u64(0x0fed_cba9_8765)];
    chain(&format!("p3 mul {name}"), pair, |a, b| a * b);
    chain(&format!("p3 sqr {name}"), pair, |a, _| a.square());
    chain(&format!("p3 inv {name}"), pair, |a, b| a.try_inverse().unwrap_or(F::ZERO) + b);
}

fn p3_tower<F: Field>(name: &str) {
    p3::<F>(name);
    let mut a: Vec<F> =
        F::GENERATOR.exp_u64(0x1234_5678_9abc).powers().skip(1).take(ELEMENTS).collect();
    let b = a.clone();
    bulk(&format!("p3 independent {name}"), ELEMENTS, || {
        independent_products(black_box(&mut a), &b)
    });
}

/// `jobs::ladder`, with `crrl`'s own swap.
#[inline(never)]
fn ladder(state: &mut [GFb254; 6]) {
    let [mut x1, mut z1, mut x2, mut z2, x, c] = *state;
    let bits = black_box(LADDER_BITS);
    for index in 0..LADDER_STEPS {
        let swap = u32::from(bits[index / 8] >> (index % 8) & 1).wrapping_neg();
        GFb254::cswap(&mut x1, &mut x2, swap);
        GFb254::cswap(&mut z1, &mut z2, swap);
        let (s, t, zz, xx) = (x1 * z2, x2 * z1, z1.square(), x1.square());
        z2 = (s + t).square();
        let (c_zz, s_t) = (c * zz, s * t);
        z1 = xx * zz;
        x2 = x * z2 + s_t;
        x1 = (xx + c_zz).square();
    }
    *state = [x1, z1, x2, z2, x, c];
}

pub fn run() {
    let bytes = [Byte(0x53), Byte(0xca)];
    chain("gf256 mul 2^8", bytes, |a, b| a * b);
    chain("gf256 sqr 2^8", bytes, |a, _| a * a);
    chain("gf256 inv 2^8", bytes, |a, b| a.checked_recip().unwrap_or(Byte(0x53)) + b);

    p3::<Poly64>("2^64");
    p3::<Ghash128>("2^128");

    let pair = [GFb127::w64le(0x1234_5678_9abc, 0x0fed_cba9_8765), GFb127::w64le(77, 99 << 40)];
    chain("crrl mul 2^127", pair, |a, b| a * b);
    chain("crrl sqr 2^127", pair, |a, _| a.square());
    chain("crrl inv 2^127", pair, |a, b| a.invert() + b);

    let pair = [GFb254::from_b127(pair[0], pair[1]), GFb254::from_b127(pair[1].square(), pair[0])];
    chain("crrl mul Gls254", pair, |a, b| a * b);
    chain("crrl sqr Gls254", pair, |a, _| a.square());
    chain("crrl inv Gls254", pair, |a, b| a.invert() + b);
    let (mut a, b) = (vec![pair[0]; ELEMENTS], vec![pair[1]; ELEMENTS]);
    bulk("crrl independent Gls254", ELEMENTS, || independent_products(black_box(&mut a), &b));
    let mut state = [pair; 3].concat().try_into().unwrap();
    bulk("crrl ladder Gls254", LADDER_STEPS, || ladder(&mut state));

    p3_tower::<BinaryField64>("Tower64");
    p3_tower::<BinaryField128>("Tower128");
}
