//! Between an optimal normal basis and the powers of its own generator, without a matrix.
//!
//! Both go through the permuted order, in which bit e belongs to z^e (type 1) or to
//! a_e = z^e + z^-e (type 2), for e from 1 to m, and bit 0 belongs to 1.

use crate::backend::Pod;
use crate::backend::pod::{view, view_mut, zeroed};
use crate::backend::word::LOWER_HALVES;
use crate::kernel::bits;
use crate::plan::{const_for, min};

/// `positions` is `gauss::write_permutation`'s.
pub const fn to_powers<W: Pod>(kind: usize, positions: &[u16], coordinates: &W) -> W {
    let (degree, mut powers) = (positions.len(), zeroed());
    let (permuted, coordinates) = (view_mut(&mut powers), view(coordinates));
    const_for!(i in 0, degree => {
        bits::flip(permuted, positions[i] as usize, bits::get(coordinates, degree - 1 - i));
    });
    // The whole basis adds up to 1, so adding all ones trades the top term for a constant one.
    complement_by(permuted, degree, degree);
    if kind == 2 {
        transform(permuted, degree, true);
    }
    powers
}

/// The inverse of `to_powers`, from fully reduced `powers`.
pub const fn from_powers<W: Pod>(kind: usize, positions: &[u16], mut powers: W) -> W {
    let (degree, mut coordinates) = (positions.len(), zeroed());
    let (permuted, words): (_, &mut [u64]) = (view_mut(&mut powers), view_mut(&mut coordinates));
    if kind == 2 {
        transform(permuted, degree, false);
    }
    complement_by(permuted, degree, 0);
    const_for!(word in 0, words.len() => {
        let mut gathered = 0;
        const_for!(i in degree - min(degree, 64 * word + 64), degree - 64 * word => {
            gathered = gathered << 1 | bits::get(permuted, positions[i] as usize);
        });
        words[word] = gathered;
    });
    coordinates
}

/// Adds bit `index` to the bits from 0 to `degree`, which is no multiple of 64.
const fn complement_by(permuted: &mut [u64], degree: usize, index: usize) {
    let mask = core::hint::black_box(bits::get(permuted, index).wrapping_neg());
    const_for!(i in 0, degree / 64 => { permuted[i] ^= mask });
    permuted[degree / 64] ^= mask >> (63 - degree % 64);
}

/// For h a power of two, a_(h+i) = b^h a_i + a_(h-i). So a block of 2h bits in the a_e becomes two
/// blocks of h bits, the upper one times b^h, when its upper half is added in reverse to the lower.
#[inline]
const fn transform(permuted: &mut [u64], degree: usize, forward: bool) {
    let levels = degree.ilog2() as usize;
    const_for!(step in 0, levels => {
        let level = if forward { levels - step } else { step + 1 };
        const_for!(i in 0, permuted.len() => {
            permuted[i] ^= if level < 6 { mirrored_within(permuted[i], level) } else { mirrored(permuted, i, 1 << level) };
        });
    });
}

/// What is added to a word that has whole blocks, for h = 2^level.
const fn mirrored_within(mut word: u64, level: usize) -> u64 {
    const_for!(step in 0, level + 1 => {
        word = (word & LOWER_HALVES[step]) << (1 << step) | word >> (1 << step) & LOWER_HALVES[step];
    });
    (word & LOWER_HALVES[level]) << 1 & LOWER_HALVES[level]
}

/// What is added to word `index`, where half a block is whole words.
const fn mirrored(permuted: &[u64], index: usize, half: usize) -> u64 {
    let offset = (64 * index) & (2 * half - 1);
    if offset >= half {
        return 0;
    }
    let source = 64 * index + 2 * (half - offset) - 63;
    bits::window(permuted, source).reverse_bits() & !((offset == 0) as u64)
}
