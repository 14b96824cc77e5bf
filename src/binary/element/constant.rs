//! Arithmetic that works in `const fn`, a bit at a time.

use core::hint::black_box;

use super::{Element, Plan, Words};
use crate::backend::pod::{resized, view, view_mut};
use crate::kernel::bits;
use crate::plan::poly::Poly;
use crate::plan::{MAX_WORDS, const_for};

impl<P: Plan> Element<P> {
    pub const fn words_of(poly: &Poly) -> Words<P> {
        resized(poly.to_words::<MAX_WORDS>())
    }

    pub const fn const_add(self, other: Self) -> Self {
        let mut sum = self.words();
        bits::add(view_mut(&mut sum), view(&other.words()));
        Self::from_words(sum)
    }

    pub const fn const_mul(self, other: Self) -> Self {
        let (factor, term, mut product) = (self.words(), other.words(), Self::ZERO);
        let width = P::REDUCTION.width;
        const_for!(i in 0, width => {
            let bit = bits::get(view(&factor), width - 1 - i);
            product = product.times_x().plus_masked(view(&term), black_box(bit.wrapping_neg()));
        });
        product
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
        Self::from_words(words).plus_masked(&plan.fold.words, black_box(top.wrapping_neg()))
    }

    #[inline(always)]
    const fn plus_masked(self, term: &[u64], mask: u64) -> Self {
        let mut words = self.words();
        let sum: &mut [u64] = view_mut(&mut words);
        const_for!(i in 0, P::WORDS => { sum[i] ^= term[i] & mask });
        Self::from_words(words)
    }
}
