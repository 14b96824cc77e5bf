//! Chooses a recipe for an operation, by what each candidate costs in the builder's model of a CPU.

use super::super::const_for;
use super::product::job_count;
use super::{Folder, OperationKind, Planner, Recipe, Tuning};

const FOLDERS: [Folder; 4] =
    [Folder::Multiplies, Folder::EvenShifts, Folder::OddShifts, Folder::Powers];
/// Each hurried word multiplies the pieces to fold. Only elements of up to two vectors leave the
/// CPU idle enough for that, and only for the last two words.
const MAX_HURRIED: usize = 2;

struct Search<'a> {
    planner: &'a Planner,
    kind: OperationKind,
    tuning: Tuning,
    best: Recipe,
    /// None until a recipe fits.
    cost: Option<usize>,
}

impl Planner {
    /// None if no such circuit is ever run, or if none fits. Loops then do the work.
    ///
    /// The product and the reduction hardly affect each other, so they are chosen in turn. Longer
    /// fields get fewer candidates: they take long to try, and few of them are in question.
    pub const fn best_recipe(&self, kind: OperationKind, tuning: Tuning) -> Option<Recipe> {
        if !self.runs(kind, tuning) {
            return None;
        }
        let (vectors, mut first) = (self.words.div_ceil(2), 0);
        while !self.can_fold(FOLDERS[first]) {
            first += 1;
        }
        let has_twins = matches!(tuning, Tuning::WideLatency)
            && vectors > if matches!(kind, OperationKind::Square) { 3 } else { 2 };
        // The top vector of an odd count of words is half empty, and makes a poor twin.
        let first_twin = if has_twins { Some(self.words % 2) } else { None };
        let best = Recipe {
            pairwise: true,
            karatsuba: true,
            first_twin,
            folder: FOLDERS[first],
            hurried: 0,
        };
        let mut search = Search { planner: self, kind, tuning, best, cost: None };
        search.consider(best);
        if !matches!(kind, OperationKind::Product) {
            search.consider_reductions(vectors, first);
        }
        let chooses_product = match kind {
            OperationKind::Mul => !self.folds_right_factor(tuning),
            kind => matches!(kind, OperationKind::Product),
        };
        if chooses_product && self.words > 1 {
            search.consider_products(vectors);
        }
        if search.cost.is_some() { Some(search.best) } else { None }
    }
}

impl Search<'_> {
    /// The best so far has the folder at `first`, and hurries no word.
    const fn consider_reductions(&mut self, vectors: usize, first: usize) {
        const_for!(i in first, FOLDERS.len() => {
            let folder = FOLDERS[i];
            let can_hurry = vectors <= 2 && !matches!(folder, Folder::Powers);
            if self.planner.can_fold(folder) {
                const_for!(hurried in (i == first) as usize, if can_hurry { MAX_HURRIED + 1 } else { 1 } => {
                    self.consider(Recipe { folder, hurried, ..self.best });
                });
            }
        });
    }

    /// The best so far uses Karatsuba's trick in both ways.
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
            if choice != 0 {
                self.consider(recipe);
            }
            if matches!(self.tuning, Tuning::WideLatency) {
                let (earliest, latest) = (self.planner.words % 2, job_count(vectors, recipe.pairwise) - 2);
                self.consider(Recipe { first_twin: Some(earliest), ..recipe });
                if latest != earliest {
                    self.consider(Recipe { first_twin: Some(latest), ..recipe });
                }
            }
        });
    }

    const fn consider(&mut self, recipe: Recipe) {
        let (builder, outputs) = self.planner.build(self.kind, self.tuning, recipe, None);
        if let Some(cost) = builder.cost(&outputs)
            && !matches!(self.cost, Some(least) if least <= cost)
        {
            (self.best, self.cost) = (recipe, Some(cost));
        }
    }
}
