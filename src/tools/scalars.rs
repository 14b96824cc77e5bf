//! The field of a polynomial's coefficients: one of the crate's types, or one chosen at run time.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::element::from_digits;
use super::matrix::add_multiple;
use super::{FiniteField, OddPoly, Poly};

pub(super) trait Scalars {
    type Element: Clone + PartialEq;

    /// The p and d of GF(p^d).
    fn order(&self) -> (u64, usize);
    /// From at most d digits, lowest first.
    fn element(&self, digits: &[u64]) -> Self::Element;
    fn one(&self) -> Self::Element {
        self.element(&[1])
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    fn pth_power(&self, a: &Self::Element) -> Self::Element {
        let p = self.order().0;
        (0..p.ilog2()).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if p >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }
}

pub(super) struct Typed<B>(pub PhantomData<B>);

impl<B: FiniteField> Scalars for Typed<B> {
    type Element = B;

    fn order(&self) -> (u64, usize) {
        (B::FIELD_CHARACTERISTIC, B::FIELD_DEGREE)
    }

    fn element(&self, digits: &[u64]) -> B {
        from_digits::<B>(digits)
    }

    fn one(&self) -> B {
        B::ONE
    }

    fn mul(&self, a: &B, b: &B) -> B {
        *a * b
    }

    fn sub(&self, a: &B, b: &B) -> B {
        *a - b
    }

    fn pth_power(&self, a: &B) -> B {
        a.frobenius_map(1)
    }
}

/// The polynomials modulo this one, which is irreducible.
impl Scalars for Poly {
    type Element = Poly;

    fn order(&self) -> (u64, usize) {
        (2, self.bit_len() - 1)
    }

    fn element(&self, digits: &[u64]) -> Poly {
        Poly::from_bits(digits)
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        (a * b).div_rem(self).unwrap_or_default().1
    }

    fn sub(&self, a: &Poly, b: &Poly) -> Poly {
        a + b
    }
}

/// The same for a modulus that fits a word, which spares an allocation for each product.
impl Scalars for u64 {
    type Element = u64;

    fn order(&self) -> (u64, usize) {
        (2, self.ilog2() as usize)
    }

    fn element(&self, digits: &[u64]) -> u64 {
        digits.iter().rev().fold(0, |word, bit| word << 1 | bit)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let degree = self.ilog2();
        (0..degree)
            .rev()
            .fold(0, |sum, bit| (sum << 1) ^ ((sum >> (degree - 1)) * self) ^ ((b >> bit & 1) * a))
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }
}

impl Scalars for OddPoly {
    type Element = OddPoly;

    fn order(&self) -> (u64, usize) {
        (self.characteristic(), self.coefficients().len() - 1)
    }

    fn element(&self, digits: &[u64]) -> OddPoly {
        OddPoly::trimmed(self.characteristic(), digits.to_vec())
    }

    fn mul(&self, a: &OddPoly, b: &OddPoly) -> OddPoly {
        a.times(b, self)
    }

    fn sub(&self, a: &OddPoly, b: &OddPoly) -> OddPoly {
        let (p, mut difference): (_, Vec<u64>) = (self.characteristic(), a.coefficients().to_vec());
        difference.resize(self.order().1, 0);
        add_multiple(&mut difference, b.coefficients(), p - 1, p);
        OddPoly::trimmed(p, difference)
    }
}
