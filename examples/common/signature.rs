//! Verification of DSTU 4145-2002 signatures. Everything in it is public, and nothing allocates.

use gf2m::BinaryField;

use super::curve::{Curve, Point};

/// `digest`, `r` and `s` are big-endian integers.
pub fn verify<F: BinaryField>(
    curve: &Curve<F, impl AsRef<[u8]>>,
    key: Point<F>,
    digest: &[u8],
    r: &[u8],
    s: &[u8],
) -> bool {
    let (order, r) = (trimmed(curve.order.as_ref()), trimmed(r));
    let in_range = |n: &[u8]| !n.is_empty() && (n.len(), n) < (order.len(), order);
    if !in_range(r) || !in_range(trimmed(s)) {
        return false;
    }
    let Some(sum) = curve.add_vartime(curve.multiply(s, curve.generator), curve.multiply(r, key))
    else {
        return false;
    };
    let hash = F::from_be_bytes(low_bits::<F>(digest, F::DEGREE).as_ref()).into_option();
    let hash = hash.filter(|&hash| hash != F::ZERO).unwrap_or(F::ONE);
    let order_bits = 8 * order.len() - order[0].leading_zeros() as usize;
    trimmed(low_bits::<F>((hash * sum.x).to_be_bytes().as_ref(), order_bits - 1).as_ref()) == r
}

fn trimmed(integer: &[u8]) -> &[u8] {
    &integer[integer.iter().take_while(|&&byte| byte == 0).count()..]
}

fn low_bits<F: BinaryField>(integer: &[u8], count: usize) -> F::Bytes {
    let mut low = F::ZERO.to_be_bytes();
    for (i, (slot, byte)) in low.as_mut().iter_mut().rev().zip(integer.iter().rev()).enumerate() {
        *slot = byte & !0xffu8.unbounded_shl(count.saturating_sub(8 * i) as u32);
    }
    low
}
