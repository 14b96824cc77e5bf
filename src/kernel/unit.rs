//! The units in which long polynomials are worked on: vectors, or else words. A polynomial is a
//! slice of words, which need not fill its last unit.

use crate::backend::pod::{narrowed, read, widened, write, zeroed};
use crate::backend::{Lane, MAX_LANES, Vector, own_frame};
use crate::plan::const_for;

pub trait Unit: Vector {
    /// Unit `index`, with zeros past the end.
    #[inline(always)]
    fn at(words: &[u64], index: usize) -> Self {
        if index < words.len() / Self::WORDS {
            read(&words[index * Self::WORDS..])
        } else if index == words.len() / Self::WORDS && Self::WORDS > 1 {
            own_frame!(narrowed(Self::lanes(&words[index * Self::WORDS..])))
        } else {
            zeroed()
        }
    }

    /// The lanes of the first unit, with zeros past the end.
    #[inline(always)]
    fn lanes(words: &[u64]) -> [Lane; MAX_LANES] {
        let mut lanes: [Lane; MAX_LANES] = zeroed();
        const_for!(i in 0, Self::WORDS / 2 => { lanes[i] = lane_at(words, 2 * i) });
        lanes
    }

    /// This unit of a polynomial that is moved up by so many words, which are at most a unit. It becomes the
    /// one below the next.
    #[inline(always)]
    fn raised(self, below: &mut Self, words: usize) -> Self {
        core::mem::replace(below, self).words_down(self, Self::WORDS - words)
    }

    /// Writes as much of it as fits to unit `index`.
    #[inline(always)]
    fn put(self, words: &mut [u64], index: usize) {
        if index < words.len() / Self::WORDS {
            write(&mut words[index * Self::WORDS..], self);
        } else if index == words.len() / Self::WORDS && Self::WORDS > 1 {
            own_frame!({
                let (words, lanes) =
                    (&mut words[index * Self::WORDS..], widened::<_, [Lane; MAX_LANES]>(self));
                const_for!(i in 0, Self::WORDS / 2 => {
                    if 2 * i + 1 < words.len() {
                        write(&mut words[2 * i..], lanes[i]);
                    } else if 2 * i < words.len() {
                        words[2 * i] = narrowed(lanes[i]);
                    }
                });
            });
        }
    }
}

impl<V: Vector> Unit for V {}

#[inline(always)]
pub fn units<U: Unit>(words: &[u64]) -> impl Iterator<Item = U> {
    words.chunks_exact(U::WORDS).map(read)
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
