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

mod invert;
mod jobs;
mod pack;

use core::fmt;

use crate::BinaryField;
use jobs::run;

/// Two slices that must be equally long are not. Nothing has been changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LengthMismatch {
    /// The length of the first slice.
    pub left: usize,
    /// The length of the second.
    pub right: usize,
}

impl fmt::Display for LengthMismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the slices differ in length: {} and {} elements", self.left, self.right)
    }
}

impl core::error::Error for LengthMismatch {}

fn check<F>(left: &[F], right: &[F]) -> Result<(), LengthMismatch> {
    let (left, right) = (left.len(), right.len());
    if left == right { Ok(()) } else { Err(LengthMismatch { left, right }) }
}

/// `products[i] *= factors[i]`.
///
/// # Errors
///
/// If the lengths differ.
pub fn mul<F: BinaryField>(products: &mut [F], factors: &[F]) -> Result<(), LengthMismatch> {
    check(products, factors)?;
    run(jobs::Mul { products, factors });
    Ok(())
}

/// `sums[i] += terms[i] * scalar`.
///
/// # Errors
///
/// If the lengths differ.
pub fn mul_add<F: BinaryField>(
    sums: &mut [F],
    terms: &[F],
    scalar: &F,
) -> Result<(), LengthMismatch> {
    check(sums, terms)?;
    run(jobs::MulAdd { sums, terms, scalar: *scalar });
    Ok(())
}

/// The sum of `a[i] * b[i]`, with one reduction at the end.
///
/// # Errors
///
/// If the lengths differ.
pub fn dot<F: BinaryField>(a: &[F], b: &[F]) -> Result<F, LengthMismatch> {
    check(a, b)?;
    Ok(run(jobs::Dot { a, b, sum: F::ZERO }).sum)
}

/// The value at `x` of the polynomial with these coefficients, **highest power first**.
///
/// ```
/// use gf2m::{Field, Gf2m, slice};
///
/// let (a, b, x) = (Gf2m::<64>::from(7), Gf2m::from(9), Gf2m::from(1 << 40));
/// assert_eq!(slice::horner(&[a, b, Gf2m::ONE], &x), a * x * x + b * x + Gf2m::ONE);
/// ```
pub fn horner<F: BinaryField>(coefficients: &[F], x: &F) -> F {
    run(jobs::Horner { coefficients, x: *x, value: F::ZERO }).value
}

/// Inverts every element but the zeros, which stay zero.
///
/// It takes three multiplications for each element and one inversion for each 8 KiB of them. It
/// needs no allocation. An optimised build takes 9 KiB of stack for scratch, and under 16 KiB in all.
pub fn batch_invert<F: BinaryField>(elements: &mut [F]) {
    let mut scratch = invert::Scratch::EMPTY;
    run(invert::Invert { elements, scratch: &mut scratch });
}
