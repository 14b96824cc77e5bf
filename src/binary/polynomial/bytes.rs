//! The encodings that only a polynomial basis has.

use subtle::CtOption;

use super::{Gf2m, Modulus, PolynomialPlan};
use crate::backend::pod::{cast, cast_mut, view_mut, zeroed};
use crate::binary::element::{Double, Element, Plan};
use crate::kernel::bits;
use crate::{BinaryField, Degree, Supported};

impl<const M: usize, P: Modulus> Gf2m<M, P>
where
    Degree<M>: Supported,
{
    /// The bit order of GHASH: the highest bit of the first byte is the coefficient of x^0.
    ///
    /// ```
    /// use gf2m::fields::Ghash;
    ///
    /// assert_eq!(Ghash::X.to_reflected_bytes()[0], 0x40);
    /// ```
    #[inline]
    pub fn to_reflected_bytes(&self) -> <Self as BinaryField>::Bytes {
        let mut bytes = self.to_le_bytes();
        bits::reflect_bytes(bytes.as_mut());
        bytes
    }

    /// Reads [`to_reflected_bytes`](Self::to_reflected_bytes). None for a wrong length, or a
    /// coefficient at or above M.
    #[inline]
    pub fn from_reflected_bytes(bytes: &[u8]) -> CtOption<Self> {
        let mut copy = zeroed::<<Self as BinaryField>::Bytes>();
        if bytes.len() != copy.as_ref().len() {
            return Self::from_le_bytes(bytes);
        }
        copy.as_mut().copy_from_slice(bytes);
        bits::reflect_bytes(copy.as_mut());
        Self::from_le_bytes(copy.as_ref())
    }

    /// Reads big-endian bytes of any length, such as a hash, and reduces them by the modulus.
    ///
    /// ```
    /// use gf2m::fields::Aes;
    ///
    /// assert_eq!(Aes::from_be_bytes_reduced(&[0x01, 0x00]), Aes::from(0x1b));
    /// ```
    pub fn from_be_bytes_reduced(bytes: &[u8]) -> Self {
        let width = PolynomialPlan::<M, P>::REDUCTION.width;
        let mut sum = Element::<PolynomialPlan<M, P>>::ZERO;
        if width < 64 {
            let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit));
            return Self(
                bits.fold(sum, |sum, bit| sum.times_x().plus(Element::ONE.times_bit(bit.into()))),
            );
        }
        for chunk in bytes.rchunks(width / 8).rev() {
            let mut double: Double<PolynomialPlan<M, P>> = zeroed();
            let (low, high) = view_mut(&mut double).split_at_mut(width / 64);
            bits::read_bytes(low, chunk.iter().rev().copied());
            high.copy_from_slice(sum.words().as_ref());
            sum = Element::reduce(double);
        }
        Self(sum)
    }
}

/// Every byte is an element of GF(2^8), so bytes can go to [`slice`](crate::slice) with no copy.
impl<P: Modulus> Gf2m<8, P> {
    /// Views bytes as elements.
    pub const fn from_byte_slice(bytes: &[u8]) -> &[Self] {
        let () = PolynomialPlan::<8, P>::IS_FIELD;
        cast(bytes)
    }

    /// Views bytes as elements that can be changed.
    pub const fn from_byte_slice_mut(bytes: &mut [u8]) -> &mut [Self] {
        let () = PolynomialPlan::<8, P>::IS_FIELD;
        cast_mut(bytes)
    }

    /// Views elements as bytes.
    pub const fn as_byte_slice(elements: &[Self]) -> &[u8] {
        cast(elements)
    }

    /// Views elements as bytes that can be changed.
    pub const fn as_byte_slice_mut(elements: &mut [Self]) -> &mut [u8] {
        cast_mut(elements)
    }
}
