//! Prints what you need to choose a field. Run it with `--help`.

mod progress;
mod report;
mod tower;

use std::error::Error;
use std::io::{self, ErrorKind, Write};
use std::ops::RangeInclusive;
use std::process::ExitCode;

use gf2m::tools::MAX_DEGREE;

type Fallible<T> = Result<T, Box<dyn Error>>;

const HELP: &str = "\
Usage: cargo run --release --example explore -- ARGUMENTS

  DEGREE                           its moduli and normal bases, with the Rust type for each
  POLYNOMIAL                       whether it is irreducible, and its Rust type
  ORDER over ORDER                 a tower's modulus and Rust type, and its optimal normal basis
                                   of type 1; an order is written as 1024, 2^10 or GF(2^10)
  --table DEGREE [TYPE] [--csv]    the multiplication table of a Gaussian normal basis,
                                   by default that of the least type
  --optimal FROM..TO               the optimal normal bases in a range of degrees, both ends included
  --low-weight FROM..TO            each degree with the middle terms of its lowest-weight modulus
  -h, --help                       this text

Examples: 173    'x^8 + x^4 + x^3 + x + 1'    0x11b    --table 5 2 --csv    --optimal 150..250
          1024 over 32    3^582 over 3^97";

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
            let numbers: Vec<&str> = arguments
                .iter()
                .copied()
                .filter(|word| !["--table", "--csv"].contains(word))
                .collect();
            let (degree, kind) = match numbers[..] {
                [m] => (degree(m)?, None),
                [m, t] => (
                    degree(m)?,
                    Some(t.parse().map_err(|_| format!("the type {t:?} is not a whole number"))?),
                ),
                _ => return Err("--table takes a degree, and perhaps a type".into()),
            };
            report::table(degree, kind, arguments.contains(&"--csv"), out)
        }
        ["--optimal", rest @ ..] => report::optimal(range(rest)?, out),
        ["--low-weight", rest @ ..] => report::low_weight(range(rest)?, out),
        _ => {
            if let Some(option) = arguments.iter().find(|word| word.starts_with("--")) {
                return Err(format!("{option} does not belong here; see --help").into());
            }
            // A polynomial that is not quoted comes as several arguments.
            let text = arguments.join(" ");
            if let Some((large, base)) = text.to_lowercase().split_once("over") {
                return tower::report(tower::order(large)?, tower::order(base)?, out);
            }
            if !text.contains(['x', 'X']) {
                return report::degree(degree(&text)?, out);
            }
            report::polynomial(
                &text.parse().map_err(|error| format!("cannot read the polynomial: {error}"))?,
                out,
            )
        }
    }
}

fn degree(text: &str) -> Fallible<usize> {
    let degree = text
        .trim_start_matches('\u{feff}')
        .trim()
        .parse()
        .ok()
        .filter(|degree| (2..=MAX_DEGREE).contains(degree));
    Ok(degree.ok_or_else(|| {
        format!("{text:?} is not a degree: that is a whole number from 2 to {MAX_DEGREE}")
    })?)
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
