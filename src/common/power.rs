//! Exponentiation, for every family.

use ff::Field;

use crate::backend::is_zero;
use crate::plan::chain::{Addend, Chain};

/// `base^exponent`, four bits at a time. Only the exponent's count of words is public.
pub(crate) fn windowed<F: Field>(base: F, exponent: &[u64]) -> F {
    let mut powers = [F::ONE; 16];
    for i in 1..16 {
        powers[i] = powers[i - 1] * base;
    }
    let mut result = F::ONE;
    for window in (0..16 * exponent.len()).rev() {
        let (digit, mut factor) = ((exponent[window / 16] >> (window % 16 * 4)) as u8 & 15, F::ONE);
        for (index, power) in (0u8..).zip(&powers) {
            factor.conditional_assign(power, is_zero((index ^ digit).into()));
        }
        for _ in 0..4 {
            result = result.square();
        }
        result *= factor;
    }
    result
}

/// a s(a) ... s^(k-1)(a), where the chain leads to k and `map(a, n)` is s^n(a).
#[inline(always)]
pub(crate) fn conjugate_product<F: Copy>(
    a: F,
    chain: &Chain,
    times: impl Fn(F, F) -> F,
    map: impl Fn(F, usize) -> F,
) -> F {
    let (mut product, mut three, mut latest) = (a, a, a);
    for step in 0..chain.len {
        let factor = match chain.addends[step] {
            Addend::Itself | Addend::Aside => latest,
            Addend::One => a,
            Addend::Three => three,
        };
        if !matches!(chain.addends[step], Addend::Aside) {
            product = latest;
        }
        latest = times(map(product, chain.runs[step]), factor);
        if step == 1 {
            three = latest;
        }
    }
    latest
}
