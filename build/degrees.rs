//! The impls of `Supported` and `ByteArray`.

use std::fmt::Write;

use crate::plan::tables::{piece_words, solver_words};
use crate::plan::{NARROW_DEGREE, SMALL_WORDS};
use crate::standard::{modulus_type, numbers, records};

/// Keeps thousands of impls out of the documentation and out of error messages.
const HIDDEN: &str = "#[doc(hidden)] #[diagnostic::do_not_recommend]";

/// Each degree, with the middle terms of its default modulus.
pub fn low_weight() -> impl Iterator<Item = (usize, Vec<usize>)> {
    records(include_str!("../data/low-weight.txt")).map(|line| {
        let numbers = numbers(line);
        (numbers[0], numbers[1..].to_vec())
    })
}

pub fn impls() -> String {
    let mut code = String::new();
    for (degree, middle) in low_weight() {
        let (modulus, bytes) = (modulus_type(&middle), degree.div_ceil(8));
        writeln!(code, "{HIDDEN} impl Supported for Degree<{degree}> {{").unwrap();
        writeln!(code, "type LowWeight = {modulus}; type Bytes = [u8; {bytes}]; }}").unwrap();
        if degree % 8 == 0 {
            let storage = storage(degree);
            writeln!(
                code,
                "{HIDDEN} impl ByteArray for [u8; {bytes}] {{ type Len = typenum::U{bytes}; }}"
            )
            .unwrap();
            writeln!(code, "impl HasStorage for [u8; {bytes}] {{ type Storage = {storage}; }}")
                .unwrap();
        }
    }
    code
}

fn storage(degree: usize) -> String {
    let words = degree.div_ceil(64);
    let table = if words <= SMALL_WORDS { words } else { 0 };
    let tables = format!("{table}, {}, {}", piece_words(words), solver_words(words));
    match degree <= NARROW_DEGREE {
        true => format!("Arrays<u{}, 1, 1, {tables}>", degree.next_power_of_two()),
        false => format!("Wide<{}, {words}, {tables}>", words.div_ceil(2)),
    }
}
