//! Why text was refused.

use core::fmt;

/// Text that is not an element, or not a polynomial.
///
/// ```
/// use gf2m::{Gf2m, ParseErrorKind};
///
/// let error = "0x1g".parse::<Gf2m<8>>().unwrap_err();
/// assert_eq!((error.kind(), error.position()), (ParseErrorKind::InvalidCharacter('g'), 3));
/// assert_eq!(error.to_string(), "unexpected character 'g' at byte 3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseError {
    kind: ParseErrorKind,
    position: usize,
}

/// The cause of a [`ParseError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// There are no digits.
    Empty,
    /// A plus or minus sign stands where none is allowed.
    Sign,
    /// This character does not belong here.
    InvalidCharacter(char),
    /// The value is too large for the field. It is never reduced silently.
    OutOfRange,
    /// The text ends where more must follow.
    UnexpectedEnd,
    /// A polynomial names the same power twice.
    RepeatedTerm,
    /// A polynomial's degree is above this limit.
    DegreeAbove(usize),
}

impl ParseError {
    pub(crate) const fn new(kind: ParseErrorKind, position: usize) -> Self {
        Self { kind, position }
    }

    /// The cause.
    pub const fn kind(&self) -> ParseErrorKind {
        self.kind
    }

    /// Where in the text it lies, in bytes from 0.
    pub const fn position(&self) -> usize {
        self.position
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            ParseErrorKind::Empty => f.write_str("empty text: expected a digit"),
            ParseErrorKind::Sign => f.write_str("unexpected sign"),
            ParseErrorKind::InvalidCharacter(found) => write!(f, "unexpected character {found:?}"),
            ParseErrorKind::OutOfRange => f.write_str("value out of range for the field"),
            ParseErrorKind::UnexpectedEnd => f.write_str("unexpected end of text"),
            ParseErrorKind::RepeatedTerm => f.write_str("repeated term"),
            ParseErrorKind::DegreeAbove(limit) => write!(f, "degree above the limit of {limit}"),
        }?;
        write!(f, " at byte {}", self.position)
    }
}

impl core::error::Error for ParseError {}
