//! The sizes that a tower can have, as impls on `typenum` numbers.

use std::fmt::Write;

use crate::plan::TABULATED_DEGREE;

const MAX_RELATIVE_DEGREE: usize = 256;
/// Up to this many bits a binary tower is held in a polynomial basis.
const FLAT_BITS: usize = 128;

pub fn impls() -> String {
    let mut code = String::new();
    let mut implement = |name: &str, on: String, items: String| {
        writeln!(code, "impl {name} for {on} {{ {items} }}").unwrap();
    };
    for degree in 2..=MAX_RELATIVE_DEGREE {
        implement(
            "RelativeDegree",
            format!("Degree<{degree}>"),
            format!("type Number = typenum::U{degree};"),
        );
    }
    for bits in 4..=FLAT_BITS {
        implement("FlatBits", format!("typenum::U{bits}"), format!("type Field = Gf2m<{bits}>;"));
    }
    for count in 0..=TABULATED_DEGREE / 8 {
        let (bytes, choice) = match count {
            0 => (1, "AsOddCoefficients"),
            _ if 8 * count <= FLAT_BITS => (count, "AsFlat"),
            _ => (count, "AsBinaryCoefficients"),
        };
        implement(
            "ByteCount",
            format!("typenum::U{count}"),
            format!("type Bytes = [u8; {bytes}]; type Choice = {choice};"),
        );
    }
    code
}
