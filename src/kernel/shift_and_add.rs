//! The product that works in a `const fn`. The limit on const evaluation counts calls, so it makes few.

use core::hint::black_box;

use crate::plan::const_for;
use crate::plan::reduction::Reduction;

/// By Horner's rule on the bits of `a`, into words that are zero.
#[inline]
pub const fn write_product(plan: &Reduction, product: &mut [u64], a: &[u64], b: &[u64]) {
    let (top, last) = ((plan.width - 1) % 64, (plan.width - 1) / 64);
    const_for!(done in 0, plan.width => {
        let (index, mut carry) = (plan.width - 1 - done, 0);
        let bits = [product[last] >> top & 1, a[index / 64] >> (index % 64) & 1];
        let [wraps, adds] = black_box([-(bits[0] as i64) as u64, -(bits[1] as i64) as u64]);
        const_for!(i in 0, last + 1 => {
            let shifted = product[i] << 1 | carry;
            (product[i], carry) = (shifted ^ plan.fold.words[i] & wraps ^ b[i] & adds, product[i] >> 63);
        });
        product[last] &= u64::MAX >> (63 - top);
    });
}
