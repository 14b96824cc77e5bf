//! Sums of products.

use core::mem::{replace, take};

use super::jobs::{Remaining, whole};
use crate::BinaryField;
use crate::backend::pod::zeroed;
use crate::backend::{Dispatch, Runner, route};
use crate::binary::element::Plan;
use crate::lanes::pack::tail;
use crate::lanes::{Job, Lanes, Packing};
use crate::plan::const_for;

/// The slices are the bytes of elements.
pub struct Dot<'a, F> {
    pub a: &'a [u8],
    pub b: &'a [u8],
    pub sum: F,
}

impl<F> Remaining for Dot<'_, F> {
    fn remaining(&self) -> usize {
        self.a.len() / size_of::<F>()
    }
}

impl<F: BinaryField> Job<F> for &mut Dot<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<F>>(self) {
        self.sum += dot::<F, L::ShortPack, false>(&mut self.a, &mut self.b, F::ZERO);
    }
}

/// The sum of the products that such lanes can take, with `start` added to the first of `a`.
#[inline(always)]
pub fn dot<F: BinaryField, L: Lanes<F>, const REFLECTED: bool>(
    a: &mut &[u8],
    b: &mut &[u8],
    start: F,
) -> F {
    let mut start = L::first(start);
    if const { L::COUNT == 1 && prefers_whole_products::<F>() } {
        route!("sum of whole products");
        let mut sum = F::ZERO;
        for (a, b) in whole(a, size_of::<L>()).zip(whole(b, size_of::<L>())) {
            sum += next::<F, L, REFLECTED>(L::read(a), &mut start).times(L::read(b)).total();
        }
        return sum;
    }
    let mut sum = zeroed();
    // Its products are so short that the counting of a loop would show.
    if const { matches!(Packing::of::<F>(), Packing::OneLane) && L::COUNT > 1 } {
        for (a, b) in whole(a, 4 * size_of::<L>()).zip(whole(b, 4 * size_of::<L>())) {
            const_for!(i in 0, 4 => {
                let (a, b) = (L::read(&a[i * size_of::<L>()..]), L::read(&b[i * size_of::<L>()..]));
                sum = L::add_product(sum, next::<F, L, REFLECTED>(a, &mut start), b);
            });
        }
    }
    for (a, b) in whole(a, size_of::<L>()).zip(whole(b, size_of::<L>())) {
        sum = L::add_product(sum, next::<F, L, REFLECTED>(L::read(a), &mut start), L::read(b));
    }
    if const { L::TAKES_TAILS } && !a.is_empty() {
        let a = take(a);
        sum = L::add_product(
            sum,
            next::<F, L, REFLECTED>(tail::read(a), &mut start),
            tail::read_once(&b[..a.len()]),
        );
    }
    L::reduce(sum).total()
}

/// Whether a short product of integers is reduced by so few shifts that it is best done at once. The
/// compiler can then keep a sum in its registers, or vectorise it.
pub const fn prefers_whole_products<F: BinaryField>() -> bool {
    let fold = F::FamilyPlan::REDUCTION.fold.words[0];
    let is_cheap = F::IS_ELEMENT && F::DEGREE <= 64 && fold.count_ones() <= 4;
    size_of::<F>() == 1 || Dispatch::IS_ON_WORDS && is_cheap
}

#[inline(always)]
fn next<F: BinaryField, L: Lanes<F>, const REFLECTED: bool>(pack: L, start: &mut L) -> L {
    replace(start, zeroed()).plus(if REFLECTED { pack.reflected() } else { pack })
}
