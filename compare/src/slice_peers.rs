use std::hint::black_box;

use p3_binary_field::Ghash128;
use p3_field::{Field, PackedValue, PrimeCharacteristicRing};
use reed_solomon_simd::engine::{DefaultEngine, Engine};

use crate::slices::SLICE_BYTES;
use crate::timer::bulk;

type Packed = <Ghash128 as Field>::Packing;

fn plonky3() {
    let len = SLICE_BYTES / size_of::<Ghash128>();
    let x = Ghash128::GENERATOR.exp_u64(0x1234_5678_9abc);
    let [mut a, b] = [1, 2].map(|skip| x.powers().skip(skip).take(len).collect::<Vec<_>>());
    let mut time = |operation: &str, call: fn(&mut [Packed], &[Packed], Ghash128)| {
        bulk(&format!("p3 {operation} 2^128/{len}"), len, || {
            black_box(call)(Packed::pack_slice_mut(&mut a), Packed::pack_slice(&b), x);
        });
    };
    time("mul", |a, b, _| a.iter_mut().zip(b).for_each(|(a, b)| *a *= *b));
    time("fold", |a, b, x| a.iter_mut().zip(b).for_each(|(a, b)| *a += (*a + *b) * x));
    time("dot", |a, b, _| {
        let chunks = a.as_chunks::<64>().0.iter().zip(b.as_chunks().0);
        let sum: Packed = chunks.map(|(a, b)| Packed::dot_product(a, b)).sum();
        _ = black_box(sum.as_slice().iter().copied().sum::<Ghash128>());
    });
}

pub fn run() {
    plonky3();
    // It multiplies in place, adds nothing, and has the bytes of its elements apart already.
    let (engine, mut blocks) = (DefaultEngine::new(), vec![[7; 64]; SLICE_BYTES / 64]);
    bulk("reed-solomon-simd mul_add_8k 2^16", 1, || engine.mul(black_box(&mut blocks), 1234));
}
