//! Curve parameters as standards print them.

use std::error::Error;

use gf2m::BinaryField;

use super::curve::{Curve, Point};

pub type Fallible<T> = Result<T, Box<dyn Error>>;

/// All in hex.
pub struct Parameters<'a> {
    pub a: &'a str,
    pub b: &'a str,
    pub gx: &'a str,
    pub gy: &'a str,
    pub order: &'a str,
    pub cofactor: &'a str,
}

impl Parameters<'_> {
    pub fn curve<F: BinaryField>(&self) -> Fallible<Curve<F, Vec<u8>>> {
        Ok(Curve {
            a: self.a.parse()?,
            b: self.b.parse()?,
            generator: point(self.gx, self.gy)?,
            order: bytes(self.order)?,
            cofactor: bytes(self.cofactor)?,
        })
    }
}

pub fn point<F: BinaryField>(x: &str, y: &str) -> Fallible<Point<F>> {
    Ok(Point { x: x.parse()?, y: y.parse()? })
}

pub fn bytes(hex: &str) -> Fallible<Vec<u8>> {
    let digits: Option<Vec<u32>> = hex.chars().map(|digit| digit.to_digit(16)).collect();
    let byte = |pair: &[u32]| pair.iter().fold(0, |byte, &digit| byte << 4 | digit as u8);
    Ok(digits.ok_or("not hex")?.rchunks(2).rev().map(byte).collect())
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
