//! The ways to reach the kernels from a long operation.

use super::operation::{Mul, Operation, Square};
use super::run::run_on;
use super::{Element, Piece, Shape};
use crate::backend::Cpu;
use crate::kernel::matrix::{apply, apply_with};

/// The provided methods pick the back end at each call.
pub(super) trait Kernels<S: Shape> {
    #[inline(always)]
    fn times(a: Element<S>, b: Element<S>) -> Element<S> {
        a.times(b)
    }

    #[inline(always)]
    fn square(a: Element<S>) -> Element<S> {
        a.square()
    }

    #[inline(always)]
    fn mapped(table: &Piece<S>, piece: &[u64]) -> Element<S> {
        Element(apply::<S::Size, _>(table, piece))
    }
}

pub(super) struct Anywhere;

impl<S: Shape> Kernels<S> for Anywhere {}

pub(super) struct OnWords;

impl<S: Shape> Kernels<S> for OnWords {
    #[inline]
    fn times(a: Element<S>, b: Element<S>) -> Element<S> {
        Element(Mul::<S>::on_words(&[a.0, b.0]))
    }

    #[inline]
    fn square(a: Element<S>) -> Element<S> {
        Element(Square::<S>::on_words(&[a.0]))
    }

    #[inline]
    fn mapped(table: &Piece<S>, piece: &[u64]) -> Element<S> {
        Element(apply_with::<S::Size, u64, _>(table, piece))
    }
}

pub(super) struct On<C>(C);

impl<S: Shape, C: Cpu> Kernels<S> for On<C> {
    #[inline(always)]
    fn times(a: Element<S>, b: Element<S>) -> Element<S> {
        Element(run_on::<Mul<S>, C>([a.0, b.0]))
    }

    #[inline(always)]
    fn square(a: Element<S>) -> Element<S> {
        Element(run_on::<Square<S>, C>([a.0]))
    }

    #[inline(always)]
    fn mapped(table: &Piece<S>, piece: &[u64]) -> Element<S> {
        Element(apply_with::<S::Size, C::Bits, _>(table, piece))
    }
}
