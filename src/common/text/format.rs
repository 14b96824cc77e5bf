//! Printing, with width and fill, and without allocation.

use core::fmt::{self, Alignment, Display, Formatter, Write};

use crate::kernel::bits;
use crate::plan::gauss::Order;

pub(crate) struct Radix {
    prefix: &'static str,
    always_prefixed: bool,
    digits: &'static [u8],
}

impl Radix {
    pub const LOWER_HEX: Self = Self::new("0x", b"0123456789abcdef");
    pub const UPPER_HEX: Self = Self::new("0x", b"0123456789ABCDEF");
    pub const BINARY: Self = Self::new("0b", b"01");
    pub const DEBUG: Self = Self { always_prefixed: true, ..Self::LOWER_HEX };

    const fn new(prefix: &'static str, digits: &'static [u8]) -> Self {
        Self { prefix, always_prefixed: false, digits }
    }

    /// Prints an integer of `len` bits, leading zeros included.
    pub fn write(&self, words: &[u64], len: usize, f: &mut Formatter<'_>) -> fmt::Result {
        let step = self.digits.len().ilog2() as usize;
        let count = len.div_ceil(step);
        let prefix = if f.alternate() || self.always_prefixed { self.prefix } else { "" };
        padded_digits(f, [prefix, ""], &|out| {
            (0..count).rev().try_for_each(|i| {
                let digit = bits::window(words, step * i) as usize % self.digits.len();
                out.write_char(self.digits[digit].into())
            })
        })
    }
}

type Body<'a> = &'a dyn Fn(&mut dyn Write) -> fmt::Result;

/// Prints digits between a prefix and a suffix, padded as an integer is: the flag `0` puts zeros
/// after the prefix.
pub(crate) fn padded_digits(
    f: &mut Formatter<'_>,
    [prefix, suffix]: [&str; 2],
    digits: Body<'_>,
) -> fmt::Result {
    let zeros = match f.width() {
        Some(width) if f.sign_aware_zero_pad() => {
            width.saturating_sub(prefix.len() + length_of(digits)? + suffix.len())
        }
        _ => 0,
    };
    padded(f, Alignment::Right, &|out| {
        out.write_str(prefix)?;
        (0..zeros).try_for_each(|_| out.write_char('0'))?;
        digits(out)?;
        out.write_str(suffix)
    })
}

fn length_of(body: Body<'_>) -> Result<usize, fmt::Error> {
    let mut counter = Counter(0);
    body(&mut counter).map(|()| counter.0)
}

struct Counter(usize);

impl Write for Counter {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

/// Prints what `body` writes, which is ASCII, padded as the formatter asks.
pub(crate) fn padded(f: &mut Formatter<'_>, default: Alignment, body: Body<'_>) -> fmt::Result {
    let Some(width) = f.width() else { return body(f) };
    let (padding, fill) = (width.saturating_sub(length_of(body)?), f.fill());
    let before = match f.align().unwrap_or(default) {
        Alignment::Left => 0,
        Alignment::Center => padding / 2,
        Alignment::Right => padding,
    };
    (0..before).try_for_each(|_| f.write_char(fill))?;
    body(f)?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}

/// Prints pairs of a coefficient and an index as a sum of powers of x, or of conjugates of b.
pub(crate) fn write_sum(
    terms: impl Iterator<Item = (u64, usize)> + Clone,
    is_normal: bool,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    padded(f, Alignment::Left, &|out| {
        let mut separator = "";
        for (coefficient, index) in terms.clone().filter(|&(coefficient, _)| coefficient != 0) {
            let is_first = separator.is_empty();
            out.write_str(core::mem::replace(&mut separator, " + "))?;
            if coefficient != 1 || index == 0 && !is_normal {
                write!(out, "{coefficient}")?;
            }
            match (is_normal, index) {
                // Alone, `b` would be read back as a hex digit.
                (true, 0) if !is_first => out.write_str("b"),
                (true, _) => write!(out, "b^(2^{index})"),
                (false, 0) => Ok(()),
                (false, 1) => out.write_str("x"),
                (false, _) => write!(out, "x^{index}"),
            }?;
        }
        if separator.is_empty() { out.write_str("0") } else { Ok(()) }
    })
}

/// The coordinates of an element of a binary field, to be printed as a sum.
pub(crate) struct BasisSum<W> {
    words: W,
    degree: usize,
    is_normal: bool,
}

impl<W> BasisSum<W> {
    pub fn new(words: W, degree: usize, is_normal: bool) -> Self {
        Self { words, degree, is_normal }
    }
}

impl<W: AsRef<[u64]>> Display for BasisSum<W> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let bit = |index| if self.is_normal { self.degree - 1 - index } else { index };
        let terms =
            (0..self.degree).rev().map(|index| (bits::get(self.words.as_ref(), bit(index)), index));
        write_sum(terms, self.is_normal, f)
    }
}

/// A sum of powers of the variable, from the highest down, or of its conjugates over a field of this order.
/// Coefficients other than one are in brackets.
pub(crate) fn write_terms<F: ff::Field, D: fmt::Display>(
    lowest_first: &[F],
    printed: impl Fn(&F) -> D,
    (variable, order): (impl fmt::Display, Option<Order>),
    out: &mut dyn Write,
) -> fmt::Result {
    let mut separator = "";
    for (exponent, coefficient) in
        lowest_first.iter().enumerate().rev().filter(|(_, a)| **a != F::ZERO)
    {
        out.write_str(core::mem::replace(&mut separator, " + "))?;
        if exponent == 0 && order.is_none() {
            return write!(out, "{}", printed(coefficient));
        } else if *coefficient != F::ONE {
            write!(out, "({})", printed(coefficient))?;
        }
        write!(out, "{variable}")?;
        match (exponent, order) {
            (1.., Some(Order { p, d })) => write!(out, "^({p}^{})", d * exponent)?,
            (2.., None) => write!(out, "^{exponent}")?,
            _ => {}
        }
    }
    if separator.is_empty() { out.write_str("0") } else { Ok(()) }
}
