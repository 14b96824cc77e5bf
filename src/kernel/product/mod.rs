//! Products and squares of polynomials of any length, by loops.
//!
//! This is the one multiplier of long fields, rings and `tools`. Up to six vectors it is unrolled, with
//! Karatsuba's method among the vectors, within the lanes and, where there are four, between them. Longer factors
//! are cut in halves, and from 33 vectors on, or 54 of one lane, in thirds by Toom's method, which below that is
//! slower. The library holds this code, for any length. A field of up to twelve vectors also has its first step
//! compiled for its own length.

mod lanes;
mod split;
mod toom;
mod words;

use super::storage::Storage;
use super::unit::Unit;
use crate::backend::pod::{cast_mut, view_mut, zeroed};
use crate::backend::{
    CellVector, ClmulVector, Cpu, Dispatch, OnVectors, OnWords, PREFERS_WORDS, Runner, Task,
    Vector, detached, own_frame, route, unroll, with_room, word,
};
use crate::plan::const_for;

/// Longer factors would need more room than there is.
pub const MAX_FACTOR_WORDS: usize = 1024;

/// Writes `a * b` to `product`, which is zero and has room for it.
#[inline(always)]
pub fn write_product<R: Runner>(product: &mut [u64], a: &[u64], b: &[u64]) {
    if const { PREFERS_WORDS } && word::try_add_product(product, a, b) {
        return;
    }
    if const { !R::IS_ON_WORDS } {
        dispatch_product(product, a, b);
    } else if a.len() == b.len() && (1..=words::MAX_LEN).contains(&a.len()) {
        own_frame!(words::write_product(product, a, b));
    } else {
        product_on_words(product, a, b);
    }
}

/// The product of two factors of at most `S::WORDS`. Short ones of just that length get code of
/// their own, with no tests of it.
#[inline(always)]
pub fn product<S: Storage, R: Runner>(a: &[u64], b: &[u64]) -> S::Double {
    let mut product = zeroed();
    if const { !R::IS_ON_WORDS && !R::DISPATCHES && !PREFERS_WORDS }
        && a.len() == S::WORDS
        && b.len() == S::WORDS
    {
        R::run(OfElements::<S>(&mut product, a, b));
    } else {
        write_product::<R>(view_mut(&mut product), a, b);
    }
    product
}

/// For factors of `S::WORDS`. Short ones are inlined, so that what is not used is not computed.
#[inline(always)]
pub fn write_product_of_elements<S: Storage, V: ClmulVector>(
    product: &mut S::Double,
    a: &[u64],
    b: &[u64],
) {
    let (product, a, b) = (view_mut(product), &a[..S::WORDS], &b[..S::WORDS]);
    unroll!(LEN in [1 2 3 4 5 6] {
        if const { S::WORDS.div_ceil(V::WORDS) == LEN } {
            return own_frame!(lanes::write_short::<V, LEN>(product, a, b));
        }
    });
    if const { S::WORDS > lanes::MAX_LEN * V::WORDS && S::WORDS <= 2 * lanes::MAX_LEN * V::WORDS } {
        route!("one inline split");
        // At this length, finding room and testing lengths would still be a tenth of the time.
        let mut room: [V; 2 * lanes::MAX_LEN] = zeroed();
        let middle = cast_mut(&mut room[..S::WORDS.div_ceil(V::WORDS).next_multiple_of(2)]);
        return own_frame!(split::karatsuba::<V>(product, [a, b], middle, |part, [a, b]| {
            dispatch_product(part, a, b)
        }));
    }
    dispatch_product(product, a, b);
}

struct OfElements<'a, S: Storage>(&'a mut S::Double, &'a [u64], &'a [u64]);

impl<S: Storage> Task for OfElements<'_, S> {
    type Output = ();

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        let Self(product, a, b) = self;
        C::call(
            #[inline(always)]
            || write_product_of_elements::<S, C::WidestClmul>(product, a, b),
        );
    }

    #[inline(always)]
    fn on_words(self) {
        product_on_words(view_mut(self.0), self.1, self.2);
    }
}

/// Writes `a * a` to `square`, which is twice as long.
#[inline(always)]
pub fn write_square<R: Runner>(square: &mut [u64], a: &[u64]) {
    R::run(Square(square, a));
}

/// Not generic, so that users' crates need not compile it again for each back end.
#[inline(never)]
fn dispatch_product(product: &mut [u64], a: &[u64], b: &[u64]) {
    // An unoptimised library need not compile the vectors' multiplier.
    if const { PREFERS_WORDS } {
        product_on_words(product, a, b);
    } else {
        Dispatch::run(&mut Product(product, a, b));
    }
}

#[inline(never)]
fn product_on_words(product: &mut [u64], a: &[u64], b: &[u64]) {
    write_any_product::<OnWords>(product, a, b);
}

struct Product<'a>(&'a mut [u64], &'a [u64], &'a [u64]);

/// By reference, as a copy of the task would wait for its narrow stores.
impl Task for &mut Product<'_> {
    type Output = ();
    const USES_WIDEST_CLMUL: bool = true;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        write_any_product::<OnVectors<C>>(self.0, self.1, self.2);
    }

    #[inline(always)]
    fn on_words(self) {
        product_on_words(self.0, self.1, self.2);
    }
}

#[inline(always)]
fn write_any_product<R: split::Multiplier>(product: &mut [u64], a: &[u64], b: &[u64]) {
    if !a.is_empty() && !b.is_empty() {
        let product = &mut product[..a.len() + b.len()];
        let room = split::room_for::<R>(a.len().max(b.len()));
        if room == 0 {
            return split::write_product::<R>(product, [a, b], &mut []);
        }
        with_room(room, &mut |room| split::write_product::<R>(product, [a, b], room));
    }
}

struct Square<'a>(&'a mut [u64], &'a [u64]);

impl Task for Square<'_> {
    type Output = ();
    const USES_WIDEST_CLMUL: bool = true;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        let Self(square, a) = self;
        for i in 0..a.len().div_ceil(C::WidestClmul::WORDS) {
            // The lanes are kept apart, as one wide load would wait for the caller's narrower stores.
            let mut lanes = C::WidestClmul::lanes(&a[i * C::WidestClmul::WORDS..]);
            const_for!(j in 0, C::WidestClmul::COUNT => { lanes[j] = detached(lanes[j]) });
            let unit = C::WidestClmul::from_lanes(lanes);
            let halves = [unit.clmul(false, unit, false), unit.clmul(true, unit, true)];
            let [low, high] = CellVector::zip_lanes(halves);
            low.put(square, 2 * i);
            high.put(square, 2 * i + 1);
        }
    }

    #[inline(always)]
    fn on_words(self) {
        write_square_of_words(self.0, self.1);
    }
}

#[inline]
fn write_square_of_words(square: &mut [u64], a: &[u64]) {
    for (pair, &word) in square.chunks_exact_mut(2).zip(a) {
        pair.copy_from_slice(&word::square(word));
    }
}

#[cfg(test)]
mod tests {
    use rand_core::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;
    use crate::kernel::bits;

    /// The factors are the starts of two random strings, so each sum goes on from the one before.
    fn check(b_len: usize, a_lens: impl Iterator<Item = usize>) {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let [a, b]: [[u64; MAX_FACTOR_WORDS]; 2] =
            core::array::from_fn(|_| core::array::from_fn(|_| rng.next_u64()));
        let (mut expected, mut done) = ([0; 2 * MAX_FACTOR_WORDS], 0);
        for a_len in a_lens {
            for bit in bits::ones_vartime(&a[done..a_len]) {
                bits::add_shifted(&mut expected, &b[..b_len], 64 * done + bit);
            }
            done = a_len;
            for multiply in [dispatch_product, product_on_words] {
                let mut product = [0; 2 * MAX_FACTOR_WORDS];
                multiply(&mut product[..a_len + b_len], &a[..a_len], &b[..b_len]);
                assert_eq!(product, expected, "{a_len} by {b_len} words");
            }
        }
    }

    #[test]
    fn factors_of_any_two_lengths_give_the_sum_of_shifts() {
        (0..=24).for_each(|b_len| check(b_len, 0..=24));
        for len in [44, 45, 46, 47, 66, 113, 132, 223, 264, 277, 284, 433, MAX_FACTOR_WORDS] {
            check(len, [len / 3, 2 * len / 3, 3 * len / 4, len].into_iter());
        }
    }
}
