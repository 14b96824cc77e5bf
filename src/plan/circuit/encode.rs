//! The machine code of a listing's instructions (Intel's manual, volume 2, sections 2.3 and 2.7).
//!
//! To choose their text from constants would take assembler macros, which Rust does not guarantee.

use super::listing::{Instruction, Mnemonic};

/// The registers that point to a listing's constants and to its scratch memory.
const RSI: u8 = 6;
const RDI: u8 = 7;

/// The implied prefixes.
const PREFIX_66: u8 = 1;
const PREFIX_F3: u8 = 2;
/// The opcode maps.
const MAP_0F: u8 = 1;
const MAP_0F3A: u8 = 3;

/// The truth table of a three-way XOR.
const XOR3: u8 = 0x96;

struct Fields {
    prefix: u8,
    map: u8,
    /// EVEX's bit for elements of 64 bits.
    w: u8,
    opcode: u8,
    is_256: bool,
    reg: u8,
    vvvv: u8,
    rm: u8,
    /// Whether `rm` points to memory, and `last` is the distance from there.
    is_memory: bool,
    /// An immediate, or a distance in units of the operand's size.
    last: Option<u8>,
}

/// The bytes, lowest first, and their count in the top byte. There are none, or 5 to 7.
pub const fn encode(instruction: &Instruction) -> u64 {
    let Instruction { mnemonic, is_twin, target, sources: [a, b], immediate } = *instruction;
    let usual = Fields {
        prefix: PREFIX_66,
        map: MAP_0F,
        w: 1,
        opcode: 0,
        is_256: is_twin,
        reg: target,
        vvvv: a,
        rm: b,
        is_memory: false,
        last: Some(immediate as u8),
    };
    let slot = Some((immediate / if is_twin { 32 } else { 16 }) as u8);
    let memory =
        Fields { prefix: PREFIX_F3, vvvv: 0, rm: RDI, is_memory: true, last: slot, ..usual };
    let shift = Fields { opcode: 0x73, vvvv: target, rm: a, ..usual };
    let lanes = Fields { map: MAP_0F3A, w: 0, is_256: true, ..usual };
    match mnemonic {
        Mnemonic::None => 0,
        Mnemonic::Move => Fields { opcode: 0x6f, vvvv: 0, rm: a, last: None, ..usual }.evex(),
        Mnemonic::Xor => Fields { opcode: 0xef, last: None, ..usual }.evex(),
        Mnemonic::Xor3 => Fields { map: MAP_0F3A, opcode: 0x25, last: Some(XOR3), ..usual }.evex(),
        Mnemonic::Clmul => Fields { map: MAP_0F3A, w: 0, opcode: 0x44, ..usual }.shortest(),
        Mnemonic::Pair => Fields { opcode: 0xc6, ..usual }.shortest(),
        Mnemonic::ShiftLeft => Fields { reg: 6, ..shift }.shortest(),
        Mnemonic::ShiftRight => Fields { reg: 2, ..shift }.shortest(),
        Mnemonic::Constant => {
            let last = Some((immediate / 8) as u8);
            Fields { opcode: 0x7e, is_256: false, rm: RSI, last, ..memory }.evex()
        }
        Mnemonic::Join => Fields { opcode: 0x38, ..lanes }.evex(),
        Mnemonic::Second => Fields { opcode: 0x39, reg: a, vvvv: 0, rm: target, ..lanes }.evex(),
        Mnemonic::Store => Fields { opcode: 0x7f, reg: a, ..memory }.evex(),
        Mnemonic::Load => Fields { opcode: 0x6f, ..memory }.evex(),
    }
}

/// The prefixes hold the bits of register numbers inverted.
const fn inverted(register: u8, bit: u8) -> u8 {
    !register >> bit & 1
}

impl Fields {
    /// For an instruction that AVX has too, on its 16 registers.
    const fn shortest(&self) -> u64 {
        let (r, b) = (inverted(self.reg, 3) << 7, inverted(self.rm, 3) << 5);
        let rest = (!self.vvvv & 15) << 3 | (self.is_256 as u8) << 2 | self.prefix;
        if (self.reg | self.vvvv | self.rm) >= 16 {
            self.evex()
        } else if self.map == MAP_0F && self.rm < 8 {
            self.after([0xc5, r | rest, 0, 0], 2)
        } else {
            self.after([0xc4, r | 1 << 6 | b | self.map, rest, 0], 3)
        }
    }

    const fn evex(&self) -> u64 {
        let reg = inverted(self.reg, 3) << 7 | inverted(self.reg, 4) << 4;
        let rm = inverted(self.rm, 4) << 6 | inverted(self.rm, 3) << 5;
        let middle = self.w << 7 | (!self.vvvv & 15) << 3 | 1 << 2 | self.prefix;
        let width = (self.is_256 as u8) << 5 | inverted(self.vvvv, 4) << 3;
        self.after([0x62, reg | rm | self.map, middle, width], 4)
    }

    const fn after(&self, prefix: [u8; 4], prefix_len: u64) -> u64 {
        let mode = if self.is_memory { 0x40 } else { 0xc0 };
        let mod_rm = mode | (self.reg & 7) << 3 | self.rm & 7;
        let (last, len) = if let Some(last) = self.last { (last, 3) } else { (0, 2) };
        let rest = u32::from_le_bytes([self.opcode, mod_rm, last, 0]) as u64;
        u32::from_le_bytes(prefix) as u64 | rest << (8 * prefix_len) | (prefix_len + len) << 56
    }
}
