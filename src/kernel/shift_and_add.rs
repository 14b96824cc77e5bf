//! The product that works in a `const fn`. The limit on const evaluation counts calls, so it makes few.

use core::hint::black_box;

use crate::backend::Pod;
use crate::backend::pod::{narrowed, widened};
use crate::plan::reduction::Reduction;
use crate::plan::{const_for, min};

/// By Horner's rule on the bits of `a`, into words that are zero.
#[inline]
pub const fn write_product(plan: &Reduction, product: &mut [u64], a: &[u64], b: &[u64]) {
    if plan.width <= 64 {
        product[0] = product_of_words(plan, a[0], b[0]);
        return;
    }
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

/// For elements of one word at most, as they are held. Views of them would cost more than the product.
#[inline]
pub const fn product_of_held<T: Pod>(plan: &Reduction, a: T, b: T) -> T {
    let spare =
        const { if cfg!(target_endian = "big") { 64 - 8 * min(size_of::<T>(), 8) } else { 0 } };
    let [[a, _], [b, _]]: [[u64; 2]; 2] = [widened(a), widened(b)];
    narrowed([product_of_words(plan, a >> spare, b >> spare) << spare, 0])
}

/// The same rule at the top of a word, with one step of const evaluation for each two bits.
#[inline]
const fn product_of_words(plan: &Reduction, a: u64, b: u64) -> u64 {
    // With the count of the shift hidden, the compiler cannot tell that it makes a mask.
    let (sign, spare, mut product) = (black_box(63), 64 - plan.width, 0);
    let (mut a, b, fold) = (
        (a << (spare - plan.width % 2)) as i64,
        (b << spare) as i64,
        (plan.fold.words[0] << spare) as i64,
    );
    const_for!(_pair in 0, (plan.width + 1) >> 1 => {
        product = product << 1 ^ fold & product >> sign ^ b & a >> sign;
        product = product << 1 ^ fold & product >> sign ^ b & (a << 1) >> sign;
        a <<= 2;
    });
    product as u64 >> spare
}
