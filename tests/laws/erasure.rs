//! The three formats, against their definitions in arithmetic of the test's own.

use gf2m::erasure::Code;
use gf2m::rand_core::Rng;

use crate::common::{is_emulated, rng};

pub type Shards = Vec<Vec<u8>>;

/// A field by its modulus.
#[derive(Clone, Copy)]
struct Slow(u32);

const BYTES: Slow = Slow(0x11d);
const SYMBOLS: Slow = Slow(0x1002d);

impl Slow {
    fn mul(self, a: u32, b: u32) -> u32 {
        (0..self.0.ilog2())
            .rev()
            .fold(0, |sum, bit| (sum << 1).min(sum << 1 ^ self.0) ^ (a * (b >> bit & 1)))
    }

    fn invert(self, a: u32) -> u32 {
        (1..self.0.ilog2()).fold(1, |power, _| self.mul(self.mul(power, a), self.mul(power, a)))
    }

    /// The value at `x` of the polynomial that is 1 at `own`, and 0 at the other points.
    fn lagrange(self, points: &[u32], own: u32, x: u32) -> u32 {
        let product = |x: u32| {
            points
                .iter()
                .filter(|&&point| point != own)
                .fold(1, |product, point| self.mul(product, x ^ point))
        };
        self.mul(product(x), self.invert(product(own)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Vandermonde,
    Cauchy,
    Fft,
}

/// Elements of the Cantor basis, each with the root of the one before that is even.
fn cantor_basis() -> [u32; 16] {
    let basis = [
        0x0001, 0xacca, 0x3c0e, 0x163e, 0xc582, 0xed2e, 0x914c, 0x4012, 0x6c98, 0x10d8, 0x6a72,
        0xb900, 0xfdb8, 0xfb34, 0xff38, 0x991e,
    ];
    assert!(
        basis
            .windows(2)
            .all(|pair| pair[1] % 2 == 0 && SYMBOLS.mul(pair[1], pair[1] ^ 1) == pair[0])
    );
    basis
}

impl Format {
    pub const ALL: [Self; 3] = [Self::Vandermonde, Self::Cauchy, Self::Fft];

    pub fn code(self, data: usize, parity: usize) -> Result<Code, gf2m::erasure::Error> {
        [Code::vandermonde, Code::cauchy, Code::fft][self as usize](data, parity)
    }

    fn parity(self, data: &Shards, count: usize) -> Shards {
        let (k, len) = (data.len() as u32, data[0].len());
        let shard = |i: u32| {
            let entry = |j: u32| match self {
                Self::Cauchy => BYTES.invert(i ^ j),
                _ => BYTES.lagrange(&Vec::from_iter(0..k), j, i),
            };
            let row = Vec::from_iter((0..k).map(entry));
            let byte = |at: usize| {
                data.iter()
                    .zip(&row)
                    .fold(0, |sum, (shard, &entry)| sum ^ BYTES.mul(shard[at].into(), entry))
            };
            (0..len).map(|at| byte(at) as u8).collect()
        };
        if self == Self::Fft {
            fft_parity(data, count)
        } else {
            (k..).take(count).map(shard).collect()
        }
    }
}

fn fft_parity(data: &Shards, m: usize) -> Shards {
    let (k, len, basis) = (data.len(), data[0].len(), cantor_basis());
    let elements = basis
        .iter()
        .fold(vec![0], |all, b| [all.clone(), all.iter().map(|a| a ^ b).collect()].concat());
    let mut symbols = vec![0u16; 1 << 16];
    (0..=u16::MAX).zip(&elements).for_each(|(symbol, &element)| symbols[element as usize] = symbol);
    let (big_k, big_m) = (k.next_power_of_two(), m.next_power_of_two());
    let (known, parity) = match big_k > big_m || big_k == big_m && k <= m {
        true => (&elements[big_m..(big_m + k).next_power_of_two()], &elements[..m]),
        false => (&elements[..big_k], &elements[big_k..][..m]),
    };
    let shard = |&x: &u32| {
        let (row, mut bytes) = (
            Vec::from_iter(known[..k].iter().map(|&own| SYMBOLS.lagrange(known, own, x))),
            vec![0; len],
        );
        for start in (0..len).step_by(64) {
            let half = (len - start).min(64) / 2;
            for at in start..start + half {
                let element = |shard: &Vec<u8>| {
                    elements[usize::from(u16::from_le_bytes([shard[at], shard[at + half]]))]
                };
                let sum = data
                    .iter()
                    .zip(&row)
                    .fold(0, |sum, (shard, &entry)| sum ^ SYMBOLS.mul(element(shard), entry));
                [bytes[at], bytes[at + half]] = symbols[sum as usize].to_le_bytes();
            }
        }
        bytes
    };
    parity.iter().map(shard).collect()
}

pub fn random_shards(count: usize, len: usize) -> Shards {
    let (mut shards, mut rng) = (vec![vec![0; len]; count], rng(count + len));
    shards.iter_mut().for_each(|shard| rng.fill_bytes(shard));
    shards
}

pub fn views(shards: &[Vec<u8>]) -> Vec<&[u8]> {
    shards.iter().map(|shard| &shard[..]).collect()
}

pub fn buffers(shards: &mut [Vec<u8>]) -> Vec<&mut [u8]> {
    shards.iter_mut().map(|shard| &mut shard[..]).collect()
}

pub fn check_loss(code: &Code, all: &Shards, present: &[bool]) {
    let mut damaged = all.clone();
    damaged
        .iter_mut()
        .zip(present)
        .filter(|(_, flag)| !**flag)
        .for_each(|(shard, _)| shard.fill(0xa5));
    let mut only_data = damaged.clone();
    code.reconstruct(&mut buffers(&mut damaged), present).unwrap();
    assert!(damaged == *all, "{code:?} of {} bytes, from {present:?}", all[0].len());

    let expected = [&all[..code.data_shards()], &only_data[code.data_shards()..]].concat();
    code.reconstruct_data(&mut buffers(&mut only_data), present).unwrap();
    assert!(only_data == expected, "the data of {code:?}, from {present:?}");
}

/// Gives all the shards.
pub fn check_code(format: Format, k: usize, m: usize, len: usize) -> Shards {
    let (code, mut all) = (format.code(k, m).unwrap(), random_shards(k + m, len));
    let (data, parity) = all.split_at_mut(k);
    code.encode(&views(data), &mut buffers(parity)).unwrap();
    assert!(parity == format.parity(&data.to_vec(), m), "{code:?} of {len} bytes");
    assert_eq!(code.verify(&views(data), &views(parity)), Ok(true));

    let old = std::mem::replace(&mut data[k / 2], random_shards(1, len).remove(0));
    assert_eq!(code.verify(&views(data), &views(parity)), Ok(old == data[k / 2]));
    code.update(k / 2, &old, &data[k / 2], &mut buffers(parity)).unwrap();
    assert_eq!(code.verify(&views(data), &views(parity)), Ok(true));

    let (mut present, mut rng) = (Vec::from_iter((0..k + m).map(|i| i >= m)), rng(k));
    for round in 0..3 {
        check_loss(&code, &all, &present);
        (1..k + m).for_each(|i| present.swap(i, rng.next_u32() as usize % (i + 1)));
        present[0] |= round == 1;
    }
    all
}

#[allow(
    clippy::extra_unused_type_parameters,
    reason = "each entry in the list of routes has a type"
)]
pub fn check<Unused>() {
    let shapes = [
        (5, 3, 134),
        (10, 4, 320),
        (3, 9, 2),
        (4, 2, 62),
        (1, 1, 64),
        (3, 4, 450),
        (17, 20, 700),
        (2, 1, 4226),
    ];
    for format in Format::ALL {
        for (k, m, len) in shapes.into_iter().take(if is_emulated() { 4 } else { shapes.len() }) {
            check_code(format, k, m, len + usize::from(format != Format::Fft && k % 2 == 1));
        }
    }
}
