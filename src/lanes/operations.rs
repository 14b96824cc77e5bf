//! `Lanes`, and what is written once for every pack.

use core::ops::{Add, AddAssign, Mul, MulAssign};

use super::invert::prefers_fermat;
use super::multiplier::Multiplier;
use super::pack::Pack;
use super::{Unreduced, fermat, invert_units};
use crate::BinaryField;
use crate::backend::own_frame;
use crate::backend::pod::{cast, view, view_mut, zeroed};

/// [`COUNT`](Self::COUNT) elements of `F`, each in a lane of its own. It is sealed, and only a
/// [`Job`](super::Job) gets one.
///
/// `+`, `*` and the methods work lane by lane, unless they say otherwise. The elements and the masks
/// may be secrets. In a mask, bit i is for lane i, and the bits from `COUNT` on do not count.
#[allow(private_bounds)]
pub trait Lanes<F>:
    Copy
    + Add<Output = Self>
    + Mul<Output = Self>
    + AddAssign
    + MulAssign
    + Implies<F, ImpliedField: BinaryField>
    + Pack<F>
{
    /// How many lanes there are: a power of two from 1 to 64.
    const COUNT: usize = size_of::<Self>() / size_of::<F>();
    /// Zero in each lane.
    const ZERO: Self = zeroed();

    /// The element in each lane.
    #[inline(always)]
    fn splat(element: &F) -> Self {
        Self::repeated(element)
    }

    /// The first `COUNT` elements. Any that are missing are zero.
    #[inline(always)]
    fn load(elements: &[F]) -> Self {
        own_frame!({
            let mut padded: Self;
            Self::read(if elements.len() >= Self::COUNT {
                cast(elements)
            } else {
                padded = zeroed();
                copy_few(view_mut(&mut padded), elements);
                view(&padded)
            })
        })
    }

    /// Writes as many lanes as fit, from the first on.
    #[inline(always)]
    fn store(&self, elements: &mut [F]) {
        own_frame!({
            if elements.len() >= Self::COUNT {
                return self.write(elements);
            }
            let mut all: Self = zeroed();
            self.write(view_mut(&mut all));
            copy_few(elements, view(&all));
        });
    }

    /// The square, which mostly costs far less than a product.
    #[inline(always)]
    fn square(&self) -> Self {
        self.squared()
    }

    /// The product by one scalar. Up to degree 128 that is quicker than `*`, up to 16 several times.
    #[inline(always)]
    fn scaled(&self, factor: &Multiplier<F>) -> Self {
        self.times_scalar(factor)
    }

    /// The product, not yet reduced. A sum of such products needs just one reduction.
    #[inline(always)]
    fn mul_unreduced(&self, other: &Self) -> Unreduced<F, Self> {
        Unreduced::new(Self::add_product(zeroed(), *self, *other))
    }

    /// The inverse, and zero for zero. Above degree 16 it takes one inversion, and three single
    /// products for each lane.
    #[inline(always)]
    fn invert_or_zero(&self) -> Self {
        if const { prefers_fermat::<F, Self>() } {
            return fermat(*self);
        }
        let zeros = self.zeros();
        invert_units(*self + Self::splat(&F::ONE).masked(zeros)).cleared(zeros)
    }

    /// The sum over the lanes.
    #[inline(always)]
    fn sum(&self) -> F {
        self.total()
    }

    /// The mask of the lanes that are zero. The bits from `COUNT` on are clear.
    #[inline(always)]
    fn zero_mask(&self) -> u64 {
        Self::to_bits(self.zeros())
    }

    /// `b` in the lanes whose bit is set, and `a` in the others.
    #[inline(always)]
    fn conditional_select(a: &Self, b: &Self, mask: u64) -> Self {
        own_frame!(*a + (*a + *b).masked(Self::from_bits(mask)))
    }

    /// Exchanges the lanes whose bit is set.
    #[inline(always)]
    fn conditional_swap(a: &mut Self, b: &mut Self, mask: u64) {
        let difference = own_frame!((*a + *b).masked(Self::from_bits(mask)));
        (*a, *b) = own_frame!((*a + difference, *b + difference));
    }

    /// Moves elements between lanes, alike in each group of `N` lanes.
    ///
    /// Number the group's lanes in `a` from 0, and those in `b` from `N`. Lane i of the group gets the
    /// one whose number is `from[i]`, or zero if there is none. So `[1, 0]` swaps neighbours, `[0, 2]`
    /// interleaves the even lanes of both, and `[0, 9]` clears the odd lanes.
    ///
    /// `from` is **public**. Make it a constant: above degree 32 a move is then one instruction for each
    /// 128 bits of an element.
    #[inline(always)]
    fn shuffle<const N: usize>(a: &Self, b: &Self, from: [usize; N]) -> Self {
        const { assert!(N > 0, "a group of lanes cannot be empty") };
        Self::picked(
            [*a, *b],
            #[inline(always)]
            |lane| {
                let (side, source) = (from[lane % N] / N, lane - lane % N + from[lane % N] % N);
                (side < 2 && source < Self::COUNT).then(|| side * Self::COUNT + source)
            },
        )
    }
}

/// A bound on `ImpliedField` is one on `F` that users of `Lanes<F>` need not repeat.
pub(crate) trait Implies<F>: Names<F, ImpliedField = F> {}

pub(crate) trait Names<F> {
    type ImpliedField;
}

impl<L, F> Implies<F> for L {}

impl<L, F> Names<F> for L {
    type ImpliedField = F;
}

/// Cold, so that a loop keeps its values in registers while it does not come here.
#[cold]
#[inline]
fn copy_few<F: Copy>(target: &mut [F], source: &[F]) {
    let len = target.len().min(source.len());
    target[..len].copy_from_slice(&source[..len]);
}
