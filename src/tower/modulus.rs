//! Moduli over any field, as types, and what can be wrong with one.

use core::mem::MaybeUninit;

use super::base::Scalar;
use super::gaussian::Gaussian;
use super::plan::space::{Vector, ZERO};
use crate::backend::Frozen;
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
    /// zero. Where `B` is generic, `&[...]` fails with E0492: use [`Terms`].
    const LOWER_TERMS: &'static [(usize, B)];

    #[doc(hidden)]
    const GAUSSIAN_BASIS: Option<&'static Gaussian> = None;
}

/// The terms of a [`Modulus`] whose base is generic.
///
/// A constant may not borrow a value of a generic field, as the compiler cannot see that it never changes
/// (error E0492). It may borrow this.
///
/// ```
/// use gf2m::tower::{Extension, Modulus, Terms};
/// use gf2m::{Degree, Field, Gf2m, Supported};
///
/// /// Y^2 + Y + 1, which is irreducible over each field of an odd degree.
/// struct Quadratic;
///
/// impl<const M: usize> Modulus<Gf2m<M>> for Quadratic
/// where
///     Degree<M>: Supported,
/// {
///     const LOWER_TERMS: &'static [(usize, Gf2m<M>)] = Terms::new([(1, Gf2m::ONE), (0, Gf2m::ONE)]).as_slice();
/// }
///
/// assert_eq!(Extension::<Gf2m<113>, 2, Quadratic>::X.cube(), Field::ONE);
/// assert_eq!(Extension::<Gf2m<3>, 2, Quadratic>::X.square().to_string(), "09");
/// ```
#[allow(missing_debug_implementations)]
pub struct Terms<B, const COUNT: usize>(Frozen<(usize, B), [TermRoom; COUNT]>);

/// The largest base has 128 coefficients of 16 bytes.
type TermRoom = MaybeUninit<[u128; 1 + 128]>;

impl<B: crate::Field, const COUNT: usize> Terms<B, COUNT> {
    /// Takes what [`Modulus::LOWER_TERMS`] lists.
    pub const fn new(terms: [(usize, B); COUNT]) -> Self {
        Self(Frozen::new(&terms))
    }

    /// The same terms.
    pub const fn as_slice(&self) -> &[(usize, B)] {
        Frozen::<_, [TermRoom]>::items(&self.0)
    }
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

pub(super) fn coefficient<B: Scalar, const N: usize, Q: Modulus<B>>(exponent: usize) -> B {
    let mut terms = Q::LOWER_TERMS.iter().copied().chain([(N, B::ONE)]);
    terms.find(|term| term.0 == exponent).map_or(B::ZERO, |term| term.1)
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
        let (exponent, coefficient) = (terms[i].0, base.digits(view(&terms[i].1)));
        message = match base.space.as_scalar(&coefficient, base.dimension) {
            Some(scalar) => message.text(" + ").term(scalar, "Y", exponent),
            None if exponent == 0 => message.text(" + (...)"),
            None => message.text(" + (...)").term(1, "Y", exponent),
        };
    });
    message = message.text(if terms.len() > 5 { " + ..." } else { "" });
    message
        .text(" is reducible over GF(")
        .order(base.space.p, base.dimension)
        .text("), so it makes no field. `gf2m::tools::sparse_modulus_over` finds one that does")
        .fail()
}
