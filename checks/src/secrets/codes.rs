//! The additive NTT and the erasure codes.

extern crate alloc;

use alloc::vec::Vec;
use core::hint::black_box;

use gf2m::BinaryField;
use gf2m::erasure::Code;
use gf2m::ntt::Domain;

use super::{Of, Run, keep};

impl Run<'_> {
    pub fn ntt<F: BinaryField>(&mut self, _: Of<F>) {
        let units = Vec::from_iter((0..8).map(|k| F::from_u64_truncated(1 << k)));
        let domain = Domain::cantor(8).or_else(|_| Domain::new(&units)).unwrap();
        let mut data = Vec::from_iter((0..64).map(|_| self.secret::<F>()))
            .repeat(if F::DEGREE > 64 { 256 } else { 64 });
        // The first has enough layers for planes in each field, and the shift keeps the others out of them.
        let shifted = domain.shifted(&self.public());
        for (domain, rows, width) in black_box([
            (&domain, data.len() / 64, 64),
            (&shifted, 256, 1),
            (&shifted, 4, 3),
            (&shifted, 2, 520),
            (&domain, 128, 1),
            (&domain, 256, 8),
        ]) {
            let data = &mut data[..rows * width];
            keep((domain.forward(data, width, 0), domain.inverse(data, width, 0), data));
        }
        let (data, present) = (
            &mut data[..22],
            &[true, false, true, true, false, true, true, true, false, true, true],
        );
        keep((domain.from_powers(data, 2), domain.to_powers(data, 2), domain.extend(data, 2, 3)));
        keep((domain.recover(data, 2, 3, present), data));
    }

    pub fn erasure(&mut self, _: Of<()>) {
        for code in [
            Code::vandermonde(5, 3),
            Code::cauchy(3, 5),
            Code::cauchy(6, 2),
            Code::fft(5, 3),
            Code::fft(1, 7),
        ] {
            let (code, mut bytes) = (code.unwrap(), [(); 8].map(|()| self.secret_bytes()));
            for len in black_box([2, 64, 262]) {
                let mut shards = bytes.each_mut().map(|shard| &mut shard[..len]);
                let present = [false, true, true, true, true, true, false, true];
                code.reconstruct(&mut shards, &present).unwrap();
                code.reconstruct_data(&mut shards, &present).unwrap();
                let (data, parity) = shards.split_at_mut(code.data_shards());
                let data = Vec::from_iter(data.iter().map(|shard| &**shard));
                code.encode(&data, parity).unwrap();
                code.update(0, data[0], &self.secret_bytes()[..len], parity).unwrap();
                keep(code.verify(&data, &Vec::from_iter(parity.iter().map(|shard| &**shard))));
            }
        }
    }
}
