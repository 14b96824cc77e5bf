//! Between an optimal normal basis and the powers of its own generator, without a matrix.
//!
//! Both go through the permuted order, in which bit e belongs to z^e (type 1) or to
//! a_e = z^e + z^-e (type 2), for e from 1 to m, and bit 0 belongs to 1.

use crate::kernel::bits;
use crate::plan::{MAX_WORDS, const_for};

type Permuted = [u64; MAX_WORDS];

/// `positions` is `gauss::write_permutation`'s, and `powers` starts as zero.
pub const fn to_powers(kind: usize, positions: &[u16], coordinates: &[u64], powers: &mut [u64]) {
    let (degree, mut permuted) = (positions.len(), [0; MAX_WORDS]);
    const_for!(i in 0, degree => {
        bits::flip(&mut permuted, positions[i] as usize, bits::get(coordinates, degree - 1 - i));
    });
    // The whole basis adds up to 1, so adding all ones trades the top term for a constant one.
    complement_by(&mut permuted, degree, degree);
    if kind == 2 {
        transform(&mut permuted, degree, true);
    }
    bits::add(powers, &permuted);
}

/// The inverse of `to_powers`, from fully reduced `powers`.
pub const fn from_powers(kind: usize, positions: &[u16], powers: &[u64], coordinates: &mut [u64]) {
    let (degree, mut permuted) = (positions.len(), [0; MAX_WORDS]);
    bits::add(&mut permuted, powers);
    if kind == 2 {
        transform(&mut permuted, degree, false);
    }
    complement_by(&mut permuted, degree, 0);
    const_for!(i in 0, degree => {
        bits::flip(coordinates, degree - 1 - i, bits::get(&permuted, positions[i] as usize));
    });
}

/// Adds bit `index` to the bits from 0 to `degree`, which is no multiple of 64.
const fn complement_by(permuted: &mut Permuted, degree: usize, index: usize) {
    let mask = core::hint::black_box(bits::get(permuted, index).wrapping_neg());
    const_for!(i in 0, degree / 64 => { permuted[i] ^= mask });
    permuted[degree / 64] ^= mask >> (63 - degree % 64);
}

/// For h a power of two, a_(h+i) = b^h a_i + a_(h-i). So a block of 2h bits in the a_e becomes two
/// blocks of h bits, the upper one times b^h, when its upper half is added in reverse to the lower.
const fn transform(permuted: &mut Permuted, degree: usize, forward: bool) {
    let levels = degree.ilog2();
    const_for!(step in 0, levels => {
        let half = 1 << if forward { levels - step } else { step + 1 };
        const_for!(e in 0, degree => {
            let i = e & (half - 1);
            if e & half != 0 && i != 0 {
                let bit = bits::get(permuted, e);
                bits::flip(permuted, e - 2 * i, bit);
            }
        });
    });
}
