//! Reading and printing polynomials.

use alloc::vec;
use core::fmt;
use core::str::FromStr;

use super::error::check_odd_prime;
use super::{MAX_DEGREE, OddPoly, Poly};
use crate::common::text::{self, Cursor, Level, Notation, Radix, write_sum};
use crate::kernel::bits;
use crate::{ParseError, ParseErrorKind};

const ANY_DEGREE: &Level = &Level::powers(MAX_DEGREE + 1, None);

impl Poly {
    /// Reads the integer whose bit i is the coefficient of x^i, in a radix from 2 to 36.
    ///
    /// ```
    /// use gf2m::tools::Poly;
    ///
    /// assert_eq!(Poly::from_str_radix("283", 10)?.to_string(), "x^8 + x^4 + x^3 + x + 1");
    /// # Ok::<(), gf2m::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// For any other radix or character, and for a degree above [`MAX_DEGREE`].
    #[inline]
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
        Self::read(|notation, words| text::integer::read(Cursor::new(text), radix, notation, words))
    }

    #[inline]
    fn read(
        fill: impl FnOnce(Notation<'_>, &mut [u64]) -> Result<(), ParseError>,
    ) -> Result<Self, ParseError> {
        // On the stack, so that text which is refused allocates nothing.
        let mut words = [0; MAX_DEGREE / 64 + 1];
        fill(Notation::polynomial(2, ANY_DEGREE), &mut words)?;
        Ok(Self::from_words(words[..bits::len_vartime(&words).div_ceil(64)].to_vec()))
    }
}

/// Reads the [forms](crate#text) that tools print, up to degree [`MAX_DEGREE`]. Bare digits are hex.
impl FromStr for Poly {
    type Err = ParseError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::read(|notation, words| text::binary::read(text, notation, words))
    }
}

impl OddPoly {
    /// Reads a polynomial over GF(p), such as `Display` prints, whose text need not name p.
    ///
    /// ```
    /// use gf2m::tools::OddPoly;
    ///
    /// let modulus = OddPoly::from_str_over("t^2 - 1", 3)?;
    /// assert_eq!(format!("{modulus:?}"), "x^2 + 2 over GF(3)");
    /// assert_eq!("x^2 + 2 over GF(3)".parse(), Ok(modulus));
    /// # Ok::<(), gf2m::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If p is not an odd prime, or the text is not one polynomial over GF(p).
    #[inline]
    pub fn from_str_over(text: &str, p: u64) -> Result<Self, ParseError> {
        check_odd_prime(p).map_err(|_| ParseError::new(ParseErrorKind::Characteristic, 0))?;
        let mut coefficients = vec![0; ANY_DEGREE.degree];
        text::odd::read(text, Notation::polynomial(p, ANY_DEGREE), 1, &mut coefficients)?;
        // The copy leaves the spare room behind.
        Ok(Self::trimmed(p, coefficients).clone())
    }
}

/// Reads text that names p: `x^2 + 1 over GF(3)` as `Debug` prints it, `x^2 + 1 mod 3`, galois's
/// `Poly(x^2 + 1, GF(3))` or PARI's `Mod(1, 3)*x^2 + Mod(1, 3)`.
impl FromStr for OddPoly {
    type Err = ParseError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let p =
            text::odd::stated_characteristic(text, ANY_DEGREE, &mut vec![0; ANY_DEGREE.degree])?;
        Self::from_str_over(text, p)
    }
}

impl fmt::Display for OddPoly {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_sum(
            self.coefficients().iter().enumerate().rev().map(|(i, &value)| (value, i)),
            false,
            f,
        )
    }
}

impl fmt::Debug for OddPoly {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::padded(f, fmt::Alignment::Left, &|out| {
            write!(out, "{self} over GF({})", self.characteristic())
        })
    }
}

impl fmt::Display for Poly {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_sum(self.exponents().map(|exponent| (1, exponent)), false, f)
    }
}

impl fmt::Debug for Poly {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::LowerHex for Poly {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Radix::LOWER_HEX.write(self.words(), self.bit_len().max(1), f)
    }
}

impl fmt::UpperHex for Poly {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Radix::UPPER_HEX.write(self.words(), self.bit_len().max(1), f)
    }
}

impl fmt::Binary for Poly {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Radix::BINARY.write(self.words(), self.bit_len().max(1), f)
    }
}
