//! Assembles a planned listing into the caller, whatever features the caller is built with.

use core::arch::asm;
use core::mem::MaybeUninit;

use super::super::HasListing;
use super::super::pod::{Pod, resized};
use super::{Lane, address};
use crate::plan::circuit::encode::encode;
use crate::plan::circuit::listing::{
    FEW_PORTS, Listing, MANY_PORTS, MAX_CONSTANTS, MAX_INSTRUCTIONS, Mnemonic, SLOTS,
};
use crate::plan::const_for;

/// One block of assembly, with one operand for each instruction. `.fill` takes up to four bytes at
/// a time, and repeats them once for an instruction that is there, and not at all for the padding.
macro_rules! assemble {
    ($listing:expr; $($registers:tt)*) => {
        assemble!(@indices $listing; [$($registers)*]
            0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28
            29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53
            54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78
            79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102
            103 104 105 106 107 108 109 110 111 112 113 114 115 116 117 118 119 120 121
            122 123 124 125 126 127 128 129 130 131 132 133 134 135 136 137 138 139 140
            141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158 159
            160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178
            179 180 181 182 183 184 185 186 187 188 189 190 191 192 193 194 195 196 197
            198 199 200 201 202 203 204 205 206 207 208 209 210 211 212 213 214 215 216
            217 218 219 220 221 222 223 224 225 226 227 228 229 230 231 232 233 234 235
            236 237 238 239 240 241 242 243 244 245 246 247 248 249 250 251 252 253 254
            255 256 257 258 259 260 261 262 263 264 265 266 267 268 269 270 271 272 273
            274 275 276 277 278 279 280 281 282 283 284 285 286 287
        )
    };
    (@indices $listing:expr; [$($registers:tt)*] $($i:literal)*) => {
        asm!(
            $(
                concat!(".fill {", $i, "} >> 58, 4, {", $i, "} & 0xffffffff"),
                concat!(".fill {", $i, "} >> 58, ({", $i, "} >> 56) & 3, ({", $i, "} >> 32) & 0xffffff"),
            )*
            $(const encode(&$listing.instructions[$i]),)*
            in("rsi") address(const { &$listing.constants }),
            out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _,
            out("zmm20") _, out("zmm21") _, out("zmm22") _, out("zmm23") _,
            out("zmm24") _, out("zmm25") _, out("zmm26") _, out("zmm27") _,
            out("zmm28") _, out("zmm29") _, out("zmm30") _, out("zmm31") _,
            $($registers)*
            options(nostack, preserves_flags),
        )
    };
}

/// Whether it writes only the registers that the block declares, and stays in its own memory.
const fn is_contained(listing: &Listing) -> bool {
    const_for!(i in 0, MAX_INSTRUCTIONS => {
        let instruction = listing.instructions[i];
        let has_slot = listing.ports == MANY_PORTS && instruction.immediate <= 32 * (SLOTS as u64 - 1);
        if listing.writable() >> instruction.target & 1 == 0
            || matches!(instruction.mnemonic, Mnemonic::Constant) && instruction.immediate > 8 * (MAX_CONSTANTS as u64 - 1)
            || matches!(instruction.mnemonic, Mnemonic::Store | Mnemonic::Load) && !has_slot
        {
            return false;
        }
    });
    MAX_INSTRUCTIONS == 288
}

/// # Safety
///
/// The CPU has AVX-512 F and VL, and VPCLMULQDQ.
#[inline(always)]
pub unsafe fn run<L: HasListing, Input: Pod, Output: Pod>(input: Input) -> Output {
    const { assert!(is_contained(L::LISTING)) };
    let mut ports: [Lane; MANY_PORTS] = resized(input);
    let mut scratch = MaybeUninit::<[[Lane; 2]; SLOTS]>::uninit();
    let [p0, p1, p2, p3, p4, p5, p6, p7, p8, p9] = &mut ports;
    // SAFETY: the caller vouches for the instructions. They leave the flags alone, and the
    // assertion above checks that they keep to the declared registers, the constants and `scratch`.
    unsafe {
        if const { L::LISTING.ports == FEW_PORTS } {
            assemble!(L::LISTING; inout("xmm0") p0.0, inout("xmm1") p1.0, inout("xmm2") p2.0, inout("xmm3") p3.0, options(readonly),);
        } else {
            assemble!(L::LISTING;
                in("rdi") address(scratch.as_mut_ptr()),
                inout("xmm0") p0.0, inout("xmm1") p1.0, inout("xmm2") p2.0, inout("xmm3") p3.0,
                inout("xmm4") p4.0, inout("xmm5") p5.0, inout("xmm6") p6.0, inout("xmm7") p7.0,
                inout("xmm8") p8.0, inout("xmm9") p9.0, out("xmm10") _, out("xmm11") _,
                out("xmm12") _, out("xmm13") _, out("xmm14") _, out("xmm15") _,
            );
        }
    }
    resized(ports)
}
