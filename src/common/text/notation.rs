//! What a reader needs to know of the type that it reads.

use super::error::Detail;
use super::{Cursor, ParseError, ParseErrorKind};
use crate::common::style::Basis;

/// One step of a field: a variable, and how many of its powers or conjugates there are.
pub(crate) struct Level {
    pub degree: usize,
    /// The dimension of the coefficients over GF(p).
    pub stride: usize,
    /// How many levels lie below.
    pub height: usize,
    pub below: Option<&'static Level>,
    pub is_normal: bool,
    /// Each digit of the modulus, the leading coefficient's too. A normal basis has none.
    pub modulus: Option<fn(usize) -> u64>,
}

impl Level {
    pub const fn powers(degree: usize, modulus: Option<fn(usize) -> u64>) -> Self {
        Self { degree, stride: 1, height: 0, below: None, is_normal: false, modulus }
    }

    pub const fn conjugates(degree: usize) -> Self {
        Self { is_normal: true, ..Self::powers(degree, None) }
    }

    pub const fn extended(
        &'static self,
        degree: usize,
        is_normal: bool,
        modulus: fn(usize) -> u64,
    ) -> Self {
        let (stride, height) = (self.dimension(), self.height + 1);
        let modulus = if is_normal { None } else { Some(modulus) };
        Self { degree, stride, height, below: Some(self), is_normal, modulus }
    }

    pub const fn dimension(&self) -> usize {
        self.degree * self.stride
    }

    /// This one and all below it.
    pub fn chain(&self) -> impl Iterator<Item = &Level> {
        core::iter::successors(Some(self), |level| level.below)
    }

    pub const fn basis(&self) -> Basis {
        match (self.height, self.is_normal) {
            (0, false) => Basis::Powers,
            (0, true) => Basis::Normal,
            _ => Basis::Tower,
        }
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

    /// The first number in words such as `GF(2)` or `order=2^8` is p, or the order of an element's field.
    pub(super) fn check_order(&self, mut words: Cursor<'_>) -> Result<(), ParseError> {
        words.take_while(|c| !c.is_ascii_digit());
        let other_field = words.error(ParseErrorKind::OtherField);
        let Some(base) = words.number(10) else { return Ok(()) };
        let exponent = match words.accept_any(&["^{", "^", "**"]) {
            true => words.number(10).ok_or_else(|| words.unexpected())?,
            false => 1,
        };
        words.take_while(|c| !c.is_ascii_digit() && !"+^".contains(c));
        words.expect_end()?;
        let degree = base
            .checked_ilog(self.p)
            .filter(|&degree| self.p.pow(degree) == base)
            .map(|degree| exponent.saturating_mul(degree.into()));
        match degree {
            Some(1) => Ok(()),
            Some(degree) if self.is_element && degree == self.top.dimension() as u64 => Ok(()),
            _ if exponent == 1 => Err(other_field.with(Detail::StatedOrder(base))),
            _ => Err(other_field),
        }
    }

    pub(super) fn too_large(&self, at: Cursor<'_>) -> ParseError {
        at.error(match self.is_element {
            true => ParseErrorKind::OutOfRange,
            false => ParseErrorKind::DegreeAbove(self.top.degree - 1),
        })
    }
}
