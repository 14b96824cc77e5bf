//! Towers: GF(q^N) over any field GF(q) of this crate, a tower included. An [`Extension`] has polynomials
//! for its elements, and [`Normal`] the coordinates in a Gaussian normal basis.
//!
//! [`fields`](crate::fields) has the well-known ones, and `tools` finds a modulus for any other.
//!
//! ```
//! use gf2m::Field;
//! use gf2m::odd::{Gf3m, OddField, Trinomial};
//! use gf2m::tower::{Extension, Modulus};
//!
//! type Base = Gf3m<97, Trinomial<12, 1, 2>>;
//!
//! /// Y^2 + 1
//! struct Complex;
//!
//! impl Modulus<Base> for Complex {
//!     const LOWER_TERMS: &'static [(usize, Base)] = &[(0, Base::ONE)];
//! }
//!
//! type F = Extension<Base, 2, Complex>;
//!
//! let a = F::from_coefficients([Base::X, Base::ONE]);
//! assert_eq!(a.as_polynomial().to_string(), "y + x");
//! assert_eq!(a.norm_to_base(), Base::X.square() + Base::ONE);
//! assert_eq!(F::from(-Base::ONE).square_root().unwrap().square(), -F::ONE);
//! ```

mod base;
mod binary;
mod coefficients;
mod const_ops;
mod constants;
mod decoding;
mod flat;
mod form;
mod gaussian;
mod impls;
mod methods;
mod modulus;
mod normal;
mod norms;
mod odd;
mod plan;
mod product;
mod rows;
#[cfg(all(test, feature = "alloc"))]
mod tests;
mod text;

use core::marker::PhantomData;

pub use base::Base;
use base::Extensible;
use form::Form;
pub use gaussian::NormalModulus;
pub use modulus::{Modulus, Terms};
pub use normal::Normal;

type FormOf<B, const N: usize, Q> = <B as Extensible<N>>::ExtensionForm<Q>;
type Held<B, const N: usize, Q> = <FormOf<B, N, Q> as Form<B, N>>::Held;

/// Gives a macro the last parameter of each kind of tower, its name alone, the type, and the modulus in which
/// that is held. The modulus tells all that differs, but coherence rules out one impl for both.
macro_rules! for_both_towers {
    ($implement:ident) => {
        $implement!([Q: Modulus<B>] Q, super::Extension<B, N, Q>, Q);
        $implement!([const T: usize] T, super::Normal<B, N, T>, super::gaussian::Conjugates<N, T>);
    };
}
use for_both_towers;

/// An element of the extension of degree `N` of the field `B`: a polynomial in Y over `B`, modulo `Q`.
///
/// `N` is from 2 to 256. Every operation is constant-time where those of `B` are, and none
/// allocates. Besides [`Field`](crate::Field) it has [`From<B>`] and a product by a `B`.
///
/// | Base | Trait | Greatest size | Bytes and text |
/// |---|---|---|---|
/// | binary | [`BinaryField`](crate::BinaryField) | degree 2048 | the integer that has the encoding of coefficient i from bit `i * B::DEGREE` on |
/// | odd | [`OddField`](crate::odd::OddField) | 256 bytes | those of the coefficients, highest first, in text with commas between |
///
/// A binary tower of up to 128 bits is held in a polynomial basis over GF(2), so that it multiplies
/// as quickly as the [`Gf2m`](crate::Gf2m) of its degree. An encoding, or a way to or from the base,
/// then takes a bit matrix: to multiply by one `B` many times, convert it once. Any other tower is
/// held as its coefficients. It multiplies by Karatsuba's method, takes N multiplications in `B` for
/// a product by a `B`, and inverts through the norm.
///
/// ```
/// use gf2m::fields::{Tower64, Tower128};
/// use gf2m::Field;
///
/// let a = Tower128::from(5 << 64 | 3);
/// assert_eq!(a.coefficients(), [Tower64::from(3), Tower64::from(5)]);
/// assert_eq!(Tower128::from(a.norm_to_base()), a * a.frobenius_over_base(1));
/// assert_eq!(Tower128::from(4).square(), Tower128::from(9));
/// ```
///
/// A modulus that is reducible over `B` stops `cargo build` wherever a value is made:
///
/// ```compile_fail
/// use gf2m::tower::{Extension, Modulus};
/// use gf2m::{Field, Gf2m};
///
/// struct Reducible;
///
/// impl Modulus<Gf2m<8>> for Reducible {
///     const LOWER_TERMS: &'static [(usize, Gf2m<8>)] = &[(1, Gf2m::ONE), (0, Gf2m::ONE)];
/// }
///
/// let one = Extension::<Gf2m<8>, 2, Reducible>::ONE;
/// ```
#[repr(transparent)]
pub struct Extension<B: Base<N>, const N: usize, Q: Modulus<B>>(
    Held<B, N, Q>,
    PhantomData<fn() -> Q>,
);

impl<B: Base<N>, const N: usize, Q: Modulus<B>> Extension<B, N, Q> {
    /// The adjoined root Y, whose powers are the basis over `B`.
    pub const X: Self = Self::ROOT;

    /// The polynomial in Y with these coefficients. It works in a `const` too, as a modulus over
    /// this field needs.
    #[inline]
    pub const fn from_coefficients(lowest_first: [B; N]) -> Self {
        Self::of_coefficients(lowest_first)
    }

    /// The coefficients, lowest first.
    #[inline]
    pub fn coefficients(&self) -> [B; N] {
        FormOf::<B, N, Q>::coefficients(self.0)
    }
}
