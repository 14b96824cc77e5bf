//! Gaussian normal bases of GF(q^n) over GF(q): which exist, and their multiplication tables.
//!
//! For a prime r = nt + 1, a primitive r-th root of unity z and the subgroup H of order t modulo
//! r, the basis is b_i = the sum of z^(q^i u) over u in H. The b_i add up to -1.

use super::poly::BitPoly;
use super::{const_for, integer};

/// The greatest type of a `Gnb` or a `Normal`.
pub const MAX_TYPE: usize = 128;

/// One table entry is the sum of t times z^0, which is -t times the sum of the whole basis.
pub const UNITY: u16 = u16::MAX;
/// Where the characteristic divides t, it is zero.
pub const NOTHING: u16 = u16::MAX - 1;

/// The order q = p^d of the base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    pub p: u64,
    pub d: usize,
}

pub const TWO: Order = Order { p: 2, d: 1 };

/// Whether nt + 1 is a prime r, below 2^64, and q generates the group modulo r and H.
#[inline]
pub const fn exists(base: Order, degree: usize, kind: usize) -> bool {
    let (n, t) = (degree as u64, kind as u64);
    let r = match n.checked_mul(t) {
        Some(order) if order >= 2 && order < u64::MAX && integer::is_prime(order + 1) => order + 1,
        _ => return false,
    };
    let q = integer::pow_mod(base.p, base.d as u64, r);
    q != 0 && integer::order_dividing(integer::pow_mod(q, t, r), n, r) == n
}

/// By Wassermann's theorem there is a type where n is prime to d, and this does not divide it.
#[inline]
pub const fn barred_divisor(p: u64) -> u64 {
    p.saturating_mul(if p % 4 == 1 { 2 } else { 4 })
}

#[inline]
pub const fn least_type(base: Order, degree: usize) -> Option<usize> {
    let n = degree as u64;
    if integer::gcd(base.d as u64, n) != 1 || n.is_multiple_of(barred_divisor(base.p)) {
        return None;
    }
    let mut kind = 1;
    while !exists(base, degree, kind) {
        kind += 1;
    }
    Some(kind)
}

/// Fills `table` with t entries for each i, such that b_0 b_i is the sum of the b_j that they
/// name. It and `scratch` have nt entries.
#[inline]
pub const fn write_table(base: Order, kind: usize, table: &mut [u16], scratch: &mut [u16]) {
    let (degree, r) = (table.len() / kind, table.len() as u64 + 1);
    let q = integer::pow_mod(base.p, base.d as u64, r);
    let (mut candidate, mut generator) = (1, 1);
    while integer::order_dividing(generator, kind as u64, r) != kind as u64 {
        candidate += 1;
        generator = integer::pow_mod(candidate, degree as u64, r);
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
                    table[i * kind + j] = match exponent == r - 1 {
                        true if (kind as u64).is_multiple_of(base.p) => NOTHING,
                        true => UNITY,
                        false => scratch[exponent as usize],
                    };
                }
                exponent = q * exponent % r;
            });
            member = member * generator % r;
        });
    });
}

/// For an optimal basis over GF(2), fills in the e from 1 to m for which b_i is z^e (type 1) or
/// z^e + z^-e (type 2).
#[inline]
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
pub const fn optimal_polynomial(degree: usize, kind: usize) -> BitPoly {
    let mut poly = BitPoly::ZERO;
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
pub const fn is_optimal_polynomial(poly: &BitPoly) -> bool {
    let degree = poly.degree();
    poly.bit(degree - 1)
        && (exists(TWO, degree, 1) && poly.weight() == degree + 1
            || exists(TWO, degree, 2) && poly.equals(&optimal_polynomial(degree, 2)))
}
