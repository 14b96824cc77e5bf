//! An element as a polynomial in the adjoined root.

use core::fmt::{self, Display};

use super::base::Scalar;

/// Prints a sum of powers of the root. `terms` prints a coefficient in the same way.
pub(super) struct AsPolynomial<B, const N: usize, T>(pub [B; N], pub T);

impl<B: Scalar, const N: usize, D: Display, T: Fn(&B) -> D> Display for AsPolynomial<B, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::common::text::padded(f, fmt::Alignment::Left, &|out| {
            let mut separator = "";
            for (exponent, coefficient) in
                self.0.iter().enumerate().rev().filter(|(_, a)| **a != B::ZERO)
            {
                out.write_str(core::mem::replace(&mut separator, " + "))?;
                if exponent == 0 {
                    return write!(out, "{}", self.1(coefficient));
                } else if *coefficient != B::ONE {
                    write!(out, "({})", self.1(coefficient))?;
                }
                match B::HEIGHT {
                    0 => out.write_str("y"),
                    height => write!(out, "y{}", height + 1),
                }?;
                if exponent > 1 {
                    write!(out, "^{exponent}")?;
                }
            }
            if separator.is_empty() { out.write_str("0") } else { Ok(()) }
        })
    }
}
