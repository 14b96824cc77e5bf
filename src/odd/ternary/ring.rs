//! Arithmetic modulo one polynomial over GF(3). It is constant-time, and `const` throughout, so the
//! same code serves at run time and checks the modulus at compile time.

use super::super::modulus::Terms;
use super::trits::{self, Trits};
use crate::plan::{const_for, min};

pub const MAX_DEGREE: usize = 1024;
/// Room for an element, or for a modulus.
pub const WORDS: usize = MAX_DEGREE / 64 + 1;
pub type TritPoly = [Trits; WORDS];
pub const ZERO: TritPoly = [Trits::ZERO; WORDS];

const SPARSE_TERMS: usize = 8;

pub struct TernaryRing {
    pub degree: usize,
    pub modulus: TritPoly,
    /// The terms of x^degree, as an exponent and whether the sign is minus. None for a dense modulus.
    terms: [(usize, bool); SPARSE_TERMS],
    pub term_count: usize,
    /// How many leading digits one step of reduction clears.
    pub stride: usize,
}

#[inline]
pub const fn monomial(exponent: usize) -> TritPoly {
    let mut poly = ZERO;
    trits::add_word(&mut poly, Trits::digit(1), exponent);
    poly
}

#[inline]
pub const fn difference(a: &TritPoly, b: &TritPoly) -> TritPoly {
    let mut difference = *a;
    trits::add_multiple(&mut difference, b, Trits::digit(2), 0);
    difference
}

impl TernaryRing {
    #[inline]
    pub const fn from_terms(degree: usize, terms: Terms) -> Self {
        let mut modulus = monomial(degree);
        const_for!(i in 0, terms.len() => {
            trits::add_word(&mut modulus, Trits::digit(terms[i].1.rem_euclid(3) as u64), terms[i].0);
        });
        Self::new(degree, modulus)
    }

    #[inline]
    pub const fn new(degree: usize, modulus: TritPoly) -> Self {
        let mut ring =
            Self { degree, modulus, terms: [(0, false); SPARSE_TERMS], term_count: 0, stride: 64 };
        const_for!(exponent in 0, degree => {
            let digit = trits::window(&modulus, exponent).value();
            if digit != 0 {
                ring.terms[min(ring.term_count, SPARSE_TERMS - 1)] = (exponent, digit == 1);
                (ring.term_count, ring.stride) = (ring.term_count + 1, min(degree - exponent, 64));
            }
        });
        if ring.term_count > SPARSE_TERMS {
            (ring.term_count, ring.stride) = (0, 1);
        }
        ring
    }

    #[inline(always)]
    pub const fn words(&self) -> usize {
        self.degree.div_ceil(64)
    }

    /// Reduces a value of `len` digits in place, up to a word at a time.
    #[inline(always)]
    pub const fn reduce(&self, value: &mut [Trits], mut len: usize) {
        while len > self.degree {
            let count = min(self.stride, len - self.degree);
            len -= count;
            let top = trits::window(value, len).masked(u64::MAX >> (64 - count));
            if self.term_count == 0 {
                let modulus = self.modulus.split_at(self.degree / 64 + 1).0;
                trits::add_multiple(value, modulus, top.negated(), len - self.degree);
            }
            const_for!(i in 0, self.term_count => {
                let (exponent, is_minus) = self.terms[i];
                trits::add_word(value, if is_minus { top.negated() } else { top }, len - self.degree + exponent);
            });
        }
        let last = self.words() - 1;
        value[last] = value[last].masked(u64::MAX >> (64 * self.words() - self.degree));
    }

    #[inline]
    pub const fn reduced(&self, value: &mut [Trits], len: usize) -> TritPoly {
        let mut poly = ZERO;
        self.reduce(value, len);
        const_for!(i in 0, self.words() => { poly[i] = value[i] });
        poly
    }

    /// A digit at a time.
    #[inline]
    pub const fn mul(&self, a: &[Trits], b: &[Trits]) -> TritPoly {
        self.mul_short(a, self.degree, b)
    }

    /// The same where `a` has only `len` digits.
    #[inline]
    pub const fn mul_short(&self, a: &[Trits], len: usize, b: &[Trits]) -> TritPoly {
        let (mut product, b) = ([Trits::ZERO; 2 * WORDS], b.split_at(self.words()).0);
        const_for!(i in 0, len => { trits::add_multiple(&mut product, b, trits::window(a, i), i) });
        self.reduced(&mut product, self.degree + len - 1)
    }

    #[inline]
    pub const fn derivative(&self) -> TritPoly {
        let mut derivative = ZERO;
        const_for!(i in 1, self.degree + 1 => {
            let digit = trits::window(&self.modulus, i).product(Trits::digit(i as u64 % 3));
            trits::add_word(&mut derivative, digit, i - 1);
        });
        derivative
    }

    /// With the modulus written A³ + x B³ + x² C³, the root r of x has A + rB + r²C = 0 and, times
    /// r, xC + rA + r²B = 0. So r = (xC² - AB) / (B² - AC): this gives the two sides.
    #[inline]
    pub const fn cube_root_of_x(&self) -> [TritPoly; 2] {
        let mut parts = [ZERO; 3];
        const_for!(i in 0, 3 => { trits::add_every_third(&mut parts[i], &self.modulus, self.degree + 1, i) });
        let ([a, b, c], mut x_c) = (&parts, ZERO);
        trits::add_multiple(&mut x_c, c, Trits::digit(1), 1);
        [
            difference(&self.mul(&x_c, c), &self.mul(a, b)),
            difference(&self.mul(b, b), &self.mul(a, c)),
        ]
    }
}
