//! Which Gaussian normal bases a binary field has.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::error::check_degree;
use super::{Error, MAX_DEGREE, Poly};
use crate::MultiplicationTable;
use crate::plan::{gauss, integer};

const MAX_ENTRIES: usize = 1 << 22;

/// Whether GF(2^m) has a Gaussian normal basis of type t: p = mt + 1 is a prime, and
/// gcd(mt / ord_p(2), m) = 1. It is false for a p of 2^64 or more.
pub fn has_gaussian_basis(m: usize, t: usize) -> bool {
    gauss::exists(m, t)
}

/// The least type of a Gaussian normal basis of GF(2^m). There is none just when 8 divides m.
///
/// # Errors
///
/// If m is below 2 or above [`MAX_DEGREE`].
pub fn least_gaussian_type(m: usize) -> Result<Option<usize>, Error> {
    check_degree(m, 2, MAX_DEGREE)?;
    Ok(gauss::least_type(m))
}

/// A kind of optimal normal basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OptimalBasis {
    /// Type 1: 2 is primitive modulo the prime m + 1.
    Type1,
    /// Type 2, where 2 is primitive modulo the prime 2m + 1.
    Type2Primitive,
    /// Type 2, where the prime 2m + 1 is 3 modulo 4 and 2 has order m. Some texts call it type 3.
    Type2Residues,
}

impl OptimalBasis {
    /// The `T` of [`Gnb`](crate::Gnb): 1 or 2.
    pub fn gaussian_type(self) -> usize {
        if self == Self::Type1 { 1 } else { 2 }
    }
}

impl fmt::Display for OptimalBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Type1 => "type 1",
            Self::Type2Primitive => "type 2 (2 is primitive)",
            Self::Type2Residues => "type 2 (2 generates the squares)",
        })
    }
}

/// The optimal normal bases of GF(2^m): none, one, or one of each type.
pub fn optimal_bases(m: usize) -> Vec<OptimalBasis> {
    let type_2 = || match integer::pow_mod(2, m as u64, 2 * m as u64 + 1) {
        1 => OptimalBasis::Type2Residues,
        _ => OptimalBasis::Type2Primitive,
    };
    [gauss::exists(m, 1).then_some(OptimalBasis::Type1), gauss::exists(m, 2).then(type_2)]
        .into_iter()
        .flatten()
        .collect()
}

/// A Gaussian normal basis whose degree and type are chosen at run time.
///
/// ```
/// use gf2m::tools::GaussianBasis;
///
/// let basis = GaussianBasis::new(5, 2)?;
/// assert_eq!(basis.multiplication_table().complexity(), 9);
/// assert_eq!(basis.minimal_polynomial().to_string(), "x^5 + x^4 + x^2 + x + 1");
/// # Ok::<(), gf2m::tools::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GaussianBasis {
    entries: Vec<u16>,
    kind: usize,
}

impl GaussianBasis {
    /// The basis of type t of GF(2^m).
    ///
    /// # Errors
    ///
    /// If there is none, if m is below 2 or above [`MAX_DEGREE`], or if mt or t² is above 2^22.
    pub fn new(m: usize, t: usize) -> Result<Self, Error> {
        check_degree(m, 2, MAX_DEGREE)?;
        if !gauss::exists(m, t) {
            return Err(Error::NoSuchBasis);
        }
        if t > MAX_ENTRIES / m.max(t) {
            return Err(Error::TooLarge);
        }
        let mut entries = vec![0; m * t];
        gauss::write_table(m, t, &mut entries, &mut vec![0; m * t]);
        Ok(Self { entries, kind: t })
    }

    /// The multiplication table, with the Massey-Omura matrix and the complexity.
    pub fn multiplication_table(&self) -> MultiplicationTable<'_> {
        MultiplicationTable::new(&self.entries, self.kind)
    }

    /// The minimal polynomial of the generator β. It takes about 2m²t steps.
    pub fn minimal_polynomial(&self) -> Poly {
        let table = self.multiplication_table();
        let mut words = vec![0; table.degree() / 64 + 1];
        let mut scratch = vec![0; 5 * words.len()];
        table.write_minimal_polynomial(&mut words, &mut scratch);
        Poly::from_words(words)
    }
}
