//! Slow, obvious binary fields on big integers.

use gf2m::tower::{self, Base, Extension};
use gf2m::{BinaryField, Degree, Gf2m, Gnb, Modulus, Supported};
use num_bigint::BigUint;

use super::{all_ones, bit, integer};

pub fn carryless(a: &BigUint, b: &BigUint) -> BigUint {
    (0..a.bits()).filter(|&i| a.bit(i)).fold(BigUint::ZERO, |sum, i| sum ^ (b << i))
}

pub fn remainder(mut value: BigUint, modulus: &BigUint) -> BigUint {
    while value.bits() >= modulus.bits() {
        value ^= modulus << (value.bits() - modulus.bits());
    }
    value
}

pub fn from_exponents(exponents: impl IntoIterator<Item = usize>) -> BigUint {
    exponents.into_iter().map(bit).sum()
}

pub enum Reference {
    Polynomial(BigUint),
    /// Sums of powers of z, modulo z^p + 1. `periods[j]` is the basis element of bit j.
    Normal {
        p: usize,
        periods: Vec<BigUint>,
    },
    /// Polynomials over the base, modulo Y^degree plus the terms.
    Tower {
        base: Box<Reference>,
        degree: usize,
        terms: Vec<(usize, BigUint)>,
    },
}

impl Reference {
    pub fn gaussian(degree: usize, kind: usize) -> Self {
        let p = degree * kind + 1;
        let mut exponents: Vec<usize> =
            (1..p).filter(|u| (0..kind).fold(1, |power, _| power * u % p) == 1).collect();
        let mut periods = Vec::new();
        for _ in 0..degree {
            periods.insert(0, from_exponents(exponents.clone()));
            exponents.iter_mut().for_each(|exponent| *exponent = *exponent * 2 % p);
        }
        Self::Normal { p, periods }
    }

    pub fn degree(&self) -> usize {
        match self {
            Self::Polynomial(modulus) => modulus.bits() as usize - 1,
            Self::Normal { periods, .. } => periods.len(),
            Self::Tower { base, degree, .. } => degree * base.degree(),
        }
    }

    pub fn one(&self) -> BigUint {
        match self {
            Self::Polynomial(_) => bit(0),
            Self::Normal { .. } => all_ones(self.degree()),
            Self::Tower { base, .. } => base.one(),
        }
    }

    pub fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let (p, periods) = match self {
            Self::Polynomial(modulus) => return remainder(carryless(a, b), modulus),
            Self::Normal { p, periods } => (*p, periods),
            Self::Tower { base, degree, terms } => return base.mul_over([a, b], *degree, terms),
        };
        let expand = |value: &BigUint| {
            (0..).zip(periods).filter(|&(j, _)| value.bit(j)).map(|(_, period)| period).sum()
        };
        let product = carryless(&expand(a), &expand(b));
        let product = &product >> p ^ product & all_ones(p);
        // z^0 is the sum of all the other powers.
        let is_set = |period: &BigUint| product.bit(period.bits() - 1) ^ product.bit(0);
        from_exponents((0..periods.len()).filter(|&j| is_set(&periods[j])))
    }

    fn mul_over(
        &self,
        factors: [&BigUint; 2],
        degree: usize,
        terms: &[(usize, BigUint)],
    ) -> BigUint {
        let width = self.degree();
        let [a, b] = factors.map(|factor| {
            let coefficients = (0..degree).map(|i| (i, factor >> (i * width) & all_ones(width)));
            coefficients.filter(|(_, coefficient)| coefficient.bits() > 0).collect::<Vec<_>>()
        });
        let mut product = vec![BigUint::ZERO; 2 * degree];
        for (i, a) in &a {
            b.iter().for_each(|(j, b)| product[i + j] ^= self.mul(a, b));
        }
        for i in (0..degree).rev() {
            let top = product.pop().unwrap();
            terms.iter().for_each(|(j, term)| product[i + j] ^= self.mul(&top, term));
        }
        product.into_iter().rev().fold(BigUint::ZERO, |sum, coefficient| sum << width | coefficient)
    }

    pub fn square(&self, a: &BigUint) -> BigUint {
        match self {
            Self::Polynomial(_) | Self::Tower { .. } => self.mul(a, a),
            Self::Normal { .. } => a >> 1 | (a & bit(0)) << (self.degree() - 1),
        }
    }

    /// a, a², a⁴ and so on, once each.
    pub fn conjugates(&self, a: &BigUint) -> Vec<BigUint> {
        std::iter::successors(Some(a.clone()), |a| Some(self.square(a)))
            .take(self.degree())
            .collect()
    }

    pub fn pow(&self, base: &BigUint, exponent: &BigUint) -> BigUint {
        (0..exponent.bits()).rev().fold(self.one(), |power, i| match exponent.bit(i) {
            true => self.mul(&self.square(&power), base),
            false => self.square(&power),
        })
    }
}

pub trait HasReference: BinaryField {
    fn reference() -> Reference;
}

impl<const M: usize, P: Modulus> HasReference for Gf2m<M, P>
where
    Degree<M>: Supported,
{
    fn reference() -> Reference {
        Reference::Polynomial(from_exponents(P::MIDDLE_TERMS.iter().copied().chain([M, 0])))
    }
}

impl<const M: usize, const T: usize> HasReference for Gnb<M, T>
where
    Degree<M>: Supported,
{
    fn reference() -> Reference {
        Reference::gaussian(M, T)
    }
}

impl<B: HasReference + Base<N>, const N: usize, Q: tower::Modulus<B>> HasReference
    for Extension<B, N, Q>
{
    fn reference() -> Reference {
        let terms =
            Q::LOWER_TERMS.iter().map(|&(exponent, term)| (exponent, integer(term))).collect();
        Reference::Tower { base: Box::new(B::reference()), degree: N, terms }
    }
}
