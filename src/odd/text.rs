//! The text of every odd field. For public values.

use core::fmt::{self, Display, Formatter};

use super::OddField;
use crate::ParseError;
use crate::backend::pod::{view, view_mut};
use crate::common::text::{self, Cursor, Notation, integer, padded_digits, write_sum};

fn notation<F: OddField>() -> Notation<'static> {
    Notation::element(F::CHARACTERISTIC, F::FAMILY_LEVEL)
}

pub(crate) fn parse<F: OddField>(text: &str) -> Result<F, ParseError> {
    let mut coefficients = F::FAMILY_ZEROS;
    text::odd::read(text, notation::<F>(), F::FAMILY_GROUP, view_mut(&mut coefficients))?;
    Ok(F::from_public(view(&coefficients)))
}

pub(super) fn parse_integer<F: OddField>(text: &str, radix: u32) -> Result<F, ParseError> {
    let mut coefficients = F::FAMILY_ZEROS;
    integer::read(Cursor::new(text), radix, notation::<F>(), view_mut(&mut coefficients))?;
    Ok(F::from_public(view(&coefficients)))
}

/// Highest first, with commas between the groups. `Debug` puts such a list in brackets.
pub(crate) fn print<F: OddField>(a: &F, is_debug: bool, f: &mut Formatter<'_>) -> fmt::Result {
    let is_one_number = F::FAMILY_GROUP > 1 && F::FAMILY_GROUP == F::DEGREE;
    let digits = a.family_digits();
    padded_digits(f, if is_debug && !is_one_number { ["(", ")"] } else { ["", ""] }, &|out| {
        (0..F::DEGREE).rev().try_for_each(|i| {
            let comma = if i > 0 && i % F::FAMILY_GROUP == 0 { "," } else { "" };
            write!(out, "{}{comma}", view::<_, u64>(&digits)[i])
        })
    })
}

pub(super) struct AsPolynomial<F>(pub F);

impl<F: OddField> Display for AsPolynomial<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_sum((0..F::DEGREE).rev().map(|i| (self.0.coefficient(i), i)), false, f)
    }
}

pub(super) struct AsInteger<F>(pub F);

impl<F: OddField> Display for AsInteger<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // No encoding has more than 256 bytes.
        let (mut digits, mut room) = (self.0.family_digits(), [0; 2 * 256 / 8]);
        integer::write_decimal(view_mut(&mut digits), F::CHARACTERISTIC.into(), &mut room, f)
    }
}

macro_rules! impl_text {
    ([$($generics:tt)*] $field:ty [$($bounds:tt)*]) => {
        /// Reads what `Display` prints, and the [other forms](crate#text) that tools do. For public values.
        impl<$($generics)*> core::str::FromStr for $field where $($bounds)* {
            type Err = $crate::ParseError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $crate::odd::text::parse(text)
            }
        }

        impl<$($generics)*> core::fmt::Display for $field where $($bounds)* {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                $crate::odd::text::print(self, false, f)
            }
        }

        impl<$($generics)*> core::fmt::Debug for $field where $($bounds)* {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                $crate::odd::text::print(self, true, f)
            }
        }
    };
}
pub(super) use impl_text;
