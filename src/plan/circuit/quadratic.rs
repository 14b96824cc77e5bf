//! The product in a quadratic extension by Y² + Y + 1, which serves every base of odd degree.

use super::super::{SMALL_WORDS, const_for};
use super::builder::Builder;
use super::product::add_product;
use super::sum::Sum;
use super::{Folder, Node, Planner, Recipe, Tuning};

type Element = [Node; SMALL_WORDS];

impl Planner {
    /// A shorter tower is held flat. In a longer one three calls cost little beside their work.
    #[inline]
    pub const fn has_quadratic_circuits(&self) -> bool {
        self.words >= 2 && self.words <= 4
    }

    /// An operand, and the result, is the constant coefficient and then that of Y.
    #[inline]
    pub(super) const fn build_quadratic(
        &self,
        tuning: Tuning,
        recipe: Recipe,
    ) -> (Builder, Element) {
        let (mut builder, vectors) = (Builder::new(tuning), self.words.div_ceil(2));
        let (a, b) = (self.coefficients(&mut builder, 0), self.coefficients(&mut builder, 1));
        let [low, high] = match recipe.twins {
            0 => self.by_three_products(&mut builder, a, b, recipe),
            _ => self.by_two_twins(&mut builder, a, b, Recipe { twins: 0, ..recipe }),
        };
        let mut outputs = low;
        const_for!(i in 0, vectors => { outputs[vectors + i] = high[i] });
        (builder, outputs)
    }

    #[inline]
    const fn coefficients(&self, builder: &mut Builder, operand: u8) -> [Element; 2] {
        let vectors = self.words.div_ceil(2);
        let (both, mut high) = (builder.operand(operand, 256 * vectors), [0; SMALL_WORDS]);
        const_for!(i in 0, vectors => { high[i] = both[vectors + i] });
        [both, high]
    }

    #[inline]
    const fn sum_of(&self, builder: &mut Builder, [a, b]: [Element; 2]) -> Element {
        let mut sum = [0; SMALL_WORDS];
        const_for!(i in 0, self.words.div_ceil(2) => { sum[i] = builder.xor(a[i], b[i]) });
        sum
    }

    /// The coefficients are a₀b₀ + a₁b₁ and a₀b₀ + (a₀ + a₁)(b₀ + b₁).
    #[inline]
    const fn by_three_products(
        &self,
        builder: &mut Builder,
        a: [Element; 2],
        b: [Element; 2],
        recipe: Recipe,
    ) -> [Element; 2] {
        let mut shared = Sum::EMPTY;
        add_product(builder, &mut shared, &[a[0], b[0]], self.words, recipe);
        shared.gather(builder);
        let sums = [self.sum_of(builder, a), self.sum_of(builder, b)];
        [
            self.finish(builder, shared, [a[1], b[1]], recipe),
            self.finish(builder, shared, sums, recipe),
        ]
    }

    /// Side by side they are (a₀, a₀)(b₀, b₁) + (a₁, a₁)(b₁, b₀ + b₁), with one reduction for both.
    #[inline]
    const fn by_two_twins(
        &self,
        builder: &mut Builder,
        a: [Element; 2],
        b: [Element; 2],
        recipe: Recipe,
    ) -> [Element; 2] {
        // A twin cannot read the constants of the other folders.
        builder.overflowed |= !matches!(recipe.folder, Folder::EvenShifts | Folder::OddShifts);
        let (sum, vectors) = (self.sum_of(builder, b), self.words.div_ceil(2));
        let (halves, mut twins) =
            ([[a[0], a[0]], [b[0], b[1]], [a[1], a[1]], [b[1], sum]], [[0; SMALL_WORDS]; 4]);
        builder.makes_twins = true;
        const_for!(i in 0, 4 * vectors => {
            let (twin, vector) = (i / vectors, i % vectors);
            twins[twin][vector] = builder.join(halves[twin][0][vector], halves[twin][1][vector]);
        });
        let mut first = Sum::EMPTY;
        add_product(builder, &mut first, &[twins[0], twins[1]], self.words, recipe);
        let mut result = [self.finish(builder, first, [twins[2], twins[3]], recipe); 2];
        builder.makes_twins = false;
        const_for!(i in 0, vectors => {
            let second = builder.second(result[0][i]);
            result[1][i] = builder.total(&mut [second]);
        });
        result
    }

    /// Adds one more product to the sum, and reduces it.
    #[inline]
    const fn finish(
        &self,
        builder: &mut Builder,
        mut sum: Sum,
        factors: [Element; 2],
        recipe: Recipe,
    ) -> Element {
        add_product(builder, &mut sum, &factors, self.words, recipe);
        self.reduce(builder, &mut sum, recipe);
        sum.take_vectors(builder, self.words.div_ceil(2))
    }
}
