//! The readings that text has over GF(2), and the choice among them.

use super::error::Reading::{self, *};
use super::frame::{self, Form};
use super::list::{Declaration, Item, List};
use super::{Cursor, Notation, ParseError, ParseErrorKind, integer, sum};
use crate::kernel::bits;

const BARE_DIGITS: &str =
    "bare digits are hex. Write 0b before binary, and use from_str_radix for decimal";

/// Reads an encoding, or a polynomial's coefficients, into words that are zero.
pub(crate) fn read(
    text: &str,
    notation: Notation<'_>,
    words: &mut [u64],
) -> Result<(), ParseError> {
    let mut reader = Reader { notation, words, declaration: Declaration::of(text) };
    let (body, form) = frame::unwrap(text, notation)?;
    let mut digits = body;
    if form == Form::Integer && body.is_number(10) {
        return integer::read(body, 10, notation, reader.words);
    } else if form != Form::Any {
        return reader.sum(body);
    } else if digits.accept_prefix(8) {
        return integer::read(body, 8, notation, reader.words);
    }
    digits.accept_prefix(16);
    let Err(not_hex) = digits.significant_digits(16) else { return reader.number(body) };
    match List::new(body) {
        Ok(list) if list.count > 0 || list.bracket == Some('[') => reader.list(list),
        _ if notation.is_element && is_signed_number(body) => Err(not_hex),
        _ if sum::is_meant(body) && !starts_as_hex(body.rest()) => reader.sum(body),
        Err(error) if error.position() > not_hex.position() => Err(error),
        _ => Err(not_hex),
    }
}

fn starts_as_hex(text: &str) -> bool {
    text.starts_with(['[', '{']) || text.starts_with("0x") && !text.starts_with("0x^")
}

/// An element is its own negative, so a sign rather marks a signed integer's bits.
fn is_signed_number(mut body: Cursor<'_>) -> bool {
    let has_sign = body.accept('+') || body.accept_minus();
    body.accept_prefix(16);
    has_sign && body.is_number(16)
}

struct Reader<'a> {
    notation: Notation<'a>,
    words: &'a mut [u64],
    declaration: Option<Declaration>,
}

impl Reader<'_> {
    fn sum(&mut self, body: Cursor<'_>) -> Result<(), ParseError> {
        sum::read(body, self.notation, &mut |index, _| {
            bits::flip(self.words, index, 1);
            bits::get(self.words, index) == 1
        })
    }

    /// Text that is hex, whatever else it may be.
    fn number(&mut self, body: Cursor<'_>) -> Result<(), ParseError> {
        let (text, Notation { top, is_element, .. }) = (body.rest(), self.notation);
        let count = text.bytes().filter(u8::is_ascii_hexdigit).count();
        let whole = List { inner: body, bracket: None, count: 0 };
        let mut after = body;
        if is_element && count == 2 * top.dimension().div_ceil(8) && !text.contains(['x', 'X']) {
            return self.settle(whole, &[Some(Hex)]);
        } else if after.accept_prefix(2) && after.is_number(2) {
            // In `0b 10 11` it is a byte.
            let is_byte = !after.rest().starts_with(['0', '1', '_']);
            return match is_byte && self.settle(whole, &[Some(Hex)]).is_ok() {
                true => Ok(()),
                false => self.settle(whole, &[is_element.then_some(Hex), Some(Binary)]),
            };
        }
        let is_grouped = |list: &List<'_>| list.even_width() > Some(1) && !list.has_zero();
        match List::new(body).ok().filter(|list| top.is_polynomial_basis() && !is_grouped(list)) {
            Some(list) if list.count > 2 && list.is_bits() => self
                .settle(list, &[is_element.then_some(Hex), Some(HighestFirst), Some(LowestFirst)]),
            // Hex may be split anywhere, so these are exponents only where they look like it.
            Some(list) if list.is_ordered() && is_element => {
                let fits = self.settle(whole, &[Some(Hex)]).is_ok();
                let is_list = list.count > 2 && (list.has_zero() || !fits);
                self.settle(list, &[Some(Hex), is_list.then_some(Exponents)])
            }
            Some(list) if list.is_ordered() && self.add(list, Exponents).is_ok() => self.list(list),
            _ => self.settle(whole, &[Some(Hex)]),
        }
    }

    fn list(&mut self, list: List<'_>) -> Result<(), ParseError> {
        let Notation { top, is_element, .. } = self.notation;
        let Some(first) = list.items().next() else { return Ok(()) };
        let is_polynomial = top.is_polynomial_basis();
        let is_bits = is_polynomial && list.is_bits();
        let last = list.items().last().and_then(|item| item.decimal());
        let is_exponents = is_polynomial && list.is_ordered();
        let is_modulus = is_exponents && !is_element;
        let is_words = match self.declaration {
            Some(Declaration::Ints) => !is_modulus || list.count < 3,
            declaration => declaration == Some(Declaration::Words),
        };
        if list.count == 1 {
            return self.single(list, first);
        } else if is_words {
            return Err(either_order(list));
        } else if !is_polynomial && list.is_bits() && list.count == top.dimension() {
            return Err(list.inner.unexpected().advising("bits have no fixed order: write hex"));
        } else if list.items().any(|item| item.has_prefix) {
            return match list.items().find(|item| !item.has_prefix && item.width() > 1) {
                Some(bare) => {
                    Err(ParseError::ambiguous(bare.digits.position, HexWords, DecimalBytes))
                }
                None => self.settle(list, &[Some(HexWords)]),
            };
        } else if is_bits && list.bracket == Some('[') && !list.has_commas() && last == Some(1) {
            // As NTL prints it.
            return self.settle(list, &[Some(LowestFirst)]);
        }
        let is_decimal = list.items().all(|item| item.decimal().is_some());
        let is_even = list.even_width() > Some(1) && !(is_modulus && list.has_zero());
        let is_hex = is_even && (!is_decimal || self.word_digits(list).is_ok());
        let readings = [
            is_exponents.then_some(Exponents),
            (is_modulus && !list.has_zero()).then_some(ExponentsAndOne),
            is_bits.then_some(HighestFirst),
            is_bits.then_some(LowestFirst),
            is_hex.then_some(HexWords),
            (is_element && is_decimal && list.bracket.is_some()).then_some(DecimalBytes),
        ];
        self.settle(list, &readings)?;
        // Decimal numbers that are all as wide may as well be exponents as bytes.
        match readings.iter().any(Option::is_some) && is_hex == is_even {
            true => Ok(()),
            false => Err(unread(list, is_polynomial && is_decimal && !is_exponents)),
        }
    }

    fn single(&mut self, list: List<'_>, item: Item<'_>) -> Result<(), ParseError> {
        let len = self.notation.top.dimension();
        let has_all_bits = len > 2 && item.width() == len && item.digits.is_number(2);
        let hex_or_decimal = [Some(Hex), item.decimal().and(Some(DecimalBytes))];
        let is_code = self.declaration.is_some_and(|kind| kind != Declaration::Name);
        match list.bracket {
            _ if item.has_prefix => self.settle(List { inner: item.digits, ..list }, &[Some(Hex)]),
            Some(_) if is_code && item.decimal() > Some(0xff) => {
                Err(ParseError::ambiguous(list.inner.position, Hex, Decimal))
            }
            Some(_) if is_code => self.settle(list, &hex_or_decimal),
            // As in FIPS 197.
            Some('{') if has_all_bits => integer::read_bits(item.digits, 1, self.words, len),
            Some('[') => self.settle(list, &hex_or_decimal),
            _ => self.number(item.digits),
        }
    }

    /// Takes the value that all the readings have which are in range. If none is, the first says why.
    fn settle(&mut self, list: List<'_>, readings: &[Option<Reading>]) -> Result<(), ParseError> {
        let (mut chosen, mut failure) = (None, None);
        for &reading in readings.iter().flatten() {
            self.words.fill(0);
            match (self.add(list, reading), chosen) {
                (Err(error), _) if error.kind() == ParseErrorKind::Ambiguous => return Err(error),
                (Err(error), _) => failure = failure.or(Some(error)),
                (Ok(()), None) => chosen = Some(reading),
                (Ok(()), Some(earlier)) => {
                    self.add(list, earlier)?;
                    if bits::len_vartime(self.words) != 0 {
                        return Err(ParseError::ambiguous(list.inner.position, earlier, reading));
                    }
                }
            }
        }
        self.words.fill(0);
        match chosen {
            Some(reading) => self.add(list, reading),
            None => failure.map_or(Ok(()), Err),
        }
    }

    /// Adds the value that the text has in this reading.
    fn add(&mut self, list: List<'_>, reading: Reading) -> Result<(), ParseError> {
        let len = self.notation.top.dimension();
        let read = match reading {
            Hex => integer::read_hex(list.inner, self.words, len),
            Binary => integer::read_bits(list.inner.after(2), 1, self.words, len),
            _ => return self.add_items(list, reading),
        };
        read.map_err(|error| match error.kind() {
            ParseErrorKind::OutOfRange if !self.notation.is_element => {
                ParseError::new(ParseErrorKind::DegreeAbove(len - 1), error.position())
            }
            ParseErrorKind::OutOfRange if list.inner.rest().bytes().all(|c| c.is_ascii_digit()) => {
                error.advising(BARE_DIGITS)
            }
            _ => error,
        })
    }

    fn add_items(&mut self, list: List<'_>, reading: Reading) -> Result<(), ParseError> {
        let len = self.notation.top.dimension();
        let step = match reading {
            HexWords => 4 * self.word_digits(list)?,
            DecimalBytes => 8,
            _ => 1,
        };
        self.words[0] ^= u64::from(reading == ExponentsAndOne);
        for (index, item) in list.items().enumerate() {
            let (number, from_end) = (item.decimal().unwrap_or(usize::MAX), list.count - 1 - index);
            let (value, position) = match reading {
                Exponents | ExponentsAndOne if number >= len => {
                    return Err(item.digits.error(ParseErrorKind::DegreeAbove(len - 1)));
                }
                Exponents | ExponentsAndOne => (1, number),
                LowestFirst => (number as u64, index),
                HexWords if item.width() > step / 4 => {
                    return Err(self.notation.too_large(item.digits));
                }
                HexWords => (item.hex(), from_end.saturating_mul(step)),
                _ => (number as u64, from_end.saturating_mul(step)),
            };
            let width = (u64::BITS - value.leading_zeros()) as usize;
            if width > step || width > 0 && position.saturating_add(width) > len {
                return Err(self.notation.too_large(item.digits));
            } else if width > 0 {
                bits::add_shifted(self.words, &[value], position);
            }
        }
        Ok(())
    }

    /// A type tells, or else the widest item, if it is as wide as an integer type.
    fn word_digits(&self, list: List<'_>) -> Result<usize, ParseError> {
        let widest = list.items().map(|item| item.width()).max();
        let is_code = list.bracket == Some('[') || list.bracket.and(self.declaration).is_some();
        match list.items().find_map(|item| item.type_digits).or(widest) {
            _ if self.declaration == Some(Declaration::Bytes) => Ok(2),
            Some(4 | 8 | 16) if is_code => Err(either_order(list)),
            Some(digits @ (2 | 4 | 8 | 16)) => Ok(digits),
            _ => Err(ParseError::ambiguous(list.inner.position, HexWords, WiderWords)),
        }
    }
}

/// Standards print the highest word first, and programs mostly keep the lowest first.
fn either_order(list: List<'_>) -> ParseError {
    ParseError::ambiguous(list.inner.position, HighestWordFirst, LowestWordFirst)
}

/// For a list that has no reading.
fn unread(list: List<'_>, may_be_exponents: bool) -> ParseError {
    let mut pairs = list.items().zip(list.items().skip(1));
    match pairs.find(|(a, b)| may_be_exponents && a.decimal() == b.decimal()) {
        Some((_, repeated)) => repeated.digits.error(ParseErrorKind::RepeatedTerm),
        None => list.inner.unexpected().advising(match may_be_exponents {
            true => "exponents must fall or rise, and bytes are written in hex, with 0x in front",
            false => "write each byte or word in hex, with 0x in front, or write a sum",
        }),
    }
}
