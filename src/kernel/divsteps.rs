//! Inversion by the division steps of Bernstein and Yang, a word's worth of them at a time.
//!
//! The steps are Euclid's algorithm on the reversed polynomials: f and g are the remainders, and v
//! and r their cofactors. Where a step would divide g by x, this multiplies f instead. So both pairs
//! take the same matrix, and the remainders move up through their words.

use super::bits;
use super::product::write_product;
use super::unit::Unit;
use crate::backend::pod::{read, write};
use crate::backend::{
    ClmulVector, Cpu, Dispatch, MAX_LANES, OnWords, PREFERS_WORDS, Runner, Task, Vector, mask_of,
    own_frame, route, with_room,
};
use crate::plan::const_for;

/// After so many steps, the entries of the matrix fill a word.
const BATCH: usize = 63;

/// Replaces a value below x^degree by its inverse, and leaves zero as it is. `tail` is the rest of
/// an irreducible modulus of that degree.
#[inline(never)]
pub fn invert(value: &mut [u64], tail: &[u64], degree: usize) {
    let len = (degree / 64 + 1).next_multiple_of(2 * MAX_LANES);
    with_room(6 * len, &mut |room| {
        let (remainders, cofactors) = room.split_at_mut(4 * len);
        let ((f, g), (v, r)) = (remainders.split_at_mut(2 * len), cofactors.split_at_mut(len));
        bits::reverse(f, tail, degree + 1);
        bits::reverse(g, value, degree);
        (f[0], r[0]) = (f[0] | 1, 1);
        let steps = Steps { remainders: [f, g], cofactors: [v, r], degree };
        if const { PREFERS_WORDS } {
            steps.on_words()
        } else {
            Dispatch::run(steps)
        }
        // v is x times the reversed inverse.
        bits::reverse(value, v, degree + 1);
    });
}

struct Steps<'a> {
    remainders: [&'a mut [u64]; 2],
    cofactors: [&'a mut [u64]; 2],
    degree: usize,
}

impl Task for Steps<'_> {
    type Output = ();
    const USES_WIDEST_CLMUL: bool = true;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        route!("division steps on vectors");
        self.run::<C::WidestClmul>();
    }

    #[inline(always)]
    fn on_words(self) {
        route!("division steps on words");
        self.run::<u64>();
    }
}

impl Steps<'_> {
    #[inline(always)]
    fn run<U: TimesWord>(self) {
        let Self { remainders: [f, g], cofactors: [v, r], degree } = self;
        let (total, mut minus_delta) = (2 * degree - 1, u64::MAX);
        for done in (0..total).step_by(BATCH) {
            let end = total.min(done + BATCH);
            let lowest = [bits::window(f, done), bits::window(g, done)];
            let matrix = own_frame!(transition(&mut minus_delta, lowest, end - done));
            // Only so many bits have been reached, and only so many can still decide a step.
            own_frame!(apply::<U>(matrix, [f, g], done, total.min(end + degree)));
            own_frame!(apply::<U>(matrix, [v, r], 0, degree.min(end)));
        }
    }
}

/// The matrix of `count` steps, which the lowest words decide. Delta is the gap between the degrees.
#[inline(always)]
pub fn transition(minus_delta: &mut u64, [mut f, mut g]: [u64; 2], count: usize) -> [[u64; 2]; 2] {
    let [mut top, mut bottom] = [[1, 0], [0, 1]];
    const_for!(_step in 0, count => {
        let is_odd = mask_of(g);
        let swaps = is_odd & mask_of(*minus_delta >> 63);
        *minus_delta = (*minus_delta ^ swaps).wrapping_add(!swaps);
        // Adding the sum to a term gives the other term.
        g ^= f & is_odd;
        (f, g) = (f ^ g & swaps, g >> 1);
        bottom = [bottom[0] ^ top[0] & is_odd, bottom[1] ^ top[1] & is_odd];
        top = [(top[0] ^ bottom[0] & swaps) << 1, (top[1] ^ bottom[1] & swaps) << 1];
    });
    [top, bottom]
}

/// Works on the units that hold the bits from `first` to `last`. Those below are zero.
#[inline(always)]
fn apply<U: TimesWord>(matrix: [[u64; 2]; 2], [a, b]: [&mut [u64]; 2], first: usize, last: usize) {
    let bits = 64 * U::WORDS;
    let range = first / bits * U::WORDS..(last / bits + 1) * U::WORDS;
    let pairs =
        a[range.clone()].chunks_exact_mut(U::WORDS).zip(b[range].chunks_exact_mut(U::WORDS));
    let mut below = [U::splat(0); 2];
    for (a, b) in pairs {
        let (terms, mut sums): ([U; 2], _) = ([read(a), read(b)], below);
        const_for!(row in 0, 2 => {
            let (left, right) = (terms[0].times_word(matrix[row][0]), terms[1].times_word(matrix[row][1]));
            let upper = left[1].xor(right[1]);
            sums[row] = left[0].xor(right[0]).xor(upper.raised(&mut below[row], 1));
        });
        write(a, sums[0]);
        write(b, sums[1]);
    }
}

/// A vector that has a carry-less multiply, or else a word.
trait TimesWord: Vector {
    /// The product in two parts, of which the second belongs one word further up.
    fn times_word(self, factor: u64) -> [Self; 2];
}

impl<V: ClmulVector> TimesWord for V {
    #[inline(always)]
    fn times_word(self, factor: u64) -> [Self; 2] {
        [self.clmul(false, V::splat(factor), false), self.clmul(true, V::splat(factor), true)]
    }
}

impl TimesWord for u64 {
    #[inline(always)]
    fn times_word(self, factor: u64) -> [Self; 2] {
        let mut product = [0; 2];
        write_product::<OnWords>(&mut product, &[self], &[factor]);
        product
    }
}
