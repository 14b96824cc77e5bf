//! The optional features: `zeroize`, `ctutils`, `num-traits` and `serde`.

macro_rules! impl_integrations {
    ([$($generics:tt)*] $field:ty [$($bounds:tt)*]) => {
        #[cfg(feature = "zeroize")]
        impl<$($generics)*> zeroize::DefaultIsZeroes for $field where $($bounds)* {}

        #[cfg(feature = "ctutils")]
        impl<$($generics)*> ctutils::CtAssign for $field where $($bounds)* {
            #[inline]
            fn ct_assign(&mut self, other: &Self, choice: ctutils::Choice) {
                subtle::ConditionallySelectable::conditional_assign(self, other, choice.into());
            }
        }

        #[cfg(feature = "ctutils")]
        $crate::common::integrations::impl_ctutils!([$($generics)*] $field [$($bounds)*]);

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
                $crate::common::serde::serialize($crate::common::style::encode(self).as_ref(), serializer)
            }
        }

        /// Takes either form, in any format. Refuses a wrong length and a value out of range.
        #[cfg(feature = "serde")]
        impl<'de, $($generics)*> serde::Deserialize<'de> for $field where $($bounds)* {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::common::serde::deserialize(deserializer)
            }
        }
    };
}
pub(crate) use impl_integrations;

/// All that follows from `ConstantTimeEq` and `CtAssign`, for slices and arrays too.
#[cfg(feature = "ctutils")]
macro_rules! impl_ctutils {
    ([$($generics:tt)*] $type:ty [$($bounds:tt)*]) => {
        impl<$($generics)*> ctutils::CtEq for $type where $($bounds)* {
            #[inline]
            fn ct_eq(&self, other: &Self) -> ctutils::Choice {
                subtle::ConstantTimeEq::ct_eq(self, other).into()
            }
        }

        impl<$($generics)*> ctutils::CtEqSlice for $type where $($bounds)* {}
        impl<$($generics)*> ctutils::CtAssignSlice for $type where $($bounds)* {}
        impl<$($generics)*> ctutils::CtSelectUsingCtAssign for $type where $($bounds)* {}
    };
}
#[cfg(feature = "ctutils")]
pub(crate) use impl_ctutils;
