//! The encodings, the text and the integrations of towers.

use gf2m::ParseErrorKind::*;
use gf2m::fields::*;
use gf2m::odd::{Gf3m, Gfp, Gfpn, OddField};
use gf2m::tower::Normal;
use gf2m::{BinaryField, Field, Gf2m, Onb2};

use crate::common::towers::*;
use crate::common::{bit, integer, random_elements};

fn samples() -> (Two5By2, Three3By2, Complex31By3) {
    let binary = ["13", "1c"].map(|text| Gf2m::from_hex(text).unwrap());
    let ternary = ["012", "201"].map(|text| Gf3m::from_digits(text).unwrap());
    let complex =
        [[1, 2], [3, 4], [5, 0x106]].map(|digits| Gfpn::from_coefficients(&digits).unwrap());
    (
        Two5By2::from_coefficients(binary),
        Three3By2::from_coefficients(ternary),
        Complex31By3::from_coefficients(complex),
    )
}

#[test]
fn an_encoding_is_those_of_the_coefficients() {
    let (binary, ternary, complex) = samples();
    assert_eq!(binary.to_be_bytes(), (0x1cu16 << 5 | 0x13).to_be_bytes());
    assert_eq!(Normal3By2::from_coefficients([Onb2::ONE, Onb2::BETA]).to_le_bytes(), [0b100_111]);
    let [low, high] = random_elements(2, 1)[..] else { unreachable!() };
    assert_eq!(
        integer(Gls254::from_coefficients([low, high])),
        integer(high) << 127 | integer(low)
    );
    assert_eq!(*ternary.to_be_bytes(), [0b10_00_01, 0b00_01_10]);
    assert_eq!(
        *complex.to_be_bytes(),
        *[0x106u32, 5, 4, 3, 2, 1].map(u32::to_be_bytes).as_flattened()
    );
    assert_eq!([1, 4, 6].map(|index| complex.coefficient(index)), [2, 5, 0]);

    assert!(bool::from(
        Two5By2::from_be_bytes(&[4, 0]).is_none() & Gls254::from_le_bytes(&[0xff; 32]).is_none()
    ));
    for bytes in [&[0, 3][..], &[3, 0], &[0x40, 0], &[0], &[0; 3]] {
        assert!(bool::from(Three3By2::from_be_bytes(bytes).is_none()), "{bytes:?}");
    }
}

#[test]
fn wiedemanns_tower_has_its_published_products() {
    assert_eq!([2, 4].map(|byte| u8::from(Tower8::from(byte).square())), [3, 9]);
    let product = u8::from(Tower8::from(0x53) * Tower8::from(0xca));
    assert_eq!(Tower128::from(0x53) * Tower128::from(0xca), Tower128::from(u128::from(product)));
}

#[test]
fn towers_are_printed() {
    let (binary, ternary, complex) = samples();
    assert_eq!(
        format!("{binary} {binary:?} {binary:X} {binary:#b} {binary:>6}"),
        "0393 0x0393 0393 0b1110010011   0393"
    );
    assert_eq!(format!("{ternary} {ternary:?} {ternary:<9}|"), "201,012 (201,012) 201,012  |");
    assert_eq!(complex.to_string(), "262,5,4,3,2,1");
    assert_eq!(binary.as_polynomial().to_string(), "(x^4 + x^3 + x^2)y + x^4 + x + 1");
    assert_eq!(complex.as_polynomial().to_string(), "(262x + 5)y^2 + (4x + 3)y + 2x + 1");
    assert_eq!(
        [0x1b, 0].map(|byte| Tower8::from(byte).as_polynomial().to_string()),
        ["y2 + (x)y + x + 1", "0"]
    );
}

#[test]
fn text_is_read_or_refused_with_the_cause_and_the_place() {
    let (binary, ternary, complex) = samples();
    assert_eq!(("0x3 93".parse(), " 201 , 12\n".parse()), (Ok(binary), Ok(ternary)));
    assert_eq!(("262, 5,4,3,2,1".parse(), "1,0,0".parse()), (Ok(complex), Ok(Complex31By3::X)));
    assert_eq!("400".parse::<Two5By2>().unwrap_err().kind(), OutOfRange);
    for (text, kind, position) in [
        ("", Empty, 0),
        ("1,2,3,4,5,6,7", OutOfRange, 12),
        ("1,2147483647,3,4", OutOfRange, 2),
        ("1,2,3,", UnexpectedEnd, 6),
        ("1,,3,4", InvalidCharacter(','), 2),
        (",3,4", InvalidCharacter(','), 0),
        ("1,2,3-,4", Sign, 5),
        ("1,é,3", InvalidCharacter('é'), 2),
    ] {
        let error = text.parse::<Complex31By3>().unwrap_err();
        assert_eq!((error.kind(), error.position()), (kind, position), "{text}");
    }
    assert_eq!("1,1000".parse::<Three3By2>().unwrap_err().kind(), OutOfRange);
}

pub type Gf125 = Normal<Gfp<5>, 3, 2>;
pub type Gf1024 = Normal<Gf2m<2>, 5, 2>;

#[test]
fn a_normal_basis_has_the_coordinate_of_its_generator_first() {
    assert_eq!(
        (*Gf125::BETA.to_be_bytes() == [1, 0, 0], Gf125::BETA.to_u64_vartime()),
        (true, Some(25))
    );
    assert_eq!([0, 1, 2, 3].map(|index| Gf125::BETA.coefficient(index)), [0, 0, 1, 0]);
    assert_eq!(format!("{:?} {:b}", Gf125::BETA, Gf1024::BETA), "(1,0,0) 0100000000");
    let a = Gf1024::BETA * Gf2m::X + Gf1024::BETA.pow([16]);
    assert_eq!(a.as_polynomial().to_string(), "y^(2^4) + (x)y");
    for text in ["210", "x*b + b^16", "b_2 + x y", "(x)β + y^(4^2)"] {
        assert_eq!(text.parse(), Ok(a), "{text}");
    }
    assert_eq!(["0", "b_0 - b^5"].map(str::parse), [Ok(Gf125::ZERO), "1,4,0".parse()]);
}

/// Each has a reading that is easy to expect, and wrong.
#[test]
fn a_normal_basis_refuses_the_text_of_polynomials() {
    for text in ["1", "1,0", "[1 2 3]", "b + 1", "b^2", "x", "y^(5^3)"] {
        assert!(text.parse::<Gf125>().is_err(), "{text}");
    }
    assert!(["x", "y^2", "y + 1", "y2"].iter().all(|text| text.parse::<Gf1024>().is_err()));
}

#[test]
fn a_bare_root_over_a_normal_basis_has_its_one_in_front() {
    type F = Normal<Gf125, 2, 1>;
    assert_eq!((F::BETA.as_polynomial().to_string(), "y2".parse()), ("y2".into(), Ok(F::BETA)));
}

#[test]
fn towers_have_constants() {
    const PRODUCT: Tower128 = Tower128::from_hex("53").unwrap().const_mul(&Tower128::X);
    assert_eq!(PRODUCT, Tower128::from(0x53 << 64));
    const SUM: Gls254 = Gls254::X.const_square().const_add(&Gls254::X);
    assert_eq!(SUM, Gls254::ONE);
    const CUBE: Gf125 = Gf125::BETA.const_square().const_mul(&Gf125::BETA);
    assert_eq!(CUBE, Gf125::BETA.cube());

    macro_rules! check {
        ($($field:ty),*) => {$(
            let a = random_elements::<$field>(1, 1)[0];
            assert_eq!(<$field>::from_hex(&a.to_string()), Some(a));
            assert_eq!(<$field>::from_words(&integer(a).to_u64_digits()), Some(a));
            assert_eq!(<$field>::from_words(&bit(<$field>::DEGREE).to_u64_digits()), None);
        )*};
    }
    check!(Tower128, Gls254, Two8By17, Normal3By2, Gf1024, Normal<Onb2<173>, 3, 2>, Normal<Tower64, 3, 2>);
    assert_eq!([Two5By2::from_hex("400"), Two5By2::from_hex("y")], [None; 2]);
}

#[test]
fn a_ratio_that_is_no_square_is_scaled_by_one_fixed_element() {
    let samples = random_elements::<Three3By2>(20, 1).into_iter();
    let factors: std::collections::HashSet<_> = samples
        .filter(|a| !bool::from(a.is_square()))
        .map(|a| Three3By2::sqrt_ratio(&a, &Three3By2::ONE).1.square() * a.invert().unwrap())
        .collect();
    assert_eq!(factors.len(), 1);
    assert!(factors.iter().all(|factor| !bool::from(factor.is_square())));
}

#[cfg(feature = "serde")]
#[test]
fn serde_has_the_bytes() {
    let json = r#"["0393","2106","000001060000000500000004000000030000000200000001"]"#;
    assert_eq!(serde_json::to_string(&samples()).unwrap(), json);
    assert_eq!(serde_json::from_str(json).ok(), Some(samples()));
    assert_eq!(
        rmp_serde::from_slice(&rmp_serde::to_vec(&samples()).unwrap()).ok(),
        Some(samples())
    );
    assert_eq!(
        serde_json::to_string(&(Gf125::BETA, Gf1024::BETA)).unwrap(),
        r#"["010000","0100"]"#
    );
    assert_eq!(serde_json::from_str(r#""010000""#).ok(), Some(Gf125::BETA));
    assert!(serde_json::from_str::<Two5By2>(r#""0400""#).is_err());
    assert!(serde_json::from_str::<Three3By2>(r#""0300""#).is_err());
}

#[cfg(feature = "zeroize")]
#[test]
fn zeroize() {
    let mut all = (samples(), Gf125::BETA);
    zeroize::Zeroize::zeroize(&mut all);
    assert_eq!(all, ((Field::ZERO, Field::ZERO, Field::ZERO), Field::ZERO));
}

#[cfg(feature = "num-traits")]
#[test]
fn num_traits() {
    use num_traits::{Inv, One, Zero};

    let (binary, ternary, _) = samples();
    assert!((binary * binary.inv().unwrap()).is_one() && Zero::is_zero(&(ternary + -ternary)));
    assert_eq!(num_traits::pow(ternary, 3), ternary.cube());
}
