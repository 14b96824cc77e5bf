//! A slice of a generic type, in read-only memory.
//!
//! A constant may not borrow a value that could change behind the reference, and the compiler takes every
//! generic type for such. It sees that bytes cannot.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

/// A reference to one with an array of bytes becomes a reference to one with a slice.
#[repr(C, align(16))]
pub struct Frozen<T, Bytes: ?Sized = [MaybeUninit<u8>]> {
    len: u128,
    items: PhantomData<T>,
    bytes: Bytes,
}

impl<T: Copy, Unit: Copy, const LEN: usize> Frozen<T, [MaybeUninit<Unit>; LEN]> {
    pub const fn new(items: &[T]) -> Self {
        let mut bytes = [MaybeUninit::uninit(); LEN];
        assert!(size_of_val(items) <= size_of_val(&bytes) && align_of::<T>() <= size_of::<u128>());
        // SAFETY: the items fit, and these bytes can hold whatever theirs do, padding too.
        unsafe {
            bytes.as_mut_ptr().cast::<u8>().copy_from(items.as_ptr().cast(), size_of_val(items))
        };
        Self { len: items.len() as u128, items: PhantomData, bytes }
    }
}

impl<T: Copy, Unit> Frozen<T, [MaybeUninit<Unit>]> {
    pub const fn items(&self) -> &[T] {
        // SAFETY: `new` copied so many items to the start, which `len` puts on a boundary of 16 bytes. A
        // type that is `Copy` cannot change behind a reference.
        unsafe { core::slice::from_raw_parts(self.bytes.as_ptr().cast(), self.len as usize) }
    }
}
