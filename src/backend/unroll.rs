//! Loops that the compiler cannot leave rolled.

/// Repeats a statement with a constant index.
macro_rules! unroll {
    ($index:ident in [$($value:literal)*] $body:block) => {$({
        const $index: usize = $value;
        $body
    })*};
}
pub(crate) use unroll;
