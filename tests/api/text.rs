use gf2m::ParseErrorKind::{self, *};
use gf2m::fields::{Sect163, Tower8};
use gf2m::tools::{MAX_DEGREE, Poly};
use gf2m::{Field, ParseError};

use crate::common::towers::Three1By2;
use crate::encodings::{Binary, Extension, Ternary, samples};

fn refusal<T: std::str::FromStr<Err = ParseError> + std::fmt::Debug>(
    text: &str,
) -> (ParseErrorKind, usize) {
    let error = text.parse::<T>().unwrap_err();
    (error.kind(), error.position())
}

#[test]
fn hex_is_read_as_people_paste_it() {
    let pasted = [
        "abc",
        "ABC",
        "0xaBc",
        "0X0abc",
        "000000000000000000000abc",
        "0a bc",
        "0a:bc",
        "a_bc",
        "\t0a\r\n bc\n",
        "0a\u{a0}bc",
        "0a\u{202f}bc",
        "\u{feff}0x0a bc",
        "  0x abc",
    ];
    for text in pasted {
        assert_eq!(text.parse().ok(), Binary::from_words(&[0xabc]), "{text:?}");
    }
    assert_eq!("0".repeat(1 << 20).parse(), Ok(Binary::ZERO));
}

#[test]
fn bad_hex_is_refused_with_the_cause_and_the_place() {
    let cases = [
        ("", Empty, 0),
        (" \n", Empty, 2),
        ("0x", Empty, 2),
        (":", Empty, 1),
        ("-1", Sign, 0),
        (" +1", Sign, 1),
        ("0x-1", Sign, 2),
        ("12g", InvalidCharacter('g'), 2),
        ("1\u{a0}é", InvalidCharacter('é'), 3),
        ("0x0x1", InvalidCharacter('x'), 3),
        ("1\u{feff}", InvalidCharacter('\u{feff}'), 1),
        ("１", InvalidCharacter('１'), 0),
        ("1000", OutOfRange, 0),
        ("0x00 1000", OutOfRange, 5),
    ];
    for (text, kind, position) in cases {
        assert_eq!(refusal::<Binary>(text), (kind, position), "{text:?}");
    }
    assert_eq!(refusal::<Sect163>(&format!("8{}", "0".repeat(40))), (OutOfRange, 0));
    assert_eq!(refusal::<Sect163>(&"f".repeat(1 << 20)), (OutOfRange, 0));
    let error: Box<dyn std::error::Error> = "0x00 1000".parse::<Binary>().unwrap_err().into();
    assert_eq!(error.to_string(), "value out of range for the field at byte 5");
}

#[test]
fn odd_fields_read_their_digits() {
    let (.., ternary, extension) = samples();
    assert_eq!(("00 10_021\n".parse(), " 256 , 7\n".parse()), (Ok(ternary), Ok(extension)));
    assert_eq!(("1".parse(), "1".parse()), (Ok(Ternary::ONE), Ok(Extension::ONE)));
    assert_eq!(
        ["", "13", "100000"].map(refusal::<Ternary>),
        [(Empty, 0), (InvalidCharacter('3'), 1), (OutOfRange, 0)]
    );
    assert_eq!(
        ["", "1,", "1,257", "1,2,3", "--1", "1 2", "99999999999999999999999"]
            .map(refusal::<Extension>),
        [
            (Empty, 0),
            (UnexpectedEnd, 2),
            (OutOfRange, 2),
            (OutOfRange, 4),
            (Sign, 1),
            (InvalidCharacter('2'), 2),
            (OutOfRange, 0)
        ]
    );
}

#[test]
fn polynomials_are_read_in_every_notation() {
    let notations = [
        "x^163 + x^7 + x + 1",
        "1+x+x^7+x^163",
        "X**7 + X**163 + X**1 + X**0",
        "x^{163} + x^{ 7 } + x + 1\n",
        "x¹⁶³ + x⁷ + x + 1",
        "\u{feff}x ^ 163 +\r\n x^7\u{a0}+ x + 1",
        "0x8 00000000 00000000 00000000 00000000 00000083",
        "80000000000000000000000000000000000000083",
    ];
    for text in notations {
        assert_eq!(
            text.parse::<Poly>().unwrap().exponents().collect::<Vec<_>>(),
            [163, 7, 1, 0],
            "{text:?}"
        );
    }
    assert_eq!(
        ["0", "1", "x"].map(|text| text.parse::<Poly>().unwrap().degree()),
        [None, Some(0), Some(1)]
    );
    let cases = [
        ("", Empty, 0),
        ("x +", UnexpectedEnd, 3),
        ("x^", UnexpectedEnd, 2),
        ("x^{3", UnexpectedEnd, 4),
        ("x^-1", Sign, 2),
        ("x + x^1", RepeatedTerm, 4),
        ("2x + 1", OutOfRange, 0),
        ("x + 11", OutOfRange, 4),
        ("x*2", OutOfRange, 2),
        ("x^2 + y", InvalidCharacter('y'), 6),
        ("1 + x^99999999999999999999999", DegreeAbove(MAX_DEGREE), 4),
    ];
    for (text, kind, position) in cases {
        assert_eq!(refusal::<Poly>(text), (kind, position), "{text:?}");
    }
    assert_eq!(refusal::<Poly>(&"f".repeat(MAX_DEGREE)), (DegreeAbove(MAX_DEGREE), 0));
}

#[test]
fn printing_honours_the_flags() {
    let (a, (_, _, ternary, extension)) = (Binary::from_words(&[0xab]).unwrap(), samples());
    assert_eq!(format!("{a:x} {a:X} {a:#x} {a:#b}"), "00ab 00AB 0x00ab 0b000010101011");
    assert_eq!(
        format!("{a:6x}|{a:<6x}|{a:*^#9x}|{a:#09x}|{a:2}"),
        "  00ab|00ab  |*0x00ab**|0x00000ab|00ab"
    );
    assert_eq!(
        format!("{:·>7}|{ternary:7}|{extension:<7}|", gf2m::BinaryField::as_polynomial(&Binary::X)),
        "······x|  10021|256,7  |"
    );
    let poly: Poly = "x^4 + 1".parse().unwrap();
    assert_eq!(
        format!("{poly:9}|{poly:#06x}|{poly:b}|{:x}", Poly::ZERO),
        "x^4 + 1  |0x0011|10001|0"
    );
}

#[test]
fn width_and_zero_fill_act_alike_in_every_family() {
    fn all(a: impl std::fmt::Display + std::fmt::Debug) -> String {
        format!("{a:8}|{a:<8}|{a:08}|{a:<08}|{a:9?}|{a:*<9?}|{a:09?}")
    }
    let (binary, normal, ternary, extension) = samples();
    assert_eq!(all(binary), "    0811|0811    |00000811|00000811|   0x0811|0x0811***|0x0000811");
    assert_eq!(all(normal), "    0402|0402    |00000402|00000402|   0x0402|0x0402***|0x0000402");
    assert_eq!(all(ternary), "   10021|10021   |00010021|00010021|    10021|10021****|000010021");
    assert_eq!(all(extension), "   256,7|256,7   |000256,7|000256,7|  (256,7)|(256,7)**|(00256,7)");
    assert_eq!(
        all(Tower8::from(0x1b)),
        "      1b|1b      |0000001b|0000001b|     0x1b|0x1b*****|0x000001b"
    );
    assert_eq!(
        all(Three1By2::X),
        "     1,0|1,0     |000001,0|000001,0|    (1,0)|(1,0)****|(00001,0)"
    );
}
