//! Random values as other tools print them. Each is read right, or refused.

use std::fmt::Debug;
use std::str::FromStr;

use gf2m::fields::{Ghash, ReedSolomon, Sect163};
use gf2m::odd::OddField;
use gf2m::{BinaryField, Field, Gf2m};

use crate::common::random_elements;
use crate::encodings::Ternary;
use crate::pasted::F121;

fn joined<T>(items: impl IntoIterator<Item = T>, show: impl Fn(T) -> String, gap: &str) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(gap)
}

/// From coefficients with the lowest first, as Sage, Magma, PARI and galois print it.
fn sum(coefficients: &[u64], variable: &str, times: &str) -> String {
    let term = |(exponent, &coefficient): (usize, &u64)| {
        let factor = if coefficient == 1 { String::new() } else { format!("{coefficient}{times}") };
        match exponent {
            0 => coefficient.to_string(),
            1 => format!("{factor}{variable}"),
            _ => format!("{factor}{variable}^{exponent}"),
        }
    };
    let terms = coefficients.iter().enumerate().rev().filter(|term| *term.1 != 0);
    Some(joined(terms, term, " + ")).filter(|text| !text.is_empty()).unwrap_or("0".into())
}

fn python_bytes(bytes: &[u8]) -> String {
    let quote = if bytes.contains(&b'\'') && !bytes.contains(&b'"') { '"' } else { '\'' };
    let show = |&byte: &u8| match byte {
        b'\'' | b'"' if char::from(byte) != quote => char::from(byte).to_string(),
        _ => byte.escape_ascii().to_string(),
    };
    format!("b{quote}{}{quote}", joined(bytes, show, ""))
}

/// The texts that must be read, and those that may be refused.
type Texts = [Vec<String>; 2];

fn of_coefficients(coefficients: &[u64], p: u64) -> Texts {
    let (degree, used) = (coefficients.len(), coefficients.iter().rposition(|&c| c != 0));
    let list = |items: &[u64], gap| joined(items, u64::to_string, gap);
    let read = vec![
        sum(coefficients, &format!("z{degree}"), "*"),
        sum(coefficients, "F.1", "*"),
        format!("GF({}, order={p}^{degree})", sum(coefficients, "α", "")),
        format!("[{}]", list(&coefficients[..used.map_or(0, |last| last + 1)], " ")),
    ];
    [
        read,
        vec![format!("[ {} ]", list(coefficients, ", ")), format!("({})", list(coefficients, " "))],
    ]
}

fn of_bytes(big_endian: &[u8]) -> Texts {
    let hex = |byte: &u8| format!("{byte:02x}");
    let lines = joined(big_endian.chunks(15), |line| joined(line, hex, ":"), ":\n    ");
    let read = vec![
        format!("    {lines}"),
        format!("{:?}", hex::encode(big_endian)),
        format!("uint8_t a[] = {{{}}};", joined(big_endian, |byte| format!("{byte:#x}"), ", ")),
    ];
    let mut others = vec![python_bytes(big_endian), format!("{big_endian:?}")];
    others.extend(["A", "B"].map(|label| format!("{label}:   \n    {lines}")));
    for size in [2, 4, 8] {
        let value = |word: &[u8]| word.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
        let (words, bits) = (Vec::from_iter(big_endian.rchunks(size).map(value)), 8 * size);
        let count = words.len();
        others.extend([
            format!(
                "uint{bits}_t a[] = {{{}}};",
                joined(&words, |word| format!("{word:#x}"), ", ")
            ),
            format!("const A: [u{bits}; {count}] = {words:?};"),
            format!("[{}]", joined(&words, |word| format!("{word:#x}u{bits}"), ", ")),
        ]);
    }
    [read, others]
}

fn check<F: FromStr + PartialEq + Debug + Copy>(value: F, [read, others]: Texts) {
    for text in read {
        assert_eq!(text.parse().ok(), Some(value), "{text}");
    }
    for text in others {
        assert_eq!(text.parse().unwrap_or(value), value, "{text}");
    }
}

fn binary<F: BinaryField>() {
    // Short values and those with many zeros have the most readings.
    let short = (0..300).filter_map(|integer| F::from_u64(integer).into_option());
    let sparse = (0..F::DEGREE).map(|exponent| format!("x^{exponent}").parse().unwrap());
    for a in random_elements::<F>(300, 1).into_iter().chain(short).chain(sparse) {
        let bytes = a.to_be_bytes();
        let bit =
            |i: usize| u64::from(bytes.as_ref().iter().rev().nth(i / 8).unwrap() >> (i % 8) & 1);
        check(a, of_coefficients(&Vec::from_iter((0..F::DEGREE).map(bit)), 2));
        check(a, of_bytes(bytes.as_ref()));
    }
}

fn odd<F: OddField>() {
    for a in random_elements::<F>(300, 1) {
        let coefficients = Vec::from_iter((0..F::DEGREE).map(|i| a.coefficient(i)));
        check(a, of_coefficients(&coefficients, F::CHARACTERISTIC));
    }
}

crate::for_fields!(binary: byte = ReedSolomon, degree_16 = Gf2m<16>, ghash = Ghash, sect163 = Sect163);
crate::for_fields!(odd: quadratic = F121, ternary = Ternary);

#[test]
fn magmas_powers() {
    fn all_powers<F: Field + FromStr>(x: F, order: usize) {
        let powers = std::iter::successors(Some(F::ONE), |&power| Some(power * x));
        for (exponent, power) in powers.take(order - 1).enumerate().step_by(order / 300 + 1) {
            check(power, [vec![format!("F.1^{exponent}")], vec![]]);
        }
    }
    all_powers(ReedSolomon::X, 256);
    all_powers(Gf2m::<16>::X, 1 << 16);
    all_powers(F121::X, 121);
    all_powers(Ternary::X, 243);
}
