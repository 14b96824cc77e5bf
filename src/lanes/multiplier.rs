//! A scalar with its tables made.

use core::fmt;

use super::{Job, Lanes, run};
use crate::BinaryField;
use crate::backend::pod::zeroed;
use crate::binary::BinaryFamily;
use crate::binary::in_library;
use crate::kernel::storage::Storage;

pub type Tables<F> = <<F as BinaryFamily>::FamilyStorage as Storage>::ScalarTables;

/// A scalar that is prepared for many multiplications, as the entries of a code's matrix are.
///
/// Up to degree 32, and from 65 to 128, it holds tables of 32 or 128 bytes,
/// which [`mul_add`](crate::slice::mul_add) would make in each call.
/// They are looked up within a register, so the scalar may be a secret.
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
    pub(crate) scalar: F,
    /// In the format of this CPU's back end.
    pub(super) tables: Tables<F>,
}

impl<F: BinaryField> Multiplier<F> {
    /// Makes the tables.
    pub fn new(scalar: &F) -> Self {
        let tables = match const { size_of::<Tables<F>>() == 0 } {
            true => zeroed(),
            false => tables(*scalar),
        };
        Self { scalar: *scalar, tables }
    }

    /// Within a job. It serves only such lanes, and single elements.
    #[inline(always)]
    pub(crate) fn on<L: Lanes<F>>(scalar: F) -> Self {
        Self { scalar, tables: L::tables(scalar) }
    }

    /// For a pack that multiplies by maps alone.
    #[inline(always)]
    pub(crate) fn of_maps(tables: Tables<F>) -> Self {
        Self { scalar: F::ZERO, tables }
    }
}

#[cfg(gf2m_prebuilds)]
crate::backend::recast::impl_alike!(Multiplier<BinaryField> { scalar, tables });

#[inline]
fn tables<F: BinaryField>(scalar: F) -> Tables<F> {
    in_library!(tables(scalar: F) -> Tables<F>);
    run(Prepare(scalar))
}

struct Prepare<F>(F);

impl<F: BinaryField> Job<F> for Prepare<F> {
    type Output = Tables<F>;

    #[inline(always)]
    fn run<L: Lanes<F>>(self) -> Tables<F> {
        L::tables(self.0)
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
        crate::backend::pod::wipe(&mut self.scalar);
        crate::backend::pod::wipe(&mut self.tables);
    }
}
