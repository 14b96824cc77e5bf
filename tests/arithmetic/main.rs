//! The arithmetic of every family against slow references: the routes, and many more fields.
//!
//! `checks/` builds both optimised too, and runs them on each back end.

#[cfg(debug_assertions)]
mod algebra;
#[path = "../common/mod.rs"]
mod common;
#[cfg(all(debug_assertions, feature = "erasure"))]
mod erasure;
#[cfg_attr(feature = "checks", allow(dead_code))]
#[path = "../../examples/common/ladder.rs"]
mod ladder;
mod lanes;
#[cfg(feature = "large-degrees")]
mod large;
#[cfg_attr(feature = "checks", allow(dead_code))]
#[path = "../laws/mod.rs"]
mod laws;
#[cfg(feature = "large-degrees")]
mod moduli;
mod normal;
#[cfg(debug_assertions)]
mod normal_towers;
#[cfg(all(debug_assertions, feature = "erasure"))]
mod ntt;
mod odd;
mod polynomial;
#[cfg(debug_assertions)]
mod rare_towers;
mod rings;
// `checks/` has them in its library.
#[cfg(not(feature = "checks"))]
#[path = "../routes/mod.rs"]
mod routes;
mod slices;
mod towers;

/// What the list of routes is to this program.
#[macro_export]
macro_rules! routes {
    ($(#[$condition:meta] { $($name:ident: $kind:ident($field:ty) $routes:tt)* })*) => {$($(
        #[test]
        #[$condition]
        fn $name() {
            values::$kind::<$field>();
        }
    )*)*};
}
