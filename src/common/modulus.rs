//! Moduli over GF(2), as types. Each `Degree` names one as its default. Other moduli share their
//! messages here.

use crate::plan::message::Message;

/// The modulus x^M + ... + 1 of a [`Gf2m`](crate::Gf2m), by the exponents between its two ends.
///
/// Implement it for any modulus that is not a [`Trinomial`] or a [`Pentanomial`], however dense.
/// If it is reducible, a program that makes a value of the field fails to build.
///
/// ```
/// use gf2m::{Field, Gf2m, Modulus};
///
/// /// x^8 + x^7 + x^6 + x^5 + x^4 + x^2 + 1
/// struct Mine;
///
/// impl Modulus for Mine {
///     const MIDDLE_TERMS: &'static [usize] = &[7, 6, 5, 4, 2];
/// }
///
/// assert_eq!(u8::from(Gf2m::<8, Mine>::X.pow([8])), 0b1111_0101);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a modulus of a binary field",
    note = "use `gf2m::Trinomial<K>` or `gf2m::Pentanomial<A, B, C>`, or implement `gf2m::Modulus`"
)]
pub trait Modulus: 'static {
    /// The exponents other than M and 0, descending.
    const MIDDLE_TERMS: &'static [usize];
}

/// The modulus x^M + x^K + 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Trinomial<const K: usize>;

impl<const K: usize> Modulus for Trinomial<K> {
    const MIDDLE_TERMS: &'static [usize] = &[K];
}

/// The modulus x^M + x^A + x^B + x^C + 1, with A > B > C.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pentanomial<const A: usize, const B: usize, const C: usize>;

impl<const A: usize, const B: usize, const C: usize> Modulus for Pentanomial<A, B, C> {
    const MIDDLE_TERMS: &'static [usize] = &[A, B, C];
}

/// What is wrong with the exponent of term `index` in a list of the terms below the leading one.
pub(crate) const fn exponent_fault<C>(
    variable: &str,
    degree: usize,
    terms: &[(usize, C)],
    index: usize,
) -> Option<Message> {
    let exponent = terms[index].0;
    if exponent >= degree {
        Some(
            bad_term(variable, exponent, "is out of range: its exponent must be below ")
                .size(degree),
        )
    } else if index > 0 && exponent == terms[index - 1].0 {
        Some(bad_term(variable, exponent, "is repeated"))
    } else if index > 0 && exponent > terms[index - 1].0 {
        Some(bad_term(variable, exponent, "is out of order: the exponents must be descending"))
    } else {
        None
    }
}

pub(crate) const fn bad_term(variable: &str, exponent: usize, fault: &str) -> Message {
    Message::new("bad modulus: the term ")
        .text(variable)
        .text("^")
        .size(exponent)
        .text(" ")
        .text(fault)
}
