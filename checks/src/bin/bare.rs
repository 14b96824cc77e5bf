//! Functions for `emulate.py` to call one by one, on a CPU with no operating system.
//!
//! Each takes a block of memory, which that script fills with secrets.

#![no_std]
#![no_main]

use core::hint::black_box;

use gf2m::fields::{Aes, McEliece13, Sect233, Sect409Normal, Sect571};
use gf2m::odd::{Binomial, Gf3m, Gfpn, Trinomial};
use gf2m::ring::Cyclic;
use gf2m::subtle::Choice;
use gf2m::{BinaryField, Field, Onb2, classic};

#[repr(C)]
struct Operands<F> {
    a: F,
    b: F,
    choice: u8,
}

macro_rules! functions {
    ($($module:ident: $field:ty,)*) => {$(
        mod $module {
            use super::*;

            fn mul(io: &mut Operands<$field>) {
                io.a *= io.b;
            }

            fn cube(io: &mut Operands<$field>) {
                io.a = io.a.cube();
            }

            fn invert(io: &mut Operands<$field>) {
                io.a = io.a.invert().unwrap_or(io.b);
            }

            fn select(io: &mut Operands<$field>) {
                gf2m::subtle::ConditionallySelectable::conditional_assign(&mut io.a, &io.b, Choice::from(io.choice & 1));
            }

            fn compare(io: &mut Operands<$field>) {
                io.choice = u8::from(io.a == io.b);
            }

            #[used]
            static KEPT: [fn(&mut Operands<$field>); 5] = [mul, cube, invert, select, compare];
        }
    )*};
}

functions! {
    binary_8: Aes,
    binary_13: McEliece13,
    binary_233: Sect233,
    binary_571: Sect571,
    normal_173: Onb2<173>,
    ternary_97: Gf3m<97, Trinomial<12, 1, 2>>,
    quartic: Gfpn<0x7800_0001, 4, Binomial<-11>>,
}

/// What only large sizes do.
mod long {
    use super::*;

    type Ring = Cyclic<131, 3>;

    fn divsteps(io: &mut Operands<Sect409Normal>) {
        io.a = io.a.invert().unwrap_or(io.b);
    }

    fn ring(io: &mut (Ring, [u32; 2])) {
        let (a, positions) = &*io;
        black_box((a.rotate(positions[0]), a.mul_sparse(positions), a.weight(), *a == Ring::ONE));
    }

    #[used]
    static DIVSTEPS: fn(&mut Operands<Sect409Normal>) = divsteps;
    #[used]
    static RING: fn(&mut (Ring, [u32; 2])) = ring;
}

mod planted {
    use super::*;

    fn branch(io: &mut Operands<Sect233>) {
        black_box(classic::invert_euclid_vartime(&io.a));
    }

    fn index(io: &mut Operands<Sect233>) {
        io.a = classic::mul_window_left_to_right_vartime(&io.a, &io.b);
    }

    fn division(io: &mut Operands<Sect233>) {
        black_box(u32::from(io.a.to_le_bytes()[0]) / black_box(7));
    }

    #[used]
    static KEPT: [fn(&mut Operands<Sect233>); 3] = [branch, index, division];
}

/// Planted leaks, where the multiplier leaks: each has the secret, r1, in just one factor.
#[cfg(all(target_arch = "arm", target_has_atomic = "32"))]
mod accumulating {
    macro_rules! functions {
        ($($name:ident: $instruction:literal,)*) => {$(
            core::arch::global_asm!(
                // `R` keeps the section although nothing refers to it.
                ".pushsection .text.planted, \"axR\"",
                ".thumb_func",
                concat!("\"bare::accumulating::", stringify!($name), "\":"),
                "2: ldr r1, [r0]",
                "movs r2, #7",
                $instruction,
                "bx lr",
                concat!(".size \"bare::accumulating::", stringify!($name), "\", . - 2b"),
                ".popsection",
            );
        )*};
    }

    functions! {
        mla_first: "mla r0, r1, r2, r2",
        mla_second: "mla r0, r2, r1, r2",
        mls_first: "mls r0, r1, r2, r2",
        mls_second: "mls r0, r2, r1, r2",
    }
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
