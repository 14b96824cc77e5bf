//! An element as a polynomial in a generator, with no elimination and no allocation.
//!
//! Its coefficients are traces against the dual basis. A map between fields then substitutes a root for the
//! generator.

use super::{Digits, FiniteField, horner};
use crate::backend::route;
use crate::common::style::Style;
use crate::plan::integer::mul_mod;

/// The powers of a root r in `F` of the minimal polynomial f of `A`'s generator, as a basis of a
/// subfield. By Euler, the coefficient of r^i in a is Tr(a b_i / f'(r)), where b_i is that of X^i
/// in f(X) / (X - r).
#[derive(Clone, Copy)]
pub(crate) struct Powers<A: FiniteField, F> {
    root: F,
    /// f without its leading term.
    tail: Digits<A>,
    /// 1 / f'(r), times an element whose trace to the subfield is 1.
    dual: F,
}

impl<A: FiniteField, F: FiniteField> Powers<A, F> {
    pub fn new(root: F) -> Self {
        let (tail, degree) = (Digits::<A>::of_generator_tail(), A::FIELD_DEGREE);
        let term = |i| if i == degree { 1 } else { tail.get(i) };
        let derivative =
            (1..=degree).rev().map(|i| mul_mod(term(i), i as u64, A::FIELD_CHARACTERISTIC));
        // Where the trace to GF(p) is not zero, neither is that to a subfield.
        let mut units = (0..F::FIELD_DEGREE).map(|i| Digits::<F>::from_terms([(i, 1)]).element());
        let unit = units.find(|&a| F::FieldStyle::prime_trace(a) != 0).unwrap_or(F::ONE);
        let trace =
            (1..F::FIELD_DEGREE / degree).fold(unit, |sum, _| sum.frobenius_map(degree) + unit);
        Self {
            root,
            tail,
            dual: unit * F::FieldStyle::inverse(&(trace * horner(derivative, root))),
        }
    }

    /// Those of `a` as a polynomial in the root, highest first. They are linear on all of `F`.
    pub fn coefficients(&self, a: F) -> impl Iterator<Item = u64> {
        let scaled = a * self.dual;
        self.tail.lowest_first().rev().scan(scaled, move |term, digit| {
            let coefficient = F::FieldStyle::prime_trace(*term);
            *term = *term * self.root + F::FieldStyle::times_digit(scaled, digit);
            Some(coefficient)
        })
    }

    /// Evaluates that polynomial at `x`.
    pub fn substitute<B: FiniteField>(&self, a: F, x: B) -> B {
        route!("map by traces");
        horner(self.coefficients(a), x)
    }
}
