//! Bit matrices of the large fields, as plain rows of words. Every row is read, whatever the input.
//!
//! The loops are on words, so that a `const fn` can run them. In a task, the compiler vectorises them.

use core::hint::black_box;

use super::bits;
use crate::backend::pod::{view, view_mut, zeroed};
use crate::backend::{Pod, Vector, VectorTask, word};
use crate::plan::const_for;

/// `count` rows of `width` words each.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub words: &'a [u64],
    pub width: usize,
    pub count: usize,
}

/// A matrix whose sizes the compiler knows.
pub trait HasRows {
    /// Has room for a row, and for a bit of each.
    type Words: Pod;
    const ROWS: Rows<'static>;
}

/// The sum of the rows that the bits of a vector pick.
pub struct Sum<'a, M: HasRows>(pub &'a M::Words);
/// Bit i is the inner product of a vector and row i.
pub struct InnerProducts<'a, M: HasRows>(pub &'a M::Words);

impl<M: HasRows> Sum<'_, M> {
    #[inline(always)]
    pub const fn compute(self) -> M::Words {
        let (Rows { words, width, count }, mut sum) = (M::ROWS, zeroed());
        let (picks, target): (_, &mut [u64]) = (view(self.0), view_mut(&mut sum));
        const_for!(i in 0, count => {
            let mask = black_box(bits::get(picks, i).wrapping_neg());
            const_for!(j in 0, width => { target[j] ^= words[i * width + j] & mask });
        });
        sum
    }
}

impl<M: HasRows> VectorTask for Sum<'_, M> {
    type Output = M::Words;

    #[inline(always)]
    fn run<V: Vector>(self) -> M::Words {
        self.compute()
    }
}

impl<M: HasRows> VectorTask for InnerProducts<'_, M> {
    type Output = M::Words;

    #[inline(always)]
    fn run<V: Vector>(self) -> M::Words {
        let (Rows { words, width, count }, mut products) = (M::ROWS, zeroed());
        let (vector, target): (&[u64], _) = (view(self.0), view_mut(&mut products));
        const_for!(i in 0, count => {
            let mut sum = 0;
            const_for!(j in 0, width => { sum ^= words[i * width + j] & vector[j] });
            bits::flip(target, i, word::parity(sum));
        });
        products
    }
}
