//! The additive NTT of Lin, Chung and Han, in any binary field and any basis.
//!
//! A [`Domain`] is an ordered basis b_0, b_1, ... over GF(2). Its point i is the sum of b_k over the set
//! bits k of i. W_j is the polynomial of degree 2^j that vanishes on the first 2^j points and is 1 at b_j.
//! The transform takes coefficients to values, where coefficient i belongs to the product of the W_j over
//! the set bits of i. Both are in natural order, with no scaling.
//!
//! The data are rows, and each column is a polynomial of its own. All is constant-time in the data. The
//! domain, the sizes, and which rows are missing are public.
//!
//! ```
//! use gf2m::{Field, fields::Tower16, ntt::Domain};
//!
//! // A Reed-Solomon code: any 3 of these 8 rows, each of 2 elements, give the others.
//! let domain = Domain::<Tower16>::cantor(3)?;
//! let mut rows = [Tower16::ZERO; 16];
//! rows[..6].copy_from_slice(&[3, 1, 4, 1, 5, 9].map(Tower16::from));
//! domain.extend(&mut rows, 2, 3)?;
//!
//! let mut damaged = rows;
//! damaged[..10].fill(Tower16::ZERO);
//! domain.recover(&mut damaged, 2, 3, &[false, false, false, false, false, true, true, true])?;
//! assert_eq!(damaged, rows);
//! # Ok::<(), gf2m::ntt::Error>(())
//! ```
//!
//! # Which basis
//!
//! **Another basis gives other outputs, and no error.** To agree with a library, take its basis:
//!
//! | Library | Field | Domain |
//! |---|---|---|
//! | `p3-binary-dft` | `Tower8` to `Tower128` | [`Domain::cantor`] |
//! | `p3-binary-dft` | `Ghash` | [`Domain::plonky3`] |
//! | binius64 | `Ghash` | [`Domain::binius64`], and [`Embedding::binius64`](crate::Embedding::binius64) for its bytes |
//! | longfellow | `Ghash` | [`Domain::longfellow`] |
//!
//! If you are free to choose, take a Cantor basis. At degree 32, and with GFNI at 64 and 128, a layer whose
//! twiddles all lie in GF(2^16) is faster than the others. With no shift, that is each layer of a Cantor
//! basis that has at most 2^15 blocks, and whose rows pair up a multiple of 64 elements apart. Above
//! degree 32, 8 are enough if the width is a power of two.

mod bases;
mod error;
mod extend;
mod on_lanes;
pub(crate) mod pairs;
mod powers;
pub(crate) mod recover;
pub(crate) mod schedule;
pub(crate) mod subfield;
pub(crate) mod twiddles;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use crate::backend::pod::cast_mut;
use crate::plan::min;
use crate::{BinaryField, lanes, slice};
pub use error::Error;
use on_lanes::OnLanes;
use pairs::Scalar;
use schedule::{Direction, Schedule};
use subfield::Subfield;
use twiddles::Twiddles;

/// The points of a transform, and its tables. Make it once, and share it between threads.
///
/// It holds about as many elements as the square of its dimension, and up to 70 KB of maps.
#[derive(Clone)]
pub struct Domain<F: BinaryField> {
    basis: Vec<F>,
    shift: F,
    /// For each W_j, the coefficients of x, x², x⁴ and so on.
    vanishing: Vec<Vec<F>>,
    /// The inverse of each one's leading coefficient.
    scales: Vec<F>,
    twiddles: Vec<Twiddles<F>>,
    subfield: Option<Arc<Subfield>>,
    /// As many of the twiddles as lie in the subfield.
    scalars: Vec<Twiddles<Scalar>>,
}

impl<F: BinaryField> Domain<F> {
    /// The 2^n sums of these n elements.
    ///
    /// # Errors
    ///
    /// If one of them is zero, or a sum of others.
    pub fn new(basis: &[F]) -> Result<Self, Error> {
        // One more than the degree is sure to be dependent.
        let mut values = basis[..min(basis.len(), F::DEGREE + 1)].to_vec();
        let (mut terms, mut scale) = (alloc::vec![F::ONE], F::ONE);
        let (mut vanishing, mut scales, mut twiddles) = (Vec::new(), Vec::new(), Vec::new());
        for j in 0..values.len() {
            // `terms` is a multiple of W_j, and `values` has its values at the basis.
            let inverse = values[j].invert().into_option().ok_or(Error::Dependent { index: j })?;
            scale *= values[j];
            values[j..].iter_mut().chain(&mut terms).for_each(|value| *value *= inverse);
            // No index reaches further.
            if j < usize::BITS as usize {
                twiddles
                    .push(Twiddles::new(&values[j + 1..min(values.len(), usize::BITS as usize)]));
                vanishing.push(terms.clone());
                scales.push(scale);
            }
            // W_j² + W_j vanishes on twice as many points.
            values[j..].iter_mut().for_each(|value| *value += value.square());
            terms.push(F::ZERO);
            for i in (0..=j).rev() {
                terms[i + 1] = terms[i + 1] + terms[i].square();
            }
            scale = scale.square();
        }
        let (basis, subfield) = (basis.to_vec(), Subfield::of::<F>().map(Arc::new));
        let domain = Self {
            basis,
            shift: F::ZERO,
            vanishing,
            scales,
            twiddles,
            subfield,
            scalars: Vec::new(),
        };
        Ok(domain.with_shift(F::ZERO))
    }

    /// The coset that has `shift` added to each point. The W_j stay as they are. The shift is public.
    ///
    /// ```
    /// use gf2m::{Field, fields::Ghash, ntt::Domain};
    ///
    /// let coset = Domain::binius64(1)?.shifted(&Ghash::X);
    /// let mut line = [Ghash::ZERO, Ghash::ONE];
    /// coset.forward(&mut line, 1, 0)?;
    /// assert_eq!(line, [Ghash::X, Ghash::X + Ghash::ONE]);
    /// # Ok::<(), gf2m::ntt::Error>(())
    /// ```
    #[must_use]
    pub fn shifted(&self, shift: &F) -> Self {
        self.clone().with_shift(self.shift + shift)
    }

    fn with_shift(mut self, shift: F) -> Self {
        for (twiddles, terms) in self.twiddles.iter_mut().zip(&self.vanishing) {
            twiddles.start_at(
                terms
                    .iter()
                    .fold((F::ZERO, shift), |(sum, x), &term| (sum + term * x, x.square()))
                    .0,
            );
        }
        let scalars = self.subfield.as_ref().map(|subfield| self.twiddles_in(subfield));
        Self { shift, scalars: scalars.unwrap_or_default(), ..self }
    }

    pub(crate) fn twiddles_in(&self, subfield: &Subfield) -> Vec<Twiddles<Scalar>> {
        self.twiddles
            .iter()
            .map(|twiddles| twiddles.mapped(|twiddle| subfield.scalar(twiddle)))
            .collect()
    }

    /// The basis. Its length is the dimension.
    pub fn basis(&self) -> &[F] {
        &self.basis
    }

    /// The shift, plus b_k for each set bit k of the index. Bits beyond the dimension do not count.
    pub fn point(&self, index: usize) -> F {
        let bits = self.basis.iter().zip(0..usize::BITS).filter(|(_, k)| index >> k & 1 == 1);
        bits.fold(self.shift, |sum, (element, _)| sum + element)
    }

    /// The value of W_`layer` at the first point of a block of 2^(`layer` + 1) rows. None outside the domain.
    ///
    /// With this t, `forward` does `u += t v; v += u` to the block's two halves, from the highest layer
    /// down. So a thread can take each half on:
    ///
    /// ```
    /// use gf2m::{fields::Tower32, ntt::Domain, slice};
    ///
    /// let domain = Domain::<Tower32>::cantor(11)?;
    /// let mut data: Vec<_> = (0..1024).map(Tower32::from).collect();
    /// let mut expected = data.clone();
    /// domain.forward(&mut expected, 1, 1024)?;
    ///
    /// let (u, v) = data.split_at_mut(512);
    /// slice::mul_add(u, v, &domain.twiddle(9, 1).unwrap())?;
    /// slice::add(v, u)?;
    /// std::thread::scope(|threads| {
    ///     let first = threads.spawn(|| domain.forward(u, 1, 1024));
    ///     domain.forward(v, 1, 1536).and(first.join().unwrap())
    /// })?;
    /// assert_eq!(data, expected);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn twiddle(&self, layer: usize, block: usize) -> Option<F> {
        self.twiddles
            .get(layer)
            .filter(|twiddles| twiddles.has(block))
            .map(|twiddles| twiddles.at(block))
    }

    /// From coefficients to values, in place and with no allocation. `data` is 2^k rows of `width`
    /// elements. Row i gets the values at point `first + i`.
    ///
    /// # Errors
    ///
    /// Unless there are 2^k whole rows, 2^k divides `first`, and the domain has those points.
    pub fn forward(&self, data: &mut [F], width: usize, first: usize) -> Result<(), Error> {
        self.check_block(data, width, first)
            .map(|()| self.transform(data, width, first, Direction::Forward))
    }

    /// Undoes [`forward`](Self::forward).
    ///
    /// # Errors
    ///
    /// The same.
    pub fn inverse(&self, data: &mut [F], width: usize, first: usize) -> Result<(), Error> {
        self.check_block(data, width, first)
            .map(|()| self.transform(data, width, first, Direction::Inverse))
    }

    fn check_block(&self, data: &[F], width: usize, first: usize) -> Result<(), Error> {
        match self.count_rows(data, width, first)? {
            rows if !rows.is_power_of_two() => Err(Error::NotAPowerOfTwo { rows }),
            rows if !first.is_multiple_of(rows) => Err(Error::Unaligned { first, rows }),
            _ => Ok(()),
        }
    }

    /// They must be whole, and have points.
    fn count_rows(&self, data: &[F], width: usize, first: usize) -> Result<usize, Error> {
        if width == 0 || !data.len().is_multiple_of(width) {
            return Err(Error::PartialRow { len: data.len(), width });
        }
        let (rows, dimension) = (data.len() / width, self.twiddles.len());
        match first as u128 + rows as u128 <= 1 << dimension {
            true => Ok(rows),
            false => Err(Error::OutsideDomain { first, rows, dimension }),
        }
    }

    fn transform(&self, data: &mut [F], width: usize, first: usize, direction: Direction) {
        let layers = (data.len() / width).ilog2() as usize;
        let last = first + ((1 << layers) - 1);
        let least =
            if size_of::<F>() == 16 && width.is_power_of_two() { 8 } else { schedule::COUNT };
        let is_in_pairs = |&j: &usize| {
            (width << j).is_multiple_of(least)
                && self.scalars.get(j).is_some_and(|scalars| scalars.has(last >> j >> 1))
        };
        let subfield = self.subfield.as_deref();
        let count = (0..layers).rev().take_while(is_in_pairs).count();
        let on_lanes = layers
            - if subfield.is_some_and(|subfield| subfield.pays_for(count)) { count } else { 0 };
        let keeps_elements = width << on_lanes < schedule::COUNT;
        let (size, depth) =
            (size_of::<F>(), subfield.map_or(1, |subfield| subfield.multipliers.depth));
        let schedule = Schedule { size, width, first, layers, on_lanes, depth, direction };
        schedule.run(&mut |pass| {
            let data = &mut data[pass.elements.clone()];
            let Some(subfield) = subfield.filter(|_| pass.layers.start >= on_lanes) else {
                let twiddles = &self.twiddles[..];
                return match direction {
                    Direction::Forward => lanes::run(OnLanes::<F, true> { data, pass, twiddles }),
                    Direction::Inverse => lanes::run(OnLanes::<F, false> { data, pass, twiddles }),
                };
            };
            let bytes = cast_mut(data);
            let mut ends = [pass.layers.end == layers, pass.layers.start == on_lanes];
            if direction == Direction::Inverse {
                ends.reverse();
            }
            if ends[0] {
                subfield.convert(bytes, pass, true, keeps_elements);
            }
            subfield.multipliers.butterflies(cast_mut(bytes), size, pass, &self.scalars);
            if ends[1] {
                subfield.convert(bytes, pass, false, keeps_elements);
            }
        });
    }
}

impl<F: BinaryField> fmt::Debug for Domain<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Domain").field("basis", &self.basis).field("shift", &self.shift).finish()
    }
}

/// For as many elements as both have. The factor is public.
fn add_multiple<F: BinaryField>(sums: &mut [F], terms: &[F], factor: F) {
    let len = min(sums.len(), terms.len());
    let (sums, terms) = (&mut sums[..len], &terms[..len]);
    if factor == F::ONE {
        _ = slice::add(sums, terms);
    } else if factor != F::ZERO {
        _ = slice::mul_add(sums, terms, &factor);
    }
}
