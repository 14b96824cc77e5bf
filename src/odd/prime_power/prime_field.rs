//! `ff::PrimeField`. Its constants cost a build time only where they are used.

use ff::PrimeField;
use subtle::{Choice, CtOption};

use super::Gfpn;
use crate::backend::below_mask;
use crate::odd::{Modulus, OddField};
use crate::plan::const_for;
use crate::plan::integer::{least_primitive_root, pow_mod};

impl<const P: u64, Q: Modulus> Gfpn<P, 1, Q> {
    /// That of a bad field is a good one's, so that the error comes only once.
    const ROOT: u64 = least_primitive_root(Self::PRIME.p);
    const HEX: &'static [u8; 18] = &{
        let mut text = *b"0x0000000000000000";
        const_for!(i in 0, Self::DIGITS => {
            text[2 + i] = b"0123456789abcdef"[(P >> (4 * (Self::DIGITS - 1 - i))) as usize & 15];
        });
        text
    };
    const DIGITS: usize = Self::NUM_BITS.div_ceil(4) as usize;

    const fn power_of_root(exponent: u64) -> Self {
        Self::from_plain([pow_mod(Self::ROOT, exponent, Self::PRIME.p)])
    }
}

/// The representation is the integer below `P`, in eight bytes, **lowest first**. The multiplicative
/// generator is the least one.
impl<const P: u64, Q: Modulus> PrimeField for Gfpn<P, 1, Q> {
    type Repr = [u8; 8];

    const MODULUS: &'static str = match str::from_utf8(Self::HEX.split_at(2 + Self::DIGITS).0) {
        Ok(text) => text,
        Err(_) => panic!("hex is ASCII"),
    };
    const NUM_BITS: u32 = Self::PRIME.p.ilog2() + 1;
    const CAPACITY: u32 = Self::NUM_BITS - 1;
    const TWO_INV: Self = Self::from_plain([Self::PRIME.p / 2 + 1]);
    const MULTIPLICATIVE_GENERATOR: Self = Self::power_of_root(1);
    const S: u32 = (Self::PRIME.p - 1).trailing_zeros();
    const ROOT_OF_UNITY: Self = Self::power_of_root(Self::PRIME.p >> Self::S);
    const ROOT_OF_UNITY_INV: Self =
        Self::power_of_root(Self::PRIME.p - 1 - (Self::PRIME.p >> Self::S));
    const DELTA: Self = Self::power_of_root(1 << Self::S);

    fn from_repr(repr: [u8; 8]) -> CtOption<Self> {
        let integer = u64::from_le_bytes(repr);
        CtOption::new(Self::from(integer), Choice::from(below_mask(integer, P) as u8 & 1))
    }

    fn to_repr(&self) -> [u8; 8] {
        self.coefficient(0).to_le_bytes()
    }

    fn is_odd(&self) -> Choice {
        Choice::from(self.coefficient(0) as u8 & 1)
    }
}

/// The integer below `P`.
impl<const P: u64, Q: Modulus> From<Gfpn<P, 1, Q>> for u64 {
    #[inline]
    fn from(element: Gfpn<P, 1, Q>) -> Self {
        element.coefficient(0)
    }
}
