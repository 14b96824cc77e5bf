//! Gives the nodes of a circuit their registers, in one pass over its steps.

use super::super::const_for;
use super::listing::{
    FEW_PORTS, HIGH, Instruction, Listing, MANY_PORTS, MAX_CONSTANTS, MAX_INSTRUCTIONS, Mnemonic,
    SLOTS,
};
use super::{Circuit, Gate, MAX_NODES, Node, Step};

#[derive(Clone, Copy)]
struct Value {
    register: Option<u8>,
    slot: Option<u8>,
    /// How often it is still to be read.
    uses: u16,
    is_twin: bool,
    /// The registers that it must not get.
    barred: u32,
}

struct Allocator<'a> {
    circuit: &'a Circuit,
    listing: Listing,
    values: [Value; MAX_NODES],
    holders: [Node; 32],
    free: u32,
    free_slots: u32,
    constants: usize,
    /// The step in hand, and the registers of its operands.
    position: usize,
    locked: u32,
}

/// The circuit as a listing. The operands have `operand_len` vectors each, and `input_len` together.
pub const fn listing(
    circuit: &Circuit,
    operand_len: usize,
    input_len: usize,
    output_len: usize,
) -> Listing {
    if !circuit.exists() {
        return Listing::NONE;
    }
    let ports =
        if input_len <= FEW_PORTS && output_len <= FEW_PORTS { FEW_PORTS } else { MANY_PORTS };
    let listing = Listing { ports, fits: true, ..Listing::NONE };
    let mut allocator = Allocator {
        circuit,
        free: listing.writable(),
        free_slots: if listing.ports == MANY_PORTS { (1 << SLOTS) - 1 } else { 0 },
        listing,
        values: [Value { register: None, slot: None, uses: 0, is_twin: false, barred: 0 };
            MAX_NODES],
        holders: [0; 32],
        constants: 0,
        position: 0,
        locked: 0,
    };
    const_for!(i in 0, circuit.len => {
        let Step { target, gate, is_twin } = circuit.steps[i];
        let (nodes, count) = gate.operands();
        const_for!(j in 0, count => { allocator.values[nodes[j] as usize].uses += 1 });
        // The upper half of a low register would slow the SSE code around.
        let value = &mut allocator.values[target as usize];
        (value.is_twin, value.barred) = (is_twin, if is_twin { !HIGH } else { 0 });
        if let Gate::Input { operand, index } = gate {
            allocator.assign(target, operand * operand_len as u8 + index);
        }
    });
    // A result keeps out of the other results' ports, so that the last moves cannot collide.
    const_for!(i in 0, output_len => {
        let value = &mut allocator.values[circuit.outputs[i] as usize];
        (value.uses, value.barred) = (value.uses + 1, value.barred | ((1 << output_len) - 1) & !(1 << i));
    });
    while allocator.position < circuit.len {
        allocator.step(circuit.steps[allocator.position]);
        (allocator.position, allocator.locked) = (allocator.position + 1, 0);
    }
    let mut sources = [0; MANY_PORTS];
    const_for!(i in 0, output_len => { sources[i] = allocator.source(circuit.outputs[i]) });
    const_for!(i in 0, output_len => {
        if sources[i] as usize != i {
            allocator.listing.fits &= sources[i] as usize >= output_len;
            allocator.emit(Mnemonic::Move, 0, [i as u8, sources[i], 0], 0);
        }
    });
    allocator.listing
}

impl Allocator<'_> {
    /// The instruction is as wide as `node`.
    const fn emit(
        &mut self,
        mnemonic: Mnemonic,
        node: Node,
        [target, a, b]: [u8; 3],
        immediate: u64,
    ) {
        let (listing, is_twin) = (&mut self.listing, self.values[node as usize].is_twin);
        listing.fits &= listing.len < MAX_INSTRUCTIONS;
        if listing.fits {
            listing.instructions[listing.len] =
                Instruction { mnemonic, is_twin, target, sources: [a, b], immediate };
            listing.len += 1;
        }
    }

    const fn assign(&mut self, node: Node, register: u8) -> u8 {
        (self.values[node as usize].register, self.holders[register as usize]) =
            (Some(register), node);
        self.free &= !(1 << register);
        register
    }

    /// Takes the lowest free register, which spares the high ones for twins.
    const fn place(&mut self, node: Node) -> u8 {
        let allowed = self.listing.writable() & !self.values[node as usize].barred;
        if self.free & allowed == 0 {
            self.evict(allowed & !self.locked);
        }
        self.assign(node, ((self.free & allowed).trailing_zeros() % 32) as u8)
    }

    /// Frees the one of these registers that is read last.
    const fn evict(&mut self, mut candidates: u32) {
        let mut position = self.position;
        while position < self.circuit.len {
            let (nodes, count) = self.circuit.steps[position].gate.operands();
            const_for!(i in 0, count => {
                if let Some(register) = self.values[nodes[i] as usize].register
                    && candidates != 1 << register
                {
                    candidates &= !(1 << register);
                }
            });
            position += 1;
        }
        let register = (candidates.trailing_zeros() % 32) as u8;
        let node = self.holders[register as usize];
        if self.values[node as usize].slot.is_none() {
            self.listing.fits &= self.free_slots != 0;
            let slot = self.free_slots.trailing_zeros() % 32;
            (self.values[node as usize].slot, self.free_slots) =
                (Some(slot as u8), self.free_slots & !(1 << slot));
            self.emit(Mnemonic::Store, node, [register; 3], 32 * slot as u64);
        }
        (self.values[node as usize].register, self.free) = (None, self.free | 1 << register);
    }

    /// Brings an operand into a register. Only zero can be read before it has been made.
    const fn source(&mut self, node: Node) -> u8 {
        let register = match self.values[node as usize] {
            Value { register: Some(register), .. } => register,
            Value { slot, .. } => {
                let register = self.place(node);
                match slot {
                    Some(slot) => self.emit(Mnemonic::Load, node, [register; 3], 32 * slot as u64),
                    None => self.emit(Mnemonic::Xor, node, [register; 3], 0),
                }
                register
            }
        };
        self.locked |= 1 << register;
        register
    }

    const fn release(&mut self, node: Node) {
        let value = &mut self.values[node as usize];
        value.uses -= 1;
        if let Value { uses: 0, register: Some(register), slot, .. } = *value {
            self.free |= 1 << register;
            self.free_slots |= if let Some(slot) = slot { 1 << slot } else { 0 };
        }
    }

    const fn step(&mut self, Step { target: node, gate, is_twin }: Step) {
        let (mnemonic, immediate) = match gate {
            Gate::Idle | Gate::Input { .. } => return,
            Gate::Unzip(_) => return self.listing.fits = false,
            Gate::Xor3(a, b, c) => return self.xor3(node, [a, b, c]),
            Gate::Constant(word) => {
                let index = self.constants % MAX_CONSTANTS;
                self.listing.fits &= self.constants < MAX_CONSTANTS;
                (self.listing.constants[index], self.constants) = (word, index + 1);
                (Mnemonic::Constant, 8 * index as u64)
            }
            Gate::Xor(..) => (Mnemonic::Xor, 0),
            Gate::Clmul(a, b) => (Mnemonic::Clmul, a.high as u64 | (b.high as u64) << 4),
            Gate::Pair(a, b) => (
                Mnemonic::Pair,
                (a.high as u64 | (b.high as u64) << 1) * if is_twin { 5 } else { 1 },
            ),
            Gate::ShiftLeft(_, count) => (Mnemonic::ShiftLeft, count as u64),
            Gate::ShiftRight(_, count) => (Mnemonic::ShiftRight, count as u64),
            Gate::Join(..) => (Mnemonic::Join, 1),
            Gate::Second(_) => (Mnemonic::Second, 1),
        };
        let ((nodes, count), mut sources) = (gate.operands(), [0; 2]);
        const_for!(i in 0, count => { sources[i] = self.source(nodes[i]) });
        const_for!(i in 0, count => { self.release(nodes[i]) });
        let target = self.place(node);
        self.emit(mnemonic, node, [target, sources[0], sources[1]], immediate);
    }

    /// The instruction overwrites an operand: one that is read for the last time, or else a copy.
    const fn xor3(&mut self, node: Node, nodes: [Node; 3]) {
        let sources = [self.source(nodes[0]), self.source(nodes[1]), self.source(nodes[2])];
        let (barred, mut first) = (self.values[node as usize].barred, 0);
        while first < 3
            && (self.values[nodes[first] as usize].uses > 1 || barred >> sources[first] & 1 == 1)
        {
            first += 1;
        }
        let target = if first < 3 { sources[first] } else { self.place(node) };
        if first == 3 {
            self.emit(Mnemonic::Move, node, [target, sources[0], 0], 0);
        }
        const_for!(i in 0, 3 => { self.release(nodes[i]) });
        self.assign(node, target);
        self.emit(
            Mnemonic::Xor3,
            node,
            [target, sources[(first + 1) % 3], sources[(first + 2) % 3]],
            0,
        );
    }
}
