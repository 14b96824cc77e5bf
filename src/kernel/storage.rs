//! How the elements of each size lie in memory.

use core::marker::PhantomData;

use crate::backend::pod::Block;
use crate::backend::{Lane, Limb, Pod};

/// The array types for elements of one size. Stable Rust cannot compute an array's length from a
/// generic degree, so the build script names an `Arrays` for each size.
pub(crate) trait Storage: 'static {
    const WORDS: usize;
    type Limb: Limb;
    /// An element, in limbs.
    type Limbs: Pod;
    type PerLimb<T: Pod>: Pod;
    /// An element, in words.
    type Words: Pod + AsRef<[u64]> + AsMut<[u64]>;
    /// A product that is not reduced, in lanes.
    type Double: Pod;
    /// What a pack prepares of a scalar: the maps between the bytes of a narrow one, or two lanes.
    type ScalarTables: Pod;
    /// A linear map, or nothing for a field too large to have tables.
    type Table: Pod;
    /// The same from this size to another is `PerWord<Other::WordImages>`.
    type PerWord<T: Pod>: Pod;
    type WordImages: Pod;
    /// A linear map on the first `plan::tables::piece_words` words.
    type Piece: Pod;
    /// The quadratic solver: on `plan::tables::solver_words` words, or that of `plan::halving`.
    type Solver: Pod;
    /// A row of words for each bit, or nothing for a field that has a `Table` or is too large.
    type Square: Pod;
    /// These put a table into read-only memory. Generic code cannot do so itself: it has no way to
    /// promise the compiler that a table is free of interior mutability.
    type Stored<C: Constant<Self::Table>>: Constant<&'static Self::Table>;
    type StoredPiece<C: Constant<Self::Piece>>: Constant<&'static Self::Piece>;
    type StoredSolver<C: Constant<Self::Solver>>: Constant<&'static Self::Solver>;
    type StoredSquare<C: Constant<Self::Square>>: Constant<&'static Self::Square>;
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

/// `K` limbs `L` that hold `N` words, with tables that take in `T`, `P`, `Q` and `S` words, and
/// with `R` lanes for a scalar.
pub(crate) struct Arrays<
    L,
    const K: usize,
    const N: usize,
    const T: usize,
    const P: usize,
    const Q: usize,
    const S: usize,
    const R: usize,
>(PhantomData<L>);

impl<
    L: Limb,
    const K: usize,
    const N: usize,
    const T: usize,
    const P: usize,
    const Q: usize,
    const S: usize,
    const R: usize,
> Storage for Arrays<L, K, N, T, P, Q, S, R>
{
    const WORDS: usize = N;
    type Limb = L;
    type Limbs = [L; K];
    type PerLimb<Item: Pod> = [Item; K];
    type Words = [u64; N];
    type Double = [Lane; N];
    type ScalarTables = [Lane; R];
    type Table = Blocks<T, N>;
    type PerWord<Images: Pod> = [Images; T];
    type WordImages = [[Block; 8]; T];
    type Piece = Blocks<P, N>;
    type Solver = Blocks<Q, N>;
    type Square = Blocks<S, N>;
    type StoredSquare<C: Constant<Blocks<S, N>>> = Stored<C>;
    type StoredSolver<C: Constant<Blocks<Q, N>>> = Stored<C>;
    type Stored<C: Constant<Blocks<T, N>>> = Stored<C>;
    type StoredPiece<C: Constant<Blocks<P, N>>> = Stored<C>;
}
