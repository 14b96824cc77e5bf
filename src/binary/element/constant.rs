//! Arithmetic that works in `const fn`, a bit at a time.

use core::hint::black_box;

use super::{Element, Plan, Words};
use crate::backend::pod::{narrowed, view, view_mut, zeroed};
use crate::kernel::bits;
use crate::kernel::shift_and_add::{product_of_held, write_product};
use crate::plan::poly::BitPoly;
use crate::plan::{MAX_WORDS, const_for};

impl<P: Plan> Element<P> {
    pub const fn words_of(poly: &BitPoly) -> Words<P> {
        narrowed(poly.to_words::<MAX_WORDS>())
    }

    pub const fn const_add(self, other: Self) -> Self {
        let mut sum = self.words();
        bits::add(view_mut(&mut sum), view(&other.words()));
        Self::from_words(sum)
    }

    pub const fn const_mul(self, other: Self) -> Self {
        if const { P::WORDS == 1 } {
            return product_of_held(P::REDUCTION, self, other);
        }
        let (factor, term, mut product) = (self.words(), other.words(), zeroed());
        write_product(P::REDUCTION, view_mut(&mut product), view(&factor), view(&term));
        Self::from_words(product)
    }

    #[inline]
    pub const fn times_x(self) -> Self {
        let (plan, mut words, mut carry) = (P::REDUCTION, self.words(), 0);
        let top = bits::get(view(&words), plan.width - 1);
        let shifted: &mut [u64] = view_mut(&mut words);
        const_for!(i in 0, P::WORDS => {
            (shifted[i], carry) = (shifted[i] << 1 | carry, shifted[i] >> 63);
        });
        bits::truncate(shifted, plan.width);
        let wraps = black_box(top.wrapping_neg());
        const_for!(i in 0, P::WORDS => { shifted[i] ^= plan.fold.words[i] & wraps });
        Self::from_words(words)
    }
}
