//! The forms in which tools print values and people type them.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use gf2m::fields::{Aes, Ghash, Gls254, ReedSolomon, Sect163, Tower8, Tower32};
use gf2m::odd::{Gfp, Gfpn, OddField, Trinomial};
use gf2m::ring::Cyclic;
use gf2m::tools::{OddPoly, Poly};
use gf2m::{BinaryField, Gf2m, Onb2, ParseError};

use crate::common::random_elements;
use crate::common::towers::{Complex31By3, Normal3By2, Three2By2, Three3By2};
use crate::encodings::Ternary;

pub type F121 = Gfpn<11, 2, Trinomial<1, 7, 2>>;

/// The type, the expectation and the text.
pub fn cases() -> impl Iterator<Item = [&'static str; 3]> {
    let lines = include_str!("../data/pasted.txt").lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| line.splitn(3, " | ").collect::<Vec<_>>().try_into().unwrap())
}

fn shown<T: FromStr<Err = ParseError> + Display>(text: &str) -> Result<String, ParseError> {
    text.parse::<T>().map(|value| value.to_string())
}

fn read(name: &str, text: &str) -> Result<String, ParseError> {
    match name {
        "Poly" => text.parse::<Poly>().map(|poly| format!("{poly:x}")),
        "OddPoly" => text.parse::<OddPoly>().map(|poly| format!("{poly:?}")),
        "Aes" => shown::<Aes>(text),
        "ReedSolomon" => shown::<ReedSolomon>(text),
        "Ghash" => shown::<Ghash>(text),
        "Cyclic11" => shown::<Cyclic<11, 1>>(text),
        "Three2By2" => shown::<Three2By2>(text),
        "F16" => shown::<Gf2m<16>>(text),
        "F163" => shown::<Sect163>(text),
        "Onb5" => shown::<Onb2<5>>(text),
        "Tower8" => shown::<Tower8>(text),
        "F121" => shown::<F121>(text),
        "F243" => shown::<Ternary>(text),
        "F65537" => shown::<Gfp<65537>>(text),
        _ => panic!("no such type: {name}"),
    }
}

#[test]
fn each_text_is_read_or_refused_with_its_cause() {
    let mut failures = Vec::new();
    for [name, expected, text] in cases() {
        for text in [text.into(), format!("\u{feff} {text}\r\n"), text.replace(", ", ",\n\t")] {
            let got = read(name, &text).map_err(|error| error.to_string());
            let is_right = match (&got, expected.strip_prefix("refused")) {
                (Ok(value), None) => value == expected,
                (Err(message), Some(cause)) => {
                    let cause = cause.split(" at byte").next().unwrap_or(cause);
                    cause.trim_start_matches(": ").split('*').all(|part| message.contains(part))
                }
                _ => false,
            };
            if !is_right {
                failures.push(format!("{name} {text:?}: {got:?}, not {expected}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn all_read_as<T: FromStr<Err = ParseError> + PartialEq + Debug>(value: T, texts: &[String]) {
    for text in texts {
        assert_eq!(text.parse().as_ref(), Ok(&value), "{text:?}");
    }
}

fn binary<F: BinaryField>() {
    let single_bits = (0..F::DEGREE.min(64)).map(|bit| F::from_u64(1 << bit).unwrap());
    for a in random_elements(64, 1).into_iter().chain(single_bits).chain([F::ZERO, F::ONE]) {
        let all =
            format!("{a}|{a:#}|{a:?}|{a:#?}|{a:X}|{a:#b}|{a:#0200b}|{a:>99?}|{a:099?}|{a:099}");
        let mut texts: Vec<_> = all.split('|').map(String::from).collect();
        texts.extend([a.as_polynomial().to_string(), format!("{:#04x?}", a.to_be_bytes())]);
        all_read_as(a, &texts);
        assert_eq!(F::from_str_radix(&a.as_integer().to_string(), 10), Ok(a));
    }
}

fn odd<F: OddField>() {
    let small = (0..30).filter_map(F::from_u64_vartime);
    for a in random_elements(64, 1).into_iter().chain(small).chain([-F::ONE]) {
        let all =
            format!("{a}|{a:?}|{a:#?}|{a:>99}|{a:099}|{a:^99?}|{a:099?}|{}", a.as_polynomial());
        all_read_as(a, &all.split('|').map(String::from).collect::<Vec<_>>());
        assert_eq!(F::from_str_radix(&a.as_integer().to_string(), 10), Ok(a));
    }
}

mod printed_forms_are_read_back {
    use super::*;

    crate::for_fields!(binary:
        degree_2 = Gf2m<2>, aes = Aes, degree_16 = Gf2m<16>, sect163 = Sect163, normal = Onb2<5>,
        gls254 = Gls254, tower32 = Tower32, over_a_normal_basis = Normal3By2,
    );
    crate::for_fields!(odd:
        quadratic = F121, prime = Gfp<65537>, ternary = Ternary, over_a_prime_field = Three2By2,
        over_ternary = Three3By2, over_an_extension = Complex31By3,
    );

    #[test]
    fn polynomials_and_rings() {
        for integer in 0..600 {
            let poly = Poly::from_str_radix(&integer.to_string(), 10).unwrap();
            assert_eq!(format!("{poly:x}"), format!("{integer:x}"));
            let all = format!("{poly}|{poly:?}|{poly:#b}|{poly:#x}|{poly:X}");
            all_read_as(poly, &all.split('|').map(String::from).collect::<Vec<_>>());

            let poly = OddPoly::new(7, &[integer % 7, integer / 7 % 7, integer / 49 % 7]).unwrap();
            assert_eq!(OddPoly::from_str_over(&poly.to_string(), 7).as_ref(), Ok(&poly));
            all_read_as(poly.clone(), &[format!("{poly:?}")]);
        }
        let element = Cyclic::<131, 3>::from_positions(&[130, 64, 0]);
        all_read_as(element.clone(), &[format!("{element:?}"), "x^130 + x^64 + 1".into()]);
    }
}
