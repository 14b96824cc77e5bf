//! The machine code of a listing (Intel's manual, volume 2, sections 2.1 to 2.3 and 2.7).
//!
//! To choose its text from constants would take assembler macros, which Rust does not guarantee.

use super::super::{const_for, min};
use super::bytes::{Bytes, base_register, operands};
use super::legacy;
use super::listing::{Instruction, Listing, Mnemonic, Place};

pub const MAX_CHUNKS: usize = 288;
const CHUNK_BYTES: usize = 7;
pub const MAX_BYTES: usize = MAX_CHUNKS * CHUNK_BYTES;

/// The implied prefixes.
const PREFIX_66: u8 = 1;
const PREFIX_F3: u8 = 2;
/// The opcode maps.
const MAP_0F: u8 = 1;
const MAP_0F3A: u8 = 3;

/// The truth table of a three-way XOR.
const XOR3: u8 = 0x96;
const VZEROUPPER: Bytes = Bytes { value: 0x77_f8c5, len: 3 };

/// Each chunk has up to seven bytes, lowest first, and their count in its top byte.
pub type Code = [u64; MAX_CHUNKS];
pub const NO_CODE: Code = [0; MAX_CHUNKS];

struct Fields {
    prefix: u8,
    map: u8,
    /// EVEX's bit for elements of 64 bits.
    w: u8,
    opcode: u8,
    is_256: bool,
    reg: u8,
    vvvv: u8,
    rm: Place,
    immediate: Option<u8>,
}

#[derive(Clone, Copy, Debug)]
pub enum Encoding {
    /// SSE's, which only a listing for `Tuning::Plain` can have.
    Legacy,
    /// VEX, and EVEX where that will not do.
    Avx,
}

/// Empty for a listing that does not fit, as a long one may not in the legacy encoding.
#[inline]
pub const fn machine_code(listing: &Listing, encoding: Encoding) -> Code {
    let (mut code, mut count, mut pending) = (NO_CODE, 0, Bytes::NONE);
    const_for!(i in 0, if listing.fits { listing.len } else { 0 } => {
        let mut bytes = match encoding {
            Encoding::Legacy => legacy::encode(&listing.instructions[i]),
            Encoding::Avx => encode(&listing.instructions[i]),
        };
        while bytes.len > 0 {
            if count == MAX_CHUNKS {
                return NO_CODE;
            }
            let len = min(bytes.len, CHUNK_BYTES - pending.len);
            pending = pending.then(bytes.value as u64 & !(u64::MAX << (8 * len)), len);
            bytes = Bytes { value: bytes.value >> (8 * len), len: bytes.len - len };
            code[count] = pending.value as u64 | (pending.len as u64) << (8 * CHUNK_BYTES);
            if pending.len == CHUNK_BYTES {
                (count, pending) = (count + 1, Bytes::NONE);
            }
        }
    });
    code
}

#[inline]
pub const fn is_empty(code: &Code) -> bool {
    code[0] == 0
}

/// At least the bytes of the instruction's code in AVX's encoding.
#[inline]
pub const fn most_bytes(instruction: &Instruction) -> usize {
    let Instruction { mnemonic, target, first, last, .. } = *instruction;
    let (rm, offset_len) = if let Place::Register(rm) = last { (rm, 0) } else { (0, 4) };
    let is_evex = matches!(mnemonic, Mnemonic::Xor3) || target | first | rm >= 16;
    5 + is_evex as usize
        + !matches!(mnemonic, Mnemonic::Xor | Mnemonic::Move | Mnemonic::Store) as usize
        + offset_len
}

#[inline]
const fn encode(instruction: &Instruction) -> Bytes {
    let Instruction { mnemonic, is_twin, target, first, last, immediate } = *instruction;
    let usual = Fields {
        prefix: PREFIX_66,
        map: MAP_0F,
        w: 1,
        opcode: 0,
        is_256: is_twin,
        reg: target,
        vvvv: first,
        rm: last,
        immediate: Some(immediate),
    };
    let fields = match mnemonic {
        Mnemonic::Move | Mnemonic::Store => {
            let opcode = if matches!(mnemonic, Mnemonic::Move) { 0x6f } else { 0x7f };
            Fields { prefix: PREFIX_F3, opcode, vvvv: 0, immediate: None, ..usual }
        }
        Mnemonic::Xor => Fields { opcode: 0xef, immediate: None, ..usual },
        Mnemonic::Xor3 => {
            return Fields { map: MAP_0F3A, opcode: 0x25, immediate: Some(XOR3), ..usual }.evex();
        }
        Mnemonic::Clmul => Fields { map: MAP_0F3A, w: 0, opcode: 0x44, ..usual },
        Mnemonic::Blend if usual.fits_vex() => {
            Fields { map: MAP_0F3A, opcode: 0x02, immediate: Some(0xcc), ..usual }
        }
        Mnemonic::Pair | Mnemonic::Blend => Fields { opcode: 0xc6, ..usual },
        Mnemonic::ShiftLeft => Fields { opcode: 0x73, reg: 6, vvvv: target, ..usual },
        Mnemonic::ShiftRight => Fields { opcode: 0x73, reg: 2, vvvv: target, ..usual },
        Mnemonic::Join => Fields { map: MAP_0F3A, w: 0, opcode: 0x38, ..usual },
        Mnemonic::Second => {
            let rm = Place::Register(target);
            Fields {
                map: MAP_0F3A,
                w: 0,
                opcode: 0x39,
                is_256: true,
                reg: first,
                vvvv: 0,
                rm,
                ..usual
            }
        }
        Mnemonic::ClearSeconds => return VZEROUPPER,
    };
    if fields.fits_vex() { fields.vex() } else { fields.evex() }
}

/// The prefixes hold the bits of register numbers inverted.
#[inline]
const fn inverted(register: u8, bit: u8) -> u8 {
    !register >> bit & 1
}

impl Fields {
    #[inline]
    const fn fits_vex(&self) -> bool {
        (self.reg | self.vvvv | base_register(self.rm)) < 16
    }

    #[inline]
    const fn vex(&self) -> Bytes {
        let (r, rm) = (inverted(self.reg, 3) << 7, base_register(self.rm));
        let rest = (!self.vvvv & 15) << 3 | (self.is_256 as u8) << 2 | self.prefix;
        if self.map == MAP_0F && rm < 8 {
            self.after([0xc5, r | rest, 0, 0], 2)
        } else {
            self.after([0xc4, r | 1 << 6 | inverted(rm, 3) << 5 | self.map, rest, 0], 3)
        }
    }

    #[inline]
    const fn evex(&self) -> Bytes {
        let reg = inverted(self.reg, 3) << 7 | inverted(self.reg, 4) << 4;
        let rm =
            inverted(base_register(self.rm), 4) << 6 | inverted(base_register(self.rm), 3) << 5;
        let middle = self.w << 7 | (!self.vvvv & 15) << 3 | 1 << 2 | self.prefix;
        let width = (self.is_256 as u8) << 5 | inverted(self.vvvv, 4) << 3;
        self.after([0x62, reg | rm | self.map, middle, width], 4)
    }

    #[inline]
    const fn after(&self, prefix: [u8; 4], len: usize) -> Bytes {
        // EVEX would scale a short offset.
        let bytes = Bytes { value: u32::from_le_bytes(prefix) as u128, len }
            .then(self.opcode as u64, 1)
            .and(operands(self.reg, self.rm, len < 4));
        if let Some(immediate) = self.immediate { bytes.then(immediate as u64, 1) } else { bytes }
    }
}
