//! Every record of the public vectors, which are not part of the checkout.

#[path = "../common/mod.rs"]
mod common;
#[path = "../../examples/common/mod.rs"]
mod examples;
#[allow(dead_code)]
#[path = "../../examples/ghash.rs"]
mod hashes;

/// The tests of a module, each ignored unless asked for.
macro_rules! with_vectors {
    ($(fn $name:ident() $body:block)*) => {$(
        #[test]
        #[ignore = "reads ../shared/vectors"]
        fn $name() $body
    )*};
}

/// Calls a generic function for the type that a record names.
macro_rules! for_type {
    ($key:expr, $check:ident $arguments:tt, $($name:literal => $($field:ty),+;)*) => {
        match $key {
            $($name => $check::<$($field),+> $arguments,)*
            other => panic!("no type for {other:?}"),
        }
    };
}

mod bases;
mod curves;
mod fields;
mod tables;
