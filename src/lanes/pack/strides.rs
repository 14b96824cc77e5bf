//! Horner's rule with an element in each lane, as GHASH and POLYVAL have it.

use core::marker::PhantomData;

use super::Pack;
use super::one_lane::{InOneLane, Products, raised, swapped};
use crate::BinaryField;
use crate::backend::pod::{read, resized, zeroed};
use crate::backend::{ClmulVector, own_frame, route};

/// The coefficients that share one reduction. More would save little, and make a clone slower.
pub const STRIDE: usize = 16;

impl<F: BinaryField, V: ClmulVector> InOneLane<F, V> {
    /// The reciprocal modulus is x^128 + this times x^64 + 1, if it has that form.
    const MIRRORED_FOLD: Option<u64> = match Self::FOLD {
        [low, high @ 0..=1] => Some((high << 63 | low >> 1).reverse_bits()),
        _ => None,
    };

    /// Divides by x^64 modulo the reciprocal, as Montgomery does.
    #[inline(always)]
    fn down(lanes: V, fold: u64) -> V {
        own_frame!(swapped(lanes).xor(lanes.clmul(false, V::splat(fold), false)))
    }

    /// Reverses all 128 bits.
    #[inline(always)]
    fn mirrored(lanes: V) -> V {
        own_frame!(lanes.reflect_bytes().reverse_bytes())
    }

    /// The product of two mirrored factors is short of one bit, so a key is multiplied by x too.
    #[inline(always)]
    fn mirrored_key(power: V, fold: u64) -> V {
        own_frame!({
            let key = Self::mirrored(power);
            let carries = swapped(key.shr(63));
            key.shl(1).xor(carries).xor(raised(carries.word_masks().and(V::splat(fold))))
        })
    }

    /// Whole strides, with the keys' sums made once. A reflected block with its bytes reversed is the
    /// element mirrored, so those are summed modulo the reciprocal, with no bit moved.
    #[inline(always)]
    pub(super) fn in_strides<const REFLECTED: bool>(
        state: &mut F,
        powers: &[F; STRIDE],
        blocks: &mut &[u8],
    ) {
        let mirror = if REFLECTED { Self::MIRRORED_FOLD } else { None };
        let strides = blocks.chunks_exact(STRIDE * size_of::<F>());
        if strides.len() < 2 {
            return;
        }
        *blocks = strides.remainder();
        route!("hash in strides", if mirror.is_none());
        route!("hash in a mirror", if mirror.is_some());
        let mut keys: [[V; 2]; STRIDE] = zeroed();
        for (keys, powers) in keys.iter_mut().zip(powers.chunks_exact(V::COUNT)) {
            let key = mirror.map_or(
                read(powers),
                #[inline(always)]
                |fold| Self::mirrored_key(read(powers), fold),
            );
            *keys = own_frame!([key, key.xor(swapped(key))]);
        }
        let mut value = Self::first(*state).0;
        if mirror.is_some() {
            value = Self::mirrored(value);
        }
        for stride in strides {
            let [mut low, mut both, mut high]: Products<V> = zeroed();
            // The first block comes last, as it waits for the value.
            for i in (0..STRIDE / V::COUNT).rev() {
                own_frame!({
                    let (block, [key, key_sum]): (V, _) =
                        (read(&stride[i * size_of::<V>()..]), keys[i]);
                    let block = match mirror {
                        Some(_) => block.reverse_bytes(),
                        None if REFLECTED => block.reflect_bytes(),
                        None => block,
                    };
                    let block = if i == 0 { block.xor(value) } else { block };
                    low = low.xor(block.clmul(false, key, false));
                    high = high.xor(block.clmul(true, key, true));
                    both = both.xor(block.xor(swapped(block)).clmul(false, key_sum, false));
                });
            }
            let sum = match mirror {
                Some(fold) => own_frame!(
                    high.xor(Self::down(both.xor(low).xor(high).xor(Self::down(low, fold)), fold))
                ),
                None => Self::reduce([low, both, high]).0,
            };
            value = Self::first(Self(sum, PhantomData).total()).0;
        }
        if mirror.is_some() {
            value = Self::mirrored(value);
        }
        *state = resized(value);
    }
}
