//! An element as a sum of the powers of the adjoined root, or of its conjugates.

use core::fmt::{self, Display};

use super::base::Scalar;
use crate::common::text::{padded, write_terms};
use crate::plan::gauss::Order;

pub(super) struct AsPolynomial<B, const N: usize, T> {
    lowest_first: [B; N],
    /// That of the base, in a normal basis.
    order: Option<Order>,
    /// Prints a coefficient in the same way.
    terms: T,
}

impl<B: Scalar, const N: usize, T> AsPolynomial<B, N, T> {
    pub fn new(mut parts: [B; N], is_normal: bool, terms: T) -> Self {
        if is_normal {
            parts.reverse();
        }
        Self { lowest_first: parts, order: is_normal.then_some(const { B::SHAPE.order() }), terms }
    }
}

impl<B: Scalar, const N: usize, D: Display, T: Fn(&B) -> D> Display for AsPolynomial<B, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { lowest_first, order, terms } = self;
        padded(f, fmt::Alignment::Left, &|out| match B::HEIGHT {
            0 => write_terms(lowest_first, terms, ("y", *order), out),
            height => {
                write_terms(lowest_first, terms, (format_args!("y{}", height + 1), *order), out)
            }
        })
    }
}
