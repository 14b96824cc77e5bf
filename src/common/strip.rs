//! What `poly` and `matrix` ask of several neighbouring entries: a binary field's lanes, a vector of
//! nibbles, or one element of an odd field.
//!
//! Five kernels are written on it: the product of matrices, elimination, evaluation, power sums and Berlekamp-
//! Massey. All else calls those, or `slice`.

use crate::backend::Pod;

pub(crate) trait Strip: Pod {
    /// What the slices are made of: elements, or bytes with two each.
    type Item: Pod;
    const ITEMS: usize = size_of::<Self>() / size_of::<Self::Item>();

    /// The first items. Any that are missing are zero.
    fn load(items: &[Self::Item]) -> Self;
    /// As many as fit.
    fn store(self, items: &mut [Self::Item]);
    /// From one to `ITEMS` items. It is quicker than `load`, as their count may change their order.
    #[inline(always)]
    fn read(items: &[Self::Item]) -> Self {
        Self::load(items)
    }
    /// The way back, to as many.
    #[inline(always)]
    fn write(self, items: &mut [Self::Item]) {
        self.store(items);
    }

    fn plus(self, other: Self) -> Self;
    /// The mask is all ones, or zero.
    fn masked(self, mask: u64) -> Self;
}

/// Sums of multiples, which are the rows of a product and of an elimination.
pub(crate) trait Linear<F>: Strip {
    /// How many scalars one factor stands for. Each has a sum of its own.
    const SCALARS: usize = 1;
    /// Bit i is set if the sums of i factors should be kept at once.
    const GROUPS: u32 = 0b10;
    /// Whether those of two strips should be, too.
    const PAIRS_STRIPS: bool = false;
    /// Where a term is so quick that its loop shows, how many to add in a step: one, or two if one
    /// instruction can add both.
    const QUICK_TERMS: usize = 0;
    const FACTORS_AT_ONCE: usize = 1;
    /// Prepared scalars.
    type Factor: Pod;
    /// It starts as zeros.
    type Sum: Pod;

    /// The count of factors is a multiple of `FACTORS_AT_ONCE`. Missing scalars leave theirs unspecified.
    fn write_factors(factors: &mut [Self::Factor], scalars: &[F]);
    fn add_scaled(sum: Self::Sum, strip: Self, factor: &Self::Factor) -> Self::Sum;
    /// The sum for one of the `SCALARS`.
    fn value(sum: Self::Sum, scalar: usize) -> Self;

    /// For a scalar that is used once.
    fn scaled(self, scalar: F) -> Self;
    /// Zero gives zero.
    fn inverse(a: F) -> F;
}

/// Products place by place.
pub(crate) trait Pointwise<F>: Strip<Item = F> {
    /// A sum of products. It starts as zeros.
    type Products: Pod;

    fn splat(element: &F) -> Self;
    fn times(self, other: Self) -> Self;
    fn add_product(sum: Self::Products, a: Self, b: Self) -> Self::Products;
    fn reduce(sum: Self::Products) -> Self;
    fn total(self) -> F;
}

/// Mark `run` as `#[inline(always)]`, and all that it passes strips to.
pub(crate) trait LinearWork<F, Item> {
    type Output;

    fn run<S: Linear<F, Item = Item>>(self) -> Self::Output;
}

/// The same goes here.
pub(crate) trait PointwiseWork<F> {
    type Output;

    fn run<S: Pointwise<F>>(self) -> Self::Output;
}
