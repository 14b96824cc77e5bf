//! How the elements of each size lie in memory.

use core::marker::PhantomData;

use super::plain::{Block, resized};
use super::{Lane, Plain};

/// The unit in which an element is stored: a lane where the CPU has vectors, so that elements stay
/// in vector registers, and an integer elsewhere and for narrow fields.
pub(crate) trait Limb: Plain {
    fn xor(self, other: Self) -> Self;
    /// `mask` is zero or all ones.
    fn masked(self, mask: u64) -> Self;
    fn to_lane(self) -> Lane;
    fn from_lane(lane: Lane) -> Self;
}

macro_rules! integer_limbs {
    ($($integer:ty)*) => {$(
        impl Limb for $integer {
            #[inline(always)]
            fn xor(self, other: Self) -> Self {
                self ^ other
            }

            #[inline(always)]
            fn masked(self, mask: u64) -> Self {
                self & mask as Self
            }

            #[inline(always)]
            fn to_lane(self) -> Lane {
                Lane::from_word(self.into())
            }

            #[inline(always)]
            fn from_lane(lane: Lane) -> Self {
                resized::<Lane, u64>(lane) as Self
            }
        }
    )*};
}
integer_limbs!(u8 u16 u32 u64);

/// The types for elements of one size.
pub(crate) trait Size: 'static {
    const WORDS: usize;
    type Limb: Limb;
    /// An element, in limbs.
    type Repr: Plain;
    /// An element, in words.
    type Words: Plain + AsRef<[u64]> + AsMut<[u64]>;
    /// A product that is not reduced, in lanes.
    type Double: Plain;
    /// A linear map, or nothing for a field too large to have tables.
    type Table: Plain;
    /// A linear map on the first `plan::tables::piece_words` words.
    type Piece: Plain;
    /// The quadratic solver, on `plan::tables::solver_words` words.
    type Solver: Plain;
    /// These put a table into read-only memory. Generic code cannot do so itself: it has no way to
    /// promise the compiler that a table is free of interior mutability.
    type Stored<C: Constant<Self::Table>>: Constant<&'static Self::Table>;
    type StoredPiece<C: Constant<Self::Piece>>: Constant<&'static Self::Piece>;
    type StoredSolver<C: Constant<Self::Solver>>: Constant<&'static Self::Solver>;
}

pub(crate) trait Constant<T> {
    const VALUE: T;
}

type Blocks<const INPUT: usize, const OUTPUT: usize> = [[[Block; 8]; OUTPUT]; INPUT];

pub(crate) struct Stored<C>(PhantomData<C>);

impl<C: Constant<Blocks<I, O>>, const I: usize, const O: usize> Constant<&'static Blocks<I, O>>
    for Stored<C>
{
    const VALUE: &'static Blocks<I, O> = &C::VALUE;
}

/// `K` limbs `L` that hold `N` words, with tables that take in `T`, `P` and `Q` words.
pub(crate) struct Layout<
    L,
    const K: usize,
    const N: usize,
    const T: usize,
    const P: usize,
    const Q: usize,
>(PhantomData<L>);

impl<L: Limb, const K: usize, const N: usize, const T: usize, const P: usize, const Q: usize> Size
    for Layout<L, K, N, T, P, Q>
{
    const WORDS: usize = N;
    type Limb = L;
    type Repr = [L; K];
    type Words = [u64; N];
    type Double = [Lane; N];
    type Table = Blocks<T, N>;
    type Piece = Blocks<P, N>;
    type Solver = Blocks<Q, N>;
    type StoredSolver<C: Constant<Blocks<Q, N>>> = Stored<C>;
    type Stored<C: Constant<Blocks<T, N>>> = Stored<C>;
    type StoredPiece<C: Constant<Blocks<P, N>>> = Stored<C>;
}
