//! Inversion. A field with circuits picks the back end once, and stays in registers throughout. The
//! smallest fields take division steps, as do most that are too long for circuits.
//!
//! With circuits it is Itoh and Tsujii's, and so it is for a sparse modulus with no carry-less multiply.

use super::circuits::Single;
use super::operation::Mul;
use super::{Element, Plan};
use crate::backend::{
    Cpu, Dispatch, OnVectors, OnWords, PREFERS_WORDS, Runner, Task, calls_listings, detached,
    has_clmul, prefers_library, route,
};
use crate::common::power::conjugate_product;
use crate::kernel::{divsteps, small};

impl<P: Plan> Element<P> {
    /// Zero gives zero.
    #[inline]
    pub fn invert(self) -> Self {
        if const { P::DEGREE <= small::MAX_DEGREE } {
            Self::from_cell(small::invert(self.cell(), P::narrow()))
        } else if const { cfg!(gf2m_prebuilds) } && prefers_library() {
            self.invert_by_steps()
        } else if const { P::WORDS > 5 && !P::PLANNER.has_circuits() } {
            // With no carry-less multiply, squarings by a sparse modulus are still the quicker.
            if const { P::REDUCTION.is_sparse() && !PREFERS_WORDS } && !has_clmul() {
                return self.invert_on_words();
            }
            self.invert_by_steps()
        } else if const { P::HAS_CIRCUITS } {
            Dispatch::run(Invert(&Self(detached(self.0))))
        } else {
            self.invert_by_calls()
        }
    }

    #[inline]
    fn invert_by_steps(self) -> Self {
        let mut words = self.canonical();
        divsteps::invert(words.as_mut(), &P::REDUCTION.tail.words, P::DEGREE);
        Self::from_words(words)
    }

    /// Loops are long enough to be worth a call each.
    #[inline(never)]
    fn invert_by_calls(self) -> Self {
        route!("inversion by calls");
        self.invert_by::<Dispatch>()
    }

    #[inline(never)]
    fn invert_on_words(self) -> Self {
        route!("long inversion on words");
        self.invert_by::<OnWords>()
    }

    /// Itoh-Tsujii: a^(2^m - 2) is the square of a a² a⁴ ... a^(2^(m-2)).
    #[inline(always)]
    fn invert_by<R: Runner>(self) -> Self {
        conjugate_product(
            self,
            P::CHAIN,
            #[inline(always)]
            |a, b| a.times::<R>(b),
            #[inline(always)]
            |a, count| a.frobenius_by::<R>(count),
        )
        .squarings::<R>(1)
    }
}

struct Invert<'a, P: Plan>(&'a Element<P>);

impl<P: Plan> Task for Invert<'_, P> {
    type Output = Element<P>;
    const USES_WIDEST_CLMUL: bool = calls_listings::<Single<Mul<P>>>();

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> Element<P> {
        route!("inversion on vectors");
        self.0.invert_by::<OnVectors<C>>()
    }

    #[inline(always)]
    fn on_words(self) -> Element<P> {
        route!("inversion on words");
        self.0.invert_by::<OnWords>()
    }
}
