//! The multiplication table of a Gaussian normal basis, as users read it.

#[cfg(feature = "alloc")]
use crate::kernel::{bits, recurrence};
#[cfg(feature = "alloc")]
use crate::plan::gauss::NOTHING;
use crate::plan::gauss::UNITY;

/// The multiplication table T of a Gaussian normal basis b_0, ..., b_(m-1), where b_i = β^(2^i).
///
/// Row i holds the coordinates of b_0 b_i. Indices count modulo m.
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
}

impl<'a> MultiplicationTable<'a> {
    pub(crate) const fn new(entries: &'a [u16], kind: usize) -> Self {
        Self { entries, kind }
    }

    /// The degree m: the table has that many rows and columns.
    pub const fn degree(&self) -> usize {
        self.entries.len() / self.kind
    }

    /// T\[i\]\[j\]: whether b_j occurs in b_0 b_i.
    pub fn get(&self, i: usize, j: usize) -> bool {
        let column = (j % self.degree()) as u16;
        self.terms(i).iter().filter(|&&term| term == column || term == UNITY).count() % 2 == 1
    }

    /// The j for which T\[i\]\[j\] is set, ascending.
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
    /// xy is the sum of x_(i+k) y_(j+k) over the entries that are set.
    pub fn massey_omura(&self, i: usize, j: usize) -> bool {
        let minus_j = self.degree() - j % self.degree();
        self.get(i % self.degree() + minus_j, minus_j)
    }

    /// The count of entries that are set: at least 2m - 1, and just that in an optimal basis.
    pub fn complexity(&self) -> usize {
        (0..self.degree()).map(|i| self.row(i).count()).sum()
    }

    fn terms(&self, i: usize) -> &'a [u16] {
        &self.entries[i % self.degree() * self.kind..][..self.kind]
    }
}

#[cfg(feature = "alloc")]
impl MultiplicationTable<'_> {
    /// Finds β's minimal polynomial as the shortest recurrence of coordinate 0 of its powers.
    /// `polynomial` has room for m + 1 bits, `scratch` for five times its words, and both are zero.
    pub(crate) fn write_minimal_polynomial(&self, polynomial: &mut [u64], scratch: &mut [u64]) {
        let (mut power, scratch) = scratch.split_at_mut(polynomial.len());
        let (mut previous, scratch) = scratch.split_at_mut(polynomial.len());
        power[0] = 1;
        let next_bit = || {
            core::mem::swap(&mut power, &mut previous);
            self.write_times_generator(power, previous);
            previous[0] & 1
        };
        recurrence::write_polynomial_vartime(self.degree(), next_bit, polynomial, scratch);
    }

    /// Here bit i belongs to b_i.
    fn write_times_generator(&self, product: &mut [u64], factor: &[u64]) {
        product.fill(0);
        let mut is_complemented = false;
        for (i, terms) in self.entries.chunks_exact(self.kind).enumerate() {
            let bit = bits::get(factor, i);
            for &term in terms {
                match term {
                    NOTHING => {}
                    UNITY => is_complemented ^= bit == 1,
                    _ => bits::flip(product, term.into(), bit),
                }
            }
        }
        if is_complemented {
            (0..self.degree()).for_each(|i| bits::flip(product, i, 1));
        }
    }
}
