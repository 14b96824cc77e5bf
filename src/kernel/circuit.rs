//! Turns a planned circuit into machine code.
//!
//! Every step is inlined with its operation known, so the optimiser keeps one instruction of it
//! and gives each node a register.

use crate::backend::Lanes;
use crate::backend::plain::zeroed;
use crate::plan::SMALL_WORDS;
use crate::plan::circuit::{Circuit, MAX_NODES, MAX_STEPS, Op, Step};

pub trait Program {
    const CIRCUIT: &'static Circuit;
}

/// An operand or a result. Vectors past its length are never touched.
pub type Vectors<L> = [L; SMALL_WORDS];

struct Machine<L> {
    nodes: [L; MAX_NODES],
    operands: [Vectors<L>; 2],
}

/// Repeats a statement with a constant index, where a loop might be left rolled.
macro_rules! unroll {
    ($index:ident in [$($value:literal)*] $body:block) => {$({
        const $index: usize = $value;
        $body
    })*};
}
pub(crate) use unroll;

#[cfg_attr(not(gf2m_unoptimized), inline(always))]
pub fn run<P: Program, L: Lanes>(a: &Vectors<L>, b: &Vectors<L>) -> Vectors<L> {
    let mut machine = Machine { nodes: zeroed(), operands: [*a, *b] };
    // A zero that the compiler can see becomes a form of VMOVQ that valgrind 3.19 cannot decode.
    machine.nodes[0] = L::splat(0).pinned();
    #[cfg(gf2m_unoptimized)]
    for step in &P::CIRCUIT.steps[..P::CIRCUIT.len] {
        machine.step(step);
    }
    const { assert!(MAX_STEPS == 32 * 16) };
    #[cfg(not(gf2m_unoptimized))]
    unroll!(GROUP in [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31] {
        if const { 16 * GROUP < P::CIRCUIT.len } {
            machine.group::<P, GROUP>();
        }
    });
    let mut outputs: Vectors<L> = zeroed();
    unroll!(I in [0 1 2 3 4 5 6 7 8] {
        outputs[I] = machine.nodes[usize::from(P::CIRCUIT.outputs[I])];
    });
    outputs
}

impl<L: Lanes> Machine<L> {
    #[cfg(not(gf2m_unoptimized))]
    #[inline(always)]
    fn group<P: Program, const GROUP: usize>(&mut self) {
        unroll!(I in [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15] {
            self.step(&P::CIRCUIT.steps[16 * GROUP + I]);
        });
    }

    #[inline(always)]
    fn get(&self, node: u16) -> L {
        self.nodes[usize::from(node)]
    }

    #[cfg_attr(not(gf2m_unoptimized), inline(always))]
    fn step(&mut self, step: &Step) {
        let target = usize::from(step.target);
        self.nodes[target] = match step.op {
            // Only listings have twins.
            Op::Idle | Op::Join(..) | Op::Second(_) => return,
            Op::Input { operand, index } => self.operands[usize::from(operand)][usize::from(index)],
            Op::Constant(word) => L::splat(word),
            Op::Xor(a, b) => self.get(a).xor(self.get(b)).pinned(),
            Op::Xor3(a, b, c) => self.get(a).xor(self.get(b).xor(self.get(c))).pinned(),
            Op::Clmul(ref a, ref b) => self.get(a.node).clmul(a.high, self.get(b.node), b.high),
            Op::Pair(ref a, ref b) => self.get(a.node).pair(a.high, self.get(b.node), b.high),
            Op::ShiftLeft(a, count) => self.get(a).shl(count.into()),
            Op::ShiftRight(a, count) => self.get(a).shr(count.into()),
            Op::Unzip(a) => self.get(a).unzip(),
        };
    }
}
