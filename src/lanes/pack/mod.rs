//! The types behind `Lanes`: each is one way to keep elements in vectors.
//!
//! A pack's methods are all inlined, so that they take the instructions of the function that runs the job. The
//! back end's types exist only where it has been detected, so a job that is not inlined is still sound.
//!
//! | Degree | Product | Product by a scalar, whose maps a `Multiplier` keeps |
//! |---|---|---|
//! | Up to 8 | shift-and-add in each byte, or GFNI | a linear map: two shuffles by nibbles, or GFNI |
//! | 9 to 16 | nine integer multiplies of every third bit | four such maps, between the low and the high bytes |
//! | 17 to 32 | a carry-less multiply each, and shifts or Barrett's method | sixteen such maps with GFNI, or a product |
//! | 65 to 128 | three carry-less multiplies, and two to reduce by a low tail | four in all, after Winograd |
//! | Others with circuits | the circuit, in each lane | the same |

mod bytes;
mod cells;
mod half_words;
mod limbs;
mod narrow;
mod one_lane;
mod single;
mod strides;
pub mod tail;

use super::Lanes;
use super::masks::Masks;
use super::multiplier::{Multiplier, Tables};
use crate::BinaryField;
use crate::backend::pod::{self, narrowed, retyped, view, view_mut, widened, zeroed};
use crate::backend::{Pod, Vector, in_memory, own_frame, route, unroll};
use crate::plan::const_for;
pub use limbs::{InLimbs, has_circuits};
pub use strides::STRIDE;
pub use {
    bytes::InBytes, cells::Cells, half_words::HalfWords, narrow::Narrow, one_lane::InOneLane,
    single::Single,
};

/// What the packs do differently. Each is as large as its elements, and holds up to nine vectors, as
/// does its sum. The provided methods suit narrow elements, which lie in it as they do in memory.
pub(crate) trait Pack<F: BinaryField>: Pod {
    /// Whether `tail` can fill it in part.
    const TAKES_TAILS: bool = size_of::<Self>() > size_of::<F>();
    type PackVector: Vector;
    /// A sum of products, not reduced. It starts as zeros.
    type PackSum: Pod;
    /// All ones or zeros for each element. Vectors that have the same elements share one.
    type PackMask: Pod;
    /// The same with no more vectors than a product needs. Maps take one for each byte of an element.
    type ShortPack: Lanes<F>;

    /// Takes the first elements, at any alignment.
    #[inline(always)]
    fn read(bytes: &[u8]) -> Self {
        pod::read(bytes)
    }

    #[inline(always)]
    fn write(self, elements: &mut [F]) {
        pod::write(elements, self);
    }

    /// The other elements are zero.
    #[inline(always)]
    fn first(element: F) -> Self {
        widened(element)
    }

    fn repeated(element: &F) -> Self;

    /// The sum of the elements.
    #[inline(always)]
    fn total(self) -> F {
        let mut sum = Self::PackVector::splat(0);
        for &vector in view::<Self, Self::PackVector>(&self) {
            sum = own_frame!(sum.xor(vector));
        }
        let word: u64 = own_frame!(narrowed(sum.fold(sum)));
        let half = (word ^ word >> 32) as u32;
        let cell = (half ^ half >> 16) as u16;
        match size_of::<F>() {
            1 => retyped((cell ^ cell >> 8) as u8),
            2 => retyped(cell),
            _ => retyped(half),
        }
    }

    /// `source` gives for each element the one that it comes from, if any, counted through both packs.
    #[inline(always)]
    fn picked(packs: [Self; 2], source: impl Fn(usize) -> Option<usize>) -> Self {
        route!("moves of elements");
        let mut picked: Self = zeroed();
        let elements: &mut [F] = view_mut(&mut picked);
        const_for!(i in 0, elements.len() => {
            // The compiler would move so many half words by gathers, whose addresses no check sees.
            let is_gathered = const { size_of::<F>() == 4 && size_of::<Self>() > 64 };
            let all = if is_gathered { in_memory(view(&packs)) } else { view(&packs) };
            if let Some(place) = source(i) {
                elements[i] = all[place];
            }
        });
        picked
    }

    /// The elements of the two packs in turn.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    #[inline(always)]
    fn zipped(packs: [Self; 2]) -> [Self; 2] {
        let count = size_of::<Self>() / size_of::<F>();
        each(
            #[inline(always)]
            |i| {
                Self::picked(
                    packs,
                    #[inline(always)]
                    |lane| Some(lane % 2 * count + (i * count + lane) / 2),
                )
            },
        )
    }

    /// The inverse.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    #[inline(always)]
    fn unzipped(packs: [Self; 2]) -> [Self; 2] {
        each(
            #[inline(always)]
            |i| {
                Self::picked(
                    packs,
                    #[inline(always)]
                    |lane| Some(2 * lane + i),
                )
            },
        )
    }

    /// Reverses the bits of each byte.
    #[inline(always)]
    fn reflected(self) -> Self {
        with_vectors(
            self,
            self,
            #[inline(always)]
            |a: Self::PackVector, _| a.reflect_bytes(),
        )
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        add_vectors::<Self::PackVector, _>(self, other)
    }

    #[inline(always)]
    fn add_sums(a: Self::PackSum, b: Self::PackSum) -> Self::PackSum {
        add_vectors::<Self::PackVector, _>(a, b)
    }

    fn add_product(sum: Self::PackSum, a: Self, b: Self) -> Self::PackSum;
    fn reduce(sum: Self::PackSum) -> Self;

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self::reduce(Self::add_product(zeroed(), self, other))
    }

    /// Two products that share a factor.
    #[inline(always)]
    fn times_both(self, [a, b]: [Self; 2]) -> [Self; 2] {
        [self.times(a), self.times(b)]
    }

    #[inline(always)]
    fn squared(self) -> Self {
        self.times(self)
    }

    /// What `times_scalar` reads besides the scalar, if anything.
    #[inline(always)]
    fn tables(_scalar: F) -> Tables<F> {
        zeroed()
    }

    #[inline(always)]
    fn add_scaled(sum: Self::PackSum, a: Self, factor: &Multiplier<F>) -> Self::PackSum {
        Self::add_product(sum, a, Self::repeated(&factor.scalar))
    }

    #[inline(always)]
    fn times_scalar(self, factor: &Multiplier<F>) -> Self {
        self.times(Self::repeated(&factor.scalar))
    }

    #[inline(always)]
    fn zeros(self) -> Self::PackMask {
        route!("zeros among narrow elements");
        retyped(with_vectors(
            self,
            self,
            #[inline(always)]
            |a: Self::PackVector, _| a.zero_cells(size_of::<F>()),
        ))
    }

    #[inline(always)]
    fn from_bits(bits: u64) -> Self::PackMask {
        let (mut masks, count) = (zeroed(), Masks::<F, Self::PackVector>::COUNT);
        let vectors = view_mut::<Self::PackMask, Self::PackVector>(&mut masks);
        const_for!(i in 0, vectors.len() => {
            vectors[i] = own_frame!(Masks::<F, _>::from_bits(bits >> (i * count)));
        });
        masks
    }

    /// The same for bits that are all ones, or all zeros.
    #[inline(always)]
    fn uniform_mask(bits: u64) -> Self::PackMask {
        own_frame!(narrowed([Self::PackVector::splat(bits); 4]))
    }

    #[inline(always)]
    fn to_bits(masks: Self::PackMask) -> u64 {
        let (mut bits, count) = (0, Masks::<F, Self::PackVector>::COUNT);
        let vectors = view::<Self::PackMask, Self::PackVector>(&masks);
        const_for!(i in 0, vectors.len() => {
            bits |= own_frame!(Masks::<F, _>::to_bits(vectors[i])) << (i * count);
        });
        bits
    }

    /// Keeps only the elements of the mask.
    #[inline(always)]
    fn masked(self, masks: Self::PackMask) -> Self {
        with_vectors(
            self,
            masks,
            #[inline(always)]
            |a: Self::PackVector, mask| a.and(mask),
        )
    }

    /// Keeps only the others.
    #[inline(always)]
    fn cleared(self, masks: Self::PackMask) -> Self {
        own_frame!(self.plus(self.masked(masks)))
    }

    /// Takes as many blocks off the front as a faster loop than Horner's general one is good for. The
    /// powers go from x^STRIDE down to x.
    #[inline(always)]
    fn hash_strides<const REFLECTED: bool>(_value: &mut F, _powers: &[F; STRIDE], _: &mut &[u8]) {}
}

/// `array::from_fn` for a few items, which is sure to be inlined.
#[inline(always)]
fn each<T: Pod, const N: usize>(item: impl Fn(usize) -> T) -> [T; N] {
    let mut items: [T; N] = zeroed();
    const_for!(i in 0, N => { items[i] = own_frame!(item(i)) });
    items
}

/// Combines each vector of `value` with that of `other`, which is repeated if it has fewer.
#[inline(always)]
fn with_vectors<V: Vector, T: Pod, U: Pod>(mut value: T, other: U, work: impl Fn(V, V) -> V) -> T {
    own_frame!({
        let (vectors, others): (&mut [V], &[V]) = (view_mut(&mut value), view(&other));
        unroll!(I in [0 1 2 3 4 5 6 7 8] {
            if const { I * size_of::<V>() < size_of::<T>() } {
                vectors[I] = work(vectors[I], others[I % others.len()]);
            }
        });
    });
    value
}

#[inline(always)]
fn add_vectors<V: Vector, T: Pod>(sum: T, term: impl Pod) -> T {
    with_vectors(
        sum,
        term,
        #[inline(always)]
        |a: V, b| a.xor(b),
    )
}

/// Gives a pack its public face. Coherence rules out blanket impls of the operators.
macro_rules! impl_lanes {
    ([$($generics:tt)*] $pack:ty) => {
        const _: () = {
            use core::ops::{Add, AddAssign, Mul, MulAssign};

            $crate::backend::pod::impl_pod!([$($generics)*] $pack { 0: held } marked by 1);

            impl<$($generics)*> $crate::lanes::Lanes<F> for $pack {}

            $crate::lanes::pack::impl_lanes!([$($generics)*] $pack, Add add, AddAssign add_assign, plus);
            $crate::lanes::pack::impl_lanes!([$($generics)*] $pack, Mul mul, MulAssign mul_assign, times);
        };
    };
    ([$($generics:tt)*] $pack:ty, $operator:ident $method:ident, $assigning:ident $assign:ident, $work:ident) => {
        impl<$($generics)*> $operator for $pack {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.$work(other)
            }
        }

        impl<$($generics)*> $assigning for $pack {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = self.$work(other);
            }
        }
    };
}
use impl_lanes;
