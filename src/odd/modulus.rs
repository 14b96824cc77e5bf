//! Moduli over GF(p), as types.

use crate::common::modulus::{bad_term, exponent_fault};
use crate::plan::message::Message;
use crate::plan::{const_for, min};

/// A monic modulus over GF(p), by its terms below the leading one.
///
/// ```
/// use gf2m::Field;
/// use gf2m::odd::{Gfpn, Modulus};
///
/// /// x^3 + 2x^2 + x - 1
/// struct Mine;
///
/// impl Modulus for Mine {
///     const LOWER_TERMS: &'static [(usize, i128)] = &[(2, 2), (1, 1), (0, -1)];
/// }
///
/// assert_eq!(Gfpn::<5, 3, Mine>::X.cube().to_string(), "3,4,1");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a modulus of a field of odd characteristic",
    note = "use `gf2m::odd::Binomial<B>` or `gf2m::odd::Trinomial<K, A, B>`, or implement `gf2m::odd::Modulus`"
)]
pub trait Modulus: 'static {
    /// Pairs of an exponent and its coefficient, with the exponents descending. A coefficient lies
    /// between -p and p, and is not zero.
    const LOWER_TERMS: &'static [(usize, i128)];
}

/// The modulus x^n + B.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Binomial<const B: i128>;

impl<const B: i128> Modulus for Binomial<B> {
    const LOWER_TERMS: &'static [(usize, i128)] = &[(0, B)];
}

/// The modulus x^n + A x^K + B.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Trinomial<const K: usize, const A: i128, const B: i128>;

impl<const K: usize, const A: i128, const B: i128> Modulus for Trinomial<K, A, B> {
    const LOWER_TERMS: &'static [(usize, i128)] = &[(K, A), (0, B)];
}

pub(super) type Terms = &'static [(usize, i128)];

/// The coefficient of x^`exponent`, below p.
pub(super) fn coefficient(p: u64, degree: usize, terms: Terms, exponent: usize) -> u64 {
    let term = terms.iter().copied().chain([(degree, 1)]).find(|term| term.0 == exponent);
    term.map_or(0, |term| term.1.rem_euclid(p.into()) as u64)
}

#[inline]
pub(super) const fn fault(p: u64, degree: usize, terms: Terms) -> Option<Message> {
    const_for!(i in 0, terms.len() => {
        let (exponent, coefficient) = terms[i];
        if let Some(fault) = exponent_fault("x", degree, terms, i) {
            return Some(fault);
        } else if coefficient == 0 || coefficient.unsigned_abs() >= p as u128 {
            let fault = "has a coefficient out of range: it must not be zero, and its size must be below ";
            return Some(bad_term("x", exponent, fault).number(p));
        }
    });
    None
}

/// The terms or, if they are at fault, harmless ones, so that the error comes only once.
#[inline]
pub(super) const fn usable_terms(p: u64, degree: usize, terms: Terms) -> Terms {
    if fault(p, degree, terms).is_none() { terms } else { &[(0, 1)] }
}

#[inline]
pub(super) const fn fail_as_reducible(p: u64, degree: usize, terms: Terms) -> ! {
    let mut message = Message::new("the modulus ").term(1, "x", degree);
    const_for!(i in 0, min(terms.len(), 4) => {
        let (exponent, coefficient) = terms[i];
        message = message.text(if coefficient < 0 { " - " } else { " + " });
        message = message.term(coefficient.unsigned_abs() as u64, "x", exponent);
    });
    message = message.text(if terms.len() > 4 { " + ..." } else { "" });
    message = message.text(" is reducible over GF(").number(p);
    message
        .text("), so it makes no field. `gf2m::tools::sparse_modulus` finds one that does")
        .fail()
}
