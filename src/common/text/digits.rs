//! Digits as people paste them, read in `const fn`.

use super::{ParseError, ParseErrorKind};
use crate::plan::const_for;

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    text: &'a [u8],
    pub position: usize,
}

impl<'a> Cursor<'a> {
    /// Starts after a byte-order mark and white space.
    pub const fn new(text: &'a str) -> Self {
        let mut cursor = Self { text: text.as_bytes(), position: 0 };
        cursor.accept('\u{feff}');
        cursor.skip_spaces();
        cursor
    }

    pub const fn peek(&self) -> Option<char> {
        if self.position == self.text.len() {
            return None;
        }
        let lead = self.text[self.position];
        let mut code = lead as u32 & 0x7f >> lead.leading_ones();
        const_for!(i in 1, lead.leading_ones() as usize => {
            code = code << 6 | self.text[self.position + i] as u32 & 0x3f;
        });
        char::from_u32(code)
    }

    pub const fn accept(&mut self, wanted: char) -> bool {
        let found = matches!(self.peek(), Some(next) if next == wanted);
        if found {
            self.position += wanted.len_utf8();
        }
        found
    }

    pub const fn skip_spaces(&mut self) {
        while let Some(next) = self.peek()
            && next.is_whitespace()
        {
            self.accept(next);
        }
    }

    pub const fn accept_hex_prefix(&mut self) -> bool {
        let start = self.position;
        let found = self.accept('0') && (self.accept('x') || self.accept('X'));
        if !found {
            self.position = start;
        }
        found
    }

    pub const fn accept_digit(&mut self, radix: u32) -> Option<u32> {
        if let Some(next) = self.peek()
            && let Some(digit) = next.to_digit(radix)
        {
            self.position += 1;
            return Some(digit);
        }
        None
    }

    /// A run of decimal digits. A number too large for the type becomes its greatest value.
    pub fn decimal(&mut self) -> Option<u64> {
        core::iter::from_fn(|| self.accept_digit(10).map(u64::from))
            .reduce(|number, digit| number.saturating_mul(10).saturating_add(digit))
    }

    /// The next digit of a number that may be split into groups.
    pub const fn next_digit(&mut self, radix: u32) -> Option<u32> {
        self.skip_spaces();
        while self.accept(':') || self.accept('_') {
            self.skip_spaces();
        }
        self.accept_digit(radix)
    }

    pub const fn error(&self, kind: ParseErrorKind) -> ParseError {
        ParseError::new(kind, self.position)
    }

    /// The error for whatever stands here.
    pub const fn unexpected(&self) -> ParseError {
        self.error(match self.peek() {
            Some('+' | '-' | '\u{2212}') => ParseErrorKind::Sign,
            Some(other) => ParseErrorKind::InvalidCharacter(other),
            None => ParseErrorKind::UnexpectedEnd,
        })
    }

    /// Checks that the rest of the text is one number, and moves to its first digit other than
    /// zero. Gives the count of digits from there on.
    pub const fn significant_digits(&mut self, radix: u32) -> Result<usize, ParseError> {
        let (mut ahead, mut count, mut is_empty) = (*self, 0, true);
        while let Some(digit) = ahead.next_digit(radix) {
            if count == 0 {
                self.position = ahead.position - 1;
            }
            count += (count > 0 || digit != 0) as usize;
            is_empty = false;
        }
        match ahead.peek() {
            Some(_) => Err(ahead.unexpected()),
            None if is_empty => Err(ahead.error(ParseErrorKind::Empty)),
            None => Ok(count),
        }
    }
}

/// Reads an integer of at most `bits` bits into words that are zero.
pub(crate) const fn read_hex(text: &str, words: &mut [u64], bits: usize) -> Result<(), ParseError> {
    let mut cursor = Cursor::new(text);
    cursor.accept_hex_prefix();
    let mut count = match cursor.significant_digits(16) {
        Ok(count) => count,
        Err(error) => return Err(error),
    };
    let too_large = cursor.error(ParseErrorKind::OutOfRange);
    while count > 0
        && let Some(digit) = cursor.next_digit(16)
    {
        count -= 1;
        if count.saturating_mul(4).saturating_add((u32::BITS - digit.leading_zeros()) as usize)
            > bits
        {
            return Err(too_large);
        }
        words[count / 16] |= (digit as u64) << (count % 16 * 4);
    }
    Ok(())
}
