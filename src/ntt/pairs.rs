//! Butterflies whose twiddles lie in a field of up to 16 bits.
//!
//! The data are coordinates over that field, as pairs of planes: a vector of their low bytes, and then one
//! of their high bytes. A product is four maps of bytes, whichever basis the bytes are in. If they are
//! coordinates over GF(2^8), a twiddle from that field takes just one map for each plane.

use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Add;

use super::schedule::{COUNT, Direction, Pass};
use super::twiddles::Twiddles;
use crate::backend::pod::{read, view, write, zeroed};
use crate::backend::{Lane, Limb, MapFormat, Vector, VectorTask, own_frame, route, unroll};
use crate::plan::const_for;

/// One pair of the widest vectors, or several shorter ones.
pub type Unit = [u8; 2 * COUNT];
/// The map from byte i to byte j is the one at 2i + j.
pub type Maps = [Lane; 8];

/// An element of the small field, by its coordinates in the basis of the bytes.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Scalar(pub u16);

impl Add for Scalar {
    type Output = Self;

    #[inline(always)]
    #[allow(clippy::suspicious_arithmetic_impl)]
    fn add(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}

/// For each byte of a scalar and each of its values, the maps in the format of this CPU.
#[derive(Clone)]
pub struct Multipliers {
    tables: Vec<Lane>,
    /// The most layers that are done between a load and a store. GFNI comes with the registers for three.
    pub depth: usize,
    /// Whether a scalar with no high byte does the same to each byte.
    is_tower: bool,
}

impl Multipliers {
    /// From the products of two elements of the basis.
    #[inline]
    pub fn new(products: &[[u16; 16]; 16]) -> Self {
        let (format, mut tables) = (map_format(), Vec::new());
        for products in products.chunks(8) {
            let start = tables.len();
            tables.resize(start + lanes(format), zeroed::<Lane>());
            for products in products {
                let (maps, half) = (byte_maps(&products.map(u128::from)), tables.len());
                tables.extend_from_within(start..);
                for (i, lane) in tables[half..].iter_mut().enumerate() {
                    *lane = lane.xor(read(&maps[i * size_of::<Lane>() % maps.len()..]));
                }
            }
        }
        let is_tower = products[..8]
            .iter()
            .all(|row| (0..8).all(|i| u32::from(row[i]) << 8 == row[8 + i].into()));
        Self { tables, depth: if matches!(format, MapFormat::Affine) { 3 } else { 2 }, is_tower }
    }

    /// The scalar is public.
    #[inline(always)]
    pub fn maps<V: Vector>(&self, scalar: Scalar) -> Maps {
        let (count, [low, high]) = (lanes(V::MAP_FORMAT), scalar.0.to_le_bytes().map(usize::from));
        let (tables, mut sum) = (&self.tables[..512 * count], zeroed::<Maps>());
        unroll!(I in [0 1 2 3 4 5 6 7] {
            if I < count {
                sum[I] = tables[low * count + I].xor(tables[(256 + high) * count + I]);
            }
        });
        sum
    }

    /// The elements of the pass have `size` bytes.
    #[inline]
    pub fn butterflies(
        &self,
        data: &mut [Unit],
        size: usize,
        pass: &Pass,
        twiddles: &[Twiddles<Scalar>],
    ) {
        Butterflies { multipliers: self, data, size, pass, twiddles }.on_widest();
    }
}

/// Those that are in use, of a `Maps`.
#[inline]
const fn lanes(format: MapFormat) -> usize {
    4 * format.size() / size_of::<Lane>()
}

#[inline]
fn map_format() -> MapFormat {
    struct Format;

    impl VectorTask for Format {
        type Output = MapFormat;

        #[inline(always)]
        fn run<V: Vector>(self) -> MapFormat {
            V::MAP_FORMAT
        }
    }

    Format.on_widest()
}

/// The maps between the bytes, in this CPU's format, of the linear map with these images of the bits. The
/// one from byte i to byte j is at `images.len() / 8 * i + j`.
#[inline]
pub fn byte_maps(images: &[u128]) -> Vec<u8> {
    let (format, bytes) = (map_format(), images.len() / 8);
    let mut maps = alloc::vec![0; bytes * bytes * format.size()];
    for index in 0..bytes * bytes {
        let byte = |bit: usize| images[index / bytes * 8 + bit].to_le_bytes()[index % bytes];
        format.set(&mut maps, index, format.map(u64::from_le_bytes(from_fn(byte))));
    }
    maps
}

/// `sum` plus the image of one plane or two.
#[inline(always)]
pub fn add_image<V: Vector, const N: usize>(
    mut sum: [V; N],
    planes: [V; N],
    maps: &Maps,
) -> [V; N] {
    unroll!(I in [0 1 2 3] {
        if const { I < N * N } {
            sum[I % N] = own_frame!(sum[I % N].xor(planes[I / 2 % N].map_bytes(&V::MAP_FORMAT.get(view(maps), I))));
        }
    });
    sum
}

struct Butterflies<'a> {
    multipliers: &'a Multipliers,
    data: &'a mut [Unit],
    size: usize,
    pass: &'a Pass,
    twiddles: &'a [Twiddles<Scalar>],
}

impl VectorTask for Butterflies<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        match self.pass.direction {
            Direction::Forward => self.of_depth::<V, true>(),
            Direction::Inverse => self.of_depth::<V, false>(),
        }
    }
}

impl Butterflies<'_> {
    #[inline(always)]
    fn of_depth<V: Vector, const IS_FORWARD: bool>(self) {
        match self.pass.layers.len() {
            1 => own_frame!(self.blocks::<V, 2, IS_FORWARD>()),
            3 if const { matches!(V::MAP_FORMAT, MapFormat::Affine) } => {
                own_frame!(self.blocks::<V, 8, IS_FORWARD>())
            }
            _ => own_frame!(self.blocks::<V, 4, IS_FORWARD>()),
        }
    }

    #[inline(always)]
    fn blocks<V: Vector, const PARTS: usize, const IS_FORWARD: bool>(self) {
        route!("butterflies in planes", PARTS => [2 4 8]);
        let Self { multipliers, data, size, pass, twiddles } = self;
        let [part, start, end] = [pass.part, pass.columns.start, pass.columns.end]
            .map(|elements| elements * size / size_of::<Unit>());
        let (layers, first) =
            (&twiddles[pass.layers.clone()], pass.first >> (pass.layers.end - 1) >> 1);
        let (mut scalars, mut rest, depth) = ([Scalar(0); 3], data, PARTS.ilog2() as usize);
        const_for!(level in 0, depth => { scalars[level] = layers[depth - 1 - level].at(first << level) });
        for block in first.. {
            // Node 1 is the whole block, and the halves of node i are 2i and 2i + 1.
            let (mut nodes, mut bits) = ([Scalar(0); PARTS], 0);
            unroll!(NODE in [1 2 3 4 5 6 7] {
                if const { NODE < PARTS } {
                    let level = NODE.ilog2() as usize;
                    (nodes[NODE % PARTS], bits) = (scalars[level], bits | scalars[level].0);
                    scalars[level] = scalars[level] + layers[depth - 1 - level].step((block << level) + NODE % (1 << level));
                }
            });
            let mut parts: [&mut [Unit]; PARTS] = from_fn(|_| &mut [][..]);
            const_for!(i in 0, PARTS => { parts[i] = &mut rest.split_off_mut(..part).expect("blocks are whole")[start..end] });
            if multipliers.is_tower && bits < 256 {
                own_frame!(columns::<V, 1, PARTS, IS_FORWARD>(
                    parts,
                    end - start,
                    multipliers,
                    nodes
                ));
            } else {
                own_frame!(columns::<V, 2, PARTS, IS_FORWARD>(
                    parts,
                    end - start,
                    multipliers,
                    nodes
                ));
            }
            if rest.is_empty() {
                return;
            }
        }
    }
}

/// It takes `N` planes of each part at a time.
#[inline(always)]
fn columns<V: Vector, const N: usize, const PARTS: usize, const IS_FORWARD: bool>(
    parts: [&mut [Unit]; PARTS],
    len: usize,
    multipliers: &Multipliers,
    nodes: [Scalar; PARTS],
) {
    route!("butterflies on single planes", if N == 1);
    let mut maps: [Maps; PARTS] = zeroed();
    const_for!(node in 1, PARTS => { maps[node] = own_frame!(multipliers.maps::<V>(nodes[node])) });
    const_for!(index in 0, len => {
        for start in (0..size_of::<Unit>()).step_by(size_of::<[V; N]>()) {
            let mut column: [[V; N]; PARTS] = zeroed();
            unroll!(I in [0 1 2 3 4 5 6 7] {
                if const { I < PARTS } {
                    column[I % PARTS] = read(&parts[I % PARTS][index][start..]);
                }
            });
            unroll!(STEP in [0 1 2 3 4 5 6 7 8 9 10 11] {
                if const { STEP < PARTS / 2 * PARTS.ilog2() as usize } {
                    let [u, v, node] = const { butterfly_at(STEP, PARTS, IS_FORWARD) };
                    [column[u], column[v]] = own_frame!(butterfly::<V, N, IS_FORWARD>(column[u], column[v], &maps[node]));
                }
            });
            unroll!(I in [0 1 2 3 4 5 6 7] {
                if const { I < PARTS } {
                    write(&mut parts[I % PARTS][index][start..], column[I % PARTS]);
                }
            });
        }
    });
}

/// The two parts of a column's butterfly, and the node of its twiddle.
#[inline]
const fn butterfly_at(step: usize, parts: usize, is_forward: bool) -> [usize; 3] {
    let (each, depth) = (parts / 2, parts.ilog2() as usize);
    let level = if is_forward { step / each % depth } else { depth - 1 - step / each % depth };
    let (half, index) = (each >> level, step % each);
    let u = index + index / half * half;
    [u, u + half, (1 << level) + index / half]
}

#[inline(always)]
fn butterfly<V: Vector, const N: usize, const IS_FORWARD: bool>(
    mut u: [V; N],
    mut v: [V; N],
    maps: &Maps,
) -> [[V; N]; 2] {
    if IS_FORWARD {
        u = add_image(u, v, maps);
    }
    const_for!(i in 0, N => { v[i] = v[i].xor(u[i]) });
    [if IS_FORWARD { u } else { add_image(u, v, maps) }, v]
}
