//! Which root of unity the square roots use, in a field of order q = 2^s t + 1 with t odd. It is
//! found at compile time, by each family's own `unity.rs`.
//!
//! It has order 2^s, and so is not a square. At an odd degree GF(p) has one. At an even degree it is
//! g^t for the first g that is not a square. Another choice would change which root users get.

use super::modulus::Terms;
use crate::plan::const_for;
use crate::plan::integer::{mul_mod, pow_mod};

pub const fn prime_root_of_unity(p: u64) -> u64 {
    let mut candidate = 2;
    while pow_mod(candidate, p / 2, p) == 1 {
        candidate += 1;
    }
    pow_mod(candidate, (p - 1) >> (p - 1).trailing_zeros(), p)
}

/// Counts up from x, with the coefficients as digits, lowest first. It takes about two tries. The
/// modulus is irreducible, and `N` is even.
pub const fn first_non_square<const N: usize>(p: u64, terms: Terms) -> [u64; N] {
    let mut candidate = [0; N];
    candidate[1] = 1;
    while pow_mod(norm(p, terms, candidate), p / 2, p) == 1 {
        let mut digit = 0;
        while candidate[digit] == p - 1 {
            candidate[digit] = 0;
            digit += 1;
        }
        candidate[digit] += 1;
    }
    candidate
}

/// The coefficients without the leading zeros.
pub const fn significant(mut coefficients: &[u64]) -> &[u64] {
    while let [lower @ .., 0] = coefficients {
        coefficients = lower;
    }
    coefficients
}

/// The product of the element's values at the roots of the modulus: their resultant, by Euclid's
/// algorithm, which takes few steps for an element of low degree.
const fn norm<const N: usize>(p: u64, terms: Terms, mut element: [u64; N]) -> u64 {
    let mut room = [[0; N]; 2];
    let (mut a, mut b): (&mut [u64], &mut [u64]) = (room.as_flattened_mut(), &mut element);
    const_for!(i in 0, terms.len() => { a[terms[i].0] = terms[i].1.rem_euclid(p as i128) as u64 });
    a[N] = 1;
    let (mut a_degree, mut norm) = (N, 1);
    loop {
        let b_degree = significant(b).len() - 1;
        norm = mul_mod(norm, pow_mod(b[b_degree], a_degree as u64, p), p);
        if b_degree == 0 {
            return norm;
        }
        if a_degree * b_degree % 2 == 1 {
            norm = p - norm;
        }
        let inverse = pow_mod(b[b_degree], p - 2, p);
        const_for!(i in 0, b_degree + 1 => { b[i] = mul_mod(b[i], inverse, p) });
        const_for!(down in 0, a_degree - b_degree + 1 => {
            let (offset, factor) = (a_degree - b_degree - down, p - a[a_degree - down]);
            const_for!(i in 0, b_degree + 1 => {
                a[offset + i] = ((a[offset + i] as u128 + factor as u128 * b[i] as u128) % p as u128) as u64;
            });
        });
        (a, b, a_degree) = (b, a, b_degree);
    }
}
