//! Turns a planned circuit into machine code.
//!
//! Every step is inlined with its operation known, so the optimiser keeps one instruction of it
//! and gives each node a register. Without an optimiser each step is a call, and the circuit is
//! interpreted.

use crate::backend::pod::zeroed;
use crate::backend::{ClmulVector, own_frame, unroll};
use crate::plan::SMALL_WORDS;
use crate::plan::circuit::compact::COMPACT_NODES;
use crate::plan::circuit::{Circuit, Gate, MAX_STEPS, Step};

pub trait HasCircuit {
    /// It is compact.
    const CIRCUIT: &'static Circuit;
}

/// An operand or a result. Vectors past its length are never touched.
pub type Operand<V> = [V; SMALL_WORDS];

struct Machine<'a, V> {
    nodes: &'a mut [V; COMPACT_NODES],
    operands: [&'a Operand<V>; 2],
}

#[inline(always)]
pub fn run<C: HasCircuit, V: ClmulVector>(a: &Operand<V>, b: &Operand<V>) -> Operand<V> {
    own_frame!({
        let mut machine = Machine { nodes: &mut zeroed(), operands: [a, b] };
        // A zero that the compiler can see becomes a form of VMOVQ that valgrind 3.19 cannot decode.
        machine.nodes[0] = V::splat(0).pinned();
        const { assert!(MAX_STEPS == 32 * 16) };
        unroll!(GROUP in [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31] {
            if const { 16 * GROUP < C::CIRCUIT.len } {
                own_frame!(machine.group::<C, GROUP>());
            }
        });
        let mut outputs: Operand<V> = zeroed();
        unroll!(I in [0 1 2 3 4 5 6 7 8] {
            outputs[I] = machine.nodes[const { C::CIRCUIT.outputs[I] as usize }];
        });
        outputs
    })
}

impl<V: ClmulVector> Machine<'_, V> {
    #[inline(always)]
    fn group<C: HasCircuit, const GROUP: usize>(&mut self) {
        // As `own_frame` does it, but with less work for each step where that is a call.
        let pointers = const { [step as fn(&mut Self, &Step)] };
        unroll!(I in [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15] {
            if const { 16 * GROUP + I < C::CIRCUIT.len } {
                pointers[0](self, const { &C::CIRCUIT.steps[16 * GROUP + I] });
            }
        });
    }
}

#[inline(always)]
fn step<V: ClmulVector>(machine: &mut Machine<'_, V>, step: &Step) {
    let nodes = &mut *machine.nodes;
    nodes[step.target as usize] = match step.gate {
        // Only listings have twins.
        Gate::Idle | Gate::Join(..) | Gate::Second(_) => return,
        Gate::Input { operand, index } => machine.operands[operand as usize][index as usize],
        Gate::Constant(word) => V::splat(word),
        // Packs are seldom waited for, and gain where the compiler joins two sums into one of three.
        Gate::Xor(a, b) if V::COUNT > 1 => nodes[a as usize].xor(nodes[b as usize]),
        Gate::Xor(a, b) => nodes[a as usize].pinned_xor(nodes[b as usize]),
        Gate::Xor3(a, b, c) => {
            nodes[a as usize].xor(nodes[b as usize].xor(nodes[c as usize])).pinned()
        }
        Gate::Clmul(ref a, ref b) => {
            nodes[a.node as usize].clmul(a.high, nodes[b.node as usize], b.high)
        }
        Gate::Pair(ref a, ref b) => {
            nodes[a.node as usize].pair(a.high, nodes[b.node as usize], b.high)
        }
        Gate::ShiftLeft(a, count) => nodes[a as usize].shl(count as u32),
        Gate::ShiftRight(a, count) => nodes[a as usize].shr(count as u32),
        Gate::Unzip(a) => own_frame!(nodes[a as usize].unzip()),
    };
}
