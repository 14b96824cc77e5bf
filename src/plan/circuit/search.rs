//! Chooses a recipe for an operation, by what each candidate costs in the builder's model of a CPU.
//!
//! A recipe is the choices that fix a circuit: schoolbook or Karatsuba, which products are twins, and how the
//! high words are folded down. The model is of a recent x86 core. Squares and short products are weighed as links
//! of a chain, and longer products as parts of a curve's ladder, where throughput counts too. A recipe that
//! outgrows the planner's arrays gives way to another, and the last of them to loops.
//!
//! Twins are two vectors side by side in a 256-bit register. `vpclmul` has them from five words on: on a Zen 3
//! the way between the halves of a register and back takes about nine cycles, which a shorter multiplication does
//! not win back. Unreduced products seldom wait for each other, and have twins from three words on.

use super::super::{const_for, min};
use super::{Folder, OperationKind, Planner, Recipe, Tuning};

const FOLDERS: [Folder; 5] =
    [Folder::Multiplies, Folder::EvenShifts, Folder::OddShifts, Folder::Mixed, Folder::Powers];
/// Only elements of up to this many words leave the CPU idle enough to gain from more instructions
/// with fewer in a row: by the schoolbook's product, or by hurrying the last words.
const SHORT_WORDS: usize = 4;
const MAX_HURRIED: usize = 2;
/// Twins pay for the crossing between their halves only on the top levels of a product.
const MAX_TWINS: usize = 2;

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
    /// The reduction and the product hardly affect each other, so they are chosen in turn. `plain`
    /// is the answer for `Tuning::Plain`, where that is known. A long field's twins keep its
    /// reduction, as a second search for that would add much to the time of a build.
    #[inline]
    pub const fn best_recipe(
        &self,
        kind: OperationKind,
        tuning: Tuning,
        plain: Option<Recipe>,
    ) -> Option<Recipe> {
        if !self.runs(kind, tuning) {
            return None;
        }
        if let (Some(best), Tuning::Twins | Tuning::Avx512) = (plain, tuning)
            && self.words > SHORT_WORDS
        {
            let mut search = Search { planner: self, kind, tuning, best, cost: None };
            if matches!(kind, OperationKind::Square) {
                search.consider(best);
            }
            search.consider_products();
            return Some(search.best);
        }
        let mut first = 0;
        while !self.can_fold(FOLDERS[first]) {
            first += 1;
        }
        let best = Recipe { karatsuba: true, twins: 0, folder: FOLDERS[first], hurried: 0 };
        let mut search = Search { planner: self, kind, tuning, best, cost: None };
        search.consider(best);
        if !matches!(kind, OperationKind::Product) {
            search.consider_reductions(first);
        }
        search.consider_products();
        if matches!((kind, tuning), (OperationKind::QuadraticMul, Tuning::Twins | Tuning::Avx512)) {
            search.consider_twin_coefficients();
        }
        if search.cost.is_some() { Some(search.best) } else { None }
    }
}

impl Search<'_> {
    /// The best so far has the folder at `first`, and hurries no word.
    #[inline]
    const fn consider_reductions(&mut self, first: usize) {
        const_for!(i in first, FOLDERS.len() => {
            let folder = FOLDERS[i];
            let can_hurry = self.planner.words <= SHORT_WORDS && !matches!(folder, Folder::Powers);
            if self.planner.can_fold(folder) {
                const_for!(hurried in (i == first) as usize, if can_hurry { MAX_HURRIED + 1 } else { 1 } => {
                    self.consider(Recipe { folder, hurried, ..self.best });
                });
            }
        });
    }

    /// The best so far is Karatsuba's, without twins.
    #[inline]
    const fn consider_products(&mut self) {
        let (start, words) = (self.best, self.planner.words);
        let (is_product, most_twins) = match self.kind {
            OperationKind::Mul if self.planner.folds_right_factor(self.tuning) => return,
            OperationKind::Mul | OperationKind::Product => (true, (words - 1) / 2),
            OperationKind::Square => (false, words.div_ceil(2) / 2),
            OperationKind::QuadraticMul => (true, 0),
            OperationKind::Reduce | OperationKind::SquareRoot => return,
        };
        if is_product && words > 1 && (words <= SHORT_WORDS || matches!(self.tuning, Tuning::Packs))
        {
            self.consider(Recipe { karatsuba: false, ..start });
        }
        if matches!(self.tuning, Tuning::Twins | Tuning::Avx512) {
            const_for!(twins in 1, min(most_twins, MAX_TWINS) + 1 => {
                self.consider(Recipe { twins, ..start });
            });
        }
    }

    #[inline]
    const fn consider_twin_coefficients(&mut self) {
        const_for!(i in 0, if self.planner.can_fold(Folder::EvenShifts) { 4 } else { 0 } => {
            let folder = if i < 2 { Folder::EvenShifts } else { Folder::OddShifts };
            self.consider(Recipe { karatsuba: i % 2 == 0, twins: 1, folder, hurried: 0 });
        });
    }

    #[inline]
    const fn consider(&mut self, recipe: Recipe) {
        let (builder, outputs) = self.planner.build(self.kind, self.tuning, recipe, None);
        // Powers are chains of squares, and MACs are chains of short products.
        let is_in_chains = matches!(self.kind, OperationKind::Square | OperationKind::SquareRoot)
            || self.planner.words <= 2 && !matches!(self.kind, OperationKind::QuadraticMul);
        if let Some(cost) = builder.cost(&outputs, is_in_chains)
            && !matches!(self.cost, Some(least) if least <= cost)
        {
            (self.best, self.cost) = (recipe, Some(cost));
        }
    }
}
