//! The twiddles of one layer. They are linear in the block's number, so a few of them give all.

use alloc::vec::Vec;
use core::ops::Add;

#[derive(Clone, Default)]
pub struct Twiddles<T> {
    /// That of block 0, unless it is zero.
    first: Option<T>,
    /// What to add for the next block, by how many ones this block's number ends in. The last is a zero
    /// for the step past the end. There is none if not even the first twiddle is known.
    steps: Vec<T>,
}

impl<T: Copy + Default + PartialEq + Add<Output = T>> Twiddles<T> {
    /// From the twiddles of the blocks 1, 2, 4 and so on.
    pub fn new(of_bits: &[T]) -> Self {
        let sums = of_bits.iter().scan(T::default(), |sum, &twiddle| {
            *sum = *sum + twiddle;
            Some(*sum)
        });
        Self { first: None, steps: sums.chain([T::default()]).collect() }
    }

    pub fn start_at(&mut self, first: T) {
        self.first = Some(first).filter(|&first| first != T::default());
    }

    /// The same under a linear map, for as many blocks as it has images for.
    pub fn mapped<U: Default>(&self, image: impl Fn(T) -> Option<U>) -> Twiddles<U> {
        let steps = self.steps[..self.steps.len() - 1].iter().map_while(|&step| image(step));
        match self.first.map(&image) {
            Some(None) => Twiddles::default(),
            first => {
                Twiddles { first: first.flatten(), steps: steps.chain([U::default()]).collect() }
            }
        }
    }

    pub fn has(&self, block: usize) -> bool {
        ((usize::BITS - block.leading_zeros()) as usize) < self.steps.len()
    }

    /// False for some that are zero too.
    #[inline(always)]
    pub fn is_zero(&self, block: usize) -> bool {
        block == 0 && self.first.is_none()
    }

    #[inline]
    pub fn at(&self, block: usize) -> T {
        let (mut twiddle, mut gray_code) = (self.first.unwrap_or_default(), block ^ block >> 1);
        while gray_code != 0 {
            twiddle = twiddle + self.steps[gray_code.trailing_zeros() as usize];
            gray_code &= gray_code - 1;
        }
        twiddle
    }

    /// What takes this block's twiddle to the next one.
    #[inline(always)]
    pub fn step(&self, block: usize) -> T {
        self.steps[block.trailing_ones() as usize]
    }
}
