//! Masks for the elements of a vector, from and to a bit for each.

use core::marker::PhantomData;

use crate::backend::pod::{narrowed, view};
use crate::backend::{Lane, Vector, opaque, route};
use crate::plan::{const_for, min};

pub struct Masks<F, V>(PhantomData<(F, V)>);

impl<F, V: Vector> Masks<F, V> {
    /// The bytes that one element has in a vector.
    const SIZE: usize = min(size_of::<F>(), size_of::<Lane>());
    pub const COUNT: usize = size_of::<V>() / Self::SIZE;
    /// For each byte of a vector, the byte of a word that has its element's bit, and that bit.
    const PLACES: [[u8; 64]; 2] = {
        let mut places = [[0; 64]; 2];
        const_for!(i in 0, 64 => {
            (places[0][i], places[1][i]) = ((i / Self::SIZE / 8) as u8, 1 << (i / Self::SIZE % 8));
        });
        places
    };

    #[inline(always)]
    pub fn from_bits(bits: u64) -> V {
        route!("masks of a few elements", if Self::COUNT <= 8);
        route!("masks of many elements", if Self::COUNT > 8);
        let bytes = match Self::COUNT {
            ..=8 => V::splat_byte(bits as u8),
            _ => V::splat(bits).shuffle_bytes(narrowed(Self::PLACES[0])),
        };
        // Adding 127 carries any one bit to the top. It is hidden, or the compiler may see the one bit
        // behind the mask, and branch on it.
        let minus_127 = V::splat(opaque((u64::MAX / 255 * 127).wrapping_neg()));
        bytes.and(narrowed(Self::PLACES[1])).sub(minus_127).byte_signs()
    }

    #[inline(always)]
    pub fn to_bits(masks: V) -> u64 {
        route!("bits of masks");
        let (marked, mut bits) = (masks.and(narrowed(Self::PLACES[1])), 0);
        // Eight elements fill as many words as each has bytes.
        for (i, words) in view::<V, u64>(&marked).chunks(Self::SIZE).enumerate() {
            let word = words.iter().fold(0, |any, word| any | word);
            bits |=
                ([32, 16, 8].iter().fold(word, |word, half| word | word >> half) & 0xff) << (8 * i);
        }
        bits
    }
}
