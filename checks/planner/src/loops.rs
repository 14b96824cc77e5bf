//! The plans that loops follow: Barrett's constants, and the chain for inversion.

use crate::ensure;
use crate::plan::chain::{Addend, Chain};
use crate::plan::reduction::{Factor, Reduction};
use crate::reference::Bits;

/// With x^`leading` put back.
fn value(factor: &Factor, leading: usize) -> Result<Bits, String> {
    let mut bits = Bits::from_words(&factor.words[..factor.word_count]);
    let terms = factor.terms.get(..factor.weight);
    ensure(terms.is_none_or(|terms| terms == bits.exponents()), "a factor has the wrong terms")?;
    bits ^= &Bits::monomial(leading);
    Ok(bits)
}

pub fn check(modulus: &Bits) -> Result<(), String> {
    check_reduction(modulus, &Reduction::new(&modulus.to_poly()))?;
    let degree = modulus.degree();
    ensure(end_of(&Chain::for_inversion(degree)) == Some(degree - 1), "the chain misses its end")
}

/// Barrett's method is exact for polynomials, given the true quotient of x^(2 width).
pub fn check_reduction(modulus: &Bits, plan: &Reduction) -> Result<(), String> {
    let (degree, width) = (modulus.degree(), plan.width);
    let working = value(&plan.fold, width)?;
    ensure(working.degree() == width, "the working modulus has the wrong degree")?;
    ensure(working.clone().modulo(modulus).len() == 0, "the working modulus is no multiple")?;
    let mut remainder = working.times(&value(&plan.reciprocal, width)?);
    remainder ^= &Bits::monomial(2 * width);
    ensure(remainder.len() <= width, "the reciprocal is wrong")?;

    ensure(value(&plan.tail, degree)? == *modulus, "the tail is wrong")?;
    let reciprocal = value(&plan.last_reciprocal, 64)?.exponents();
    (0..width - degree).try_for_each(|excess| {
        let terms = reciprocal.iter().filter_map(|exponent| (exponent + excess).checked_sub(64));
        let mut rest = Bits::from_exponents(terms).times(modulus);
        rest ^= &Bits::monomial(degree + excess);
        ensure(rest.len() <= degree, "the last step leaves too much")
    })
}

/// Follows the chain as `conjugate_product` does, on counts of conjugates in place of products.
fn end_of(chain: &Chain) -> Option<usize> {
    let (mut mapped, mut three, mut latest) = (1, 1, 1);
    for step in 0..chain.len {
        let (addend, next_mapped) = match chain.addends[step] {
            Addend::Itself => (latest, latest),
            Addend::One => (1, latest),
            Addend::Three => (three, latest),
            Addend::Aside => (latest, mapped),
        };
        if chain.runs[step] != addend {
            return None;
        }
        (mapped, latest) = (next_mapped, next_mapped + addend);
        three = if step == 1 { latest } else { three };
    }
    Some(latest)
}
