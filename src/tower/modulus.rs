//! Moduli over any field, as types, and what can be wrong with one.

use super::base::Scalar;
use super::gaussian::Gaussian;
use super::plan::space::{Vector, ZERO};
use crate::backend::pod::view;
use crate::common::modulus::{bad_term, exponent_fault};
use crate::plan::message::Message;
use crate::plan::{const_for, min};

/// The monic modulus of an [`Extension`](super::Extension) of `B`, by its terms below the leading
/// one.
///
/// ```
/// use gf2m::tower::{Extension, Modulus};
/// use gf2m::{Field, Gf2m};
///
/// type Base = Gf2m<4>;
///
/// /// Y^2 + Y + x^3
/// struct Mine;
///
/// impl Modulus<Base> for Mine {
///     const LOWER_TERMS: &'static [(usize, Base)] = &[(1, Base::ONE), (0, Base::from_hex("8").unwrap())];
/// }
///
/// assert_eq!(Extension::<Base, 2, Mine>::X.square().to_string(), "18");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a modulus over `{B}`",
    note = "implement `gf2m::tower::Modulus<{B}>` for it"
)]
pub trait Modulus<B: 'static>: 'static {
    /// Pairs of an exponent and its coefficient, with the exponents descending. No coefficient is
    /// zero.
    const LOWER_TERMS: &'static [(usize, B)];

    #[doc(hidden)]
    const GAUSSIAN_BASIS: Option<&'static Gaussian> = None;
}

/// That of `odd::Bytes`.
const MAX_ODD_BYTES: usize = 256;

pub(super) const fn fault<B: Scalar>(degree: usize, terms: &[(usize, B)]) -> Option<Message> {
    let base = B::SHAPE;
    let bytes = degree * base.odd_bytes();
    if base.space.p != 2 && bytes > MAX_ODD_BYTES {
        let message = Message::new("the size is out of range: an element of this tower takes ");
        return Some(
            message
                .size(bytes)
                .text(" bytes, and one of an odd field at most ")
                .size(MAX_ODD_BYTES),
        );
    }
    const_for!(i in 0, terms.len() => {
        let (exponent, coefficient) = (terms[i].0, base.digits(view(&terms[i].1)));
        let scalar = base.space.as_scalar(&coefficient, base.dimension);
        if let Some(fault) = exponent_fault("Y", degree, terms, i) {
            return Some(fault);
        } else if matches!(scalar, Some(0)) {
            return Some(bad_term("Y", exponent, "has the coefficient zero: leave it out"));
        }
    });
    None
}

/// The digits of the terms, which are not at fault.
pub(super) const fn tail<B: Scalar>(terms: &[(usize, B)]) -> Vector {
    let (base, mut tail) = (B::SHAPE, ZERO);
    const_for!(i in 0, terms.len() => {
        base.space.copy(&base.digits(view(&terms[i].1)), 0, &mut tail, terms[i].0 * base.dimension, base.dimension);
    });
    tail
}

pub(super) const fn fail_as_reducible<B: Scalar>(degree: usize, terms: &[(usize, B)]) -> ! {
    let (base, mut message) = (B::SHAPE, Message::new("the modulus Y^").size(degree));
    const_for!(i in 0, min(terms.len(), 5) => {
        let exponent = terms[i].0;
        message = match base.space.as_scalar(&base.digits(view(&terms[i].1)), base.dimension) {
            Some(1) if exponent != 0 => message.text(" + "),
            Some(scalar) => message.text(" + ").number(scalar),
            None => message.text(" + (...)"),
        };
        message = match exponent {
            0 => message,
            1 => message.text("Y"),
            _ => message.text("Y^").size(exponent),
        };
    });
    message = message.text(if terms.len() > 5 { " + ..." } else { "" });
    message
        .text(" is reducible over GF(")
        .order(base.space.p, base.dimension)
        .text("), so it makes no field. `gf2m::tools::sparse_modulus_over` finds one that does")
        .fail()
}
