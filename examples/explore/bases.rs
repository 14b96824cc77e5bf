//! Gaussian normal bases over any field, and their tables.

use std::io::Write;

use gf2m::tools::{self, GaussianBasisOver};

use crate::Fallible;
use crate::input::Order;

const TYPES_SHOWN: usize = 3;
const GREATEST_TYPE: usize = 128;

/// The least type, or why there is none.
fn least_type(base: Order, n: usize) -> Fallible<Result<usize, String>> {
    let common = (2..=n).rev().find(|&k| n.is_multiple_of(k) && base.degree.is_multiple_of(k));
    Ok(tools::least_gaussian_type_over(base.p, base.degree, n)?.ok_or_else(|| match common {
        Some(common) => format!("{common} divides both the degree and that of the base"),
        None => format!("{} divides the degree", base.p * if base.p % 4 == 1 { 2 } else { 4 }),
    }))
}

/// `rust_type` names the basis of a type.
pub fn list(
    base: Order,
    n: usize,
    rust_type: impl Fn(usize) -> String,
    out: &mut dyn Write,
) -> Fallible<()> {
    let Order { p, degree } = base;
    writeln!(out, "\nGaussian normal bases, by the least types")?;
    let least = match least_type(base, n)? {
        Ok(least) => least,
        Err(cause) => return Ok(writeln!(out, "  none, because {cause}")?),
    };
    let exists = |kind: &usize| tools::has_gaussian_basis_over(p, degree, n, *kind) == Ok(true);
    for kind in (least..).filter(exists).take(TYPES_SHOWN) {
        let optimal = tools::optimal_bases_over(p, degree, n)?;
        let optimal = optimal.into_iter().find(|basis| basis.gaussian_type() == kind);
        let name = optimal.map_or(format!("type {kind}"), |basis| format!("optimal, {basis}"));
        let complexity = GaussianBasisOver::new(p, degree, n, kind)
            .map_or("not computed".into(), |basis| {
                basis.multiplication_table().complexity().to_string()
            });
        let rust_type = match kind {
            ..=GREATEST_TYPE => rust_type(kind),
            _ => format!("(no Rust type: types end at {GREATEST_TYPE})"),
        };
        writeln!(out, "  {name:42}  complexity {complexity:6}  {rust_type}")?;
    }
    Ok(())
}

pub fn table(
    base: Order,
    n: usize,
    kind: Option<usize>,
    as_csv: bool,
    out: &mut dyn Write,
) -> Fallible<()> {
    let least = least_type(base, n)?
        .map_err(|cause| format!("there is no Gaussian normal basis when {cause}"))?;
    let (kind, Order { p, degree }) = (kind.unwrap_or(least), base);
    let basis = GaussianBasisOver::new(p, degree, n, kind).map_err(|error| {
        format!("type {kind}: {error}; the least type of degree {n} is {least}")
    })?;
    let table = basis.multiplication_table();
    if !as_csv {
        let (field, complexity) = (Order { p, degree: degree * n }, table.complexity());
        let (over, q) = if degree == 1 {
            (String::new(), p.to_string())
        } else {
            (format!(" over {base}"), "q".into())
        };
        writeln!(
            out,
            "Type {kind} basis of {field}{over}, b_i = β^({q}^i), of complexity {complexity}"
        )?;
    }
    for i in 0..n {
        if as_csv {
            writeln!(
                out,
                "{}",
                Vec::from_iter((0..n).map(|j| table.entry(i, j).to_string())).join(",")
            )?;
        } else {
            let terms = Vec::from_iter(table.row(i).map(|j| term(table.entry(i, j), j, p)));
            writeln!(out, "b_0 * b_{i} = {}", terms.join(" + ").replace("+ -", "- "))?;
        }
    }
    Ok(())
}

/// With the coefficient that is nearest to zero.
fn term(coefficient: u64, index: usize, p: u64) -> String {
    match if coefficient > p / 2 { ("-", p - coefficient) } else { ("", coefficient) } {
        (sign, 1) => format!("{sign}b_{index}"),
        (sign, size) => format!("{sign}{size}b_{index}"),
    }
}
