//! Everything that is decided before a program runs. For public values only.
//!
//! The module is `const fn` throughout and has no dependencies, because it runs twice: natively in
//! the build script for the standard fields, and in const evaluation for any other. The const
//! interpreter pays for each statement, whatever its width, hence `u128` limbs and lookup tables.
//!
//! Const evaluation shapes the code in these ways too:
//!
//! - A constant may take two million steps, and a user's crate cannot inherit our leave to take more. So long
//!   work, such as Rabin's test, is a chain of constants (`common/stages.rs`).
//! - A constant is evaluated if a used function mentions it, even in a dead branch. So each is harmless for a
//!   field that has no need of it.
//! - A failure is reported again for each constant that depends on it. So only `IS_FIELD` fails, and the plan of
//!   a bad field falls back to a good modulus.
//! - A call into `core` on a slice, such as `split_at`, takes 50 µs, and a turn of a loop 1.5. So hot code only
//!   indexes.
//! - The library gets machine code for each `const fn` that is not `#[inline]`, though only the compiler runs it.
//!   So the long ones are marked.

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
pub mod rabin;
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
