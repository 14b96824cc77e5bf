//! Erasure codes on plain bytes: from k shards of data make m of parity, and any k of them give the rest.
//!
//! **It repairs shards that are missing, and cannot find damaged ones.** A damaged shard that is marked as
//! present makes the rebuilt ones wrong, with no error. So keep a checksum or a MAC with each shard, and
//! mark it as missing if that fails, as the example `erasure` does.
//!
//! ```
//! use gf2m::erasure::Code;
//!
//! let code = Code::vandermonde(3, 2)?;
//! let mut shards = [*b"any ", *b"3 of", *b" 5..", [0; 4], [0; 4]];
//! let [a, b, c, p, q] = &mut shards;
//! code.encode(&[a, b, c], &mut [p, q])?;
//!
//! (*a, *c) = ([0; 4], [0; 4]);
//! code.reconstruct(&mut [a, b, c, p, q], &[false, true, false, true, true])?;
//! assert_eq!(shards[..3].as_flattened(), b"any 3 of 5..");
//! # Ok::<(), gf2m::erasure::Error>(())
//! ```
//!
//! # Formats
//!
//! Each gives other parity, so shards must be read in the format that wrote them, with the same counts.
//!
//! | Format | Reads and writes the shards of | Shards in all | Length |
//! |---|---|---|---|
//! | [`vandermonde`](Code::vandermonde) | `reed-solomon-erasure`'s `galois_8`, Backblaze, klauspost's default | 256 | any |
//! | [`cauchy`](Code::cauchy) | ISA-L with `gf_gen_cauchy1_matrix` | 256 | any |
//! | [`fft`](Code::fft) | `reed-solomon-simd` 3 | up to 65536 | even |
//!
//! The first two take time in proportion to k times m, and encode faster up to about 16 + 16.
//!
//! # Memory and constant time
//!
//! The shards stay in the caller's buffers. What a call allocates grows with the count of shards, and not
//! with their length. In `fft` it is 17 KB, or up to 1.5 KB for each shard, and in the others about 32 bytes
//! for each entry of the matrix. `verify` adds up to 4 KiB for each shard of parity. None of it is wiped.
//! No branch or address depends on the shards' bytes.

mod error;
mod fft;
mod matrix;
mod stripes;
mod sums;

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use subtle::ConstantTimeEq;

use crate::fields::ReedSolomon;
use crate::slice;
pub use error::Error;
use fft::Fft;
use matrix::ParityMatrix;

/// `verify` and `update` take so much of each shard at a time, which is whole pieces of `fft`.
const CHUNK: usize = 4 << 10;

/// A format, with its counts of shards and its tables. Make it once: threads can share it, and a clone
/// shares the tables.
#[derive(Clone)]
pub struct Code {
    data: usize,
    parity: usize,
    format: Format,
}

#[derive(Clone)]
enum Format {
    /// With its name.
    Matrix(Arc<ParityMatrix>, &'static str),
    Fft(Arc<Fft>),
}

impl Code {
    /// In [`ReedSolomon`], shard i is the value at the element i of a polynomial of a degree below `data`.
    ///
    /// # Errors
    ///
    /// If a count is zero, or their sum is over 256.
    pub fn vandermonde(data: usize, parity: usize) -> Result<Self, Error> {
        Ok(Self {
            data,
            parity,
            format: Format::Matrix(
                Arc::new(ParityMatrix::new(data, parity, false)?),
                "vandermonde",
            ),
        })
    }

    /// In [`ReedSolomon`], shard i from `data` on is the sum of shard j divided by i ⊕ j, over the data.
    ///
    /// # Errors
    ///
    /// If a count is zero, or their sum is over 256.
    pub fn cauchy(data: usize, parity: usize) -> Result<Self, Error> {
        Ok(Self {
            data,
            parity,
            format: Format::Matrix(Arc::new(ParityMatrix::new(data, parity, true)?), "cauchy"),
        })
    }

    /// The shards are rows of an [additive NTT](crate::ntt) in GF(2^16), so their length is even.
    ///
    /// # Errors
    ///
    /// If a count is zero, or if the lesser, rounded up to a power of two, and the greater come to over 65536.
    pub fn fft(data: usize, parity: usize) -> Result<Self, Error> {
        Ok(Self { data, parity, format: Format::Fft(Arc::new(Fft::new(data, parity)?)) })
    }

    /// How many shards of data there are, and so how many of any kind give the others.
    pub fn data_shards(&self) -> usize {
        self.data
    }

    /// How many shards of parity there are, and so how many of any kind may be lost.
    pub fn parity_shards(&self) -> usize {
        self.parity
    }

    /// Overwrites `parity` with that of `data`.
    ///
    /// # Errors
    ///
    /// Unless the counts are the code's, and all the shards have one length, which the format can take.
    #[cfg_attr(not(gf2m_prebuilds), inline)]
    pub fn encode(&self, data: &[&[u8]], parity: &mut [&mut [u8]]) -> Result<(), Error> {
        if let Format::Matrix(matrix, _) = &self.format
            && (data.len(), parity.len()) == (self.data, self.parity)
            && matrix.encode(data, parity)
        {
            return Ok(());
        }
        self.check_and_transform(data, parity)
    }

    fn check_and_transform(&self, data: &[&[u8]], parity: &mut [&mut [u8]]) -> Result<(), Error> {
        self.check_counts(data.len(), parity.len())?;
        self.check_lengths(lengths(data).chain(lengths(parity)).enumerate())?;
        if let Format::Fft(fft) = &self.format {
            fft.encode(data, parity);
        }
        Ok(())
    }

    /// Overwrites each shard that is not `present`. The shards are the data and then the parity, and the
    /// missing ones need buffers as long as the others.
    ///
    /// # Errors
    ///
    /// Unless there is a buffer and a flag for each shard, all have one length which the format can take,
    /// and as many are present as there are of data.
    pub fn reconstruct(&self, shards: &mut [&mut [u8]], present: &[bool]) -> Result<(), Error> {
        self.rebuild(shards, present, self.data + self.parity)
    }

    /// The same for the data alone. The buffers of missing parity are left alone, and may be empty.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn reconstruct_data(
        &self,
        shards: &mut [&mut [u8]],
        present: &[bool],
    ) -> Result<(), Error> {
        self.rebuild(shards, present, self.data)
    }

    /// Whether `parity` is that of `data`. If not, it cannot tell which shard is wrong.
    ///
    /// # Errors
    ///
    /// As for [`encode`](Self::encode).
    pub fn verify(&self, data: &[&[u8]], parity: &[&[u8]]) -> Result<bool, Error> {
        self.check_counts(data.len(), parity.len())?;
        let len = self.check_lengths(lengths(data).chain(lengths(parity)).enumerate())?;
        let chunk = if self.parity <= 256 { CHUNK } else { 256 };
        let (mut buffer, mut difference) = (vec![0; self.parity * len.min(chunk)], 0);
        for start in (0..len).step_by(chunk) {
            let range = start..len.min(start + chunk);
            let mut expected = Vec::from_iter(buffer.chunks_mut(range.len()).take(self.parity));
            self.encode(
                &Vec::from_iter(data.iter().map(|shard| &shard[range.clone()])),
                &mut expected,
            )?;
            for (expected, shard) in expected.iter().zip(parity) {
                difference = expected
                    .iter()
                    .zip(&shard[start..])
                    .fold(difference, |any, (a, b)| any | a ^ b);
            }
        }
        Ok(difference.ct_eq(&0).into())
    }

    /// Brings `parity` up to date, after the data shard at `index` has changed from `old` to `new`. It needs
    /// none of the other data.
    ///
    /// # Errors
    ///
    /// Unless there is such a data shard, the count of parity is the code's, and all have one length, which
    /// the format can take.
    pub fn update(
        &self,
        index: usize,
        old: &[u8],
        new: &[u8],
        parity: &mut [&mut [u8]],
    ) -> Result<(), Error> {
        self.check_counts(self.data, parity.len())?;
        if index >= self.data {
            return Err(Error::NoSuchData { index, data: self.data });
        }
        let changed = [(index, old.len()), (index, new.len())];
        self.check_lengths(changed.into_iter().chain((self.data..).zip(lengths(parity))))?;
        let (mut buffer, mut column) = ([0; CHUNK], None);
        for (start, old) in (0..).step_by(CHUNK).zip(old.chunks(CHUNK)) {
            let (change, range) = (&mut buffer[..old.len()], start..start + old.len());
            change.copy_from_slice(old);
            add(change, &new[range.clone()]);
            let sums = parity.iter_mut().map(|shard| &mut shard[range.clone()]);
            match &self.format {
                Format::Matrix(matrix, _) => matrix.add_column(sums, index, change),
                Format::Fft(fft) => {
                    fft.add_multiples(sums, column.get_or_insert_with(|| fft.column(index)), change)
                }
            }
        }
        Ok(())
    }

    /// Fills those of the first `wanted` shards that are missing.
    fn rebuild(
        &self,
        shards: &mut [&mut [u8]],
        present: &[bool],
        wanted: usize,
    ) -> Result<(), Error> {
        let (expected, count) =
            (self.data + self.parity, present.iter().filter(|&&flag| flag).count());
        if shards.len() != expected {
            return Err(Error::ShardCount { given: shards.len(), expected });
        } else if present.len() != expected {
            return Err(Error::FlagCount { given: present.len(), expected });
        } else if count < self.data {
            return Err(Error::TooFewShards { present: count, needed: self.data });
        }
        let len = self.check_lengths(
            lengths(shards).enumerate().filter(|&(i, _)| i < wanted || present[i]),
        )?;
        if len > 0 && present[..wanted].contains(&false) {
            match &self.format {
                Format::Matrix(matrix, _) => matrix.rebuild(shards, present, wanted),
                Format::Fft(fft) => fft.rebuild(shards, present, wanted),
            }
        }
        Ok(())
    }

    fn check_counts(&self, data: usize, parity: usize) -> Result<(), Error> {
        if data != self.data {
            return Err(Error::DataCount { given: data, expected: self.data });
        } else if parity != self.parity {
            return Err(Error::ParityCount { given: parity, expected: self.parity });
        }
        Ok(())
    }

    /// Takes each shard's index and length, and gives the one length.
    fn check_lengths(
        &self,
        mut shards: impl Iterator<Item = (usize, usize)>,
    ) -> Result<usize, Error> {
        let (_, expected) = shards.next().unwrap_or_default();
        match shards.find(|&(_, len)| len != expected) {
            Some((index, len)) => Err(Error::UnequalLengths { index, len, expected }),
            None if expected % 2 == 1 && matches!(self.format, Format::Fft(_)) => {
                Err(Error::OddLength { len: expected })
            }
            None => Ok(expected),
        }
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self.format {
            Format::Matrix(_, name) => name,
            Format::Fft(_) => "fft",
        };
        write!(f, "Code::{name}({}, {})", self.data, self.parity)
    }
}

fn lengths(shards: &[impl AsRef<[u8]>]) -> impl Iterator<Item = usize> {
    shards.iter().map(|shard| shard.as_ref().len())
}

/// They are equally long.
fn add(sums: &mut [u8], terms: &[u8]) {
    _ = slice::add(ReedSolomon::from_byte_slice_mut(sums), ReedSolomon::from_byte_slice(terms));
}
