//! Assembles planned listings, whatever features their caller is built with.
//!
//! A long one is a naked function that only assembly calls. Its signature is System V's on every system, its
//! result comes back in `xmm0` to `xmm8`, and on ELF it has unwind information. `avx2`, `vpclmul` and `avx512`
//! each have their own, and `pclmul` has that of `avx2` in SSE's encoding. That first clears the upper halves of
//! the registers, if the CPU has them, as it would stall otherwise.

use core::arch::x86_64::__m128i;
use core::arch::{asm, naked_asm};
use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::super::pod::{narrowed, view, widened};
use super::super::{Backend, Computation, Limb, route, unroll};
use super::{Lane, address};
use crate::plan::circuit::encode::{Code, Encoding, MAX_CHUNKS, NO_CODE, is_empty, machine_code};
use crate::plan::circuit::legacy::aligned_constants;
use crate::plan::circuit::listing::{
    ARGUMENTS, Constants, HIGH, INLINE_PORTS, INLINE_REGISTERS, Listing, PORTS, Place, SLOTS,
};

/// One block of assembly, with one operand for each chunk of code. `.fill` takes up to four bytes
/// at a time, and lays them down once for a chunk that is there, and not at all for the padding.
macro_rules! assemble {
    ($asm:ident, [$($before:expr),*], $code:expr, [$($after:expr),*], $($operands:tt)*) => {
        assemble!(@indices $asm, [$($before),*], $code, [$($after),*], [$($operands)*]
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
    (@indices $asm:ident, [$($before:expr),*], $code:expr, [$($after:expr),*], [$($operands:tt)*] $($i:literal)*) => {
        $asm!(
            $($before,)*
            $(
                concat!(".fill {", $i, "} >> 58, 4, {", $i, "} & 0xffffffff"),
                concat!(".fill (({", $i, "} >> 56) + 7) >> 3, ({", $i, "} >> 56) & 3, ({", $i, "} >> (({", $i, "} >> 58) * 32)) & 0xffffff"),
            )*
            $($after,)*
            $(const $code[$i],)*
            $($operands)*
        )
    };
}

/// Adds the registers that only AVX-512 has to the operands.
macro_rules! clobbering_high {
    ($block:ident!($($arguments:tt)*)) => {
        $block!($($arguments)*
            out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _,
            out("zmm20") _, out("zmm21") _, out("zmm22") _, out("zmm23") _,
            out("zmm24") _, out("zmm25") _, out("zmm26") _, out("zmm27") _,
            out("zmm28") _, out("zmm29") _, out("zmm30") _, out("zmm31") _,
        )
    };
}

#[repr(align(32))]
struct Scratch([[MaybeUninit<Lane>; 2]; SLOTS]);

impl Scratch {
    const EMPTY: Self = Self([[MaybeUninit::uninit(); 2]; SLOTS]);

    /// Takes the operands for which there is no register, and gives its address.
    #[inline(always)]
    fn holding<L: Computation>(&mut self, input: L::Input) -> u64 {
        const { assert!(L::LENS.input <= ARGUMENTS + 2 || !L::PLAIN.fits) };
        unroll!(SLOT in [0 1] {
            if const { ARGUMENTS + SLOT < L::LENS.input } {
                self.0[SLOT][0].write(view(&input)[const { L::LENS.in_scratch().start + SLOT }]);
            }
        });
        address(&raw mut *self)
    }
}

/// The machine code of an operation's listings. Where one is missing, the one before stands in.
struct Assembled<L>(PhantomData<L>);

impl<L: Computation> Assembled<L> {
    const VPCLMUL: &'static Listing = if L::VPCLMUL.fits { L::VPCLMUL } else { L::PLAIN };
    const AVX512: &'static Listing = if L::AVX512.fits { L::AVX512 } else { Self::VPCLMUL };
    const CONSTANTS: &'static [Constants; 3] =
        &[L::PLAIN.constants, Self::VPCLMUL.constants, Self::AVX512.constants];
    const SLOTS: usize = if L::IS_INLINED && L::LENS.input <= ARGUMENTS { 0 } else { SLOTS };
    const PCLMUL_CODE: &'static Code = &match L::PLAIN.keeps_to(!HIGH, Self::SLOTS) {
        true => machine_code(L::PLAIN, Encoding::Legacy),
        false => NO_CODE,
    };
    const AVX2_CODE: &'static Code = &Self::contained(L::PLAIN, !HIGH, Encoding::Avx);
    const VPCLMUL_CODE: &'static Code = &Self::contained(Self::VPCLMUL, !HIGH, Encoding::Avx);
    const AVX512_CODE: &'static Code = &match L::LENS.is_short() {
        true => Self::contained(L::AVX512, INLINE_REGISTERS, Encoding::Avx),
        false => Self::contained(Self::AVX512, u32::MAX, Encoding::Avx),
    };

    const fn contained(listing: &Listing, registers: u32, encoding: Encoding) -> Code {
        assert!(MAX_CHUNKS == 288 && (!listing.fits || listing.keeps_to(registers, Self::SLOTS)));
        machine_code(listing, encoding)
    }
}

pub const fn has_legacy_code<L: Computation>() -> bool {
    !is_empty(Assembled::<L>::PCLMUL_CODE)
}

/// Runs the listing of a short operation in the caller's code.
///
/// # Safety
///
/// The CPU has AVX-512 F and VL, and VPCLMULQDQ.
#[inline(always)]
pub unsafe fn inline<L: Computation>(input: L::Input) -> L::Output {
    assert!(const { L::LENS.is_short() });
    route!("listing inline");
    let mut ports: [Lane; INLINE_PORTS] = ports::<L, _>(input);
    let [p0, p1] = &mut ports;
    // SAFETY: the caller vouches for the instructions. They leave the flags alone, and `contained`
    // checks that they keep to the declared registers and the constants.
    unsafe {
        clobbering_high!(assemble!(asm, [], Assembled::<L>::AVX512_CODE, [],
            options(readonly, nostack, preserves_flags),
            in("rsi") address(const { &L::AVX512.constants }),
            inout("xmm0") p0.0, inout("xmm1") p1.0,
        ));
    }
    result::<L, _>(ports)
}

/// Calls a naked function, with the operands and the result in the ports. A dynamic linker may
/// change r10 and r11.
macro_rules! call_with_ports {
    ($function:path, $ports:ident, $($operands:tt)*) => {{
        let [p0, p1, p2, p3, p4, p5, p6, p7, p8] = &mut $ports;
        asm!(
            "call {}",
            sym $function,
            out("r10") _, out("r11") _,
            inout("xmm0") p0.0, inout("xmm1") p1.0, inout("xmm2") p2.0, inout("xmm3") p3.0,
            inout("xmm4") p4.0, inout("xmm5") p5.0, inout("xmm6") p6.0, inout("xmm7") p7.0,
            out("xmm8") p8.0, out("xmm9") _, out("xmm10") _, out("xmm11") _,
            out("xmm12") _, out("xmm13") _, out("xmm14") _, out("xmm15") _,
            $($operands)*
        )
    }};
}

/// Calls the listing of a longer operation.
///
/// # Safety
///
/// The back end is `Avx2` or a better one, and the CPU has its features.
#[inline(always)]
pub unsafe fn call<L: Computation>(backend: Backend, input: L::Input) -> L::Output {
    route!("listing called");
    route!("operands in scratch memory", if L::LENS.input > ARGUMENTS);
    // The code of the other two back ends moves on to their own constants.
    let constants = Assembled::<L>::CONSTANTS.as_ptr().wrapping_add(1);
    let (mut ports, mut scratch) = (ports::<L, PORTS>(input), Scratch::EMPTY);
    let scratch = scratch.holding::<L>(input);
    // SAFETY: the caller vouches for the instructions, and `contained` checks that they keep to the
    // vector registers, the constants and `scratch`.
    unsafe {
        clobbering_high!(call_with_ports!(enter::<L>, ports,
            in("rdi") scratch, inout("rsi") address(constants) => _, in("edx") backend as u32,
        ));
    }
    result::<L, _>(ports)
}

/// Calls the plain listing in SSE's encoding. A caller that may have left upper halves of registers
/// in use, which stalls that encoding on some CPUs, has them cleared.
///
/// # Safety
///
/// The operation `has_legacy_code`. The CPU has PCLMULQDQ, and AVX if `clears_halves`.
#[inline(always)]
pub unsafe fn call_legacy<L: Computation>(clears_halves: bool, input: L::Input) -> L::Output {
    route!("listing in SSE's encoding");
    route!("operands in scratch memory", if L::LENS.input > ARGUMENTS);
    let (mut ports, mut scratch) = (ports::<L, PORTS>(input), Scratch::EMPTY);
    let scratch =
        if const { Assembled::<L>::SLOTS == 0 } { 0 } else { scratch.holding::<L>(input) };
    // SAFETY: the caller vouches for the instructions, and `PCLMUL_CODE` checks that they keep to
    // the vector registers, the constants and what scratch memory there is.
    unsafe {
        call_with_ports!(on_pclmul::<L>, ports,
            in("rdi") scratch, in("rsi") address(const { &aligned_constants(L::PLAIN) }),
            in("edx") u32::from(clears_halves),
        );
    }
    result::<L, _>(ports)
}

/// The operands, and then whatever the other ports hold, which takes no instruction.
#[inline(always)]
fn ports<L: Computation, const COUNT: usize>(input: L::Input) -> [Lane; COUNT] {
    let mut ports: [Lane; COUNT] = narrowed(widened::<_, [Lane; 2 * PORTS]>(input));
    if const { size_of::<L::InputLimb>() < size_of::<Lane>() } {
        let limbs: [L::InputLimb; 2] = widened(input);
        ports = widened([limbs[0].to_lane(), limbs[1].to_lane()]);
    }
    const { assert!(ARGUMENTS == 8 && PORTS == 9) };
    unroll!(I in [0 1 2 3 4 5 6 7] {
        // Those after the ones in scratch memory move up.
        if const { !matches!(L::LENS.place(I), Place::Register(port) if port as usize == I) } {
            ports[I] = view(&input)[I + L::LENS.input - ARGUMENTS];
        }
        if let (Some(port), true) = (ports.get_mut(I), const { L::LENS.input.saturating_sub(I) == 0 }) {
            // SAFETY: the assembly is a comment, and any bits are a lane.
            unsafe { asm!("/* {} */", out(xmm_reg) port.0, options(nomem, nostack, preserves_flags)) };
        }
    });
    ports
}

#[inline(always)]
fn result<L: Computation, const COUNT: usize>(ports: [Lane; COUNT]) -> L::Output {
    match const { size_of::<L::OutputLimb>() < size_of::<Lane>() } {
        true => narrowed([L::OutputLimb::from_lane(ports[0]), L::OutputLimb::from_lane(ports[1])]),
        false => narrowed(ports),
    }
}

/// Unwind information, with which a profiler finds the caller. A listing leaves the stack pointer
/// alone, which is what Windows takes of a function that has none.
#[cfg(gf2m_elf)]
macro_rules! frame {
    (start) => {
        ".cfi_startproc"
    };
    (end) => {
        ".cfi_endproc"
    };
}

#[cfg(not(gf2m_elf))]
macro_rules! frame {
    ($mark:ident) => {
        ""
    };
}

/// A function that runs a listing. Its signature passes every register that it reads, and System V
/// lets it change every one that it writes. Only assembly calls it, and takes the result from the ports.
macro_rules! entry_point {
    ($name:ident, [$($before:literal),*], $code:ident, $($operands:tt)*) => {
        #[unsafe(naked)]
        #[allow(improper_ctypes_definitions, clippy::too_many_arguments)]
        unsafe extern "sysv64" fn $name<L: Computation>(
            _scratch: u64, _constants: u64, _choice: u32,
            _p0: __m128i, _p1: __m128i, _p2: __m128i, _p3: __m128i,
            _p4: __m128i, _p5: __m128i, _p6: __m128i, _p7: __m128i,
        ) {
            assemble!(naked_asm, [frame!(start), $($before),*], Assembled::<L>::$code, ["ret", frame!(end)], $($operands)*)
        }
    };
}

entry_point!(
    enter,
    ["cmp edx, {vpclmul}", "jb {avx2}", "ja {avx512}"],
    VPCLMUL_CODE,
    vpclmul = const Backend::Vpclmul as u32,
    avx2 = sym on_avx2::<L>,
    avx512 = sym on_avx512::<L>,
);
entry_point!(on_pclmul, ["test edx, edx", "jz 2f", "vzeroupper", "2:"], PCLMUL_CODE,);
entry_point!(on_avx2, ["sub rsi, {size}"], AVX2_CODE, size = const size_of::<Constants>(),);
entry_point!(on_avx512, ["add rsi, {size}"], AVX512_CODE, size = const size_of::<Constants>(),);
