//! The list of routes, as two tables of functions. They are in one crate so that each field is
//! planned once, and so that both checks run the same kernels.

#![cfg(any(feature = "secrets", feature = "values"))]
#![cfg_attr(not(feature = "values"), no_std)]
// Each build has a use for only some of what it shares with the tests.
#![allow(dead_code, unused_imports)]

#[cfg(feature = "values")]
#[path = "../../tests/common/mod.rs"]
mod common;
#[cfg(not(feature = "values"))]
#[path = "../../tests/common"]
mod common {
    pub mod jobs;
    pub mod moduli;
    pub mod towers;
}
#[path = "../../examples/common/ladder.rs"]
mod ladder;
#[cfg(feature = "values")]
#[path = "../../tests/laws/mod.rs"]
mod laws;
#[path = "../../tests/routes/mod.rs"]
pub mod routes;
#[cfg(feature = "secrets")]
pub mod secrets;

/// An entry of the list.
pub struct Entry<Check> {
    pub name: &'static str,
    pub check: Check,
    /// By back end.
    pub routes: &'static [(&'static str, &'static [&'static str])],
}

#[macro_export]
macro_rules! routes {
    ($(#[$condition:meta] { $($name:ident: $kind:ident($field:ty) $routes:tt)* })*) => {
        #[cfg(feature = "values")]
        pub static VALUES: &[$crate::Entry<fn()>] =
            &[$($(#[$condition] $crate::routes!($name, values::$kind::<$field>, $routes),)*)*];

        #[cfg(feature = "secrets")]
        pub static SECRETS: &[$crate::Entry<$crate::secrets::Case>] =
            &[$($(#[$condition] $crate::routes!($name, $name, $routes),)*)*];

        $($(
            #[cfg(feature = "secrets")]
            #[$condition]
            fn $name(secret: &$crate::secrets::Secret, is_traced: bool) {
                let mut run = $crate::secrets::Run::new(secret, is_traced);
                run.$kind(core::marker::PhantomData::<$field>);
            }
        )*)*
    };
    ($name:ident, $check:expr, { $($backend:ident: $($route:literal),+);* }) => {
        $crate::Entry { name: stringify!($name), check: $check, routes: &[$((stringify!($backend), &[$($route),+])),*] }
    };
}
