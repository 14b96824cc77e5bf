//! The bases that have names.

use alloc::vec::Vec;
use core::iter::successors;

use super::{Domain, Error};
use crate::fields::Ghash;
use crate::{BinaryField, Field};

impl<F: BinaryField> Domain<F> {
    /// The upward Cantor basis: b_0 = 1, and b_(i+1) is the root of x² + x = b_i whose encoding has bit 0
    /// clear. In Wiedemann's towers it is that of `p3-binary-dft`.
    ///
    /// # Errors
    ///
    /// If the dimension is more than the greatest power of two that divides the degree. Such a field has no
    /// Cantor basis that long: give any other to [`new`](Self::new).
    pub fn cantor(dimension: usize) -> Result<Self, Error> {
        Self::from_first(cantor_upward(), dimension)
    }

    /// The first elements of the Cantor basis that ends in `top`: b_i = b_(i+1)² + b_(i+1), down to b_0 = 1.
    /// Where the degree is a power of two, an element of trace 1 gives a basis of the whole field.
    ///
    /// # Errors
    ///
    /// If those steps never come to 1, or do so too soon for the dimension.
    pub fn cantor_below(top: &F, dimension: usize) -> Result<Self, Error> {
        let steps = successors(Some(*top), |&x| (x != F::ONE).then(|| x.square() + x));
        match steps.take(F::DEGREE).collect::<Vec<F>>() {
            steps if steps.last() == Some(&F::ONE) => {
                Self::from_first(steps.into_iter().rev(), dimension)
            }
            _ => Err(Error::NotCantor),
        }
    }

    fn from_first(elements: impl Iterator<Item = F>, dimension: usize) -> Result<Self, Error> {
        match elements.take(dimension).collect::<Vec<F>>() {
            basis if basis.len() == dimension => Self::new(&basis),
            basis => Err(Error::ShortBasis { dimension, most: basis.len() }),
        }
    }
}

// They are inline so that only their users build a transform in `Ghash`.
impl Domain<Ghash> {
    /// The basis of `p3-binary-dft`: Cantor's, below `0x2290948ea63c1979f88dad559b9fe35a`.
    ///
    /// # Errors
    ///
    /// If the dimension is over 128.
    #[inline]
    pub fn plonky3(dimension: usize) -> Result<Self, Error> {
        Self::cantor_below(&Ghash::from(0x2290948ea63c1979f88dad559b9fe35a), dimension)
    }

    /// The basis of binius64's `GaoMateer` contexts: Cantor's, below x^121.
    ///
    /// # Errors
    ///
    /// If the dimension is over 128.
    #[inline]
    pub fn binius64(dimension: usize) -> Result<Self, Error> {
        Self::cantor_below(&Ghash::from(1 << 121), dimension)
    }

    /// The basis of longfellow: the powers of x^((2^128 - 1) / (2^16 - 1)), from 1 on.
    ///
    /// # Errors
    ///
    /// If the dimension is over 16.
    #[inline]
    pub fn longfellow(dimension: usize) -> Result<Self, Error> {
        let generator = Ghash::X.pow_vartime([u64::MAX / 0xffff; 2]);
        Self::from_first(
            successors(Some(Ghash::ONE), |&power| Some(power * generator)).take(16),
            dimension,
        )
    }
}

/// It goes on for as long as there is a root.
pub fn cantor_upward<F: BinaryField>() -> impl Iterator<Item = F> {
    successors(Some(F::ONE), |element| {
        let root = element.solve_quadratic().into_option()?;
        Some(if root.bit(0).into() { root + F::ONE } else { root })
    })
}
