//! The unit in which long polynomials are worked on: the widest vector that has a carry-less
//! multiply, or else a word. A polynomial is a slice of words, which need not fill its last unit.

use super::product::{lanes, words, write_product};
use crate::backend::pod::{read, resized, write, zeroed};
use crate::backend::{
    ClmulVector, Cpu, Lane, MAX_LANES, OnVectors, OnWords, Runner, Vector, detached, own_frame,
};
use crate::plan::const_for;

pub trait Unit: Vector {
    /// The most units that a factor of `write_short_product` may have.
    const SHORT_LEN: usize;

    /// The first words, with zeros past the end.
    fn load(words: &[u64]) -> Self;
    /// Writes as many words as fit.
    fn store(self, words: &mut [u64]);
    /// `b` is not empty, nor longer than `a`, and `product` is as long as both.
    fn write_short_product(product: &mut [u64], a: &[u64], b: &[u64]);
    /// The product by a word, in two parts. The second belongs one word further up.
    fn times_word(self, factor: u64) -> [Self; 2];
    /// Moves each word up by one, and takes in the top word of `below`.
    fn words_up(self, below: Self) -> Self;

    /// Unit `index`, which may lie anywhere outside the slice.
    #[inline(always)]
    fn at(words: &[u64], index: usize) -> Self {
        if index < words.len() / Self::WORDS {
            read(&words[index * Self::WORDS..])
        } else if index == words.len() / Self::WORDS {
            own_frame!(Self::load(&words[index * Self::WORDS..]))
        } else {
            zeroed()
        }
    }

    #[inline(always)]
    fn put(self, words: &mut [u64], index: usize) {
        if index < words.len() / Self::WORDS {
            write(&mut words[index * Self::WORDS..], self);
        } else if index == words.len() / Self::WORDS {
            own_frame!(self.store(&mut words[index * Self::WORDS..]));
        }
    }
}

/// A runner within a task, where the unit is known.
pub trait OnUnits: Runner {
    type Unit: Unit;

    /// Runs the work in a function of its own, which has the back end's instructions.
    fn call(work: impl FnOnce());
}

impl<C: Cpu> OnUnits for OnVectors<C> {
    type Unit = C::WidestClmul;

    #[inline(always)]
    fn call(work: impl FnOnce()) {
        C::call(work);
    }
}

impl OnUnits for OnWords {
    type Unit = u64;

    #[inline(never)]
    fn call(work: impl FnOnce()) {
        work();
    }
}

impl<V: ClmulVector> Unit for V {
    const SHORT_LEN: usize = lanes::MAX_LEN;

    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        let mut lanes: [Lane; MAX_LANES] = zeroed();
        // Kept apart, as one wide load would wait for narrower stores.
        const_for!(i in 0, V::COUNT => { lanes[i] = detached(lane_at(words, 2 * i)) });
        V::from_lanes(lanes)
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        let lanes = self.to_lanes();
        const_for!(i in 0, V::COUNT => {
            if 2 * i + 1 < words.len() {
                write(&mut words[2 * i..], lanes[i]);
            } else if 2 * i < words.len() {
                words[2 * i] = resized(lanes[i]);
            }
        });
    }

    #[inline(always)]
    fn write_short_product(product: &mut [u64], a: &[u64], b: &[u64]) {
        lanes::write_product::<V>(product, a, b);
    }

    #[inline(always)]
    fn times_word(self, factor: u64) -> [Self; 2] {
        [self.clmul(false, V::splat(factor), false), self.clmul(true, V::splat(factor), true)]
    }

    #[inline(always)]
    fn words_up(self, below: Self) -> Self {
        below.words_down(self, V::WORDS - 1)
    }
}

/// Two words, with zeros past the end.
#[inline(always)]
pub fn lane_at(words: &[u64], start: usize) -> Lane {
    if start + 1 < words.len() {
        read(&words[start..])
    } else if start < words.len() {
        Lane::from_word(words[start])
    } else {
        zeroed()
    }
}

impl Unit for u64 {
    const SHORT_LEN: usize = words::MAX_LEN;

    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        words.first().copied().unwrap_or(0)
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        if let Some(word) = words.first_mut() {
            *word = self;
        }
    }

    #[inline(always)]
    fn write_short_product(product: &mut [u64], a: &[u64], b: &[u64]) {
        words::write_product(product, a, b);
    }

    #[inline(always)]
    fn times_word(self, factor: u64) -> [Self; 2] {
        let mut product = [0; 2];
        write_product::<OnWords>(&mut product, &[self], &[factor]);
        product
    }

    #[inline(always)]
    fn words_up(self, below: Self) -> Self {
        below
    }
}
