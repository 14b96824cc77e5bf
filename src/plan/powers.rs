//! A large Gaussian basis of a type above 2, which is held in the powers of its generator β.
//!
//! One matrix serves both ways. Row k has coordinate k of each power, so its inner product with a
//! polynomial in β is that coordinate. As the basis is nearly its own dual, a sum of rows has the
//! traces Tr(a β^j), which are the start of the series of a f' / f, for the minimal polynomial f.

use super::const_for;
use super::gauss::{NOTHING, UNITY};
use super::poly::BitPoly;

/// The coordinates of 128 elements side by side: item i has those of b_i.
pub type Slices<const M: usize> = [u128; M];

/// The first 128 powers of β.
pub const fn first<const M: usize>(table: &[u16]) -> Slices<M> {
    let mut slices = [1; M];
    const_for!(step in 0, 7 => {
        let later = times_conjugate(table, &slices, step);
        const_for!(i in 0, M => { slices[i] |= later[i] << (1 << step) });
    });
    slices
}

/// The 128 after these.
pub const fn next<const M: usize>(table: &[u16], slices: &Slices<M>) -> Slices<M> {
    times_conjugate(table, slices, 7)
}

/// The products by b_step, which is β^(2^step).
const fn times_conjugate<const M: usize>(
    table: &[u16],
    slices: &Slices<M>,
    step: usize,
) -> Slices<M> {
    let (kind, mut sums, mut ones) = (table.len() / M, [0; M], 0);
    const_for!(i in 0, M => {
        let slice = slices[(i + step) % M];
        const_for!(entry in i * kind, (i + 1) * kind => {
            match table[entry] {
                NOTHING => {}
                UNITY => ones ^= slice,
                index => sums[index as usize] ^= slice,
            }
        });
    });
    let mut products = [0; M];
    const_for!(i in 0, M => { products[(i + step) % M] = sums[i] ^ ones });
    products
}

/// The minimal polynomial of degree m, from the traces of the first m powers and of the next m.
/// Euclid's algorithm finds it as the denominator of their series.
#[inline]
pub const fn minimal_polynomial(degree: usize, [first, next]: [&BitPoly; 2]) -> BitPoly {
    let series = first.reversed(degree).shifted(degree).plus(&next.reversed(degree));
    let (mut u, mut v) = ((BitPoly::monomial(2 * degree), BitPoly::ZERO), (series, BitPoly::ONE));
    while v.0.bit_len() > degree {
        let shift = u.0.bit_len() - v.0.bit_len();
        u.0.add_shifted(&v.0, shift);
        u.1.add_shifted(&v.1, shift);
        if u.0.bit_len() < v.0.bit_len() {
            (u, v) = (v, u);
        }
    }
    v.1
}
