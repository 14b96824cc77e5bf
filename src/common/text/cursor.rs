//! A place in a text, and the digits that stand there. Hex is read in `const fn` too.

use super::{ParseError, ParseErrorKind};
use crate::plan::const_for;

/// The hyphen, and what typesetting makes of it.
pub(super) const MINUS_SIGNS: [char; 6] =
    ['-', '\u{2212}', '\u{2010}', '\u{2011}', '\u{2013}', '\u{2014}'];

const COLONS: &str = "colons stand between bytes of two digits. Leave out any label";

/// Its methods have many callers and no need of speed. Inlined, they would add seconds to each build.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    /// From the very start, so that positions are those of the whole text.
    text: &'a str,
    pub position: usize,
}

impl<'a> Cursor<'a> {
    /// Starts after a byte-order mark and white space.
    pub const fn new(text: &'a str) -> Self {
        let mut cursor = Self { text, position: 0 };
        cursor.accept('\u{feff}');
        cursor.skip_spaces();
        cursor
    }

    #[inline(never)]
    pub const fn peek(&self) -> Option<char> {
        let bytes = self.text.as_bytes();
        if self.position == bytes.len() {
            return None;
        }
        let lead = bytes[self.position];
        let mut code = lead as u32 & 0x7f >> lead.leading_ones();
        const_for!(i in 1, lead.leading_ones() as usize => {
            code = code << 6 | bytes[self.position + i] as u32 & 0x3f;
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

    #[inline(never)]
    pub const fn skip_spaces(&mut self) {
        while let Some(next) = self.peek()
            && is_space(next)
        {
            self.position += next.len_utf8();
        }
    }

    /// `0x`, `0o` or `0b`, whichever belongs to the radix.
    #[inline(never)]
    pub const fn accept_prefix(&mut self, radix: u32) -> bool {
        let letter = match radix {
            2 => 'b',
            8 => 'o',
            16 => 'x',
            _ => return false,
        };
        let start = self.position;
        let found =
            self.accept('0') && (self.accept(letter) || self.accept(letter.to_ascii_uppercase()));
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

    /// The next digit of a number that may be split into groups.
    #[inline(never)]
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
        let (start, mut ahead, mut count, mut is_empty) = (*self, *self, 0, true);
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
            None if radix == 16 => match start.misplaced_colon() {
                Some(colon) => Err(colon.unexpected().advising(COLONS)),
                None => Ok(count),
            },
            None => Ok(count),
        }
    }

    /// After an odd group a zero has been lost. Before a space stands a label, as in `A: 0`, or an offset.
    const fn misplaced_colon(mut self) -> Option<Self> {
        let (mut last, mut width): (Option<Self>, usize) = (None, 0);
        while let Some(next) = self.peek() {
            let here = self;
            self.position += next.len_utf8();
            width += next.is_ascii_hexdigit() as usize;
            if next != ':' {
                continue;
            } else if width != 2 && matches!(self.peek(), Some(next) if is_space(next)) {
                return Some(here);
            } else if last.is_some() && width % 2 == 1 {
                break;
            }
            (last, width) = (Some(here), 0);
        }
        if width % 2 == 1 { last } else { None }
    }

    pub(super) fn is_number(mut self, radix: u32) -> bool {
        self.significant_digits(radix).is_ok()
    }

    #[inline(never)]
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// Just the next `len` bytes.
    #[inline(never)]
    pub(super) fn first(self, len: usize) -> Self {
        Self { text: &self.text[..self.position + len], ..self }
    }

    pub(super) fn after(self, len: usize) -> Self {
        Self { position: self.position + len, ..self }
    }

    #[inline(never)]
    pub(super) fn trimmed(mut self) -> Self {
        self.skip_spaces();
        self.first(self.rest().trim_end_matches(is_space).len())
    }

    /// What lies between the two, if the rest starts with one and ends with the other.
    #[inline(never)]
    pub(super) fn inside(self, opening: &str, closing: &str) -> Option<Self> {
        let inner = self.rest().strip_prefix(opening)?.strip_suffix(closing)?;
        Some(self.after(opening.len()).first(inner.len()))
    }

    /// The parts between the separators.
    pub(super) fn split(self, separator: char) -> impl Iterator<Item = Self> + Clone {
        self.rest().split(separator).scan(self, move |start, part| {
            let cursor = start.first(part.len());
            start.position += part.len() + separator.len_utf8();
            Some(cursor)
        })
    }

    /// The first of these that stands here.
    #[inline(never)]
    pub(super) fn accept_any(&mut self, words: &[&str]) -> bool {
        let found = words.iter().find(|word| self.rest().starts_with(**word));
        self.position += found.map_or(0, |word| word.len());
        found.is_some()
    }

    #[inline(never)]
    pub(super) fn accept_minus(&mut self) -> bool {
        MINUS_SIGNS.into_iter().any(|sign| self.accept(sign))
    }

    #[inline(never)]
    pub(super) fn take_while(&mut self, belongs: fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.len() - rest.trim_start_matches(belongs).len()];
        self.position += taken.len();
        taken
    }

    pub(super) fn expect(&mut self, wanted: char) -> Result<(), ParseError> {
        if self.accept(wanted) { Ok(()) } else { Err(self.unexpected()) }
    }

    pub(super) fn expect_end(mut self) -> Result<(), ParseError> {
        self.skip_spaces();
        if self.peek().is_none() { Ok(()) } else { Err(self.unexpected()) }
    }

    /// A run of digits, perhaps with underscores. One that is too large gives `u64::MAX`.
    #[inline(never)]
    pub(super) fn number(&mut self, radix: u32) -> Option<u64> {
        let mut number = u64::from(self.accept_digit(radix)?);
        loop {
            let mut ahead = *self;
            ahead.accept('_');
            let Some(digit) = ahead.accept_digit(radix) else { return Some(number) };
            (*self, number) =
                (ahead, number.saturating_mul(radix.into()).saturating_add(digit.into()));
        }
    }

    /// The radix that a prefix names, if one of its digits follows. If not it is 10.
    pub(super) fn radix(&mut self) -> u32 {
        for radix in [16, 8, 2] {
            let mut ahead = *self;
            if ahead.accept_prefix(radix) && ahead.peek().is_some_and(|next| next.is_digit(radix)) {
                *self = ahead;
                return radix;
            }
        }
        10
    }
}

/// Web pages add zero-width spaces.
pub(super) const fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{200b}'
}

/// Where the character first stands outside all brackets.
pub(super) fn outside_brackets(text: &str, wanted: char) -> Option<usize> {
    let mut depth = 0usize;
    text.find(|next| {
        let found = depth == 0 && next == wanted;
        match next {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        found
    })
}
