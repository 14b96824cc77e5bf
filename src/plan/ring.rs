//! Arithmetic modulo one polynomial over GF(2).

use super::long::Squares;
use super::matrix::{Lookup, MAX_BITS, Row};
use super::poly::Poly;
use super::{TABULATED_DEGREE, const_for, integer, min};

const SPARSE_TERMS: usize = 16;

pub struct Ring {
    pub modulus: Poly,
    pub degree: usize,
    /// How many leading bits one step of reduction clears.
    stride: usize,
    /// The modulus's exponents, if it is reduced term by term.
    terms: [usize; SPARSE_TERMS],
    term_count: usize,
    /// Otherwise its multiples, indexed by their byte above x^degree.
    multiples: [Poly; 256],
    /// Squaring as a table, where that is quicker than reducing.
    squares: Option<Lookup>,
}

impl Ring {
    #[inline]
    pub const fn new(modulus: &Poly) -> Self {
        let degree = modulus.degree();
        let mut ring = Self {
            modulus: *modulus,
            degree,
            stride: min(degree - modulus.tail().degree(), 128),
            terms: modulus.exponents(),
            term_count: modulus.weight(),
            multiples: [Poly::ZERO; 256],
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
                let (mut squares, mut square) = (Lookup::ZERO, Poly::ONE);
                const_for!(i in 0, degree => {
                    squares.set(i, Row::from_poly(&square));
                    square = ring.reduce(square.shifted(2));
                });
                ring.squares = Some(squares);
            }
        }
        ring
    }

    /// Whether a run of squarings is far quicker with `Squares`.
    pub const fn wants_squares(&self) -> bool {
        let is_slow = self.term_count == 0 || 8 * self.term_count > self.stride;
        is_slow && self.degree > MAX_BITS && self.degree <= TABULATED_DEGREE
    }

    #[inline]
    pub const fn reduce(&self, mut value: Poly) -> Poly {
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
    pub const fn times_x(&self, value: &Poly) -> Poly {
        let mut product = if value.bit(self.degree - 1) { self.modulus } else { Poly::ZERO };
        product.add_shifted(value, 1);
        product
    }

    pub const fn times_short(&self, value: &Poly, mut factor: u128) -> Poly {
        let mut product = Poly::ZERO;
        while factor != 0 {
            product.add_shifted(value, factor.trailing_zeros() as usize);
            factor &= factor - 1;
        }
        self.reduce(product)
    }

    #[inline]
    pub const fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.reduce(a.times(b))
    }

    pub const fn square(&self, value: &Poly) -> Poly {
        match &self.squares {
            Some(lookup) => lookup.apply(Row::from_poly(value)).to_poly(),
            None => self.reduce(value.squared()),
        }
    }

    pub const fn frobenius(&self, mut value: Poly, count: usize) -> Poly {
        const_for!(_step in 0, count => { value = self.square(&value) });
        value
    }

    /// The inverse, or none for a value that shares a factor with the modulus.
    #[inline]
    pub const fn invert(&self, value: &Poly) -> Option<Poly> {
        let (mut u, mut v) = ((*value, Poly::ONE), (self.modulus, Poly::ZERO));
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

    /// Rabin's test: x^(2^m) = x, and x^(2^(m/q)) - x is a unit for each prime q that divides m.
    ///
    /// Takes `power` from x^(2^start) to x^(2^end), or to none if the test fails on the way.
    #[inline]
    pub const fn rabin(
        &self,
        mut power: Poly,
        start: usize,
        end: usize,
        squares: Option<&Squares>,
    ) -> Option<Poly> {
        const_for!(step in start + 1, end + 1 => {
            power = match squares {
                Some(table) => table.apply(&power),
                None => self.square(&power),
            };
            if step == self.degree && !power.equals(&Poly::X)
                || integer::is_maximal_divisor(step, self.degree)
                    && self.invert(&power.plus(&Poly::X)).is_none()
            {
                return None;
            }
        });
        Some(power)
    }

    /// With the modulus written E^2 + x O^2, the root of x is E / O.
    #[inline]
    pub const fn root_of_x(&self) -> Poly {
        match self.invert(&self.modulus.every_other(1)) {
            Some(inverse) => self.mul(&self.modulus.every_other(0), &inverse),
            None => panic!("an irreducible modulus is coprime to its derivative"),
        }
    }

    /// Bit i is Tr(x^i), for i below `bits`: the derivative over the modulus is the sum of
    /// Tr(x^i) / x^(i+1).
    pub const fn trace_mask(&self, bits: usize) -> Poly {
        self.modulus.derivative().shifted(bits).quotient(&self.modulus).reversed(bits)
    }
}

/// The least i with Tr(x^i) = 1.
pub const fn least_with_trace_one(trace_mask: &Poly) -> usize {
    let mut exponent = 0;
    while !trace_mask.bit(exponent) {
        exponent += 1;
    }
    exponent
}
