//! Reading and printing polynomials over GF(2).

use alloc::vec;
use core::fmt;
use core::str::FromStr;

use super::{MAX_DEGREE, Poly};
use crate::common::text::{Cursor, Radix, read_hex, write_sum};
use crate::kernel::bits;
use crate::{ParseError, ParseErrorKind};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A repeated term is refused, and so is a degree above [`MAX_DEGREE`].
impl FromStr for Poly {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        // On the stack, so that text which is refused allocates nothing.
        let mut words = [0; MAX_DEGREE / 64 + 1];
        if Cursor::new(text).accept_hex_prefix() || !text.contains(['x', 'X', '+']) {
            read_hex(text, &mut words, MAX_DEGREE + 1).map_err(|error| match error.kind() {
                ParseErrorKind::OutOfRange => {
                    ParseError::new(ParseErrorKind::DegreeAbove(MAX_DEGREE), error.position())
                }
                _ => error,
            })?;
        } else {
            read_terms(Cursor::new(text), &mut words)?;
        }
        let mut used = vec![0; bits::len_vartime(&words).div_ceil(64)];
        bits::add(&mut used, &words);
        Ok(Self::from_words(used))
    }
}

fn read_terms(mut cursor: Cursor<'_>, words: &mut [u64]) -> Result<(), ParseError> {
    loop {
        let start = cursor;
        let exponent = match usize::try_from(read_term(&mut cursor)?) {
            Ok(exponent) if exponent <= MAX_DEGREE => exponent,
            _ => return Err(start.error(ParseErrorKind::DegreeAbove(MAX_DEGREE))),
        };
        if bits::get(words, exponent) == 1 {
            return Err(start.error(ParseErrorKind::RepeatedTerm));
        }
        bits::flip(words, exponent, 1);
        cursor.skip_spaces();
        if cursor.peek().is_none() {
            return Ok(());
        }
        expect(&mut cursor, '+')?;
    }
}

/// Gives the exponent.
fn read_term(cursor: &mut Cursor<'_>) -> Result<u64, ParseError> {
    if cursor.accept('1') {
        return Ok(0);
    }
    if !cursor.accept('X') {
        expect(cursor, 'x')?;
    }
    cursor.skip_spaces();
    if cursor.accept('*') {
        expect(cursor, '*')?;
    } else if !cursor.accept('^') {
        let digits = core::iter::from_fn(|| {
            (0..10).find(|&digit| cursor.accept(SUPERSCRIPTS[digit as usize]))
        });
        return Ok(digits
            .reduce(|number: u64, digit| number.saturating_mul(10).saturating_add(digit))
            .unwrap_or(1));
    }
    cursor.skip_spaces();
    let is_braced = cursor.accept('{');
    cursor.skip_spaces();
    let exponent = cursor.decimal().ok_or_else(|| cursor.unexpected())?;
    if is_braced {
        cursor.skip_spaces();
        expect(cursor, '}')?;
    }
    Ok(exponent)
}

fn expect(cursor: &mut Cursor<'_>, wanted: char) -> Result<(), ParseError> {
    if !cursor.accept(wanted) {
        return Err(cursor.unexpected());
    }
    cursor.skip_spaces();
    Ok(())
}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_sum(self.exponents().map(|exponent| (1, exponent)), false, f)
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::LowerHex for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Radix::LOWER_HEX.write(self.words(), self.bit_len().max(1), f)
    }
}

impl fmt::UpperHex for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Radix::UPPER_HEX.write(self.words(), self.bit_len().max(1), f)
    }
}

impl fmt::Binary for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Radix::BINARY.write(self.words(), self.bit_len().max(1), f)
    }
}
