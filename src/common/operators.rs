//! The operators, and the other impls that all families share.

pub(crate) trait Arithmetic: ff::Field {
    fn plus(self, other: Self) -> Self;
    fn negated(self) -> Self;
    fn times(self, other: Self) -> Self;

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    /// Whether the divisor is zero is public. Nothing else is.
    #[inline]
    fn over(self, divisor: Self) -> Self {
        self.times(divisor.invert().into_option().expect("attempt to divide by zero"))
    }
}

/// The family implements `Arithmetic`, `Field`, `ConstantTimeEq` and `HasStyle`.
macro_rules! impl_operators {
    ($generics:tt $field:ty [$($bounds:tt)*]) => {
        $crate::common::operators::impl_operators!(@binary $generics $field [$($bounds)*] Add add AddAssign add_assign plus);
        $crate::common::operators::impl_operators!(@binary $generics $field [$($bounds)*] Sub sub SubAssign sub_assign minus);
        $crate::common::operators::impl_operators!(@binary $generics $field [$($bounds)*] Mul mul MulAssign mul_assign times);
        $crate::common::operators::impl_operators!(
            @binary $generics $field [$($bounds)*] Div div DivAssign div_assign over
            /// Panics if the divisor is zero, as integers do, so that much of it is public. Where it must
            /// not be, multiply by `invert_or_zero`.
        );
        $crate::common::operators::impl_operators!(@fold $generics $field [$($bounds)*] Sum sum ZERO plus);
        $crate::common::operators::impl_operators!(@fold $generics $field [$($bounds)*] Product product ONE times);
        $crate::common::operators::impl_operators!(@single $generics $field [$($bounds)*]);
        $crate::common::integrations::impl_integrations!($generics $field [$($bounds)*]);
    };
    (@binary [$($generics:tt)*] $field:ty [$($bounds:tt)*] $Op:ident $op:ident $Assign:ident $assign:ident $method:ident $(#[$doc:meta])*) => {
        $crate::common::operators::impl_operators!(@operands [$($generics)*] $field, $field, $field [$($bounds)*] $Op $op $method $(#[$doc])*);
        $crate::common::operators::impl_operators!(@operands [$($generics)*] $field, $field, &$field [$($bounds)*] $Op $op $method $(#[$doc])*);
        $crate::common::operators::impl_operators!(@operands [$($generics)*] $field, &$field, $field [$($bounds)*] $Op $op $method $(#[$doc])*);
        $crate::common::operators::impl_operators!(@operands [$($generics)*] $field, &$field, &$field [$($bounds)*] $Op $op $method $(#[$doc])*);

        $(#[$doc])*
        impl<$($generics)*> core::ops::$Assign for $field where $($bounds)* {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = $crate::backend::own_frame!($crate::common::operators::Arithmetic::$method(*self, other));
            }
        }

        $(#[$doc])*
        impl<$($generics)*> core::ops::$Assign<&Self> for $field where $($bounds)* {
            #[inline(always)]
            fn $assign(&mut self, other: &Self) {
                *self = $crate::backend::own_frame!($crate::common::operators::Arithmetic::$method(*self, *other));
            }
        }
    };
    (@operands [$($generics:tt)*] $field:ty, $left:ty, $right:ty [$($bounds:tt)*] $Op:ident $op:ident $method:ident $(#[$doc:meta])*) => {
        $(#[$doc])*
        impl<$($generics)*> core::ops::$Op<$right> for $left where $($bounds)* {
            type Output = $field;

            #[inline(always)]
            fn $op(self, other: $right) -> $field {
                let (a, b): (&$field, &$field) = (&self, &other);
                $crate::backend::own_frame!($crate::common::operators::Arithmetic::$method(*a, *b))
            }
        }
    };
    (@fold [$($generics:tt)*] $field:ty [$($bounds:tt)*] $Fold:ident $fold:ident $start:ident $method:ident) => {
        impl<$($generics)*> core::iter::$Fold for $field where $($bounds)* {
            fn $fold<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(<Self as ff::Field>::$start, $crate::common::operators::Arithmetic::$method)
            }
        }

        impl<'a, $($generics)*> core::iter::$Fold<&'a Self> for $field where $($bounds)* {
            fn $fold<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.copied().$fold()
            }
        }
    };
    (@single [$($generics:tt)*] $field:ty [$($bounds:tt)*]) => {
        impl<$($generics)*> core::ops::Neg for $field where $($bounds)* {
            type Output = Self;

            #[inline(always)]
            fn neg(self) -> Self {
                $crate::common::operators::Arithmetic::negated(self)
            }
        }

        impl<$($generics)*> core::ops::Neg for &$field where $($bounds)* {
            type Output = $field;

            #[inline(always)]
            fn neg(self) -> $field {
                -*self
            }
        }

        impl<$($generics)*> Clone for $field where $($bounds)* {
            #[inline(always)]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($generics)*> Copy for $field where $($bounds)* {}

        /// Zero.
        impl<$($generics)*> Default for $field where $($bounds)* {
            #[inline(always)]
            fn default() -> Self {
                <Self as ff::Field>::ZERO
            }
        }

        /// Constant-time.
        impl<$($generics)*> PartialEq for $field where $($bounds)* {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                subtle::ConstantTimeEq::ct_eq(self, other).into()
            }
        }

        impl<$($generics)*> Eq for $field where $($bounds)* {}

        impl<$($generics)*> core::hash::Hash for $field where $($bounds)* {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                state.write($crate::common::style::encode(self).as_ref());
            }
        }
    };
}
pub(crate) use impl_operators;
