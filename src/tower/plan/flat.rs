//! The isomorphism from a binary tower of up to 128 bits to a polynomial basis.
//!
//! It finds a root there of the base's modulus, which embeds the base, and then one of the tower's.
//!
//! Berlekamp's trace method finds both, and they give four bit matrices.

use super::shape::Shape;
use crate::plan::const_for;
use crate::plan::matrix::write_blocks;

pub const MAX_BITS: usize = 128;

/// A linear map, as the images of the bits.
pub type Images = [u128; MAX_BITS];

/// Polynomials modulo x^degree + tail.
#[derive(Clone, Copy)]
pub struct Small {
    pub degree: usize,
    pub tail: u128,
}

const GF_2: Small = Small { degree: 1, tail: 1 };

impl Small {
    #[inline]
    pub const fn of(shape: &Shape) -> Self {
        Self { degree: shape.dimension, tail: shape.tail[0][0] }
    }

    #[inline]
    const fn times_x(self, a: u128) -> u128 {
        (a << 1 & u128::MAX >> (128 - self.degree)) ^ ((a >> (self.degree - 1)) * self.tail)
    }

    #[inline]
    const fn over_x(self, a: u128) -> u128 {
        if a & 1 == 0 { a >> 1 } else { (a ^ self.tail) >> 1 | 1 << (self.degree - 1) }
    }

    #[inline]
    const fn multiples(self, a: u128) -> [u128; 16] {
        let mut multiples = [0; 16];
        const_for!(i in 1, 16 => {
            multiples[i] = if i % 2 == 1 { multiples[i - 1] ^ a } else { self.times_x(multiples[i / 2]) };
        });
        multiples
    }

    /// The binary algorithm, with u = ga and v = ha. The modulus, which may not fit, starts halved.
    #[inline]
    const fn invert(self, a: u128) -> u128 {
        let (mut u, mut g) = (a, 1);
        while u & 1 == 0 {
            (u, g) = (u >> 1, self.over_x(g));
        }
        let (mut v, mut h) = (self.over_x(u), self.over_x(g));
        while u != 1 {
            while v & 1 == 0 {
                (v, h) = (v >> 1, self.over_x(h));
            }
            if v < u {
                (u, g, v, h) = (v, h, u, g);
            }
            (v, h) = (v ^ u, h ^ g);
        }
        g
    }
}

/// Of degree 4 at least.
struct Target {
    ring: Small,
    overflows: [u128; 16],
}

/// A polynomial over the target, lowest first.
#[derive(Clone, Copy)]
struct Polynomial {
    coefficients: [u128; MAX_BITS / 2 + 1],
    len: usize,
}

impl Target {
    #[inline]
    const fn new(ring: Small) -> Self {
        Self { ring, overflows: ring.multiples(ring.tail) }
    }

    /// x^(2^count).
    #[inline]
    const fn conjugate_of_x(&self, count: usize) -> u128 {
        let mut power = 2;
        const_for!(_step in 0, count => { power = self.mul(power, power) });
        power
    }

    #[inline]
    const fn mul(&self, a: u128, b: u128) -> u128 {
        self.mul_by(&self.ring.multiples(a), b)
    }

    #[inline]
    const fn mul_by(&self, multiples: &[u128; 16], b: u128) -> u128 {
        let (top, overflows) = (self.ring.degree - 4, self.overflows);
        let (mask, mut shift, mut product) = ((1 << top) - 1, (self.ring.degree + 3) & !3, 0);
        while shift > 0 {
            shift -= 4;
            product = (product & mask) << 4
                ^ overflows[(product >> top) as usize]
                ^ multiples[(b >> shift) as usize & 15];
        }
        product
    }

    /// `b` has no leading zero.
    #[inline]
    const fn gcd(&self, mut a: Polynomial, mut b: Polynomial) -> Polynomial {
        while b.len > 0 {
            let inverse = self.ring.multiples(self.ring.invert(b.coefficients[b.len - 1]));
            while a.len >= b.len || a.len > 0 && a.coefficients[a.len - 1] == 0 {
                a.len -= 1;
                if a.coefficients[a.len] != 0 {
                    let factor = self.ring.multiples(self.mul_by(&inverse, a.coefficients[a.len]));
                    const_for!(i in 0, b.len - 1 => {
                        a.coefficients[a.len + 1 - b.len + i] ^= self.mul_by(&factor, b.coefficients[i]);
                    });
                }
            }
            (a, b) = (b, a);
        }
        a
    }

    /// The images of the basis of an extension, given those of its base's, by Berlekamp's trace
    /// method: the gcd with Tr(uY) keeps the roots r that have Tr(ur) = 0.
    #[inline]
    const fn embed(&self, base: Small, embedded: &Images, degree: usize, tail: u128) -> Images {
        let (size, bits) = (base.degree, base.degree * degree);
        let conjugates = conjugates_of_root(base, degree, tail);
        let mut factor = Polynomial { coefficients: [0; MAX_BITS / 2 + 1], len: degree + 1 };
        factor.coefficients[degree] = 1;
        const_for!(i in 0, degree => {
            factor.coefficients[i] = apply(embedded, tail >> (i * size) & ((1 << size) - 1));
        });
        let mut state = 0;
        while factor.len > 2 {
            // Any u that looks random tells two roots apart every other time.
            state = (state ^ state >> 64 ^ 1u128)
                .wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835);
            let u = state >> (128 - self.ring.degree);
            let (mut weights, mut conjugate, mut sums) = ([0; MAX_BITS], u, [0; MAX_BITS]);
            const_for!(i in 0, self.ring.degree => {
                weights[i % bits] ^= conjugate;
                conjugate = self.mul(conjugate, conjugate);
            });
            const_for!(i in 0, bits => {
                const_for!(bit in 0, bits => { sums[bit] ^= (conjugates[i] >> bit & 1) * weights[i] });
            });
            let mut trace = Polynomial { coefficients: [0; MAX_BITS / 2 + 1], len: degree };
            const_for!(bit in 0, bits => {
                trace.coefficients[bit / size] ^= if size == 1 { sums[bit] } else { self.mul(embedded[bit % size], sums[bit]) };
            });
            let divisor = self.gcd(trace, factor);
            if divisor.len > 1 {
                factor = divisor;
            }
        }
        let root = self.mul(factor.coefficients[0], self.ring.invert(factor.coefficients[1]));
        let (root, mut images) = (self.ring.multiples(root), *embedded);
        const_for!(i in size, bits => { images[i] = self.mul_by(&root, images[i - size]) });
        images
    }
}

/// Y^(2^i), with the coefficients side by side.
#[inline]
const fn conjugates_of_root(base: Small, degree: usize, tail: u128) -> Images {
    let (size, bits) = (base.degree, base.degree * degree);
    let (mut wraps, mut squares, mut conjugates) =
        ([0; MAX_BITS], [1; MAX_BITS], [1 << size; MAX_BITS]);
    const_for!(i in 0, degree => {
        let mut coefficient = tail >> (i * size) & ((1 << size) - 1);
        const_for!(bit in 0, size => {
            wraps[bit] |= coefficient << (i * size);
            coefficient = base.times_x(coefficient);
        });
    });
    const_for!(bit in 1, size => { squares[bit] = base.times_x(base.times_x(squares[bit - 1])) });
    const_for!(bit in size, bits => {
        squares[bit] = squares[bit - size];
        const_for!(_step in 0, 2 => {
            let (low, top) = (squares[bit] & ((1 << (bits - size)) - 1), squares[bit] >> (bits - size));
            squares[bit] = low << size ^ apply(&wraps, top);
        });
    });
    const_for!(i in 1, bits => { conjugates[i] = apply(&squares, conjugates[i - 1]) });
    conjugates
}

/// The images in `target` of x^j Y^i, at index `i * base.degree + j`. The modulus is irreducible.
#[inline]
pub const fn basis_in(target: Small, base: Small, tail: u128) -> Images {
    let field = Target::new(target);
    let embedded = field.embed(GF_2, &[1; MAX_BITS], base.degree, base.tail);
    field.embed(base, &embedded, target.degree / base.degree, tail)
}

pub const HALVINGS: usize = 4;

/// The conjugation of a subfield over that of half its degree.
#[derive(Clone, Copy)]
pub struct Halving {
    pub conjugates: Images,
    pub reads_one_word: bool,
}

/// From the whole field down. The maps take values that are partly reduced.
#[inline]
pub const fn halvings(target: Small) -> [Halving; HALVINGS] {
    let (field, degree) = (Target::new(target), target.degree);
    let mut halvings = [Halving { conjugates: IDENTITY, reads_one_word: false }; HALVINGS];
    // These span the subfield, and from the degree on the forms that zero can take.
    let mut span = IDENTITY;
    const_for!(bit in degree, MAX_BITS => { span[bit] ^= target.tail << (bit - degree) });
    const_for!(level in 0, HALVINGS => {
        let step = target.multiples(field.conjugate_of_x(degree >> (level + 1)));
        let (mut conjugates, mut images) = (IDENTITY, [0; MAX_BITS]);
        const_for!(bit in 1, MAX_BITS => { conjugates[bit] = field.mul_by(&step, conjugates[bit - 1]) });
        const_for!(i in 0, degree => { images[i] = apply(&conjugates, span[i]) });
        halvings[level] = match from_low_words(&span, &images) {
            Some(conjugates) => Halving { conjugates, reads_one_word: true },
            None => Halving { conjugates, reads_one_word: false },
        };
        const_for!(i in 0, degree => { span[i] ^= images[i] });
    });
    halvings
}

/// A map that takes the low word of each source to its image, if there is one.
#[inline]
const fn from_low_words(sources: &Images, images: &Images) -> Option<Images> {
    let (mut pivots, mut map) = ([0; 64], [0; MAX_BITS]);
    const_for!(i in 0, MAX_BITS => {
        let (mut word, mut image) = (sources[i] as u64, images[i]);
        while word != 0 {
            let lead = word.ilog2() as usize;
            if pivots[lead] == 0 {
                (pivots[lead], map[lead]) = (word, image);
            }
            (word, image) = (word ^ pivots[lead], image ^ map[lead]);
        }
        if image != 0 {
            return None;
        }
    });
    const_for!(bit in 0, 64 => { map[bit] ^= apply(&map, (pivots[bit] & !(1 << bit)) as u128) });
    Some(map)
}

#[inline]
pub const fn apply(images: &Images, mut input: u128) -> u128 {
    let (mut sum, mut bit) = (0, 0);
    while input != 0 {
        sum ^= (input & 1) * images[bit];
        (input, bit) = (input >> 1, bit + 1);
    }
    sum
}

/// The inverse of a map onto `target`, which also takes values that are partly reduced.
#[inline]
pub const fn inverse(mut images: Images, target: Small) -> Images {
    let (bits, mut sources) = (target.degree, IDENTITY);
    const_for!(bit in 0, bits => {
        let mut pivot = bit;
        while images[pivot] >> bit & 1 == 0 {
            pivot += 1;
        }
        let (image, source) = (images[pivot], sources[pivot]);
        (images[pivot], sources[pivot]) = (images[bit], sources[bit]);
        const_for!(i in 0, bits => {
            if images[i] >> bit & 1 == 1 {
                images[i] ^= image;
                sources[i] ^= source;
            }
        });
        (images[bit], sources[bit]) = (image, source);
    });
    let mut power = target.tail;
    const_for!(bit in bits, bits.next_multiple_of(64) => {
        sources[bit] = apply(&sources, power);
        power = target.times_x(power);
    });
    sources
}

pub const IDENTITY: Images = {
    let mut images = [0; MAX_BITS];
    const_for!(bit in 0, MAX_BITS => { images[bit] = 1 << bit });
    images
};

/// As a kernel's table, with `words` words in and out.
#[inline]
pub const fn write_table(images: &Images, words: usize, table: &mut [u8]) {
    const_for!(byte in 0, 8 * words => {
        let mut rows = [[0; 5]; 8];
        const_for!(bit in 0, 8 => { rows[bit][0] = images[8 * byte + bit] });
        write_blocks(&rows, byte, words, table);
    });
}
