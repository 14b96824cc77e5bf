//! The bytes and the text of GF(3^m).

use core::fmt::{self, Alignment};
use core::str::FromStr;

use subtle::{Choice, CtOption};

use super::trits::{self, Trits};
use super::{Gf3m, Planes, ring};
use crate::backend::is_zero;
use crate::backend::pod::{view_mut, zeroed};
use crate::backend::word::{square, unzip};
use crate::common::text::{Cursor, padded};
use crate::kernel::bits;
use crate::odd::{Bytes, Modulus, OddField};
use crate::{Degree, Field, ParseError, ParseErrorKind, Supported};

impl<const M: usize, P: Modulus> Gf3m<M, P>
where
    Degree<M>: Supported,
{
    /// Reads digits as [`FromStr`] does, in a `const` too. For public values.
    pub const fn from_digits(text: &str) -> Option<Self> {
        match Self::parse(text) {
            Ok(element) => Some(element),
            Err(_) => None,
        }
    }

    const fn parse(text: &str) -> Result<Self, ParseError> {
        let (mut cursor, mut poly) = (Cursor::new(text), ring::ZERO);
        let mut count = match cursor.significant_digits(3) {
            Ok(count) if count <= M => count,
            Ok(_) => return Err(cursor.error(ParseErrorKind::OutOfRange)),
            Err(error) => return Err(error),
        };
        while count > 0
            && let Some(digit) = cursor.next_digit(3)
        {
            count -= 1;
            trits::add_word(&mut poly, Trits::digit(digit as u64), count);
        }
        Ok(Self::from_poly(&poly))
    }

    pub(super) fn encode(&self) -> Bytes {
        let (mut pairs, mut bytes): (Planes<M>, _) = (zeroed(), Bytes::zeros(M.div_ceil(4)));
        for (pair, word) in view_mut::<_, [u64; 2]>(&mut pairs).iter_mut().zip(self.words()) {
            let (plus, minus) = (square(word.plus), square(word.minus));
            *pair = [plus[0] | minus[0] << 1, plus[1] | minus[1] << 1];
        }
        bits::write_bytes(bytes.as_mut(), view_mut(&mut pairs));
        bytes.as_mut().reverse();
        bytes
    }

    pub(super) fn decode(bytes: &[u8]) -> CtOption<Self> {
        if bytes.len() != M.div_ceil(4) {
            return CtOption::new(Self::ZERO, Choice::from(0));
        }
        let mut planes: Planes<M> = zeroed();
        bits::read_bytes(view_mut(&mut planes), bytes.iter().rev().copied());
        let mut faults = bits::window(view_mut(&mut planes), 2 * M);
        for word in view_mut::<_, Trits>(&mut planes) {
            let [plus, minus] = unzip([word.plus, word.minus]);
            *word = Trits { plus, minus };
            faults |= word.plus & word.minus;
        }
        let is_valid = is_zero(faults);
        CtOption::new(
            subtle::ConditionallySelectable::conditional_select(
                &Self::ZERO,
                &Self::new(planes),
                is_valid,
            ),
            is_valid,
        )
    }
}

/// Reads the digits 0, 1 and 2, highest first. Leading zeros are optional, and groups may be split
/// as in hex. For public values.
impl<const M: usize, P: Modulus> FromStr for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text)
    }
}

impl<const M: usize, P: Modulus> fmt::Display for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, Alignment::Right, |out| {
            (0..M).rev().try_for_each(|i| write!(out, "{}", self.coefficient(i)))
        })
    }
}

impl<const M: usize, P: Modulus> fmt::Debug for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
