//! Polynomials and matrices, at the sizes of UOV, MAYO and Classic McEliece.

use std::hint::black_box;

use gf2m::fields::{Aes, McEliece12};
use gf2m::matrix::{self, Layout, View, nibbles};
use gf2m::slice::{self, Multiplier};
use gf2m::{Gf2m, poly};

use crate::timer::{bulk, elements};

fn matrices() {
    for rows in [44, 96] {
        let system = elements::<Aes>(rows * (rows + 1));
        let mut copy = system.clone();
        bulk(&format!("gf2m algebra solve/{rows}"), 1, || {
            copy.copy_from_slice(&system);
            black_box(matrix::solve(black_box(&mut copy), rows + 1).unwrap());
        });
    }
    let (a, mut product) = (elements::<Aes>(256 * 256), elements(256 * 256));
    bulk("gf2m algebra mul/256", 1, || matrix::mul(black_box(&mut product), &a, &a, 256).unwrap());
    let (prepared, inputs) =
        (Vec::from_iter(a.iter().map(Multiplier::new)), Vec::from_iter(a.chunks(256)));
    let mut outputs = Vec::from_iter(product.chunks_mut(256));
    bulk("gf2m algebra combine/256", 1, || {
        slice::combine(black_box(&mut outputs), &prepared, &inputs).unwrap()
    });
}

fn mayo() {
    let bytes = |count| Aes::as_byte_slice(&elements(count)).to_vec();
    let (triangle, scalars, mut sums) =
        (bytes(86 * 87 / 2 * 39), bytes(10 * 43), bytes(86 * 10 * 39));
    bulk("gf2m algebra packed_product/MAYO-1", 1, || {
        let (sums, scalars) = (black_box(&mut sums), View::new(&scalars, 10, 86).transposed());
        nibbles::mul_add_vectors::<Gf2m<4>>(sums, &triangle, Layout::Upper, 78, scalars).unwrap();
    });
}

fn polynomials() {
    let (points, mut values) = (elements::<McEliece12>(3488), elements(3488));
    bulk("gf2m algebra 64_times_slice::mul/3488", 1, || {
        (0..64).for_each(|_| slice::mul(black_box(&mut values), &points).unwrap());
    });
    bulk("gf2m algebra evaluate/3488", 1, || {
        poly::evaluate(black_box(&mut values), &points[..65], &points).unwrap()
    });
    bulk("gf2m algebra power_sums/3488", 1, || {
        poly::power_sums(black_box(&mut values[..65]), &points, &points).unwrap()
    });
    bulk("gf2m algebra berlekamp_massey/128", 1, || {
        black_box(poly::berlekamp_massey::<_, 65>(black_box(&points[..128])));
    });
    // The coefficients of `peers.cpp`.
    let states = std::iter::successors(Some(1u32), |state| {
        Some(state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223))
    });
    let coefficients = Vec::from_iter(
        states.skip(1).take(257).map(|state| Gf2m::<16>::from((state >> 16) as u16)),
    );
    let polynomial = gf2m::tools::Polynomial::from_coefficients(&coefficients);
    bulk("gf2m algebra factor/256", 1, || _ = black_box(polynomial.factor().unwrap()));
}

pub fn run() {
    matrices();
    mayo();
    polynomials();
}
