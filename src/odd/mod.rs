//! Fields of odd characteristic: [`Gf3m`] for GF(3^m), and [`Gfpn`] for GF(p^n).
//!
//! Both are constant-time and need no allocation. Their operations are those of
//! [`Field`](crate::Field) and [`OddField`].
//!
//! ```
//! use gf2m::Field;
//! use gf2m::odd::{Binomial, Gf3m, Gfpn, OddField, Trinomial};
//!
//! type Ternary = Gf3m<97, Trinomial<12, 1, 2>>; // x^97 + x^12 + 2
//! type Quartic = Gfpn<0x7800_0001, 4, Binomial<-11>>; // x^4 - 11
//!
//! assert_eq!(Ternary::X.pow([97]).as_polynomial().to_string(), "2x^12 + 1");
//! assert_eq!(Quartic::X.pow([4]), Quartic::from(11));
//! assert!(!bool::from(Quartic::X.is_square()));
//! ```

mod field;
mod length;
mod modulus;
mod prime_power;
pub(crate) mod root;
mod ternary;
pub(crate) mod text;
mod unity;

pub(crate) use field::OddFamily;
pub use field::{Bytes, OddField};
pub use length::{Length, PrimeLength};
pub use modulus::{Binomial, Modulus, Trinomial};
pub(crate) use prime_power::Prime;
pub use prime_power::{Gfp, Gfpn};
pub use ternary::Gf3m;
pub(crate) use ternary::{TernaryRing, trits};
