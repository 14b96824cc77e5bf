//! The readings that text has over GF(p) for an odd prime, and the choice among them.

use super::cursor::is_space;
use super::error::{Detail, Reading};
use super::frame::{self, Form};
use super::list::unbracketed;
use super::{Cursor, Level, Notation, ParseError, ParseErrorKind, integer, sum};

/// Reads into coefficients that are zero, lowest first. Where `group` is above 1, that many are
/// printed with no commas between, as ternary digits.
pub(crate) fn read(
    text: &str,
    notation: Notation<'_>,
    group: usize,
    coefficients: &mut [u64],
) -> Result<(), ParseError> {
    let (body, form) = frame::unwrap(text, notation)?;
    let (inner, bracket) = unbracketed(body);
    let (has_commas, is_plain) = (inner.rest().contains(','), notation.top.is_polynomial_basis());
    if form == Form::Integer && body.is_number(10) {
        return integer::read(body, 10, notation, coefficients);
    } else if form != Form::Any || is_sum(inner) {
        return sum::read(body, notation, &mut |index, value| {
            core::mem::replace(&mut coefficients[index], value) == 0
        });
    }
    let is_ntl = inner.rest().contains(is_space) || inner.peek().is_none() || !notation.is_element;
    if bracket == Some('[') && !has_commas && is_plain && is_ntl {
        return read_lowest_first(inner, notation, coefficients);
    } else if body.peek().is_none() {
        return Err(body.error(ParseErrorKind::Empty));
    } else if has_commas && !notation.is_element {
        return Err(ParseError::ambiguous(
            inner.position,
            Reading::HighestFirst,
            Reading::LowestFirst,
        ));
    }
    let is_sequence = body.rest().starts_with("[ ") && has_commas;
    let is_vector = bracket == Some('(') && !has_commas && inner.rest().contains(is_space);
    if (is_sequence || is_vector) && notation.top.dimension() > 1 {
        let readings = (Reading::ListHighestFirst, Reading::ListLowestFirst);
        return Err(ParseError::ambiguous(inner.position, readings.0, readings.1));
    }
    let inner = inner.inside("", ",").filter(|_| bracket.is_some()).unwrap_or(inner);
    read_highest_first(
        inner,
        notation,
        if has_commas && is_plain { 1 } else { group },
        coefficients,
    )
}

/// Whether anything but digits follows the first number.
fn is_sum(inner: Cursor<'_>) -> bool {
    let mut first = inner.split(',').next().unwrap_or(inner).trimmed();
    let _has_sign = first.accept('+') || first.accept_minus();
    let radix = first.radix();
    first.number(radix);
    first.skip_spaces();
    sum::is_meant(first) || first.rest().starts_with("Mod(")
}

/// As `Display` prints it. The highest groups may be left out, but not of a normal basis.
fn read_highest_first(
    list: Cursor<'_>,
    notation: Notation<'_>,
    group: usize,
    coefficients: &mut [u64],
) -> Result<(), ParseError> {
    let (count, most) = (list.split(',').count(), coefficients.len() / group);
    if let Some(excess) = list.split(',').nth(most) {
        return Err(notation.too_large(excess.trimmed()).with(Detail::MoreCoefficientsThan(most)));
    }
    for (item, digits) in list.split(',').zip(coefficients[..count * group].rchunks_mut(group)) {
        let mut cursor = item.trimmed();
        let (start, is_negative) = (cursor, !cursor.accept('+') && cursor.accept_minus());
        if cursor.peek().is_none() {
            return Err(list.after(cursor.position - list.position).unexpected());
        } else if let [digit] = digits {
            *digit = coefficient(&mut cursor, most == 1).ok_or_else(|| cursor.unexpected())?;
            cursor.expect_end()?;
            let is_lone = count == 1 && most > 1 && notation.is_element;
            check_range(*digit, start, notation.p, is_lone)?;
        } else {
            read_ternary(cursor, digits)?;
        }
        if is_negative {
            digits.iter_mut().for_each(|digit| *digit = (notation.p - *digit) % notation.p);
        }
    }
    // There a lone 1 would not be one.
    let is_cut =
        |level: &Level| level.is_normal && !(count * group).is_multiple_of(level.dimension());
    if notation.top.chain().any(is_cut) && coefficients.iter().any(|&digit| digit != 0) {
        return Err(list
            .after(list.rest().len())
            .unexpected()
            .advising("a normal basis takes all its coordinates"));
    }
    Ok(())
}

/// Where there is no other, its digits may be split into groups as hex may.
fn coefficient(cursor: &mut Cursor<'_>, is_only_one: bool) -> Option<u64> {
    let radix = cursor.radix();
    let mut number = cursor.number(radix)?;
    while is_only_one && let Some(digit) = cursor.next_digit(radix) {
        number = number.saturating_mul(radix.into()).saturating_add(digit.into());
    }
    Some(number)
}

fn check_range(number: u64, at: Cursor<'_>, p: u64, is_lone: bool) -> Result<(), ParseError> {
    let detail = if is_lone { Detail::NumberNotBelow(p) } else { Detail::CoefficientNotBelow(p) };
    if number < p { Ok(()) } else { Err(at.error(ParseErrorKind::OutOfRange).with(detail)) }
}

fn read_ternary(mut cursor: Cursor<'_>, digits: &mut [u64]) -> Result<(), ParseError> {
    let count = cursor.significant_digits(3).map_err(|error| match error.kind() {
        ParseErrorKind::InvalidCharacter('3'..='9' | 'x') => {
            error.advising("the digits are 0, 1 and 2. Use from_str_radix for the integer form")
        }
        _ => error,
    })?;
    let too_many =
        cursor.error(ParseErrorKind::OutOfRange).with(Detail::MoreCoefficientsThan(digits.len()));
    for digit in digits.get_mut(..count).ok_or(too_many)?.iter_mut().rev() {
        *digit = cursor.next_digit(3).unwrap_or(0).into();
    }
    Ok(())
}

/// As NTL prints it, which is never with a zero last. NumPy has the other order.
fn read_lowest_first(
    list: Cursor<'_>,
    notation: Notation<'_>,
    coefficients: &mut [u64],
) -> Result<(), ParseError> {
    let (mut cursor, mut count, most) = (list, 0, coefficients.len());
    while cursor.peek().is_some() {
        let start = cursor;
        let number = cursor.number(10).ok_or_else(|| cursor.unexpected())?;
        check_range(number, start, notation.p, false)?;
        *coefficients.get_mut(count).ok_or_else(|| match notation.is_element {
            true => notation.too_large(start).with(Detail::MoreCoefficientsThan(most)),
            false => notation.too_large(start),
        })? = number;
        count += 1;
        cursor.skip_spaces();
    }
    match coefficients[..count] {
        [ref lower @ .., 0] if lower.iter().any(|&number| number != 0) => {
            Err(ParseError::ambiguous(list.position, Reading::HighestFirst, Reading::LowestFirst))
        }
        _ => Ok(()),
    }
}

/// The characteristic that a polynomial's text names. `coefficients` is only room to work in.
#[cfg(feature = "alloc")]
pub(crate) fn stated_characteristic(
    text: &str,
    top: &Level,
    coefficients: &mut [u64],
) -> Result<u64, ParseError> {
    // No text names this one, so the first that it does name comes back as another field.
    match read(text, Notation::polynomial(u64::MAX - 1, top), 1, coefficients) {
        Err(error) => error.stated_order().ok_or(error),
        Ok(()) => Err(ParseError::new(ParseErrorKind::Characteristic, text.len())
            .advising("add `over GF(p)`, or use OddPoly::from_str_over")),
    }
}
