//! A polynomial as terms that have yet to be added up.
//!
//! A vector may sit at any word offset. Leaving it there until a result is needed lets all the
//! terms at one odd offset share one shuffle.

use super::super::poly::BitPoly;
use super::super::{SMALL_WORDS, const_for};
use super::builder::Builder;
use super::{Node, Word};

/// The words of a product, and the two above them that taking the top vector looks at.
const OFFSETS: usize = 2 * SMALL_WORDS + 2;
/// A recipe that gathers more terms than this in one place is too slow to be chosen anyway.
const LIST_CAPACITY: usize = 64;

#[derive(Clone, Copy)]
pub struct List<T> {
    pub items: [T; LIST_CAPACITY],
    pub len: usize,
}

impl<T: Copy> List<T> {
    #[inline]
    pub const fn filled_with(filler: T) -> Self {
        Self { items: [filler; LIST_CAPACITY], len: 0 }
    }

    /// A full list drops the item, and spoils the circuit.
    #[inline]
    pub const fn push(&mut self, builder: &mut Builder, item: T) {
        if self.len == LIST_CAPACITY {
            return builder.overflowed = true;
        }
        self.items[self.len] = item;
        self.len += 1;
    }

    #[inline]
    const fn drain(&mut self) -> &mut [T] {
        let len = self.len;
        self.len = 0;
        self.items.split_at_mut(len).0
    }
}

#[derive(Clone, Copy)]
pub struct Sum {
    vectors: [List<Node>; OFFSETS],
    words: [List<Word>; OFFSETS],
}

impl Sum {
    pub const EMPTY: Self = Self {
        vectors: [List::filled_with(0); OFFSETS],
        words: [List::filled_with(Word::ZERO); OFFSETS],
    };

    #[inline]
    pub const fn add_vector(&mut self, builder: &mut Builder, offset: usize, node: Node) {
        if node != 0 {
            self.vectors[offset].push(builder, node);
        }
    }

    #[inline]
    pub const fn add_word(&mut self, builder: &mut Builder, offset: usize, word: Word) {
        if builder.mask(word) != 0 {
            self.words[offset].push(builder, word);
        }
    }

    #[inline]
    pub const fn add_product(&mut self, builder: &mut Builder, offset: usize, a: Word, b: Word) {
        let product = builder.clmul(a, b);
        self.add_vector(builder, offset, product);
    }

    /// Adds `word * factor` at a word offset.
    #[inline]
    pub const fn add_multiple(
        &mut self,
        builder: &mut Builder,
        offset: usize,
        word: Word,
        factor: &BitPoly,
    ) {
        const_for!(i in 0, factor.bit_len().div_ceil(64) => {
            match factor.word(i) {
                0 => {}
                1 => self.add_word(builder, offset + i, word),
                value => {
                    let constant = builder.constant(value);
                    self.add_product(builder, offset + i, word, constant);
                }
            }
        });
    }

    /// The highest word that can be other than zero, looking down from `start`.
    #[inline]
    pub const fn top_word(&self, builder: &Builder, start: usize) -> usize {
        let mut top = start;
        while top > 0 && self.words[top].len == 0 && self.vectors[top].len == 0 {
            let below = &self.vectors[top - 1];
            const_for!(i in 0, below.len => {
                if builder.mask(Word::high(below.items[i])) != 0 {
                    return top;
                }
            });
            top -= 1;
        }
        top
    }

    /// Removes the words at `offset` and above it, as a vector.
    #[inline]
    pub const fn take_vector(&mut self, builder: &mut Builder, offset: usize) -> Node {
        self.split(builder, offset + 1);
        if offset > 0 {
            self.split(builder, offset - 1);
        }
        while self.words[offset].len + self.words[offset + 1].len > 0 {
            let (low, high) = (self.pop_word(offset), self.pop_word(offset + 1));
            let vector = builder.pair(low, high);
            self.add_vector(builder, offset, vector);
        }
        builder.total(self.vectors[offset].drain())
    }

    /// Removes the lowest `count` vectors, from the top down.
    #[inline]
    pub const fn take_vectors(
        &mut self,
        builder: &mut Builder,
        count: usize,
    ) -> [Node; SMALL_WORDS] {
        let mut vectors = [0; SMALL_WORDS];
        const_for!(i in 0, count => { vectors[count - 1 - i] = self.take_vector(builder, 2 * (count - 1 - i)) });
        vectors
    }

    /// Adds up the vectors at each offset, so that copies of this sum share that work.
    #[inline]
    pub const fn gather(&mut self, builder: &mut Builder) {
        const_for!(down in 1, OFFSETS + 1 => {
            let total = builder.total(self.vectors[OFFSETS - down].drain());
            self.add_vector(builder, OFFSETS - down, total);
        });
    }

    /// Removes the word at `offset`, as pieces that add up to it.
    #[inline]
    pub const fn take_pieces(&mut self, builder: &mut Builder, offset: usize) -> List<Word> {
        self.split(builder, offset);
        self.split(builder, offset - 1);
        let pieces = self.words[offset];
        self.words[offset].len = 0;
        pieces
    }

    /// Removes the word at `offset`.
    #[inline]
    pub const fn take_word(&mut self, builder: &mut Builder, offset: usize) -> Word {
        let pieces = self.take_pieces(builder, offset);
        // The last piece comes from the offset below and tends to be the latest: it stays put.
        let high = pieces.len > 0 && pieces.items[pieces.len - 1].high;
        let mut nodes = List::filled_with(0);
        const_for!(i in 0, pieces.len => {
            let piece = pieces.items[i];
            let node = if piece.high == high { piece.node } else { builder.pair(piece, piece) };
            nodes.push(builder, node);
        });
        Word { node: builder.total(nodes.drain()), high }
    }

    /// Adds up the vectors at `offset`, and keeps the result as two words.
    #[inline]
    const fn split(&mut self, builder: &mut Builder, offset: usize) {
        let total = builder.total(self.vectors[offset].drain());
        if total != 0 {
            self.add_word(builder, offset, Word::low(total));
            self.add_word(builder, offset + 1, Word::high(total));
        }
    }

    #[inline]
    const fn pop_word(&mut self, offset: usize) -> Word {
        let list = &mut self.words[offset];
        if list.len == 0 {
            return Word::ZERO;
        }
        list.len -= 1;
        list.items[list.len]
    }
}
