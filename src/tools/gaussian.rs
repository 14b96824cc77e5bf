//! Which Gaussian normal bases GF(q^n) has over GF(q), where q = p^d.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::iter::successors;

use super::error::{check_degree, check_order};
use super::scalars::{Modulo, Scalars};
use super::{Error, MAX_DEGREE, Matrix, Poly};
use crate::MultiplicationTable;
use crate::plan::gauss::{self, NOTHING, Order, TWO, UNITY};
use crate::plan::{integer, recurrence};

const MAX_ENTRIES: usize = 1 << 22;
const MAX_MATRIX_DEGREE: usize = 10_240;

#[inline]
fn checked(p: u64, d: usize, n: usize) -> Result<Order, Error> {
    let base = check_order(p, d)?;
    check_degree(n, 2, MAX_DEGREE).map(|()| base)
}

/// Whether GF(q^n) has a Gaussian normal basis of type t over GF(q), where q = p^d: r = nt + 1 is a prime
/// other than p, and gcd(nt / ord_r(q), n) = 1. It is false for an r of 2^64 or more.
///
/// # Errors
///
/// If p is not a prime, d is 0, n is below 2, or d or n is above [`MAX_DEGREE`].
#[inline]
pub fn has_gaussian_basis_over(p: u64, d: usize, n: usize, t: usize) -> Result<bool, Error> {
    Ok(gauss::exists(checked(p, d, n)?, n, t))
}

/// The same for GF(2^m) over GF(2), with any m.
#[inline]
pub fn has_gaussian_basis(m: usize, t: usize) -> bool {
    gauss::exists(TWO, m, t)
}

/// The same for type 1: n + 1 is a prime, and q is primitive modulo it.
///
/// ```
/// assert!(gf2m::tools::has_type_1_basis_over(2, 5, 2)?); // GF(1024) over GF(32)
/// # Ok::<(), gf2m::tools::Error>(())
/// ```
///
/// # Errors
///
/// As for [`has_gaussian_basis_over`].
#[inline]
pub fn has_type_1_basis_over(p: u64, d: usize, n: usize) -> Result<bool, Error> {
    has_gaussian_basis_over(p, d, n, 1)
}

/// The same for type 1 over GF(p).
///
/// # Errors
///
/// As for [`has_gaussian_basis_over`].
#[inline]
pub fn has_type_1_basis(p: u64, n: usize) -> Result<bool, Error> {
    has_type_1_basis_over(p, 1, n)
}

/// The least type of a Gaussian normal basis of GF(q^n) over GF(q), where q = p^d.
///
/// There is none just when n and d have a common factor, or 4p divides n, or 2p does and p is 1 modulo 4.
///
/// ```
/// use gf2m::tools::least_gaussian_type_over;
///
/// assert_eq!(least_gaussian_type_over(3, 2, 5)?, Some(2)); // GF(9^5) over GF(9)
/// assert_eq!(least_gaussian_type_over(3, 2, 4)?, None);
/// # Ok::<(), gf2m::tools::Error>(())
/// ```
///
/// # Errors
///
/// As for [`has_gaussian_basis_over`].
#[inline]
pub fn least_gaussian_type_over(p: u64, d: usize, n: usize) -> Result<Option<usize>, Error> {
    Ok(gauss::least_type(checked(p, d, n)?, n))
}

/// The same for GF(2^m) over GF(2). There is none just when 8 divides m.
///
/// # Errors
///
/// If m is below 2 or above [`MAX_DEGREE`].
#[inline]
pub fn least_gaussian_type(m: usize) -> Result<Option<usize>, Error> {
    least_gaussian_type_over(2, 1, m)
}

/// A kind of optimal normal basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OptimalBasis {
    /// Type 1: the order of the base is primitive modulo the prime m + 1.
    Type1,
    /// Type 2, where 2 is primitive modulo the prime 2m + 1.
    Type2Primitive,
    /// Type 2, where the prime 2m + 1 is 3 modulo 4 and 2 has order m. Some texts call it type 3.
    Type2Residues,
}

impl OptimalBasis {
    /// The `T` of [`Gnb`](crate::Gnb) or [`Normal`](crate::tower::Normal): 1 or 2.
    #[inline]
    pub fn gaussian_type(self) -> usize {
        if self == Self::Type1 { 1 } else { 2 }
    }
}

impl fmt::Display for OptimalBasis {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Type1 => "type 1",
            Self::Type2Primitive => "type 2 (2 is primitive)",
            Self::Type2Residues => "type 2 (2 generates the squares)",
        })
    }
}

/// The optimal normal bases of GF(q^n) over GF(q), where q = p^d: none, one, or one of each type. By Gao and
/// Lenstra, all others are multiples of these. In odd characteristic type 2 is not optimal.
///
/// # Errors
///
/// As for [`has_gaussian_basis_over`].
#[inline]
pub fn optimal_bases_over(p: u64, d: usize, n: usize) -> Result<Vec<OptimalBasis>, Error> {
    Ok(optimal(checked(p, d, n)?, n))
}

/// The same for GF(2^m) over GF(2), with any m.
#[inline]
pub fn optimal_bases(m: usize) -> Vec<OptimalBasis> {
    optimal(TWO, m)
}

#[inline]
fn optimal(base: Order, n: usize) -> Vec<OptimalBasis> {
    let type_1 = gauss::exists(base, n, 1).then_some(OptimalBasis::Type1);
    let type_2 = (base.p == 2 && gauss::exists(base, n, 2)).then(|| {
        match integer::pow_mod(2, n as u64, 2 * n as u64 + 1) {
            1 => OptimalBasis::Type2Residues,
            _ => OptimalBasis::Type2Primitive,
        }
    });
    type_1.into_iter().chain(type_2).collect()
}

/// A Gaussian normal basis whose base, degree and type are chosen at run time.
///
/// ```
/// use gf2m::tools::GaussianBasisOver;
///
/// let basis = GaussianBasisOver::new(5, 1, 3, 2)?; // GF(125) over GF(5)
/// let table = basis.multiplication_table();
/// assert_eq!([0, 1, 2].map(|j| table.entry(0, j)), [3, 4, 3]);
/// assert_eq!(table.complexity(), 7);
/// assert_eq!(basis.minimal_polynomial(), [4, 3, 1, 1]); // x³ + x² - 2x - 1
/// # Ok::<(), gf2m::tools::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GaussianBasisOver {
    entries: Vec<u16>,
    kind: usize,
    p: u64,
}

impl GaussianBasisOver {
    /// The basis of type t of GF(q^n) over GF(q), where q = p^d.
    ///
    /// # Errors
    ///
    /// If there is none, or if nt or t² is above 2^22. Or as for [`has_gaussian_basis_over`].
    #[inline]
    pub fn new(p: u64, d: usize, n: usize, t: usize) -> Result<Self, Error> {
        let base = checked(p, d, n)?;
        if !gauss::exists(base, n, t) {
            return Err(Error::NoSuchBasis);
        }
        if t > MAX_ENTRIES / n.max(t) {
            return Err(Error::TooLarge);
        }
        let mut entries = vec![0; n * t];
        gauss::write_table(base, t, &mut entries, &mut vec![0; n * t]);
        Ok(Self { entries, kind: t, p })
    }

    /// The multiplication table, with the Massey-Omura matrix and the complexity.
    #[inline]
    pub fn multiplication_table(&self) -> MultiplicationTable<'_> {
        MultiplicationTable::new(&self.entries, self.kind, self.p)
    }

    /// The minimal polynomial of the generator β, lowest coefficient first. Each lies in GF(p). It takes
    /// about 2n²t steps.
    #[inline]
    pub fn minimal_polynomial(&self) -> Vec<u64> {
        let n = self.multiplication_table().degree();
        let powers = successors(Some(vec![1; n]), |power| Some(self.times_generator(power)));
        let (sequence, mut polynomial) =
            (Vec::from_iter(powers.take(2 * n).map(|power| power[0])), vec![0; n + 1]);
        recurrence::write_shortest(self.p, &sequence, [&mut polynomial, &mut vec![0; n + 1]]);
        polynomial.reverse();
        polynomial
    }

    #[inline]
    fn times_generator(&self, coordinates: &[u64]) -> Vec<u64> {
        let (field, mut product, mut unity) = (Modulo(self.p), vec![0; coordinates.len()], 0);
        for (terms, coordinate) in self.entries.chunks_exact(self.kind).zip(coordinates) {
            let negated = field.sub(&0, coordinate);
            for &term in terms {
                match term {
                    NOTHING => {}
                    UNITY => unity = field.mul(coordinate, &(self.kind as u64)),
                    _ => {
                        product[usize::from(term)] =
                            field.sub(&product[usize::from(term)], &negated)
                    }
                }
            }
        }
        product.iter_mut().for_each(|sum| *sum = field.sub(sum, &unity));
        product
    }
}

/// The same over GF(2).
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
pub struct GaussianBasis(GaussianBasisOver);

impl GaussianBasis {
    /// The basis of type t of GF(2^m).
    ///
    /// # Errors
    ///
    /// As for [`GaussianBasisOver::new`].
    #[inline]
    pub fn new(m: usize, t: usize) -> Result<Self, Error> {
        GaussianBasisOver::new(2, 1, m, t).map(Self)
    }

    /// The multiplication table, with the Massey-Omura matrix and the complexity.
    #[inline]
    pub fn multiplication_table(&self) -> MultiplicationTable<'_> {
        self.0.multiplication_table()
    }

    /// The minimal polynomial of the generator β. It takes about 2m²t steps.
    #[inline]
    pub fn minimal_polynomial(&self) -> Poly {
        Poly::from_bits(&self.0.minimal_polynomial())
    }
}

/// The table of type 1 over GF(q), where q = p^d, as a matrix. Each row has a single 1, but for one row that
/// is all -1.
///
/// # Errors
///
/// If there is no such basis, or n is above 10240.
#[inline]
pub fn type_1_table_over(p: u64, d: usize, n: usize) -> Result<Matrix, Error> {
    check_degree(n, 2, MAX_MATRIX_DEGREE)?;
    let (basis, mut rows) = (GaussianBasisOver::new(p, d, n, 1)?, vec![vec![0; n]; n]);
    let table = basis.multiplication_table();
    for (i, row) in rows.iter_mut().enumerate() {
        table.row(i).for_each(|j| row[j] = table.entry(i, j));
    }
    Ok(Matrix { rows })
}

/// The same over GF(p).
///
/// # Errors
///
/// If there is no such basis, or n is above 10240.
#[inline]
pub fn type_1_table(p: u64, n: usize) -> Result<Matrix, Error> {
    type_1_table_over(p, 1, n)
}
