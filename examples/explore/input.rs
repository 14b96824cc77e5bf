//! What a question is about.

use std::fmt;

use gf2m::ParseErrorKind;
use gf2m::tools::{MAX_DEGREE, OddPoly, Poly};

use crate::Fallible;

/// Without one, text such as `f8` is hex.
const ORDER_MARKS: [&str; 5] = ["^", "**", "gf", "f_", "f("];

pub enum Input {
    Degree(usize),
    Field(Order),
    Tower(Order, Order),
    Binary(Poly),
    Odd(OddPoly),
}

impl Input {
    pub fn read(text: &str) -> Fallible<Self> {
        let text = text.trim_start_matches('\u{feff}').trim();
        let lower = text.to_lowercase();
        if text.trim_start_matches(['+', '-']).bytes().all(|byte| byte.is_ascii_digit()) {
            return degree(text).map(Self::Degree).map_err(|error| {
                format!("{error}. For a polynomial, write 0x before hex, 0b before binary, or --radix 10 before decimal").into()
            });
        } else if let Some((large, base)) =
            lower.split_once("over").filter(|(large, _)| power(large).is_some())
        {
            return Ok(Self::Tower(order(large)?, order(base)?));
        } else if power(&lower).is_some() && ORDER_MARKS.iter().any(|mark| lower.contains(mark)) {
            return order(&lower).map(Self::Field);
        }
        let read = text.parse().map(Self::Binary).or_else(|error| match text.parse() {
            Ok(poly) => Ok(Self::Odd(poly)),
            Err(odd) if error.kind() == ParseErrorKind::OtherField => Err(odd),
            Err(_) => Err(error),
        });
        Ok(read.map_err(|error| format!("cannot read the polynomial: {error}"))?)
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Degree(degree) => write!(f, "the degree {degree}"),
            Self::Field(order) => write!(f, "the field {order}"),
            Self::Tower(large, base) => write!(f, "the tower {large} over {base}"),
            Self::Binary(poly) => write!(f, "the polynomial {poly} over GF(2)"),
            Self::Odd(poly) => write!(f, "the polynomial {poly:?}"),
        }
    }
}

pub fn degree(text: &str) -> Fallible<usize> {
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

#[derive(Clone, Copy)]
pub struct Order {
    pub p: u64,
    pub degree: usize,
}

impl Order {
    pub const TWO: Self = Self { p: 2, degree: 1 };

    /// Its degree over a proper subfield.
    pub fn over(self, base: Self) -> Fallible<usize> {
        match self.degree / base.degree {
            n @ 2.. if self.p == base.p && n * base.degree == self.degree => Ok(n),
            _ => Err(format!("{base} is not a proper subfield of {self}").into()),
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree {
            1 => write!(f, "GF({})", self.p),
            degree => write!(f, "GF({}^{degree})", self.p),
        }
    }
}

/// The number and the exponent of `1024`, `2^10`, `gf(2^10)` or `f_{2^10}`, in lower case.
fn power(text: &str) -> Option<(u128, u128)> {
    let inner = text.trim().trim_start_matches('g').trim_start_matches(['f', '_']);
    let inner: String = inner.chars().filter(|c| !"(){}".contains(*c)).collect();
    let (number, exponent) =
        inner.split_once('^').or(inner.split_once("**")).unwrap_or((&inner, "1"));
    number.trim().parse().ok().zip(exponent.trim().parse().ok())
}

pub fn order(text: &str) -> Fallible<Order> {
    let text = text.trim_start_matches('\u{feff}').trim();
    let found = power(&text.to_lowercase()).and_then(|(number, exponent)| {
        let exponent = usize::try_from(exponent).ok()?;
        let Order { p, degree } = prime_power(number)?;
        Some(Order {
            p,
            degree: degree.checked_mul(exponent).filter(|d| (1..=MAX_DEGREE).contains(d))?,
        })
    });
    Ok(found.ok_or_else(|| {
        format!("{text:?} is not the order of a field: that is a prime below 2^64, to a power from 1 to {MAX_DEGREE}")
    })?)
}

fn prime_power(number: u128) -> Option<Order> {
    (1..u128::BITS).find_map(|degree| {
        let p = match degree {
            1 => number,
            2 => number.isqrt(),
            _ => (number as f64).powf(1.0 / f64::from(degree)).round() as u128,
        };
        let prime = u64::try_from(p).ok().filter(|&p| p == 2 || OddPoly::new(p, &[]).is_ok())?;
        (p.checked_pow(degree) == Some(number))
            .then_some(Order { p: prime, degree: degree as usize })
    })
}
