//! Horner's rule with an element in each lane, as GHASH and POLYVAL have it.

use core::marker::PhantomData;

use super::Pack;
use super::one_lane::{InOneLane, Products, raised, swapped};
use crate::BinaryField;
use crate::backend::pod::{narrowed, read, zeroed};
use crate::backend::{ClmulVector, own_frame, route};

/// The powers that are kept. More would save little, and make a clone slower.
pub const STRIDE: usize = 16;

impl<F: BinaryField, V: ClmulVector> InOneLane<F, V> {
    /// The reciprocal modulus is x^128 + this times x^64 + 1, if it has that form.
    const MIRRORED_FOLD: Option<u64> = match Self::FOLD {
        [low, high @ 0..=1] => Some((high << 63 | low >> 1).reverse_bits()),
        _ => None,
    };

    /// The same for the modulus itself, as POLYVAL's has.
    const OWN_FOLD: Option<u64> = match Self::FOLD {
        [1, high] => Some(high),
        _ => None,
    };

    /// Divides by x^64 modulo a polynomial of that form, as Montgomery does.
    #[inline(always)]
    fn down(lanes: V, fold: u64) -> V {
        own_frame!(swapped(lanes).xor(lanes.clmul(false, V::splat(fold), false)))
    }

    /// With a fold it is divided by x^128, which each key makes up for.
    #[inline(always)]
    fn reduced([low, both, high]: Products<V>, montgomery: Option<u64>) -> V {
        own_frame!(match montgomery {
            Some(fold) =>
                high.xor(Self::down(both.xor(low).xor(high).xor(Self::down(low, fold)), fold)),
            None => Self::reduce([low, both, high]).0,
        })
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
        let montgomery = mirror.or(Self::OWN_FOLD);
        // Fewer vectors would be done before the reduction that they wait for.
        let vectors = (STRIDE / V::COUNT).max(8);
        let strides = blocks.chunks_exact(vectors * size_of::<V>());
        if strides.len() < 2 + usize::from(V::COUNT > 2) {
            return;
        }
        *blocks = strides.remainder();
        route!("hash in strides", if montgomery.is_none());
        route!("hash by Montgomery's reduction", if mirror.is_none() && montgomery.is_some());
        route!("hash in a mirror", if mirror.is_some());
        let mut keys: [[V; 2]; STRIDE] = zeroed();
        let (kept, mut highest) = (STRIDE / V::COUNT, zeroed());
        for i in (0..vectors).rev() {
            let key = if i + kept < vectors {
                let products =
                    Self::add_product(zeroed(), Self(keys[i + kept][0], PhantomData), highest);
                Self::reduced(products, montgomery)
            } else {
                let power: V = read(&powers[(i + kept - vectors) * V::COUNT..]);
                let key = match (mirror, montgomery) {
                    (Some(fold), _) => Self::mirrored_key(power, fold),
                    (_, Some(_)) => Self::up(Self::up(power)),
                    _ => power,
                };
                highest = Self::repeated(&narrowed(key));
                key
            };
            keys[i] = own_frame!([key, key.xor(swapped(key))]);
        }
        let mut value = Self::first(*state).0;
        if mirror.is_some() {
            value = Self::mirrored(value);
        }
        for stride in strides {
            let [mut low, mut both, mut high]: Products<V> = zeroed();
            // The first block comes last, as it waits for the value.
            for i in (0..vectors).rev() {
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
            let sum = Self::reduced([low, both, high], montgomery);
            value = Self::first(Self(sum, PhantomData).total()).0;
        }
        if mirror.is_some() {
            value = Self::mirrored(value);
        }
        *state = narrowed(value);
    }
}
