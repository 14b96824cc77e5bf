//! Verification of DSTU 4145-2002 signatures. Everything in it is public.

use gf2m::BinaryField;

use super::curve::{Curve, Point};

/// `digest`, `r` and `s` are big-endian integers.
pub fn verify<F: BinaryField>(
    curve: &Curve<F>,
    key: Point<F>,
    digest: &[u8],
    r: &[u8],
    s: &[u8],
) -> bool {
    let (order, r) = (trimmed(&curve.order), trimmed(r));
    let in_range = |n: &[u8]| !n.is_empty() && (n.len(), n) < (order.len(), order);
    if !in_range(r) || !in_range(trimmed(s)) {
        return false;
    }
    let Some(sum) = curve.add_vartime(curve.multiply(s, curve.generator), curve.multiply(r, key))
    else {
        return false;
    };
    let hash = F::from_be_bytes(&low_bits(digest, F::DEGREE)).into_option();
    let hash = hash.filter(|&hash| hash != F::ZERO).unwrap_or(F::ONE);
    let order_bits = 8 * order.len() - order[0].leading_zeros() as usize;
    trimmed(&low_bits((hash * sum.x).to_be_bytes().as_ref(), order_bits - 1)) == r
}

fn trimmed(integer: &[u8]) -> &[u8] {
    &integer[integer.iter().take_while(|&&byte| byte == 0).count()..]
}

fn low_bits(integer: &[u8], count: usize) -> Vec<u8> {
    let mut low: Vec<u8> = integer.iter().rev().copied().collect();
    low.resize(count.div_ceil(8), 0);
    low.reverse();
    low[0] &= 0xff >> (count.next_multiple_of(8) - count);
    low
}
