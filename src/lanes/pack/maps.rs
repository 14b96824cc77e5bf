//! Multiplying narrow elements by a scalar, as linear maps from their bytes to those of the product.

use core::marker::PhantomData;

use super::Tables;
use crate::BinaryField;
use crate::backend::pod::{resized, view_mut, zeroed};
use crate::backend::{Vector, own_frame, unroll};
use crate::binary::element::Plan;
use crate::plan::{NARROW_DEGREE, const_for};

/// For elements of `SIZE` bytes. The map from byte i to byte j is the one at `SIZE * i + j`.
pub struct Maps<F, V, const SIZE: usize>(PhantomData<(F, V)>);

impl<F: BinaryField, V: Vector, const SIZE: usize> Maps<F, V, SIZE> {
    const BYTES: usize = SIZE * SIZE * V::MAP_FORMAT.size();
    /// These constants are evaluated for fields of other sizes too, and where the maps have no room.
    const DEGREE: usize = match size_of::<F>() == SIZE && Self::BYTES <= size_of::<Tables<F>>() {
        true => F::DEGREE,
        false => 0,
    };
    const POWERS: [u64; 2 * NARROW_DEGREE] = {
        let (mut powers, modulus) = ([1; 2 * NARROW_DEGREE], F::FamilyPlan::MODULUS.word(0));
        const_for!(i in 1, 2 * Self::DEGREE => {
            powers[i] = (powers[i - 1] << 1) ^ ((powers[i - 1] >> (Self::DEGREE - 1)) * modulus);
        });
        powers
    };
    /// The maps that multiply by each power of x.
    const BASIS: &'static [[u8; 128]; NARROW_DEGREE] = &{
        let mut basis = [[0; 128]; NARROW_DEGREE];
        const_for!(power in 0, Self::DEGREE => { basis[power] = resized(Self::to_powers(power, 1)) });
        basis
    };
    pub const SQUARING: Tables<F> = Self::to_powers(0, 2);

    /// The maps that take x^i to x^(first + step i).
    const fn to_powers(first: usize, step: usize) -> Tables<F> {
        let (mut maps, powers) = (zeroed(), Self::POWERS);
        const_for!(map in 0, if Self::DEGREE > 0 { SIZE * SIZE } else { 0 } => {
            let mut images = 0;
            const_for!(bit in 0, 8 => {
                let image = powers[first + step * (map / SIZE * 8 + bit)] >> (map % SIZE * 8);
                images |= (image & 0xff) << (8 * bit);
            });
            V::MAP_FORMAT.set(view_mut(&mut maps), map, V::MAP_FORMAT.map(images));
        });
        maps
    }

    /// The sum of those that the scalar's bits select.
    #[inline(always)]
    pub fn of(scalar: F) -> Tables<F> {
        let (bits, mut sum) = (scalar.element().words().as_ref()[0], zeroed::<[V; 8]>());
        const_for!(power in 0, F::DEGREE => {
            own_frame!({
                let byte = V::splat_byte((bits >> (power / 8 * 8)) as u8);
                let (mask, maps) = (byte.bit_masks(power as u32 % 8), resized::<_, [V; 8]>(Self::BASIS[power]));
                unroll!(I in [0 1 2 3 4 5 6 7] {
                    if const { I * size_of::<V>() < Self::BYTES } {
                        sum[I] = sum[I].xor(maps[I].and(mask));
                    }
                });
            });
        });
        resized(sum)
    }
}
