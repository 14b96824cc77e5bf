//! One field over another, and the odd fields.

use std::io::Write;

use gf2m::tools::{self, OddPoly};

use crate::input::Order;
use crate::progress::watched;
use crate::{Fallible, bases};

/// Longer tables would bury the rest.
const GREATEST_TABLE: usize = 32;

pub fn report(large: Order, base: Order, out: &mut dyn Write) -> Fallible<()> {
    let (Order { p, degree }, n) = (base, large.over(base)?);
    if (p, degree) == (2, 1) {
        return crate::report::degree(n, out);
    }
    let terms =
        watched(&format!("for {large}"), |search| search.sparse_tower_modulus(p, degree, n))?;
    let sum: String =
        terms.iter().map(|(exponent, digits)| format!(" + {}", term(*exponent, digits))).collect();
    writeln!(out, "{large} over {base}, modulo Y^{n}{sum}\n")?;
    match limit(base, n) {
        Some(limit) => writeln!(out, "(no Rust type: {limit})")?,
        None => {
            writeln!(out, "{}\n", base_type(base)?)?;
            writeln!(out, "struct Mine;\nimpl gf2m::tower::Modulus<Base> for Mine {{")?;
            writeln!(out, "    const LOWER_TERMS: &'static [(usize, Base)] = &[")?;
            for (exponent, digits) in &terms {
                writeln!(out, "        ({exponent}, {}),", constant(p, digits))?;
            }
            writeln!(out, "    ];\n}}\n\ntype Tower = gf2m::tower::Extension<Base, {n}, Mine>;")?;
        }
    }
    let rust_type = |kind| match limit(base, n) {
        Some(_) => "(no Rust type)".into(),
        None => format!("gf2m::tower::Normal<Base, {n}, {kind}>"),
    };
    bases::list(base, n, rust_type, out)?;
    if n <= GREATEST_TABLE && tools::has_type_1_basis_over(p, degree, n)? {
        writeln!(out)?;
        bases::table(base, n, Some(1), false, out)?;
    }
    Ok(())
}

fn limit(Order { p, degree }: Order, n: usize) -> Option<&'static str> {
    let bytes = match p {
        3 if degree > 1 => degree.div_ceil(4),
        _ => degree * (p.ilog2() as usize / 8 + 1),
    };
    match p {
        _ if n > 256 => Some("the degree over the base ends at 256"),
        2 => (n * degree > 2048).then_some("binary towers end at degree 2048"),
        5.. if degree > 32 => Some("the degree of a Gfpn ends at 32"),
        _ => (n * bytes > 256).then_some("an element of an odd field takes at most 256 bytes"),
    }
}

fn term(exponent: usize, digits: &[u64]) -> String {
    let power = |variable, exponent| match exponent {
        0 => String::new(),
        1 => format!("{variable}"),
        _ => format!("{variable}^{exponent}"),
    };
    let parts = digits.iter().enumerate().rev().filter(|(_, digit)| **digit != 0);
    let parts = parts.map(|(i, &digit)| {
        if digit == 1 && i > 0 { power('x', i) } else { format!("{digit}{}", power('x', i)) }
    });
    let coefficient = parts.collect::<Vec<_>>().join(" + ");
    match digits {
        _ if exponent == 0 => coefficient,
        [1] => power('Y', exponent),
        [_] => coefficient + &power('Y', exponent),
        _ => format!("({coefficient}){}", power('Y', exponent)),
    }
}

fn base_type(Order { p, degree }: Order) -> Fallible<String> {
    if p == 2 {
        let modulus = crate::report::lowest_weight(degree)?;
        return Ok(format!("type Base = gf2m::Gf2m<{degree}>; // modulo {modulus}"));
    }
    Ok(odd_type("Base", &odd_modulus(Order { p, degree })?))
}

pub fn odd_modulus(order: Order) -> Fallible<OddPoly> {
    Ok(watched(&format!("for {order}"), |search| search.sparse_modulus(order.p, order.degree))?)
}

/// For a modulus that is monic and irreducible.
pub fn odd_type(name: &str, modulus: &OddPoly) -> String {
    let (p, degree) = (modulus.characteristic(), modulus.degree().unwrap_or(0));
    let family = match (p, degree) {
        (_, 1) => return format!("type {name} = gf2m::odd::Gfp<{p}>;"),
        (3, ..=1024) => format!("Gf3m<{degree}"),
        (_, ..=32) => format!("Gfpn<{p}, {degree}"),
        _ => {
            return "(no Rust type: the degree of a Gf3m ends at 1024, and that of a Gfpn at 32)"
                .into();
        }
    };
    let terms = modulus.coefficients()[..degree].iter().enumerate().rev();
    let terms: Vec<_> = terms.filter(|(_, digit)| **digit != 0).collect();
    format!(
        "struct {name}Modulus; // {modulus}\nimpl gf2m::odd::Modulus for {name}Modulus {{\n    \
         const LOWER_TERMS: &'static [(usize, i128)] = &{terms:?};\n}}\n\n\
         type {name} = gf2m::odd::{family}, {name}Modulus>;"
    )
}

fn constant(p: u64, digits: &[u64]) -> String {
    match (p, digits) {
        (_, [1]) => "<Base as gf2m::Field>::ONE".into(),
        (_, [0, 1]) => "Base::X".into(),
        (2, _) => {
            let nibble = |bits: &[u64]| bits.iter().rev().fold(0, |nibble, bit| nibble << 1 | bit);
            let hex: String =
                digits.chunks(4).rev().map(|bits| format!("{:x}", nibble(bits))).collect();
            format!("Base::from_hex({hex:?}).unwrap()")
        }
        _ => format!("Base::from_coefficients(&{digits:?}).unwrap()"),
    }
}
