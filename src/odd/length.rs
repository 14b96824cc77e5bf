//! The length of an odd field's encoding, as a type.

use core::marker::PhantomData;
use core::ops::Mul;

use typenum::{Prod, U1, Unsigned};

use crate::plan::integer::coefficient_bytes;

/// The [`ByteLen`](super::OddField::ByteLen) of an odd field. It is sealed.
#[allow(private_bounds)]
pub trait Length: Sealed {
    /// The count of bytes.
    const USIZE: usize;
}

trait Sealed {}

impl<T: Unsigned> Sealed for T {}

impl<T: Unsigned> Length for T {
    const USIZE: usize = <T as Unsigned>::USIZE;
}

/// The length of `K` times `N` coefficients below `P`.
///
/// Stable Rust cannot make a `typenum` number out of an arbitrary `P`. This type stands in for it.
pub struct PrimeLength<const P: u64, const N: usize, K = U1>(PhantomData<K>);

impl<const P: u64, const N: usize, K: Unsigned> PrimeLength<P, N, K> {
    /// The count of bytes.
    pub const USIZE: usize = <K as Unsigned>::USIZE * N * coefficient_bytes(P);
}

impl<const P: u64, const N: usize, K: Unsigned> Sealed for PrimeLength<P, N, K> {}

impl<const P: u64, const N: usize, K: Unsigned> Length for PrimeLength<P, N, K> {
    const USIZE: usize = Self::USIZE;
}

impl<const P: u64, const N: usize, K: Mul<R>, R> Mul<R> for PrimeLength<P, N, K> {
    type Output = PrimeLength<P, N, Prod<K, R>>;

    fn mul(self, _: R) -> Self::Output {
        PrimeLength(PhantomData)
    }
}
