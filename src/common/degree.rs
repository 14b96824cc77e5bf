//! The sizes and the default modulus that belong to each degree.

use core::fmt::Debug;
use core::hash::Hash;

use typenum::Unsigned;

use super::modulus::{Modulus, Pentanomial, Trinomial};
use crate::backend::Pod;
use crate::kernel::storage::{Arrays, Storage};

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

/// Holds for the degrees from 2 to 2048, and to 10000 with the feature `large-degrees`. It is sealed.
#[diagnostic::on_unimplemented(
    message = "the degree needs the bound `where {Self}: Supported` if it is generic, and is out of range if it is a number",
    label = "not known to be the degree of a field",
    note = "the degree of a field must be from 2 to 2048, or to 10000 with the feature `large-degrees` of gf2m"
)]
#[allow(private_bounds)]
pub trait Supported: IsDegree {
    /// The default modulus: the irreducible trinomial with the least middle term or, where there
    /// is none, the first irreducible pentanomial.
    type LowWeight: Modulus;
    /// `[u8; M.div_ceil(8)]`.
    type Bytes: ByteArray;
    /// The bytes of an element of GF(3^M).
    #[doc(hidden)]
    type TernaryLen: Unsigned;
    /// One of the three below.
    #[doc(hidden)]
    type Width;
}

/// The types of `Supported` as one tuple, which halves what thousands of impls cost the build. The compiler may
/// blame either trait, so both have the message.
#[diagnostic::on_unimplemented(
    message = "the degree needs the bound `where {Self}: Supported` if it is generic, and is out of range if it is a number",
    label = "not known to be the degree of a field",
    note = "the degree of a field must be from 2 to 2048, or to 10000 with the feature `large-degrees` of gf2m"
)]
pub trait Listed {
    type Row: Row;
}

pub trait Row {
    type LowWeight: Modulus;
    type Bytes: ByteArray;
    type TernaryLen: Unsigned;
    type Width;
}

impl<P: Modulus, B: ByteArray, T: Unsigned, W> Row for (P, B, T, W) {
    type LowWeight = P;
    type Bytes = B;
    type TernaryLen = T;
    type Width = W;
}

#[diagnostic::do_not_recommend]
#[doc(hidden)]
impl<const M: usize> Supported for Degree<M>
where
    Self: Listed,
{
    type LowWeight = <<Self as Listed>::Row as Row>::LowWeight;
    type Bytes = <<Self as Listed>::Row as Row>::Bytes;
    type TernaryLen = <<Self as Listed>::Row as Row>::TernaryLen;
    type Width = <<Self as Listed>::Row as Row>::Width;
}

/// How a degree compares with the least integer type that holds so many bits, if there is one.
pub struct Exactly<Integer>(Integer);
pub struct Below<Integer>(Integer);
pub struct Wide;

trait IsDegree {}

impl<const M: usize> IsDegree for Degree<M> {}

/// An array `[u8; N]`, for each N that an element may have. It is sealed.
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
    + Pod
    + HasStorage
{
    /// N as a [`typenum`] number.
    type Len: Unsigned;
}

/// The storage depends only on the count of bytes, which spares the compiler most of the impls.
pub(crate) trait HasStorage {
    type ArrayStorage: Storage;
}

pub(crate) type StorageOf<const M: usize> =
    <<Degree<M> as Supported>::Bytes as HasStorage>::ArrayStorage;

#[cfg(gf2m_vectors)]
type WideArrays<
    const LANES: usize,
    const N: usize,
    const T: usize,
    const P: usize,
    const Q: usize,
    const S: usize,
    const R: usize,
> = Arrays<crate::backend::Lane, LANES, N, T, P, Q, S, R>;
#[cfg(not(gf2m_vectors))]
type WideArrays<
    const LANES: usize,
    const N: usize,
    const T: usize,
    const P: usize,
    const Q: usize,
    const S: usize,
    const R: usize,
> = Arrays<u64, N, N, T, P, Q, S, R>;

include!(concat!(env!("OUT_DIR"), "/degrees.rs"));
// The unit tests have no use for them, and they would double the time of that build.
#[cfg(not(test))]
include!(concat!(env!("OUT_DIR"), "/large_degrees.rs"));
