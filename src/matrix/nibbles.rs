//! Matrices over GF(16) with two entries in a byte, as MAYO and UOV keep them.
//!
//! The first of two is in the low nibble. Each function is the one of its name in [`matrix`](super), on
//! the bytes as they lie, and takes the field as a type argument. All sizes count entries. A row or a
//! vector with an odd count ends in a spare nibble, which goes along as one more column, but never has a
//! pivot. Only the scalars of a product, in a [strided](View::strided) view, may have rows that start
//! within a byte.
//!
//! ```
//! use gf2m::Gf2m;
//! use gf2m::matrix::{View, nibbles};
//!
//! type F = Gf2m<4>; // modulo x^4 + x + 1
//!
//! // The row (1, x), times the rows (1, 2, 3, 4) and (0, 0, 1, 8).
//! let (a, b, mut sums) = ([0x21], [0x21, 0x43, 0x00, 0x81], [0; 2]);
//! nibbles::mul_add::<F>(&mut sums, 4, View::new(&a, 1, 2), View::new(&b, 2, 4))?;
//! assert_eq!(sums, [0x21, 0x71]);
//! # Ok::<(), gf2m::slice::LengthMismatch>(())
//! ```

use subtle::{Choice, CtOption};

use super::elimination::{Elimination, Goal};
use super::view::Item;
use super::{Layout, View, product, systems};
use crate::backend::pod::{cast, cast_mut};
use crate::binary::in_library;
use crate::common::lengths::{LengthMismatch, Lengths};
use crate::common::strip::LinearWork;
use crate::finite::run_on_bytes;
use crate::{BinaryField, Gf2m, Modulus};

/// `Gf2m<4>`, with any modulus. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not pack two to a byte: only `Gf2m<4>` does"
)]
#[allow(private_bounds)]
pub trait Nibble: BinaryField + Sealed {}

trait Sealed {}

impl<P: Modulus> Sealed for Gf2m<4, P> {}
impl<P: Modulus> Nibble for Gf2m<4, P> {}
#[cfg(gf2m_prebuilds)]
impl Sealed for crate::binary::stand_in::StandIn<4> {}
#[cfg(gf2m_prebuilds)]
impl Nibble for crate::binary::stand_in::StandIn<4> {}

/// A byte that holds two entries.
impl<F: Nibble> Item<F> for u8 {
    const ENTRIES: usize = 2;

    #[inline(always)]
    fn entry(bytes: &[u8], index: usize) -> F {
        F::from_u64_truncated((bytes[index / 2] >> (index % 2 * 4)).into())
    }

    #[inline(always)]
    fn as_entries(_: &[u8]) -> Option<&[F]> {
        None
    }

    #[inline]
    fn run<W: LinearWork<F, u8>>(work: W) -> W::Output {
        run_on_bytes::<F, u8, W, 2>(work)
    }
}

/// Writes two elements to each byte. After an odd count, the spare nibble is zero.
///
/// # Errors
///
/// Unless the bytes are half as many as the elements, rounded up.
pub fn pack<F: Nibble>(bytes: &mut [u8], elements: &[F]) -> Result<(), LengthMismatch> {
    in_library!([4] pack(bytes: &mut [u8], elements: &[F]) -> Result<(), LengthMismatch>);
    Lengths::Bytes.check(bytes.len(), elements.len().div_ceil(2))?;
    let (pairs, last) = cast::<F, u8>(elements).as_chunks();
    let (bytes, spare) = bytes.split_at_mut(pairs.len());
    for (byte, pair) in bytes.iter_mut().zip(pairs) {
        let cell = u16::from_le_bytes(*pair);
        *byte = (cell | cell >> 4) as u8;
    }
    spare.copy_from_slice(last);
    Ok(())
}

/// The way back. It does not look at a spare nibble.
///
/// # Errors
///
/// As for [`pack`].
pub fn unpack<F: Nibble>(elements: &mut [F], bytes: &[u8]) -> Result<(), LengthMismatch> {
    in_library!([4] unpack(elements: &mut [F], bytes: &[u8]) -> Result<(), LengthMismatch>);
    Lengths::Bytes.check(bytes.len(), elements.len().div_ceil(2))?;
    let (pairs, last) = cast_mut::<F, u8>(elements).as_chunks_mut();
    last.iter_mut().for_each(|low| *low = bytes[pairs.len()] & 15);
    for (pair, &byte) in pairs.iter_mut().zip(bytes) {
        let cell = u16::from(byte);
        *pair = ((cell | cell << 4) & 0x0f0f).to_le_bytes();
    }
    Ok(())
}

/// Adds `a` times `b` to the matrix whose row i starts at entry `i * stride` of the sums.
///
/// # Errors
///
/// As for [`matrix::mul_add`](super::mul_add). Or if `b` is transposed, or its stride or that of the sums
/// is odd.
pub fn mul_add<F: Nibble>(
    sums: &mut [u8],
    stride: usize,
    a: View<'_, u8>,
    b: View<'_, u8>,
) -> Result<(), LengthMismatch> {
    in_library!([4] mul_add(sums: &mut [u8], stride: usize, a: View<'_, u8>, b: View<'_, u8>) -> Result<(), LengthMismatch>);
    let [a, b] = product::factors::<F, u8>((sums, stride), [a, b])?;
    for (rows, entries) in [(stride, 1), (b.row_step, b.column_step)] {
        Lengths::Packed.require(rows % 2 == 0 && entries == 1, rows, entries)?;
    }
    product::add_product::<F, u8>((sums, stride), [a, b]);
    Ok(())
}

/// Adds a matrix of vectors, times one of scalars, to another matrix of vectors. Each vector has `len`
/// entries.
///
/// # Errors
///
/// As for [`matrix::mul_add_vectors`](super::mul_add_vectors).
pub fn mul_add_vectors<F: Nibble>(
    sums: &mut [u8],
    vectors: &[u8],
    layout: Layout,
    len: usize,
    scalars: View<'_, u8>,
) -> Result<(), LengthMismatch> {
    in_library!([4] mul_add_vectors(sums: &mut [u8], vectors: &[u8], layout: Layout, len: usize, scalars: View<'_, u8>) -> Result<(), LengthMismatch>);
    product::add_vectors::<F, u8>(sums, (vectors, layout, len), scalars)
}

/// Brings the matrix to reduced row echelon form, and gives its rank.
///
/// # Errors
///
/// Unless the bytes make whole rows.
pub fn row_reduce<F: Nibble>(matrix: &mut [u8], columns: usize) -> Result<usize, LengthMismatch> {
    in_library!([4] row_reduce(matrix: &mut [u8], columns: usize) -> Result<usize, LengthMismatch>);
    Ok(<u8 as Item<F>>::run(Elimination::new::<F>(matrix, columns, Goal::Echelon)?).rank)
}

/// Turns [A | B] into [I | A⁻¹B]. If A is singular it gives a secret false.
///
/// # Errors
///
/// Unless the bytes make whole rows, and no more of them than there are columns.
pub fn solve<F: Nibble>(system: &mut [u8], columns: usize) -> Result<Choice, LengthMismatch> {
    in_library!([4] solve(system: &mut [u8], columns: usize) -> Result<Choice, LengthMismatch>);
    Ok(Elimination::new::<F>(system, columns, Goal::Identity)?.solve::<F>())
}

/// Finds an x with Ax = b, where the system is [A | b] and A has any shape, and gives the rank of A. The
/// solution is not packed.
///
/// # Errors
///
/// Unless the bytes make whole rows, each one entry longer than the solution.
pub fn solve_rectangular<F: Nibble>(
    solution: &mut [F],
    system: &mut [u8],
) -> Result<CtOption<usize>, LengthMismatch> {
    in_library!([4] solve_rectangular(solution: &mut [F], system: &mut [u8]) -> Result<CtOption<usize>, LengthMismatch>);
    systems::solve_rectangular::<F, u8>(solution, system)
}
