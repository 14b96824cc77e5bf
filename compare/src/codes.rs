//! The additive NTT and the erasure codes.

use std::hint::black_box;

use gf2m::erasure::Code;
use gf2m::fields::{Ghash, McEliece12, Tower16, Tower32, Tower128};
use gf2m::ntt::Domain;
use gf2m::rand_core::{Rng, SeedableRng};
use gf2m::{BinaryField, Field, poly};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::timer::{bulk, elements, is_wanted};

/// The logarithm of the rows, and their width.
pub const SHAPES: [[usize; 2]; 3] = [[10, 64], [16, 1], [20, 1]];
/// The counts of data and of parity, and the length.
pub const MATRIX_CODES: [[usize; 3]; 2] = [[10, 4, 1228], [32, 32, 1228]];
pub const FFT_CODES: [[usize; 3]; 3] = [[32, 32, 1024], [512, 512, 1024], [32768, 32768, 1024]];

pub fn shards(count: usize, len: usize) -> Vec<Vec<u8>> {
    (0..count).map(|i| (0..len).map(|j| (i * 31 + j * 7) as u8).collect()).collect()
}

/// Which shards are present. There are more new losses than a peer's cache holds. So each of them takes a
/// shard of parity, and as much data as the code can then spare.
pub fn losses([k, m, _]: [usize; 3], are_new: bool) -> Vec<Vec<bool>> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let new_loss = |_| {
        let mut present = Vec::from_iter((0..k + m).map(|i| i >= m - 1 && i != k));
        for (start, len) in [(0, k), (k, m)] {
            (1..len)
                .for_each(|i| present.swap(start + i, start + rng.next_u32() as usize % (i + 1)));
        }
        present
    };
    if are_new {
        (0..if k < 1000 { 2000 } else { 8 }).map(new_loss).collect()
    } else {
        vec![(0..k + m).map(|i| i >= m).collect()]
    }
}

fn transforms<F: BinaryField>(field: &str, shapes: &[[usize; 2]]) {
    for &[layers, width] in shapes {
        let label = |operation: &str| format!("gf2m ntt {operation}/{field}/2^{layers}x{width}");
        if is_wanted(&label("forward")) || is_wanted(&label("inverse")) {
            let (domain, mut data) =
                (Domain::<F>::cantor(layers).unwrap(), elements(width << layers));
            bulk(&label("forward"), 1, || domain.forward(black_box(&mut data), width, 0).unwrap());
            bulk(&label("inverse"), 1, || domain.inverse(black_box(&mut data), width, 0).unwrap());
        }
    }
}

fn whole_field() {
    let domain =
        Domain::new(&Vec::from_iter((0..12).map(|k| McEliece12::from_u64_truncated(1 << k))))
            .unwrap();
    let (coefficients, points) = (elements(65), Vec::from_iter((0..4096).map(|i| domain.point(i))));
    let mut values = points.clone();
    bulk("gf2m ntt by_poly/degree_64", 1, || {
        poly::evaluate(black_box(&mut values), &coefficients, &points).unwrap()
    });
    bulk("gf2m ntt by_ntt/degree_64", 1, || {
        values[..65].copy_from_slice(&coefficients);
        values[65..].fill(McEliece12::ZERO);
        domain.from_powers(black_box(&mut values[..65]), 1).unwrap();
        domain.forward(&mut values, 1, 0).unwrap();
    });
}

fn erasure(format: &str, shape @ [k, m, len]: [usize; 3], code: Code, decodes: bool) {
    let label = |operation: &str| format!("gf2m erasure {operation}/{format}/{k}+{m}/{len}");
    if !["encode", "same_loss", "new_loss"].iter().any(|operation| is_wanted(&label(operation))) {
        return;
    }
    let mut all = shards(k + m, len);
    let mut all = Vec::from_iter(all.iter_mut().map(|shard| &mut shard[..]));
    let (data, parity) = all.split_at_mut(k);
    let data = Vec::from_iter(data.iter().map(|shard| &**shard));
    bulk(&label("encode"), 1, || code.encode(black_box(&data), black_box(parity)).unwrap());
    for (operation, are_new) in
        [("same_loss", false), ("new_loss", true)].into_iter().filter(|_| decodes)
    {
        let losses = losses(shape, are_new);
        let mut losses = losses.iter().cycle();
        bulk(&label(operation), 1, || {
            code.reconstruct(black_box(&mut all), losses.next().unwrap()).unwrap()
        });
    }
}

pub fn run() {
    transforms::<Tower16>("Tower16", &SHAPES[..2]);
    transforms::<Tower32>("Tower32", &[SHAPES[0], SHAPES[1], [24, 1]]);
    transforms::<Tower128>("Tower128", &SHAPES[..1]);
    transforms::<Ghash>("Ghash", &[SHAPES[0], SHAPES[1], SHAPES[2], [24, 1]]);
    whole_field();
    for shape @ [k, m, _] in MATRIX_CODES {
        erasure("vandermonde", shape, Code::vandermonde(k, m).unwrap(), true);
    }
    for shape @ [k, m, _] in FFT_CODES {
        erasure("fft", shape, Code::fft(k, m).unwrap(), true);
    }
    // `peers.cpp` has the same lengths.
    for len in [64, 128, 256, 1228, 4 << 10, 64 << 10, 1 << 20] {
        erasure("cauchy", [10, 4, len], Code::cauchy(10, 4).unwrap(), false);
    }
}
