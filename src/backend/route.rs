//! Marks the routes through the optimised library, each of which needs a type in `tests/routes`.
//!
//! A mark is nothing at all, except under `--cfg gf2m_routes`. There `checks/routes.py` breaks one
//! route at a time, to see that the checks of values and of constant time both come by it.

/// Marks the function or closure that it stands in. The forms are a name, a name with a condition,
/// and a name for each of some size classes.
macro_rules! route {
    ($name:expr $(, if $condition:expr)?) => {
        #[cfg(gf2m_routes)]
        if $($condition &&)? $crate::backend::route::is_broken($name) {
            return $crate::backend::route::Nothing::nothing();
        }
    };
    ($name:literal, $size:expr => [$($class:literal)*]) => {
        $($crate::backend::route!(concat!($name, " ", $class), if $size == $class);)*
    };
}
pub(crate) use route;

#[cfg(gf2m_routes)]
pub use faults::*;

#[cfg(gf2m_routes)]
mod faults {
    extern crate std;

    use std::cell::Cell;

    use super::super::pod::{Pod, zeroed};

    std::thread_local! {
        static IS_BROKEN: Cell<fn(&str) -> bool> = const { Cell::new(|_| false) };
    }

    /// From now on this thread asks at each mark whether its route is to give zeros.
    pub fn break_routes(is_broken: fn(&str) -> bool) {
        IS_BROKEN.set(is_broken);
    }

    pub fn is_broken(name: &str) -> bool {
        IS_BROKEN.get()(name)
    }

    /// What a broken route gives.
    pub trait Nothing {
        fn nothing() -> Self;
    }

    impl<T: Pod> Nothing for Option<T> {
        fn nothing() -> Self {
            Some(T::nothing())
        }
    }

    impl<T: Pod> Nothing for T {
        fn nothing() -> T {
            zeroed()
        }
    }

    impl Nothing for u128 {
        fn nothing() -> u128 {
            0
        }
    }

    impl Nothing for Option<()> {
        fn nothing() -> Self {
            Some(())
        }
    }

    impl Nothing for () {
        fn nothing() {}
    }
}
