//! Slow, obvious fields of odd characteristic, on vectors of coefficients with the lowest first.

use gf2m::odd::{Gf3m, Gfpn, Modulus, OddField};
use gf2m::tower::{self, Base, Extension};
use gf2m::{Degree, Supported};
use num_bigint::BigUint;

pub struct Reference {
    pub p: u128,
    /// Over GF(p).
    pub degree: usize,
    /// The field of the modulus's coefficients, unless that is GF(p).
    base: Option<Box<Reference>>,
    terms: Vec<(usize, Vec<u64>)>,
}

impl Reference {
    pub fn add(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        a.iter().zip(b).map(|(&a, &b)| ((u128::from(a) + u128::from(b)) % self.p) as u64).collect()
    }

    fn over_prime(p: u64, degree: usize, terms: &[(usize, i128)]) -> Self {
        let terms =
            terms.iter().map(|&(i, term)| (i, vec![term.rem_euclid(p.into()) as u64])).collect();
        Self { p: p.into(), degree, base: None, terms }
    }

    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (p, width) = (self.p, self.base.as_ref().map_or(1, |base| base.degree));
        let add_product = |sum: &mut [u64], a: &[u64], b: &[u64]| match &self.base {
            None => {
                sum[0] = ((u128::from(sum[0]) + u128::from(a[0]) * u128::from(b[0])) % p) as u64
            }
            Some(base) => {
                let total = base.add(sum, &base.mul(a, b));
                sum[..width].copy_from_slice(&total);
            }
        };
        let mut product = vec![0; 2 * self.degree];
        for (i, a) in a.chunks(width).enumerate() {
            for (j, b) in b.chunks(width).enumerate() {
                add_product(&mut product[(i + j) * width..], a, b);
            }
        }
        for i in (0..self.degree / width).rev() {
            let top = product.split_off(self.degree + i * width);
            let negated: Vec<u64> =
                top.into_iter().map(|digit| ((p - u128::from(digit)) % p) as u64).collect();
            for (j, term) in &self.terms {
                add_product(&mut product[(i + j) * width..], &negated, term);
            }
        }
        product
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
    fn reference() -> Reference;
    fn from_slice(coefficients: &[u64]) -> Self;

    fn to_vec(&self) -> Vec<u64> {
        (0..Self::DEGREE).map(|i| self.coefficient(i)).collect()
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
    fn reference() -> Reference {
        Reference::over_prime(3, M, P::LOWER_TERMS)
    }

    fn from_slice(coefficients: &[u64]) -> Self {
        Self::from_coefficients(coefficients).unwrap()
    }
}

impl<const P: u64, const N: usize, Q: Modulus> HasReference for Gfpn<P, N, Q> {
    fn reference() -> Reference {
        Reference::over_prime(P, N, Q::LOWER_TERMS)
    }

    fn from_slice(coefficients: &[u64]) -> Self {
        Self::from_coefficients(coefficients).unwrap()
    }
}

impl<B: HasReference + Base<N>, const N: usize, Q: tower::Modulus<B>> HasReference
    for Extension<B, N, Q>
{
    fn reference() -> Reference {
        let terms =
            Q::LOWER_TERMS.iter().map(|(exponent, term)| (*exponent, term.to_vec())).collect();
        Reference {
            p: B::CHARACTERISTIC.into(),
            degree: Self::DEGREE,
            base: Some(Box::new(B::reference())),
            terms,
        }
    }

    fn from_slice(coefficients: &[u64]) -> Self {
        let mut parts = coefficients.chunks(B::DEGREE);
        Self::from_coefficients(std::array::from_fn(|_| B::from_slice(parts.next().unwrap_or(&[]))))
    }
}
