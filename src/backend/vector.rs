//! What kernels ask of a vector, and a word as the vector of CPUs that have none.

use super::detection::USES_COMB;
use super::pod::{narrowed, padded, retyped, view_mut, zeroed};
use super::{ByteMap, Lane, MapFormat, Pod, opaque, own_frame, unroll};
use crate::plan::narrow::NarrowField;

/// The lanes of the widest vector of any back end.
pub const MAX_LANES: usize = 4;

const LOW_BITS: u64 = 0x0101_0101_0101_0101;

/// A vector of 64-bit words.
pub trait Vector: Pod {
    const WORDS: usize = size_of::<Self>() / 8;
    const MAP_FORMAT: MapFormat;

    fn splat(word: u64) -> Self;
    fn splat_byte(byte: u8) -> Self;
    fn xor(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// The bits of `self` that are not in `other`.
    fn and_not(self, other: Self) -> Self;
    /// Subtracts each word, wrapping.
    fn sub(self, other: Self) -> Self;
    /// Shifts each word by a public count below 64.
    fn shl(self, count: u32) -> Self;
    fn shr(self, count: u32) -> Self;
    /// The sum of the words of `self`, and above it that of `other`.
    fn fold(self, other: Self) -> Lane;

    /// The words from `count` on, of `self` with `above` above it. The count is public, and at most `WORDS`.
    fn words_down(self, above: Self, count: usize) -> Self;

    /// At most a vector's bytes, filled up with zeros.
    #[inline(always)]
    fn read_part(bytes: &[u8]) -> Self {
        padded(bytes)
    }

    /// Applies a map in `MAP_FORMAT` to each byte.
    fn map_bytes(self, map: &ByteMap) -> Self;
    /// The same for a map that takes no notice of the high nibbles, and so needs one shuffle.
    #[inline(always)]
    fn map_nibbles(self, map: &ByteMap) -> Self {
        match const { Self::MAP_FORMAT } {
            MapFormat::Nibbles => narrowed::<_, Self>([map[0]; MAX_LANES])
                .shuffle_bytes(self.and(Self::splat_byte(15))),
            _ => self.map_bytes(map),
        }
    }
    /// Each byte becomes the one that its index names in the same lane. An index must be in the vector.
    fn shuffle_bytes(self, indices: Self) -> Self;

    /// Asks for the memory at that distance, which may be past the end. Only the widest vectors outrun
    /// the CPU's own guesses.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    #[inline(always)]
    fn prefetch(_: &[u8], _distance: usize) {}

    /// Exchanges the high half of the first vector with the low half of the second.
    #[cfg_attr(not(feature = "erasure"), allow(dead_code))]
    #[inline(always)]
    fn swap_halves(mut vectors: [Self; 2]) -> [Self; 2] {
        let [first, second] = &mut vectors;
        let half = size_of::<Self>() / 2;
        view_mut::<Self, u8>(first)[half..].swap_with_slice(&mut view_mut(second)[..half]);
        vectors
    }

    #[inline(always)]
    fn reflect_bytes(self) -> Self {
        self.map_bytes(&const { Self::MAP_FORMAT.map(0x0102_0408_1020_4080) })
    }

    /// Fills each word with its lowest bit.
    #[inline(always)]
    fn word_masks(self) -> Self {
        Self::splat(0).sub(self.and(Self::splat(1)))
    }

    /// Fills each byte with its lowest bit.
    #[inline(always)]
    fn byte_masks(self) -> Self {
        let bits = self.and(Self::splat(LOW_BITS));
        bits.shl(8).sub(bits)
    }

    /// Fills each byte with its highest bit.
    #[inline(always)]
    fn byte_signs(self) -> Self {
        self.shr(7).byte_masks()
    }

    /// Fills each byte with one of its bits.
    #[inline(always)]
    fn bit_masks(self, bit: u32) -> Self {
        self.shl(7 - bit).byte_signs()
    }

    /// Shifts each byte up by one bit.
    #[inline(always)]
    fn double_bytes(self) -> Self {
        self.shl(1).and(Self::splat(!LOW_BITS))
    }

    /// Fills with ones each cell of 1, 2, 4 or 8 bytes that is zero.
    #[inline(always)]
    fn zero_cells(self, size: usize) -> Self {
        let top = 8 * size as u32 - 1;
        // The compiler must not see that these are masks, or it may branch on one.
        let tops = Self::splat(opaque((u64::MAX / (u64::MAX >> (63 - top))) << top));
        let flags = tops.sub(self.and_not(tops)).and_not(self).and(tops);
        flags.xor(flags.sub(flags.shr(top)))
    }

    /// Fills each byte with its parity.
    #[inline(always)]
    fn byte_parities(self) -> Self {
        let nibbles = self.xor(self.shr(4));
        let pairs = nibbles.xor(nibbles.shr(2));
        pairs.xor(pairs.shr(1)).byte_masks()
    }

    #[inline(always)]
    fn mul_bytes(self, other: Self, field: &NarrowField) -> Self {
        shift_and_add(self, other, field)
    }

    /// The inverse of each byte, or zero for zero, if there is an instruction for it.
    #[inline(always)]
    fn invert_bytes(self, _: &NarrowField) -> Option<Self> {
        None
    }
}

/// Works at the top of each byte, where the sign is the carry.
#[inline(always)]
pub(super) fn shift_and_add<V: Vector>(a: V, b: V, field: &NarrowField) -> V {
    let spare = 8 - field.degree;
    let (tail, mut multiple, mut product) =
        (V::splat_byte((field.tail as u8) << spare), a.shl(spare), V::splat(0));
    unroll!(BIT in [0 1 2 3 4 5 6 7] {
        if field.degree > BIT as u32 {
            own_frame!({
                product = product.xor(b.bit_masks(BIT as u32).and(multiple));
                multiple = multiple.double_bytes().xor(multiple.byte_signs().and(tail));
            });
        }
    });
    product.shr(spare)
}

/// A vector of 128-bit lanes, which are made of 16-bit cells.
pub trait CellVector: Vector {
    const COUNT: usize = size_of::<Self>() / 16;

    /// Takes the first `COUNT` lanes.
    fn from_lanes(lanes: [Lane; MAX_LANES]) -> Self;
    /// Fills the first `COUNT` lanes.
    fn to_lanes(self) -> [Lane; MAX_LANES];
    /// One word of `self`, and above it one of `other`.
    fn pair(self, high: bool, other: Self, other_high: bool) -> Self;
    /// The low and the high halves of the integer products. On x86 the high ones are assembly, or the
    /// compiler would make them in cells of 32 bits.
    fn mul_cells(self, other: Self) -> [Self; 2];
    /// Shifts each cell of 2 or 4 bytes by a public count, which is less than its bits.
    fn shl_cells(self, size: usize, count: u32) -> Self;
    fn shr_cells(self, size: usize, count: u32) -> Self;
    /// The low bytes of all the cells, and their high bytes, in an order of the vector's own.
    fn split_cells(vectors: [Self; 2]) -> [Self; 2];
    /// The inverse.
    fn join_cells(bytes: [Self; 2]) -> [Self; 2];
    /// Reads the lanes of two vectors as pairs, and gives the first of each pair and the second.
    fn unzip_lanes(vectors: [Self; 2]) -> [Self; 2];
    /// The inverse.
    fn zip_lanes(vectors: [Self; 2]) -> [Self; 2];
}

/// A vector with a carry-less multiply. Its arithmetic works within each lane.
pub trait ClmulVector: CellVector {
    /// The product of one word of each.
    fn clmul(self, high: bool, other: Self, other_high: bool) -> Self;
    /// The even bytes in the low word, and the odd bytes in the high word.
    fn unzip_bytes(self) -> Self;
    fn reverse_bytes(self) -> Self;

    /// `source` gives for each lane the one that it comes from, if any, counted through both vectors.
    #[inline(always)]
    fn pick_lanes(vectors: [Self; 2], source: impl Fn(usize) -> Option<usize>) -> Self {
        let mut lanes: [Lane; MAX_LANES] = zeroed();
        unroll!(I in [0 1 2 3] {
            if I < Self::COUNT && let Some(lane) = source(I) {
                lanes[I] = vectors[lane / Self::COUNT].to_lanes()[lane % Self::COUNT];
            }
        });
        Self::from_lanes(lanes)
    }

    #[inline(always)]
    fn splat_lane(lane: Lane) -> Self {
        Self::from_lanes([lane, lane, lane, lane])
    }

    #[inline(always)]
    fn sum_of_lanes(self) -> Lane {
        use super::Limb;

        let [a, b, c, d] = self.to_lanes();
        match Self::COUNT {
            1 => a,
            2 => a.xor(b),
            _ => a.xor(b).xor(c.xor(d)),
        }
    }

    /// The even bits of each byte in its low half, and the odd bits in its high half.
    #[inline(always)]
    fn unzip_in_bytes(self) -> Self {
        swap_bits(swap_bits(self, 0x2222_2222_2222_2222, 1), 0x0c0c_0c0c_0c0c_0c0c, 2)
    }

    /// The even bits in the low word, and the odd bits in the high word.
    #[inline(always)]
    fn unzip(self) -> Self {
        swap_bits(self.unzip_in_bytes(), 0x00f0_00f0_00f0_00f0, 4).unzip_bytes()
    }

    /// The same value, but the compiler no longer regroups the sum that it is into a longer chain.
    #[inline(always)]
    fn pinned(self) -> Self {
        self
    }

    #[inline(always)]
    fn pinned_xor(self, other: Self) -> Self {
        self.xor(other).pinned()
    }
}

/// Exchanges the bits in `mask` with those `distance` above them.
#[inline(always)]
fn swap_bits<V: Vector>(bits: V, mask: u64, distance: u32) -> V {
    let difference = bits.xor(bits.shr(distance)).and(V::splat(mask));
    bits.xor(difference).xor(difference.shl(distance))
}

impl Vector for u64 {
    const MAP_FORMAT: MapFormat = MapFormat::Images;

    #[inline(always)]
    fn splat(word: u64) -> Self {
        word
    }

    #[inline(always)]
    fn splat_byte(byte: u8) -> Self {
        if !USES_COMB {
            return u64::from(byte).wrapping_mul(LOW_BITS);
        }
        // Without the barrier this becomes a multiplication, which the comb must not have.
        let two = opaque(u64::from(byte)) << 8 | opaque(u64::from(byte));
        let four = two << 16 | two;
        four << 32 | four
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self ^ other
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }

    #[inline(always)]
    fn and_not(self, other: Self) -> Self {
        self & !other
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.wrapping_sub(opaque(other))
    }

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        self << count
    }

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        self >> count
    }

    #[inline(always)]
    fn fold(self, other: Self) -> Lane {
        retyped([self, other])
    }

    #[inline(always)]
    fn words_down(self, above: Self, count: usize) -> Self {
        if count == 0 { self } else { above }
    }

    #[inline(always)]
    fn map_bytes(self, map: &ByteMap) -> Self {
        let images: u64 = narrowed(*map);
        let term =
            |bit: u32| (self >> bit).byte_masks() & Self::splat_byte((images >> (8 * bit)) as u8);
        (0..8).fold(0, |sum, bit: u32| sum ^ term(bit))
    }

    #[inline(always)]
    fn shuffle_bytes(self, indices: Self) -> Self {
        Self::from_ne_bytes(indices.to_ne_bytes().map(|i| self.to_ne_bytes()[usize::from(i)]))
    }
}
