//! Many elements at once, in any binary field.
//!
//! Each call picks the back end once, and then works on as many elements as its widest vectors
//! hold. All are constant-time: only the lengths are public. For GF(2^8),
//! [`Gf2m::from_byte_slice`](crate::Gf2m::from_byte_slice) lets plain bytes in with no copy.
//!
//! ```
//! use gf2m::{fields::ReedSolomon as F, slice};
//!
//! let (data, mut parity) = ([1, 2, 128], [0, 0, 1]);
//! slice::mul_add(F::from_byte_slice_mut(&mut parity), F::from_byte_slice(&data), &F::from(2))?;
//! assert_eq!(parity, [2, 4, 0x1c]);
//! # Ok::<(), slice::LengthMismatch>(())
//! ```

mod combine;
mod horner;
mod invert;
mod jobs;
mod multiplier;
mod pack;
mod pairwise;

use core::fmt;

use crate::backend::pod::cast;
use crate::{Backend, BinaryField, backend};
pub use horner::Horner;
use jobs::{LEAST_PACKED, run, run_from};
pub use multiplier::Multiplier;
use pack::Packing;
use pairwise::{Dot, Factor, Mul, MulAdd, Pairs};

/// Slices do not have the lengths that they must. Nothing has been changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LengthMismatch {
    /// The length of the first slice, or of the matrix of [`combine`].
    pub left: usize,
    /// The length of the one that differs from it, or that which the matrix must have.
    pub right: usize,
    is_of_matrix: bool,
}

impl fmt::Display for LengthMismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { left, right, .. } = self;
        match self.is_of_matrix {
            true => write!(f, "the matrix has {left} entries, but outputs times inputs is {right}"),
            false => write!(f, "the slices differ in length: {left} and {right} elements"),
        }
    }
}

impl core::error::Error for LengthMismatch {}

#[inline]
fn check(left: usize, right: usize) -> Result<(), LengthMismatch> {
    if left == right { Ok(()) } else { Err(LengthMismatch { left, right, is_of_matrix: false }) }
}

#[inline]
fn pairs<'a, F>(targets: &'a mut [F], sources: &'a [F]) -> Result<Pairs<'a, F>, LengthMismatch> {
    check(targets.len(), sources.len()).map(|()| Pairs { targets, sources })
}

#[cfg(feature = "zeroize")]
fn wipe(secret: &mut impl crate::backend::Pod) {
    zeroize::Zeroize::zeroize(crate::backend::pod::view_mut::<_, u8>(secret));
}

/// `products[i] *= factors[i]`.
///
/// # Errors
///
/// If the lengths differ.
#[inline]
pub fn mul<F: BinaryField>(products: &mut [F], factors: &[F]) -> Result<(), LengthMismatch> {
    run(Mul(pairs(products, factors)?));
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
    run(MulAdd::<F, false>(pairs(sums, terms)?, Factor::Scalar(scalar)));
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
    run(MulAdd::<F, true>(pairs(low, high)?, Factor::Scalar(r)));
    Ok(())
}

/// Sets `outputs[i]` to the sum over j of `matrix[i * inputs.len() + j] * inputs[j]`.
///
/// This encodes or decodes an erasure code, and shares or recovers a secret. With no inputs, the
/// outputs become zero.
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
    check(matrix.len(), outputs.len().saturating_mul(inputs.len()))
        .map_err(|error| LengthMismatch { is_of_matrix: true, ..error })?;
    let first = outputs.first().map(|output| &**output).or(inputs.first().copied());
    let len = first.map_or(0, <[F]>::len);
    outputs.iter().try_for_each(|output| check(len, output.len()))?;
    inputs.iter().try_for_each(|input| check(len, input.len()))?;
    if inputs.is_empty() {
        outputs.iter_mut().for_each(|output| output.fill(F::ZERO));
    } else {
        run_from(LEAST_PACKED, combine::Combine { outputs, matrix, inputs, todo: 0..len });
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
/// Above degree 8 it takes three multiplications for each element and one inversion for each 8 KiB of
/// them. It needs no allocation. An optimised build takes 9 KiB of stack for scratch and, up to degree
/// 576, under 16 KiB in all.
pub fn batch_invert<F: BinaryField>(elements: &mut [F]) {
    if const { jobs::has_byte_vectors::<F>() } {
        run_from(LEAST_PACKED, invert::Fermat(elements));
        return;
    }
    let mut scratch = invert::Scratch::EMPTY;
    run(invert::Invert { elements, scratch: &mut scratch });
}
