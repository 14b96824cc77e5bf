//! The jobs on lanes that the checks of values and of constant time both run.

use gf2m::BinaryField;
use gf2m::lanes::{Job, Lanes, Unreduced};
use gf2m::slice::Multiplier;

pub const MOST_LANES: usize = 64;
pub const RESULTS: usize = 14;
/// Within pairs, between two values with a lane of zero, and across all that there may be.
pub const SHUFFLES: ([usize; 2], [usize; 4], [usize; MOST_LANES]) =
    ([1, 2], [4, 2, usize::MAX, 5], {
        let (mut next, mut lane) = ([0; MOST_LANES], 0);
        while lane < MOST_LANES {
            next[lane] = lane + 1;
            lane += 1;
        }
        next
    });

/// Every method of `Lanes`, each once. The slices may be shorter or longer than the lanes.
pub struct Methods<'a, F: BinaryField> {
    pub a: &'a [F],
    pub b: &'a [F],
    pub scalar: F,
    pub mask: u64,
    /// `RESULTS` rows of any one length.
    pub results: &'a mut [F],
}

pub struct Summary<F> {
    pub count: usize,
    pub sum: F,
    pub zero_mask: u64,
}

impl<F: BinaryField> Job<F> for Methods<'_, F> {
    type Output = Summary<F>;

    #[inline(always)]
    fn run<L: Lanes<F>>(self) -> Summary<F> {
        let (a, b, scalar) = (L::load(self.a), L::load(self.b), L::splat(&self.scalar));
        let (mut products, mut first, mut second) = (Unreduced::default(), a, b);
        for factor in core::hint::black_box(&[b, scalar][..]) {
            products += a.mul_unreduced(factor);
        }
        L::conditional_swap(&mut first, &mut second, self.mask);
        let results: [L; RESULTS] = [
            L::ZERO,
            scalar,
            a + b,
            a * b,
            a.square(),
            a.scaled(&Multiplier::new(&self.scalar)),
            products.reduce(),
            b.invert_or_zero(),
            L::conditional_select(&a, &b, self.mask),
            first,
            second,
            L::shuffle(&a, &b, SHUFFLES.0),
            L::shuffle(&a, &b, SHUFFLES.1),
            L::shuffle(&a, &b, SHUFFLES.2),
        ];
        let len = self.results.len() / RESULTS;
        for (row, lanes) in results.iter().enumerate() {
            lanes.store(&mut self.results[row * len..][..len]);
        }
        Summary { count: L::COUNT, sum: a.sum(), zero_mask: b.zero_mask() }
    }
}
