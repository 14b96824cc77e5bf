//! The constants with which a modulus is reduced.
//!
//! An element of n words is held partly reduced: modulo F, a multiple of the modulus that has
//! degree 64n. Reduction then works on whole words, and only comparing and encoding need the last
//! step down to the modulus itself. Narrow fields are held fully reduced.

use super::poly::BitPoly;
use super::{MAX_WORDS, NARROW_DEGREE, const_for, min};

/// A constant with more terms than this is multiplied by, not shifted by.
pub const SPARSE_TERMS: usize = 6;

/// A public factor of at most `MAX_WORDS` words.
#[derive(Clone, Copy)]
pub struct Factor {
    pub words: [u64; MAX_WORDS],
    pub word_count: usize,
    pub terms: [usize; SPARSE_TERMS],
    pub weight: usize,
}

impl Factor {
    #[inline]
    pub const fn new(poly: &BitPoly) -> Self {
        Self {
            words: poly.to_words(),
            word_count: poly.bit_len().div_ceil(64),
            terms: poly.exponents(),
            weight: poly.weight(),
        }
    }

    pub const fn is_sparse(&self) -> bool {
        self.weight <= SPARSE_TERMS
    }
}

#[derive(Clone, Copy)]
pub struct Reduction {
    /// The degree of F, and so the bits that an element may have.
    pub width: usize,
    /// F without its leading term.
    pub fold: Factor,
    /// Barrett's x^(2 width) / F, without its leading term.
    pub reciprocal: Factor,
    /// The modulus without its leading term.
    pub tail: Factor,
    /// x^(m + 64) / modulus without its leading term, for the last step. Terms that are too low
    /// to reach the quotient are left out.
    pub last_reciprocal: Factor,
}

impl Reduction {
    #[inline]
    pub const fn new(modulus: &BitPoly) -> Self {
        let (degree, working) = (modulus.degree(), working_modulus(modulus));
        let width = working.degree();
        let spare_bits = degree.next_multiple_of(64) - degree;
        let last = reciprocal_word(modulus) & !(u64::MAX >> spare_bits);
        Self {
            width,
            fold: Factor::new(&working.tail()),
            reciprocal: Factor::new(&BitPoly::monomial(2 * width).quotient(&working).tail()),
            tail: Factor::new(&modulus.tail()),
            last_reciprocal: Factor::new(&BitPoly::from_limbs(&[last as u128])),
        }
    }

    /// Whether both constants are dense, and nearly as long as an element.
    pub const fn is_dense(&self) -> bool {
        let shorter = min(self.fold.word_count, self.reciprocal.word_count);
        !self.fold.is_sparse() && !self.reciprocal.is_sparse() && 128 * shorter > self.width
    }

    /// Whether shifts alone reduce a product.
    pub const fn is_sparse(&self) -> bool {
        self.fold.is_sparse() && self.reciprocal.is_sparse()
    }
}

/// F. For the all-ones modulus it is a shift of x^(m+1) + 1, the ring of a type 1 normal basis.
#[inline]
pub const fn working_modulus(modulus: &BitPoly) -> BitPoly {
    let degree = modulus.degree();
    if degree <= NARROW_DEGREE {
        return *modulus;
    }
    let width = degree.next_multiple_of(64);
    if modulus.weight() == degree + 1 && degree < width {
        return modulus.plus(&modulus.shifted(1)).shifted(width - degree - 1);
    }
    modulus.shifted(width - degree)
}

/// x^(d + 64) / `divisor` without its leading term, where d is the divisor's degree.
#[inline]
pub const fn reciprocal_word(divisor: &BitPoly) -> u64 {
    BitPoly::monomial(divisor.degree() + 64).quotient(divisor).word(0)
}

/// `value * x^64` modulo `modulus`.
#[inline]
pub const fn next_word(value: &BitPoly, modulus: &BitPoly) -> BitPoly {
    let mut rest = value.shifted(64);
    const_for!(_step in 0, 64 => {
        if rest.bit_len() < modulus.bit_len() {
            break;
        }
        rest.add_shifted(modulus, rest.bit_len() - modulus.bit_len());
    });
    rest
}
