//! The peers of `codes.rs`.

use std::hint::black_box;
use std::mem::take;

use p3_binary_dft::{AdditiveNtt, LchNtt, PolyBasisNtt};
use p3_binary_field::{BinaryField16, BinaryField32, BinaryField128, Ghash128, TowerLevel};
use p3_matrix::dense::RowMajorMatrix;
use reed_solomon_erasure::galois_8::ReedSolomon;
use reed_solomon_simd::{ReedSolomonDecoder, ReedSolomonEncoder};

use crate::codes::{FFT_CODES, MATRIX_CODES, SHAPES, losses, shards};
use crate::timer::{bulk, is_wanted};

/// Lines with the same label count as one, so a field may have several transforms.
fn plonky3<F: TowerLevel>(field: &str, ntt: impl AdditiveNtt<F>, shapes: &[[usize; 2]]) {
    for &[layers, width] in shapes {
        let label = |operation: &str| format!("p3 ntt {operation}/{field}/2^{layers}x{width}");
        if is_wanted(&label("forward")) || is_wanted(&label("inverse")) {
            let mut data = Vec::from_iter(
                F::GENERATOR.exp_u64(0x1234_5678_9abd).powers().take(width << layers),
            );
            bulk(&label("forward"), 1, || {
                data = ntt.ntt_batch(RowMajorMatrix::new(take(&mut data), width)).values
            });
            bulk(&label("inverse"), 1, || {
                data = ntt.intt_batch(RowMajorMatrix::new(take(&mut data), width)).values
            });
        }
    }
}

fn reed_solomon_erasure(shape @ [k, m, len]: [usize; 3]) {
    let label = |operation: &str| {
        format!("reed-solomon-erasure erasure {operation}/vandermonde/{k}+{m}/{len}")
    };
    let (code, mut all) = (ReedSolomon::new(k, m).unwrap(), shards(k + m, len));
    bulk(&label("encode"), 1, || code.encode(black_box(&mut all)).unwrap());
    let mut all = Vec::from_iter(all.iter_mut().map(|shard| (&mut shard[..], true)));
    for (operation, are_new) in [("same_loss", false), ("new_loss", true)] {
        let losses = losses(shape, are_new);
        let mut losses = losses.iter().cycle();
        bulk(&label(operation), 1, || {
            all.iter_mut().zip(losses.next().unwrap()).for_each(|(shard, &flag)| shard.1 = flag);
            code.reconstruct(black_box(&mut all)).unwrap();
        });
    }
}

/// It keeps its work space from call to call, and its results stay there.
fn reed_solomon_simd(shape @ [k, m, len]: [usize; 3]) {
    let label =
        |operation: &str| format!("reed-solomon-simd erasure {operation}/fft/{k}+{m}/{len}");
    if !["encode", "same_loss", "new_loss"].iter().any(|operation| is_wanted(&label(operation))) {
        return;
    }
    let (all, mut encoder) = (shards(k + m, len), ReedSolomonEncoder::new(k, m, len).unwrap());
    bulk(&label("encode"), 1, || {
        all[..k].iter().for_each(|shard| encoder.add_original_shard(shard).unwrap());
        black_box(encoder.encode().unwrap().recovery(0));
    });
    let mut decoder = ReedSolomonDecoder::new(k, m, len).unwrap();
    for (operation, are_new) in [("same_loss", false), ("new_loss", true)] {
        let losses = losses(shape, are_new);
        let mut losses = losses.iter().cycle();
        bulk(&label(operation), 1, || {
            for (i, _) in losses.next().unwrap().iter().enumerate().filter(|(_, flag)| **flag) {
                match i.checked_sub(k) {
                    Some(index) => decoder.add_recovery_shard(index, &all[i]).unwrap(),
                    None => decoder.add_original_shard(i, &all[i]).unwrap(),
                }
            }
            black_box(decoder.decode().unwrap().restored_original(0));
        });
    }
}

pub fn run() {
    plonky3::<BinaryField16>("Tower16", LchNtt::default(), &SHAPES[..2]);
    plonky3::<BinaryField32>("Tower32", LchNtt::default(), &SHAPES[..2]);
    plonky3::<BinaryField128>("Tower128", LchNtt::default(), &SHAPES[..1]);
    plonky3::<BinaryField128>("Tower128", PolyBasisNtt, &SHAPES[..1]);
    plonky3::<Ghash128>("Ghash", LchNtt::default(), &SHAPES);
    MATRIX_CODES.into_iter().for_each(reed_solomon_erasure);
    FFT_CODES.into_iter().for_each(reed_solomon_simd);
}
