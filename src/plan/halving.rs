//! The quadratic solver of a large field, as a table of a quarter of the size of its matrix.
//!
//! A term t² of c can be replaced by t, if t is added to the root of z² + z = c. Doing so from the
//! top down leaves a residue, of odd terms and a constant one, and finds any root below x^(m/2). So
//! the table need only take that residue to the upper half of the root.
//!
//! Bit i of a residue belongs to x^(2i+1). The trace, which is zero, makes one term redundant: the
//! least of trace one. If that is not the constant term, the constant term takes its bit.

use super::const_for;
use super::long::{Half, Limbs};
use super::poly::{BitPoly, gather};
use super::ring::BinaryRing;

pub type Rows = [Half; Half::BITS];
/// Pair i has a row that leads with bit i, and its preimage.
pub type Echelon = [[Limbs; 2]; Half::BITS];

/// The residue of z² + z, for each power of x in the upper half.
#[inline]
pub const fn residues(ring: &BinaryRing, redundant: usize) -> Rows {
    let (mut rows, first) = ([Half::ZERO; Half::BITS], ring.degree.div_ceil(2));
    let mut square = BitPoly::monomial(2 * first - 2);
    const_for!(i in 0, ring.degree / 2 => {
        square = ring.reduce(square.shifted(2));
        let mut value = square;
        value.add_bits(1, first + i);
        let mut residue = residue(value);
        if redundant != 0 {
            residue.add_bits((residue.bit(redundant / 2) != square.bit(0)) as u128, redundant / 2);
        }
        rows[i] = Half::from_poly(&residue, 0);
    });
    rows
}

#[inline]
const fn residue(mut value: BitPoly) -> BitPoly {
    let (mut residue, mut limb) = (BitPoly::ZERO, value.bit_len() / 128);
    loop {
        let bits = value.limb(limb) & !((limb == 0) as u128);
        if bits != 0 {
            residue.add_bits(gather(bits >> 1), 64 * limb);
            value.add_bits(value.limb(limb), 128 * limb);
            value.add_bits(gather(bits), 64 * limb);
        } else if limb == 0 {
            return residue;
        } else {
            limb -= 1;
        }
    }
}

/// The matrix must be invertible.
#[inline]
pub const fn echelon(images: &Rows, count: usize) -> Echelon {
    let (mut pairs, mut taken) = ([[[0; 8]; 2]; Half::BITS], [false; Half::BITS]);
    const_for!(i in 0, count => {
        let (mut row, mut source) = (images[i], Half::from_poly(&BitPoly::monomial(i), 0));
        loop {
            let lead = row.lead();
            if !taken[lead] {
                (taken[lead], pairs[lead]) = (true, [row.limbs(), source.limbs()]);
                break;
            }
            let [other, other_source] = &pairs[lead];
            row.add(other);
            source.add(other_source);
        }
    });
    pairs
}

/// Back-substitution. It writes the preimage of each bit, in as many words as `count` bits need.
#[inline]
pub const fn write_inverse(pairs: &Echelon, count: usize, table: &mut [u64]) {
    // The sums of all subsets of each four preimages.
    let (mut sums, width) = ([[[0; 8]; 16]; Half::BITS / 4], count.div_ceil(64));
    const_for!(i in 0, count => {
        let (limbs, mut source) = (pairs[i][0], Half::ZERO);
        source.add(&pairs[i][1]);
        const_for!(limb in 0, i / 128 + 1 => {
            let mut rest = limbs[limb] ^ ((limb == i / 128) as u128) << (i % 128);
            let mut nibble = 32 * limb;
            while rest != 0 {
                if rest & 15 != 0 {
                    source.add(&sums[nibble][rest as usize & 15]);
                }
                rest >>= 4;
                nibble += 1;
            }
        });
        source.extend(&mut sums[i / 4], i % 4);
        let limbs = source.limbs();
        const_for!(j in 0, width => { table[i * width + j] = (limbs[j / 2] >> (j % 2 * 64)) as u64 });
    });
}
