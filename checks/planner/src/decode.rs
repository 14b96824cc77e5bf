//! Reads a listing back from its machine code, with a decoder that knows nothing of the planner.

use iced_x86::{
    CpuidFeature as Feature, Decoder, DecoderOptions, Instruction, Mnemonic, OpKind, Register,
};

use crate::ensure;
use crate::plan::circuit::listing::{
    HIGH, INLINE_PORTS, INLINE_REGISTERS, Lens, Listing, PORTS, SLOTS,
};
use crate::plan::circuit::{Gate, Node, Step, Tuning, Word, encode};
use crate::program::Program;

/// Node 0 is zero, the 32 registers come next, and then the slots of the scratch memory.
const FIRST_REGISTER: Node = 1;
const FIRST_SLOT: Node = FIRST_REGISTER + 32;
/// Takes a constant on its way from memory into an instruction.
const LOADED: Node = FIRST_SLOT + SLOTS as Node;

/// The bytes, as the back end's directives lay them down.
pub fn machine_code(listing: &Listing) -> Vec<u8> {
    let bytes = |code: u64| code.to_le_bytes().into_iter().take((code >> 56) as usize);
    encode::machine_code(listing).into_iter().flat_map(bytes).collect()
}

pub fn program(
    name: String,
    listing: &Listing,
    code: &[u8],
    lens: Lens,
    tuning: Tuning,
) -> Result<Program, String> {
    let input = |port: usize| Step {
        target: FIRST_REGISTER + port as Node,
        gate: Gate::Input {
            operand: (port / lens.operand) as u8,
            index: (port % lens.operand) as u8,
        },
        is_twin: false,
    };
    let mut steps: Vec<Step> = (0..lens.input).map(input).collect();
    let has_avx512 = matches!(tuning, Tuning::Avx512);
    let (ports, writable, slots) = match lens.is_short() {
        true => (INLINE_PORTS, INLINE_REGISTERS, 0),
        false => (PORTS, if has_avx512 { u32::MAX } else { !HIGH }, SLOTS),
    };
    ensure(lens.input.max(lens.output) <= ports, "there are too few ports")?;
    ensure(listing.keeps_to(writable, slots), "the back end would refuse it")?;
    // The upper halves of the low registers must end up clear, for the sake of the SSE code around.
    let mut has_seconds = false;
    let mut instructions = Decoder::new(64, code, DecoderOptions::NONE).into_iter().peekable();
    while let Some(instruction) = instructions.next() {
        let is_last = instructions.peek().is_none();
        if instruction.mnemonic() == Mnemonic::Vzeroupper && is_last && !lens.is_short() {
            has_seconds = false;
            continue;
        }
        let fault = || format!("{name} has a bad {:?}", instruction.code());
        let step = step(&instruction, slots).ok_or_else(fault)?;
        let is_on_cpu = instruction.cpuid_features().iter().all(|feature| match feature {
            Feature::AVX | Feature::AVX2 | Feature::PCLMULQDQ => true,
            Feature::VPCLMULQDQ => !matches!(tuning, Tuning::Plain),
            Feature::AVX512F | Feature::AVX512VL => has_avx512,
            _ => false,
        });
        let written = (step.target < FIRST_SLOT).then(|| step.target - FIRST_REGISTER);
        if !is_on_cpu || written.is_some_and(|register| writable >> register & 1 == 0) {
            return Err(fault());
        }
        has_seconds |= step.is_twin && written.is_some_and(|register| register < 16);
        if instruction.memory_base() == Register::RSI {
            let index = instruction.memory_displacement64() as usize / 8;
            let words = listing.constants.get(index..index + 2).ok_or_else(fault)?;
            steps.push(Step { target: LOADED, gate: Gate::Constant(words[0]), is_twin: false });
        }
        // An instruction of 128 bits clears the upper half, which only matters to a zero.
        steps.push(Step { is_twin: step.is_twin || matches!(step.gate, Gate::Xor(0, 0)), ..step });
    }
    ensure(!has_seconds, "an upper half is left in use")?;
    Ok(Program { name, steps, outputs: (FIRST_REGISTER..).take(lens.output).collect() })
}

/// None for an instruction that a listing must not have.
fn step(instruction: &Instruction, slots: usize) -> Option<Step> {
    let register = |operand: u32| instruction.op_register(operand);
    let distance = instruction.memory_displacement64() as usize;
    let is_based_on =
        |base| (instruction.memory_base(), instruction.memory_index()) == (base, Register::None);
    let node = |operand: u32| match instruction.op_kind(operand) {
        OpKind::Register => Some(FIRST_REGISTER + register(operand).number() as Node),
        OpKind::Memory if is_based_on(Register::RSI) => {
            let is_read = operand > 0 && instruction.memory_size().size() == 16;
            (is_read && distance.is_multiple_of(8)).then_some(LOADED)
        }
        OpKind::Memory => {
            let is_slot = is_based_on(Register::RDI) && distance.is_multiple_of(32);
            (is_slot && distance / 32 < slots).then(|| FIRST_SLOT + (distance / 32) as Node)
        }
        _ => None,
    };
    let immediate = instruction.immediate8();
    let word =
        |operand, bit: u8| Some(Word { node: node(operand)?, high: immediate >> bit & 1 == 1 });
    let is_twin = register(u32::from(instruction.op0_kind() == OpKind::Memory)).is_ymm();
    let gate = match instruction.mnemonic() {
        Mnemonic::Vmovdqu | Mnemonic::Vmovdqu64 => Gate::Xor(node(1)?, 0),
        Mnemonic::Vpxor | Mnemonic::Vpxorq if node(1)? == node(2)? => Gate::Xor(0, 0),
        Mnemonic::Vpxor | Mnemonic::Vpxorq => Gate::Xor(node(1)?, node(2)?),
        Mnemonic::Vpblendd if immediate == 0xcc => Gate::Pair(word(1, 0)?, word(2, 2)?),
        Mnemonic::Vpternlogq if immediate == 0x96 => Gate::Xor3(node(0)?, node(1)?, node(2)?),
        Mnemonic::Vpclmulqdq => Gate::Clmul(word(1, 0)?, word(2, 4)?),
        Mnemonic::Vshufpd if !is_twin || immediate & 3 == immediate >> 2 => {
            Gate::Pair(word(1, 0)?, word(2, 1)?)
        }
        Mnemonic::Vpsllq if immediate < 64 => Gate::ShiftLeft(node(1)?, immediate),
        Mnemonic::Vpsrlq if immediate < 64 => Gate::ShiftRight(node(1)?, immediate),
        Mnemonic::Vinserti128 | Mnemonic::Vinserti32x4 if immediate == 1 && is_twin => {
            Gate::Join(node(1)?, node(2)?)
        }
        Mnemonic::Vextracti128 | Mnemonic::Vextracti32x4 if immediate == 1 => {
            Gate::Second(node(1)?)
        }
        _ => return None,
    };
    let is_plain = instruction.op_mask() == Register::None
        && !instruction.is_broadcast()
        && (0..instruction.op_count()).all(|operand| !register(operand).is_zmm());
    is_plain.then_some(Step { target: node(0)?, gate, is_twin })
}
