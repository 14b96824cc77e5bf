//! Several elements in vectors, with arithmetic on all of them at once.

mod bytes;
mod cells;
mod lanes;
mod maps;
mod one_lane;
mod single;
pub mod tail;

use super::multiplier::{ByteMaps, Multiplier};
use crate::BinaryField;
use crate::backend::pod::{self, cast, resized, zeroed};
use crate::backend::{Lane, Pod};
pub use {bytes::InBytes, cells::InCells, lanes::InLanes, one_lane::InOneLane};

/// Which pack a field has.
#[derive(Clone, Copy)]
pub enum Packing {
    Bytes,
    Cells,
    OneLane,
    Lanes,
    Single,
}

impl Packing {
    pub const fn of<F: BinaryField>() -> Self {
        match F::DEGREE {
            _ if !F::IS_ELEMENT => Self::Single,
            ..=8 => Self::Bytes,
            _ if !cfg!(gf2m_vectors) => Self::Single,
            9..=16 => Self::Cells,
            65..=128 => Self::OneLane,
            _ if lanes::has_circuits::<F>() => Self::Lanes,
            _ => Self::Single,
        }
    }
}

/// The provided methods suit a pack that lies in memory as its elements do.
pub trait Pack<F: BinaryField>: Pod {
    const COUNT: usize;
    /// The size of its elements in memory.
    const BYTES: usize = Self::COUNT * size_of::<F>();
    /// Whether `tail` can fill it in part.
    const TAKES_TAILS: bool = Self::COUNT > 1 && size_of::<Self>() == Self::BYTES;
    /// A sum of products, not reduced. It starts as zeros.
    type Sum: Pod;

    /// Takes the first `COUNT` elements, at any alignment.
    #[inline(always)]
    fn read(bytes: &[u8]) -> Self {
        pod::read(bytes)
    }

    #[inline(always)]
    fn load(elements: &[F]) -> Self {
        Self::read(cast(elements))
    }

    #[inline(always)]
    fn store(self, elements: &mut [F]) {
        pod::write(elements, self);
    }

    /// The other elements are zero.
    #[inline(always)]
    fn first(element: F) -> Self {
        resized(element)
    }

    /// The sum of the elements.
    fn total(self) -> F;
    /// Reverses the bits of each byte.
    fn reflected(self) -> Self;
    fn plus(self, other: Self) -> Self;
    fn add_product(sum: Self::Sum, a: Self, b: Self) -> Self::Sum;
    fn add_scaled(sum: Self::Sum, a: Self, factor: &Multiplier<F>) -> Self::Sum;
    fn reduce(sum: Self::Sum) -> Self;

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self::reduce(Self::add_product(zeroed(), self, other))
    }

    #[inline(always)]
    fn scaled(self, factor: &Multiplier<F>) -> Self {
        Self::reduce(Self::add_scaled(zeroed(), self, factor))
    }

    /// The tables that `scaled` reads, if any.
    #[inline(always)]
    fn byte_maps(_scalar: F) -> ByteMaps<F> {
        zeroed()
    }

    /// Takes as many blocks off the front as a faster loop than Horner's general one is good for.
    #[inline(always)]
    fn horner<const REFLECTED: bool>(_state: &mut super::Horner<F>, _blocks: &mut &[u8]) {}
}

/// The sum of the words of a lane, folded down to one narrow element.
#[inline(always)]
fn narrow_total<F: BinaryField>(lane: Lane) -> F {
    let word: u64 = resized(lane);
    let half = (word ^ word >> 32) as u32;
    let cell = (half ^ half >> 16) as u16;
    if size_of::<F>() == 2 { resized(cell) } else { resized((cell ^ cell >> 8) as u8) }
}
