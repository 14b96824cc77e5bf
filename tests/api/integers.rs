//! The integer form, and the lengths of encodings as types.

use gf2m::ParseErrorKind::*;
use gf2m::fields::{Aes, Sect163};
use gf2m::odd::{Gfp, Length, OddField};
use gf2m::tools::{MAX_DEGREE, Poly};
use gf2m::{BinaryField, Field};
use num_bigint::BigUint;

use crate::common::towers::{Complex31By3, Goldilocks2, Ternary97, Three3By2};
use crate::common::{bit, integer, random_elements};
use crate::encodings::Extension;
use crate::pasted::F121;

#[test]
fn binary_fields_read_every_radix() {
    for (a, radix) in random_elements::<Sect163>(35, 1).into_iter().zip(2..) {
        let text = integer(a).to_str_radix(radix);
        assert_eq!(Sect163::from_str_radix(&text, radix), Ok(a));
        assert_eq!(Poly::from_str_radix(&text.to_uppercase(), radix), format!("{a:#x}").parse());
        assert_eq!(a.as_integer().to_string(), integer(a).to_string());
        let too_large = Sect163::from_str_radix(&bit(163).to_str_radix(radix), radix);
        assert_eq!(too_large.unwrap_err().kind(), OutOfRange);
    }
    for (text, radix) in [("0b101_0011", 2), ("0o123", 8), (" 083\n", 10), ("0x53", 16), ("2b", 36)]
    {
        assert_eq!(Aes::from_str_radix(text, radix), Ok(Aes::from(0x53)), "{text}");
    }
    assert_eq!(Aes::from_str_radix("0b1", 16), Ok(Aes::from(0xb1)));
    let refusal = |(text, radix)| Aes::from_str_radix(text, radix).unwrap_err().kind();
    assert_eq!(
        [("1", 1), ("1", 37), ("", 10), ("-1", 10), ("0x53", 10), ("2", 2)].map(refusal),
        [
            InvalidRadix(1),
            InvalidRadix(37),
            Empty,
            Sign,
            InvalidCharacter('x'),
            InvalidCharacter('2')
        ]
    );
    let poly = |exponent| Poly::from_str_radix(&bit(exponent).to_string(), 10);
    assert_eq!(poly(MAX_DEGREE).unwrap().degree(), Some(MAX_DEGREE));
    assert_eq!(poly(MAX_DEGREE + 1).unwrap_err().kind(), DegreeAbove(MAX_DEGREE));
}

fn converts<F, I>()
where
    F: BinaryField + TryFrom<I>,
    I: From<F> + Into<u128> + TryFrom<u128> + Copy,
{
    for a in random_elements::<F>(20, 1) {
        assert_eq!(BigUint::from(I::from(a).into()), integer(a));
        assert_eq!(F::try_from(I::from(a)).ok(), Some(a));
    }
    for too_large in (F::DEGREE..128).filter_map(|bit| I::try_from(1 << bit).ok()) {
        assert!(F::try_from(too_large).is_err());
    }
}

#[test]
fn elements_convert_to_and_from_the_integers_that_hold_them() {
    use gf2m::fields::{Ghash, McEliece12, Tower16};
    use gf2m::{Gf2m, Onb2};

    converts::<Gf2m<4>, u8>();
    converts::<Aes, u8>();
    converts::<Aes, u16>();
    converts::<McEliece12, u16>();
    converts::<McEliece12, u128>();
    converts::<Onb2<11>, u32>();
    converts::<Tower16, u64>();
    converts::<Gf2m<127>, u128>();
    converts::<Ghash, u128>();
    assert_eq!(McEliece12::try_from(255u8).map(integer), Ok(255u8.into()));
    assert_eq!(Tower16::try_from(255u8), Ok(Tower16::from(255)));
    assert_eq!(Sect163::try_from(u128::MAX).map(integer), Ok(u128::MAX.into()));
    assert_eq!(u64::from(-Gfp::<65537>::from(2)), 65535);
}

fn integer_form<F: OddField>() {
    let p = F::CHARACTERISTIC;
    for (a, radix) in random_elements::<F>(35, 1).into_iter().zip(2..) {
        let sum = (0..F::DEGREE).rev().fold(BigUint::ZERO, |sum, i| sum * p + a.coefficient(i));
        assert_eq!(F::from_str_radix(&sum.to_str_radix(radix), radix), Ok(a));
        assert_eq!(a.as_integer().to_string(), sum.to_string());
        assert_eq!(a.to_u64_vartime(), u64::try_from(&sum).ok());
        assert_eq!(a.to_u64_vartime().map_or(Some(a), F::from_u64_vartime), Some(a));
    }
    let order = BigUint::from(p).pow(F::DEGREE as u32);
    assert_eq!(F::from_str_radix(&order.to_string(), 10).unwrap_err().kind(), OutOfRange);
    assert_eq!(u64::try_from(order).ok().and_then(F::from_u64_vartime), None);
    assert_eq!(F::ByteLen::USIZE, F::ONE.to_be_bytes().len());
}

crate::for_fields!(integer_form:
    quadratic = F121, prime = Gfp<65537>, ternary = Ternary97, over_ternary = Three3By2,
    over_an_extension = Complex31By3, over_goldilocks = Goldilocks2,
);

#[test]
fn eleven_squared_is_53_in_the_field_of_121() {
    let eleven = F121::from_str_radix("11", 10).unwrap();
    assert_eq!(format!("{:04}", eleven.square().as_integer()), "0053");
}

#[test]
fn odd_lengths_size_arrays() {
    type Array<F> = hybrid_array::Array<u8, <F as OddField>::ByteLen>;
    assert_eq!((size_of::<Array<Ternary97>>(), size_of::<Array<Three3By2>>()), (25, 2));
    assert_eq!(size_of::<[u8; <Extension as OddField>::ByteLen::USIZE]>(), 4);
}
