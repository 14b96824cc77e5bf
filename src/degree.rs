//! The sizes and the default modulus that belong to each degree.

use core::fmt::Debug;
use core::hash::Hash;

use typenum::Unsigned;

use crate::backend::{Layout, Size};
use crate::{Modulus, Pentanomial, Trinomial};

/// The degree `M` as a type, for the bound `Degree<M>: Supported`.
///
/// Only code that is generic over `M` itself needs that bound. Code that is generic over
/// [`BinaryField`](crate::BinaryField) does not.
///
/// ```
/// use gf2m::{Degree, Field, Gf2m, Supported};
///
/// fn x_cubed<const M: usize>() -> Gf2m<M>
/// where
///     Degree<M>: Supported,
/// {
///     Gf2m::<M>::X.cube()
/// }
/// assert_eq!(format!("{:x}", x_cubed::<12>()), "0008");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Degree<const M: usize>;

/// Holds for the degrees from 2 to 2048. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is out of range: the degree of a field must be from 2 to 2048",
    label = "no field of this degree"
)]
#[allow(private_bounds)]
pub trait Supported: Sizes {
    /// The default modulus: the irreducible trinomial with the least middle term or, where there
    /// is none, the first irreducible pentanomial.
    type LowWeight: Modulus;
    /// `[u8; M.div_ceil(8)]`.
    type Bytes: ByteArray;
    /// That length as a [`typenum`] number.
    type ByteLen: Unsigned;
}

/// An array of bytes, `[u8; N]`. It is sealed.
#[allow(private_bounds)]
pub trait ByteArray:
    AsRef<[u8]>
    + AsMut<[u8]>
    + IntoIterator<Item = u8>
    + for<'a> TryFrom<&'a [u8]>
    + Copy
    + Debug
    + Eq
    + Ord
    + Hash
    + Send
    + Sync
    + 'static
    + Zeroed
{
}

impl<const N: usize> ByteArray for [u8; N] {}

pub(crate) trait Zeroed {
    const ZEROED: Self;
}

impl<const N: usize> Zeroed for [u8; N] {
    const ZEROED: Self = [0; N];
}

pub(crate) trait Sizes {
    type Size: Size;
}

#[cfg(gf2m_vectors)]
type Wide<const LANES: usize, const N: usize, const T: usize, const P: usize> =
    Layout<crate::backend::Lane, LANES, N, T, P>;
#[cfg(not(gf2m_vectors))]
type Wide<const LANES: usize, const N: usize, const T: usize, const P: usize> =
    Layout<u64, N, N, T, P>;

include!(concat!(env!("OUT_DIR"), "/degrees.rs"));
