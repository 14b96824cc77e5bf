//! Products of polynomials over a field, by Karatsuba's method.

use crate::backend::pod::zeroed;
use crate::backend::{Pod, own_frame, route};
use crate::binary::element::{Element, Plan};
use crate::plan::const_for;
use crate::{BinaryField, Field, Unreduced};

/// A sum of products in `B`, which may wait for its reduction, and what else a binary `B` does
/// in a quicker way.
pub(crate) trait Products<B>: Pod {
    /// Zero gives zero.
    fn inverse(a: B) -> B;
    /// The product modulo Y² + Y + 1, where the base has a kernel for it.
    fn quadratic(a: [B; 2], b: [B; 2]) -> Option<[B; 2]>;

    fn of(a: B, b: B) -> Self;
    fn of_one(a: B) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn value(self) -> B;
}

impl<B: Field + Pod> Products<B> for B {
    #[inline(always)]
    fn inverse(a: B) -> B {
        a.invert().unwrap_or(B::ZERO)
    }

    #[inline(always)]
    fn quadratic(_: [B; 2], _: [B; 2]) -> Option<[B; 2]> {
        None
    }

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
    fn inverse(a: B) -> B {
        a.family_inverse()
    }

    #[inline(always)]
    fn quadratic(a: [B; 2], b: [B; 2]) -> Option<[B; 2]> {
        if const {
            !(B::IS_ELEMENT
                && B::FamilyPlan::HAS_CIRCUITS
                && B::FamilyPlan::PLANNER.has_quadratic_circuits())
        } {
            return None;
        }
        let [low, high] = Element::quadratic_times(
            [a[0].element(), a[1].element()],
            [b[0].element(), b[1].element()],
        );
        Some([B::from_element(low), B::from_element(high)])
    }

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
    if size_of::<B>() <= 8 { 8 } else { LONGEST_UNSPLIT }
}

const LONGEST_UNSPLIT: usize = 3;

/// The low and the high half of the product.
#[inline(always)]
pub(super) fn product<B: Field + Pod, W: Products<B>, const N: usize>(
    a: &[B; N],
    b: &[B; N],
) -> [[W; N]; 2] {
    let mut halves: [[W; N]; 2] = zeroed();
    let product = &mut halves.as_flattened_mut()[..2 * N - 1];
    if const { N <= unsplit::<B>() } {
        own_frame!(write_short(product, a, b));
    } else {
        let (mut sums, mut middles): ([[B; N]; 3], [[W; N]; 3]) = (zeroed(), zeroed());
        let scratch = (sums.as_flattened_mut(), middles.as_flattened_mut());
        // Where one split is enough, every length is known, and the loops unroll.
        match const { N <= 2 * unsplit::<B>() && size_of::<B>() > 8 } {
            true => write_split(
                product,
                [a, b],
                scratch,
                #[inline(always)]
                |product, [a, b], _| own_frame!(write_short(product, a, b)),
            ),
            false => write_long(product, [a, b], scratch),
        }
    }
    halves
}

/// Room for the sums of the halves, and for their product.
type Scratch<'a, B, W> = (&'a mut [B], &'a mut [W]);

/// With n(n + 1)/2 products: each pair of cross terms is one product less two that are known.
#[inline(always)]
fn write_short<B: Field, W: Products<B>>(product: &mut [W], a: &[B], b: &[B]) {
    let len = a.len();
    if const { size_of::<B>() <= 8 } {
        route!("schoolbook over a narrow base");
        return const_for!(k in 0, 2 * len - 1 => {
            let first = k.saturating_sub(len - 1);
            let mut sum = W::of(a[first], b[k - first]);
            const_for!(i in first + 1, k - first + 1 => { sum = sum.plus(W::of(a[i], b[k - i])) });
            product[k] = sum;
        });
    }
    route!("cross terms over a wide base");
    let mut own: [W; LONGEST_UNSPLIT] = zeroed();
    const_for!(i in 0, len => {
        own[i] = W::of(a[i], b[i]);
        product[2 * i] = own[i];
        const_for!(j in 0, i => {
            let crossed = W::of(a[i] + a[j], b[i] + b[j]).minus(own[i]).minus(own[j]);
            product[i + j] = if j + 1 == i { crossed } else { product[i + j].plus(crossed) };
        });
    });
}

fn write_long<B: Field, W: Products<B>>(
    product: &mut [W],
    [a, b]: [&[B]; 2],
    scratch: Scratch<'_, B, W>,
) {
    match a.len() <= unsplit::<B>() {
        true => write_short(product, a, b),
        false => write_split(product, [a, b], scratch, write_long),
    }
}

#[inline(always)]
fn write_split<B: Field, W: Products<B>>(
    product: &mut [W],
    [a, b]: [&[B]; 2],
    (sums, middles): Scratch<'_, B, W>,
    write_part: impl Fn(&mut [W], [&[B]; 2], Scratch<'_, B, W>),
) {
    route!("split over a narrow base", if size_of::<B>() <= 8);
    route!("split over a wide base", if size_of::<B>() > 8);
    let (half, rest) = (a.len().div_ceil(2), a.len() / 2);
    let ((own_sums, sums), (middle, middles)) =
        (sums.split_at_mut(2 * half), middles.split_at_mut(2 * half - 1));
    let (a_sum, b_sum) = own_sums.split_at_mut(half);
    (a_sum[half - 1], b_sum[half - 1]) = (a[half - 1], b[half - 1]);
    const_for!(i in 0, rest => { (a_sum[i], b_sum[i]) = (a[i] + a[half + i], b[i] + b[half + i]) });
    write_part(middle, [a_sum, b_sum], (sums, middles));
    write_part(&mut product[..2 * half - 1], [&a[..half], &b[..half]], (sums, middles));
    write_part(&mut product[2 * half..], [&a[half..], &b[half..]], (sums, middles));
    product[2 * half - 1] = zeroed();
    const_for!(i in 0, 2 * half - 1 => { middle[i] = middle[i].minus(product[i]) });
    const_for!(i in 0, 2 * rest - 1 => { middle[i] = middle[i].minus(product[2 * half + i]) });
    const_for!(i in 0, 2 * half - 1 => { product[half + i] = product[half + i].plus(middle[i]) });
}
