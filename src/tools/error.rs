//! Why a question was refused.

use core::fmt;

use super::{MAX_DEGREE, Natural};
use crate::plan::gauss::Order;
use crate::plan::integer;

/// A question that has no answer, or whose answer would take too long.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The degree is outside what this tool takes.
    #[non_exhaustive]
    DegreeOutOfRange {
        /// The degree that was given.
        degree: usize,
        /// The least that is taken.
        least: usize,
        /// The greatest that is taken.
        greatest: usize,
    },
    /// The work or the memory would pass the limit that the tool states.
    TooLarge,
    /// This number must be a prime.
    NotPrime(Natural),
    /// The characteristic must be odd here.
    EvenCharacteristic,
    /// A coefficient is not below the characteristic.
    CoefficientOutOfRange(u64),
    /// There is no such normal basis.
    NoSuchBasis,
    /// The element's conjugates are not a basis.
    NotNormal,
    /// This does not divide the field's degree, so there is no such subfield.
    NoSuchSubfield(usize),
    /// This prime does not divide the order of the multiplicative group.
    NotAFactor(Natural),
    /// This part of the group's order is left unfactored.
    Unfactored(Natural),
    /// The watcher of a [`Search`](super::Search) stopped it.
    Stopped,
    /// Zero has no list of factors or of roots.
    ZeroPolynomial,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DegreeOutOfRange { degree, least, greatest } => {
                write!(
                    f,
                    "the degree {degree} is out of range: it must be from {least} to {greatest}"
                )
            }
            Self::TooLarge => {
                f.write_str("the question is past this tool's limit on work or memory")
            }
            Self::NotPrime(number) => write!(f, "{number} is not a prime"),
            Self::EvenCharacteristic => {
                f.write_str("the characteristic must be odd: use `Poly` for GF(2)")
            }
            Self::CoefficientOutOfRange(value) => {
                write!(f, "the coefficient {value} is not below the characteristic")
            }
            Self::Stopped => f.write_str("the search was stopped"),
            Self::ZeroPolynomial => f.write_str("the polynomial is zero, so everything divides it"),
            Self::NoSuchBasis => f.write_str("there is no such normal basis"),
            Self::NotNormal => f.write_str("the element's conjugates are linearly dependent"),
            Self::NoSuchSubfield(degree) => write!(f, "there is no subfield of degree {degree}"),
            Self::NotAFactor(prime) => write!(f, "{prime} does not divide the order of the group"),
            Self::Unfactored(rest) => {
                write!(f, "give the prime factors of {rest}, which divides the order of the group")
            }
        }
    }
}

impl core::error::Error for Error {}

pub(super) fn check_degree(degree: usize, least: usize, greatest: usize) -> Result<(), Error> {
    if (least..=greatest).contains(&degree) {
        Ok(())
    } else {
        Err(Error::DegreeOutOfRange { degree, least, greatest })
    }
}

#[inline]
pub(super) fn check_prime(p: u64) -> Result<(), Error> {
    if integer::is_prime(p) { Ok(()) } else { Err(Error::NotPrime(p.into())) }
}

pub(super) fn check_odd_prime(p: u64) -> Result<(), Error> {
    if p == 2 { Err(Error::EvenCharacteristic) } else { check_prime(p) }
}

pub(super) fn check_order(p: u64, d: usize) -> Result<Order, Error> {
    check_prime(p)?;
    check_degree(d, 1, MAX_DEGREE).map(|()| Order { p, d })
}
