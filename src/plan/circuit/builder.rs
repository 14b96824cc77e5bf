//! Makes the nodes of a circuit and orders them, under a model of a recent x86 core.
//!
//! A node becomes a step only when its time is asked for. That drops dead nodes, and puts what is
//! needed first, first. Each node has a mask of the bits that can be set, so zeros fold away.

use super::super::{SMALL_WORDS, const_for, max, min};
use super::{Circuit, Gate, MAX_NODES, MAX_STEPS, Node, Step, Tuning, Word};

/// The multiplier starts an instruction once in this many cycles, at any width.
const CLMUL_INTERVAL: usize = 2;
/// A multiply is this many of the CPU's own operations, where most instructions are one.
const CLMUL_OPERATIONS: usize = 4;
const UNSCHEDULED: usize = usize::MAX;

pub struct Builder {
    tuning: Tuning,
    /// Whether the nodes that are made now are twins.
    pub makes_twins: bool,
    twins: [bool; MAX_NODES],
    gates: [Gate; MAX_NODES],
    masks: [u128; MAX_NODES],
    times: [usize; MAX_NODES],
    node_count: usize,
    circuit: Circuit,
    multiplies: usize,
    others: usize,
    /// One bit for each interval in which the multiplier is taken.
    multiplier_slots: u128,
    /// Whether something has run out of room, so that the circuit is of no use.
    pub overflowed: bool,
}

impl Builder {
    #[inline]
    pub const fn new(tuning: Tuning) -> Self {
        let mut times = [UNSCHEDULED; MAX_NODES];
        times[0] = 0;
        Self {
            tuning,
            makes_twins: false,
            twins: [false; MAX_NODES],
            gates: [Gate::Idle; MAX_NODES],
            masks: [0; MAX_NODES],
            times,
            node_count: 1,
            circuit: Circuit::NONE,
            multiplies: 0,
            others: 0,
            multiplier_slots: 0,
            overflowed: false,
        }
    }

    #[inline]
    pub const fn finish(mut self, outputs: [Node; SMALL_WORDS]) -> Circuit {
        self.circuit.outputs = outputs;
        if self.overflowed { Circuit::NONE } else { self.circuit }
    }

    /// Weighs the time to the last output against the time for which the core is kept busy.
    #[inline]
    pub const fn cost(&self, outputs: &[Node; SMALL_WORDS], is_in_chains: bool) -> Option<usize> {
        if self.overflowed {
            return None;
        }
        let mut latency = 0;
        const_for!(i in 0, SMALL_WORDS => { latency = max(latency, self.times[outputs[i] as usize]) });
        let operations = CLMUL_OPERATIONS * self.multiplies + self.others;
        // In sevenths of a cycle. Seven operations start in two cycles.
        let time = max(7 * latency, 2 * operations);
        Some(match self.tuning {
            // At 512 bits only two instructions start in a cycle.
            Tuning::Packs => {
                16 * max(4 * self.multiplies, 3 * self.multiplies + self.others) + self.others
            }
            _ if is_in_chains => 5 * time + 16 * self.multiplies + 12 * self.others,
            // Fitted to the steps of a curve's ladder, in which about every other operation waits
            // for the one before.
            _ => 7 * operations + 3 * time,
        })
    }

    /// The vectors of an operand that has `bits` bits.
    #[inline]
    pub const fn operand(&mut self, operand: u8, bits: usize) -> [Node; SMALL_WORDS] {
        let mut nodes = [0; SMALL_WORDS];
        const_for!(i in 0, bits.div_ceil(128) => {
            let mask = u128::MAX >> (128 - min(128, bits - 128 * i));
            nodes[i] = self.node(Gate::Input { operand, index: i as u8 }, mask);
        });
        nodes
    }

    #[inline]
    pub const fn mask(&self, word: Word) -> u64 {
        (self.masks[word.node as usize] >> if word.high { 64 } else { 0 }) as u64
    }

    #[inline]
    pub const fn constant(&mut self, value: u64) -> Word {
        const_for!(i in 1, self.node_count => {
            if matches!(self.gates[i], Gate::Constant(known) if known == value) {
                return Word::low(i as Node);
            }
        });
        Word::low(self.node(Gate::Constant(value), value as u128))
    }

    #[inline]
    pub const fn xor(&mut self, a: Node, b: Node) -> Node {
        if a == 0 || b == 0 {
            return a | b;
        }
        self.node(Gate::Xor(a, b), self.masks[a as usize] | self.masks[b as usize])
    }

    #[inline]
    pub const fn xor3(&mut self, a: Node, b: Node, c: Node) -> Node {
        if a == 0 || b == 0 || c == 0 || !self.has_xor3() {
            let first = self.xor(a, b);
            return self.xor(first, c);
        }
        let mask = self.masks[a as usize] | self.masks[b as usize] | self.masks[c as usize];
        self.node(Gate::Xor3(a, b, c), mask)
    }

    #[inline]
    pub const fn clmul(&mut self, a: Word, b: Word) -> Node {
        let mask = self.product_mask(a, b);
        self.node(Gate::Clmul(a, b), mask)
    }

    #[inline]
    pub const fn pair(&mut self, low: Word, high: Word) -> Node {
        let (low_mask, high_mask) = (self.mask(low), self.mask(high));
        let mask = low_mask as u128 | (high_mask as u128) << 64;
        let same_node = low.node == high.node && !low.high && high.high;
        if same_node || !low.high && high_mask == 0 && self.masks[low.node as usize] == mask {
            return low.node;
        }
        let low = if low_mask == 0 { Word::ZERO } else { low };
        self.node(Gate::Pair(low, if high_mask == 0 { Word::ZERO } else { high }), mask)
    }

    /// The two parts of each word of `a` times x^count: what stays in the word, and what leaves.
    #[inline]
    pub const fn shifted(&mut self, a: Node, count: usize) -> [Node; 2] {
        if count == 0 {
            return [a, 0];
        }
        let (low, high) = (self.mask(Word::low(a)), self.mask(Word::high(a)));
        let stays = (low << count) as u128 | ((high << count) as u128) << 64;
        let leaves = (low >> (64 - count)) as u128 | ((high >> (64 - count)) as u128) << 64;
        [
            self.node(Gate::ShiftLeft(a, count as u8), stays),
            self.node(Gate::ShiftRight(a, 64 - count as u8), leaves),
        ]
    }

    #[inline]
    pub const fn unzip(&mut self, a: Node) -> Node {
        let half = u64::MAX >> (self.masks[a as usize].leading_zeros() / 2);
        self.node(Gate::Unzip(a), half as u128 | (half as u128) << 64)
    }

    #[inline]
    pub const fn join(&mut self, a: Node, b: Node) -> Node {
        self.node(Gate::Join(a, b), self.masks[a as usize] | self.masks[b as usize])
    }

    #[inline]
    pub const fn second(&mut self, twin: Node) -> Node {
        self.node(Gate::Second(twin), self.masks[twin as usize])
    }

    /// The sum of the nodes, as a tree that takes the latest ones last.
    #[inline]
    pub const fn total(&mut self, mut nodes: &mut [Node]) -> Node {
        const_for!(i in 0, nodes.len() => {
            self.time(nodes[i]);
        });
        while nodes.len() > 1 {
            let count = if self.has_xor3() && nodes.len() % 2 == 1 { 3 } else { 2 };
            const_for!(slot in 0, count => {
                const_for!(i in slot + 1, nodes.len() => {
                    if self.times[nodes[i] as usize] < self.times[nodes[slot] as usize] {
                        (nodes[i], nodes[slot]) = (nodes[slot], nodes[i]);
                    }
                });
            });
            nodes[count - 1] = match count {
                2 => self.xor(nodes[0], nodes[1]),
                _ => self.xor3(nodes[0], nodes[1], nodes[2]),
            };
            self.time(nodes[count - 1]);
            nodes = nodes.split_at_mut(count - 1).1;
        }
        if let [total] = nodes { *total } else { 0 }
    }

    #[inline]
    const fn has_xor3(&self) -> bool {
        matches!(self.tuning, Tuning::Avx512 | Tuning::Packs)
    }

    #[inline]
    const fn product_mask(&self, a: Word, b: Word) -> u128 {
        // A square has only even powers.
        let possible = if a.node == b.node && a.high == b.high { u128::MAX / 3 } else { u128::MAX };
        match (self.mask(a), self.mask(b)) {
            (0, _) | (_, 0) => 0,
            (a, b) => possible & u128::MAX >> (a.leading_zeros() + b.leading_zeros() + 1),
        }
    }

    #[inline]
    const fn node(&mut self, gate: Gate, mask: u128) -> Node {
        self.overflowed |= self.node_count == MAX_NODES;
        if mask == 0 || self.overflowed {
            return 0;
        }
        (self.gates[self.node_count], self.masks[self.node_count]) = (gate, mask);
        self.twins[self.node_count] = self.makes_twins;
        self.node_count += 1;
        self.node_count as Node - 1
    }

    /// The cycle in which a node is ready. Schedules it, after its operands, if that is not done.
    #[inline]
    const fn time(&mut self, node: Node) -> usize {
        let index = node as usize;
        if self.times[index] != UNSCHEDULED {
            return self.times[index];
        }
        let gate = self.gates[index];
        let ((nodes, count), mut start) = (gate.operands(), 0);
        const_for!(i in 0, count => { start = max(start, self.time(nodes[i])) });
        match gate {
            Gate::Idle | Gate::Input { .. } | Gate::Constant(_) => {}
            Gate::Clmul(..) => start = self.multiply_from(start),
            Gate::Unzip(_) => self.others += 5,
            _ => self.others += 1,
        }
        self.overflowed |= self.circuit.len == MAX_STEPS;
        if !self.overflowed {
            self.circuit.steps[self.circuit.len] =
                Step { target: node, gate, is_twin: self.twins[index] };
            self.circuit.len += 1;
        }
        self.times[index] = start + gate.latency();
        self.times[index]
    }

    /// Takes the multiplier's first free slot from `earliest` on, and tells when that is.
    #[inline]
    const fn multiply_from(&mut self, earliest: usize) -> usize {
        let first = min(earliest / CLMUL_INTERVAL, 127);
        let slot = min(first + (self.multiplier_slots >> first).trailing_ones() as usize, 127);
        self.multiplier_slots |= 1 << slot;
        self.multiplies += 1;
        max(earliest, slot * CLMUL_INTERVAL)
    }
}
