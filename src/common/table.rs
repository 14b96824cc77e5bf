//! The multiplication table of a Gaussian normal basis, as users read it.

use crate::plan::gauss::UNITY;

/// The multiplication table T of a Gaussian normal basis b_0, ..., b_(m-1) over GF(q), where
/// b_i = β^(q^i).
///
/// Row i holds the coordinates of b_0 b_i, which all lie in the prime field. Indices count modulo m.
///
/// ```
/// use gf2m::Onb2;
///
/// let table = Onb2::<5>::multiplication_table();
/// assert_eq!(table.row(1).collect::<Vec<_>>(), [0, 3]); // b_0 b_1 = b_0 + b_3
/// assert_eq!(table.complexity(), 2 * 5 - 1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MultiplicationTable<'a> {
    /// `kind` entries for each row, which add up to it.
    entries: &'a [u16],
    kind: usize,
    characteristic: u64,
}

impl<'a> MultiplicationTable<'a> {
    pub(crate) const fn new(entries: &'a [u16], kind: usize, characteristic: u64) -> Self {
        Self { entries, kind, characteristic }
    }

    /// The degree m: the table has that many rows and columns.
    pub const fn degree(&self) -> usize {
        self.entries.len() / self.kind
    }

    /// T\[i\]\[j\]: the coordinate of b_j in b_0 b_i, below the characteristic.
    pub fn entry(&self, i: usize, j: usize) -> u64 {
        let (column, p) = ((j % self.degree()) as u16, u128::from(self.characteristic));
        let count = |wanted| self.terms(i).iter().filter(|&&term| term == wanted).count() as u128;
        ((count(column) + count(UNITY) * (p - 1) * self.kind as u128) % p) as u64
    }

    /// Whether that entry is other than zero: whether b_j occurs in b_0 b_i.
    pub fn get(&self, i: usize, j: usize) -> bool {
        self.entry(i, j) != 0
    }

    /// The j for which b_j occurs in b_0 b_i, ascending.
    pub fn row(&self, i: usize) -> impl Iterator<Item = usize> + use<'a> {
        let (table, terms) = (*self, self.terms(i));
        let is_dense = terms.contains(&UNITY);
        // A sparse row is walked from one of its terms to the next.
        let candidate = move |from: usize| match is_dense {
            true => Some(from).filter(|&j| j < table.degree()),
            false => terms
                .iter()
                .map(|&term| usize::from(term))
                .filter(|j| (from..table.degree()).contains(j))
                .min(),
        };
        core::iter::successors(candidate(0), move |&j| candidate(j + 1))
            .filter(move |&j| table.get(i, j))
    }

    /// The entry A\[i\]\[j\] = T\[i-j\]\[-j\] of the Massey-Omura matrix. Coordinate k of a product
    /// xy is the sum of all A\[i\]\[j\] x_(i+k) y_(j+k).
    #[inline]
    pub fn massey_omura_entry(&self, i: usize, j: usize) -> u64 {
        let minus_j = self.degree() - j % self.degree();
        self.entry(i % self.degree() + minus_j, minus_j)
    }

    /// Whether that entry is other than zero.
    #[inline]
    pub fn massey_omura(&self, i: usize, j: usize) -> bool {
        self.massey_omura_entry(i, j) != 0
    }

    /// The count of entries other than zero: at least 2m - 1, and just that in an optimal basis.
    #[inline]
    pub fn complexity(&self) -> usize {
        (0..self.degree()).map(|i| self.row(i).count()).sum()
    }

    /// As `gauss::write_table` gives them.
    pub(crate) fn terms(&self, i: usize) -> &'a [u16] {
        &self.entries[i % self.degree() * self.kind..][..self.kind]
    }
}
