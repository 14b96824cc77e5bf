//! The format whose shards are the rows of an additive NTT. `docs/encodings.md` defines it.
//!
//! The shards go through scratch memory a stripe at a time.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::stripes::{Planes, Scratch};
use super::{CHUNK, Error, add};
use crate::backend::pod::{cast, cast_mut};
use crate::ntt::Domain;
use crate::ntt::pairs::{Scalar, Unit};
use crate::ntt::recover::add_derivative;
use crate::ntt::schedule::COUNT;
use crate::ntt::schedule::Direction::{self, Forward, Inverse};
use crate::ntt::schedule::Schedule;
use crate::ntt::twiddles::Twiddles;
use crate::{Gf2m, Pentanomial};

type Symbol = Gf2m<16, Pentanomial<5, 3, 2>>;

const POINTS: usize = 1 << 16;

pub struct Fft {
    data: usize,
    parity: usize,
    /// Whether the parity has the first points. If not, the data have.
    is_parity_first: bool,
    /// The count of the shards that come first, rounded up to a power of two. The others start here.
    block: usize,
    domain: Domain<Symbol>,
    planes: Planes,
    twiddles: Vec<Twiddles<Scalar>>,
}

impl Fft {
    pub fn new(data: usize, parity: usize) -> Result<Self, Error> {
        let most = match parity.min(POINTS) {
            POINTS => 0,
            few if 2 * few <= POINTS => POINTS - few.next_power_of_two(),
            many => 1 << (POINTS - many).ilog2(),
        };
        Error::check_size(data, parity, most)?;
        let (k, m) = (data.next_power_of_two(), parity.next_power_of_two());
        let domain = Domain::cantor(16).expect("the degree is 16");
        let planes = Planes::new(domain.basis());
        let (twiddles, is_parity_first) = (domain.twiddles_in(&planes.field), k >= m);
        Ok(Self { data, parity, is_parity_first, block: k.min(m), domain, planes, twiddles })
    }

    fn transform(&self, rows: &mut [Unit], width: usize, first: usize, direction: Direction) {
        let (layers, size) = ((rows.len() / width).ilog2() as usize, size_of::<Symbol>());
        let depth = self.planes.field.multipliers.depth;
        Schedule { size, width: width * COUNT, first, layers, on_lanes: 0, depth, direction }.run(
            &mut |pass| {
                let rows = &mut rows[pass.elements.start / COUNT..pass.elements.end / COUNT];
                self.planes.field.multipliers.butterflies(rows, size, pass, &self.twiddles);
            },
        );
    }

    fn scalars(&self, symbols: impl IntoIterator<Item = Symbol>) -> Vec<Scalar> {
        symbols.into_iter().filter_map(|symbol| self.planes.field.scalar(symbol)).collect()
    }

    /// The coefficients are the sum of those of each block of data, and each block of parity has their values.
    pub fn encode(&self, data: &[&[u8]], parity: &mut [&mut [u8]]) {
        let (block, is_one_block) = (self.block, self.data.max(self.parity) <= self.block);
        let (first_data, first_parity) = if self.is_parity_first { (block, 0) } else { (0, block) };
        let mut scratch = Scratch::new(if is_one_block { block } else { 2 * block }, data[0].len());
        while let Some((rows, width, bytes)) = scratch.next_stripe() {
            let (sum, spare) = rows.split_at_mut(block * width);
            for (index, shards) in data.chunks(block).enumerate() {
                let rows = if index == 0 { &mut *sum } else { &mut *spare };
                self.planes.load(rows, shards, bytes.clone(), &[]);
                self.transform(rows, width, first_data + index * block, Inverse);
                if index > 0 {
                    add(cast_mut(sum), cast(spare));
                }
            }
            for (index, shards) in parity.chunks_mut(block).enumerate().rev() {
                if index > 0 {
                    spare.copy_from_slice(sum);
                }
                let rows = if index == 0 { &mut *sum } else { &mut *spare };
                self.transform(rows, width, first_parity + index * block, Forward);
                self.planes.store(shards, rows, bytes.clone(), &[]);
            }
        }
    }

    /// Some of the first `wanted` shards are missing, enough are present, and they are not empty.
    pub fn rebuild(&self, shards: &mut [&mut [u8]], present: &[bool], wanted: usize) {
        let others = if self.is_parity_first { self.data } else { self.parity };
        let (points, len) = ((self.block + others).next_power_of_two(), shards[0].len());
        // The points past the data are known to be zero, and those past the parity are not stored.
        let (first_data, stored): (_, Range<usize>) = match self.is_parity_first {
            true => (self.block, 0..self.block),
            false => (0, self.block..points),
        };
        let mut is_missing = Vec::from_iter((0..points).map(|point| stored.contains(&point)));
        let (mut sources, mut targets) = (vec![&[][..]; points], Vec::new());
        targets.resize_with(points, <&mut [u8]>::default);
        for (i, shard) in shards.iter_mut().enumerate() {
            let point = if i < self.data { first_data + i } else { stored.start + i - self.data };
            is_missing[point] = !present[i];
            if present[i] {
                sources[point] = shard;
            } else if i < wanted {
                targets[point] = shard;
            }
        }
        let (factors, mut scratch) =
            (&self.scalars(self.domain.locator(&is_missing)), Scratch::new(points, len));
        while let Some((rows, width, bytes)) = scratch.next_stripe() {
            self.planes.load(rows, &sources, bytes.clone(), factors);
            self.transform(rows, width, 0, Inverse);
            // In a Cantor basis each W_j' is 1.
            add_derivative(rows, width, |sums, terms, _| add(cast_mut(sums), cast(terms)));
            self.transform(rows, width, 0, Forward);
            self.planes.store(&mut targets, rows, bytes, factors);
        }
    }

    /// How many times the data at `index` counts in each shard of parity.
    pub fn column(&self, index: usize) -> Vec<Scalar> {
        let (mut data, mut parity) = (vec![&[0, 0][..]; self.data], vec![[0; 2]; self.parity]);
        data[index] = &[1, 0];
        self.encode(&data, &mut Vec::from_iter(parity.iter_mut().map(|shard| &mut shard[..])));
        self.scalars(
            parity.into_iter().map(|symbol| self.domain.point(u16::from_le_bytes(symbol).into())),
        )
    }

    /// The data are at most a `CHUNK`.
    pub fn add_multiples<'a>(
        &self,
        sums: impl Iterator<Item = &'a mut [u8]>,
        scalars: &[Scalar],
        data: &[u8],
    ) {
        let (mut row, mut buffer) = ([[0; _]; CHUNK / size_of::<Unit>()], [0; CHUNK]);
        let (row, product) =
            (&mut row[..data.len().div_ceil(size_of::<Unit>())], &mut buffer[..data.len()]);
        self.planes.load(row, &[data], 0..data.len(), &[]);
        for (sum, &scalar) in sums.zip(scalars) {
            self.planes.store(&mut [product], row, 0..data.len(), &[scalar]);
            add(sum, product);
        }
    }
}
