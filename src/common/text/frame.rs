//! What surrounds a value: a name, quotes, LaTeX's dollars, and calls that name the field.

use super::cursor::outside_brackets;
use super::{Cursor, Level, Notation, ParseError, ParseErrorKind, sum};
use crate::kernel::bits;

/// More than any tool prints. Each layer takes a pass over the text.
const MAX_LAYERS: usize = 8;
/// The most digits that a tower's base has.
const MAX_STRIDE: usize = 1024;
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
        let quoted = QUOTES.iter().find_map(|(opening, closing)| body.inside(opening, closing));
        body = if let Some(inner) = quoted {
            check_escapes(inner)?;
            inner
        } else if let Some(inner) = undecorated(body, notation) {
            inner
        } else if let Some((name, arguments)) = call(body) {
            let comma = outside_brackets(arguments.rest(), ',');
            if let Some(comma) = comma {
                let rest = arguments.after(comma + 1);
                if name == "Mod(" {
                    check_modulus(rest, notation)
                } else {
                    notation.check_order(rest)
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
                notation.check_order(rest)?;
            } else {
                return Err(body.after(at + 1).unexpected());
            }
            body.first(at)
        } else {
            break;
        };
    }
    check_escapes(body.trimmed())?;
    Ok((body.trimmed(), form))
}

/// Takes off one thing that does not bear on the value.
fn undecorated<'a>(body: Cursor<'a>, notation: Notation<'_>) -> Option<Cursor<'a>> {
    let text = body.rest();
    if let Some(inner) = text.strip_suffix([';', '.']).filter(|inner| !inner.ends_with('.')) {
        return (!inner.is_empty()).then(|| body.first(inner.len()));
    } else if text.starts_with(r"b'\x") || text.starts_with(r#"b"\x"#) {
        return Some(body.after(1));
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

/// Python prints a byte that is a letter, a sign or a space as itself, and those would pass for syntax.
fn check_escapes(text: Cursor<'_>) -> Result<(), ParseError> {
    let rest = text.rest();
    let is_escape = |at: &usize| rest[at + 2..].starts_with(|c: char| c.is_ascii_hexdigit());
    let first = rest.match_indices(r"\x").map(|(at, _)| at).find(is_escape);
    // Inner quotes have their turn later.
    if first.is_none_or(|at| rest[..at].contains(['"', '\''])) {
        return Ok(());
    }
    let mut cursor = text;
    while cursor.accept_any(&[r"\x"]) && cursor.accept_digit(16).is_some() {
        cursor.accept_digit(16);
    }
    match cursor.peek() {
        None => Ok(()),
        _ => Err(cursor.unexpected().advising(r"write every byte as \xNN, or give them in hex")),
    }
}

/// It is p, or the very polynomial of the element's field or ring.
fn check_modulus(modulus: Cursor<'_>, notation: Notation<'_>) -> Result<(), ParseError> {
    let modulus = modulus.trimmed();
    let modulus = modulus.inside("{", "}").unwrap_or(modulus).trimmed();
    if modulus.rest().bytes().all(|byte| byte.is_ascii_digit()) && modulus.peek().is_some() {
        return Notation { is_element: false, ..notation }.check_order(modulus);
    }
    let (other_field, top) = (modulus.error(ParseErrorKind::OtherField), notation.top);
    let expected = top.modulus.ok_or(other_field.advising("this type has no modulus"))?;
    let level = Level { degree: top.degree + 1, ..*top };
    let mut missing = (0..level.dimension()).filter(|&index| expected(index) != 0).count();
    // The exponents fall. Within one coefficient, the digits come in any order.
    let (mut exponent, mut seen) = (top.degree, [0; MAX_STRIDE / 64]);
    let mut is_next = |index: usize, value| {
        if index / top.stride < exponent {
            (exponent, seen) = (index / top.stride, [0; MAX_STRIDE / 64]);
        }
        bits::flip(&mut seen, index % top.stride, 1);
        missing = missing.saturating_sub(1);
        let is_new = index / top.stride == exponent && bits::get(&seen, index % top.stride) == 1;
        is_new && value == expected(index)
    };
    match sum::read(modulus, Notation::polynomial(notation.p, &level), &mut is_next) {
        Ok(()) if missing == 0 => Ok(()),
        _ => {
            Err(other_field.advising("its modulus, from the highest term down, is not this one's"))
        }
    }
}
