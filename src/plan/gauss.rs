//! Gaussian normal bases: which exist, and their multiplication tables.
//!
//! For a prime p = mt + 1, a primitive p-th root of unity z and the subgroup H of order t modulo
//! p, the basis is b_i = the sum of z^(2^i u) over u in H.

use super::poly::Poly;
use super::{const_for, integer};

/// The greatest type of a `Gnb`.
pub const MAX_TYPE: usize = 128;

/// One table entry is the sum of t times z^0. For odd t that is 1, the sum of the whole basis.
pub const UNITY: u16 = u16::MAX;
/// For even t it is zero.
pub const NOTHING: u16 = u16::MAX - 1;

/// Whether mt + 1 is a prime p, below 2^64, and 2 generates the group modulo p and H.
pub const fn exists(degree: usize, kind: usize) -> bool {
    let (m, t) = (degree as u64, kind as u64);
    let order = match m.checked_mul(t) {
        Some(order) if order >= 2 && order < u64::MAX && integer::is_prime(order + 1) => order,
        _ => return false,
    };
    integer::order_dividing(integer::pow_mod(2, t, order + 1), m, order + 1) == m
}

/// There is a type for every degree that 8 does not divide.
pub const fn least_type(degree: usize) -> Option<usize> {
    if degree.is_multiple_of(8) {
        return None;
    }
    let mut kind = 1;
    while !exists(degree, kind) {
        kind += 1;
    }
    Some(kind)
}

/// Fills `table` with t entries for each i, such that b_0 b_i is the sum of the b_j that they
/// name. It and `scratch` have mt entries.
#[inline]
pub const fn write_table(degree: usize, kind: usize, table: &mut [u16], scratch: &mut [u16]) {
    let p = (degree * kind + 1) as u64;
    let (mut candidate, mut generator) = (1, 1);
    while integer::order_dividing(generator, kind as u64, p) != kind as u64 {
        candidate += 1;
        generator = integer::pow_mod(candidate, degree as u64, p);
    }
    // The first pass notes the b_i in which z^e occurs; the second looks up z^(1 + e).
    const_for!(pass in 0, 2 => {
        let mut member = 1;
        const_for!(j in 0, kind => {
            let mut exponent = member;
            const_for!(i in 0, degree => {
                if pass == 0 {
                    scratch[exponent as usize - 1] = i as u16;
                } else {
                    table[i * kind + j] = match exponent == p - 1 {
                        true => [NOTHING, UNITY][kind % 2],
                        false => scratch[exponent as usize],
                    };
                }
                exponent = 2 * exponent % p;
            });
            member = member * generator % p;
        });
    });
}

/// For an optimal basis, fills in the e from 1 to m for which b_i is z^e (type 1) or
/// z^e + z^-e (type 2).
pub const fn write_permutation(kind: usize, positions: &mut [u16]) {
    let degree = positions.len();
    let (p, mut exponent) = (degree * kind + 1, 1);
    const_for!(i in 0, degree => {
        positions[i] = if exponent > degree { p - exponent } else { exponent } as u16;
        exponent = 2 * exponent % p;
    });
}

/// The minimal polynomial of an optimal basis's generator: all ones for type 1, and
/// f(k) = x f(k-1) + f(k-2) from f(0) = 1 and f(1) = x + 1 for type 2.
#[inline]
pub const fn optimal_polynomial(degree: usize, kind: usize) -> Poly {
    let mut poly = Poly::ZERO;
    const_for!(i in 0, degree + 1 => {
        // The recurrence gives x^i the coefficient binomial((m + i) / 2, i); Lucas's theorem
        // tells its parity.
        if kind == 1 || ((degree + i) / 2) & i == i {
            poly.add_bits(1, i);
        }
    });
    poly
}

/// Whether it is that of a basis which exists, and so irreducible.
#[inline]
pub const fn is_optimal_polynomial(poly: &Poly) -> bool {
    let degree = poly.degree();
    poly.bit(degree - 1)
        && (exists(degree, 1) && poly.weight() == degree + 1
            || exists(degree, 2) && poly.equals(&optimal_polynomial(degree, 2)))
}
