//! Vectors and matrices over GF(p), for any prime.

use alloc::vec;
use alloc::vec::Vec;

use crate::plan::integer::pow_mod;

/// A square matrix over GF(p). A vector is a row, and is multiplied from the left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub(super) rows: Vec<Vec<u64>>,
}

impl Matrix {
    /// The rows. Each entry is below p.
    #[inline]
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u64]> {
        self.rows.iter().map(Vec::as_slice)
    }

    /// The count of entries other than zero. For a multiplication table it is the complexity.
    #[inline]
    pub fn weight(&self) -> usize {
        self.rows.iter().flatten().filter(|&&entry| entry != 0).count()
    }

    #[inline]
    pub(super) fn apply(&self, vector: &[u64], p: u64) -> Vec<u64> {
        let mut image = vec![0; self.rows.len()];
        vector
            .iter()
            .zip(&self.rows)
            .for_each(|(&factor, row)| add_multiple(&mut image, row, factor, p));
        image
    }
}

#[inline]
pub(super) fn negated(a: u64, p: u64) -> u64 {
    if a == 0 { 0 } else { p - a }
}

#[inline]
pub(super) fn inverse(a: u64, p: u64) -> u64 {
    pow_mod(a, p - 2, p)
}

/// Adds `factor * term`, as far as both go.
#[inline]
pub(super) fn add_multiple(sum: &mut [u64], term: &[u64], factor: u64, p: u64) {
    let pairs = sum.iter_mut().zip(term);
    match (p, factor) {
        (_, 0) => {}
        (2, _) => pairs.for_each(|(a, b)| *a ^= b),
        (3, _) => pairs.for_each(|(a, b)| *a = (*a + factor * b) % 3),
        (..=0xffff_ffff, _) => pairs.for_each(|(a, b)| *a = (*a + factor * b) % p),
        _ => pairs.for_each(|(a, &b)| {
            *a = ((u128::from(*a) + u128::from(factor) * u128::from(b)) % u128::from(p)) as u64
        }),
    }
}

/// The sum of the products, as far as both go, with one reduction.
#[inline]
pub(super) fn dot(a: &[u64], b: &[u64], p: u64) -> u64 {
    let (mut low, mut high, p) = (0u128, 0u64, u128::from(p));
    for (&a, &b) in a.iter().zip(b) {
        let (sum, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
        (low, high) = (sum, high + u64::from(carry));
    }
    let upper = (u128::from(high) << 64 | low >> 64) % p;
    ((upper << 64 | u128::from(low as u64)) % p) as u64
}

#[inline]
pub(super) fn unit(len: usize, index: usize) -> Vec<u64> {
    (0..len).map(|i| u64::from(i == index)).collect()
}
