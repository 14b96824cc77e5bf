//! Straight-line programs for the operations of a small field, and the search for the fastest.
//!
//! A circuit works on vectors of two words. A back end unrolls it into machine code, either for
//! one element or, in wider registers, for one element in each 128-bit lane.

pub mod allocate;
mod builder;
mod bytes;
pub mod compact;
pub mod encode;
pub mod legacy;
pub mod listing;
mod product;
mod quadratic;
mod reduce;
mod schedule;
mod search;
mod sum;

use super::poly::BitPoly;
use super::reduction::{next_word, working_modulus};
use super::{NARROW_DEGREE, SMALL_WORDS, const_for};
use builder::Builder;
use sum::Sum;

/// Up to this many words, reducing by any modulus is short enough to unroll.
const DENSE_WORDS: usize = 5;

/// Room for the longest recipes that are worth running. One that needs more gives way to another.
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
pub enum Gate {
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
    pub gate: Gate,
    /// Whether it works on twins, in a 256-bit register.
    pub is_twin: bool,
}

#[derive(Clone, Copy)]
pub struct Circuit {
    pub steps: [Step; MAX_STEPS],
    pub len: usize,
    pub outputs: [Node; SMALL_WORDS],
}

#[derive(Clone, Copy, Debug)]
pub enum OperationKind {
    Mul,
    Square,
    /// The product, not reduced.
    Product,
    Reduce,
    SquareRoot,
    /// The product of two pairs, as polynomials in Y modulo Y² + Y + 1.
    QuadraticMul,
}

/// The machine that a circuit is made for.
#[derive(Clone, Copy, Debug)]
pub enum Tuning {
    /// One element, with 128-bit instructions.
    Plain,
    /// The same with twins, for a listing.
    Twins,
    /// The same with a three-way XOR too.
    Avx512,
    /// An element in each lane, with the fewest instructions.
    Packs,
}

/// How the high words are folded down.
#[derive(Clone, Copy, Debug)]
pub enum Folder {
    /// A word at a time, by carry-less multiplies.
    Multiplies,
    /// Two words at a time, from an even or an odd word, by shifts.
    EvenShifts,
    OddShifts,
    /// The top two words by shifts, while the multiplier is still busy, and the rest by multiplies.
    Mixed,
    /// All at once by precomputed powers of x, with a Barrett step last. Suits any modulus.
    Powers,
}

/// The choices that fix a circuit.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    /// Whether a product is Karatsuba's, down to single words, and not the schoolbook's.
    pub karatsuba: bool,
    /// How many levels of a product have twins, or how many twins a square has.
    pub twins: usize,
    pub folder: Folder,
    /// How many of the last words are folded piece by piece, without first adding the pieces up:
    /// more instructions, but fewer in a row.
    pub hurried: usize,
}

/// Makes the circuits of one field.
pub struct Planner {
    modulus: BitPoly,
    /// The multiple of the modulus that elements are reduced by.
    working: BitPoly,
    words: usize,
}

impl Planner {
    #[inline]
    pub const fn new(modulus: &BitPoly) -> Self {
        let words = modulus.degree().div_ceil(64);
        Self { modulus: *modulus, working: working_modulus(modulus), words }
    }

    /// Whether the field's operations are short enough to unroll.
    #[inline]
    pub const fn has_circuits(&self) -> bool {
        self.words <= DENSE_WORDS
            || self.words <= SMALL_WORDS
                && (self.can_fold(Folder::Multiplies) || self.can_fold(Folder::EvenShifts))
    }

    /// A listing cannot unzip. A long reduction is inlined, among the additions that feed it, and has
    /// only the listing for a CPU that inlines nothing.
    #[inline]
    pub const fn has_listing(&self, kind: OperationKind, tuning: Tuning) -> bool {
        match kind {
            OperationKind::SquareRoot => false,
            OperationKind::Reduce => {
                self.words <= listing::INLINE_PORTS || matches!(tuning, Tuning::Plain)
            }
            _ => true,
        }
    }

    /// Whether any back end runs such a circuit.
    #[inline]
    pub const fn runs(&self, kind: OperationKind, tuning: Tuning) -> bool {
        use OperationKind::*;

        self.has_circuits()
            && match tuning {
                _ if matches!(kind, QuadraticMul) => self.has_quadratic_circuits(),
                Tuning::Plain => true,
                Tuning::Twins | Tuning::Avx512 if !self.has_listing(kind, tuning) => false,
                // A shorter multiplication is over before its twins have crossed between the halves.
                // Products that are not reduced get summed, and so seldom wait for each other.
                Tuning::Twins => self.words > if matches!(kind, Product) { 2 } else { 4 },
                Tuning::Avx512 => self.words > 1,
                Tuning::Packs => {
                    self.modulus.degree() > NARROW_DEGREE && !matches!(kind, SquareRoot)
                }
            }
    }

    /// `Circuit::NONE` if it does not fit. Only the square root needs `root_of_x`.
    #[inline]
    pub const fn circuit(
        &self,
        kind: OperationKind,
        tuning: Tuning,
        recipe: Recipe,
        root_of_x: Option<&BitPoly>,
    ) -> Circuit {
        let (builder, outputs) = self.build(kind, tuning, recipe, root_of_x);
        builder.finish(outputs)
    }

    /// Folding the right factor first takes two cycles off a chain that runs through the left one,
    /// as those of Horner's rule and of a MAC do. A trinomial is folded sooner by shifts.
    #[inline]
    const fn folds_right_factor(&self, tuning: Tuning) -> bool {
        let is_short = self.words == 2 && self.working.tail().bit_len() <= 64;
        is_short && self.working.weight() > 3 && !matches!(tuning, Tuning::Packs)
    }

    #[inline]
    const fn build(
        &self,
        kind: OperationKind,
        tuning: Tuning,
        recipe: Recipe,
        root_of_x: Option<&BitPoly>,
    ) -> (Builder, [Node; SMALL_WORDS]) {
        let (mut builder, mut sum) = (Builder::new(tuning), Sum::EMPTY);
        let (width, vectors) = (self.working.degree(), self.words.div_ceil(2));
        let a = builder
            .operand(0, if matches!(kind, OperationKind::Reduce) { 2 * width } else { width });
        match kind {
            OperationKind::QuadraticMul => return self.build_quadratic(tuning, recipe),
            OperationKind::Mul if self.folds_right_factor(tuning) => {
                let b = builder.operand(1, width)[0];
                product::add_folded_product(
                    &mut builder,
                    &mut sum,
                    [a[0], b],
                    self.working.word(0),
                );
            }
            OperationKind::Mul | OperationKind::Product => {
                let b = builder.operand(1, width);
                product::add_product(&mut builder, &mut sum, &[a, b], self.words, recipe);
            }
            OperationKind::Square => {
                product::add_square(&mut builder, &mut sum, a.split_at(vectors).0, recipe)
            }
            OperationKind::Reduce => {
                const_for!(i in 0, self.words => { sum.add_vector(&mut builder, 2 * i, a[i]) })
            }
            OperationKind::SquareRoot => {
                // The root is E + sqrt(x) O for the even and odd bits E and O. Any dense factor
                // gives the same cost, so the search goes without the true one.
                let dense = super::gauss::optimal_polynomial(self.modulus.degree() - 1, 1);
                let mut factor = if let Some(root) = root_of_x { *root } else { dense };
                const_for!(i in 0, vectors => {
                    let halves = builder.unzip(a[i]);
                    sum.add_word(&mut builder, i, Word::low(halves));
                    sum.add_multiple(&mut builder, 0, Word::high(halves), &factor);
                    if root_of_x.is_some() {
                        factor = next_word(&factor, &self.modulus);
                    }
                });
            }
        }
        let mut count = self.words;
        if !matches!(kind, OperationKind::Product) {
            self.reduce(&mut builder, &mut sum, recipe);
            count = vectors;
        }
        let outputs = sum.take_vectors(&mut builder, count);
        (builder, outputs)
    }
}

impl Gate {
    /// In cycles of a recent x86 core. A value takes long to cross between the halves of a twin.
    #[inline]
    const fn latency(self) -> usize {
        match self {
            Self::Idle | Self::Input { .. } | Self::Constant(_) => 0,
            Self::Join(..) => 3,
            Self::Clmul(..) => 4,
            Self::Second(_) => 5,
            Self::Unzip(_) => 7,
            _ => 1,
        }
    }

    /// The nodes that it reads, and how many they are.
    #[inline]
    const fn operands(self) -> ([Node; 3], usize) {
        match self {
            Self::Idle | Self::Input { .. } | Self::Constant(_) => ([0; 3], 0),
            Self::ShiftLeft(a, _) | Self::ShiftRight(a, _) | Self::Unzip(a) | Self::Second(a) => {
                ([a; 3], 1)
            }
            Self::Xor(a, b) | Self::Join(a, b) => ([a, b, b], 2),
            Self::Clmul(a, b) | Self::Pair(a, b) => ([a.node, b.node, b.node], 2),
            Self::Xor3(a, b, c) => ([a, b, c], 3),
        }
    }
}

impl Word {
    const ZERO: Self = Self::low(0);

    #[inline]
    const fn low(node: Node) -> Self {
        Self { node, high: false }
    }

    #[inline]
    const fn high(node: Node) -> Self {
        Self { node, high: true }
    }
}

impl Circuit {
    /// Stands in where loops do the work.
    pub const NONE: Self = Self {
        steps: [Step { target: 0, gate: Gate::Idle, is_twin: false }; MAX_STEPS],
        len: 0,
        outputs: [0; SMALL_WORDS],
    };

    #[inline]
    pub const fn exists(&self) -> bool {
        self.len > 0
    }
}
