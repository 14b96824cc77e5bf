//! Applies a linear map, in the table format of `plan::matrix`, to many elements at once.
//!
//! A tile is the part of the table from one limb to another. It becomes a map for each pair of their
//! bytes, and those work on the planes of as many elements as a vector has bytes.

use core::marker::PhantomData;

use super::planes::{add_images, from_planes, to_planes};
use super::storage::Storage;
use crate::backend::pod::{
    cast, cast_mut, narrowed, read, retyped, view, view_mut, widened, write, zeroed,
};
use crate::backend::{
    ByteMap, CellVector, Cpu, Dispatch, Lane, MAX_LANES, MapFormat, PREFERS_WORDS, Pod, Runner,
    Task, in_memory, own_frame, route, unroll, word,
};
use crate::plan::{const_for, min};

const LANE: usize = size_of::<Lane>();
/// Fewer elements would not pay for making the maps. It fills the planes of any vector.
pub const LEAST_MAPPED: usize = LANE * MAX_LANES;

/// From the limbs of `A` to those of `B`.
pub struct SliceMap<'a, A: Storage, B, Table> {
    table: &'a Table,
    /// By the word of the output, the byte of the input, and the byte of that word.
    maps: [A::Limb; LANE * size_of::<ByteMap>()],
    /// The limbs that the maps are for. A map of one tile keeps them from call to call.
    tile: Option<[usize; 2]>,
    storages: PhantomData<(A, B)>,
}

impl<'a, A: Storage, B: Storage, Table: Pod> SliceMap<'a, A, B, Table> {
    #[inline]
    pub fn new(table: &'a Table) -> Self {
        Self { table, maps: zeroed(), tile: None, storages: PhantomData }
    }

    /// The slices are equally long, and their items are the limbs of `B` and `A`. `single` maps one of
    /// them, for those that fill no planes.
    #[inline]
    pub fn apply<T: Pod, U: Pod>(
        &mut self,
        images: &mut [U],
        elements: &[T],
        single: impl Fn(&T) -> U,
    ) {
        let mut done = 0;
        if const { !PREFERS_WORDS } && elements.len() >= LEAST_MAPPED {
            done = Dispatch::run(Apply {
                map: self,
                images: cast_mut(images),
                elements: cast(elements),
            });
        }
        images[done..].iter_mut().zip(&elements[done..]).for_each(|(image, a)| *image = single(a));
    }

    /// The bytes of one limb of the input that can be other than zero, and the words of one of the output.
    #[inline(always)]
    fn extent([from, to]: [usize; 2]) -> [usize; 2] {
        [min(size_of::<A::Limb>(), 8 * A::WORDS - LANE * from), min(2, B::WORDS - 2 * to)]
    }

    #[inline(always)]
    fn prepare<V: CellVector>(&mut self, [from, to]: [usize; 2]) {
        let format = V::MAP_FORMAT;
        let ([bytes, words], table) = (Self::extent([from, to]), view::<_, [u64; 8]>(self.table));
        for (word, maps) in view_mut::<_, u8>(&mut self.maps)
            .chunks_mut(8 * size_of::<A::Limb>() * format.size())
            .take(words)
            .enumerate()
        {
            for (byte, maps) in maps.chunks_mut(8 * format.size()).take(bytes).enumerate() {
                // Or the compiler would vectorise this loop with gathers, whose addresses no check sees.
                let table = in_memory(table);
                write_maps::<V>(maps, table[(LANE * from + byte) * B::WORDS + 2 * to + word]);
            }
        }
        self.tile = Some([from, to]);
    }

    #[inline(always)]
    fn images_of<V: CellVector>(&self, planes: &[V; LANE], tile: [usize; 2]) -> [V; LANE] {
        let ([bytes, words], mut images) = (Self::extent(tile), zeroed::<[[V; 8]; 2]>());
        const_for!(word in 0, words => {
            let mut sums: [V; 8] = zeroed();
            const_for!(byte in 0, bytes => {
                let index = 8 * (size_of::<A::Limb>() * word + byte);
                let maps = &view(&self.maps)[index * V::MAP_FORMAT.size()..];
                own_frame!(add_images(&mut sums[..min(8, size_of::<B::Limb>())], planes[byte], maps));
            });
            images[word] = sums;
        });
        retyped(images)
    }
}

/// The eight maps of one block of a table.
#[inline(always)]
fn write_maps<V: CellVector>(maps: &mut [u8], mut block: [u64; 8]) {
    /// Exchanges the index of a word with that of a bit in a byte, or of a byte in a word.
    #[inline(always)]
    fn transpose(words: &mut [u64; 8], first_step: usize) {
        unroll!(STEP in [0 1 2] {
            const_for!(i in 0, 8 => {
                if i & 1 << STEP == 0 {
                    [words[i], words[i | 1 << STEP]] = word::exchange([words[i], words[i | 1 << STEP]], first_step + STEP);
                }
            });
        });
    }
    if let MapFormat::Affine = V::MAP_FORMAT {
        // A block has the rows of GFNI's matrices already.
        block.reverse();
        transpose(&mut block, 3);
        return write(maps, block);
    }
    transpose(&mut block, 0);
    transpose(&mut block, 3);
    // Now a word has the image of each bit. An entry for a nibble is the sum of those that it selects.
    let [indices, selectors] = const {
        let mut constants = [[[0u8; 32]; 4]; 2];
        const_for!(i in 0, 4 * 32 => {
            let (bit, entry) = (i / 32, i % 32);
            constants[0][bit][entry] = (entry / 16 * 4 + bit) as u8;
            constants[1][bit][entry] = (entry as u8 >> bit & 1).wrapping_neg();
        });
        constants
    };
    for (map, images) in maps.chunks_exact_mut(size_of::<ByteMap>()).zip(block) {
        for (part, start) in map.chunks_exact_mut(size_of::<V>()).zip([0, size_of::<V>()]) {
            let mut sum = V::splat(0);
            unroll!(BIT in [0 1 2 3] {
                let image = V::splat(images).shuffle_bytes(read(&indices[BIT][start..]));
                sum = sum.xor(image.and(read(&selectors[BIT][start..])));
            });
            write(part, sum);
        }
    }
}

struct Apply<'a, 'b, A: Storage, B: Storage, Table> {
    map: &'a mut SliceMap<'b, A, B, Table>,
    images: &'a mut [B::Limbs],
    elements: &'a [A::Limbs],
}

impl<A: Storage, B: Storage, Table: Pod> Task for Apply<'_, '_, A, B, Table> {
    /// How many elements are done.
    type Output = usize;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> usize {
        let Self { map, images, elements } = self;
        let count = size_of::<C::Widest>();
        const_for!(to in 0, Limbs::<B, A>::COUNT => {
            const_for!(from in 0, Limbs::<A, B>::COUNT => {
                if map.tile != Some([from, to]) {
                    own_frame!(map.prepare::<C::Widest>([from, to]));
                }
                for (images, elements) in images.chunks_exact_mut(count).zip(elements.chunks_exact(count)) {
                    let planes = own_frame!(Limbs::<A, B>::load::<C::Widest>(cast(elements), from));
                    let planes = own_frame!(map.images_of(&planes, [from, to]));
                    own_frame!(Limbs::<B, A>::store(planes, cast_mut(images), to, from > 0));
                }
            });
        });
        elements.len() - elements.len() % count
    }

    /// On words, a plane is no quicker than its elements one by one.
    #[inline(always)]
    fn on_words(self) -> usize {
        0
    }
}

/// How the limbs of `S` get to planes and back, in the same order as those of `Other`.
struct Limbs<S, Other>(PhantomData<(S, Other)>);

impl<S: Storage, Other: Storage> Limbs<S, Other> {
    const SIZE: usize = size_of::<S::Limb>();
    const COUNT: usize = size_of::<S::Limbs>() / Self::SIZE;
    /// Whether whole vectors give that order. If not, each lane takes its own run of 16 elements.
    const IS_CONTIGUOUS: bool =
        Self::SIZE == 1 || Self::COUNT == 1 && size_of::<Other::Limbs>() == Self::SIZE;

    #[inline(always)]
    fn start(limb: usize, vector: usize, lane: usize) -> usize {
        (LANE * lane + LANE / Self::SIZE * vector) * size_of::<S::Limbs>() + LANE * limb
    }

    #[inline(always)]
    fn vector<V: CellVector>(bytes: &[u8], limb: usize, index: usize) -> V {
        route!("planes of whole vectors", if Self::IS_CONTIGUOUS);
        if const { Self::IS_CONTIGUOUS } {
            return read(&bytes[index * size_of::<V>()..]);
        }
        route!("planes lane by lane", if Self::COUNT == 1);
        route!("planes of several limbs", if Self::COUNT > 1);
        let lane = |lane: usize| read(&bytes[Self::start(limb, index, lane % V::COUNT)..]);
        V::from_lanes([lane(0), lane(1), lane(2), lane(3)])
    }

    #[inline(always)]
    fn load<V: CellVector>(bytes: &[u8], limb: usize) -> [V; LANE] {
        let mut vectors: [V; LANE] = zeroed();
        const_for!(i in 0, Self::SIZE => { vectors[i] = own_frame!(Self::vector(bytes, limb, i)) });
        match const { Self::SIZE } {
            1 => vectors,
            2 => widened(to_planes::<V, 2>(narrowed(vectors))),
            4 => widened(to_planes::<V, 4>(narrowed(vectors))),
            _ => to_planes(vectors),
        }
    }

    #[inline(always)]
    fn store<V: CellVector>(planes: [V; LANE], bytes: &mut [u8], limb: usize, adds: bool) {
        let vectors: [V; LANE] = match const { Self::SIZE } {
            1 => planes,
            2 => widened(from_planes::<V, 2>(narrowed(planes))),
            4 => widened(from_planes::<V, 4>(narrowed(planes))),
            _ => from_planes(planes),
        };
        const_for!(i in 0, Self::SIZE => {
            let vector = if adds { vectors[i].xor(Self::vector(bytes, limb, i)) } else { vectors[i] };
            if const { Self::IS_CONTIGUOUS } {
                write(&mut bytes[i * size_of::<V>()..], vector);
            } else {
                const_for!(lane in 0, V::COUNT => { write(&mut bytes[Self::start(limb, i, lane)..], vector.to_lanes()[lane]) });
            }
        });
    }
}
