//! Reads a listing back from its machine code, with a decoder that knows nothing of the planner.

use iced_x86::{
    CpuidFeature as Feature, Decoder, DecoderOptions, EncodingKind, Instruction, Mnemonic, OpKind,
    Register,
};

use crate::ensure;
use crate::plan::circuit::encode::Encoding;
use crate::plan::circuit::legacy::aligned_constants;
use crate::plan::circuit::listing::{
    ARGUMENTS, HIGH, INLINE_PORTS, INLINE_REGISTERS, Lens, Listing, PORTS, Place, SLOTS,
};
use crate::plan::circuit::{Gate, Node, Step, Tuning, Word, encode};
use crate::program::Program;

/// Node 0 is zero, the 32 registers come next, and then the slots of the scratch memory.
const FIRST_REGISTER: Node = 1;
const FIRST_SLOT: Node = FIRST_REGISTER + 32;
/// Takes a constant on its way from memory into an instruction.
const LOADED: Node = FIRST_SLOT + SLOTS as Node;

/// The bytes, as the back end's directives lay them down.
pub fn machine_code(listing: &Listing, encoding: Encoding) -> Vec<u8> {
    let bytes = |code: u64| code.to_le_bytes().into_iter().take((code >> 56) as usize);
    encode::machine_code(listing, encoding).into_iter().flat_map(bytes).collect()
}

pub fn program(
    name: String,
    listing: &Listing,
    code: &[u8],
    lens: Lens,
    (tuning, encoding): (Tuning, Encoding),
) -> Result<Program, String> {
    let input = |port: usize| Step {
        target: match lens.place(port) {
            Place::Register(register) if usize::from(register) < ARGUMENTS => {
                FIRST_REGISTER + register as Node
            }
            Place::Scratch(offset) => FIRST_SLOT + (offset / 32) as Node,
            _ => panic!("the signature does not pass an operand of {name}"),
        },
        gate: Gate::Input {
            operand: (port / lens.operand) as u8,
            index: (port % lens.operand) as u8,
        },
        is_twin: false,
    };
    let mut steps: Vec<Step> = (0..lens.input).map(input).collect();
    let has_avx512 = matches!(tuning, Tuning::Avx512);
    let is_legacy = matches!(encoding, Encoding::Legacy);
    let (ports, writable, slots) = match lens.is_short() {
        true => (INLINE_PORTS, if has_avx512 { INLINE_REGISTERS } else { !HIGH }, 0),
        false => (PORTS, if has_avx512 { u32::MAX } else { !HIGH }, SLOTS),
    };
    ensure(lens.output <= ports, "there are too few ports")?;
    ensure(listing.keeps_to(writable, slots), "the back end would refuse it")?;
    // The upper halves of the low registers must end up clear, for the sake of the SSE code around.
    let mut has_seconds = false;
    let aligned = aligned_constants(listing);
    let mut instructions = Decoder::new(64, code, DecoderOptions::NONE).into_iter().peekable();
    while let Some(instruction) = instructions.next() {
        let is_last = instructions.peek().is_none();
        if instruction.mnemonic() == Mnemonic::Vzeroupper && is_last && !lens.is_short() {
            has_seconds = false;
            continue;
        }
        let fault = || format!("{name} has a bad {:?}", instruction.code());
        let step = through_copy(step(&instruction, slots).ok_or_else(fault)?, steps.last());
        let is_on_cpu = instruction.cpuid_features().iter().all(|feature| match feature {
            Feature::PCLMULQDQ => true,
            Feature::SSE2 => is_legacy,
            Feature::AVX | Feature::AVX2 => !is_legacy,
            Feature::VPCLMULQDQ => !matches!(tuning, Tuning::Plain),
            Feature::AVX512F | Feature::AVX512VL => has_avx512,
            _ => false,
        });
        let written = (step.target < FIRST_SLOT).then(|| step.target - FIRST_REGISTER);
        let is_encoded_so = (instruction.encoding() == EncodingKind::Legacy) == is_legacy;
        if !is_on_cpu
            || !is_encoded_so
            || written.is_some_and(|register| writable >> register & 1 == 0)
        {
            return Err(fault());
        }
        has_seconds |= step.is_twin && written.is_some_and(|register| register < 16);
        if instruction.memory_base() == Register::RSI {
            let index = instruction.memory_displacement64() as usize / 8;
            let constants = match is_legacy {
                true if index % 2 == 1 => return Err(fault()),
                true => aligned.0.as_flattened(),
                false => &listing.constants,
            };
            let words = constants.get(index..index + 2).ok_or_else(fault)?;
            steps.push(Step { target: LOADED, gate: Gate::Constant(words[0]), is_twin: false });
        }
        // An instruction of 128 bits clears the upper half, which only matters to a zero.
        steps.push(Step { is_twin: step.is_twin || matches!(step.gate, Gate::Xor(0, 0)), ..step });
    }
    ensure(!has_seconds, "an upper half is left in use")?;
    Ok(Program { name, steps, outputs: (FIRST_REGISTER..).take(lens.output).collect() })
}

/// The product of a register and its fresh copy is a square, and must be seen as one to be linear.
fn through_copy(step: Step, previous: Option<&Step>) -> Step {
    match (step.gate, previous) {
        (Gate::Clmul(a, b), Some(&Step { target, gate: Gate::Xor(original, 0), .. }))
            if !step.is_twin && (a.node, b.node) == (target, original) =>
        {
            Step { gate: Gate::Clmul(Word { node: original, ..a }, b), ..step }
        }
        _ => step,
    }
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
    let is_by_constant = instruction.op1_kind() == OpKind::Immediate8 && immediate < 64;
    let gate = match instruction.mnemonic() {
        Mnemonic::Pxor if node(0)? == node(1)? => Gate::Xor(0, 0),
        Mnemonic::Pxor => Gate::Xor(node(0)?, node(1)?),
        Mnemonic::Pclmulqdq => Gate::Clmul(word(0, 0)?, word(1, 4)?),
        Mnemonic::Shufpd => Gate::Pair(word(0, 0)?, word(1, 1)?),
        Mnemonic::Psllq if is_by_constant => Gate::ShiftLeft(node(0)?, immediate),
        Mnemonic::Psrlq if is_by_constant => Gate::ShiftRight(node(0)?, immediate),
        Mnemonic::Movdqa | Mnemonic::Vmovdqu | Mnemonic::Vmovdqu64 => Gate::Xor(node(1)?, 0),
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
