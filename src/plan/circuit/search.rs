//! Chooses a recipe for a kernel, by what each candidate costs in the builder's model of a CPU.

use super::super::const_for;
use super::product::job_count;
use super::{Field, Folder, Kernel, Recipe, Tuning};

struct Search<'a> {
    field: &'a Field,
    kernel: Kernel,
    tuning: Tuning,
    best: Recipe,
    cost: usize,
}

impl Field {
    /// The product and the reduction hardly affect each other, so they are chosen in turn. Longer
    /// fields get fewer candidates: they take long to try, and few of them are in question.
    pub const fn best_recipe(&self, kernel: Kernel, tuning: Tuning) -> Recipe {
        let folders = [Folder::Multiplies, Folder::EvenShifts, Folder::OddShifts, Folder::Powers];
        let (vectors, mut first) = (self.words.div_ceil(2), 0);
        while !self.can_fold(folders[first]) {
            first += 1;
        }
        let has_twins = matches!(tuning, Tuning::WideLatency)
            && vectors > if matches!(kernel, Kernel::Square) { 3 } else { 2 };
        // The top vector of an odd count of words is half empty, and makes a poor twin.
        let first_twin = if has_twins { Some(self.words % 2) } else { None };
        let best = Recipe {
            pairwise: true,
            karatsuba: true,
            first_twin,
            folder: folders[first],
            hurried: 0,
        };
        let mut search = Search { field: self, kernel, tuning, best, cost: usize::MAX };
        search.consider(best);
        if !matches!(kernel, Kernel::Product) {
            const_for!(i in first, folders.len() => {
                const_for!(hurried in 0, if vectors <= 2 { 3 } else { 1 } => {
                    if self.can_fold(folders[i]) && (i > first || hurried > 0) {
                        search.consider(Recipe { folder: folders[i], hurried, ..best });
                    }
                });
            });
        }
        if matches!(kernel, Kernel::Mul | Kernel::Product) && self.words > 1 {
            search.consider_products(vectors);
        }
        search.best
    }
}

impl Search<'_> {
    const fn consider_products(&mut self, vectors: usize) {
        let start = self.best;
        if vectors > 2 && matches!(self.tuning, Tuning::Latency) {
            return;
        }
        if vectors != 2 {
            return self.consider(Recipe { karatsuba: false, ..start });
        }
        const_for!(choice in 0, 4 => {
            let recipe = Recipe { pairwise: choice & 1 == 0, karatsuba: choice & 2 == 0, ..start };
            self.consider(recipe);
            if matches!(self.tuning, Tuning::WideLatency) {
                self.consider(Recipe { first_twin: Some(self.field.words % 2), ..recipe });
                self.consider(Recipe { first_twin: Some(job_count(vectors, recipe.pairwise) - 2), ..recipe });
            }
        });
    }

    const fn consider(&mut self, recipe: Recipe) {
        let (builder, outputs) = self.field.build(self.kernel, self.tuning, recipe, None);
        let cost = builder.cost(&outputs);
        if cost < self.cost {
            (self.best, self.cost) = (recipe, cost);
        }
    }
}
