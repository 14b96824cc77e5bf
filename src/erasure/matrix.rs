//! The two formats in GF(256), in which a shard is a sum of multiples of k others.
//!
//! In both, shard i is v_i f(i) for a polynomial f of a degree below k. Let w_i be v_i times the product of
//! i + s over the sources s other than i. By Lagrange's formula, source s counts w_e / (w_s (e + s)) times
//! in shard e. So a new loss needs no elimination, but only sums of logarithms, all of them public.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;
use core::iter::successors;

use super::sums::{GROUP, combine};
use super::{CHUNK, Error, add};
use crate::Field;
use crate::backend::ByteMap;
use crate::fields::ReedSolomon as F;
use crate::ntt::pairs::byte_maps;

/// The order of the multiplicative group, which x generates.
const ORDER: usize = 255;

pub struct ParityMatrix {
    data: usize,
    /// To the base x. That of zero is given as 0, which leaves it out of a product.
    logs: [u8; 256],
    /// The map of bytes for each power of x, three times round, so that no sum of logarithms is reduced.
    maps: Vec<u8>,
    /// The logarithm of each w_i, with the data as the sources.
    weights: Vec<u8>,
    parity: Vec<u8>,
}

/// Its index, and the logarithm of its weight.
type Shard = (u8, u8);

impl ParityMatrix {
    pub fn new(data: usize, parity: usize, is_cauchy: bool) -> Result<Self, Error> {
        Error::check_size(data, parity, 256usize.saturating_sub(parity))?;
        let powers =
            Vec::from_iter(successors(Some(F::ONE), |&power| Some(power * F::X)).take(ORDER + 7));
        let (mut logs, mut maps) = ([0; 256], Vec::new());
        for (log, images) in powers.windows(8).enumerate() {
            logs[usize::from(u8::from(images[0]))] = log as u8;
            maps.extend(byte_maps(&from_fn::<_, 8, _>(|bit| u8::from(images[bit]).into())));
        }
        let product = |i: usize| (0..data).map(|s| usize::from(logs[i ^ s])).sum::<usize>() % ORDER;
        let weights = Vec::from_iter(
            (0..data + parity).map(|i| if is_cauchy { 0 } else { product(i) as u8 }),
        );
        let shards = Vec::from_iter((0..=u8::MAX).zip(weights.iter().copied()));
        let mut matrix = Self { data, logs, maps: maps.repeat(3), weights, parity: Vec::new() };
        matrix.parity = matrix.entries(&shards[data..], &shards[..data]);
        Ok(matrix)
    }

    #[inline]
    fn log_of_entry(&self, (e, above): Shard, (s, below): Shard) -> usize {
        usize::from(above) + 2 * ORDER
            - usize::from(below)
            - usize::from(self.logs[usize::from(e ^ s)])
    }

    fn entries(&self, targets: &[Shard], sources: &[Shard]) -> Vec<u8> {
        match self.maps.len() / (3 * ORDER) {
            8 => self.entries_of_size::<8>(targets, sources),
            _ => self.entries_of_size::<{ size_of::<ByteMap>() }>(targets, sources),
        }
    }

    fn entries_of_size<const SIZE: usize>(&self, targets: &[Shard], sources: &[Shard]) -> Vec<u8> {
        let (maps, mut entries) =
            (self.maps.as_chunks::<SIZE>().0, vec![[0; SIZE]; targets.len() * sources.len()]);
        for (group, entries) in targets.chunks(GROUP).zip(entries.chunks_mut(GROUP * sources.len()))
        {
            for (row, &target) in group.iter().enumerate() {
                for (column, &source) in sources.iter().enumerate() {
                    entries[column * group.len() + row] = maps[self.log_of_entry(target, source)];
                }
            }
        }
        entries.into_flattened()
    }

    /// False, with nothing done, if the lengths differ.
    #[inline(never)]
    pub fn encode(&self, data: &[&[u8]], parity: &mut [&mut [u8]]) -> bool {
        combine(parity, &self.parity, data).is_some()
    }

    /// Some of the first `wanted` shards are missing, and enough are present.
    pub fn rebuild(&self, shards: &mut [&mut [u8]], present: &[bool], wanted: usize) {
        // The first parity that is there stands in for the lost data.
        let lost = (0..self.data).filter(|&i| !present[i]);
        let swaps = Vec::from_iter(
            lost.zip((self.data..present.len()).filter(|&i| present[i]))
                .map(|(a, b)| (a as u8, b as u8)),
        );
        let weighed = |i: usize| {
            let log = |s: u8| u32::from(self.logs[usize::from(i as u8 ^ s)]);
            let change: u32 =
                swaps.iter().map(|&(lost, spare)| ORDER as u32 + log(spare) - log(lost)).sum();
            (i as u8, ((u32::from(self.weights[i]) + change) % ORDER as u32) as u8)
        };
        let (mut inputs, mut outputs) =
            (Vec::with_capacity(self.data), Vec::with_capacity(shards.len() - self.data));
        let mut list = [(0, 0); 256];
        let (sources, targets) = list.split_at_mut(self.data);
        for (i, shard) in shards.iter_mut().enumerate() {
            if present[i] && inputs.len() < self.data {
                sources[inputs.len()] = weighed(i);
                inputs.push(&**shard);
            } else if !present[i] && i < wanted {
                targets[outputs.len()] = weighed(i);
                outputs.push(&mut **shard);
            }
        }
        let entries = self.entries(&targets[..outputs.len()], sources);
        combine(&mut outputs, &entries, &inputs);
    }

    /// Adds to each shard of parity what the data at `index` give it. They are at most a `CHUNK`.
    pub fn add_column<'a>(
        &self,
        parity: impl Iterator<Item = &'a mut [u8]>,
        index: usize,
        data: &[u8],
    ) {
        let (shard, product) =
            (|i: usize| (i as u8, self.weights[i]), &mut [0; CHUNK][..data.len()]);
        for (sum, i) in parity.zip(self.data..) {
            let map = &self.maps
                [self.log_of_entry(shard(i), shard(index)) * (self.maps.len() / (3 * ORDER))..];
            combine(&mut [product], map, &[data]);
            add(sum, product);
        }
    }
}
