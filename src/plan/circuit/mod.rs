//! Straight-line programs for the kernels of a small field, and the search for the fastest.
//!
//! A circuit works on vectors of two words. A back end unrolls it into machine code, either for
//! one element or, in wider registers, for one element in each 128-bit lane.

mod allocate;
mod builder;
pub mod listing;
mod product;
mod reduce;
mod search;
mod sum;

use super::poly::Poly;
use super::reduction::{next_word, working_modulus};
use super::{SMALL_WORDS, const_for};
use builder::Builder;
use sum::Sum;

pub const MAX_NODES: usize = 640;
pub const MAX_STEPS: usize = 512;

/// A value in a circuit. Node 0 is zero.
pub type Node = u16;

/// One half of a node.
#[derive(Clone, Copy)]
pub struct Word {
    pub node: Node,
    pub high: bool,
}

#[derive(Clone, Copy)]
pub enum Op {
    /// Pads a circuit.
    Idle,
    /// A vector of the first (0) or second (1) operand.
    Input {
        operand: u8,
        index: u8,
    },
    /// A constant, of which only the low word is ever read.
    Constant(u64),
    Xor(Node, Node),
    Xor3(Node, Node, Node),
    Clmul(Word, Word),
    /// The vector with these low and high words.
    Pair(Word, Word),
    /// Shifts each word on its own.
    ShiftLeft(Node, u8),
    ShiftRight(Node, u8),
    /// Gathers the even bits in the low word and the odd bits in the high word.
    Unzip(Node),
    /// Two vectors side by side, as a twin. Read as one vector, a twin is its first.
    Join(Node, Node),
    /// The second vector of a twin.
    Second(Node),
}

#[derive(Clone, Copy)]
pub struct Step {
    pub target: Node,
    pub op: Op,
    /// Whether it works on twins, in a 256-bit register.
    pub is_twin: bool,
}

pub struct Circuit {
    pub steps: [Step; MAX_STEPS],
    pub len: usize,
    pub outputs: [Node; SMALL_WORDS],
}

#[derive(Clone, Copy, Debug)]
pub enum Kernel {
    Mul,
    Square,
    /// The product, not reduced.
    Product,
    Reduce,
    SquareRoot,
}

/// The machine that a circuit is made for.
#[derive(Clone, Copy, Debug)]
pub enum Tuning {
    /// One element, soonest, with 128-bit instructions.
    Latency,
    /// The same with three-way XOR and twins, for a listing.
    WideLatency,
    /// Independent elements, with the fewest instructions.
    Throughput,
}

/// How the high words are folded down.
#[derive(Clone, Copy, Debug)]
pub enum Folder {
    /// A word at a time, by carry-less multiplies.
    Multiplies,
    /// Two words at a time, from an even or an odd word, by shifts.
    EvenShifts,
    OddShifts,
    /// All at once by precomputed powers of x, with a Barrett step last. Suits any modulus.
    Powers,
}

/// The choices that fix a circuit.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    /// Whether Karatsuba's trick is also used on each pair of vectors.
    pub pairwise: bool,
    /// Whether a product of vectors takes three carry-less multiplies, and not four.
    pub karatsuba: bool,
    /// From which of those products on they are formed two at a time, as twins.
    pub first_twin: Option<usize>,
    pub folder: Folder,
    /// How many of the last words are folded piece by piece, without first adding the pieces up:
    /// more instructions, but fewer in a row.
    pub hurried: usize,
}

/// What circuits need to know of a field.
pub struct Field {
    modulus: Poly,
    /// The multiple of the modulus that elements are reduced by.
    working: Poly,
    words: usize,
}

impl Field {
    pub const fn new(modulus: &Poly) -> Self {
        let words = modulus.degree().div_ceil(64);
        Self { modulus: *modulus, working: working_modulus(modulus), words }
    }

    /// Whether the field's kernels are short enough to unroll.
    pub const fn has_circuits(&self) -> bool {
        self.words <= 5
            || self.words <= SMALL_WORDS
                && (self.can_fold(Folder::Multiplies) || self.can_fold(Folder::EvenShifts))
    }

    /// Only the square root needs `root_of_x`.
    pub const fn circuit(
        &self,
        kernel: Kernel,
        tuning: Tuning,
        recipe: Recipe,
        root_of_x: Option<&Poly>,
    ) -> Circuit {
        let (builder, outputs) = self.build(kernel, tuning, recipe, root_of_x);
        builder.finish(outputs)
    }

    /// Folding the right factor first takes two cycles off a chain that runs through the left one,
    /// as those of Horner's rule and of a MAC do. A trinomial is folded sooner by shifts.
    const fn folds_right_factor(&self, tuning: Tuning) -> bool {
        let is_short = self.words == 2 && self.working.tail().bit_len() <= 64;
        is_short && self.working.weight() > 3 && !matches!(tuning, Tuning::Throughput)
    }

    const fn build(
        &self,
        kernel: Kernel,
        tuning: Tuning,
        recipe: Recipe,
        root_of_x: Option<&Poly>,
    ) -> (Builder, [Node; SMALL_WORDS]) {
        let (mut builder, mut sum) = (Builder::new(tuning), Sum::EMPTY);
        let (width, vectors) = (self.working.degree(), self.words.div_ceil(2));
        let a =
            builder.operand(0, if matches!(kernel, Kernel::Reduce) { 2 * width } else { width });
        match kernel {
            Kernel::Mul if self.folds_right_factor(tuning) => {
                let b = builder.operand(1, width)[0];
                product::add_folded_product(
                    &mut builder,
                    &mut sum,
                    [a[0], b],
                    self.working.word(0),
                );
            }
            Kernel::Mul | Kernel::Product => {
                let b = builder.operand(1, width);
                product::add_product(&mut builder, &mut sum, &[a, b], vectors, recipe);
            }
            Kernel::Square => product::add_square(&mut builder, &mut sum, &a, vectors, recipe),
            Kernel::Reduce => const_for!(i in 0, self.words => { sum.add_vector(2 * i, a[i]) }),
            Kernel::SquareRoot => {
                // The root is E + sqrt(x) O for the even and odd bits E and O. Any dense factor
                // gives the same cost, so the search goes without the true one.
                let dense = super::gauss::optimal_polynomial(self.modulus.degree() - 1, 1);
                let mut factor = if let Some(root) = root_of_x { *root } else { dense };
                const_for!(i in 0, vectors => {
                    let halves = builder.unzip(a[i]);
                    sum.add_word(&builder, i, Word::low(halves));
                    sum.add_multiple(&mut builder, 0, Word::high(halves), &factor);
                    if root_of_x.is_some() {
                        factor = next_word(&factor, &self.modulus);
                    }
                });
            }
        }
        let mut count = self.words;
        if !matches!(kernel, Kernel::Product) {
            self.reduce(&mut builder, &mut sum, recipe);
            count = vectors;
        }
        let mut outputs = [0; SMALL_WORDS];
        const_for!(i in 0, count => {
            outputs[count - 1 - i] = sum.take_vector(&mut builder, 2 * (count - 1 - i));
        });
        (builder, outputs)
    }
}

impl Word {
    const ZERO: Self = Self::low(0);

    const fn low(node: Node) -> Self {
        Self { node, high: false }
    }

    const fn high(node: Node) -> Self {
        Self { node, high: true }
    }
}

impl Circuit {
    /// What a field without circuits has in their place.
    pub const EMPTY: Self = Self {
        steps: [Step { target: 0, op: Op::Idle, is_twin: false }; MAX_STEPS],
        len: 0,
        outputs: [0; SMALL_WORDS],
    };
}
