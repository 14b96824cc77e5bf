//! The check that runs at compile time, run natively on many moduli. `tools` decides in another way.

extern crate std;

use std::boxed::Box;
use std::vec::Vec;

use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::base::Scalar;
use super::modulus::tail;
use super::plan::rabin::{Question, Work};
use super::{Extension, Modulus};
use crate::Gf2m;
use crate::odd::{Binomial, Gf3m, Gfp, Gfpn, Trinomial};
use crate::tools::{FiniteField, is_irreducible_over};

fn is_field<B: Scalar, const N: usize>(coefficients: &[B]) -> bool {
    let terms: Vec<_> = coefficients[..N].iter().copied().enumerate().collect();
    let ring = Box::leak(Box::new(B::SHAPE.extended(N, tail(&terms))));
    let question =
        Box::leak(Box::new(Question { ring, period: B::SHAPE.dimension, tabulates: false }));
    let mut work = Work::<N>::start(question);
    while !work.is_done() {
        work = work.resumed();
    }
    work.answer.is_field
}

fn check<B: Scalar + FiniteField, const N: usize>() {
    let (mut rng, mut fields) = (Xoshiro256PlusPlus::seed_from_u64(N as u64), 0);
    for _ in 0..10 * N {
        let coefficients: Vec<B> = (0..N).map(|_| B::random(&mut rng)).chain([B::ONE]).collect();
        let expected = is_irreducible_over(&coefficients).unwrap();
        assert_eq!(is_field::<B, N>(&coefficients), expected, "{coefficients:?}");
        fields += usize::from(expected);
    }
    assert!(fields > 0);
}

struct RootOfMinusX;

impl Modulus<Gfpn<5, 2, Binomial<2>>> for RootOfMinusX {
    const LOWER_TERMS: &'static [(usize, Gfpn<5, 2, Binomial<2>>)] = &[(0, Gfpn::X)];
}

/// One modulus of degree 6 in six has factors of degrees 1, 2 and 3, which only the norm shows.
#[test]
fn rabins_test_agrees_with_ben_ors() {
    let all = || {
        check::<Gf2m<2>, 2>();
        check::<Gf2m<2>, 4>();
        check::<Gf2m<2>, 6>();
        check::<Gf2m<2>, 30>();
        check::<Gf2m<8>, 6>();
        check::<Gf2m<65>, 3>();
        check::<Gf2m<40>, 6>();
        check::<crate::fields::Gls254, 2>();
        check::<Gfp<3>, 9>();
        check::<Gfp<{ u64::MAX - 58 }>, 6>();
        check::<Gf3m<7, Trinomial<2, 1, 2>>, 6>();
        check::<Gfpn<251, 2, Binomial<1>>, 3>();
        check::<Gfpn<65521, 2, Binomial<17>>, 2>();
        check::<Extension<Gfpn<5, 2, Binomial<2>>, 2, RootOfMinusX>, 6>();
    };
    // The matrices take megabytes.
    std::thread::Builder::new().stack_size(128 << 20).spawn(all).unwrap().join().unwrap();
}
