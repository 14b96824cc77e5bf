//! Between the transform's coefficients and those of the powers of x.

use super::{Domain, Error, add_multiple};
use crate::plan::{max, min};
use crate::{BinaryField, slice};

impl<F: BinaryField> Domain<F> {
    /// From ordinary coefficients, the lowest first, to those that [`forward`](Self::forward) takes. There
    /// may be any count of rows. Zeros above the degree stay zero, so leave them out.
    ///
    /// ```
    /// use gf2m::{BinaryField, Field, fields::McEliece12 as F, ntt::Domain};
    ///
    /// // In this basis point i is the element i. So this is x³ + 5 on the whole field.
    /// let domain = Domain::new(&Vec::from_iter((0..12).map(|k| F::from_u64_truncated(1 << k))))?;
    /// let mut values = vec![F::ZERO; 4096];
    /// values[..4].copy_from_slice(&[5, 0, 0, 1].map(F::from_u64_truncated));
    /// domain.from_powers(&mut values[..4], 1)?;
    /// domain.forward(&mut values, 1, 0)?;
    /// assert_eq!(values[1000], F::from_u64_truncated(1000).cube() + F::from_u64_truncated(5));
    /// # Ok::<(), gf2m::ntt::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless the rows are whole, and the domain has as many points.
    #[allow(clippy::wrong_self_convention)]
    pub fn from_powers(&self, data: &mut [F], width: usize) -> Result<(), Error> {
        let layers = self.count_rows(data, width, 0)?.next_power_of_two().ilog2() as usize;
        (0..layers).rev().for_each(|j| self.divide_blocks::<false>(data, width, j));
        Ok(())
    }

    /// Undoes [`from_powers`](Self::from_powers).
    ///
    /// # Errors
    ///
    /// The same.
    pub fn to_powers(&self, data: &mut [F], width: usize) -> Result<(), Error> {
        let layers = self.count_rows(data, width, 0)?.next_power_of_two().ilog2() as usize;
        (0..layers).for_each(|j| self.divide_blocks::<true>(data, width, j));
        Ok(())
    }

    /// Divides each block of 2^(j+1) rows by W_j, which leaves the remainder and above it the quotient.
    /// W_j's second term has half its degree, so half of the quotient is known at a time.
    fn divide_blocks<const UNDOES: bool>(&self, data: &mut [F], width: usize, j: usize) {
        let (half, terms) = (width << j, &self.vanishing[j]);
        let (piece, scale) = (max(half / 2, width), if UNDOES { terms[j] } else { self.scales[j] });
        for block in data.chunks_mut(2 * half) {
            for index in 0..half / piece {
                let start =
                    if UNDOES { half + index * piece } else { 2 * half - (index + 1) * piece };
                let end = min(start + piece, block.len());
                let Some((below, quotient)) = block[..end].split_at_mut_checked(start) else {
                    continue;
                };
                if !UNDOES && scale != F::ONE {
                    slice::scale(quotient, &scale);
                }
                for (i, &term) in terms[..j].iter().enumerate() {
                    add_multiple(&mut below[start - half + (width << i)..], quotient, term);
                }
                if UNDOES && scale != F::ONE {
                    slice::scale(quotient, &scale);
                }
            }
        }
    }
}
