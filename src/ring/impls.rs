//! The operators and traits of a ring's element.

use core::borrow::Borrow;
use core::fmt;
use core::ops::{Add, AddAssign, Mul, MulAssign};
use core::str::FromStr;

use subtle::{Choice, ConstantTimeEq};

use super::Cyclic;
use crate::ParseError;
use crate::backend::is_zero;
use crate::common::text::{self, Level, Notation, Radix};
use crate::kernel::{bits, cyclic};

impl<const R: usize, const WORDS: usize> AddAssign<&Self> for Cyclic<R, WORDS> {
    fn add_assign(&mut self, other: &Self) {
        bits::add(&mut self.0, &other.0);
    }
}

impl<const R: usize, const WORDS: usize> MulAssign<&Self> for Cyclic<R, WORDS> {
    fn mul_assign(&mut self, other: &Self) {
        cyclic::multiply(&mut self.0, &other.0, R);
    }
}

/// The other forms of a commutative operator, from its assignment by reference.
macro_rules! by_assignment {
    ($Op:ident $op:ident, $Assign:ident $assign:ident) => {
        impl<const R: usize, const WORDS: usize> $Assign for Cyclic<R, WORDS> {
            fn $assign(&mut self, other: Self) {
                self.$assign(&other);
            }
        }

        impl<const R: usize, const WORDS: usize, T: Borrow<Self>> $Op<T> for Cyclic<R, WORDS> {
            type Output = Self;

            fn $op(mut self, other: T) -> Self {
                self.$assign(other.borrow());
                self
            }
        }

        impl<const R: usize, const WORDS: usize, T: Borrow<Cyclic<R, WORDS>>> $Op<T>
            for &Cyclic<R, WORDS>
        {
            type Output = Cyclic<R, WORDS>;

            fn $op(self, other: T) -> Self::Output {
                let mut result = self.clone();
                result.$assign(other.borrow());
                result
            }
        }
    };
}
by_assignment!(Add add, AddAssign add_assign);
by_assignment!(Mul mul, MulAssign mul_assign);

impl<const R: usize, const WORDS: usize> ConstantTimeEq for Cyclic<R, WORDS> {
    fn ct_eq(&self, other: &Self) -> Choice {
        is_zero(self.0.iter().zip(&other.0).fold(0, |any, (a, b)| any | a ^ b))
    }
}

impl<const R: usize, const WORDS: usize> PartialEq for Cyclic<R, WORDS> {
    fn eq(&self, other: &Self) -> bool {
        self.ct_eq(other).into()
    }
}

impl<const R: usize, const WORDS: usize> Eq for Cyclic<R, WORDS> {}

/// Zero.
impl<const R: usize, const WORDS: usize> Default for Cyclic<R, WORDS> {
    fn default() -> Self {
        Self::ZERO
    }
}

/// The integer whose bit i is the coefficient of x^i, in hex. For public values.
impl<const R: usize, const WORDS: usize> fmt::Display for Cyclic<R, WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Radix::LOWER_HEX.write(&self.0, R.next_multiple_of(8), f)
    }
}

/// The same with `0x`.
impl<const R: usize, const WORDS: usize> fmt::Debug for Cyclic<R, WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Radix::DEBUG.write(&self.0, R.next_multiple_of(8), f)
    }
}

/// Reads hex, and the [other forms](crate#text) of a polynomial. For public values.
impl<const R: usize, const WORDS: usize> FromStr for Cyclic<R, WORDS> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let mut element = Self::ZERO;
        let level = Level::powers(R, Some(|exponent| (exponent == 0 || exponent == R).into()));
        text::binary::read(text, Notation::element(2, &level), &mut element.0)?;
        Ok(element)
    }
}

#[cfg(feature = "zeroize")]
impl<const R: usize, const WORDS: usize> zeroize::Zeroize for Cyclic<R, WORDS> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

/// The bytes of `to_le_bytes`: as lower-case hex in a readable format, and as bytes in others.
#[cfg(feature = "serde")]
impl<const R: usize, const WORDS: usize> serde::Serialize for Cyclic<R, WORDS> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let digits = &mut [[0; 16]; WORDS];
        crate::common::serde::serialize_with(
            self.to_le_bytes().as_ref(),
            digits.as_flattened_mut(),
            serializer,
        )
    }
}

/// Takes either form, in any format. Refuses a wrong length and a bit from r on.
#[cfg(feature = "serde")]
impl<'de, const R: usize, const WORDS: usize> serde::Deserialize<'de> for Cyclic<R, WORDS> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        crate::common::serde::deserialize_with(
            Self::ZERO.to_le_bytes().as_mut(),
            Self::from_le_bytes,
            "ring",
            deserializer,
        )
    }
}

#[cfg(feature = "ctutils")]
impl<const R: usize, const WORDS: usize> ctutils::CtAssign for Cyclic<R, WORDS> {
    fn ct_assign(&mut self, other: &Self, choice: ctutils::Choice) {
        super::Ring::conditional_assign(self, other, choice.into());
    }
}

#[cfg(feature = "ctutils")]
crate::common::integrations::impl_ctutils!([const R: usize, const WORDS: usize] Cyclic<R, WORDS> []);
