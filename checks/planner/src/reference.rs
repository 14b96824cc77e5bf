//! Slow, obvious polynomials over GF(2).

use std::ops::BitXorAssign;

use rand_xoshiro::rand_core::Rng;

use crate::plan::poly::BitPoly;

/// Bit i is the coefficient of x^i. The last word is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bits(Vec<u64>);

impl Bits {
    pub fn from_words(words: &[u64]) -> Self {
        Self(words[..words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)].to_vec())
    }

    pub fn from_exponents(exponents: impl IntoIterator<Item = usize>) -> Self {
        let mut sum = Self::default();
        exponents.into_iter().for_each(|exponent| sum.add_shifted(&[1], exponent));
        sum
    }

    pub fn monomial(exponent: usize) -> Self {
        Self::from_exponents([exponent])
    }

    pub fn random(rng: &mut impl Rng, len: usize) -> Self {
        let word = |i: usize| rng.next_u64() >> (64 * (i + 1)).saturating_sub(len);
        Self::from_words(&(0..len.div_ceil(64)).map(word).collect::<Vec<_>>())
    }

    pub fn from_poly(poly: &BitPoly) -> Self {
        Self::from_exponents((0..poly.bit_len()).filter(|&i| poly.bit(i)))
    }

    pub fn to_poly(&self) -> BitPoly {
        BitPoly::from_words(&self.0)
    }

    pub fn words(&self) -> &[u64] {
        &self.0
    }

    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |last| 64 * self.0.len() - last.leading_zeros() as usize)
    }

    pub fn degree(&self) -> usize {
        self.len() - 1
    }

    /// Descending.
    pub fn exponents(&self) -> Vec<usize> {
        (0..self.len()).rev().filter(|i| self.0[i / 64] >> (i % 64) & 1 == 1).collect()
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        self.exponents().into_iter().for_each(|exponent| product.add_shifted(&other.0, exponent));
        product
    }

    pub fn modulo(mut self, modulus: &Self) -> Self {
        while self.len() >= modulus.len() {
            self.add_shifted(&modulus.0, self.len() - modulus.len());
        }
        self
    }

    /// Whether it shares no factor with its derivative.
    pub fn is_square_free(&self) -> bool {
        let odd = self.exponents().into_iter().filter(|exponent| exponent % 2 == 1);
        let (mut a, mut b) = (self.clone(), Self::from_exponents(odd.map(|exponent| exponent - 1)));
        while b.len() > 0 {
            (a, b) = (b.clone(), a.modulo(&b));
        }
        a.len() == 1
    }

    fn add_shifted(&mut self, words: &[u64], shift: usize) {
        self.0.resize(self.0.len().max(shift / 64 + words.len() + 1), 0);
        for (i, &word) in words.iter().enumerate() {
            let wide = u128::from(word) << (shift % 64);
            self.0[shift / 64 + i] ^= wide as u64;
            self.0[shift / 64 + i + 1] ^= (wide >> 64) as u64;
        }
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }
}

impl BitXorAssign<&Self> for Bits {
    fn bitxor_assign(&mut self, other: &Self) {
        self.add_shifted(&other.0, 0);
    }
}
