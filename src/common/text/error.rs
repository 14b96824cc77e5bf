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
    detail: Option<Detail>,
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
    /// The text has two readings. The message names both, and how to write each.
    Ambiguous,
    /// The text names a characteristic, an order or a modulus that is not this field's.
    OtherField,
    /// The characteristic of a polynomial is not given, or is not an odd prime.
    Characteristic,
    /// This radix is not from 2 to 36.
    InvalidRadix(u32),
}

/// A cause that is narrower than its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    Readings(Reading, Reading),
    Advice(&'static str),
    CoefficientNotBelow(u64),
    /// It is a lone number, so it may have been meant as the integer form.
    NumberNotBelow(u64),
    MoreCoefficientsThan(usize),
    StatedOrder(u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    Hex,
    Binary,
    Decimal,
    HexWords,
    WiderWords,
    HighestWordFirst,
    LowestWordFirst,
    ListHighestFirst,
    ListLowestFirst,
    DecimalBytes,
    Exponents,
    ExponentsAndOne,
    HighestFirst,
    LowestFirst,
    Name,
    Power,
}

impl Reading {
    /// What it is, and how to write it so that it has no other.
    fn description(self) -> &'static str {
        match self {
            Self::Hex => "hex (put 0x in front)",
            Self::Binary => "binary (write 0b and all the field's bits, or use from_str_radix)",
            Self::Decimal => "decimal (use from_str_radix)",
            Self::HexWords => "hex bytes or words (put 0x in front of each)",
            Self::WiderWords => "wider words (fill each up with zeros to 2, 4, 8 or 16 digits)",
            Self::HighestWordFirst => "words, highest first (write them as one number in hex)",
            Self::LowestWordFirst => "words, lowest first (use from_words)",
            Self::ListHighestFirst => "coefficients, highest first (write 4,9, with no brackets)",
            Self::ListLowestFirst => "lowest first, as Magma has them (turn the list round)",
            Self::DecimalBytes => "decimal bytes (write each in hex, with 0x in front)",
            Self::Exponents => "exponents (write the sum, as in x^3 + x)",
            Self::ExponentsAndOne => "the exponents of a modulus but for its 1 (add 0 to the list)",
            Self::HighestFirst => "coefficients, highest first (write the sum, as in x^3 + x + 1)",
            Self::LowestFirst => "coefficients, lowest first (write [1 1 0 1], with no zero last)",
            Self::Name => "a variable with a number in its name (write just x)",
            Self::Power => "a power that lost its ^ (write x^8)",
        }
    }
}

impl ParseError {
    pub(crate) const fn new(kind: ParseErrorKind, position: usize) -> Self {
        Self { kind, position, detail: None }
    }

    pub(super) const fn with(self, detail: Detail) -> Self {
        Self { detail: Some(detail), ..self }
    }

    pub(super) const fn advising(self, advice: &'static str) -> Self {
        self.with(Detail::Advice(advice))
    }

    pub(super) fn ambiguous(position: usize, one: Reading, other: Reading) -> Self {
        Self::new(ParseErrorKind::Ambiguous, position).with(Detail::Readings(one, other))
    }

    /// The order of the other field that the text names.
    #[cfg(feature = "alloc")]
    pub(super) fn stated_order(&self) -> Option<u64> {
        if let Some(Detail::StatedOrder(order)) = self.detail { Some(order) } else { None }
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
        match (self.kind, self.detail) {
            (_, Some(Detail::MoreCoefficientsThan(_))) => f.write_str("too many coefficients"),
            (_, Some(Detail::CoefficientNotBelow(_))) => f.write_str("coefficient out of range"),
            (kind, _) => write_cause(kind, f),
        }?;
        write!(f, " at byte {}", self.position)?;
        match self.detail {
            None | Some(Detail::StatedOrder(_)) => Ok(()),
            Some(Detail::Readings(one, other)) => {
                write!(f, ": it may be {}, or {}", one.description(), other.description())
            }
            Some(Detail::Advice(advice)) => write!(f, ": {advice}"),
            Some(Detail::CoefficientNotBelow(p)) => write!(f, ": it must be below {p}"),
            Some(Detail::NumberNotBelow(p)) => write!(
                f,
                ": a coefficient must be below {p}. It may be the integer form (use \
                 from_str_radix), or a constant (reduce it modulo {p})"
            ),
            Some(Detail::MoreCoefficientsThan(most)) => write!(f, ": the field has {most}"),
        }
    }
}

fn write_cause(kind: ParseErrorKind, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match kind {
        ParseErrorKind::Empty => f.write_str("empty text: expected a digit"),
        ParseErrorKind::Sign => f.write_str("unexpected sign"),
        ParseErrorKind::InvalidCharacter(found) => write!(f, "unexpected character {found:?}"),
        ParseErrorKind::OutOfRange => f.write_str("value out of range for the field"),
        ParseErrorKind::UnexpectedEnd => f.write_str("unexpected end of text"),
        ParseErrorKind::RepeatedTerm => f.write_str("repeated term"),
        ParseErrorKind::DegreeAbove(limit) => write!(f, "degree above the limit of {limit}"),
        ParseErrorKind::Ambiguous => f.write_str("text with two readings"),
        ParseErrorKind::OtherField => f.write_str("the text names another field"),
        ParseErrorKind::Characteristic => {
            f.write_str("the characteristic is missing or is not an odd prime")
        }
        ParseErrorKind::InvalidRadix(radix) => write!(f, "a radix of {radix}, not from 2 to 36,"),
    }
}

impl core::error::Error for ParseError {}
