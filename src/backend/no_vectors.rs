//! CPUs for which there is no vector back end.

use super::{Limb, Task};

/// Two words.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Lane([u64; 2]);

impl Lane {
    pub fn from_word(word: u64) -> Self {
        Self([word, 0])
    }
}

impl Limb for Lane {
    fn xor(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }

    fn masked(self, mask: u64) -> Self {
        Self(self.0.map(|word| word & mask))
    }

    fn to_lane(self) -> Lane {
        self
    }

    fn from_lane(lane: Lane) -> Self {
        lane
    }
}

#[inline]
pub fn dispatch<T: Task>(task: T) -> T::Output {
    super::task::run_on_words(task)
}
