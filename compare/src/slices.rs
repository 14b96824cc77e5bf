//! Bulk work in gf2m, from the form that a user's data has.

use std::hint::black_box;

use gf2m::fields::{Aes, Ghash, McEliece12, McEliece13, Polyval, ReedSolomon};
use gf2m::slice::{self, Hasher};
use gf2m::{BinaryField, Gf2m};

use crate::timer::{bulk, elements};

pub const MESSAGES: [usize; 6] = [16, 64, 80, 256, 1200, 16 << 10];
pub const SLICE_BYTES: usize = 8 << 10;

fn hashes() {
    let key = black_box([9; 16]);
    let ghash = || Hasher::reflected(&Ghash::from_reflected_bytes(&black_box(key)).unwrap());
    let (keyed, polyval) = (ghash(), Hasher::le(&Polyval::from_le_bytes(&key).unwrap()));
    for len in MESSAGES {
        let message = &vec![7; len][..];
        bulk(&format!("gf2m ghash {len}"), 1, || {
            _ = black_box(&black_box(&keyed).digest(black_box(message)))
        });
        bulk(&format!("gf2m ghash_new_key {len}"), 1, || {
            _ = black_box(&ghash().digest(black_box(message)))
        });
        bulk(&format!("gf2m polyval {len}"), 1, || {
            _ = black_box(&black_box(&polyval).digest(black_box(message)))
        });
    }
}

/// Each function, and the plain loop that does the same.
fn beside_loops<F: BinaryField>(name: &str, len: usize) {
    let (mut a, mut b) = (elements::<F>(len), elements::<F>(2 * len + 1));
    let (x, b) = (b.pop().unwrap(), &b[len..]);
    let mut time = |operation: &str, call: fn(&mut [F], &[F], F)| {
        bulk(&format!("gf2m {operation} {name}/{len}"), len, || black_box(call)(&mut a, b, x));
    };
    time("loop_mul", |a, b, _| a.iter_mut().zip(b).for_each(|(a, b)| *a *= b));
    time("mul", |a, b, _| slice::mul(a, b).unwrap());
    time("loop_mul_add", |a, b, x| a.iter_mut().zip(b).for_each(|(a, b)| *a += *b * x));
    time("mul_add", |a, b, x| slice::mul_add(a, b, &x).unwrap());
    time("loop_fold", |a, b, x| a.iter_mut().zip(b).for_each(|(a, b)| *a += (*a + b) * x));
    time("fold", |a, b, x| slice::fold(a, b, &x).unwrap());
    time("loop_dot", |a, b, _| _ = black_box::<F>(a.iter().zip(b).map(|(a, b)| *a * b).sum()));
    time("dot", |a, b, _| _ = black_box(slice::dot(a, b).unwrap()));
    time("loop_horner", |_, b, x| _ = black_box(b.iter().fold(F::ZERO, |sum, b| sum * x + b)));
    time("horner", |_, b, x| _ = black_box(slice::horner(b, &x)));
    time("loop_batch_invert", |a, _, _| {
        a.iter_mut().for_each(|a| *a = a.invert().unwrap_or(F::ZERO))
    });
    time("batch_invert", |a, _, _| slice::batch_invert(a));
}

/// The short lengths lie on both sides of those at which a function changes its method.
fn short_and_long<F: BinaryField>(name: &str) {
    for len in [8, 9, 17, 31, 33, 57, SLICE_BYTES / size_of::<F>()] {
        beside_loops::<F>(name, len);
    }
}

fn mul_add<F: BinaryField>() {
    let [mut a, b] = [(); 2].map(|()| elements::<F>(SLICE_BYTES / size_of::<F>()));
    bulk(&format!("gf2m mul_add_8k 2^{}", F::DEGREE), 1, || {
        slice::mul_add(black_box(&mut a), &b, &b[0]).unwrap();
    });
}

/// A product of two 100 by 100 matrices, as a Reed-Solomon code's is built. The compiler can
/// vectorise it by rows, but not by columns.
fn matrix_product() {
    let [a, b, mut product] = [(); 3].map(|()| elements::<ReedSolomon>(100 * 100));
    bulk("gf2m matrix_by_rows 2^8", 1_000_000, || {
        for (row, a) in black_box(&mut product).chunks_mut(100).zip(a.chunks(100)) {
            for (a, b) in a.iter().zip(b.chunks(100)) {
                row.iter_mut().zip(b).for_each(|(sum, b)| *sum += *a * b);
            }
        }
    });
    let size = black_box(100);
    bulk("gf2m matrix_by_columns 2^8", 1_000_000, || {
        for (row, a) in black_box(&mut product).chunks_mut(size).zip(a.chunks(size)) {
            for (column, sum) in row.iter_mut().enumerate() {
                *sum = (0..size).map(|i| a[i] * b[i * size + column]).sum();
            }
        }
    });
}

fn conversions() {
    let mut symbols = vec![0x123u16; 1000];
    bulk("gf2m there_and_back_truncated 2^12", symbols.len(), || {
        for symbol in black_box(&mut symbols) {
            let sum = McEliece12::from_u64_truncated((*symbol).into()) + McEliece12::X;
            *symbol = sum.to_u64_truncated() as u16;
        }
    });
}

pub fn run() {
    hashes();
    matrix_product();
    conversions();
    mul_add::<Gf2m<2>>();
    mul_add::<Gf2m<7>>();
    mul_add::<Aes>();
    mul_add::<Gf2m<9>>();
    mul_add::<Gf2m<15>>();
    mul_add::<Gf2m<16>>();
    short_and_long::<Gf2m<4>>("2^4");
    short_and_long::<Aes>("2^8");
    short_and_long::<McEliece12>("2^12");
    short_and_long::<McEliece13>("2^13");
    short_and_long::<Gf2m<16>>("2^16");
    short_and_long::<Gf2m<32>>("2^32");
    short_and_long::<Gf2m<64>>("2^64");
    short_and_long::<Ghash>("2^128");
    short_and_long::<Polyval>("polyval");
    short_and_long::<Gf2m<233>>("2^233");
    short_and_long::<Gf2m<571>>("2^571");
}
