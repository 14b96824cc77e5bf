//! Views of plain data as other plain data, most of them `const`.

use core::slice;

use super::Lane;
use crate::{Degree, Gf2m, Gnb, Modulus, Supported};

/// # Safety
///
/// The type has no padding, and every bit pattern is a value of it.
pub unsafe trait Plain: Copy + Send + Sync + 'static {}

/// Data on a cache line's boundary.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Block([u8; 64]);

// SAFETY: an integer.
unsafe impl Plain for u8 {}
// SAFETY: an integer.
unsafe impl Plain for u16 {}
// SAFETY: an integer.
unsafe impl Plain for u32 {}
// SAFETY: an integer.
unsafe impl Plain for u64 {}
// SAFETY: 64 bytes, which fill the alignment.
unsafe impl Plain for Block {}
// SAFETY: two integers, as an array or a vector.
unsafe impl Plain for Lane {}
// SAFETY: two fields of one plain type, in C layout.
unsafe impl<T: Plain> Plain for crate::odd::Trits<T> {}
// SAFETY: an array has no padding of its own.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}
// SAFETY: a transparent wrapper, through `Element`, of a `Size::Repr`, which is plain.
unsafe impl<const M: usize, P: Modulus> Plain for Gf2m<M, P> where Degree<M>: Supported {}
// SAFETY: the same.
unsafe impl<const M: usize, const T: usize> Plain for Gnb<M, T> where Degree<M>: Supported {}

#[inline(always)]
pub const fn zeroed<T: Plain>() -> T {
    // SAFETY: zero is a value of a plain type.
    unsafe { core::mem::zeroed() }
}

/// How many `B` fit in `count` of `A`. Panics unless an `A` is aligned as a `B` must be.
#[inline(always)]
const fn fitting<A, B>(count: usize) -> usize {
    assert!(align_of::<A>() >= align_of::<B>());
    count * size_of::<A>() / size_of::<B>()
}

#[inline(always)]
pub const fn cast<A: Plain, B: Plain>(items: &[A]) -> &[B] {
    // SAFETY: `fitting` checks the alignment and keeps within the slice, and both types are plain.
    unsafe { slice::from_raw_parts(items.as_ptr().cast(), fitting::<A, B>(items.len())) }
}

#[inline(always)]
pub const fn cast_mut<A: Plain, B: Plain>(items: &mut [A]) -> &mut [B] {
    let len = fitting::<A, B>(items.len());
    // SAFETY: as in `cast`; whatever is written is a value of `A`.
    unsafe { slice::from_raw_parts_mut(items.as_mut_ptr().cast(), len) }
}

#[inline(always)]
pub const fn view<A: Plain, B: Plain>(value: &A) -> &[B] {
    cast(slice::from_ref(value))
}

#[inline(always)]
pub const fn view_mut<A: Plain, B: Plain>(value: &mut A) -> &mut [B] {
    cast_mut(slice::from_mut(value))
}

/// Reads a value from the start of a slice, at any alignment.
#[inline(always)]
pub const fn read<A: Plain, B: Plain>(items: &[A]) -> B {
    assert!(size_of_val(items) >= size_of::<B>());
    // SAFETY: the slice is long enough, and both types are plain.
    unsafe { items.as_ptr().cast::<B>().read_unaligned() }
}

/// Writes a value to the start of a slice, at any alignment.
#[inline(always)]
pub const fn write<A: Plain, B: Plain>(items: &mut [A], value: B) {
    assert!(size_of_val(items) >= size_of::<B>());
    // SAFETY: the slice is long enough, and both types are plain.
    unsafe { items.as_mut_ptr().cast::<B>().write_unaligned(value) }
}

/// The same bytes as another type, cut short or filled up with zeros.
#[inline(always)]
pub const fn resized<A: Plain, B: Plain>(value: A) -> B {
    if size_of::<A>() >= size_of::<B>() {
        return read(slice::from_ref(&value));
    }
    let mut longer = zeroed();
    write(slice::from_mut(&mut longer), value);
    longer
}
