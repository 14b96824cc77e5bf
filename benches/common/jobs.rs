//! Work as users write it, with plain operators. `compare/` times it too.

use std::hint::black_box;
use std::ops::MulAssign;

use gf2m::subtle::Choice;
use gf2m::{BinaryField, Field};

pub const LADDER_STEPS: usize = 128;
pub const LADDER_BITS: [u8; 16] = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835_u128.to_le_bytes();
/// The elements of a slice below, few enough to stay in the first cache.
pub const ELEMENTS: usize = 64;

/// Steps of López and Dahab's ladder, on the first four elements. The last two are constants.
/// Independent products stand next to each other, so that the CPU can overlap them.
#[inline(never)]
pub fn ladder<F: Field>(state: &mut [F; 6]) {
    let [mut x1, mut z1, mut x2, mut z2, x, c] = *state;
    let bits = black_box(LADDER_BITS);
    for index in 0..LADDER_STEPS {
        let swap = Choice::from(bits[index / 8] >> (index % 8) & 1);
        F::conditional_swap(&mut x1, &mut x2, swap);
        F::conditional_swap(&mut z1, &mut z2, swap);
        let (s, t, zz, xx) = (x1 * z2, x2 * z1, z1.square(), x1.square());
        z2 = (s + t).square();
        let (c_zz, s_t) = (c * zz, s * t);
        z1 = xx * zz;
        x2 = x * z2 + s_t;
        x1 = (xx + c_zz).square();
    }
    *state = [x1, z1, x2, z2, x, c];
}

/// None of the products waits for another.
#[inline(never)]
pub fn independent_products<F: Copy + MulAssign>(values: &mut [F], factors: &[F]) {
    values.iter_mut().zip(factors).for_each(|(value, factor)| *value *= *factor);
}

/// Replaces the first element of each four with `a * b + c * d`.
#[inline(never)]
pub fn sums_of_products<F: Field>(values: &mut [F]) {
    for [a, b, c, d] in values.as_chunks_mut().0 {
        *a = *a * *b + *c * *d;
    }
}

/// The same with one reduction.
#[inline(never)]
pub fn sums_reduced_once<F: BinaryField>(values: &mut [F]) {
    for [a, b, c, d] in values.as_chunks_mut().0 {
        *a = (a.mul_unreduced(b) + c.mul_unreduced(d)).reduce();
    }
}
