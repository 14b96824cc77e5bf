//! An element as a polynomial in the adjoined root.

use core::fmt::{self, Display};

use super::base::Scalar;
use crate::common::text::{padded, write_terms};

/// Prints a sum of powers of the root. `terms` prints a coefficient in the same way.
pub(super) struct AsPolynomial<B, const N: usize, T>(pub [B; N], pub T);

impl<B: Scalar, const N: usize, D: Display, T: Fn(&B) -> D> Display for AsPolynomial<B, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, fmt::Alignment::Left, &|out| match B::HEIGHT {
            0 => write_terms(&self.0, &self.1, "y", out),
            height => write_terms(&self.0, &self.1, format_args!("y{}", height + 1), out),
        })
    }
}
