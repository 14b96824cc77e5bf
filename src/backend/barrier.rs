//! Keeps the optimiser from turning masks back into branches.

/// Returns its argument, about which the compiler then knows nothing.
#[inline(always)]
pub fn opaque(value: u64) -> u64 {
    if usize::BITS >= 64 {
        return hide::<0>(value as usize) as u64;
    }
    // Equal halves that are hidden alike would be joined by a multiplication.
    u64::from(hide::<1>((value >> 32) as usize) as u32) << 32 | u64::from(opaque_half(value as u32))
}

/// Zero, which the compiler does not know. Unlike assembly, it does not keep a loop from being vectorised.
#[inline(always)]
pub fn hidden_zero() -> u16 {
    // `used` tells the optimiser that code which it cannot see may write it.
    #[used]
    static mut ZERO: u16 = 0;
    // SAFETY: nothing writes it.
    unsafe { ZERO }
}

#[inline(always)]
pub(super) fn opaque_half(value: u32) -> u32 {
    hide::<0>(value as usize) as u32
}

/// The same items, which the compiler must then read from memory, here and not earlier.
#[inline(always)]
#[allow(unused_mut, asm_sub_register)]
pub fn in_memory<T>(items: &[T]) -> &[T] {
    let mut offset = 0usize;
    // SAFETY: the assembly is a comment, so the offset stays zero.
    unsafe {
        #[cfg(gf2m_vectors)]
        core::arch::asm!("/* {} */", inout(reg) offset, options(nomem, nostack, preserves_flags));
        core::slice::from_raw_parts(items.as_ptr().byte_add(offset), items.len())
    }
}

/// Has `done` computed before anything that uses `next`. Left alone, the compiler starts more work
/// than the registers of 32-bit Arm can hold.
#[inline(always)]
#[allow(unused_variables)]
pub(super) fn in_order(done: &mut u64, next: &mut [u32; 4]) {
    #[cfg(all(target_arch = "arm", not(miri)))]
    {
        let (mut low, mut high) = (*done as u32, (*done >> 32) as u32);
        // SAFETY: the assembly is a comment.
        unsafe {
            core::arch::asm!(
                "/* {} {} {} {} {} {} */",
                inout(reg) low, inout(reg) high,
                inout(reg) next[0], inout(reg) next[1], inout(reg) next[2], inout(reg) next[3],
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        *done = u64::from(high) << 32 | u64::from(low);
    }
}

/// `subtle` compares 64-bit words with a branch on Cortex-M0.
#[inline(always)]
pub fn is_zero(word: u64) -> subtle::Choice {
    let half = word as u32 | (word >> 32) as u32;
    subtle::Choice::from((opaque_half(!half & opaque_half(half.wrapping_sub(1))) >> 31) as u8)
}

/// All ones if the lowest bit is set, and zero if not.
#[inline(always)]
pub fn mask_of(bit: u64) -> u64 {
    opaque((bit & 1).wrapping_neg())
}

/// All ones if a < b. Where one is a constant, the compiler would see the comparison in the formula,
/// and a CPU with no conditional move would branch on it. So the difference is hidden too.
#[inline(always)]
pub fn below_mask(a: u64, b: u64) -> u64 {
    opaque(borrow_mask(a, b, opaque(a.wrapping_sub(b))))
}

/// The same from `a - b`, with no barrier.
#[inline(always)]
pub const fn borrow_mask(a: u64, b: u64, difference: u64) -> u64 {
    ((!a & b | !(a ^ b) & difference) as i64 >> 63) as u64
}

/// `a - b`, plus the modulus if that is negative.
#[inline(always)]
#[allow(unreachable_code, unused_mut)]
pub fn sub_modulo(mut a: u64, b: u64, modulus: u64) -> u64 {
    #[cfg(all(not(miri), any(target_arch = "x86_64", target_arch = "aarch64")))]
    {
        // SAFETY: the assembly changes only its outputs and the flags.
        unsafe {
            #[cfg(target_arch = "x86_64")]
            core::arch::asm!(
                "sub {a}, {b}", "lea {sum}, [{a} + {modulus}]", "cmovb {a}, {sum}",
                a = inout(reg) a, b = in(reg) b, modulus = in(reg) modulus, sum = lateout(reg) _,
                options(pure, nomem, nostack),
            );
            #[cfg(target_arch = "aarch64")]
            core::arch::asm!(
                "subs {a}, {a}, {b}", "add {sum}, {a}, {modulus}", "csel {a}, {sum}, {a}, lo",
                a = inout(reg) a, b = in(reg) b, modulus = in(reg) modulus, sum = lateout(reg) _,
                options(pure, nomem, nostack),
            );
        }
        return a;
    }
    a.wrapping_sub(b).wrapping_add(below_mask(a, b) & modulus)
}

/// The compiler merges two of these on one value, unless their tags differ.
#[inline(always)]
#[allow(unreachable_code, unused_mut, asm_sub_register)]
fn hide<const TAG: u8>(mut value: usize) -> usize {
    #[cfg(all(
        not(miri),
        any(
            target_arch = "x86",
            target_arch = "x86_64",
            target_arch = "arm",
            target_arch = "aarch64",
            target_arch = "riscv32",
            target_arch = "riscv64",
            target_arch = "s390x",
        )
    ))]
    {
        // SAFETY: the assembly is a comment.
        unsafe {
            core::arch::asm!("/* {} {} */", inout(reg) value, const TAG, options(pure, nomem, nostack, preserves_flags));
        }
        return value;
    }
    core::hint::black_box(value)
}

/// A copy whose address can be taken without pinning the original to memory on other paths too.
#[inline(always)]
pub fn detached<T: super::Pod>(value: T) -> T {
    #[cfg(gf2m_vectors)]
    return super::arch::through_registers(value);
    #[cfg(not(gf2m_vectors))]
    value
}
