//! Each format, against the library that defines it.

use std::io::Write;
use std::process::{Command, Stdio};

use gf2m::erasure::Code;
use gf2m::rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

type Shards = Vec<Vec<u8>>;

const SHAPES: [[usize; 3]; 8] = [
    [1, 1, 2],
    [10, 4, 1228],
    [32, 32, 64],
    [3, 17, 130],
    [7, 5, 62],
    [5, 7, 190],
    [200, 56, 6],
    [2, 254, 96],
];

fn buffers(shards: &mut [Vec<u8>]) -> Vec<&mut [u8]> {
    shards.iter_mut().map(|shard| &mut shard[..]).collect()
}

/// It writes the peer's parity, and reads the data back from that.
fn matches(code: Code, len: usize, peer: impl Fn(&Shards, usize) -> Shards) {
    let (k, m, mut rng) =
        (code.data_shards(), code.parity_shards(), Xoshiro256PlusPlus::seed_from_u64(4));
    let (mut data, mut parity) = (vec![vec![0; len]; k], vec![vec![0; len]; m]);
    data.iter_mut().for_each(|shard| rng.fill_bytes(shard));
    let stored = peer(&data, m);
    code.encode(&Vec::from_iter(data.iter().map(|shard| &shard[..])), &mut buffers(&mut parity))
        .unwrap();
    assert!(parity == stored, "{code:?}");

    let (mut shards, present) =
        ([data.clone(), stored].concat(), Vec::from_iter((0..k + m).map(|i| i >= m)));
    shards[..m].iter_mut().for_each(|shard| shard.fill(0));
    code.reconstruct(&mut buffers(&mut shards), &present).unwrap();
    assert!(shards == [data, parity].concat(), "{code:?}");
}

#[test]
fn vandermonde_matches_reed_solomon_erasure() {
    for [k, m, len] in SHAPES {
        matches(Code::vandermonde(k, m).unwrap(), len - 1, |data, m| {
            let mut parity = vec![vec![0; data[0].len()]; m];
            let peer = reed_solomon_erasure::galois_8::ReedSolomon::new(data.len(), m).unwrap();
            peer.encode_sep(data, &mut parity).unwrap();
            parity
        });
    }
}

#[test]
fn cauchy_matches_isa_l() {
    for [k, m, len] in SHAPES {
        matches(Code::cauchy(k, m).unwrap(), len - 1, |data, m| {
            let mut python = Command::new("python3");
            python.args(["-c", include_str!("isal.py"), &k.to_string(), &m.to_string()]);
            let mut child = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
            child.stdin.take().unwrap().write_all(&data.concat()).unwrap();
            let output = child.wait_with_output().unwrap();
            assert!(output.status.success(), "it needs Debian's libisal2");
            output.stdout.chunks(data[0].len()).map(<[u8]>::to_vec).collect()
        });
    }
}

#[test]
fn fft_matches_reed_solomon_simd() {
    for [k, m, len] in SHAPES.into_iter().chain([
        [300, 100, 770],
        [100, 700, 66],
        [61440, 4096, 2],
        [32768, 32768, 2],
        [3, 65532, 2],
    ]) {
        matches(Code::fft(k, m).unwrap(), len, |data, m| {
            reed_solomon_simd::encode(k, m, data).unwrap()
        });
    }
}
