//! Curves y² + xy = x³ + ax² + b over any binary field, in any basis. Nothing allocates.

use core::fmt;

use gf2m::{BinaryField, lanes};

use super::ladder::Ladder;

/// A point other than the one at infinity, which functions here give as `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point<F> {
    pub x: F,
    pub y: F,
}

/// `Integer` holds the bytes of a big-endian integer, as every scalar here is.
pub struct Curve<F, Integer> {
    pub a: F,
    pub b: F,
    pub generator: Point<F>,
    /// The generator's order.
    pub order: Integer,
    pub cofactor: Integer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invalid {
    OutOfRange,
    OffCurve,
    WrongSubgroup,
    BadPrefix,
    Infinity,
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutOfRange => "a coordinate is not an element of the field",
            Self::OffCurve => "the point is not on the curve",
            Self::WrongSubgroup => "the point is not in the generator's subgroup",
            Self::BadPrefix => "a compressed point starts with 02 or 03",
            Self::Infinity => "the result is the point at infinity",
        })
    }
}

impl core::error::Error for Invalid {}

fn element<F: BinaryField>(bytes: &[u8]) -> Result<F, Invalid> {
    F::from_be_bytes(bytes).into_option().ok_or(Invalid::OutOfRange)
}

impl<F: BinaryField, Integer: AsRef<[u8]>> Curve<F, Integer> {
    /// Full public-key validation (SEC 1, 3.2.2.1).
    pub fn validate(&self, x: &[u8], y: &[u8]) -> Result<Point<F>, Invalid> {
        let (x, y) = (element::<F>(x)?, element::<F>(y)?);
        if y * (y + x) != x.square() * (x + self.a) + self.b {
            return Err(Invalid::OffCurve);
        }
        match self.multiply(self.order.as_ref(), Point { x, y }) {
            None => Ok(Point { x, y }),
            Some(_) => Err(Invalid::WrongSubgroup),
        }
    }

    /// The prefix holds the low bit of y / x.
    pub fn compress(&self, point: Point<F>) -> impl Iterator<Item = u8> + use<F, Integer> {
        let slope = point.y * point.x.invert_or_zero();
        [2 | slope.bit(0).unwrap_u8()].into_iter().chain(point.x.to_be_bytes())
    }

    /// Decompresses and validates.
    pub fn decompress(&self, bytes: &[u8]) -> Result<Point<F>, Invalid> {
        let [prefix @ (2 | 3), x_bytes @ ..] = bytes else { return Err(Invalid::BadPrefix) };
        let x: F = element(x_bytes)?;
        let y = match x.invert().into_option() {
            None => self.b.square_root(),
            Some(inverse) => {
                let z = (x + self.a + self.b * inverse.square()).solve_quadratic();
                let z = z.into_option().ok_or(Invalid::OffCurve)?;
                x * if z.bit(0).unwrap_u8() == prefix & 1 { z } else { z + F::ONE }
            }
        };
        self.validate(x_bytes, y.to_be_bytes().as_ref())
    }

    /// Its timing shows the scalar's length in bytes, and whether the result is infinity or minus the point.
    pub fn multiply(&self, scalar: &[u8], point: Point<F>) -> Option<Point<F>> {
        let Point { x, y } = point;
        let roots = [x.square_root(), self.b.square_root()];
        let [x1, z1, x2, z2] = lanes::run(Ladder { scalar, x, roots });

        let Some(inverse) = (x * z1 * z2).invert().into_option() else {
            return (z1 != F::ZERO).then_some(Point { x, y: x + y });
        };
        let result_x = x1 * x * z2 * inverse;
        let numerator = (x1 + x * z1) * (x2 + x * z2) + (x.square() + y) * z1 * z2;
        Some(Point { x: result_x, y: (x + result_x) * numerator * inverse + y })
    }

    /// For public points.
    pub fn add_vartime(&self, p: Option<Point<F>>, q: Option<Point<F>>) -> Option<Point<F>> {
        let (Some(p), Some(q)) = (p, q) else { return p.or(q) };
        let Some(inverse) = (p.x + q.x).invert().into_option() else {
            return if p == q { self.multiply(&[2], p) } else { None };
        };
        let slope = (p.y + q.y) * inverse;
        let x = slope.square() + slope + p.x + q.x + self.a;
        Some(Point { x, y: slope * (p.x + x) + x + p.y })
    }

    pub fn public_key(&self, secret: &[u8]) -> Result<Point<F>, Invalid> {
        self.multiply(secret, self.generator).ok_or(Invalid::Infinity)
    }

    /// Cofactor Diffie-Hellman (NIST SP 800-56A), with a peer's point that has been validated.
    pub fn shared_secret(&self, secret: &[u8], peer: Point<F>) -> Result<F, Invalid> {
        let cleared = self.multiply(self.cofactor.as_ref(), peer);
        Ok(cleared.and_then(|peer| self.multiply(secret, peer)).ok_or(Invalid::Infinity)?.x)
    }
}
