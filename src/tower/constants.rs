//! The constants of one modulus over a base, and the check that it makes a field.

use core::marker::PhantomData;
use core::slice;

use super::base::Scalar;
use super::gaussian::Gaussian;
use super::modulus::{self, Modulus, fail_as_reducible, fault};
use super::plan::rabin::{Answer, Progress, Question, Work};
use super::plan::shape::{Leaf, Shape};
use super::plan::space::{Vector, ZERO};
use super::rows::{Entries, Rows, Source};
use crate::common::stages::{Next, Sixteen};
use crate::plan::const_for;
use crate::plan::integer::gcd;

pub(super) struct Constants<B, const N: usize, Q>(PhantomData<(B, Q)>);

/// One for each table, so that a program holds only those that it uses.
struct Table<C, const INDEX: usize>(PhantomData<C>);

const MODULUS: usize = 0;
const OVER_BASE: usize = 1;
const OVER_PRIME: usize = 2;
const TRACES: usize = 3;
const ROOT: usize = 4;
const TO_COORDINATES: usize = 5;
const FROM_COORDINATES: usize = 6;

impl<B: Scalar, const N: usize, Q: Modulus<B>, const INDEX: usize> Source<B, N>
    for Table<Constants<B, N, Q>, INDEX>
{
    const ENTRIES: Entries = {
        let (answer, tested) = (Constants::<B, N, Q>::ANSWER, Constants::<B, N, Q>::TESTED);
        let width = tested.base_dimension();
        match (INDEX, Constants::<B, N, Q>::GAUSSIAN) {
            _ if !Constants::<B, N, Q>::IS_IRREDUCIBLE => Entries::Digits(&[]),
            (MODULUS, _) => Entries::Vectors(slice::from_ref(&tested.tail), width),
            (OVER_BASE, None) if Constants::<B, N, Q>::TABULATES => {
                Entries::Vectors(&answer.over_base, width)
            }
            (OVER_PRIME, None) => Entries::Vectors(&answer.over_prime, width),
            (TRACES, None) => Entries::Vectors(slice::from_ref(&answer.traces), width),
            (TRACES, Some(basis)) => Entries::Digits(basis.traces),
            (ROOT, None) => Entries::Vectors(slice::from_ref(&answer.root), width),
            (ROOT, Some(basis)) => Entries::Digits(basis.root()),
            (TO_COORDINATES, Some(basis)) => Entries::Digits(basis.to_coordinates),
            (FROM_COORDINATES, Some(basis)) => Entries::Digits(basis.from_coordinates),
            _ => Entries::Digits(&[]),
        }
    };
}

impl<B: Scalar, const N: usize, Q: Modulus<B>> Constants<B, N, Q> {
    /// Fails to evaluate for a bad field. Nothing else here does, so the error comes only once.
    pub const IS_FIELD: () = if Self::IS_AT_FAULT {
        fault(N, Q::LOWER_TERMS).unwrap().fail()
    } else if !Self::IS_IRREDUCIBLE {
        match Self::GAUSSIAN {
            Some(basis) => basis.fail_as_missing(),
            None => fail_as_reducible(N, Q::LOWER_TERMS),
        }
    };
    const IS_AT_FAULT: bool = fault(N, Q::LOWER_TERMS).is_some();
    pub const IS_IRREDUCIBLE: bool = match Self::GAUSSIAN {
        Some(basis) => basis.is_planned,
        None => Self::ANSWER.is_field,
    };

    /// If Y generates a Gaussian normal basis. The modulus then needs no test, and the conjugates no tables.
    pub const GAUSSIAN: Option<&'static Gaussian> = match Q::GAUSSIAN_BASIS {
        Some(basis) if basis.degree == N => Some(basis),
        _ => None,
    };
    /// Whether the encoding has the coordinates in that basis.
    pub const IS_NORMAL: bool = matches!(Self::GAUSSIAN, Some(basis) if basis.is_encoded);

    /// The coefficients of the modulus.
    pub const MODULUS: Rows<B, N> = Table::<Self, MODULUS>::ROWS;
    /// Row i is Y^i to the power of the base's order, if `TABULATES`.
    pub const OVER_BASE: Rows<B, N> = Table::<Self, OVER_BASE>::ROWS;
    /// Row i is Y^(pi), unless there is a `GAUSSIAN` basis.
    pub const OVER_PRIME: Rows<B, N> = Table::<Self, OVER_PRIME>::ROWS;
    /// Those of the powers of Y, to the base.
    pub const TRACES: Rows<B, N> = Table::<Self, TRACES>::ROWS;
    /// The p-th root of Y.
    pub const ROOT: Rows<B, N> = Table::<Self, ROOT>::ROWS;
    /// Row i is Y^i in the `GAUSSIAN` basis.
    pub const TO_COORDINATES: Rows<B, N> = Table::<Self, TO_COORDINATES>::ROWS;
    /// Row i is element i of that basis.
    pub const FROM_COORDINATES: Rows<B, N> = Table::<Self, FROM_COORDINATES>::ROWS;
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

    const ANSWER: &'static Answer<N> =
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
            _ if Self::IS_AT_FAULT || Self::GAUSSIAN.is_some() => Progress::Done(&Answer::NONE),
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
