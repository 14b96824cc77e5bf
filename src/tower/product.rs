//! Products of polynomials over a field, by Karatsuba's method.

use crate::backend::pod::zeroed;
use crate::backend::{Pod, own_frame};
use crate::plan::const_for;
use crate::{BinaryField, Field, Unreduced};

/// A sum of products in `B`, which may wait for its reduction.
pub(crate) trait Products<B>: Pod {
    fn of(a: B, b: B) -> Self;
    fn of_one(a: B) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn value(self) -> B;
}

impl<B: Field + Pod> Products<B> for B {
    #[inline(always)]
    fn of(a: B, b: B) -> B {
        a * b
    }

    #[inline(always)]
    fn of_one(a: B) -> B {
        a
    }

    #[inline(always)]
    fn plus(self, other: B) -> B {
        self + other
    }

    #[inline(always)]
    fn minus(self, other: B) -> B {
        self - other
    }

    #[inline(always)]
    fn value(self) -> B {
        self
    }
}

impl<B: BinaryField> Products<B> for Unreduced<B> {
    #[inline(always)]
    fn of(a: B, b: B) -> Self {
        a.mul_unreduced(&b)
    }

    #[inline(always)]
    fn of_one(a: B) -> Self {
        a.into()
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn value(self) -> B {
        self.reduce()
    }
}

/// The longest factors that are not split. Over a base of one word a product costs about as much
/// as the sums that would save it.
const fn unsplit<B>() -> usize {
    if size_of::<B>() <= 8 { 8 } else { 3 }
}

/// The low and the high half of the product.
#[inline(always)]
pub(super) fn product<B: Field + Pod, W: Products<B>, const N: usize>(
    a: &[B; N],
    b: &[B; N],
) -> [[W; N]; 2] {
    let mut halves: [[W; N]; 2] = zeroed();
    let product = &mut halves.as_flattened_mut()[..2 * N - 1];
    if const { N <= unsplit::<B>() } {
        own_frame!(add_short(product, a, b));
    } else {
        let (mut sums, mut middles): ([[B; N]; 3], [[W; N]; 3]) = (zeroed(), zeroed());
        write_long(product, [a, b], sums.as_flattened_mut(), middles.as_flattened_mut());
    }
    halves
}

/// With n(n + 1)/2 products: each pair of cross terms is one product less two that are known.
#[inline(always)]
fn add_short<B: Field, W: Products<B>>(sum: &mut [W], a: &[B], b: &[B]) {
    let len = a.len();
    if const { size_of::<B>() <= 8 } {
        return const_for!(i in 0, len => {
            const_for!(j in 0, len => { sum[i + j] = sum[i + j].plus(W::of(a[i], b[j])) });
        });
    }
    const_for!(i in 0, len => {
        let own = W::of(a[i], b[i]);
        const_for!(j in 0, len => { sum[i + j] = if i == j { sum[i + j].plus(own) } else { sum[i + j].minus(own) } });
    });
    const_for!(i in 0, len => {
        const_for!(j in 0, i => { sum[i + j] = sum[i + j].plus(W::of(a[i] + a[j], b[i] + b[j])) });
    });
}

fn write_long<B: Field, W: Products<B>>(
    product: &mut [W],
    [a, b]: [&[B]; 2],
    sums: &mut [B],
    middles: &mut [W],
) {
    if a.len() <= unsplit::<B>() {
        product.fill(zeroed());
        return add_short(product, a, b);
    }
    let half = a.len().div_ceil(2);
    let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
    let (own_sums, sums) = sums.split_at_mut(2 * half);
    let (middle, middles) = middles.split_at_mut(2 * half - 1);
    let (a_sum, b_sum) = own_sums.split_at_mut(half);
    for (sum, low, high) in [(&mut *a_sum, a_low, a_high), (&mut *b_sum, b_low, b_high)] {
        sum.copy_from_slice(low);
        sum.iter_mut().zip(high).for_each(|(sum, high)| *sum += high);
    }
    write_long(middle, [a_sum, b_sum], sums, middles);
    product[2 * half - 1] = zeroed();
    for (start, factors) in [(0, [a_low, b_low]), (2 * half, [a_high, b_high])] {
        let part = &mut product[start..][..2 * factors[0].len() - 1];
        write_long(part, factors, sums, middles);
        middle.iter_mut().zip(part).for_each(|(middle, part)| *middle = middle.minus(*part));
    }
    product[half..].iter_mut().zip(middle).for_each(|(sum, middle)| *sum = sum.plus(*middle));
}
