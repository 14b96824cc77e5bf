//! The impls of `Listed` and `ByteArray`.

use std::fmt::Write;

use crate::plan::tables::{piece_words, solver_words};
use crate::plan::{MAX_DEGREE, NARROW_DEGREE, SMALL_WORDS, TABULATED_DEGREE};
use crate::standard::{modulus_type, numbers, records};

/// Keeps hundreds of impls out of the documentation and out of error messages.
const HIDDEN: &str = "#[doc(hidden)] #[diagnostic::do_not_recommend]";

/// Greater ones fail to compile, so their length is of no use.
const MAX_TERNARY_DEGREE: usize = 1024;

/// Each degree, with the middle terms of its default modulus.
pub fn low_weight() -> impl Iterator<Item = (usize, Vec<usize>)> {
    let files =
        [include_str!("../data/low-weight.txt"), include_str!("../data/low-weight-large.txt")];
    files.into_iter().flat_map(records).take(MAX_DEGREE - 1).map(|line| {
        let numbers = numbers(line);
        (numbers[0], numbers[1..].to_vec())
    })
}

/// Those of the degrees that need the feature `large-degrees`, or of the others.
pub fn impls(are_large: bool) -> String {
    let mut code = String::new();
    for (degree, middle) in
        low_weight().filter(|(degree, _)| (*degree > TABULATED_DEGREE) == are_large)
    {
        let (modulus, bytes) = (modulus_type(&middle), degree.div_ceil(8));
        let ternary = if degree <= MAX_TERNARY_DEGREE { degree.div_ceil(4) } else { 0 };
        let width = match degree.next_power_of_two().max(8) {
            256.. => "Wide".into(),
            bits if bits == degree => format!("Exactly<u{bits}>"),
            bits => format!("Below<u{bits}>"),
        };
        let row = format!("({modulus}, Bytes{bytes}, typenum::U{ternary}, {width})");
        writeln!(code, "impl Listed for Degree<{degree}> {{ type Row = {row}; }}").unwrap();
        if degree % 8 == 0 {
            let (storage, len) = (storage(degree), type_number(bytes));
            // The compiler works out each number where it is written, so they share one.
            let name = format!("Bytes{bytes}");
            writeln!(code, "type {name} = [u8; {bytes}];").unwrap();
            writeln!(code, "{HIDDEN} impl ByteArray for {name} {{ type Len = {len}; }}").unwrap();
            writeln!(code, "impl HasStorage for {name} {{ type ArrayStorage = {storage}; }}")
                .unwrap();
        }
    }
    code
}

/// `typenum` has a name for each number only up to 1024.
fn type_number(number: usize) -> String {
    match number {
        ..=1024 => format!("typenum::U{number}"),
        _ => format!("typenum::UInt<{}, typenum::B{}>", type_number(number / 2), number % 2),
    }
}

fn storage(degree: usize) -> String {
    let words = degree.div_ceil(64);
    let (table, solver, square) = match degree {
        _ if words <= SMALL_WORDS => (words, solver_words(words), 0),
        ..=TABULATED_DEGREE => (0, words.div_ceil(2).pow(2).div_ceil(words), words),
        _ => (0, 0, 0),
    };
    let scalar = match degree {
        ..=8 | 65..=128 => 2,
        9..=NARROW_DEGREE => 8,
        _ => 0,
    };
    let tables = format!("{table}, {}, {solver}, {square}, {scalar}", piece_words(words));
    match degree <= NARROW_DEGREE {
        true => format!("Arrays<u{}, 1, 1, {tables}>", degree.next_power_of_two()),
        false => format!("WideArrays<{}, {words}, {tables}>", words.div_ceil(2)),
    }
}
