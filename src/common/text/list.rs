//! Lists of numbers: C arrays, exponents and coefficients.

use super::{Cursor, ParseError};

/// Of C's and Rust's literals, with the hex digits of the type that each names. `UL` has either width.
const SUFFIXES: [(&[&str], Option<usize>); 5] = [
    (&["u64", "ULL", "ull", "LLU"], Some(16)),
    (&["u32"], Some(8)),
    (&["u16"], Some(4)),
    (&["u8"], Some(2)),
    (&["UL", "ul", "U", "u"], None),
];

/// What stands in front of a list and its `=`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Declaration {
    Name,
    Bytes,
    /// C's `int`, in which OpenSSL keeps exponents.
    Ints,
    Words,
}

impl Declaration {
    pub fn of(text: &str) -> Option<Self> {
        let left = text.split_once('=')?.0;
        let words = left.split(|c: char| !c.is_alphanumeric() && c != '_');
        let has = |names: &[&str]| words.clone().any(|word| names.contains(&word));
        Some(if has(&["u8", "uint8_t", "uint8", "char", "byte"]) {
            Self::Bytes
        } else if !left.contains(['[', '<']) {
            Self::Name
        } else if has(&["int"]) {
            Self::Ints
        } else {
            Self::Words
        })
    }
}

/// What lies in the brackets, and the one that opens them.
pub(super) fn unbracketed(cursor: Cursor<'_>) -> (Cursor<'_>, Option<char>) {
    let pairs = [("[", "]"), ("&[", "]"), ("(", ")"), ("{", "}"), (r"\{", r"\}")];
    let inner = pairs.iter().find_map(|(opening, closing)| {
        Some((cursor.inside(opening, closing)?.trimmed(), opening.chars().last()))
    });
    inner.unwrap_or((cursor, None))
}

#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    /// Just its hex digits and underscores.
    pub digits: Cursor<'a>,
    pub has_prefix: bool,
    /// The width of the type that its suffix names.
    pub type_digits: Option<usize>,
}

impl Item<'_> {
    #[inline(never)]
    pub fn width(&self) -> usize {
        self.digits.rest().bytes().filter(u8::is_ascii_hexdigit).count()
    }

    /// For at most 16 digits.
    pub fn hex(mut self) -> u64 {
        self.digits.number(16).unwrap_or(0)
    }

    /// Nobody writes an exponent or a decimal byte with a leading zero.
    #[inline(never)]
    pub fn decimal(&self) -> Option<usize> {
        let text = self.digits.rest();
        let is_padded = text.len() > 1 && text.starts_with('0');
        let is_decimal = !self.has_prefix && !is_padded && text.bytes().all(|c| c.is_ascii_digit());
        is_decimal.then(|| text.parse().unwrap_or(usize::MAX))
    }
}

/// A list whose syntax has been checked.
#[derive(Clone, Copy)]
pub(super) struct List<'a> {
    pub inner: Cursor<'a>,
    pub bracket: Option<char>,
    pub count: usize,
}

impl<'a> List<'a> {
    pub fn new(cursor: Cursor<'a>) -> Result<Self, ParseError> {
        let (mut inner, bracket) = unbracketed(cursor);
        // OpenSSL ends its lists of exponents so.
        if let Some(start) =
            inner.inside("", "-1").and_then(|start| start.trimmed().inside("", "0,"))
        {
            inner = inner.first(start.rest().len() + 1);
        }
        let (mut rest, mut count) = (inner, 0);
        while next_item(&mut rest, count == 0)?.is_some() {
            count += 1;
        }
        Ok(Self { inner, bracket, count })
    }

    pub fn items(&self) -> impl Iterator<Item = Item<'a>> + Clone + use<'a> {
        let mut rest = self.inner;
        (0..self.count).filter_map(move |index| next_item(&mut rest, index == 0).ok()?)
    }

    pub fn has_commas(&self) -> bool {
        self.inner.rest().contains([',', ';'])
    }

    pub fn is_bits(&self) -> bool {
        self.items().all(|item| matches!(item.decimal(), Some(0 | 1)))
    }

    /// Whether it is decimal numbers that only fall, or only rise.
    pub fn is_ordered(&self) -> bool {
        let pairs = self.items().zip(self.items().skip(1));
        let mut steps = pairs.map(|(a, b)| Some(a.decimal()?.cmp(&b.decimal()?)));
        steps
            .next()
            .flatten()
            .is_some_and(|first| first.is_ne() && steps.all(|step| step == Some(first)))
    }

    pub fn has_zero(&self) -> bool {
        self.items().any(|item| item.decimal() == Some(0))
    }

    /// The width of all its items, but for a first one that is shorter.
    pub fn even_width(&self) -> Option<usize> {
        let mut widths = self.items().map(|item| item.width());
        let (first, width) = (widths.next()?, widths.next()?);
        (first <= width && widths.all(|other| other == width)).then_some(width)
    }
}

#[inline(never)]
fn next_item<'a>(rest: &mut Cursor<'a>, is_first: bool) -> Result<Option<Item<'a>>, ParseError> {
    let start = rest.position;
    skip_comments(rest);
    // FIPS 197 writes {01}{1b}.
    if !is_first && rest.accept_any(&[",", ";", "}{", "} {"]) {
        skip_comments(rest);
    }
    if rest.peek().is_none() {
        return Ok(None);
    }
    let is_apart = is_first || rest.position > start;
    let has_prefix = rest.accept_any(&[r"\x"]) || is_apart && rest.accept_prefix(16);
    let digits = *rest;
    if !is_apart && !has_prefix || rest.number(16).is_none() {
        return Err(rest.unexpected());
    }
    let digits = digits.first(rest.position - digits.position);
    let mut ahead = *rest;
    ahead.accept('_');
    let suffix = SUFFIXES.iter().find(|(names, _)| has_prefix && ahead.accept_any(names));
    if suffix.is_some() {
        *rest = ahead;
    }
    Ok(Some(Item { digits, has_prefix, type_digits: suffix.and_then(|suffix| suffix.1) }))
}

fn skip_comments(cursor: &mut Cursor<'_>) {
    loop {
        cursor.skip_spaces();
        let rest = cursor.rest();
        let len = match rest.get(..2) {
            Some("//") => Some(rest.find('\n').unwrap_or(rest.len())),
            Some("/*") => rest[2..].find("*/").map(|end| end + 4),
            _ => None,
        };
        let Some(len) = len else { return };
        cursor.position += len;
    }
}
