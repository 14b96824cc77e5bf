//! Slow, obvious fields of odd characteristic, on vectors of coefficients with the lowest first.

use gf2m::odd::{Gf3m, Gfpn, Modulus, OddField};
use gf2m::{Degree, Supported};
use num_bigint::BigUint;

pub struct Reference {
    pub p: u128,
    pub degree: usize,
    pub terms: &'static [(usize, i128)],
}

impl Reference {
    pub fn add(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        a.iter().zip(b).map(|(&a, &b)| ((u128::from(a) + u128::from(b)) % self.p) as u64).collect()
    }

    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (p, mut product) = (self.p, vec![0; 2 * self.degree]);
        for (i, &a) in a.iter().enumerate() {
            for (j, &b) in b.iter().enumerate() {
                product[i + j] = (product[i + j] + u128::from(a) * u128::from(b)) % p;
            }
        }
        for i in (0..self.degree).rev() {
            let top = product.pop().unwrap();
            for &(exponent, coefficient) in self.terms {
                product[i + exponent] = (product[i + exponent]
                    + top * (-coefficient).rem_euclid(p as i128) as u128)
                    % p;
            }
        }
        product.into_iter().map(|coefficient| coefficient as u64).collect()
    }

    pub fn constant(&self, value: u64) -> Vec<u64> {
        (0..self.degree).map(|i| if i == 0 { value } else { 0 }).collect()
    }

    pub fn pow(&self, base: &[u64], exponent: &BigUint) -> Vec<u64> {
        (0..exponent.bits()).rev().fold(self.constant(1), |power, i| {
            let square = self.mul(&power, &power);
            if exponent.bit(i) { self.mul(&square, base) } else { square }
        })
    }
}

pub trait HasReference: OddField {
    const TERMS: &'static [(usize, i128)];

    fn from_slice(coefficients: &[u64]) -> Self;

    fn to_vec(&self) -> Vec<u64> {
        (0..Self::DEGREE).map(|i| self.coefficient(i)).collect()
    }

    fn reference() -> Reference {
        Reference { p: Self::CHARACTERISTIC.into(), degree: Self::DEGREE, terms: Self::TERMS }
    }

    /// Every element of a small field.
    fn all() -> Vec<Self> {
        let (p, n) = (Self::CHARACTERISTIC, Self::DEGREE as u32);
        (0..p.pow(n))
            .map(|index| {
                Self::from_slice(&(0..n).map(|i| index / p.pow(i) % p).collect::<Vec<_>>())
            })
            .collect()
    }
}

impl<const M: usize, P: Modulus> HasReference for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    const TERMS: &'static [(usize, i128)] = P::LOWER_TERMS;

    fn from_slice(coefficients: &[u64]) -> Self {
        Self::from_coefficients(coefficients).unwrap()
    }
}

impl<const P: u64, const N: usize, Q: Modulus> HasReference for Gfpn<P, N, Q> {
    const TERMS: &'static [(usize, i128)] = Q::LOWER_TERMS;

    fn from_slice(coefficients: &[u64]) -> Self {
        Self::from_coefficients(coefficients).unwrap()
    }
}
