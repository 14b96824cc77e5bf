//! The bytes of one instruction, and the part that all its encodings share.

use super::listing::Place;

/// The registers that point to a listing's constants and to its scratch memory.
const RSI: u8 = 6;
const RDI: u8 = 7;

/// Lowest first.
#[derive(Clone, Copy)]
pub(super) struct Bytes {
    pub value: u128,
    pub len: usize,
}

impl Bytes {
    pub(super) const NONE: Self = Self { value: 0, len: 0 };

    #[inline]
    pub(super) const fn and(self, more: Self) -> Self {
        Self { value: self.value | more.value << (8 * self.len), len: self.len + more.len }
    }

    #[inline]
    pub(super) const fn then(self, value: u64, len: usize) -> Self {
        self.and(Self { value: value as u128, len })
    }
}

#[inline]
pub(super) const fn base_register(place: Place) -> u8 {
    match place {
        Place::Register(register) => register,
        Place::Constant(_) => RSI,
        Place::Scratch(_) => RDI,
    }
}

/// The ModRM byte, and the offset of a place in memory.
#[inline]
pub(super) const fn operands(reg: u8, rm: Place, has_short_offsets: bool) -> Bytes {
    let (mode, offset, offset_len) = match rm {
        Place::Register(_) => (0xc0, 0, 0),
        Place::Constant(offset) | Place::Scratch(offset) if offset < 128 && has_short_offsets => {
            (0x40, offset, 1)
        }
        Place::Constant(offset) | Place::Scratch(offset) => (0x80, offset, 4),
    };
    let mod_rm = mode | (reg & 7) << 3 | base_register(rm) & 7;
    Bytes { value: mod_rm as u128 | (offset as u128) << 8, len: 1 + offset_len }
}
