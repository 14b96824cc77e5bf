use std::hint::black_box;

use gf2m::fields::{Aes, Ghash, Gls254, McEliece13Ext128, Polyval, Tower64, Tower128};
use gf2m::odd::{self, Gf3m, Gfpn};
use gf2m::tower::{Base, Extension, Modulus};
use gf2m::{BinaryField, Field, Gf2m, Gnb, Isomorphism, Onb1, Onb2, Trinomial};

use crate::jobs::{self, ELEMENTS};
use crate::timer::{bulk, chain, elements};

pub fn pair<F: Field>() -> [F; 2] {
    elements(2).try_into().unwrap()
}

fn field<F: Field>(name: &str) {
    chain::<F>(&format!("gf2m mul {name}"), pair(), |a, b| a * b);
    chain::<F>(&format!("gf2m sqr {name}"), pair(), |a, _| a.square());
    chain::<F>(&format!("gf2m inv {name}"), pair(), |a, b| a.invert().unwrap_or(F::ZERO) + b);
}

pub fn binary<F: BinaryField>(name: &str) {
    field::<F>(name);
    chain::<F>(&format!("gf2m sqrt {name}"), pair(), |a, _| a.square_root());
    chain::<F>(&format!("gf2m solve {name}"), pair(), |a, b| a.solve_quadratic().unwrap_or(b));
}

fn curve<F: BinaryField>(name: &str) {
    binary::<F>(name);
    let (mut a, b) = (elements::<F>(ELEMENTS), elements::<F>(ELEMENTS));
    let label = |operation| format!("gf2m {operation} {name}");
    bulk(&label("independent"), ELEMENTS, || jobs::independent_products(black_box(&mut a), &b));
    bulk(&label("sum"), ELEMENTS / 4, || jobs::sums_of_products(black_box(&mut a)));
    bulk(&label("lazy_sum"), ELEMENTS / 4, || jobs::sums_reduced_once(black_box(&mut a)));
}

fn tower<B: Base<N>, const N: usize, Q: Modulus<B>>(name: &str, _: Extension<B, N, Q>) {
    field::<Extension<B, N, Q>>(name);
    let (mut a, b) = (elements::<Extension<B, N, Q>>(ELEMENTS), elements(ELEMENTS));
    let (label, [factor, _]) = (|operation| format!("gf2m {operation} {name}"), pair::<B>());
    bulk(&label("independent"), ELEMENTS, || jobs::independent_products(black_box(&mut a), &b));
    chain::<Extension<B, N, Q>>(&label("by_base"), pair(), |a, _| a * *black_box(&factor));
}

type Ternary = Gf3m<97, odd::Trinomial<12, 1, 2>>;
type Quadratic = Extension<Ternary, 2, Pairing<2>>;

/// The tower of the pairings, with Y^2 + 1 and then Y^3 - Y - 1, and Y^6 + Y + 2 in one step.
struct Pairing<const N: usize>;

const TWO: Ternary = Ternary::from_digits("2").unwrap();

impl Modulus<Ternary> for Pairing<2> {
    const LOWER_TERMS: &'static [(usize, Ternary)] = &[(0, Ternary::ONE)];
}

impl Modulus<Quadratic> for Pairing<3> {
    const LOWER_TERMS: &'static [(usize, Quadratic)] = {
        const MINUS_ONE: Quadratic = Quadratic::from_coefficients([TWO, Ternary::ZERO]);
        &[(1, MINUS_ONE), (0, MINUS_ONE)]
    };
}

impl Modulus<Ternary> for Pairing<6> {
    const LOWER_TERMS: &'static [(usize, Ternary)] = &[(1, Ternary::ONE), (0, TWO)];
}

pub fn run() {
    // A rotation and an addition take a cycle each.
    chain("gf2m two_cycles clock", [1u64, 3], |a, b| a.rotate_left(7).wrapping_add(b));

    binary::<Aes>("2^8");
    binary::<Gf2m<12>>("2^12");
    binary::<Gf2m<16>>("2^16");
    binary::<Gf2m<64>>("2^64");
    binary::<Gf2m<127, Trinomial<63>>>("2^127");
    binary::<Ghash>("2^128");
    field::<Polyval>("polyval");
    curve::<Gf2m<163>>("2^163");
    curve::<Gf2m<173>>("2^173");
    curve::<Gf2m<233>>("2^233");
    curve::<Gf2m<241>>("2^241");
    curve::<Gf2m<283>>("2^283");
    curve::<Gf2m<409>>("2^409");
    curve::<Gf2m<431>>("2^431");
    curve::<Gf2m<563>>("2^563");
    curve::<Gf2m<571>>("2^571");
    binary::<Onb1<162>>("Onb1<162>");
    curve::<Onb2<173>>("Onb2<173>");
    curve::<Onb2<233>>("Onb2<233>");
    curve::<Onb2<431>>("Onb2<431>");
    binary::<Gnb<163, 4>>("Gnb<163,4>");
    binary::<Gnb<571, 10>>("Gnb<571,10>");
    field::<Ternary>("3^97");
    field::<Gf3m<509, odd::Trinomial<151, 2, 1>>>("3^509");
    field::<Gfpn<0x7800_0001, 4, odd::Binomial<-11>>>("2013265921^4");
    field::<Gfpn<0xffff_ffff_0000_0001, 2, odd::Binomial<-7>>>("Goldilocks^2");

    tower("Gls254", Gls254::ZERO);
    tower("Tower64", Tower64::ZERO);
    tower("Tower128", Tower128::ZERO);
    tower("3^(97*6)", Extension::<Ternary, 6, Pairing<6>>::ZERO);
    tower("3^(97*2*3)", Extension::<Quadratic, 3, Pairing<3>>::ZERO);
    tower("McEliece13Ext128", McEliece13Ext128::ZERO);

    let there = Isomorphism::<Gf2m<233>, Onb2<233>>::fips_186();
    let back = there.inverse();
    chain("gf2m there_and_back 2^233", pair(), |a, _| back.apply(&there.apply(&a)));
    chain::<Onb2<233>>("gf2m frobenius Onb2<233>", pair(), |a, _| a.frobenius(100));
    chain::<Onb2<233>>("gf2m massey_omura Onb2<233>", pair(), |a, b| a.mul_massey_omura(&b));

    println!("gf2m backend {} 0", gf2m::backend());
}
