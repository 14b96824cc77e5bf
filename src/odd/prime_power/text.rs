//! The text of GF(p^n).

use core::fmt::{self, Alignment};
use core::str::FromStr;

use super::Gfpn;
use crate::common::text::{Cursor, padded};
use crate::odd::{Modulus, OddFamily, OddField};
use crate::{ParseError, ParseErrorKind};

/// Reads up to `N` decimal coefficients below `P`, highest first, with commas between. For public
/// values.
impl<const P: u64, const N: usize, Q: Modulus> FromStr for Gfpn<P, N, Q> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (mut cursor, mut coefficients, mut count) = (Cursor::new(text), [0; N], 0);
        if cursor.peek().is_none() {
            return Err(cursor.error(ParseErrorKind::Empty));
        }
        loop {
            let too_large = cursor.error(ParseErrorKind::OutOfRange);
            let coefficient = cursor.decimal().ok_or_else(|| cursor.unexpected())?;
            if coefficient >= P || count == N {
                return Err(too_large);
            }
            (coefficients[count], count) = (coefficient, count + 1);
            cursor.skip_spaces();
            if cursor.peek().is_none() {
                coefficients[..count].reverse();
                return Ok(Self::from_public(&coefficients));
            }
            if !cursor.accept(',') {
                return Err(cursor.unexpected());
            }
            cursor.skip_spaces();
        }
    }
}

impl<const P: u64, const N: usize, Q: Modulus> fmt::Display for Gfpn<P, N, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, Alignment::Right, |out| {
            (1..N).rev().try_for_each(|i| write!(out, "{},", self.coefficient(i)))?;
            write!(out, "{}", self.coefficient(0))
        })
    }
}

impl<const P: u64, const N: usize, Q: Modulus> fmt::Debug for Gfpn<P, N, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({self})")
    }
}
