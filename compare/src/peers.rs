// The code that `gf256` generates.
#![allow(clippy::manual_strip)]

use crrl::field::GFb127;
use gf256::gf::gf;
use p3_binary_field::{Ghash128, Poly64};
use p3_field::Field;

use crate::timer::chain;

// `barret` is the crate's constant-time mode.
#[gf(polynomial = 0x11b, generator = 0x3, barret)]
type Byte;

fn p3<F: Field>(name: &str) {
    let pair = [F::GENERATOR.exp_u64(0x1234_5678_9abc), F::GENERATOR.exp_u64(0x0fed_cba9_8765)];
    chain(&format!("p3 mul {name}"), pair, |a, b| a * b);
    chain(&format!("p3 sqr {name}"), pair, |a, _| a.square());
    chain(&format!("p3 inv {name}"), pair, |a, b| a.try_inverse().unwrap_or(F::ZERO) + b);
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
}
