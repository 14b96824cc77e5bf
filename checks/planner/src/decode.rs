//! Reads a listing back from its machine code, with a decoder that knows nothing of the planner.

use iced_x86::{Decoder, DecoderOptions, Instruction, Mnemonic, OpKind, Register};

use crate::ensure;
use crate::plan::circuit::encode::encode;
use crate::plan::circuit::listing::{Listing, SLOTS};
use crate::plan::circuit::{Gate, Node, Step, Word};
use crate::program::Program;

/// Node 0 is zero, the 32 registers come next, and then the slots of the scratch memory.
const FIRST_REGISTER: Node = 1;
const FIRST_SLOT: Node = FIRST_REGISTER + 32;

/// The bytes, as the back end's directives lay them down.
pub fn machine_code(listing: &Listing) -> Vec<u8> {
    let bytes = |code: u64| code.to_le_bytes().into_iter().take((code >> 56) as usize);
    listing.instructions.iter().map(encode).flat_map(bytes).collect()
}

/// `lens` has the count of vectors of each operand.
pub fn program(
    name: String,
    listing: &Listing,
    code: &[u8],
    lens: &[usize],
    output_len: usize,
) -> Result<Program, String> {
    let inputs = (0..).zip(lens).flat_map(|(operand, &len)| {
        (0..len as u8).map(move |index| Gate::Input { operand, index })
    });
    let mut steps: Vec<Step> = (FIRST_REGISTER..)
        .zip(inputs)
        .map(|(target, gate)| Step { target, gate, is_twin: false })
        .collect();
    ensure(steps.len().max(output_len) <= listing.ports, "there are too few ports")?;
    for instruction in Decoder::new(64, code, DecoderOptions::NONE) {
        let step = step(listing, &instruction);
        steps.push(step.ok_or_else(|| format!("{name} has a bad {:?}", instruction.code()))?);
    }
    Ok(Program { name, steps, outputs: (FIRST_REGISTER..).take(output_len).collect() })
}

/// None for an instruction that a listing must not have.
fn step(listing: &Listing, instruction: &Instruction) -> Option<Step> {
    let register = |operand: u32| instruction.op_register(operand);
    let distance = instruction.memory_displacement64() as usize;
    let is_based_on =
        |base| (instruction.memory_base(), instruction.memory_index()) == (base, Register::None);
    let node = |operand: u32| match instruction.op_kind(operand) {
        OpKind::Register => Some(FIRST_REGISTER + register(operand).number() as Node),
        OpKind::Memory => (is_based_on(Register::RDI) && distance.is_multiple_of(32))
            .then_some(FIRST_SLOT + distance as Node / 32)
            .filter(|&slot| slot < FIRST_SLOT + SLOTS as Node),
        _ => None,
    };
    let immediate = instruction.immediate8();
    let word =
        |operand, bit: u8| Some(Word { node: node(operand)?, high: immediate >> bit & 1 == 1 });
    let is_twin = register(u32::from(instruction.op0_kind() == OpKind::Memory)).is_ymm();
    let gate = match instruction.mnemonic() {
        Mnemonic::Vmovdqa64 | Mnemonic::Vmovdqu64 => Gate::Xor(node(1)?, 0),
        Mnemonic::Vpxorq if node(1) == node(2) => Gate::Xor(0, 0),
        Mnemonic::Vpxorq => Gate::Xor(node(1)?, node(2)?),
        Mnemonic::Vpternlogq if immediate == 0x96 => Gate::Xor3(node(0)?, node(1)?, node(2)?),
        Mnemonic::Vpclmulqdq => Gate::Clmul(word(1, 0)?, word(2, 4)?),
        Mnemonic::Vshufpd if !is_twin || immediate & 3 == immediate >> 2 => {
            Gate::Pair(word(1, 0)?, word(2, 1)?)
        }
        Mnemonic::Vpsllq if immediate < 64 => Gate::ShiftLeft(node(1)?, immediate),
        Mnemonic::Vpsrlq if immediate < 64 => Gate::ShiftRight(node(1)?, immediate),
        Mnemonic::Vmovq if is_based_on(Register::RSI) && distance.is_multiple_of(8) => {
            Gate::Constant(*listing.constants.get(distance / 8)?)
        }
        Mnemonic::Vinserti32x4 if immediate == 1 && is_twin => Gate::Join(node(1)?, node(2)?),
        Mnemonic::Vextracti32x4 if immediate == 1 => Gate::Second(node(1)?),
        _ => return None,
    };
    // The upper half of a low register must stay clear, for the sake of the SSE code around.
    let is_declared = instruction.op0_kind() == OpKind::Memory || {
        let number = register(0).number();
        listing.writable() >> number & 1 == 1 && !register(0).is_zmm() && (!is_twin || number >= 16)
    };
    let is_masked = instruction.op_mask() != Register::None;
    (is_declared && !is_masked).then_some(Step { target: node(0)?, gate, is_twin })
}
