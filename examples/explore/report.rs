//! The answers.

use std::io::Write;
use std::ops::RangeInclusive;

use gf2m::tools::{self, OddPoly, Poly};

use crate::input::Order;
use crate::progress::{every_second, watched};
use crate::{Fallible, bases};

/// Without the feature `large-degrees`, and with it.
const GREATEST_PLAIN_FIELD: usize = 2048;
const GREATEST_FIELD: usize = 10000;
const NO_TYPE: &str = "(no Rust type: fields end at degree 10000)";

fn middle_terms(modulus: &Poly) -> Vec<String> {
    modulus
        .exponents()
        .skip(1)
        .filter(|&exponent| exponent != 0)
        .map(|exponent| exponent.to_string())
        .collect()
}

fn is_quick_to_check(modulus: &Poly, degree: usize) -> bool {
    let middle = || modulus.exponents().filter(|exponent| (1..degree).contains(exponent));
    modulus.weight() <= 5 && (middle().all(|k| k + 128 <= degree) || middle().all(|k| k >= 128))
}

fn feature_note(degree: usize, out: &mut dyn Write) -> std::io::Result<()> {
    if (GREATEST_PLAIN_FIELD + 1..=GREATEST_FIELD).contains(&degree) {
        writeln!(out, "Above degree 2048, a type needs the feature `large-degrees`.")?;
    }
    Ok(())
}

fn polynomial_type(degree: usize, modulus: &Poly) -> String {
    let terms = middle_terms(modulus).join(", ");
    match modulus.weight() {
        _ if degree > GREATEST_FIELD => NO_TYPE.into(),
        _ if degree > GREATEST_PLAIN_FIELD && !is_quick_to_check(modulus, degree) => {
            "(no Rust type: above degree 2048 it would take the compiler too long to check)".into()
        }
        3 => format!("Gf2m<{degree}, Trinomial<{terms}>>"),
        5 => format!("Gf2m<{degree}, Pentanomial<{terms}>>"),
        _ => format!(
            "Gf2m<{degree}, Mine>, with\n\nstruct Mine;\nimpl Modulus for Mine {{\n    \
             const MIDDLE_TERMS: &'static [usize] = &[{terms}];\n}}"
        ),
    }
}

fn normal_type(degree: usize, kind: usize) -> String {
    match kind {
        _ if degree > GREATEST_FIELD => NO_TYPE.into(),
        1 | 2 => format!("Onb{kind}<{degree}>"),
        _ if degree > GREATEST_PLAIN_FIELD => {
            "(no Rust type: above degree 2048, types end at 2)".into()
        }
        _ => format!("Gnb<{degree}, {kind}>"),
    }
}

pub fn lowest_weight(degree: usize) -> Result<Poly, tools::Error> {
    watched(&format!("of degree {degree}"), |search| search.lowest_weight_modulus(degree))
}

pub fn degree(degree: usize, out: &mut dyn Write) -> Fallible<()> {
    writeln!(out, "GF(2^{degree})\n\nIrreducible trinomials")?;
    let goal = format!("of {} trinomials", degree / 2);
    let trinomials = watched(&goal, |search| search.irreducible_trinomials(degree))?;
    let trinomials = trinomials
        .into_iter()
        .map(|k| Poly::from_exponents([degree, k, 0]))
        .collect::<Result<Vec<_>, _>>()?;
    for modulus in &trinomials {
        writeln!(out, "  {modulus:36}  {}", polynomial_type(degree, modulus))?;
    }
    if trinomials.is_empty() {
        writeln!(out, "  none")?;
    }

    let default = trinomials.into_iter().next().map_or_else(|| lowest_weight(degree), Ok)?;
    let short =
        if degree <= GREATEST_FIELD { format!(", or just Gf2m<{degree}>") } else { String::new() };
    writeln!(
        out,
        "\nLowest-weight modulus\n  {default:36}  {}{short}",
        polynomial_type(degree, &default)
    )?;

    feature_note(degree, out)?;

    bases::list(Order::TWO, degree, |kind| normal_type(degree, kind), out)
}

pub fn polynomial(modulus: &Poly, out: &mut dyn Write) -> Fallible<()> {
    match modulus.degree() {
        None | Some(0) => writeln!(out, "{modulus} is a constant, so it makes no field"),
        Some(1) => {
            writeln!(out, "{modulus} is irreducible, but a field's degree must be at least 2")
        }
        Some(degree) if modulus.is_irreducible() => {
            writeln!(out, "{modulus} is irreducible\n{}", polynomial_type(degree, modulus))?;
            feature_note(degree, out)?;
            primitivity(degree, || modulus.is_primitive(), out)
        }
        Some(_) => writeln!(out, "{modulus} is reducible, so it makes no field"),
    }?;
    Ok(())
}

pub fn odd_polynomial(modulus: &OddPoly, out: &mut dyn Write) -> Fallible<()> {
    match modulus.coefficients() {
        [] | [_] => writeln!(out, "{modulus} is a constant, so it makes no field"),
        _ if !modulus.is_irreducible()? => {
            writeln!(out, "{modulus} is reducible, so it makes no field")
        }
        [lower @ .., 1] => {
            writeln!(out, "{modulus} is irreducible\n{}", crate::tower::odd_type("F", modulus))?;
            let bits = lower.len() * modulus.characteristic().ilog2() as usize;
            primitivity(bits, || modulus.is_primitive(), out)
        }
        _ => writeln!(out, "{modulus} is irreducible, but a modulus must have 1 in front"),
    }?;
    Ok(())
}

/// In a larger field it would take seconds, and seldom find the factors.
fn primitivity(
    bits: usize,
    is_primitive: impl FnOnce() -> Result<bool, tools::Error>,
    out: &mut dyn Write,
) -> std::io::Result<()> {
    match (bits <= GREATEST_PLAIN_FIELD).then(is_primitive) {
        Some(Ok(true)) => writeln!(out, "It is primitive: x generates the multiplicative group"),
        Some(Ok(false)) => writeln!(out, "It is not primitive: x generates only a subgroup"),
        _ => writeln!(
            out,
            "Whether it is primitive is not known: the group's order was not factored"
        ),
    }
}

pub fn optimal(degrees: RangeInclusive<usize>, out: &mut dyn Write) -> Fallible<()> {
    let bases: Vec<_> = degrees
        .flat_map(|degree| {
            tools::optimal_bases(degree).into_iter().map(move |basis| (degree, basis))
        })
        .collect();
    for &(degree, basis) in &bases {
        writeln!(out, "{degree:5}  {basis:32}  {}", normal_type(degree, basis.gaussian_type()))?;
    }
    if bases.is_empty() {
        writeln!(out, "no optimal normal basis has a degree in this range")?;
    }
    Ok(())
}

pub fn low_weight(degrees: RangeInclusive<usize>, out: &mut dyn Write) -> Fallible<()> {
    let last = *degrees.end();
    let mut progress = every_second(|degree| format!("degree {degree} of {last}"));
    for degree in degrees {
        progress(degree);
        writeln!(out, "{degree} {}", middle_terms(&lowest_weight(degree)?).join(" "))?;
    }
    Ok(())
}
