//! Views of plain old data as other plain old data, most of them `const`.

use core::{ptr, slice};

use super::Lane;

/// # Safety
///
/// The type has no padding, and every bit pattern is a value of it.
pub unsafe trait Pod: Copy + Send + Sync + 'static {}

/// Data on a cache line's boundary.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Block([u8; 64]);

// SAFETY: an integer.
unsafe impl Pod for u8 {}
// SAFETY: an integer.
unsafe impl Pod for u16 {}
// SAFETY: an integer.
unsafe impl Pod for u32 {}
// SAFETY: an integer.
unsafe impl Pod for u64 {}
// SAFETY: 64 bytes, which fill the alignment.
unsafe impl Pod for Block {}
// SAFETY: two integers, as an array or a vector.
unsafe impl Pod for Lane {}
// SAFETY: an array has no padding of its own.
unsafe impl<T: Pod, const N: usize> Pod for [T; N] {}

/// Makes a struct `Pod`, and fails to compile unless all its fields but a marker are of one
/// `Pod` type.
///
/// The struct must be `repr(C)` or `repr(transparent)`, with no alignment of its own.
macro_rules! impl_pod {
    ([$($generics:tt)*] $wrapper:ty { $($field:tt: $name:ident),+ } $(marked by $marker:tt)? $(where $($bounds:tt)*)?) => {
        const _: () = {
            use $crate::backend::Pod;

            impl<$($generics)*> $wrapper $(where $($bounds)*)? {
                #[allow(dead_code, clippy::init_numbered_fields)]
                const fn pod_fields(self) -> impl Pod {
                    let Self { $($field: $name,)+ $($marker: core::marker::PhantomData)? } = self;
                    [$($name),+]
                }
            }

            #[allow(unsafe_code)]
            // SAFETY: the pattern above names every field, and the array shows them to be of one
            // plain type, so there is no padding between them.
            unsafe impl<$($generics)*> Pod for $wrapper $(where $($bounds)*)? {}
        };
    };
}
pub(crate) use impl_pod;

// The functions below call as little of `core` as they can. Its checks would be most of the time of a build
// that is not optimised. In one that is, with debug assertions, they would keep vectors out of registers.

#[repr(C, packed)]
struct Unaligned<T>(T);

#[repr(C)]
union Either<A: Copy, B: Copy> {
    from: A,
    to: B,
}

#[inline(always)]
pub const fn zeroed<T: Pod>() -> T {
    // SAFETY: zero is a value of a plain type.
    const { unsafe { core::mem::zeroed() } }
}

/// How many `B` fit in `count` of `A`. Panics unless an `A` is aligned as a `B` must be.
#[inline(always)]
const fn fitting<A, B>(count: usize) -> usize {
    assert!(const { align_of::<A>() >= align_of::<B>() });
    count * const { size_of::<A>() } / const { size_of::<B>() }
}

#[inline(always)]
pub const fn cast<A: Pod, B: Pod>(items: &[A]) -> &[B] {
    let len = fitting::<A, B>(items.len());
    // SAFETY: `fitting` checks the alignment and keeps within the slice, and both types are plain.
    unsafe { &*ptr::slice_from_raw_parts(items as *const [A] as *const B, len) }
}

#[inline(always)]
pub const fn cast_mut<A: Pod, B: Pod>(items: &mut [A]) -> &mut [B] {
    let len = fitting::<A, B>(items.len());
    // SAFETY: as in `cast`; whatever is written is a value of `A`.
    unsafe { &mut *ptr::slice_from_raw_parts_mut(items as *mut [A] as *mut B, len) }
}

/// As many items as fit. None unless the bytes are aligned for them, or are none.
#[inline]
pub fn try_cast<T: Pod>(bytes: &[u8]) -> Option<&[T]> {
    // SAFETY: the type is plain.
    let (before, items, _) = unsafe { bytes.align_to() };
    before.is_empty().then_some(items)
}

#[inline]
pub fn try_cast_mut<T: Pod>(bytes: &mut [u8]) -> Option<&mut [T]> {
    // SAFETY: both types are plain.
    let (before, items, _) = unsafe { bytes.align_to_mut() };
    before.is_empty().then_some(items)
}

#[inline(always)]
pub const fn view<A: Pod, B: Pod>(value: &A) -> &[B] {
    cast(slice::from_ref(value))
}

#[inline(always)]
pub const fn view_mut<A: Pod, B: Pod>(value: &mut A) -> &mut [B] {
    cast_mut(slice::from_mut(value))
}

/// Reads a value from the start of a slice, at any alignment.
#[inline(always)]
pub const fn read<A: Pod, B: Pod>(items: &[A]) -> B {
    assert!(items.len() * const { size_of::<A>() } >= const { size_of::<B>() });
    // SAFETY: the slice is long enough, and both types are plain.
    unsafe { (*(items as *const [A] as *const Unaligned<B>)).0 }
}

/// Writes a value to the start of a slice, at any alignment.
#[inline(always)]
pub const fn write<A: Pod, B: Pod>(items: &mut [A], value: B) {
    assert!(items.len() * const { size_of::<A>() } >= const { size_of::<B>() });
    // SAFETY: the slice is long enough, and both types are plain.
    unsafe { (*(items as *mut [A] as *mut Unaligned<B>)).0 = value }
}

// The three casts check their sizes as they run, at no cost. A check at compile time would fail in the
// branches that generic code has for fields of other sizes.

/// The same bytes as another type of the same size.
#[inline(always)]
pub const fn retyped<A: Pod, B: Pod>(value: A) -> B {
    assert!(const { size_of::<A>() == size_of::<B>() });
    // SAFETY: the sizes are equal, and both types are plain.
    unsafe { Either { from: value }.to }
}

/// The first bytes, as a type that is no larger.
#[inline(always)]
pub const fn narrowed<A: Pod, B: Pod>(value: A) -> B {
    assert!(const { size_of::<A>() >= size_of::<B>() });
    // SAFETY: the value has all those bytes, and both types are plain.
    unsafe { Either { from: value }.to }
}

/// The bytes and then zeros, as a type that is no smaller.
#[inline(always)]
pub const fn widened<A: Pod, B: Pod>(value: A) -> B {
    assert!(const { size_of::<A>() <= size_of::<B>() });
    let mut either = Either { to: zeroed() };
    either.from = value;
    // SAFETY: all its bytes have been written, and both types are plain.
    unsafe { either.to }
}

/// At most a value's bytes, filled up with zeros. One lane needs no copy.
#[inline(always)]
pub fn padded<T: Pod>(bytes: &[u8]) -> T {
    if bytes.len() == size_of::<Lane>() {
        return widened(read::<_, Lane>(bytes));
    }
    let mut value = zeroed();
    view_mut(&mut value)[..bytes.len()].copy_from_slice(bytes);
    value
}

/// The value, or zeros. The mask is all ones or zero, and the compiler must not know that.
#[inline(always)]
pub fn masked<T: Pod>(mut value: T, mask: u64) -> T {
    if const { align_of::<T>() >= align_of::<u64>() } {
        view_mut::<T, u64>(&mut value).iter_mut().for_each(|word| *word &= mask);
    } else if const { align_of::<T>() == 4 } {
        view_mut::<T, u32>(&mut value).iter_mut().for_each(|half| *half &= mask as u32);
    } else if const { align_of::<T>() == 2 } {
        view_mut::<T, u16>(&mut value).iter_mut().for_each(|cell| *cell &= mask as u16);
    } else {
        view_mut::<T, u8>(&mut value).iter_mut().for_each(|byte| *byte &= mask as u8);
    }
    value
}

#[cfg(feature = "zeroize")]
pub fn wipe(secret: &mut impl Pod) {
    zeroize::Zeroize::zeroize(view_mut::<_, u8>(secret));
}
