//! The constants of one modulus over a base, and the check that it makes a field.

use core::marker::PhantomData;
use core::slice;

use super::base::Scalar;
use super::modulus::{self, Modulus, fail_as_reducible, fault};
use super::plan::rabin::{Answer, Progress, Question, Work};
use super::plan::shape::{Leaf, Shape};
use super::plan::space::{Vector, ZERO};
use crate::backend::pod::read;
use crate::common::stages::{Next, Sixteen};
use crate::plan::const_for;
use crate::plan::integer::gcd;

pub(super) struct Constants<B, const N: usize, Q>(PhantomData<(B, Q)>);

/// The constants that cost no multiplication, and the rest.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Zero,
    One,
    MinusOne,
    Other,
}

/// Rows of N constants of the base.
#[derive(Clone, Copy)]
pub(super) struct Rows<B, const N: usize> {
    kinds: &'static [[Kind; N]; N],
    /// The bytes of those of `Kind::Other`. Generic code cannot put a `B` into read-only memory.
    values: &'static [u8],
    base: PhantomData<B>,
}

impl<B: Scalar, const N: usize> Rows<B, N> {
    #[inline(always)]
    pub const fn kind(&self, row: usize, column: usize) -> Kind {
        self.kinds[row][column]
    }

    #[inline(always)]
    pub fn value(&self, row: usize, column: usize) -> B {
        match self.kind(row, column) {
            Kind::Zero => B::ZERO,
            Kind::One => B::ONE,
            Kind::MinusOne => -B::ONE,
            Kind::Other => read(&self.values[(row * N + column) * size_of::<B>()..]),
        }
    }

    /// `sum` plus `a` times a constant.
    #[inline(always)]
    pub fn add_times(&self, sum: B, a: B, row: usize, column: usize) -> B {
        match self.kind(row, column) {
            Kind::Zero => sum,
            Kind::One => sum + a,
            Kind::MinusOne => sum - a,
            Kind::Other => sum + a * self.value(row, column),
        }
    }
}

macro_rules! in_least_of {
    ($needed:expr; $($len:literal)*) => {
        $(if $needed <= $len { &values::<B, N, Self, $len>() } else)* { panic!("no table is larger") }
    };
}

/// Vectors of the ring that was tested, to be turned into `Rows`.
trait Source<B: Scalar, const N: usize> {
    const VECTORS: &'static [Vector];
    /// The digits of a coefficient.
    const WIDTH: usize;

    const KINDS: &'static [[Kind; N]; N] = &{
        let (space, mut kinds) = (B::SHAPE.space, [[Kind::Zero; N]; N]);
        const_for!(i in 0, Self::VECTORS.len() * N => {
            let coefficient = space.part(&Self::VECTORS[i / N], i % N * Self::WIDTH, Self::WIDTH);
            kinds[i / N][i % N] = match space.as_scalar(&coefficient, Self::WIDTH) {
                Some(0) => Kind::Zero,
                Some(1) => Kind::One,
                Some(scalar) if scalar == space.p - 1 => Kind::MinusOne,
                _ => Kind::Other,
            };
        });
        kinds
    };

    /// An array's length cannot depend on `B`, so it is the next of a few.
    const VALUES: &'static [u8] = in_least_of!(
        Self::VECTORS.len() * N * size_of::<B>();
        32 64 128 256 512 1024 2048 4096 8192 16384 32768 65536 131072 262144 524288
    );
    const ROWS: Rows<B, N> = Rows { kinds: Self::KINDS, values: Self::VALUES, base: PhantomData };
}

const fn values<B: Scalar, const N: usize, S: Source<B, N> + ?Sized, const LEN: usize>() -> [u8; LEN]
{
    let (base, mut bytes) = (B::SHAPE, [0; LEN]);
    const_for!(i in 0, S::VECTORS.len() * N => {
        if matches!(S::KINDS[i / N][i % N], Kind::Other) {
            let coefficient = base.space.part(&S::VECTORS[i / N], i % N * S::WIDTH, S::WIDTH);
            base.write_value(&coefficient, &mut bytes, i * size_of::<B>());
        }
    });
    bytes
}

/// One for each table, so that a program holds only those that it uses.
struct Table<C, const INDEX: usize>(PhantomData<C>);

impl<B: Scalar, const N: usize, Q: Modulus<B>, const INDEX: usize> Source<B, N>
    for Table<Constants<B, N, Q>, INDEX>
{
    const VECTORS: &'static [Vector] = {
        let answer = Constants::<B, N, Q>::ANSWER;
        match INDEX {
            _ if !answer.is_field => &[],
            0 => slice::from_ref(&Constants::<B, N, Q>::TESTED.tail),
            1 if Constants::<B, N, Q>::TABULATES => &answer.over_base,
            2 => &answer.over_prime,
            3 => slice::from_ref(&answer.traces),
            4 => slice::from_ref(&answer.root),
            _ => &[],
        }
    };
    const WIDTH: usize = Constants::<B, N, Q>::TESTED.base_dimension();
}

impl<B: Scalar, const N: usize, Q: Modulus<B>> Constants<B, N, Q> {
    /// Fails to evaluate for a bad field. Nothing else here does, so the error comes only once.
    pub const IS_FIELD: () = if Self::IS_AT_FAULT {
        fault(N, Q::LOWER_TERMS).unwrap().fail()
    } else if !Self::ANSWER.is_field {
        fail_as_reducible(N, Q::LOWER_TERMS)
    };
    const IS_AT_FAULT: bool = fault(N, Q::LOWER_TERMS).is_some();

    /// The coefficients of the modulus.
    pub const MODULUS: Rows<B, N> = Table::<Self, 0>::ROWS;
    /// Row i is Y^i to the power of the base's order, if `TABULATES`.
    pub const OVER_BASE: Rows<B, N> = Table::<Self, 1>::ROWS;
    /// Row i is Y^(pi).
    pub const OVER_PRIME: Rows<B, N> = Table::<Self, 2>::ROWS;
    /// Those of the powers of Y, to the base.
    pub const TRACES: Rows<B, N> = Table::<Self, 3>::ROWS;
    /// The p-th root of Y.
    pub const ROOT: Rows<B, N> = Table::<Self, 4>::ROWS;
    /// Over a short binary base, squarings are quicker than a table.
    pub const TABULATES: bool = B::SHAPE.space.p != 2 || N < 4 * B::SHAPE.dimension;

    pub const SHAPE: &'static Shape = &match Self::IS_AT_FAULT {
        true => B::SHAPE.extended(1, ZERO),
        false => B::SHAPE.extended(N, modulus::tail(Q::LOWER_TERMS)),
    };

    /// A modulus whose coefficients all lie in GF(p) is tested there, which is far less work.
    const TESTED: &'static Shape = match descended(Self::SHAPE) {
        Some(tail) => &Shape::of_leaf(B::SHAPE.space.p, Leaf { degree: N, ..B::SHAPE.leaf }, tail),
        None => Self::SHAPE,
    };

    pub const ANSWER: &'static Answer<N> =
        match (Self::TESTED, <Sixteen<Sixteen<Sixteen<Self>>> as Stage<N>>::PROGRESS) {
            (_, Progress::Done(answer)) => answer,
            _ => panic!("the stages cover the largest tower"),
        };
}

#[inline]
const fn descended(ring: &Shape) -> Option<Vector> {
    let (space, width, mut tail) = (&ring.space, ring.base_dimension(), ZERO);
    const_for!(i in 0, ring.dimension / width => {
        match space.as_scalar(&space.part(&ring.tail, i * width, width), width) {
            Some(scalar) => space.set_digit(&mut tail, i, scalar),
            None => return None,
        }
    });
    Some(tail)
}

trait Stage<const N: usize> {
    const PROGRESS: Progress<N>;
}

impl<B: Scalar, const N: usize, Q: Modulus<B>> Stage<N> for Constants<B, N, Q> {
    const PROGRESS: Progress<N> = {
        let (ring, dimension, tabulates) = (Self::TESTED, B::SHAPE.dimension, Self::TABULATES);
        match ring.below {
            _ if Self::IS_AT_FAULT => Progress::Done(&Answer::NONE),
            // A polynomial over GF(p) has factors in any field whose degree shares one with its own.
            None if gcd(dimension as u64, N as u64) != 1 => Progress::Done(&Answer::NONE),
            None => Progress::Asked(&Question { ring, period: dimension % N, tabulates }),
            Some(_) => Progress::Asked(&Question { ring, period: dimension, tabulates }),
        }
    };
}

impl<const N: usize, S: Stage<N>> Stage<N> for Next<S> {
    const PROGRESS: Progress<N> = 'next: {
        let work = match S::PROGRESS {
            Progress::Asked(question) => Work::start(question),
            Progress::Going(work) => work.resumed(),
            done => break 'next done,
        };
        if work.is_done() { Progress::Done(&{ work.answer }) } else { Progress::Going(&{ work }) }
    };
}
