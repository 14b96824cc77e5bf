//! Powers of x modulo a polynomial over GF(2).

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use num_bigint::BigUint;

use super::Poly;
use crate::backend::{Dispatch, Vector, VectorTask};
use crate::kernel::product::write_square;
use crate::kernel::{bits, divsteps};

/// The sieve of a search has found most factors below this degree.
const LEAST_BOUND: usize = 32;

/// A factor that is multiplied by, by shifts if it has few terms.
enum Factor {
    Sparse(Vec<usize>),
    Dense(Poly),
}

impl Factor {
    #[inline]
    fn new(poly: Poly) -> Self {
        if poly.weight() <= 8 + poly.words().len() / 8 {
            Self::Sparse(poly.exponents().collect())
        } else {
            Self::Dense(poly)
        }
    }

    #[inline]
    fn add_multiple(&self, sum: &mut Poly, value: &Poly) {
        match self {
            Self::Sparse(exponents) => {
                exponents.iter().for_each(|&exponent| sum.add_shifted(value.words(), exponent))
            }
            Self::Dense(poly) => *sum += &(value * poly),
        }
    }
}

/// Reduces by Barrett's method.
pub(super) struct Reducer {
    degree: usize,
    tail: Factor,
    tail_words: Poly,
    reciprocal: Factor,
}

impl Reducer {
    /// The modulus is no constant.
    #[inline]
    pub fn new(modulus: &Poly) -> Self {
        let (degree, mut tail) = (modulus.bit_len() - 1, modulus.clone());
        let mut reciprocal = Poly::monomial(2 * degree).div_rem(modulus).unwrap_or_default().0;
        tail.truncate(degree);
        reciprocal.truncate(degree);
        Self {
            degree,
            tail: Factor::new(tail.clone()),
            tail_words: tail,
            reciprocal: Factor::new(reciprocal),
        }
    }

    /// For a value of less than twice the degree.
    #[inline]
    fn reduced(&self, mut value: Poly) -> Poly {
        let (mut quotient, mut correction) = (value.above(self.degree), Poly::ZERO);
        self.reciprocal.add_multiple(&mut correction, &quotient);
        quotient += &correction.above(self.degree);
        self.tail.add_multiple(&mut value, &quotient);
        value.truncate(self.degree);
        value
    }

    #[cfg_attr(not(gf2m_prebuilds), inline)]
    pub fn power_of_x(&self, exponent: &BigUint) -> Poly {
        (0..exponent.bits()).rev().fold(Poly::one(), |power, bit| {
            let mut next = Poly::ZERO;
            next.add_shifted(power.square().words(), exponent.bit(bit).into());
            self.reduced(next)
        })
    }

    /// Ben-Or's test with one gcd, where that is worth its time: each lower degree divides one in the
    /// upper half. The modulus has a constant term.
    #[cfg_attr(not(gf2m_prebuilds), inline)]
    pub fn finds_factor_up_to(&self, bound: usize) -> bool {
        if bound < LEAST_BOUND {
            return false;
        }
        let x = Poly::monomial(1);
        let (mut power, mut product) = (self.squared(x.clone(), bound / 2), Poly::one());
        for _ in bound / 2..bound {
            power = self.squared(power, 1);
            product = self.reduced(product * (&power + &x));
        }
        // Division steps are far quicker than `gcd`, and give an inverse just when there is one.
        let mut inverse = vec![0; self.degree.div_ceil(64)];
        bits::add(&mut inverse, product.words());
        divsteps::invert(&mut inverse, self.tail_words.words(), self.degree);
        self.reduced(product * Poly::from_words(inverse)) != Poly::one()
    }

    /// `value^(2^count)`, for a value that is reduced.
    #[cfg_attr(not(gf2m_prebuilds), inline)]
    pub fn squared(&self, value: Poly, count: usize) -> Poly {
        match &self.tail {
            Factor::Sparse(tail) if tail.iter().all(|&exponent| 2 * exponent <= self.degree) => {
                let len = self.degree / 64 + 1;
                let (mut square, mut high) = (vec![0; 2 * len + 1], vec![0; len]);
                bits::add(&mut square, value.words());
                for _ in 0..count {
                    high.copy_from_slice(&square[..len]);
                    write_square::<Dispatch>(&mut square[..2 * len], &high);
                    Fold { square: &mut square, high: &mut high, degree: self.degree, tail }
                        .on_widest();
                }
                Poly::from_words(square)
            }
            _ => (0..count).fold(value, |power, _| self.reduced(power.square())),
        }
    }
}

/// Reduces a square in place, by a sparse tail that lies in the lower half.
struct Fold<'a> {
    square: &'a mut [u64],
    high: &'a mut [u64],
    degree: usize,
    /// Descending.
    tail: &'a [usize],
}

impl VectorTask for Fold<'_> {
    type Output = ();

    /// Plain loops, which the compiler vectorises for each back end.
    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { square, high, degree, tail } = self;
        let (start, shift) = (degree / 64, degree % 64);
        for excess in [degree, tail.first().copied().unwrap_or(0)] {
            let high = &mut high[..excess / 64 + 1];
            for ((word, low), above) in
                high.iter_mut().zip(&square[start..]).zip(&square[start + 1..])
            {
                *word = low >> shift | above << 1 << (63 - shift);
            }
            square[start] &= !(u64::MAX << shift);
            square[start + 1..][..high.len()].fill(0);
            for exponent in tail {
                let (sum, shift) = (&mut square[exponent / 64..][..=high.len()], exponent % 64);
                sum[0] ^= high[0] << shift;
                for ((word, below), term) in sum[1..].iter_mut().zip(&*high).zip(&high[1..]) {
                    *word ^= term << shift | below >> 1 >> (63 - shift);
                }
                sum[high.len()] ^= high[high.len() - 1] >> 1 >> (63 - shift);
            }
        }
    }
}

impl Poly {
    /// x, x², x⁴, ... modulo this, which has a degree of at least 2.
    #[inline]
    pub(super) fn conjugates_of_x(&self) -> impl Iterator<Item = Self> + use<> {
        let reducer = Reducer::new(self);
        successors(Some(Self::monomial(1)), move |power| Some(reducer.reduced(power.square())))
    }
}
