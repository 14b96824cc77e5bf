//! Fast slices and matrices for a debug build that optimises its dependencies.
//!
//! Generic code is compiled in the crate that names the field, at that crate's opt-level. So in such a build
//! the library compiles these functions itself, for a `StandIn` of each size up to two bytes.

/// Stands first in a function that is generic over `F`, and repeats its signature. Where the library's own
/// copy is the faster, it returns what that gives. The list has the degrees of the stand-ins.
macro_rules! in_library {
    ($name:ident $parameters:tt $(-> $output:ty)?) => {
        $crate::binary::in_library!([8 16] $name $parameters $(-> $output)?)
    };
    ([$($degree:literal)+] $($signature:tt)+) => {
        #[cfg(gf2m_prebuilds)]
        {
            use $crate::common::style::Style;

            if const { <F::FieldStyle as Style<F>>::DESCRIPTION.is_some() }
                && $crate::backend::prefers_library()
                && let Some(_loan) = $crate::binary::stand_in::lend(<F::FieldStyle as Style<F>>::DESCRIPTION)
            {
                $crate::binary::in_library!(@each [$($degree)+] $($signature)+);
            }
        }
    };
    (@each [] $($signature:tt)+) => {};
    (@each [$degree:literal $($others:literal)*] $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?) => {
        if const { size_of::<F>() == usize::div_ceil($degree, 8) } {
            use $crate::backend::recast::Recast;
            type F = $crate::binary::stand_in::StandIn<$degree>;

            #[inline(never)]
            fn compiled($($argument: $type),*) $(-> $output)? {
                $name::<F>($($argument),*)
            }
            return Recast::recast(compiled($(Recast::recast($argument)),*));
        }
        $crate::binary::in_library!(@each [$($others)*] $name($($argument: $type),*) $(-> $output)?);
    };
}
pub(crate) use in_library;
