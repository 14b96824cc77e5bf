//! A scalar with its tables made.

use core::fmt;

use super::jobs::{Job, LEAST_PACKED, run_from, run_packed};
use super::pack::{Pack, Packing};
use super::pairwise::{Factor, MulAdd};
use super::{LengthMismatch, pairs};
use crate::BinaryField;
use crate::backend::Limb;
use crate::kernel::storage::Storage;

pub type ByteMaps<F> =
    <<<F as crate::binary::BinaryFamily>::FamilyStorage as Storage>::Limb as Limb>::ByteMaps;

/// A scalar that is prepared for many multiplications, as the entries of a code's matrix are.
///
/// Up to degree 16 it holds tables, of 32 or 128 bytes, which [`mul_add`](super::mul_add) would make
/// in each call. They are looked up within a register, so the scalar may be a secret.
///
/// ```
/// use gf2m::{fields::ReedSolomon as F, slice::Multiplier};
///
/// let (double, mut parity) = (Multiplier::new(&F::from(2)), [0, 0, 1]);
/// double.mul_add(F::from_byte_slice_mut(&mut parity), F::from_byte_slice(&[1, 2, 128]))?;
/// assert_eq!(parity, [2, 4, 0x1c]);
/// # Ok::<(), gf2m::slice::LengthMismatch>(())
/// ```
#[derive(Clone)]
pub struct Multiplier<F: BinaryField> {
    pub(super) scalar: F,
    /// In the format of this CPU's back end.
    pub(super) maps: ByteMaps<F>,
}

impl<F: BinaryField> Multiplier<F> {
    /// Makes the tables.
    pub fn new(scalar: &F) -> Self {
        let mut multiplier = Self::on::<F>(*scalar);
        if const { matches!(Packing::of::<F>(), Packing::Bytes | Packing::Cells) } {
            run_packed(&mut Prepare(&mut multiplier));
        }
        multiplier
    }

    /// `sums[i] += terms[i] * scalar`.
    ///
    /// # Errors
    ///
    /// If the lengths differ.
    #[inline]
    pub fn mul_add(&self, sums: &mut [F], terms: &[F]) -> Result<(), LengthMismatch> {
        run_from(LEAST_PACKED, MulAdd::<F, false>(pairs(sums, terms)?, Factor::Prepared(self)));
        Ok(())
    }

    #[inline(always)]
    pub(super) fn on<P: Pack<F>>(scalar: F) -> Self {
        Self { scalar, maps: P::byte_maps(scalar) }
    }
}

struct Prepare<'a, F: BinaryField>(&'a mut Multiplier<F>);

impl<F: BinaryField> Job<F> for Prepare<'_, F> {
    const SCALES: bool = true;

    /// The tables are for slices of any length.
    fn remaining(&self) -> usize {
        usize::MAX
    }

    #[inline(always)]
    fn advance<P: Pack<F>>(&mut self) {
        self.0.maps = P::byte_maps(self.0.scalar);
    }
}

/// Leaves out the scalar, which may be a secret.
impl<F: BinaryField> fmt::Debug for Multiplier<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Multiplier").finish_non_exhaustive()
    }
}

/// Leaves the multiplier of zero.
#[cfg(feature = "zeroize")]
impl<F: BinaryField> zeroize::Zeroize for Multiplier<F> {
    fn zeroize(&mut self) {
        super::wipe(&mut self.scalar);
        super::wipe(&mut self.maps);
    }
}
