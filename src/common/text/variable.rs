//! The variables of a sum, and their exponents.

use super::error::Reading;
use super::{Cursor, Level, Notation, ParseError, ParseErrorKind};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// Any other word is a variable only in text that has a power, or every typing error would be x.
const WORDS: [&str; 12] = [
    "alpha", "beta", "gamma", "delta", "zeta", "theta", "lambda", "xi", "tau", "omega", "xbar",
    "gen",
];
const MAX_EXPONENT_DEPTH: usize = 4;

/// Such as `x`, `\alpha`, Sage's `z8` or Magma's `K.1`.
#[derive(Clone, Copy, PartialEq)]
struct Name<'a> {
    stem: &'a str,
    suffix: &'a str,
}

impl<'a> Name<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Option<Self> {
        let mut ahead = *cursor;
        ahead.accept('\\');
        let stem = if ahead.accept('$') { "$" } else { ahead.take_while(char::is_alphabetic) };
        let start = ahead;
        let is_braced = ahead.accept_any(&["_{"]);
        if !is_braced {
            ahead.accept_any(&["_", "."]);
        }
        if ahead.number(10).is_none() || is_braced && !ahead.accept('}') {
            ahead = start;
        }
        let suffix = &start.rest()[..ahead.position - start.position];
        if stem.is_empty() || stem == "$" && !suffix.starts_with('.') {
            return None;
        }
        *cursor = ahead;
        Some(Self { stem: if stem == "X" { "x" } else { stem }, suffix })
    }

    fn is_usual(self) -> bool {
        self.stem.chars().count() == 1 || WORDS.contains(&self.stem) || self.suffix.starts_with('.')
    }

    fn is_beta(self) -> bool {
        ["b", "B", "β", "beta"].contains(&self.stem)
    }

    /// The suffix, where it is only digits.
    fn number(self) -> Option<u64> {
        Cursor::new(self.suffix).number(10)
    }
}

/// Whether the text is just a variable, such as `x`.
pub(super) fn is_alone(mut cursor: Cursor<'_>) -> bool {
    let name = Name::read(&mut cursor).filter(|_| cursor.peek().is_none());
    name.is_some_and(Name::is_usual)
}

pub(super) fn has_power(text: &str) -> bool {
    text.contains('^') || text.contains("**") || text.contains(SUPERSCRIPTS)
}

/// The variables of one text.
pub(super) struct Variables<'a> {
    p: u64,
    top: &'a Level,
    has_power: bool,
    has_terms: bool,
    /// Where there is one level, the first name fixes it.
    chosen: Option<Name<'a>>,
}

impl<'a> Variables<'a> {
    pub fn new(Notation { p, top, .. }: Notation<'a>, text: &str) -> Self {
        let has_terms = text.contains('+') || text.contains(super::cursor::MINUS_SIGNS);
        Self { p, top, has_power: has_power(text), has_terms, chosen: None }
    }

    /// Reads a power of a variable. Gives its level, and its place in the encoding of that.
    pub fn read(&mut self, cursor: &mut Cursor<'a>) -> Result<(&'a Level, usize), ParseError> {
        let start = *cursor;
        let name = Name::read(cursor).filter(|name| self.has_power || name.is_usual());
        let mut name =
            name.filter(|_| self.top.dimension() > 1).ok_or_else(|| start.unexpected())?;
        let mut exponent = Exponent::read(cursor)?;
        let level = match self.top.stride {
            1 => self.top,
            _ => self.level_of(name).ok_or_else(|| {
                start.unexpected().advising("a tower's variables are x (or b), y, y2 and so on")
            })?,
        };
        if level.is_normal {
            return Ok((level, self.conjugate(name, exponent, level, start)?));
        } else if self.top.stride == 1 {
            if !self.has_power
                && let Some(number) = name.number()
            {
                // Sage calls the generator of GF(p^n) zn. Other numbers were superscripts in a PDF.
                if name.stem != "z" && self.has_terms {
                    (name.suffix, exponent) = ("", Exponent { base: number, power: 1 });
                } else if number != level.degree as u64 {
                    return Err(ParseError::ambiguous(
                        start.position,
                        Reading::Name,
                        Reading::Power,
                    ));
                }
            }
            if *self.chosen.get_or_insert(name) != name {
                return Err(start.unexpected().advising("this is a second variable"));
            }
        }
        match usize::try_from(exponent.value()) {
            Ok(exponent) if exponent < level.degree => Ok((level, exponent)),
            _ => Err(start.error(ParseErrorKind::DegreeAbove(level.degree - 1))),
        }
    }

    /// By the names that `as_polynomial` prints. β is the generator of the lowest normal basis.
    fn level_of(&self, name: Name<'_>) -> Option<&'a Level> {
        let height = match (name.stem, name.suffix) {
            ("y" | "Y", "") => 1,
            ("y" | "Y", _) => name.number().filter(|&number| number > 1)?,
            _ if name.is_beta() => return self.top.chain().filter(|level| level.is_normal).last(),
            _ => 0,
        };
        let level = self.top.chain().find(|level| level.height as u64 == height)?;
        (height > 0 || level.is_normal || name == Name { stem: "x", suffix: "" }).then_some(level)
    }

    /// The place of β^(q^i), which may be written as `b_i` too.
    fn conjugate(
        &self,
        name: Name<'_>,
        Exponent { base, power }: Exponent,
        level: &Level,
        start: Cursor<'_>,
    ) -> Result<usize, ParseError> {
        let subscript = name.suffix.strip_prefix('_').map(|digits| digits.trim_start_matches('{'));
        let is_root = !name.is_beta()
            && level.height > 0
            && self.level_of(name).is_some_and(|own| own.height == level.height);
        let index = match subscript {
            Some(digits) if name.is_beta() && base == 1 => Cursor::new(digits).number(10),
            _ if is_root || name.is_beta() && name.suffix.is_empty() => {
                let steps = base.checked_ilog(self.p).filter(|&steps| self.p.pow(steps) == base);
                let steps = steps.map(|steps| power.saturating_mul(steps.into()));
                steps
                    .filter(|steps| steps % level.stride as u64 == 0)
                    .map(|steps| steps / level.stride as u64)
            }
            _ => None,
        };
        match index.ok_or_else(|| start.unexpected().advising(only_conjugates(level)))? {
            index if index < level.degree as u64 => Ok(level.degree - 1 - index as usize),
            _ => Err(start.error(ParseErrorKind::OutOfRange)),
        }
    }
}

pub(super) fn only_conjugates(level: &Level) -> &'static str {
    match level.height {
        0 => "the terms in a normal basis are b, b^2, b^(2^2) and so on",
        _ => "the terms in a normal basis over GF(q) are multiples of b, b^q, b^(q^2) and so on",
    }
}

/// `base^power`, kept apart since that of a conjugate may not fit a word.
#[derive(Clone, Copy)]
struct Exponent {
    base: u64,
    power: u64,
}

impl Exponent {
    /// It is 1 where none is written.
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, ParseError> {
        Self::raised(cursor, 0).map(|exponent| exponent.unwrap_or(Self { base: 1, power: 1 }))
    }

    fn raised(cursor: &mut Cursor<'_>, depth: usize) -> Result<Option<Self>, ParseError> {
        let mut ahead = *cursor;
        ahead.skip_spaces();
        let exponent = if ahead.accept_any(&["^", "**"]) {
            Some(Self::operand(&mut ahead, depth)?)
        } else {
            let digit = || (0..10).find(|&digit| ahead.accept(SUPERSCRIPTS[digit as usize]));
            core::iter::from_fn(digit)
                .reduce(|number: u64, digit| number.saturating_mul(10).saturating_add(digit))
                .map(|base| Self { base, power: 1 })
        };
        if exponent.is_some() {
            *cursor = ahead;
        }
        Ok(exponent)
    }

    fn operand(cursor: &mut Cursor<'_>, depth: usize) -> Result<Self, ParseError> {
        cursor.skip_spaces();
        if depth > MAX_EXPONENT_DEPTH {
            return Err(cursor.unexpected());
        }
        for (opening, closing) in [('{', '}'), ('(', ')')] {
            if cursor.accept(opening) {
                let exponent = Self::operand(cursor, depth + 1)?;
                cursor.skip_spaces();
                return cursor.expect(closing).map(|()| exponent);
            }
        }
        let base = cursor.number(10).ok_or_else(|| cursor.unexpected())?;
        Ok(Self { base, power: Self::raised(cursor, depth + 1)?.map_or(1, Self::value) })
    }

    fn value(self) -> u64 {
        self.base.saturating_pow(self.power.min(u64::BITS.into()) as u32)
    }
}
