//! The optional features: `zeroize`, `num-traits` and `serde`.

macro_rules! impl_integrations {
    ([$($generics:tt)*] $field:ty [$($bounds:tt)*]) => {
        #[cfg(feature = "zeroize")]
        impl<$($generics)*> zeroize::DefaultIsZeroes for $field where $($bounds)* {}

        #[cfg(feature = "num-traits")]
        impl<$($generics)*> num_traits::Zero for $field where $($bounds)* {
            fn zero() -> Self {
                <Self as ff::Field>::ZERO
            }

            fn is_zero(&self) -> bool {
                ff::Field::is_zero(self).into()
            }
        }

        #[cfg(feature = "num-traits")]
        impl<$($generics)*> num_traits::One for $field where $($bounds)* {
            fn one() -> Self {
                <Self as ff::Field>::ONE
            }
        }

        #[cfg(feature = "num-traits")]
        impl<$($generics)*> num_traits::ConstZero for $field where $($bounds)* {
            const ZERO: Self = <Self as ff::Field>::ZERO;
        }

        #[cfg(feature = "num-traits")]
        impl<$($generics)*> num_traits::ConstOne for $field where $($bounds)* {
            const ONE: Self = <Self as ff::Field>::ONE;
        }

        /// None for zero.
        #[cfg(feature = "num-traits")]
        impl<$($generics)*> num_traits::Inv for $field where $($bounds)* {
            type Output = subtle::CtOption<Self>;

            fn inv(self) -> Self::Output {
                ff::Field::invert(&self)
            }
        }

        /// The big-endian bytes: as lower-case hex in a readable format, and as bytes in others.
        #[cfg(feature = "serde")]
        impl<$($generics)*> serde::Serialize for $field where $($bounds)* {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::integrations::serialize(self.to_be_bytes().as_ref(), serializer)
            }
        }

        /// Refuses a wrong length and a value out of range.
        #[cfg(feature = "serde")]
        impl<'de, $($generics)*> serde::Deserialize<'de> for $field where $($bounds)* {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let mut buffer = Self::default().to_be_bytes();
                $crate::integrations::deserialize(buffer.as_mut(), Self::from_be_bytes, deserializer)
            }
        }
    };
}
pub(crate) use impl_integrations;

/// The longest encoding in any family.
#[cfg(feature = "serde")]
const MAX_BYTES: usize = 256;

/// `serdect` would do this, but needs `alloc` for hex.
#[cfg(feature = "serde")]
pub(crate) fn serialize<S: serde::Serializer>(
    bytes: &[u8],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    if !serializer.is_human_readable() {
        return serializer.serialize_bytes(bytes);
    }
    let mut buffer = [0; 2 * MAX_BYTES];
    serializer.serialize_str(
        base16ct::lower::encode_str(bytes, &mut buffer).map_err(serde::ser::Error::custom)?,
    )
}

#[cfg(feature = "serde")]
pub(crate) fn deserialize<'de, F, D: serde::Deserializer<'de>>(
    buffer: &mut [u8],
    decode: fn(&[u8]) -> subtle::CtOption<F>,
    deserializer: D,
) -> Result<F, D::Error> {
    use serde::de::Error;

    let expected = buffer.len();
    let bytes = serdect::array::deserialize_hex_or_bin(buffer, deserializer)?;
    if bytes.len() != expected {
        return Err(Error::invalid_length(bytes.len(), &"the length of a field element"));
    }
    decode(bytes)
        .into_option()
        .ok_or_else(|| Error::custom("the value is out of range for the field"))
}
