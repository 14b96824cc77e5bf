//! What surrounds a value: a name, quotes, LaTeX's dollars, and calls that name the field.

use super::error::Detail;
use super::{Cursor, Notation, ParseError, ParseErrorKind, sum};

/// More than any tool prints. Each layer takes a pass over the text.
const MAX_LAYERS: usize = 8;
const QUOTES: [(&str, &str); 8] = [
    ("\"", "\""),
    ("'", "'"),
    ("`", "`"),
    ("“", "”"),
    ("‘", "’"),
    ("$", "$"),
    (r"\(", r"\)"),
    (r"\[", r"\]"),
];
const CLAUSES: [&str; 7] = [" over ", " in ", "(mod ", " modulo ", " mod ", r"\pmod", r"\bmod"];

/// What the surroundings tell of the value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Any,
    Sum,
    /// A number is the decimal integer form, as in galois's `GF(83, order=2^8)`.
    Integer,
}

/// Gives the value, and checks any field that is named beside it.
pub(super) fn unwrap<'a>(
    text: &'a str,
    notation: Notation<'_>,
) -> Result<(Cursor<'a>, Form), ParseError> {
    let (mut body, mut form) = (Cursor::new(text), Form::Any);
    for _ in 0..MAX_LAYERS {
        body = body.trimmed();
        body = if let Some(inner) = undecorated(body, notation) {
            inner
        } else if let Some((name, arguments)) = call(body) {
            let comma = outside_brackets(arguments.rest(), ',');
            if let Some(comma) = comma {
                let rest = arguments.after(comma + 1);
                if name == "Mod(" {
                    check_modulus(rest, notation)
                } else {
                    check_order(rest, notation)
                }?;
            }
            form = if name == "GF(" { Form::Integer } else { Form::Sum };
            arguments.first(comma.unwrap_or(arguments.rest().len()))
        } else if let Some((at, clause)) =
            CLAUSES.iter().filter_map(|clause| Some((body.rest().find(clause)?, *clause))).min()
        {
            let rest = body.after(at + clause.len());
            if clause.contains("mod") {
                check_modulus(
                    rest.trimmed().inside("", ")").filter(|_| clause == "(mod ").unwrap_or(rest),
                    notation,
                )?;
                form = Form::Sum;
            } else if rest.rest().contains(|c: char| c.is_ascii_digit()) {
                check_order(rest, notation)?;
            } else {
                return Err(body.after(at + 1).unexpected());
            }
            body.first(at)
        } else {
            break;
        };
    }
    Ok((body.trimmed(), form))
}

/// Takes off one thing that does not bear on the value.
fn undecorated<'a>(body: Cursor<'a>, notation: Notation<'_>) -> Option<Cursor<'a>> {
    let text = body.rest();
    if let Some(inner) = text.strip_suffix([';', '.']).filter(|inner| !inner.ends_with('.')) {
        return (!inner.is_empty()).then(|| body.first(inner.len()));
    } else if text.starts_with(r"b'\x") || text.starts_with(r#"b"\x"#) {
        return Some(body.after(1));
    } else if let Some(inner) =
        QUOTES.iter().find_map(|(opening, closing)| body.inside(opening, closing))
    {
        return Some(inner);
    }
    let (left, right) = text.split_once('=')?;
    let is_name = left.starts_with(|c: char| c.is_alphabetic() || "\\%".contains(c))
        && !left.contains(['+', ','])
        && !super::variable::has_power(left)
        && !left.contains(super::cursor::MINUS_SIGNS)
        && left.matches('(').count() == left.matches(')').count();
    match is_name {
        true => Some(body.after(left.len() + 1)),
        false => (!notation.is_element && right.trim() == "0").then(|| body.first(left.len())),
    }
}

/// The name and the arguments, if all the text is one call.
fn call(body: Cursor<'_>) -> Option<(&'static str, Cursor<'_>)> {
    ["Poly(", "Mod(", "GF("].into_iter().find_map(|name| {
        let arguments = body.inside(name, ")")?;
        outside_brackets(arguments.rest(), ')').is_none().then_some((name, arguments))
    })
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

/// The first number in words such as `GF(2)` or `order=2^8` is p, or the order of an element's field.
pub(super) fn check_order(mut words: Cursor<'_>, notation: Notation<'_>) -> Result<(), ParseError> {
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
        .checked_ilog(notation.p)
        .filter(|&degree| notation.p.pow(degree) == base)
        .map(|degree| exponent.saturating_mul(degree.into()));
    match degree {
        Some(1) => Ok(()),
        Some(degree) if notation.is_element && degree == notation.top.dimension() as u64 => Ok(()),
        _ if exponent == 1 => Err(other_field.with(Detail::StatedOrder(base))),
        _ => Err(other_field),
    }
}

/// It is p, or the very polynomial of an element's field.
fn check_modulus(modulus: Cursor<'_>, notation: Notation<'_>) -> Result<(), ParseError> {
    let modulus = modulus.trimmed();
    let modulus = modulus.inside("{", "}").unwrap_or(modulus).trimmed();
    if modulus.rest().bytes().all(|byte| byte.is_ascii_digit()) && modulus.peek().is_some() {
        return check_order(modulus, Notation { is_element: false, ..notation });
    }
    let (other_field, degree) = (modulus.error(ParseErrorKind::OtherField), notation.top.degree);
    let lower_terms = notation.top.modulus.ok_or(other_field)?;
    let expected = |exponent| if exponent == degree { 1 } else { lower_terms(exponent) };
    let mut missing = (0..=degree).rev().filter(|&exponent| expected(exponent) != 0);
    let level = super::Level::powers(degree + 1, None);
    let mut is_next = |exponent, coefficient| {
        missing.next() == Some(exponent) && coefficient == expected(exponent)
    };
    match sum::read(modulus, Notation::polynomial(notation.p, &level), &mut is_next) {
        Ok(()) if missing.next().is_none() => Ok(()),
        _ => {
            Err(other_field.advising("its modulus, from the highest term down, is not this one's"))
        }
    }
}
