//! The encodings are kept for good, so they are pinned here, value by value.

use gf2m::fields::Ghash;
use gf2m::odd::{Binomial, Gf3m, Gfpn, OddField, Trinomial};
use gf2m::{BinaryField, Field, Gf2m, Onb2};
use proptest::prelude::*;

pub type Binary = Gf2m<12>;
pub type Normal = Onb2<11>;
pub type Ternary = Gf3m<5, Trinomial<1, 2, 1>>;
pub type Extension = Gfpn<257, 2, Binomial<-3>>;

/// x^11 + x^4 + 1, β + β^(2^9), x^4 + 2x + 1 and 256x + 7.
pub fn samples() -> (Binary, Normal, Ternary, Extension) {
    (
        Binary::X.pow([11]) + Binary::X.pow([4]) + Binary::ONE,
        Normal::BETA + Normal::BETA.pow([512]),
        Ternary::X.pow([4]) + Ternary::X.double() + Ternary::ONE,
        Extension::from(7) - Extension::X,
    )
}

#[test]
fn bytes() {
    let (binary, normal, ternary, extension) = samples();
    assert_eq!((binary.to_be_bytes(), binary.to_le_bytes()), ([0x08, 0x11], [0x11, 0x08]));
    assert_eq!(binary.to_reflected_bytes(), [0x88, 0x10]);
    assert_eq!((normal.to_be_bytes(), Normal::ONE.to_be_bytes()), ([0x04, 0x02], [0x07, 0xff]));
    assert_eq!(*ternary.to_be_bytes(), [0b01, 0b00_00_10_01]);
    assert_eq!(*extension.to_be_bytes(), [1, 0, 0, 7]);
    assert_eq!(u128::from(Ghash::X.pow([128])), 0x87);
}

#[test]
fn integers() {
    let (binary, normal, ..) = samples();
    assert_eq!((binary.to_u64().unwrap(), normal.to_u64().unwrap()), (0x811, 0x402));
    assert_eq!(
        (Binary::from_u64(0x811).unwrap(), Normal::from_u64(0x402).unwrap()),
        (binary, normal)
    );
    assert_eq!([0, 1, 10, 11, usize::MAX].map(|i| normal.bit(i).unwrap_u8()), [0, 1, 1, 0, 0]);
    assert_eq!(
        [1 << 12, 1 << 63].map(|integer| Binary::from_u64(integer).into_option()),
        [None; 2]
    );
    assert_eq!([63, 64].map(|i| Ghash::X.pow([i]).to_u64().into_option()), [Some(1 << 63), None]);

    assert_eq!((binary.to_u64_truncated(), normal.to_u64_truncated()), (0x811, 0x402));
    assert_eq!(
        (Binary::from_u64_truncated(0xf811), Normal::from_u64_truncated(0xc02)),
        (binary, normal)
    );
    assert_eq!(Ghash::from_u64_truncated(1 << 63), Ghash::X.pow([63]));
    assert_eq!([63, 64, 128].map(|i| Ghash::X.pow([i]).to_u64_truncated()), [1 << 63, 0, 0x87]);
    // It is held as x^127, which is x + 1.
    assert_eq!(Gf2m::<127>::X.pow([127]).to_u64_truncated(), 3);
}

#[test]
fn text() {
    let (binary, normal, ternary, extension) = samples();
    assert_eq!(format!("{binary} {normal} {ternary} {extension}"), "0811 0402 10021 256,7");
    assert_eq!(format!("{binary:b} {normal:b} {binary:?}"), "100000010001 10000000010 0x0811");
    assert_eq!(binary.as_polynomial().to_string(), "x^11 + x^4 + 1");
    assert_eq!(normal.as_polynomial().to_string(), "b^(2^9) + b");
    assert_eq!(ternary.as_polynomial().to_string(), "x^4 + 2x + 1");
    assert_eq!(extension.as_polynomial().to_string(), "256x + 7");
    assert_eq!(Binary::ZERO.as_polynomial().to_string(), "0");
}

/// Any change to the table would change what `Gf2m<M>` means.
#[test]
fn the_default_moduli() {
    let table = include_str!("../../data/low-weight.txt");
    let numbers = table.split_whitespace().map(|word| word.parse::<u64>().unwrap());
    assert_eq!(numbers.fold(0, |hash, number| (hash * 4099 + number) % 1_000_000_007), 104_183_934);
}

#[cfg(feature = "serde")]
#[test]
fn serde() {
    use serde_test::{Configure, Token, assert_tokens};

    let (binary, normal, ternary, extension) = samples();
    assert_tokens(&binary.compact(), &[Token::Bytes(&[0x08, 0x11])]);
    assert_tokens(&normal.compact(), &[Token::Bytes(&[0x04, 0x02])]);
    assert_tokens(&ternary.compact(), &[Token::Bytes(&[1, 9])]);
    assert_tokens(&extension.compact(), &[Token::Bytes(&[1, 0, 0, 7])]);
    let json = r#"["0811","0402","0109","01000007"]"#;
    assert_eq!(serde_json::to_string(&samples()).unwrap(), json);
    assert_eq!(serde_json::from_str(json).ok(), Some(samples()));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn decoders_take_just_the_canonical_bytes(bytes in prop::collection::vec(prop_oneof![0u8..18, any::<u8>()], 0..6)) {
        let value = bytes.iter().fold(0, |value, &byte| value << 8 | u64::from(byte));
        let expect = |is_valid: bool| is_valid.then(|| bytes.clone());
        let reversed: Vec<u8> = bytes.iter().rev().copied().collect();

        let binary = Binary::from_be_bytes(&bytes).into_option();
        prop_assert_eq!(binary.map(|a| a.to_be_bytes().to_vec()), expect(bytes.len() == 2 && value < 1 << 12));
        prop_assert_eq!(Binary::from_le_bytes(&reversed).into_option(), binary);
        let reflected: Vec<u8> = reversed.iter().map(|byte| byte.reverse_bits()).collect();
        prop_assert_eq!(Binary::from_reflected_bytes(&reflected).into_option(), binary);

        let normal = Normal::from_be_bytes(&bytes).into_option().map(|a| a.to_be_bytes().to_vec());
        prop_assert_eq!(normal, expect(bytes.len() == 2 && value < 1 << 11));

        let ternary = Ternary::from_be_bytes(&bytes).into_option().map(|a| a.to_be_bytes().to_vec());
        prop_assert_eq!(ternary, expect(bytes.len() == 2 && value < 1 << 10 && (0..5).all(|i| value >> (2 * i) & 3 != 3)));
    }

    #[test]
    fn an_extension_takes_just_coefficients_below_p(high in 0u16..300, low in prop_oneof![250u16..260, any::<u16>()]) {
        let bytes = [high.to_be_bytes(), low.to_be_bytes()].concat();
        prop_assert_eq!(Extension::from_be_bytes(&bytes).into_option().map(|a| a.to_string()),
            (high < 257 && low < 257).then(|| format!("{high},{low}")));
        prop_assert!(bool::from(Extension::from_be_bytes(&bytes[1..]).is_none()));
    }
}
