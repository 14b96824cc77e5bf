//! Multiplying narrow elements by a scalar, as linear maps from their bytes to those of the product. The
//! maps are linear in the scalar too, so tables of those for its bits make them.

use crate::backend::pod::{read, retyped, zeroed};
use crate::backend::{ByteMap, MapFormat, Vector, own_frame, unroll};
use crate::plan::narrow::NarrowField;
use crate::plan::{NARROW_DEGREE, const_for};

/// With elements of n bytes, the map from byte i to byte j is the one at n i + j.
type Maps = [u8; 128];

/// For one scalar at a time.
pub struct ScalarMaps {
    by_powers: [Maps; NARROW_DEGREE],
    pub squaring: Maps,
}

impl ScalarMaps {
    /// They are zeros where the maps for elements of this size have no room.
    #[inline]
    pub const fn new(field: &NarrowField, size: usize, format: MapFormat) -> Self {
        let (mut powers, mut tables) =
            ([1; 2 * NARROW_DEGREE], Self { by_powers: zeroed(), squaring: zeroed() });
        if size * size * format.size() <= size_of::<Maps>() {
            const_for!(i in 1, 2 * NARROW_DEGREE => { powers[i] = field.times_x(powers[i - 1]) });
            const_for!(i in 0, field.degree as usize => { tables.by_powers[i] = to_powers(&powers, [i, 1], size, format) });
            tables.squaring = to_powers(&powers, [0, 2], size, format);
        }
        tables
    }

    /// The sum of those that the bits of a scalar of `SIZE` bytes select.
    #[inline(always)]
    pub fn of<V: Vector, const SIZE: usize>(&self, bits: u64, degree: usize) -> [V; 8] {
        let mut sum = zeroed::<[V; 8]>();
        const_for!(power in 0, degree => {
            own_frame!({
                let byte = V::splat_byte((bits >> (power / 8 * 8)) as u8);
                let (mask, maps) = (byte.bit_masks(power as u32 % 8), &self.by_powers[power]);
                unroll!(I in [0 1 2 3 4 5 6 7] {
                    if const { I * size_of::<V>() < SIZE * SIZE * V::MAP_FORMAT.size() } {
                        sum[I] = sum[I].xor(mask.and(read(&maps[I * size_of::<V>()..])));
                    }
                });
            });
        });
        sum
    }
}

/// The maps that take x^i to x^(first + step i).
#[inline]
const fn to_powers(
    powers: &[u64],
    [first, step]: [usize; 2],
    size: usize,
    format: MapFormat,
) -> Maps {
    let mut maps: Maps = zeroed();
    const_for!(map in 0, size * size => {
        let mut images = 0;
        const_for!(bit in 0, 8 => {
            let image = powers[first + step * (map / size * 8 + bit)] >> (map % size * 8);
            images |= (image & 0xff) << (8 * bit);
        });
        format.set(&mut maps, map, format.map(images));
    });
    maps
}

/// For a vector of bytes at a time, each of which is one scalar or two.
pub struct FactorMaps {
    /// The map of each bit of such a byte.
    pub basis: [[u8; 32]; 8],
    /// For each byte of a map, the map that takes the scalars to it.
    pub planes: [ByteMap; 32],
}

impl FactorMaps {
    /// They are zeros where so many elements do not fit a byte.
    #[inline]
    pub const fn new(field: &NarrowField, per_byte: usize, format: MapFormat) -> Self {
        let (degree, mut tables) =
            (field.degree as usize, Self { basis: zeroed(), planes: zeroed() });
        if degree * per_byte > 8 {
            return tables;
        }
        const_for!(bit in 0, degree * per_byte => {
            let (mut image, mut images) = (1 << (bit % degree), 0);
            const_for!(i in 0, degree => {
                images |= image << (8 * i + bit / degree * 4);
                image = field.times_x(image);
            });
            tables.basis[bit] = retyped(format.map(images));
        });
        const_for!(byte in 0, format.size() => {
            let mut images = 0;
            const_for!(bit in 0, 8 => { images |= (tables.basis[bit][byte] as u64) << (8 * bit) });
            tables.planes[byte] = format.map(images);
        });
        tables
    }
}

/// All that kernels ask of a field of degree 16 or less. The maps are in each format.
#[cfg(gf2m_prebuilds)]
pub struct Description {
    pub field: NarrowField,
    pub scalar_maps: [ScalarMaps; 3],
    /// For one scalar in a byte, and for two.
    pub factor_maps: [[FactorMaps; 2]; 3],
}

#[cfg(gf2m_prebuilds)]
impl Description {
    #[inline]
    pub const fn new(field: &NarrowField) -> Self {
        use MapFormat::{Affine, Images, Nibbles};

        const fn both(field: &NarrowField, format: MapFormat) -> [FactorMaps; 2] {
            [FactorMaps::new(field, 1, format), FactorMaps::new(field, 2, format)]
        }
        let size = field.degree.div_ceil(8) as usize;
        Self {
            field: *field,
            scalar_maps: [
                ScalarMaps::new(field, size, Images),
                ScalarMaps::new(field, size, Nibbles),
                ScalarMaps::new(field, size, Affine),
            ],
            factor_maps: [both(field, Images), both(field, Nibbles), both(field, Affine)],
        }
    }
}
