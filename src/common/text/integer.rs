//! The integer form: the sum of c_i p^i, in any radix.

use core::fmt::{self, Formatter};

use super::{Cursor, Notation, ParseError, ParseErrorKind, padded_digits};

/// The base in which binary fields hold their integer.
pub(crate) const WORD: u128 = 1 << 64;

/// Reads an integer of at most `bits` bits, and adds it to the words.
pub(crate) const fn read_hex(
    mut cursor: Cursor<'_>,
    words: &mut [u64],
    bits: usize,
) -> Result<(), ParseError> {
    cursor.accept_prefix(16);
    read_bits(cursor, 4, words, bits)
}

/// The same with no prefix, where each digit has `step` bits, 1 or 4.
pub(super) const fn read_bits(
    mut cursor: Cursor<'_>,
    step: usize,
    words: &mut [u64],
    bits: usize,
) -> Result<(), ParseError> {
    let mut count = match cursor.significant_digits(1 << step) {
        Ok(count) => count,
        Err(error) => return Err(error),
    };
    let too_large = cursor.error(ParseErrorKind::OutOfRange);
    while count > 0
        && let Some(digit) = cursor.next_digit(1 << step)
    {
        count -= 1;
        let position = count.saturating_mul(step);
        if position.saturating_add((u32::BITS - digit.leading_zeros()) as usize) > bits {
            return Err(too_large);
        }
        words[position / 64] ^= (digit as u64) << (position % 64);
    }
    Ok(())
}

/// Reads into limbs that are zero: words of bits for p = 2, and coefficients for any other.
///
/// It stops at the first digit that does not fit, so its time is linear but for a bounded part.
pub(crate) fn read(
    mut cursor: Cursor<'_>,
    radix: u32,
    notation: Notation<'_>,
    limbs: &mut [u64],
) -> Result<(), ParseError> {
    if !(2..=36).contains(&radix) {
        return Err(ParseError::new(ParseErrorKind::InvalidRadix(radix), 0));
    }
    cursor.accept_prefix(radix);
    cursor.significant_digits(radix)?;
    let (too_large, mut used) = (notation.too_large(cursor), 0);
    let base = if notation.p == 2 { WORD } else { notation.p.into() };
    while let Some(first) = cursor.next_digit(radix) {
        let (mut carry, mut scale) = (u128::from(first), u64::from(radix));
        while let Some(wider) = scale.checked_mul(radix.into())
            && let Some(digit) = cursor.next_digit(radix)
        {
            (carry, scale) = (carry * u128::from(radix) + u128::from(digit), wider);
        }
        let mut index = 0;
        while index < used || carry != 0 {
            let limb = limbs.get_mut(index).ok_or(too_large)?;
            let sum = u128::from(*limb) * u128::from(scale) + carry;
            (*limb, carry, index) = ((sum % base) as u64, sum / base, index + 1);
        }
        used = index;
    }
    let fits =
        notation.p != 2 || crate::kernel::bits::len_vartime(limbs) <= notation.top.dimension();
    if fits { Ok(()) } else { Err(too_large) }
}

/// Prints the integer that has these limbs in this base, and clears them. `room` needs a word for
/// each 19 digits, so twice the integer's words are enough.
pub(crate) fn write_decimal(
    limbs: &mut [u64],
    base: u128,
    room: &mut [u64],
    f: &mut Formatter<'_>,
) -> fmt::Result {
    const GROUP: u128 = 10u128.pow(19);
    let mut count = 0;
    while count == 0 || limbs.iter().any(|&limb| limb != 0) {
        room[count] = limbs.iter_mut().rev().fold(0, |rest, limb| {
            let sum = u128::from(rest) * base + u128::from(*limb);
            *limb = (sum / GROUP) as u64;
            (sum % GROUP) as u64
        });
        count += 1;
    }
    padded_digits(f, ["", ""], &|out| {
        write!(out, "{}", room[count - 1])?;
        room[..count - 1].iter().rev().try_for_each(|group| write!(out, "{group:019}"))
    })
}
