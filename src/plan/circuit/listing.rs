//! A circuit as AVX-512 instructions with their registers.
//!
//! A function that is not built for AVX-512 can neither use its 32 registers nor inline one that
//! is. So the registers are chosen in advance, and the back end puts the listing's machine code into
//! the caller as one block.

pub const MAX_INSTRUCTIONS: usize = 288;
pub const MAX_CONSTANTS: usize = 28;

#[derive(Clone, Copy)]
pub enum Mnemonic {
    None,
    Move,
    Xor,
    /// The target is an operand too.
    Xor3,
    Clmul,
    Pair,
    ShiftLeft,
    ShiftRight,
    /// From `Listing::constants`, at the byte offset in the immediate.
    Constant,
    Join,
    Second,
    /// To and from the scratch memory, at the byte offset in the immediate.
    Store,
    Load,
}

#[derive(Clone, Copy)]
pub struct Instruction {
    pub mnemonic: Mnemonic,
    pub is_twin: bool,
    pub target: u8,
    pub sources: [u8; 2],
    pub immediate: u64,
}

pub struct Listing {
    pub instructions: [Instruction; MAX_INSTRUCTIONS],
    pub len: usize,
    pub constants: [u64; MAX_CONSTANTS],
    /// The first so many registers hold the operands, one after the other, and then the result.
    pub ports: usize,
    /// False if the registers or the instructions ran out.
    pub fits: bool,
}

/// Short operands leave most of the low registers to the caller.
pub const FEW_PORTS: usize = 4;
pub const MANY_PORTS: usize = 10;
/// The registers that only AVX-512 has.
pub const HIGH: u32 = 0xffff_0000;
/// The scratch memory of a listing with many ports, in slots of 32 bytes. Others have none.
pub const SLOTS: usize = 16;

impl Listing {
    pub const NONE: Self = Self {
        instructions: [Instruction {
            mnemonic: Mnemonic::None,
            is_twin: false,
            target: 16,
            sources: [16; 2],
            immediate: 0,
        }; MAX_INSTRUCTIONS],
        len: 0,
        constants: [0; MAX_CONSTANTS],
        ports: FEW_PORTS,
        fits: false,
    };

    /// The registers that may be written, as a set.
    pub const fn writable(&self) -> u32 {
        if self.ports == FEW_PORTS { HIGH | 0xf } else { u32::MAX }
    }
}
