//! What a reader needs to know of the type that it reads.

use super::{Cursor, ParseError, ParseErrorKind};

/// One step of a field: a variable, and how many of its powers or conjugates there are.
pub(crate) struct Level {
    pub degree: usize,
    /// The dimension of the coefficients over GF(p).
    pub stride: usize,
    /// How many levels lie below.
    pub height: usize,
    pub below: Option<&'static Level>,
    pub is_normal: bool,
    /// Each coefficient of the modulus below the leading one, where that is over GF(p).
    pub modulus: Option<fn(usize) -> u64>,
}

impl Level {
    pub const fn powers(degree: usize, modulus: Option<fn(usize) -> u64>) -> Self {
        Self { degree, stride: 1, height: 0, below: None, is_normal: false, modulus }
    }

    pub const fn conjugates(degree: usize) -> Self {
        Self { is_normal: true, ..Self::powers(degree, None) }
    }

    pub const fn extended(&'static self, degree: usize, is_normal: bool) -> Self {
        let (stride, height) = (self.dimension(), self.height + 1);
        Self { stride, height, below: Some(self), is_normal, ..Self::powers(degree, None) }
    }

    pub const fn dimension(&self) -> usize {
        self.degree * self.stride
    }

    /// This one and all below it.
    pub fn chain(&self) -> impl Iterator<Item = &Level> {
        core::iter::successors(Some(self), |level| level.below)
    }

    /// Whether coordinate i belongs to x^i.
    pub const fn is_polynomial_basis(&self) -> bool {
        !self.is_normal && self.stride == 1
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Notation<'a> {
    pub p: u64,
    pub top: &'a Level,
    /// If not, it is a polynomial, and the degree of `top` is only a limit.
    pub is_element: bool,
}

impl<'a> Notation<'a> {
    pub fn element(p: u64, top: &'a Level) -> Self {
        Self { p, top, is_element: true }
    }

    pub fn polynomial(p: u64, top: &'a Level) -> Self {
        Self { p, top, is_element: false }
    }

    pub(super) fn too_large(&self, at: Cursor<'_>) -> ParseError {
        at.error(match self.is_element {
            true => ParseErrorKind::OutOfRange,
            false => ParseErrorKind::DegreeAbove(self.top.degree - 1),
        })
    }
}
