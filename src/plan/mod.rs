//! Everything that is decided before a program runs. For public values only.
//!
//! The module is `const fn` throughout and has no dependencies, because it runs twice: natively in
//! the build script for the standard fields, and in const evaluation for any other. The const
//! interpreter pays for each statement, whatever its width, hence `u128` limbs and lookup tables.

pub mod chain;
pub mod circuit;
pub mod cyclic;
pub mod gauss;
pub mod halving;
pub mod integer;
pub mod long;
pub mod matrix;
pub mod message;
pub mod narrow;
pub mod normal;
pub mod poly;
pub mod powers;
pub mod recurrence;
pub mod reduction;
pub mod ring;
pub mod tables;

/// The greatest degree of a binary field.
pub const MAX_DEGREE: usize =
    if cfg!(feature = "large-degrees") { 10000 } else { TABULATED_DEGREE };
/// The greatest degree for what takes a matrix to plan: dense moduli, Gaussian types above 2, towers
/// and the quadratic solver's table.
pub const TABULATED_DEGREE: usize = 2048;
/// The words of an element of that degree.
pub const MAX_WORDS: usize = MAX_DEGREE.div_ceil(64);
/// Fields up to this many words get unrolled kernels and bit matrices; larger ones get loops.
pub const SMALL_WORDS: usize = 9;
/// Fields up to this degree have products that fit one word, and are held fully reduced.
pub const NARROW_DEGREE: usize = 32;

/// `for` over a range, which `const fn` does not have. The body must not `continue`.
macro_rules! const_for {
    ($index:ident in $start:expr, $end:expr => $body:block) => {{
        let mut $index = $start;
        let end = $end;
        while $index < end {
            $body
            $index += 1;
        }
    }};
}
pub(crate) use const_for;

pub const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

pub const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}
