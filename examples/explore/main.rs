//! Prints what you need to choose a field. Run it with `--help`.

mod bases;
mod input;
mod progress;
mod report;
mod tower;

use std::error::Error;
use std::io::{self, ErrorKind, Write};
use std::ops::RangeInclusive;
use std::process::ExitCode;

use gf2m::tools::Poly;
use input::{Input, Order, degree, order};

type Fallible<T> = Result<T, Box<dyn Error>>;

const HELP: &str = "\
Usage: cargo run --release --example explore -- ARGUMENTS

  DEGREE                           its moduli and normal bases, with the Rust type for each
  POLYNOMIAL                       whether it is irreducible and primitive, and its Rust type: a sum,
                                   a list of exponents, hex, or any form that gf2m reads
  --radix RADIX DIGITS             the same for a polynomial as an integer, such as --radix 10 283
  ORDER                            a modulus and a Rust type for the field, as for GF(3^97) or 7^2
  ORDER over ORDER                 a tower's modulus and its normal bases, with the Rust type for
                                   each; here an order may be written as 1024 too
  --table DEGREE [TYPE] [--csv]    the multiplication table of a Gaussian normal basis,
                                   by default that of the least type
  --table ORDER over ORDER ...     the same over any field
  --optimal FROM..TO               the optimal normal bases in a range of degrees, both ends included
  --low-weight FROM..TO            each degree with the middle terms of its lowest-weight modulus
  -h, --help                       this text

Examples: 173    'x^8 + x^4 + x^3 + x + 1'    0x11b    --table 5 2 --csv    --optimal 150..250
          163,7,6,3,0    't^2 + 1 over GF(3)'    1024 over 32    3^582 over 3^97
          --table 125 over 5 2

A bare decimal number is a degree. A long search shows its progress, and Ctrl-C stops it.";

const TABLE_USAGE: &str = "--table takes a degree or ORDER over ORDER, and perhaps a type";

fn main() -> ExitCode {
    let arguments: Vec<String> =
        std::env::args_os().skip(1).map(|text| text.to_string_lossy().into()).collect();
    match run(&arguments.iter().map(String::as_str).collect::<Vec<_>>(), &mut io::stdout().lock()) {
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_none_or(|error| error.kind() != ErrorKind::BrokenPipe) =>
        {
            eprintln!("explore: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run(arguments: &[&str], out: &mut dyn Write) -> Fallible<()> {
    match arguments {
        _ if arguments.contains(&"--help") || arguments.contains(&"-h") => {
            Ok(writeln!(out, "{HELP}")?)
        }
        [] => Err(format!("give a degree or a polynomial\n\n{HELP}").into()),
        _ if arguments.contains(&"--table") => {
            let words = arguments.iter().filter(|word| !["--table", "--csv"].contains(word));
            let (base, n, kind) =
                table_of(&Vec::from_iter(words.flat_map(|word| word.split_whitespace())))?;
            bases::table(base, n, kind, arguments.contains(&"--csv"), out)
        }
        ["--radix", radix, digits @ ..] => {
            let radix =
                radix.parse().map_err(|_| format!("the radix {radix:?} is not a whole number"))?;
            answer(Input::Binary(Poly::from_str_radix(&digits.join(" "), radix)?), out)
        }
        ["--optimal", rest @ ..] => report::optimal(range(rest)?, out),
        ["--low-weight", rest @ ..] => report::low_weight(range(rest)?, out),
        _ => {
            if let Some(option) = arguments.iter().find(|word| word.starts_with("--")) {
                return Err(format!("{option} does not belong here; see --help").into());
            }
            // A polynomial that is not quoted comes as several arguments.
            answer(Input::read(&arguments.join(" "))?, out)
        }
    }
}

fn answer(input: Input, out: &mut dyn Write) -> Fallible<()> {
    writeln!(out, "Read as {input}\n")?;
    match input {
        Input::Field(Order { p: 2, degree: 1 }) => {
            Err("a binary field's degree is at least 2".into())
        }
        Input::Degree(degree) | Input::Field(Order { p: 2, degree }) => report::degree(degree, out),
        Input::Field(order) => report::odd_polynomial(&tower::odd_modulus(order)?, out),
        Input::Tower(large, base) => tower::report(large, base, out),
        Input::Binary(poly) => report::polynomial(&poly, out),
        Input::Odd(poly) => report::odd_polynomial(&poly, out),
    }
}

/// The base, the degree over it, and perhaps the type.
fn table_of(words: &[&str]) -> Fallible<(Order, usize, Option<usize>)> {
    let (base, n, rest) = match words {
        [large, over, base, rest @ ..] if over.eq_ignore_ascii_case("over") => {
            let base = order(base)?;
            (base, order(large)?.over(base)?, rest)
        }
        [m, rest @ ..] if rest.len() < 2 => (Order::TWO, degree(m)?, rest),
        _ => return Err(TABLE_USAGE.into()),
    };
    match rest {
        [] => Ok((base, n, None)),
        [t] => Ok((
            base,
            n,
            Some(t.parse().map_err(|_| format!("the type {t:?} is not a whole number"))?),
        )),
        _ => Err(TABLE_USAGE.into()),
    }
}

fn range(arguments: &[&str]) -> Fallible<RangeInclusive<usize>> {
    let ends = match arguments {
        [text] => text.split_once("..=").or(text.split_once("..")),
        [from, to] => Some((*from, *to)),
        _ => None,
    };
    let (from, to) = ends.ok_or("give a range of degrees, such as 150..250")?;
    let range = degree(from)?..=degree(to)?;
    if range.is_empty() {
        Err(format!("the range from {from} to {to} is empty").into())
    } else {
        Ok(range)
    }
}
