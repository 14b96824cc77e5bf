//! Text for compile errors, where `format!` is not available.

use super::const_for;

pub struct Message {
    bytes: [u8; 400],
    len: usize,
}

impl Message {
    pub const fn new(text: &str) -> Self {
        Self { bytes: [0; 400], len: 0 }.text(text)
    }

    pub const fn text(mut self, text: &str) -> Self {
        const_for!(i in 0, text.len() => { self = self.byte(text.as_bytes()[i]) });
        self
    }

    pub const fn number(self, number: u64) -> Self {
        let leading = if number >= 10 { self.number(number / 10) } else { self };
        leading.byte(b'0' + (number % 10) as u8)
    }

    #[inline]
    pub const fn size(self, number: usize) -> Self {
        self.number(number as u64)
    }

    /// As `Display` prints one of a polynomial.
    #[inline]
    pub const fn term(mut self, coefficient: u64, variable: &str, exponent: usize) -> Self {
        if coefficient != 1 || exponent == 0 {
            self = self.number(coefficient);
        }
        match exponent {
            0 => self,
            1 => self.text(variable),
            _ => self.text(variable).text("^").size(exponent),
        }
    }

    /// That of a field of p^degree elements.
    #[inline]
    pub const fn order(self, p: u64, degree: usize) -> Self {
        if degree == 1 { self.number(p) } else { self.number(p).text("^").size(degree) }
    }

    /// Stops compilation, or the program, with this message.
    pub const fn fail(self) -> ! {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => panic!("{}", text),
            Err(_) => panic!("the message is not ASCII"),
        }
    }

    const fn byte(mut self, byte: u8) -> Self {
        self.bytes[self.len] = byte;
        self.len += 1;
        self
    }
}
