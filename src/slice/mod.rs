//! Many elements at once, in any binary field.
//!
//! Each call picks the back end once, and then works on as many elements as its widest vectors
//! hold. For a loop that is not here, write your own on [`lanes`](crate::lanes), as these are. All are
//! constant-time: only the lengths are public.
//!
//! [`from_le_bytes`] and its relatives read and write many encodings. Where the memory is the encoding,
//! [`as_elements`] needs no copy, and in GF(2^8) [`Gf2m::from_byte_slice`] cannot fail.
//!
//! ```
//! use gf2m::{fields::ReedSolomon as F, slice};
//!
//! let (data, mut parity) = ([1, 2, 128], [0, 0, 1]);
//! slice::mul_add(F::from_byte_slice_mut(&mut parity), F::from_byte_slice(&data), &F::from(2))?;
//! assert_eq!(parity, [2, 4, 0x1c]);
//! # Ok::<(), slice::LengthMismatch>(())
//! ```

pub(crate) mod bytes;
mod combine;
mod dot;
mod elementwise;
mod hasher;
mod horner;
mod invert;
mod jobs;
mod powers;

use subtle::Choice;

use crate::backend::pod::{cast, cast_mut, zeroed};
use crate::binary::in_library;
pub use crate::common::lengths::LengthMismatch;
use crate::common::lengths::{Lengths, check};
pub use crate::lanes::multiplier::Multiplier;
use crate::lanes::{Packing, has_byte_vectors};
use crate::{Backend, BinaryField, Gf2m, backend};
pub use bytes::{
    NoView, as_elements, as_elements_mut, as_le_bytes, as_le_bytes_mut, from_be_bytes,
    from_le_bytes, to_be_bytes, to_le_bytes,
};
use dot::Dot;
use elementwise::{Add, Factor, Mul, Scale, Update};
pub use hasher::Hasher;
pub use horner::Horner;
use jobs::{LEAST_PACKED, run, run_from};

#[inline]
fn update<'a, F, Work>(
    targets: &'a mut [F],
    sources: &'a [F],
    work: Work,
) -> Result<Update<'a, F, Work>, LengthMismatch> {
    check(targets.len(), sources.len()).map(|()| Update { targets, sources, work })
}

/// `sums[i] += terms[i]`.
///
/// # Errors
///
/// If the lengths differ.
#[inline]
pub fn add<F: BinaryField>(sums: &mut [F], terms: &[F]) -> Result<(), LengthMismatch> {
    add_if(sums, terms, None)
}

/// The same if `choice`, which may be a secret, is true. Otherwise the sums stay as they are.
///
/// ```
/// use gf2m::{Field, fields::Ghash, slice};
///
/// let mut row = [Ghash::ZERO, Ghash::ONE];
/// let lacks_pivot = row[0].is_zero();
/// slice::conditional_add(&mut row, &[Ghash::X, Ghash::ONE], lacks_pivot)?;
/// assert_eq!(row, [Ghash::X, Ghash::ZERO]);
/// # Ok::<(), slice::LengthMismatch>(())
/// ```
///
/// # Errors
///
/// If the lengths differ.
#[inline]
pub fn conditional_add<F: BinaryField>(
    sums: &mut [F],
    terms: &[F],
    choice: Choice,
) -> Result<(), LengthMismatch> {
    add_if(sums, terms, Some(choice.unwrap_u8().into()))
}

#[inline]
fn add_if<F: BinaryField>(
    sums: &mut [F],
    terms: &[F],
    bit: Option<u64>,
) -> Result<(), LengthMismatch> {
    check(sums.len(), terms.len())?;
    add_bytes(cast_mut(sums), cast(terms), bit);
    Ok(())
}

/// Every field adds as its bytes do, so all share one job.
#[cfg_attr(not(gf2m_prebuilds), inline)]
fn add_bytes(targets: &mut [Gf2m<8>], sources: &[Gf2m<8>], bit: Option<u64>) {
    run_from(0, Update { targets, sources, work: Add(bit) });
}

/// `elements[i] *= scalar`.
#[inline]
pub fn scale<F: BinaryField>(elements: &mut [F], scalar: &F) {
    in_library!(scale(elements: &mut [F], scalar: &F));
    let work = Scale::<F, false, true>(Factor::Scalar(scalar));
    run(Update { targets: elements, sources: &[], work });
}

/// `products[i] *= factors[i]`.
///
/// # Errors
///
/// If the lengths differ.
#[inline]
pub fn mul<F: BinaryField>(products: &mut [F], factors: &[F]) -> Result<(), LengthMismatch> {
    in_library!(mul(products: &mut [F], factors: &[F]) -> Result<(), LengthMismatch>);
    run(update(products, factors, Mul)?);
    Ok(())
}

/// `sums[i] += terms[i] * scalar`.
///
/// # Errors
///
/// If the lengths differ.
#[inline]
pub fn mul_add<F: BinaryField>(
    sums: &mut [F],
    terms: &[F],
    scalar: &F,
) -> Result<(), LengthMismatch> {
    in_library!(mul_add(sums: &mut [F], terms: &[F], scalar: &F) -> Result<(), LengthMismatch>);
    run(update(sums, terms, Scale::<F, true, false>(Factor::Scalar(scalar)))?);
    Ok(())
}

impl<F: BinaryField> Multiplier<F> {
    /// `sums[i] += terms[i] * scalar`.
    ///
    /// # Errors
    ///
    /// If the lengths differ.
    #[inline]
    pub fn mul_add(&self, sums: &mut [F], terms: &[F]) -> Result<(), LengthMismatch> {
        mul_add_prepared(sums, terms, self)
    }
}

#[inline]
fn mul_add_prepared<F: BinaryField>(
    sums: &mut [F],
    terms: &[F],
    factor: &Multiplier<F>,
) -> Result<(), LengthMismatch> {
    in_library!(mul_add_prepared(sums: &mut [F], terms: &[F], factor: &Multiplier<F>) -> Result<(), LengthMismatch>);
    run_from(LEAST_PACKED, update(sums, terms, Scale::<F, true, false>(Factor::Prepared(factor)))?);
    Ok(())
}

/// `low[i] += (low[i] + high[i]) * r`, which binds one variable of a multilinear polynomial to `r`.
///
/// ```
/// use gf2m::{Field, fields::Ghash, slice};
///
/// let (mut low, high) = ([Ghash::X, Ghash::ONE], [Ghash::ZERO, Ghash::X]);
/// slice::fold(&mut low, &high, &Ghash::ONE)?;
/// assert_eq!(low, high);
/// # Ok::<(), slice::LengthMismatch>(())
/// ```
///
/// # Errors
///
/// If the lengths differ.
#[inline]
pub fn fold<F: BinaryField>(low: &mut [F], high: &[F], r: &F) -> Result<(), LengthMismatch> {
    in_library!(fold(low: &mut [F], high: &[F], r: &F) -> Result<(), LengthMismatch>);
    run(update(low, high, Scale::<F, true, true>(Factor::Scalar(r)))?);
    Ok(())
}

/// Sets `outputs[i]` to the sum over j of `matrix[i * inputs.len() + j] * inputs[j]`.
///
/// This shares or recovers a secret, and encodes with a matrix of your own. The module `erasure` has whole
/// codes. With no inputs, the outputs become zero.
///
/// ```
/// use gf2m::fields::ReedSolomon as F;
/// use gf2m::slice::{self, Multiplier};
///
/// // The two parities of RAID 6.
/// let matrix = [1, 1, 1, 2].map(|entry| Multiplier::new(&F::from(entry)));
/// let (data, mut parity) = ([[1, 2, 3], [4, 4, 128]], [[0; 3]; 2]);
/// let inputs = data.each_ref().map(|shard| F::from_byte_slice(shard));
/// let mut outputs = parity.each_mut().map(|shard| F::from_byte_slice_mut(shard));
/// slice::combine(&mut outputs, &matrix, &inputs)?;
/// assert_eq!(parity, [[5, 6, 131], [9, 10, 0x1e]]);
/// # Ok::<(), slice::LengthMismatch>(())
/// ```
///
/// # Errors
///
/// Unless all the outputs and inputs are equally long, and the matrix has an entry for each pair.
#[inline]
pub fn combine<F: BinaryField>(
    outputs: &mut [&mut [F]],
    matrix: &[Multiplier<F>],
    inputs: &[&[F]],
) -> Result<(), LengthMismatch> {
    in_library!(combine(outputs: &mut [&mut [F]], matrix: &[Multiplier<F>], inputs: &[&[F]]) -> Result<(), LengthMismatch>);
    Lengths::Matrix.check(matrix.len(), outputs.len().saturating_mul(inputs.len()))?;
    let first = outputs.first().map(|output| &**output).or(inputs.first().copied());
    let len = first.map_or(0, <[F]>::len);
    outputs.iter().try_for_each(|output| check(len, output.len()))?;
    inputs.iter().try_for_each(|input| check(len, input.len()))?;
    if inputs.is_empty() {
        outputs.iter_mut().for_each(|output| output.fill(F::ZERO));
    } else {
        run_from(LEAST_PACKED, combine::Combine { outputs, matrix, inputs, len });
    }
    Ok(())
}

/// The sum of `a[i] * b[i]`, with one reduction at the end.
///
/// # Errors
///
/// If the lengths differ.
#[inline]
pub fn dot<F: BinaryField>(a: &[F], b: &[F]) -> Result<F, LengthMismatch> {
    in_library!(dot(a: &[F], b: &[F]) -> Result<F, LengthMismatch>);
    check(a.len(), b.len())?;
    Ok(run(Dot { a: cast(a), b: cast(b), sum: F::ZERO }).sum)
}

/// The value at `x` of the polynomial with these coefficients, **highest power first**.
///
/// ```
/// use gf2m::{Field, Gf2m, slice};
///
/// let (a, b, x) = (Gf2m::<64>::from(7), Gf2m::from(9), Gf2m::from(1 << 40));
/// assert_eq!(slice::horner(&[a, b, Gf2m::ONE], &x), a * x * x + b * x + Gf2m::ONE);
/// ```
#[inline]
pub fn horner<F: BinaryField>(coefficients: &[F], x: &F) -> F {
    in_library!(horner(coefficients: &[F], x: &F) -> F);
    // Fewer would not pay for the powers. These gain most where products would wait for each other,
    // or where a vector holds several elements.
    let gains_much = match backend() {
        Backend::Comb | Backend::Portable => false,
        Backend::Vpclmul | Backend::Avx512 => {
            const { !matches!(Packing::of::<F>(), Packing::Single) }
        }
        _ => F::DEGREE <= 128,
    };
    match coefficients.split_last() {
        Some((constant, rest)) if rest.len() >= if gains_much { 56 } else { 256 } => {
            let mut state = Horner::new(x);
            state.update(rest);
            state.value() + constant
        }
        _ => horner::in_pairs(coefficients, *x),
    }
}

/// Inverts every element but the zeros, which stay zero.
///
/// Above degree 8 it takes three multiplications for each element, and one inversion for each 8 KiB of
/// them, or 12 KiB at degrees 65 to 128. It needs no allocation. An optimised build takes that much stack
/// for scratch and, up to degree 576, under 16 KiB in all.
pub fn batch_invert<F: BinaryField>(elements: &mut [F]) {
    in_library!(batch_invert(elements: &mut [F]));
    if const { has_byte_vectors::<F>() } {
        run_from(LEAST_PACKED, Update { targets: elements, sources: &[], work: invert::Fermat });
        return;
    }
    if const { matches!(Packing::of::<F>(), Packing::OneLane) } {
        run(invert::Invert { elements, scratch: &mut zeroed::<[_; invert::ONE_LANE_BLOCKS]>() });
    } else {
        run(invert::Invert { elements, scratch: &mut zeroed::<[_; invert::BLOCKS]>() });
    }
}
