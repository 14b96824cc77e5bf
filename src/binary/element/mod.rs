//! An element in a polynomial basis, partly reduced. Both binary families are held as one.
//!
//! One of n words is held modulo a multiple of the modulus that has degree 64n. Reduction then works on whole
//! words, and only comparing and encoding go the rest of the way. Degrees up to 32 are held fully reduced, in one
//! small integer.

pub mod circuits;
mod constant;
mod frobenius;
mod invert;
mod large_solver;
mod linear;
pub mod operation;
mod plan;
mod prebuilt;
mod run;

use subtle::Choice;

use crate::backend::pod::{impl_pod, narrowed, retyped, view, view_mut, widened, zeroed};
use crate::backend::{
    Dispatch, Limb, Runner, USES_COMB, is_zero, mask_of, opaque, own_frame, route,
};
use crate::kernel::{reduce, small};
pub(crate) use plan::{Double, LimbOf, Limbs, Piece, Plan, Square, Table, Words, stored};
pub(crate) use prebuilt::{find_basis, is_prebuilt, table_from};

#[repr(transparent)]
pub(crate) struct Element<P: Plan>(Limbs<P>);

impl<P: Plan> Clone for Element<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Plan> Copy for Element<P> {}

impl_pod!([P: Plan] Element<P> { 0: limbs });

impl<P: Plan> Element<P> {
    pub const ZERO: Self = Self::from_words(zeroed());
    pub const ONE: Self = Self::from_words(widened(1u64));
    const IS_SMALL: bool = P::IS_STAND_IN || !USES_COMB && small::suits(P::NARROW);

    /// Every value starts here, so no value of a bad field can be made.
    #[inline(always)]
    pub const fn from_words(words: Words<P>) -> Self {
        let () = P::IS_FIELD;
        let low: u64 = narrowed(words);
        Self(match size_of::<Limbs<P>>() {
            1 => retyped(low as u8),
            2 => retyped(low as u16),
            4 => retyped(low as u32),
            _ => widened(words),
        })
    }

    /// The words as they are held.
    #[inline(always)]
    pub const fn words(self) -> Words<P> {
        match size_of::<Limbs<P>>() {
            1 => widened(retyped::<_, u8>(self.0) as u64),
            2 => widened(retyped::<_, u16>(self.0) as u64),
            4 => widened(retyped::<_, u32>(self.0) as u64),
            _ => narrowed(self.0),
        }
    }

    /// The words, fully reduced.
    #[inline]
    pub fn canonical(self) -> Words<P> {
        reduce::fully::<P::Storage, Dispatch>(self.words(), P::DEGREE, P::REDUCTION)
    }

    #[inline(always)]
    pub fn plus(mut self, other: Self) -> Self {
        add_limbs::<LimbOf<P>>(view_mut(&mut self.0), view(&other.0));
        self
    }

    /// `self` if the lowest bit is set, and zero if not.
    #[inline(always)]
    pub fn times_bit(mut self, bit: u64) -> Self {
        let mask = mask_of(bit);
        for limb in view_mut::<_, LimbOf<P>>(&mut self.0) {
            *limb = limb.masked(mask);
        }
        self
    }

    #[inline]
    pub fn is_zero(self) -> Choice {
        is_zero(self.canonical().as_ref().iter().fold(0, |any, word| any | word))
    }

    #[inline(always)]
    pub fn times<R: Runner>(self, other: Self) -> Self {
        if const { Self::IS_SMALL } {
            route!("product of integers, bytes", size_of::<Self>() => [1 2]);
            return own_frame!(Self::from_cell(small::multiply(
                self.cell(),
                other.cell(),
                P::narrow()
            )));
        }
        own_frame!(Self(run::run::<operation::Mul<P>, R>([self.0, other.apart().0])))
    }

    /// A second factor. Two that the compiler knows to be equal, it would pack by a multiplication.
    #[inline(always)]
    fn apart(self) -> Self {
        if const { USES_COMB && size_of::<Self>() <= 2 } {
            return Self::from_cell(opaque(self.cell().into()) as u16);
        }
        self
    }

    #[inline(always)]
    pub fn square<R: Runner>(self) -> Self {
        if const { Self::IS_SMALL } {
            route!("square of an integer");
            return own_frame!(Self::from_cell(small::square(self.cell(), P::narrow())));
        }
        own_frame!(Self(run::run::<operation::Square<P>, R>([self.0])))
    }

    #[inline(always)]
    pub fn cell(self) -> u16 {
        narrowed::<_, u64>(self.words()) as u16
    }

    #[inline(always)]
    pub fn from_cell(cell: u16) -> Self {
        Self::from_words(widened(u64::from(cell)))
    }

    #[inline(always)]
    pub fn square_root(self) -> Self {
        Self(run::run::<operation::SquareRoot<P>, Dispatch>([self.0]))
    }

    #[inline(always)]
    pub fn product(self, other: Self) -> Double<P> {
        run::run::<operation::Product<P>, Dispatch>([self.0, other.apart().0])
    }

    /// The product of two polynomials in Y, modulo Y² + Y + 1.
    #[inline(always)]
    pub fn quadratic_times(a: [Self; 2], b: [Self; 2]) -> [Self; 2] {
        route!("pairs in one circuit");
        let input = [[a[0].0, a[1].0], [b[0].0, b[1].0]];
        let [low, high] = own_frame!(run::run::<operation::QuadraticMul<P>, Dispatch>(input));
        [Self(low), Self(high)]
    }

    #[inline(always)]
    pub fn reduce(product: Double<P>) -> Self {
        Self(run::run::<operation::Reduce<P>, Dispatch>([product]))
    }
}

#[inline(always)]
pub(crate) fn add_limbs<L: Limb>(sum: &mut [L], term: &[L]) {
    for (limb, other) in sum.iter_mut().zip(term) {
        *limb = limb.xor(*other);
    }
}
