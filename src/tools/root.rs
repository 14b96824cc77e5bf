//! A root in a field of an irreducible polynomial over its prime field, by Berlekamp's trace method.
//!
//! At each root r, Tr(uX) has the value Tr(ur), which lies in GF(p). A power of that is one at about half of
//! them. The conjugates of X lie over GF(p), which makes this m times as quick as `Polynomial::roots`.

use alloc::vec;
use alloc::vec::Vec;

use super::conjugates::{Conjugates, Powers};
use super::element::{orbit, scattered};
use super::scalars::Modulo;
use super::{FiniteField, Poly, Polynomial};
use crate::common::style::Style;
use crate::finite::digit_at;

/// The polynomial is monic, lowest coefficient first, and has roots in `F`.
pub(crate) fn one_root<F: FiniteField>(polynomial: &[u64]) -> F {
    let (p, degree) = (F::FIELD_CHARACTERISTIC, polynomial.len() - 1);
    let lifted = |digit: &u64| F::FieldStyle::times_digit(F::ONE, *digit);
    let mut factor = Polynomial::new(polynomial.iter().map(lifted).collect());
    let (conjugates, mut random) = (conjugates_of_x(p, polynomial), scattered::<F>());
    while factor.degree() > Some(1)
        && let (Some(u), Some(shift)) = (random.next(), random.next())
    {
        let (mut weights, mut trace) = (vec![F::ZERO; degree], vec![F::ZERO; degree]);
        orbit(u).take(F::FIELD_DEGREE).enumerate().for_each(|(i, u)| weights[i % degree] += u);
        for (conjugate, weight) in conjugates.iter().zip(weights) {
            for (i, sum) in trace.iter_mut().enumerate() {
                match digit_at(p, conjugate, i) {
                    0 => {}
                    1 => *sum += weight,
                    digit => *sum += F::FieldStyle::times_digit(weight, digit),
                }
            }
        }
        // Without it, roots whose ratio is a square in GF(p) would never part.
        trace[0] += lifted(&F::FieldStyle::prime_trace(shift));
        let power = Polynomial::new(trace).pow_mod([p / 2], &factor).unwrap_or_default();
        let divisor = (power - Polynomial::one()).gcd(&factor);
        if divisor.degree() > Some(0) {
            factor = divisor;
        }
    }
    -factor.coefficients()[0]
}

/// All of them, each with its digits as `digit_at` reads them.
#[inline]
fn conjugates_of_x(p: u64, modulus: &[u64]) -> Vec<Vec<u64>> {
    let degree = modulus.len() - 1;
    let padded = |mut words: Vec<u64>, len| {
        words.resize(len, 0);
        words
    };
    if p == 2 {
        let squares = Poly::from_bits(modulus).conjugates_of_x().take(degree);
        return squares
            .map(|square| padded(square.words().to_vec(), degree.div_ceil(64)))
            .collect();
    }
    let field = Modulo(p);
    let mut powers = Powers::new(&field, modulus);
    let next = |_| {
        let power = padded(powers.current(), degree);
        powers.advance(&mut |_| Ok(())).expect("only the meter stops it");
        power
    };
    (0..degree).map(next).collect()
}
