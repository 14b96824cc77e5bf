//! Arguments and results of one field, as those of another whose elements are as large.

use core::slice;

use subtle::{Choice, CtOption};

use super::pod::{Pod, retyped};

/// # Safety
///
/// If the two types match, they have one layout, and each value of either is a value of the other.
pub unsafe trait Alike<Other> {
    const MATCHES: bool;
}

// SAFETY: both are plain.
unsafe impl<A: Pod, B: Pod> Alike<B> for A {
    const MATCHES: bool = size_of::<A>() == size_of::<B>() && align_of::<A>() == align_of::<B>();
}

// SAFETY: references with the same kind of metadata have the same layout.
unsafe impl<'a, A: Pod, B: Pod> Alike<&'a [B]> for &'a [A] {
    const MATCHES: bool = <A as Alike<B>>::MATCHES;
}

// SAFETY: the same.
unsafe impl<'a, A: Pod, B: Pod> Alike<&'a mut [B]> for &'a mut [A] {
    const MATCHES: bool = <A as Alike<B>>::MATCHES;
}

/// For a struct with one parameter. It fails to compile unless these are all its fields, and are plain.
macro_rules! impl_alike {
    ($name:ident<$bound:path> { $($field:ident),+ }) => {
        #[allow(unsafe_code)]
        // SAFETY: the pattern names every field. Each is plain, and has one place and size in both.
        unsafe impl<A: $bound, B: $bound> $crate::backend::recast::Alike<$name<B>> for $name<A> {
            const MATCHES: bool = {
                use core::mem::offset_of;

                use $crate::backend::recast::size_of_part;

                let _ = |$name { $($field: _),+ }: Self| ();
                size_of::<Self>() == size_of::<$name<B>>() && align_of::<Self>() == align_of::<$name<B>>()
                    $(&& offset_of!(Self, $field) == offset_of!($name<B>, $field)
                    && size_of_part(|a: Self| a.$field) == size_of_part(|b: $name<B>| b.$field))+
            };
        }
    };
}
pub(crate) use impl_alike;

pub const fn size_of_part<Whole, Part: Pod>(_: fn(Whole) -> Part) -> usize {
    size_of::<Part>()
}

/// It panics unless the types match. The second parameter only keeps the impls for references apart.
pub trait Recast<To, const BORROWS: bool = false> {
    fn recast(self) -> To;
}

impl<A: Pod, B: Pod> Recast<B> for A {
    #[inline(always)]
    fn recast(self) -> B {
        assert!(<A as Alike<B>>::MATCHES);
        retyped(self)
    }
}

impl<'a, A: Alike<B>, B> Recast<&'a B, true> for &'a A {
    #[inline(always)]
    fn recast(self) -> &'a B {
        &slice::from_ref(self).recast()[0]
    }
}

impl<'a, A: Alike<B>, B> Recast<&'a [B]> for &'a [A] {
    #[inline(always)]
    fn recast(self) -> &'a [B] {
        assert!(A::MATCHES);
        // SAFETY: the items match.
        unsafe { &*(self as *const [A] as *const [B]) }
    }
}

impl<'a, A: Alike<B>, B> Recast<&'a mut [B]> for &'a mut [A] {
    #[inline(always)]
    fn recast(self) -> &'a mut [B] {
        assert!(A::MATCHES);
        // SAFETY: the items match, so whatever is written is a value of `A`.
        unsafe { &mut *(self as *mut [A] as *mut [B]) }
    }
}

impl<A: Recast<B>, B, E> Recast<Result<B, E>> for Result<A, E> {
    #[inline(always)]
    fn recast(self) -> Result<B, E> {
        match self {
            Ok(value) => Ok(value.recast()),
            Err(error) => Err(error),
        }
    }
}

impl<A: Recast<B, true>, B> Recast<Option<B>> for Option<A> {
    #[inline(always)]
    fn recast(self) -> Option<B> {
        self.map(A::recast)
    }
}

/// For types that have nothing of a field in them.
macro_rules! recast_unchanged {
    ($($type:ty),+) => {$(
        impl $crate::backend::recast::Recast<$type> for $type {
            #[inline(always)]
            fn recast(self) -> Self {
                self
            }
        }
    )+};
}
pub(crate) use recast_unchanged;

recast_unchanged!((), bool, usize, Choice, CtOption<usize>);
