//! Lets the nodes of a circuit share a few numbers, as values share registers.
//!
//! An optimiser does that anyway. Without one, each number is a vector on the stack.

use super::super::{SMALL_WORDS, const_for};
use super::{Circuit, Gate, MAX_NODES, Node, Word};

/// The numbers that a compact circuit uses.
pub const COMPACT_NODES: usize = u64::BITS as usize;

/// `Circuit::NONE` if too many values are in use at once.
#[inline]
pub const fn compact(mut circuit: Circuit) -> Circuit {
    // Going backwards, a node takes a number at its last use, and gives it up where it is made.
    let mut numbers = Numbers { of_nodes: [0; MAX_NODES], free: !1, overflowed: false };
    const_for!(i in 0, SMALL_WORDS => { circuit.outputs[i] = numbers.of(circuit.outputs[i]) });
    const_for!(back in 0, circuit.len => {
        let step = &mut circuit.steps[circuit.len - 1 - back];
        step.target = numbers.of(step.target);
        numbers.free |= 1 << step.target;
        step.gate = match step.gate {
            Gate::Idle | Gate::Input { .. } | Gate::Constant(_) => step.gate,
            Gate::Xor(a, b) => Gate::Xor(numbers.of(a), numbers.of(b)),
            Gate::Xor3(a, b, c) => Gate::Xor3(numbers.of(a), numbers.of(b), numbers.of(c)),
            Gate::Clmul(a, b) => Gate::Clmul(numbers.of_word(a), numbers.of_word(b)),
            Gate::Pair(a, b) => Gate::Pair(numbers.of_word(a), numbers.of_word(b)),
            Gate::ShiftLeft(a, count) => Gate::ShiftLeft(numbers.of(a), count),
            Gate::ShiftRight(a, count) => Gate::ShiftRight(numbers.of(a), count),
            Gate::Unzip(a) => Gate::Unzip(numbers.of(a)),
            Gate::Join(a, b) => Gate::Join(numbers.of(a), numbers.of(b)),
            Gate::Second(a) => Gate::Second(numbers.of(a)),
        };
    });
    if numbers.overflowed { Circuit::NONE } else { circuit }
}

struct Numbers {
    /// Zero until a node has a number. Node 0 keeps it.
    of_nodes: [Node; MAX_NODES],
    free: u64,
    overflowed: bool,
}

impl Numbers {
    #[inline]
    const fn of(&mut self, node: Node) -> Node {
        let number = &mut self.of_nodes[node as usize];
        if node != 0 && *number == 0 {
            self.overflowed |= self.free == 0;
            *number = (self.free.trailing_zeros() % u64::BITS) as Node;
            self.free &= !(1 << *number);
        }
        *number
    }

    #[inline]
    const fn of_word(&mut self, word: Word) -> Word {
        Word { node: self.of(word.node), high: word.high }
    }
}
