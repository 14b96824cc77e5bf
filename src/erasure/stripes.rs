//! Between the shards of `fft` and rows of pairs of planes.
//!
//! A piece of a shard is the low bytes of 32 symbols and then their high bytes. A shorter last piece is
//! halved alike. Two pieces make a unit.
//!
//! Those bytes are coordinates in the Cantor basis, and the planes' are in `tower_basis`. The high byte
//! is the same in both. The low bytes differ by a map of it, so one step serves both ways.

use alloc::vec::Vec;
use core::ops::Range;

use crate::BinaryField;
use crate::backend::pod::{read, write};
use crate::backend::{ByteMap, Vector, VectorTask, own_frame, route};
use crate::ntt::pairs::{Maps, Scalar, Unit, add_image, byte_maps};
use crate::ntt::subfield::{Subfield, tower_basis};

const UNIT: usize = size_of::<Unit>();
const LINE: usize = 64;
const PIECE: usize = UNIT / 2;

pub struct Planes {
    pub field: Subfield,
    /// What a high byte adds to the low one.
    shear: Vec<u8>,
}

impl Planes {
    pub fn new<F: BinaryField>(cantor: &[F]) -> Self {
        let field = Subfield::with_basis(&tower_basis::<F>());
        let images = cantor[8..].iter().filter_map(|&element| field.scalar(element));
        Self {
            shear: byte_maps(&Vec::from_iter(images.map(|image| u128::from(image.0 & 0xff)))),
            field,
        }
    }

    /// A row whose shard is empty, or that has none, becomes zero. There is a public factor for each row, or for none.
    pub fn load(
        &self,
        rows: &mut [Unit],
        shards: &[&[u8]],
        bytes: Range<usize>,
        factors: &[Scalar],
    ) {
        Load { planes: self, rows, shards, bytes, factors }.on_widest();
    }

    /// It passes over empty shards.
    pub fn store(
        &self,
        shards: &mut [&mut [u8]],
        rows: &[Unit],
        bytes: Range<usize>,
        factors: &[Scalar],
    ) {
        Store { planes: self, shards, rows, bytes, factors }.on_widest();
    }

    #[inline(always)]
    fn maps<V: Vector>(&self, factor: Option<&Scalar>) -> (ByteMap, Option<Maps>) {
        let shear = V::MAP_FORMAT.get(&self.shear, 0);
        let Some(&factor) = factor else { return (shear, None) };
        (shear, Some(self.field.multipliers.maps::<V>(factor)))
    }
}

/// Room for one stripe of each row.
pub struct Scratch {
    /// With a line of the cache to spare, as an aligned allocation is slower.
    bytes: Vec<u8>,
    rows: usize,
    /// The units in a row.
    width: usize,
    /// The bytes of a shard that are still to do.
    todo: Range<usize>,
}

impl Scratch {
    pub fn new(rows: usize, len: usize) -> Self {
        // A few rows stay in the first cache. Many need some length, to pay for their twiddles.
        let most = if rows <= 1024 { (128 / rows).max(4) } else { 2 };
        let units = len.div_ceil(UNIT).max(1);
        let width = units.div_ceil(units.div_ceil(most));
        Self { bytes: alloc::vec![0; rows * width * UNIT + LINE], rows, width, todo: 0..len }
    }

    /// The rows, their width, and the bytes of each shard that they are for.
    pub fn next_stripe(&mut self) -> Option<(&mut [Unit], usize, Range<usize>)> {
        let bytes = self.todo.start..self.todo.end.min(self.todo.start + self.width * UNIT);
        let width = bytes.len().div_ceil(UNIT);
        self.todo.start = bytes.end;
        let start = self.bytes.as_ptr().addr().wrapping_neg() % LINE;
        (width > 0).then(|| {
            (&mut self.bytes[start..].as_chunks_mut().0[..self.rows * width], width, bytes)
        })
    }
}

struct Load<'a> {
    planes: &'a Planes,
    rows: &'a mut [Unit],
    shards: &'a [&'a [u8]],
    bytes: Range<usize>,
    factors: &'a [Scalar],
}

impl VectorTask for Load<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        route!("shards to planes");
        for (i, row) in self.rows.chunks_exact_mut(self.bytes.len().div_ceil(UNIT)).enumerate() {
            let Some(bytes) = self.shards.get(i).and_then(|shard| shard.get(self.bytes.clone()))
            else {
                row.fill([0; UNIT]);
                continue;
            };
            let ((whole, rest), maps) =
                (bytes.as_chunks(), own_frame!(self.planes.maps::<V>(self.factors.get(i))));
            for (unit, pieces) in row.iter_mut().zip(whole) {
                own_frame!(copy::<V, true>(unit, pieces, &maps));
            }
            if !rest.is_empty() {
                let mut pieces = [0; UNIT];
                halves(rest.len())
                    .for_each(|(short, full)| pieces[full].copy_from_slice(&rest[short]));
                own_frame!(copy::<V, true>(&mut row[whole.len()], &pieces, &maps));
            }
        }
    }
}

struct Store<'a, 'b> {
    planes: &'a Planes,
    shards: &'a mut [&'b mut [u8]],
    rows: &'a [Unit],
    bytes: Range<usize>,
    factors: &'a [Scalar],
}

impl VectorTask for Store<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        route!("shards from planes");
        let rows = self.rows.chunks_exact(self.bytes.len().div_ceil(UNIT));
        for (i, (shard, row)) in self.shards.iter_mut().zip(rows).enumerate() {
            let Some(bytes) = shard.get_mut(self.bytes.clone()) else { continue };
            let ((whole, rest), maps) =
                (bytes.as_chunks_mut(), own_frame!(self.planes.maps::<V>(self.factors.get(i))));
            for (pieces, unit) in whole.iter_mut().zip(row) {
                own_frame!(copy::<V, false>(pieces, unit, &maps));
            }
            if !rest.is_empty() {
                let mut pieces = [0; UNIT];
                own_frame!(copy::<V, false>(&mut pieces, &row[whole.len()], &maps));
                halves(rest.len())
                    .for_each(|(short, full)| rest[short].copy_from_slice(&pieces[full]));
            }
        }
    }
}

/// For less than a unit: each run of its bytes, and where that lies in whole pieces.
#[inline(always)]
fn halves(len: usize) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
    let low = len - len % PIECE / 2;
    let high = len / PIECE * PIECE + PIECE / 2;
    [(0..low, 0..low), (low..len, high..high + len - low)].into_iter()
}

/// From two pieces to a unit if it `LOADS`, and otherwise back.
#[inline(always)]
fn copy<V: Vector, const LOADS: bool>(
    target: &mut Unit,
    source: &Unit,
    (shear, factor): &(ByteMap, Option<Maps>),
) {
    let size = size_of::<V>();
    for start in (0..UNIT).step_by(2 * size) {
        // The same symbols' low bytes in the pieces.
        let low = start / PIECE * PIECE + start % PIECE / 2;
        let mut pair: [V; 2] = match (LOADS, size == PIECE) {
            (true, true) => V::swap_halves(read(source)),
            (true, false) => [read(&source[low..]), read(&source[low + PIECE / 2..])],
            (false, _) => read(&source[start..]),
        };
        if LOADS {
            pair[0] = pair[0].xor(pair[1].map_bytes(shear));
        }
        if let Some(maps) = factor {
            pair = add_image([V::splat(0); 2], pair, maps);
        }
        if !LOADS {
            pair[0] = pair[0].xor(pair[1].map_bytes(shear));
        }
        match (LOADS, size == PIECE) {
            (true, _) => write(&mut target[start..], pair),
            (false, true) => write(target, V::swap_halves(pair)),
            (false, false) => {
                write(&mut target[low..], pair[0]);
                write(&mut target[low + PIECE / 2..], pair[1]);
            }
        }
    }
}
