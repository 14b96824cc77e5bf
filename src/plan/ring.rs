//! Arithmetic modulo one polynomial over GF(2).

use super::matrix::{Lookup, MAX_BITS, Row};
use super::poly::BitPoly;
use super::{TABULATED_DEGREE, const_for, min};

const SPARSE_TERMS: usize = 16;

pub struct BinaryRing {
    pub modulus: BitPoly,
    pub degree: usize,
    /// How many leading bits one step of reduction clears.
    stride: usize,
    /// The modulus's exponents, if it is reduced term by term.
    terms: [usize; SPARSE_TERMS],
    term_count: usize,
    /// Otherwise its multiples, indexed by their byte above x^degree.
    multiples: [BitPoly; 256],
    /// Squaring as a table, where that is quicker than reducing.
    squares: Option<Lookup>,
}

impl BinaryRing {
    #[inline]
    pub const fn new(modulus: &BitPoly) -> Self {
        let degree = modulus.degree();
        let mut ring = Self {
            modulus: *modulus,
            degree,
            stride: min(degree - modulus.tail().degree(), 128),
            terms: modulus.exponents(),
            term_count: modulus.weight(),
            multiples: [BitPoly::ZERO; 256],
            squares: None,
        };
        if ring.term_count > SPARSE_TERMS || ring.term_count * 8 > ring.stride * (degree / 256 + 1)
        {
            (ring.stride, ring.term_count) = (8, 0);
            let multiples = modulus.multiples::<256>();
            const_for!(i in 0, 256 => {
                ring.multiples[multiples[i].bits(degree) as usize] = multiples[i];
            });
            if degree <= MAX_BITS {
                let (mut squares, mut square) = (Lookup::ZERO, BitPoly::ONE);
                const_for!(i in 0, degree => {
                    squares.set(i, Row::from_poly(&square));
                    square = ring.reduce(square.shifted(2));
                });
                ring.squares = Some(squares);
            }
        }
        ring
    }

    /// Whether a run of squarings is far quicker with `rabin::Squares`.
    #[inline]
    pub const fn wants_squares(&self) -> bool {
        let is_slow = self.term_count == 0 || 8 * self.term_count > self.stride;
        is_slow && self.degree > MAX_BITS && self.degree <= TABULATED_DEGREE
    }

    #[inline]
    pub const fn reduce(&self, mut value: BitPoly) -> BitPoly {
        loop {
            let excess = value.bit_len().saturating_sub(self.degree);
            if excess == 0 {
                return value;
            }
            let shift = excess.saturating_sub(self.stride);
            let top = value.bits(self.degree + shift);
            if self.term_count == 0 {
                value.add_shifted(&self.multiples[top as usize], shift);
            }
            const_for!(i in 0, self.term_count => { value.add_bits(top, self.terms[i] + shift) });
        }
    }

    /// Multiplies a reduced value by x.
    #[inline]
    pub const fn times_x(&self, value: &BitPoly) -> BitPoly {
        let mut product = if value.bit(self.degree - 1) { self.modulus } else { BitPoly::ZERO };
        product.add_shifted(value, 1);
        product
    }

    #[inline]
    pub const fn times_short(&self, value: &BitPoly, mut factor: u128) -> BitPoly {
        let mut product = BitPoly::ZERO;
        while factor != 0 {
            product.add_shifted(value, factor.trailing_zeros() as usize);
            factor &= factor - 1;
        }
        self.reduce(product)
    }

    #[inline]
    pub const fn mul(&self, a: &BitPoly, b: &BitPoly) -> BitPoly {
        self.reduce(a.times(b))
    }

    #[inline]
    pub const fn square(&self, value: &BitPoly) -> BitPoly {
        match &self.squares {
            Some(lookup) => lookup.apply(Row::from_poly(value)).to_poly(),
            None => self.reduce(value.squared()),
        }
    }

    #[inline]
    pub const fn frobenius(&self, mut value: BitPoly, count: usize) -> BitPoly {
        const_for!(_step in 0, count => { value = self.square(&value) });
        value
    }

    /// The inverse, or none for a value that shares a factor with the modulus.
    #[inline]
    pub const fn invert(&self, value: &BitPoly) -> Option<BitPoly> {
        let (mut u, mut v) = ((*value, BitPoly::ONE), (self.modulus, BitPoly::ZERO));
        while u.0.bit_len() > 1 {
            if u.0.bit_len() < v.0.bit_len() {
                (u, v) = (v, u);
            }
            let shift = u.0.bit_len() - v.0.bit_len();
            u.0.add_shifted(&v.0, shift);
            u.1.add_shifted(&v.1, shift);
        }
        if u.0.is_zero() { None } else { Some(u.1) }
    }

    /// With the modulus written E^2 + x O^2, the root of x is E / O.
    #[inline]
    pub const fn root_of_x(&self) -> BitPoly {
        match self.invert(&self.modulus.every_other(1)) {
            Some(inverse) => self.mul(&self.modulus.every_other(0), &inverse),
            None => panic!("an irreducible modulus is coprime to its derivative"),
        }
    }

    /// Bit i is Tr(x^i), for i below `bits`: the derivative over the modulus is the sum of
    /// Tr(x^i) / x^(i+1).
    #[inline]
    pub const fn trace_mask(&self, bits: usize) -> BitPoly {
        self.modulus.derivative().shifted(bits).quotient(&self.modulus).reversed(bits)
    }
}

/// The least i with Tr(x^i) = 1.
#[inline]
pub const fn least_with_trace_one(trace_mask: &BitPoly) -> usize {
    let mut exponent = 0;
    while !trace_mask.bit(exponent) {
        exponent += 1;
    }
    exponent
}
