//! The bytes and the digits of GF(3^m).

use subtle::{Choice, CtOption};

use super::trits::{self, Trits};
use super::{Gf3m, Planes, ring};
use crate::backend::is_zero;
use crate::backend::pod::{view_mut, zeroed};
use crate::backend::word::{square, unzip};
use crate::common::text::Cursor;
use crate::kernel::bits;
use crate::odd::{Bytes, Modulus};
use crate::{Degree, Field, Supported};

impl<const M: usize, P: Modulus> Gf3m<M, P>
where
    Degree<M>: Supported,
{
    /// Reads the digits 0, 1 and 2 alone, highest first, in a `const` too. Leading zeros are
    /// optional, and groups may be split as in hex. For public values.
    pub const fn from_digits(text: &str) -> Option<Self> {
        let (mut cursor, mut poly) = (Cursor::new(text), ring::ZERO);
        let mut count = match cursor.significant_digits(3) {
            Ok(count) if count <= M => count,
            _ => return None,
        };
        while count > 0
            && let Some(digit) = cursor.next_digit(3)
        {
            count -= 1;
            trits::add_word(&mut poly, Trits::digit(digit as u64), count);
        }
        Some(Self::from_poly(&poly))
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
