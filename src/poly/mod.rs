//! Polynomials over any [`FiniteField`], as slices with the **lowest** coefficient first.
//!
//! Nothing here allocates, and only the lengths are public, so leading zeros are coefficients like any
//! other. A wrong length is an error, and changes nothing. Binary fields run on [`lanes`](crate::lanes).
//! For public values, `tools::Polynomial` owns its coefficients, and has gcds, roots and factors.
//!
//! ```
//! use gf2m::{Field, fields::Aes as F, poly};
//!
//! let (secret, points) = ([0x53, 7, 9].map(F::from), [1, 2, 3].map(F::from));
//! let (mut values, mut found) = ([F::ZERO; 3], [F::ZERO; 3]);
//! poly::evaluate(&mut values, &secret, &points)?;
//! assert!(bool::from(poly::interpolate(&mut found, &points, &values)?));
//! assert_eq!(found, secret);
//! # Ok::<(), gf2m::slice::LengthMismatch>(())
//! ```

mod newton;
mod points;
mod recurrence;

use subtle::Choice;

use crate::FiniteField;
use crate::common::lengths::{LengthMismatch, Lengths, check};
use crate::common::style::Style;
pub use recurrence::berlekamp_massey;

/// Sets `product` to `a` times `b`, by as many multiplications as there are pairs of coefficients.
///
/// # Errors
///
/// Unless it has `a.len() + b.len() - 1` terms, or none if both are empty.
pub fn mul<F: FiniteField>(product: &mut [F], a: &[F], b: &[F]) -> Result<(), LengthMismatch> {
    Lengths::Output.check(product.len(), (a.len() + b.len()).saturating_sub(1))?;
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    product.fill(F::ZERO);
    for (i, scalar) in short.iter().enumerate() {
        F::FieldStyle::add_multiple(&mut product[i..][..long.len()], long, scalar);
    }
    Ok(())
}

/// Divides in place. The first `divisor.len() - 1` coefficients become the remainder, and the others the
/// quotient.
///
/// The divisor ends in its leading one. If it ends in anything else, that gives a secret false, and
/// changes nothing.
///
/// ```
/// use gf2m::{odd::Gfp, poly};
///
/// let mut dividend = [3, 0, 1].map(Gfp::<7>::from); // x² + 3 = (x + 6)(x + 1) + 4
/// assert!(bool::from(poly::div_rem_monic(&mut dividend, &[1, 1].map(Gfp::from))?));
/// assert_eq!(dividend, [4, 6, 1].map(Gfp::from));
/// # Ok::<(), gf2m::slice::LengthMismatch>(())
/// ```
///
/// # Errors
///
/// If the divisor is empty.
pub fn div_rem_monic<F: FiniteField>(
    dividend: &mut [F],
    divisor: &[F],
) -> Result<Choice, LengthMismatch> {
    Lengths::Divisor.require(!divisor.is_empty(), 0, 1)?;
    let degree = divisor.len() - 1;
    let is_monic = divisor[degree].ct_eq(&F::ONE);
    for top in (degree..dividend.len()).rev() {
        let factor = F::conditional_select(&F::ZERO, &-dividend[top], is_monic);
        F::FieldStyle::add_multiple(&mut dividend[top - degree..top], &divisor[..degree], &factor);
    }
    Ok(is_monic)
}

/// Writes the formal derivative.
///
/// # Errors
///
/// Unless it has one term less, or none if there are no coefficients.
pub fn derivative<F: FiniteField>(
    derivative: &mut [F],
    coefficients: &[F],
) -> Result<(), LengthMismatch> {
    Lengths::Output.check(derivative.len(), coefficients.len().saturating_sub(1))?;
    let mut exponent = F::ZERO;
    for (i, (term, coefficient)) in
        derivative.iter_mut().zip(coefficients.iter().skip(1)).enumerate()
    {
        exponent += F::ONE;
        *term = match F::FIELD_CHARACTERISTIC {
            2 if i % 2 == 0 => *coefficient,
            2 => F::ZERO,
            _ => exponent * coefficient,
        };
    }
    Ok(())
}

/// Writes the product of X - r over the roots r, such as the generator of a Reed-Solomon code.
///
/// # Errors
///
/// Unless there is one coefficient more than there are roots.
pub fn from_roots<F: FiniteField>(
    coefficients: &mut [F],
    roots: &[F],
) -> Result<(), LengthMismatch> {
    Lengths::Output.check(coefficients.len(), roots.len() + 1)?;
    coefficients.fill(F::ZERO);
    coefficients[roots.len()] = F::ONE;
    newton::expand(coefficients, roots);
    Ok(())
}

/// Writes the value at each point. The lanes go across the points: for one point and many coefficients,
/// [`slice::horner`](crate::slice::horner) is quicker.
///
/// # Errors
///
/// Unless the values are as many as the points.
pub fn evaluate<F: FiniteField>(
    values: &mut [F],
    coefficients: &[F],
    points: &[F],
) -> Result<(), LengthMismatch> {
    check(values.len(), points.len())?;
    F::FieldStyle::run_pointwise(points::Evaluation { values, coefficients, points });
    Ok(())
}

/// Sets `sums[j]` to the sum over i of `weights[i] * points[i]^j`: the syndromes of a Reed-Solomon, BCH
/// or Goppa code. Zero to the power zero is one.
///
/// # Errors
///
/// Unless the weights are as many as the points.
pub fn power_sums<F: FiniteField>(
    sums: &mut [F],
    weights: &[F],
    points: &[F],
) -> Result<(), LengthMismatch> {
    check(weights.len(), points.len())?;
    sums.fill(F::ZERO);
    F::FieldStyle::run_pointwise(points::PowerSums { sums, weights, points });
    Ok(())
}

/// Writes the polynomial that has these values at these points. For n points it takes 3n²/2
/// multiplications and n inversions.
///
/// If a point repeats it gives a secret false, and what it writes is of no use.
///
/// # Errors
///
/// Unless the three slices are equally long.
pub fn interpolate<F: FiniteField>(
    coefficients: &mut [F],
    points: &[F],
    values: &[F],
) -> Result<Choice, LengthMismatch> {
    check(points.len(), values.len())?;
    Lengths::Output.check(coefficients.len(), points.len())?;
    coefficients.copy_from_slice(values);
    let are_distinct = newton::fit(coefficients, points);
    newton::expand(coefficients, &points[..points.len().saturating_sub(1)]);
    Ok(are_distinct)
}
