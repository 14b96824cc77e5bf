//! The field of a polynomial's coefficients: one of the crate's types, or one chosen at run time.

use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

use num_bigint::BigUint;

use super::Poly;
use super::element::from_digits;
use super::factor::group_order;
use super::matrix::{add_multiple, dot, inverse, negated};
use crate::common::style::Style;
use crate::plan::integer::mul_mod;
use crate::{FiniteField, poly};

pub(super) trait Scalars {
    type Element: Clone + PartialEq;
    /// About how many products of a slice take the time of a single one.
    const AT_ONCE: usize = 1;

    /// The p and d of GF(p^d).
    fn order(&self) -> (u64, usize);
    /// From at most d digits, lowest first.
    fn element(&self, digits: &[u64]) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    fn zero(&self) -> Self::Element {
        self.element(&[])
    }

    fn one(&self) -> Self::Element {
        self.element(&[1])
    }

    /// `sum - a b`.
    fn sub_product(
        &self,
        sum: &Self::Element,
        a: &Self::Element,
        b: &Self::Element,
    ) -> Self::Element {
        self.sub(sum, &self.mul(a, b))
    }

    fn pth_power(&self, a: &Self::Element) -> Self::Element {
        if self.order().0 == 2 { self.mul(a, a) } else { power(self, a, &self.order().0.into()) }
    }

    fn inverse(&self, a: &Self::Element) -> Self::Element {
        let (p, d) = self.order();
        power(self, a, &(group_order(p, d) - 1u8))
    }

    /// The slices are equally long, here and in `dot`.
    fn sub_multiple(
        &self,
        sums: &mut [Self::Element],
        terms: &[Self::Element],
        factor: &Self::Element,
    ) {
        sums.iter_mut()
            .zip(terms)
            .for_each(|(sum, term)| *sum = self.sub_product(sum, term, factor));
    }

    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        self.sub(
            &self.zero(),
            &a.iter().zip(b).fold(self.zero(), |sum, (a, b)| self.sub_product(&sum, a, b)),
        )
    }

    /// Of two polynomials. It is empty if either is.
    fn product(&self, a: &[Self::Element], b: &[Self::Element]) -> Vec<Self::Element> {
        let reversed = Vec::from_iter(b.iter().rev().cloned());
        let coefficient = |k: usize| {
            let (first, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
            self.dot(&a[first..end], &reversed[first + b.len() - 1 - k..][..end - first])
        };
        (0..product_len(a, b)).map(coefficient).collect()
    }

    fn square(&self, a: &[Self::Element]) -> Vec<Self::Element> {
        self.product(a, a)
    }
}

fn product_len<T>(a: &[T], b: &[T]) -> usize {
    if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }
}

fn power<S: Scalars + ?Sized>(field: &S, a: &S::Element, exponent: &BigUint) -> S::Element {
    (0..exponent.bits()).rev().fold(field.one(), |power, bit| {
        let square = field.mul(&power, &power);
        if exponent.bit(bit) { field.mul(&square, a) } else { square }
    })
}

/// About the operations on words of one product in GF(p^d).
#[inline]
pub(super) fn product_cost((p, d): (u64, usize)) -> u128 {
    8 + (d as u128).pow(2) / if p == 2 { 512 } else { 1 }
}

pub(super) struct Typed<B>(PhantomData<B>);

impl<B> Typed<B> {
    pub fn new() -> Self {
        Self(PhantomData)
    }
}

impl<B: FiniteField> Scalars for Typed<B> {
    type Element = B;
    const AT_ONCE: usize =
        if B::FIELD_CHARACTERISTIC == 2 { 32usize.div_ceil(size_of::<B>()) } else { 1 };

    fn order(&self) -> (u64, usize) {
        (B::FIELD_CHARACTERISTIC, B::FIELD_DEGREE)
    }

    fn element(&self, digits: &[u64]) -> B {
        from_digits(digits)
    }

    fn mul(&self, a: &B, b: &B) -> B {
        *a * b
    }

    fn sub(&self, a: &B, b: &B) -> B {
        *a - b
    }

    fn zero(&self) -> B {
        B::ZERO
    }

    fn one(&self) -> B {
        B::ONE
    }

    fn pth_power(&self, a: &B) -> B {
        a.frobenius_map(1)
    }

    fn inverse(&self, a: &B) -> B {
        B::FieldStyle::inverse(a)
    }

    fn sub_multiple(&self, sums: &mut [B], terms: &[B], factor: &B) {
        B::FieldStyle::add_multiple(sums, terms, &-*factor);
    }

    fn dot(&self, a: &[B], b: &[B]) -> B {
        B::FieldStyle::dot(a, b)
    }

    fn product(&self, a: &[B], b: &[B]) -> Vec<B> {
        let mut product = vec![B::ZERO; product_len(a, b)];
        if !product.is_empty() {
            poly::mul(&mut product, a, b).expect("it has a place for each term");
        }
        product
    }
}

/// GF(p), for any prime.
pub(super) struct Modulo(pub u64);

impl Scalars for Modulo {
    type Element = u64;

    #[inline]
    fn order(&self) -> (u64, usize) {
        (self.0, 1)
    }

    #[inline]
    fn element(&self, digits: &[u64]) -> u64 {
        digits.first().copied().unwrap_or(0)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        mul_mod(*a, *b, self.0)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        if a < b { self.0 - (b - a) } else { a - b }
    }

    #[inline]
    fn sub_product(&self, sum: &u64, a: &u64, b: &u64) -> u64 {
        let mut sum = [*sum];
        self.sub_multiple(&mut sum, &[*a], b);
        sum[0]
    }

    #[inline]
    fn pth_power(&self, a: &u64) -> u64 {
        *a
    }

    #[inline]
    fn inverse(&self, a: &u64) -> u64 {
        inverse(*a, self.0)
    }

    #[inline]
    fn sub_multiple(&self, sums: &mut [u64], terms: &[u64], factor: &u64) {
        add_multiple(sums, terms, negated(*factor, self.0), self.0);
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        dot(a, b, self.0)
    }

    /// Each product of two terms comes twice.
    #[inline]
    fn square(&self, a: &[u64]) -> Vec<u64> {
        let (p, reversed) = (self.0, Vec::from_iter(a.iter().rev().copied()));
        let coefficient = |k: usize| {
            let first = (k + 1).saturating_sub(a.len());
            let pairs = dot(&a[first..k.div_ceil(2)], &reversed[first + a.len() - 1 - k..], p);
            dot(&[pairs, a[k / 2]], &[2, if k.is_multiple_of(2) { a[k / 2] } else { 0 }], p)
        };
        (0..product_len(a, a)).map(coefficient).collect()
    }
}

/// The polynomials modulo this one, which is irreducible.
impl Scalars for Poly {
    type Element = Poly;

    #[inline]
    fn order(&self) -> (u64, usize) {
        (2, self.bit_len() - 1)
    }

    #[inline]
    fn element(&self, digits: &[u64]) -> Poly {
        Poly::from_bits(digits)
    }

    #[inline]
    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        (a * b).div_rem(self).unwrap_or_default().1
    }

    #[inline]
    fn sub(&self, a: &Poly, b: &Poly) -> Poly {
        a + b
    }

    #[inline]
    fn inverse(&self, a: &Poly) -> Poly {
        a.extended_gcd(self).1
    }
}

/// The same for a modulus that fits a word, which spares an allocation for each product.
impl Scalars for u64 {
    type Element = u64;

    #[inline]
    fn order(&self) -> (u64, usize) {
        (2, self.ilog2() as usize)
    }

    #[inline]
    fn element(&self, digits: &[u64]) -> u64 {
        digits.iter().rev().fold(0, |word, bit| word << 1 | bit)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let degree = self.ilog2();
        (0..degree)
            .rev()
            .fold(0, |sum, bit| (sum << 1) ^ ((sum >> (degree - 1)) * self) ^ ((b >> bit & 1) * a))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }
}
