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

impl<T: Copy, const BYTES: usize> Frozen<T, [MaybeUninit<u8>; BYTES]> {
    pub const fn new(items: &[T]) -> Self {
        assert!(size_of_val(items) <= BYTES && align_of::<T>() <= size_of::<u128>());
        let mut bytes = [MaybeUninit::uninit(); BYTES];
        // SAFETY: the items fit, and these bytes can hold whatever theirs do, padding too.
        unsafe { bytes.as_mut_ptr().copy_from(items.as_ptr().cast(), size_of_val(items)) };
        Self { len: items.len() as u128, items: PhantomData, bytes }
    }
}

impl<T: Copy> Frozen<T> {
    pub const fn items(&self) -> &[T] {
        // SAFETY: `new` copied so many items to the start, which `len` puts on a boundary of 16 bytes. A
        // type that is `Copy` cannot change behind a reference.
        unsafe { core::slice::from_raw_parts(self.bytes.as_ptr().cast(), self.len as usize) }
    }
}
