//! Every parser and decoder on seeded noise. `GF2M_FUZZ_ROUNDS` makes the run longer.

use std::fmt::Debug;
use std::str::FromStr;

use gf2m::fields::{Aes, Sect163, Tower8};
use gf2m::odd::{Gfp, OddField};
use gf2m::rand_core::Rng;
use gf2m::ring::Cyclic;
use gf2m::tools::{Natural, OddPoly, Poly};
use gf2m::{BinaryField, Onb2, ParseError};
use num_bigint::BigUint;

use crate::common::rng;
use crate::common::towers::{Normal3By2, Three3By2};
use crate::encodings::{Binary, Extension, Ternary};
use crate::pasted::{F121, cases};
use crate::towers::{Gf125, Gf1024};

const PIECES: &str = r"0|1|2|9|f|b|x|y|y2|z8|β|é|0x|0b|\x|-|+|*|^|⁷|(|)|[|]|{|}|,|;|:|_|.|=|$|\|'| |/*|//|u8|Mod(|GF(| mod | over |18446744073709551615|99999999999999999999999";

fn rounds() -> usize {
    std::env::var("GF2M_FUZZ_ROUNDS").map_or(3000, |count| count.parse().unwrap())
}

fn below(rng: &mut impl Rng, bound: usize) -> usize {
    rng.next_u64() as usize % bound
}

/// A known text in which up to three spans are replaced by a piece of syntax, or of another text.
fn mutated(rng: &mut impl Rng, texts: &[&str]) -> String {
    let pieces: Vec<_> = PIECES.split('|').chain([""; 8]).collect();
    let mut text: Vec<char> = texts[below(rng, texts.len())].chars().collect();
    for _ in 0..=below(rng, 3) {
        let start = below(rng, text.len() + 1);
        let longest = [2, 4, text.len() + 1][below(rng, 3)];
        let end = (start + below(rng, longest)).min(text.len());
        let source = if below(rng, 8) == 0 { texts } else { &pieces };
        text.splice(start..end, source[below(rng, source.len())].chars());
    }
    text.into_iter().collect()
}

/// Tells whether it was read.
fn survives<T: FromStr<Err = ParseError> + Debug + PartialEq>(text: &str) -> bool {
    let read = text.parse::<T>();
    match &read {
        Ok(value) => assert_eq!(format!("{value:?}").parse(), read, "{text:?}"),
        Err(error) => assert!(text.is_char_boundary(error.position()), "{text:?}: {error}"),
    }
    read.is_ok()
}

const PARSERS: [fn(&str) -> bool; 15] = [
    survives::<Aes>,
    survives::<Sect163>,
    survives::<Onb2<5>>,
    survives::<Tower8>,
    survives::<Normal3By2>,
    survives::<F121>,
    survives::<Gfp<65537>>,
    survives::<Ternary>,
    survives::<Three3By2>,
    survives::<Cyclic<131, 3>>,
    survives::<Poly>,
    survives::<OddPoly>,
    survives::<Natural>,
    survives::<Gf125>,
    survives::<Gf1024>,
];

#[test]
fn what_is_read_prints_and_reads_back() {
    let (texts, mut rng): (Vec<_>, _) = (cases().map(|[.., text]| text).collect(), rng(1));
    let mut accepted = [0; PARSERS.len()];
    for _ in 0..rounds() {
        let text = mutated(&mut rng, &texts);
        for (count, parser) in accepted.iter_mut().zip(PARSERS) {
            *count += usize::from(parser(&text));
        }
        assert_eq!(Sect163::from_hex(&text), Sect163::from_str_radix(&text, 16).ok());
        if let Some(a) = Ternary::from_digits(&text) {
            assert_eq!(text.parse(), Ok(a));
        }
        let radix = below(&mut rng, 39) as u32;
        if let Ok(a) = Sect163::from_str_radix(&text, radix) {
            assert_eq!(Poly::from_str_radix(&text, radix), a.as_polynomial().to_string().parse());
        }
        if let Ok(a) = Extension::from_str_radix(&text, radix) {
            assert_eq!(
                Binary::from_str_radix(&text, radix).ok(),
                Binary::from_u64(a.to_u64_vartime().unwrap()).into()
            );
        }
    }
    assert!(accepted.iter().all(|&count| count > 0), "{accepted:?}");
}

/// A parser whose time grew as the square, or whose stack grew with the text, would not get through.
#[test]
fn long_runs_of_any_syntax_end() {
    let len = 10 * rounds().min(100_000);
    for piece in PIECES.split('|').chain(["0,", "1 ", "0*x+", "x^", "0x00,", "x=", "(0)+", "/**/"])
    {
        let run = piece.repeat(len / piece.len());
        for text in [format!("[{run}]"), format!("x + {run}"), run] {
            for parser in [PARSERS[1], PARSERS[5], PARSERS[10]] {
                parser(&text);
            }
        }
    }
    let nested = format!("{}x{}", "(".repeat(len), ")".repeat(len));
    assert!(!PARSERS.iter().any(|parser| parser(&nested)));
    assert!(Poly::from_str_radix(&"7".repeat(len), 10).is_err());
}

fn binary_decoders<F: BinaryField>(bytes: &[u8]) {
    let integer = BigUint::from_bytes_be(bytes);
    let expected =
        (integer.bits() <= F::DEGREE as u64).then(|| crate::common::element::<F>(&integer));
    let reversed: Vec<u8> = bytes.iter().rev().copied().collect();
    assert_eq!(F::from_be_integer(bytes).into_option(), expected);
    assert_eq!(F::from_le_integer(&reversed).into_option(), expected);
    let expected = expected.filter(|_| bytes.len() == F::DEGREE.div_ceil(8));
    assert_eq!(F::from_be_bytes(bytes).into_option(), expected);
    assert_eq!(F::from_le_bytes(&reversed).into_option(), expected);
}

fn odd_decoder<F: OddField>(bytes: &[u8]) {
    if let Some(a) = F::from_be_bytes(bytes).into_option() {
        assert_eq!(*a.to_be_bytes(), *bytes);
    }
}

#[test]
fn what_is_decoded_encodes_the_same() {
    let mut rng = rng(2);
    for _ in 0..rounds() {
        let (len, zeros) =
            ([2, 4, 17, 21, below(&mut rng, 26)][below(&mut rng, 5)], below(&mut rng, 4));
        let mut byte = |i| if i < zeros { 0 } else { (rng.next_u32() as u8) >> below(&mut rng, 8) };
        let bytes: Vec<u8> = (0..len).map(&mut byte).collect();
        binary_decoders::<Binary>(&bytes);
        binary_decoders::<Sect163>(&bytes);
        binary_decoders::<Onb2<5>>(&bytes);
        binary_decoders::<Tower8>(&bytes);
        odd_decoder::<Ternary>(&bytes);
        odd_decoder::<Extension>(&bytes);
        odd_decoder::<Three3By2>(&bytes);
        if let Some(a) = Binary::from_reflected_bytes(&bytes).into_option() {
            assert_eq!(a.to_reflected_bytes(), *bytes);
        }
        if let Some(a) = Cyclic::<131, 3>::from_le_bytes(&bytes).into_option() {
            assert_eq!(a.to_le_bytes().as_ref(), bytes);
        }
        #[cfg(feature = "serde")]
        {
            let (json, packed) =
                (format!("{:?}", hex::encode(&bytes)), [&[0xc4, len as u8], &bytes[..]].concat());
            assert_eq!(
                serde_json::from_str::<Binary>(&json).ok(),
                Binary::from_be_bytes(&bytes).into()
            );
            assert_eq!(
                rmp_serde::from_slice::<Ternary>(&packed).ok(),
                Ternary::from_be_bytes(&bytes).into()
            );
            assert!(
                serde_json::to_value(String::from_utf8_lossy(&bytes))
                    .and_then(serde_json::from_value::<Sect163>)
                    .is_err()
            );
        }
    }
}
