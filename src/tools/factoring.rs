//! The factors of a polynomial over any field, by the method of Cantor and Zassenhaus.

use alloc::vec;
use alloc::vec::Vec;

use super::conjugates::{Conjugates, Powers, is_irreducible};
use super::element::scattered;
use super::error::check_degree;
use super::euclid::{Meter, Residues, difference, div_rem, gcd, trimmed, x};
use super::factor::group_order;
use super::scalars::{Scalars, Typed, product_cost};
use super::{Error, MAX_DEGREE, Polynomial};
use crate::FiniteField;

/// The most operations on words or vectors that one question may take.
const MAX_WORK: u128 = 1 << 37;

impl<F: FiniteField> Polynomial<F> {
    /// Whether it has a degree of at least 1, and no factor of lower degree but constants.
    ///
    /// # Errors
    ///
    /// As for [`factor`](Self::factor), but zero is just not irreducible.
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        let Some(1..) = self.degree() else { return Ok(false) };
        let (monic, field) = (self.checked()?, &Typed::new());
        is_irreducible(field, (&monic, 0), &mut Powers::new(field, &monic), &mut limit::<F>())
    }

    /// Each root in `F` once, in the order of their encodings.
    ///
    /// # Errors
    ///
    /// As for [`factor`](Self::factor), though the work grows only as the square of the degree.
    pub fn roots(&self) -> Result<Vec<F>, Error> {
        let (monic, field, meter) = (self.checked()?, &Typed::new(), &mut limit::<F>());
        let mut conjugates = Powers::new(field, &monic);
        let linear = next_factors(&mut conjugates, &monic, 1, meter)?;
        let mut roots = Vec::from_iter(linear.iter().map(|factor| -factor[0]));
        roots.sort_by_cached_key(encoding);
        Ok(roots)
    }

    /// The monic irreducible factors, and how often each divides. A constant has none. They are in the
    /// order of their degrees, and then of their coefficients' encodings from the highest down.
    ///
    /// # Errors
    ///
    /// At once, if it is zero or its degree is above [`MAX_DEGREE`]. [`Error::TooLarge`], as soon as the
    /// work is seen to pass 2^37 operations on words or vectors. It grows as the cube of the degree, so a
    /// dense polynomial reaches that at a few thousand in a field of up to 64 bits.
    pub fn factor(&self) -> Result<Vec<(Self, usize)>, Error> {
        let (monic, field, meter) = (self.checked()?, &Typed::new(), &mut limit::<F>());
        let (mut conjugates, mut rest, mut factors) =
            (Powers::new(field, &monic), monic.clone(), Vec::new());
        // Each factor is divided out in full, so a repeated one needs no step of its own.
        let mut degree = 1;
        while rest.len() > 2 * degree {
            for factor in next_factors(&mut conjugates, &rest, degree, meter)? {
                let mut count = 0;
                while let (quotient, remainder) = div_rem(field, rest.clone(), &factor)
                    && remainder.is_empty()
                {
                    meter(
                        quotient.len().saturating_mul(factor.len().max(8 * Typed::<F>::AT_ONCE)),
                    )?;
                    (rest, count) = (quotient, count + 1);
                }
                factors.push((factor, count));
            }
            degree += 1;
        }
        factors.extend((rest.len() > 1).then_some((rest, 1)));
        factors.sort_by_cached_key(|(factor, _)| {
            (factor.len(), Vec::from_iter(factor.iter().rev().map(encoding)))
        });
        Ok(factors.into_iter().map(|(factor, count)| (Self::new(factor), count)).collect())
    }

    /// The coefficients, made monic.
    fn checked(&self) -> Result<Vec<F>, Error> {
        check_degree(self.degree().ok_or(Error::ZeroPolynomial)?, 0, MAX_DEGREE)?;
        Ok(self.monic().coefficients().to_vec())
    }
}

fn encoding<F: FiniteField>(a: &F) -> Vec<u8> {
    a.to_encoding().as_ref().to_vec()
}

fn limit<F: FiniteField>() -> impl FnMut(usize) -> Result<(), Error> {
    let mut left = MAX_WORK * Typed::<F>::AT_ONCE as u128 / product_cost(Typed::<F>::new().order());
    move |products| {
        left = left.checked_sub(products as u128).ok_or(Error::TooLarge)?;
        Ok(())
    }
}

/// The distinct factors of this degree, which is the next of the conjugates. There is none of a lower one.
fn next_factors<F: FiniteField>(
    conjugates: &mut Powers<'_, Typed<F>>,
    monic: &[F],
    degree: usize,
    meter: Meter<'_>,
) -> Result<Vec<Vec<F>>, Error> {
    let (field, mut elements, mut factors) = (&Typed::new(), scattered(), Vec::new());
    conjugates.advance(meter)?;
    let mut parts =
        vec![gcd(field, difference(field, conjugates.current(), &x(field)), monic, meter)?];
    while let Some(part) = parts.pop() {
        if part.len() <= degree + 1 {
            factors.extend((part.len() > 1).then_some(part));
            continue;
        }
        let random = trimmed(field, elements.by_ref().take(2 * degree).collect());
        let ring = Residues { field, modulus: &part };
        let divisor = gcd(field, halving(&ring, random, degree, meter)?, &part, meter)?;
        parts.extend([div_rem(field, part, &divisor).0, divisor]);
    }
    Ok(factors)
}

/// What is zero modulo a factor of this degree for half of all `a`: the trace, or the quadratic character
/// less one.
fn halving<F: FiniteField>(
    ring: &Residues<'_, Typed<F>>,
    a: Vec<F>,
    degree: usize,
    meter: Meter<'_>,
) -> Result<Vec<F>, Error> {
    let (p, digits) = (F::FIELD_CHARACTERISTIC, degree * F::FIELD_DEGREE);
    if p != 2 {
        return Ok(difference(
            ring.field,
            ring.pow(&a, &(group_order(p, digits) >> 1), meter)?,
            &[F::ONE],
        ));
    }
    (1..digits).try_fold(a.clone(), |sum, _| {
        meter(sum.len().saturating_mul(sum.len()))?;
        Ok(difference(ring.field, ring.square(&sum), &a))
    })
}
