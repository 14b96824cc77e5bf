//! The polynomial basis in which the elements of a normal basis are held, and the way there.
//!
//! Coordinates are in the standards' order: bit m-1-i belongs to b_i.

use super::gauss::{self, NOTHING, UNITY};
use super::matrix::{BitMatrix, Lookup, Row};
use super::poly::BitPoly;
use super::ring::BinaryRing;
use super::{const_for, tables};

/// A normal basis of a small field, tied to a polynomial basis.
pub struct BasisChange {
    pub modulus: BitPoly,
    pub from_coordinates: BitMatrix,
    pub to_coordinates: BitMatrix,
}

impl BasisChange {
    pub const NONE: Self = Self {
        modulus: BitPoly::ZERO,
        from_coordinates: BitMatrix::ZERO,
        to_coordinates: BitMatrix::ZERO,
    };

    /// For type 2, whose generator is easy to find in the basis of a sparse modulus.
    #[inline]
    pub const fn in_ring(ring: &BinaryRing, generator: &BitPoly) -> Self {
        let (mut from_coordinates, mut conjugate) = (BitMatrix::ZERO, *generator);
        const_for!(i in 0, ring.degree => {
            from_coordinates.images[ring.degree - 1 - i] = Row::from_poly(&conjugate);
            conjugate = ring.square(&conjugate);
        });
        let to_coordinates = tables::extended(ring, from_coordinates.solved(ring.degree));
        Self { modulus: ring.modulus, from_coordinates, to_coordinates }
    }

    /// For the other types: the basis of the powers of the generator itself.
    #[inline]
    pub const fn in_own_powers(kind: usize, table: &[u16]) -> Self {
        let degree = table.len() / kind;
        let one = Row::from_poly(&gauss::optimal_polynomial(degree - 1, 1));
        let mut times_generator = Lookup::ZERO;
        const_for!(bit in 0, degree => {
            let mut image = Row::ZERO;
            const_for!(j in 0, kind => {
                image = image.plus(match table[(degree - 1 - bit) * kind + j] {
                    NOTHING => Row::ZERO,
                    UNITY => one,
                    index => Row::unit(degree - 1 - index as usize),
                });
            });
            times_generator.set(bit, image);
        });
        // The degree is no multiple of 64, so these powers include the m-th.
        let to_coordinates = times_generator.orbit(one, degree.next_multiple_of(64));
        let from_coordinates = to_coordinates.solved(degree);
        let top_power = to_coordinates.images[degree].to_poly();
        let mut modulus = BitPoly::monomial(degree);
        const_for!(bit in 0, degree => {
            if top_power.bit(bit) {
                modulus = modulus.plus(&from_coordinates.images[bit].to_poly());
            }
        });
        Self { modulus, from_coordinates, to_coordinates }
    }
}

/// z + 1/z for a z of order p = 2m + 1.
///
/// Every c in the field is y + 1/y for a y whose order divides 2^m - 1 or 2^m + 1, and p divides
/// one of those numbers, n. For half of all c, z = y^(n/p) will do.
#[inline]
pub const fn type_2_generator(ring: &BinaryRing) -> BitPoly {
    let p = 2 * ring.degree + 1;
    // n/p is 2^m / p, rounded up if the remainder is -1.
    let (mut cofactor, mut remainder) = (BitPoly::ZERO, 1);
    const_for!(i in 0, ring.degree => {
        remainder *= 2;
        if remainder >= p {
            remainder -= p;
            cofactor.add_bits(1, ring.degree - 1 - i);
        }
    });
    let mut candidate = 1;
    loop {
        let c = ring.reduce(BitPoly::from_limbs(&[candidate]));
        candidate += 1;
        // The order of y divides 2^m - 1 exactly when Tr(1/c) = 0.
        if let Some(inverse) = ring.invert(&c)
            && has_trace_one(ring, &inverse) == (remainder != 1)
        {
            let generator = lucas(ring, c.limb(0), &cofactor, remainder != 1);
            if !generator.is_zero() {
                return generator;
            }
        }
    }
}

#[inline]
const fn has_trace_one(ring: &BinaryRing, value: &BitPoly) -> bool {
    let (mask, mut ones) = (ring.trace_mask(ring.degree), 0);
    const_for!(i in 0, ring.degree.div_ceil(128) => {
        ones += (mask.limb(i) & value.limb(i)).count_ones();
    });
    ones % 2 == 1
}

/// y^k + y^-k, where y + 1/y = c and the bits of k are those of `index`.
///
/// With y^2 = cy + 1, each power is u + vy, and its sum with its inverse is cv. As c is short, the
/// work is two squarings a step.
#[inline]
const fn lucas(ring: &BinaryRing, c: u128, index: &BitPoly, plus_one: bool) -> BitPoly {
    let (mut u, mut v) = (BitPoly::ONE, BitPoly::ZERO);
    const_for!(i in 0, index.bit_len() => {
        let square = ring.square(&v);
        (u, v) = (ring.square(&u).plus(&square), ring.times_short(&square, c));
        if index.bit(index.degree() - i) {
            (u, v) = (v, u.plus(&ring.times_short(&v, c)));
        }
    });
    if plus_one {
        v = u.plus(&ring.times_short(&v, c));
    }
    ring.times_short(&v, c)
}
