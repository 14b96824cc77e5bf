//! Inversion. A field with circuits picks the back end once, and stays in registers throughout.

use super::kernels::{Anywhere, Kernels, On, OnWords};
use super::{Element, Plan, Shape};
use crate::backend::{Cpu, Task, detached, dispatch};
use crate::power::conjugate_product;

impl<S: Shape> Element<S> {
    /// Zero gives zero.
    #[inline]
    pub fn invert(self) -> Self {
        if const { Plan::<S>::HAS_CIRCUITS } {
            dispatch(Invert(&Self(detached(self.0))))
        } else {
            self.invert_by_calls()
        }
    }

    /// Loops are long enough to be worth a call each.
    #[inline(never)]
    fn invert_by_calls(self) -> Self {
        self.invert_by::<Anywhere>()
    }

    /// Itoh-Tsujii: a^(2^m - 2) is the square of a a² a⁴ ... a^(2^(m-2)).
    #[inline(always)]
    fn invert_by<K: Kernels<S>>(self) -> Self {
        K::square(conjugate_product(
            self,
            Plan::<S>::CHAIN,
            #[inline(always)]
            |a, b| K::times(a, b),
            #[inline(always)]
            |a, count| a.frobenius_by::<K>(count),
        ))
    }
}

struct Invert<'a, S: Shape>(&'a Element<S>);

impl<S: Shape> Task for Invert<'_, S> {
    type Output = Element<S>;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> Element<S> {
        self.0.invert_by::<On<C>>()
    }

    #[inline(always)]
    fn on_words(self) -> Element<S> {
        self.0.invert_by::<OnWords>()
    }
}
