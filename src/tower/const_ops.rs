//! Sums and products in a `const fn`, on the memory of any tower. They are constant-time.
//!
//! Such a function cannot call a trait, so these follow the field's `Shape`. It is slow to cut a slice there, so
//! they name their operands by offsets.

use super::base::Scalar;
use super::plan::shape::{LEAF_WORDS, Layout, Leaf, Shape, read_word, write_word};
use super::plan::space::ZERO;
use crate::backend::pod::{view_mut, zeroed};
use crate::kernel::shift_and_add::{product_of_held, write_product};
use crate::odd::Prime;
use crate::odd::trits::Trits;
use crate::plan::const_for;

const MAX_DEGREE: usize = 256;

pub(super) const fn sum<F: Scalar>(a: &F, b: &F) -> F {
    let mut values = [*a, *b];
    Calculator::new(F::SHAPE, view_mut(&mut values)).add(0, size_of::<F>(), size_of::<F>());
    values[0]
}

pub(super) const fn product<F: Scalar>(a: &F, b: &F) -> F {
    if let Shape {
        below: None,
        leaf: Leaf { layout: Layout::Bits(_, reduction), degree: ..=64, .. },
        ..
    } = F::SHAPE
    {
        return product_of_held(reduction, *a, *b);
    }
    let (mut values, size): ([F; 9], _) = (zeroed(), size_of::<F>());
    (values[1], values[2]) = (*a, *b);
    let (mut calculator, mut level) =
        (Calculator::new(F::SHAPE, view_mut(&mut values)), Some(F::SHAPE));
    while let Some(shape) = level {
        let (wrap, at) =
            (shape.space.sub(ZERO, &shape.tail, shape.dimension), calculator.wrap(shape));
        shape.write_value(&wrap, calculator.memory, at);
        level = shape.below;
    }
    calculator.add_product(Some(F::SHAPE), [0, size, 2 * size]);
    values[0]
}

/// After three values, the memory has the power of each level's root that wraps, and then room for a product
/// at each level. Each level is at most half as large as the next, so its own size tells its place.
struct Calculator<'a> {
    memory: &'a mut [u8],
    size: usize,
    leaf: Leaf,
    prime: Prime,
}

impl<'a> Calculator<'a> {
    #[inline]
    const fn new(field: &Shape, memory: &'a mut [u8]) -> Self {
        Self {
            memory,
            size: field.bytes(),
            leaf: field.leaf,
            prime: Prime::new(field.space.p | 1, 1),
        }
    }

    #[inline]
    const fn wrap(&self, level: &Shape) -> usize {
        3 * self.size + level.bytes()
    }

    /// Adds so many bytes.
    #[inline]
    const fn add(&mut self, sum: usize, term: usize, len: usize) {
        match self.leaf.layout {
            Layout::Bits(..) => {
                const_for!(i in 0, len => { self.memory[sum + i] ^= self.memory[term + i] })
            }
            Layout::Trits(_) => {
                const_for!(i in 0, len / 16 => { self.add_trits(sum + 16 * i, self.trits(term + 16 * i)) })
            }
            Layout::Montgomery => const_for!(i in 0, len / 8 => {
                self.add_digit(sum + 8 * i, read_word(self.memory, term + 8 * i, 8));
            }),
        }
    }

    #[inline]
    const fn trits(&self, at: usize) -> Trits {
        Trits { plus: read_word(self.memory, at, 8), minus: read_word(self.memory, at + 8, 8) }
    }

    #[inline]
    const fn add_trits(&mut self, at: usize, term: Trits) {
        let Trits { plus, minus } = self.trits(at).sum(term);
        write_word(self.memory, at, 8, plus);
        write_word(self.memory, at + 8, 8, minus);
    }

    #[inline]
    const fn add_digit(&mut self, at: usize, term: u64) {
        let sum = self.prime.const_add(read_word(self.memory, at, 8), term);
        write_word(self.memory, at, 8, sum);
    }

    /// Below a `Gfpn` lies the level of its digits, which has no shape.
    #[inline]
    const fn add_product(&mut self, level: Option<&Shape>, [sum, a, b]: [usize; 3]) {
        let Leaf { layout, degree, bytes } = self.leaf;
        let words = (degree + 63) >> 6;
        match (level, layout) {
            (None, _) => {
                let (a, b) = (read_word(self.memory, a, 8), read_word(self.memory, b, 8));
                self.add_digit(sum, self.prime.const_reduce(self.prime.const_add_product(0, a, b)));
            }
            (Some(Shape { below: None, .. }), Layout::Bits(_, reduction)) => {
                let [mut product, mut x, mut y] = [[0; LEAF_WORDS]; 3];
                const_for!(i in 0, words => {
                    (x[i], y[i]) = (read_word(self.memory, a + 8 * i, bytes), read_word(self.memory, b + 8 * i, bytes));
                });
                write_product(reduction, &mut product, &x, &y);
                const_for!(i in 0, words => {
                    let word = read_word(self.memory, sum + 8 * i, bytes) ^ product[i];
                    write_word(self.memory, sum + 8 * i, bytes, word);
                });
            }
            (Some(Shape { below: None, .. }), Layout::Trits(ring)) => {
                let [mut x, mut y] = [[Trits::ZERO; LEAF_WORDS]; 2];
                const_for!(i in 0, words => { (x[i], y[i]) = (self.trits(a + 16 * i), self.trits(b + 16 * i)) });
                let product = ring.mul(&x, &y);
                const_for!(i in 0, words => { self.add_trits(sum + 16 * i, product[i]) });
            }
            (Some(level), _) => self.add_product_of_polynomials(level, [sum, a, b]),
        }
    }

    #[inline]
    const fn add_product_of_polynomials(&mut self, level: &Shape, [sum, a, b]: [usize; 3]) {
        let (size, width) =
            (level.bytes(), if let Some(below) = level.below { below.bytes() } else { 8 });
        let (degree, wrap, product) = (size / width, self.wrap(level), 5 * self.size + 2 * size);
        let mut is_term = [false; MAX_DEGREE];
        const_for!(i in 0, size => {
            is_term[i / width] |= self.memory[wrap + i] != 0;
            (self.memory[product + i], self.memory[product + size + i]) = (0, 0);
        });
        const_for!(i in 0, degree => {
            const_for!(j in 0, degree => {
                self.add_product(level.below, [product + (i + j) * width, a + i * width, b + j * width]);
            });
        });
        const_for!(down in 1, degree => {
            let top = product + (2 * degree - 1 - down) * width;
            const_for!(j in 0, degree => {
                if is_term[j] {
                    self.add_product(level.below, [top - size + j * width, top, wrap + j * width]);
                }
            });
        });
        self.add(sum, product, size);
    }
}
