//! An interpreter for circuits, and for listings once they are decoded.

use crate::plan::SMALL_WORDS;
use crate::plan::circuit::compact::COMPACT_NODES;
use crate::plan::circuit::{Circuit, Gate, Node, Step, Word};

/// An operand or a result, in vectors of 128 bits.
pub type Vectors = [u128; SMALL_WORDS];

/// The inputs that one pass over the steps works on.
pub const BATCH: usize = 32;
/// Stands wherever the real machine holds something that a program must not read.
const JUNK: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;

#[derive(Clone)]
pub struct Program {
    pub name: String,
    /// On `COMPACT_NODES` nodes, of which node 0 is zero.
    pub steps: Vec<Step>,
    pub outputs: Vec<Node>,
}

/// How a value depends on the two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linearity {
    Zero,
    /// Its degree in each: [0, 0] for a constant, and [1, 1] for a product.
    Degrees([u8; 2]),
    Unknown,
}

impl Linearity {
    fn beside(self, other: Self) -> Self {
        match (self, other) {
            (Self::Zero, only) | (only, Self::Zero) => only,
            _ if self == other => self,
            _ => Self::Unknown,
        }
    }

    fn times(self, other: Self) -> Self {
        match (self, other) {
            (Self::Zero, _) | (_, Self::Zero) => Self::Zero,
            (Self::Degrees([a, b]), Self::Degrees([c, d])) if a + c < 2 && b + d < 2 => {
                Self::Degrees([a + c, b + d])
            }
            _ => Self::Unknown,
        }
    }
}

impl Program {
    pub fn from_circuit(
        name: String,
        circuit: &Circuit,
        output_len: usize,
    ) -> Result<Self, String> {
        let steps = circuit.steps[..circuit.len].to_vec();
        let is_twin = |step: &Step| step.is_twin || matches!(step.gate, Gate::Second(_));
        if steps.iter().any(is_twin) {
            return Err(format!("{name} has a twin, which only listings can run"));
        }
        Ok(Self { name, steps, outputs: circuit.outputs[..output_len].to_vec() })
    }

    /// That of the whole result.
    pub fn linearity(&self) -> Linearity {
        // For each node its two vectors, and for each of those its two words.
        let mut nodes = [[[Linearity::Unknown; 2]; 2]; COMPACT_NODES];
        nodes[0] = [[Linearity::Zero; 2]; 2];
        for step in &self.steps {
            let vector = |half: usize| {
                let of = |node: Node| nodes[usize::from(node)][half];
                let word = |word: Word| of(word.node)[usize::from(word.high)];
                match step.gate {
                    _ if half == 1 && !step.is_twin => [Linearity::Unknown; 2],
                    Gate::Idle => [Linearity::Unknown; 2],
                    Gate::Input { operand, .. } => [Linearity::Degrees([1 - operand, operand]); 2],
                    Gate::Constant(_) => [Linearity::Degrees([0, 0]), Linearity::Unknown],
                    // Squaring is linear over GF(2).
                    Gate::Clmul(a, b) if (a.node, a.high) == (b.node, b.high) => [word(a); 2],
                    Gate::Clmul(a, b) => [word(a).times(word(b)); 2],
                    Gate::Xor(a, b) => [0, 1].map(|i| of(a)[i].beside(of(b)[i])),
                    Gate::Xor3(a, b, c) => {
                        [0, 1].map(|i| of(a)[i].beside(of(b)[i]).beside(of(c)[i]))
                    }
                    Gate::Pair(a, b) => [word(a), word(b)],
                    Gate::ShiftLeft(a, _) | Gate::ShiftRight(a, _) => of(a),
                    Gate::Unzip(a) => [of(a)[0].beside(of(a)[1]); 2],
                    Gate::Join(a, b) => nodes[usize::from([a, b][half])][0],
                    Gate::Second(a) => nodes[usize::from(a)][1],
                }
            };
            nodes[usize::from(step.target)] = [vector(0), vector(1)];
        }
        let words = self.outputs.iter().flat_map(|&node| nodes[usize::from(node)][0]);
        words.fold(Linearity::Zero, Linearity::beside)
    }
}

type Batch = [u128; BATCH];

/// The nodes' first vectors, and their second ones.
pub struct Machine(Box<[[Batch; COMPACT_NODES]; 2]>);

impl Machine {
    pub fn new() -> Self {
        let mut nodes = [[JUNK; BATCH]; COMPACT_NODES];
        nodes[0] = [0; BATCH];
        Self(Box::new([nodes; 2]))
    }

    pub fn run(&mut self, program: &Program, inputs: &[[Vectors; 2]; BATCH]) -> [Vectors; BATCH] {
        for step in &program.steps {
            let first = self.value(step.gate, 0, inputs);
            let second =
                if step.is_twin { self.value(step.gate, 1, inputs) } else { [JUNK; BATCH] };
            self.0[0][usize::from(step.target)] = first;
            self.0[1][usize::from(step.target)] = second;
        }
        let mut results = [[0; SMALL_WORDS]; BATCH];
        for (index, &node) in program.outputs.iter().enumerate() {
            let values = results.iter_mut().zip(self.0[0][usize::from(node)]);
            values.for_each(|(result, value)| result[index] = value);
        }
        results
    }

    fn value(&self, gate: Gate, half: usize, inputs: &[[Vectors; 2]; BATCH]) -> Batch {
        use std::array::from_fn;

        let node = |node: Node| &self.0[half][usize::from(node)];
        let word =
            |word: Word, i: usize| (node(word.node)[i] >> (64 * u32::from(word.high))) as u64;
        match gate {
            Gate::Idle => [JUNK; BATCH],
            Gate::Input { operand, index } => {
                from_fn(|i| inputs[i][usize::from(operand)][usize::from(index)])
            }
            Gate::Constant(constant) => [JUNK << 64 | u128::from(constant); BATCH],
            Gate::Xor(a, b) => from_fn(|i| node(a)[i] ^ node(b)[i]),
            Gate::Xor3(a, b, c) => from_fn(|i| node(a)[i] ^ node(b)[i] ^ node(c)[i]),
            Gate::Clmul(a, b) => from_fn(|i| clmul(word(a, i), word(b, i))),
            Gate::Pair(a, b) => from_fn(|i| pair(word(a, i), word(b, i))),
            Gate::ShiftLeft(a, count) => from_fn(|i| each_word(node(a)[i], |word| word << count)),
            Gate::ShiftRight(a, count) => from_fn(|i| each_word(node(a)[i], |word| word >> count)),
            Gate::Unzip(a) => {
                from_fn(|i| ones(node(a)[i]).map(|bit| 1 << (bit / 2 + bit % 2 * 64)).sum())
            }
            Gate::Join(a, b) => self.0[0][usize::from([a, b][half])],
            Gate::Second(a) => self.0[1][usize::from(a)],
        }
    }
}

/// The positions of the set bits.
pub fn ones(mut bits: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

fn pair(low: u64, high: u64) -> u128 {
    u128::from(low) | u128::from(high) << 64
}

fn each_word(vector: u128, map: impl Fn(u64) -> u64) -> u128 {
    pair(map(vector as u64), map((vector >> 64) as u64))
}

fn clmul(a: u64, b: u64) -> u128 {
    ones(a.into()).fold(0, |product, bit| product ^ u128::from(b) << bit)
}
