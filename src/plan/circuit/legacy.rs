//! A listing of 128-bit instructions in SSE's encoding, for CPUs without AVX2.
//!
//! There the target is the first operand too, and an operand in memory must be aligned.

use super::super::const_for;
use super::bytes::{Bytes, base_register, operands};
use super::listing::{Instruction, Listing, MAX_CONSTANTS, Mnemonic, Place};

/// Each constant in a vector of its own.
#[repr(C, align(16))]
pub struct AlignedConstants(pub [[u64; 2]; MAX_CONSTANTS]);

/// What follows the escape byte 0F.
const MOVDQA_LOAD: &[u8] = &[0x6f];
const MOVDQA_STORE: &[u8] = &[0x7f];
const PXOR: &[u8] = &[0xef];
const PCLMULQDQ: &[u8] = &[0x3a, 0x44];
const SHUFPD: &[u8] = &[0xc6];
const SHIFT_WORDS: &[u8] = &[0x73];

/// The immediate of a `SHUFPD` that swaps the words of one register.
const SWAP: u8 = 1;

#[inline]
pub const fn aligned_constants(listing: &Listing) -> AlignedConstants {
    let mut constants = [[0; 2]; MAX_CONSTANTS];
    const_for!(i in 0, MAX_CONSTANTS => { constants[i][0] = listing.constants[i] });
    AlignedConstants(constants)
}

/// One or two instructions, which write to nothing but the instruction's own target.
#[inline]
pub(super) const fn encode(instruction: &Instruction) -> Bytes {
    let Instruction { mnemonic, is_twin, target, first, last, immediate } = *instruction;
    assert!(!is_twin);
    let (opcode, bit_of_last) = match mnemonic {
        Mnemonic::Move => return sse(MOVDQA_LOAD, target, last),
        Mnemonic::Store => return sse(MOVDQA_STORE, target, last),
        Mnemonic::ShiftLeft | Mnemonic::ShiftRight => {
            let direction = if matches!(mnemonic, Mnemonic::ShiftLeft) { 6 } else { 2 };
            let shift = sse(SHIFT_WORDS, direction, Place::Register(target));
            return copy(target, first).and(shift).then(immediate as u64, 1);
        }
        Mnemonic::Xor => (PXOR, None),
        Mnemonic::Clmul => (PCLMULQDQ, Some(4)),
        Mnemonic::Pair | Mnemonic::Blend => (SHUFPD, Some(1)),
        _ => panic!("SSE has no such instruction"),
    };
    // A copy of the first operand would overwrite the last, so they change places.
    let is_swapped = target != first && matches!(last, Place::Register(last) if last == target);
    let bytes = match is_swapped {
        true => sse(opcode, target, Place::Register(first)),
        false => copy(target, first).and(sse(opcode, target, last)),
    };
    let Some(bit) = bit_of_last else { return bytes };
    let (of_first, of_last) = (immediate as u64 & 1, immediate as u64 >> bit & 1);
    if !is_swapped {
        return bytes.then(of_first | of_last << bit, 1);
    }
    let bytes = bytes.then(of_last | of_first << bit, 1);
    match mnemonic {
        Mnemonic::Clmul => bytes,
        _ => bytes.and(sse(SHUFPD, target, last)).then(SWAP as u64, 1),
    }
}

#[inline]
const fn copy(target: u8, source: u8) -> Bytes {
    if target == source { Bytes::NONE } else { sse(MOVDQA_LOAD, target, Place::Register(source)) }
}

/// All but the immediate.
#[inline]
const fn sse(opcode: &[u8], reg: u8, rm: Place) -> Bytes {
    let rex = reg >> 3 << 2 | base_register(rm) >> 3;
    let mut bytes = Bytes::NONE.then(0x66, 1);
    if rex != 0 {
        bytes = bytes.then(0x40 | rex as u64, 1);
    }
    bytes = bytes.then(0x0f, 1);
    const_for!(i in 0, opcode.len() => { bytes = bytes.then(opcode[i] as u64, 1) });
    let rm = if let Place::Constant(offset) = rm { Place::Constant(2 * offset) } else { rm };
    bytes.and(operands(reg, rm, true))
}
