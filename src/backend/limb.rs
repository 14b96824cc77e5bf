//! The unit in which an element is stored.

use super::pod::narrowed;
use super::{Lane, Pod};

/// A lane where the CPU has vectors, so that elements stay in vector registers, and an integer
/// elsewhere and for narrow fields.
pub(crate) trait Limb: Pod {
    fn xor(self, other: Self) -> Self;
    /// `mask` is zero or all ones.
    fn masked(self, mask: u64) -> Self;
    fn to_lane(self) -> Lane;
    fn from_lane(lane: Lane) -> Self;
}

macro_rules! integer_limbs {
    ($($integer:ty),*) => {$(
        impl Limb for $integer {
            #[inline(always)]
            fn xor(self, other: Self) -> Self {
                self ^ other
            }

            #[inline(always)]
            fn masked(self, mask: u64) -> Self {
                self & mask as Self
            }

            #[inline(always)]
            fn to_lane(self) -> Lane {
                Lane::from_word(self.into())
            }

            #[inline(always)]
            fn from_lane(lane: Lane) -> Self {
                narrowed::<Lane, u64>(lane) as Self
            }
        }
    )*};
}
integer_limbs!(u8, u16, u32, u64);
