//! A value that code can find with no argument, in a crate that has no thread-local storage.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicPtr, AtomicU64};

/// Any number of threads may lend it the same value at once. One with another value is turned away.
pub struct Slot<T> {
    /// The key of the value in the high half, and the count of its loans in the low half.
    loans: AtomicU64,
    value: AtomicPtr<T>,
}

/// While this lives, its slot has a value of that key.
pub struct Loan<'a>(&'a AtomicU64);

impl<T: Sync> Slot<T> {
    pub const fn new(value: &'static T) -> Self {
        Self { loans: AtomicU64::new(0), value: AtomicPtr::new((&raw const *value).cast_mut()) }
    }

    /// Values with one key must be equal.
    pub fn lend(&self, key: u32, value: &'static T) -> Option<Loan<'_>> {
        let key = u64::from(key) << 32;
        let one_more = |loans: u64| {
            let count = loans & u64::from(u32::MAX);
            (count == 0 || loans - count == key).then_some(key + count + 1)
        };
        self.loans.fetch_update(Acquire, Relaxed, one_more).ok()?;
        self.value.store((&raw const *value).cast_mut(), Release);
        Some(Loan(&self.loans))
    }

    #[inline(always)]
    pub fn value(&self) -> &'static T {
        // SAFETY: each pointer that is stored comes from such a reference.
        unsafe { &*self.value.load(Acquire) }
    }
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Release);
    }
}
