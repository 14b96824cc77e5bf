//! Strips of bytes, each with one element or two, whose factors are linear maps.
//!
//! With two elements in a byte, a factor stands for two scalars: it takes a nibble to a byte with both
//! products. So a shuffle, which looks up one nibble, does as much work as it can.

use core::marker::PhantomData;

use super::lanes::InLanes;
use crate::BinaryField;
use crate::backend::pod::{cast, cast_mut, impl_pod, narrowed, retyped, widened, write, zeroed};
use crate::backend::{
    ByteMap, CellVector, Cpu, Dispatch, Lane, MapFormat, Pod, Runner, Task, Vector, VectorTask,
    mask_of, own_frame, route,
};
use crate::binary::element::{Element, Plan};
use crate::common::strip::{Linear, LinearWork, Strip};
use crate::kernel::narrow_maps::FactorMaps;
use crate::kernel::planes::from_planes;
use crate::kernel::small;
use crate::lanes::Lanes;
use crate::lanes::pack::InBytes;
use crate::plan::const_for;

/// `PER_BYTE` elements of `F` lie in each `Item`, which is a byte.
#[inline]
pub fn run_on_bytes<F: BinaryField, Item: Pod, W: LinearWork<F, Item>, const PER_BYTE: usize>(
    work: W,
) -> W::Output {
    Dispatch::run(OnBytes::<F, Item, W, PER_BYTE>(work, PhantomData))
}

struct OnBytes<F, Item, W, const PER_BYTE: usize>(W, PhantomData<(F, Item)>);

impl<F: BinaryField, Item: Pod, W: LinearWork<F, Item>, const PER_BYTE: usize> Task
    for OnBytes<F, Item, W, PER_BYTE>
{
    type Output = W::Output;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> W::Output {
        if const { matches!(C::Widest::MAP_FORMAT, MapFormat::Affine) } {
            self.0.run::<Bytes<F, Item, C::Widest, PER_BYTE, u64>>()
        } else if const { PER_BYTE == 2 } {
            self.0.run::<Bytes<F, Item, C::Widest, PER_BYTE, Lane>>()
        } else {
            self.0.run::<Bytes<F, Item, C::Widest, PER_BYTE, ByteMap>>()
        }
    }

    #[inline(always)]
    fn on_words(self) -> W::Output {
        self.0.run::<Bytes<F, Item, u64, PER_BYTE, u64>>()
    }
}

/// `Map` is the part of a `ByteMap` that is in use.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct Bytes<F, Item, V, const PER_BYTE: usize, Map>(V, PhantomData<(F, Item, Map)>);

impl_pod!(
    [F: BinaryField, Item: Pod, V: Vector, const PER_BYTE: usize, Map: Pod]
    Bytes<F, Item, V, PER_BYTE, Map> { 0: vector } marked by 1
);

type AsLanes<F, V> = InLanes<F, InBytes<F, V>, F>;

impl<F: BinaryField, Item: Pod, V: Vector, const PER_BYTE: usize, Map: Pod>
    Bytes<F, Item, V, PER_BYTE, Map>
{
    #[inline(always)]
    fn new(vector: V) -> Self {
        Self(vector, PhantomData)
    }

    #[inline(always)]
    fn nibbles(vector: V) -> [V; 2] {
        own_frame!([vector.and(V::splat_byte(15)), vector.shr(4).and(V::splat_byte(15))])
    }

    #[inline(always)]
    fn times(vector: V, scalar: F) -> V {
        own_frame!(retyped(retyped::<V, InBytes<F, V>>(vector) * InBytes::splat(&scalar)))
    }
}

impl<F: BinaryField, Item: Pod, V: Vector, const PER_BYTE: usize, Map: Pod> Strip
    for Bytes<F, Item, V, PER_BYTE, Map>
{
    type Item = Item;

    #[inline(always)]
    fn load(items: &[Item]) -> Self {
        retyped(AsLanes::<F, V>::load(cast(items)))
    }

    #[inline(always)]
    fn store(self, items: &mut [Item]) {
        retyped::<_, AsLanes<F, V>>(self).store(cast_mut(items));
    }

    #[inline(always)]
    fn read(items: &[Item]) -> Self {
        retyped(AsLanes::<F, V>::read(cast(items)))
    }

    #[inline(always)]
    fn write(self, items: &mut [Item]) {
        retyped::<_, AsLanes<F, V>>(self).write(cast_mut(items));
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        own_frame!(Self::new(self.0.xor(other.0)))
    }

    #[inline(always)]
    fn masked(self, mask: u64) -> Self {
        own_frame!(Self::new(self.0.and(V::splat(mask))))
    }
}

impl<F: BinaryField, Item: Pod, V: MakesMaps, const PER_BYTE: usize, Map: Pod> Linear<F>
    for Bytes<F, Item, V, PER_BYTE, Map>
{
    const SCALARS: usize = PER_BYTE;
    const GROUPS: u32 = match (size_of::<V>(), PER_BYTE) {
        (8, _) => 0b110,
        (_, 1) => 0b1_0110,
        _ => 0b111_0110,
    };
    const PAIRS_STRIPS: bool = PER_BYTE == 1 && size_of::<V>() > 8;
    const QUICK_TERMS: usize = match V::MAP_FORMAT {
        MapFormat::Images => 0,
        MapFormat::Nibbles => 1,
        MapFormat::Affine => 2,
    };
    const FACTORS_AT_ONCE: usize = size_of::<Lane>();
    type Factor = Map;
    type Sum = [V; PER_BYTE];

    #[inline(always)]
    fn write_factors(factors: &mut [Map], scalars: &[F]) {
        for (i, factors) in factors.chunks_mut(Self::ITEMS).enumerate() {
            let scalars = &scalars[scalars.len().min(i * Self::ITEMS * PER_BYTE)..];
            let mut bytes: V = retyped(InBytes::<F, V>::load(scalars));
            if const { PER_BYTE == 2 } {
                let next = InBytes::<F, V>::load(&scalars[scalars.len().min(Self::ITEMS)..]);
                bytes = own_frame!(V::join_nibbles([bytes, retyped(next)]));
            }
            own_frame!(bytes.write_maps(factors, F::FamilyPlan::factor_maps::<V, PER_BYTE>()));
        }
    }

    #[inline(always)]
    fn add_scaled(mut sum: Self::Sum, Self(bytes, _): Self, factor: &Map) -> Self::Sum {
        route!("strips of bytes", if PER_BYTE == 1);
        route!("strips of nibbles", if PER_BYTE == 2);
        let map: ByteMap = widened(*factor);
        if const { PER_BYTE == 1 } {
            return own_frame!([sum[0].xor(bytes.map_bytes(&map)); PER_BYTE]);
        }
        let nibbles = [bytes, own_frame!(bytes.shr(4))];
        const_for!(i in 0, PER_BYTE => { sum[i] = own_frame!(sum[i].xor(nibbles[i].map_nibbles(&map))) });
        sum
    }

    #[inline(always)]
    fn value(sum: Self::Sum, scalar: usize) -> Self {
        if const { PER_BYTE == 1 } {
            return Self::new(sum[0]);
        }
        // The high nibbles of the low ones' products change places with the low nibbles of the others'.
        let (low, high) = (sum[0], sum[PER_BYTE - 1]);
        own_frame!({
            let difference = low.shr(4).xor(high).and(V::splat_byte(15));
            Self::new(if scalar == 0 { low.xor(difference.shl(4)) } else { high.xor(difference) })
        })
    }

    #[inline(always)]
    fn scaled(self, scalar: F) -> Self {
        if const { PER_BYTE == 1 } {
            return Self::new(Self::times(self.0, scalar));
        }
        let [low, high] = Self::nibbles(self.0);
        own_frame!(Self::new(Self::times(low, scalar).xor(Self::times(high, scalar).shl(4))))
    }

    #[inline(always)]
    fn inverse(a: F) -> F {
        F::from_element(Element::from_cell(
            small::Invert(a.element().cell(), F::FamilyPlan::narrow()).run::<V>(),
        ))
    }
}

trait MakesMaps: Vector {
    /// A byte of each two, which are below 16, with the first in its low nibble.
    fn join_nibbles(vectors: [Self; 2]) -> Self;
    /// The map of each of the first bytes.
    fn write_maps<Map: Pod>(self, maps: &mut [Map], tables: &FactorMaps);
}

impl MakesMaps for u64 {
    #[inline(always)]
    fn join_nibbles(words: [u64; 2]) -> u64 {
        retyped(retyped::<_, [[u8; 2]; 8]>(words).map(|[low, high]| low | high << 4))
    }

    #[inline(always)]
    fn write_maps<Map: Pod>(self, maps: &mut [Map], FactorMaps { basis, .. }: &FactorMaps) {
        route!("maps by bits");
        for (map, byte) in maps.iter_mut().zip(self.to_ne_bytes()) {
            let term = |bit: usize| narrowed::<_, u64>(basis[bit]) & mask_of((byte >> bit).into());
            *map = retyped((0..8).fold(0, |sum, bit| sum ^ term(bit)));
        }
    }
}

impl<V: CellVector> MakesMaps for V {
    #[inline(always)]
    fn join_nibbles([a, b]: [V; 2]) -> V {
        let lanes: [[Lane; 4]; 2] = [a.to_lanes(), b.to_lanes()];
        let lane = |i: usize| lanes[i / V::COUNT % 2][i % V::COUNT];
        // `split_cells` takes half of each lane from the same lane of each vector.
        let even = V::from_lanes([lane(0), lane(2), lane(4), lane(6)]);
        let odd = V::from_lanes([lane(1), lane(3), lane(5), lane(7)]);
        let [low, high] = V::split_cells([even, odd]);
        low.xor(high.shl(4))
    }

    #[inline(always)]
    fn write_maps<Map: Pod>(self, maps: &mut [Map], FactorMaps { planes, .. }: &FactorMaps) {
        route!("maps by planes");
        if const { size_of::<Map>() == 8 } {
            return write_pieces::<V, 8>(self, cast_mut(maps), [0, 1], planes);
        }
        let pieces = size_of::<Map>() / size_of::<Lane>();
        const_for!(piece in 0, pieces => {
            own_frame!(write_pieces::<V, 16>(self, cast_mut(maps), [piece, pieces], planes));
        });
    }
}

/// Writes one piece of `N` bytes of each map, which has so many pieces.
#[inline(always)]
fn write_pieces<V: CellVector, const N: usize>(
    scalars: V,
    places: &mut [[u8; N]],
    [piece, pieces]: [usize; 2],
    planes: &[ByteMap; 32],
) {
    let mut vectors: [V; N] = zeroed();
    const_for!(i in 0, N => { vectors[i] = own_frame!(scalars.map_bytes(&planes[piece * N + i])) });
    let vectors = from_planes(vectors);
    const_for!(lane in 0, V::COUNT => {
        if let Some(places) = places.get_mut(16 * pieces * lane..16 * pieces * (lane + 1)) {
            const_for!(i in 0, N => {
                let place = &mut places[i * (16 / N) * pieces + piece..];
                own_frame!(write(place, vectors[i].to_lanes()[lane]));
            });
        }
    });
}
