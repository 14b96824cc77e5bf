//! A homomorphism from one field to another, as the substitution of a root for a generator.

use crate::backend::pod::{narrowed, retyped, view, view_mut, zeroed};
use crate::backend::{Dispatch, route};
use crate::common::style::{Basis, HasStyle, Style};
use crate::finite::{Digits, Powers, horner};
use crate::kernel::matrix;
use crate::kernel::slice_map::{LEAST_MAPPED, SliceMap};
use crate::kernel::storage::Storage;
use crate::plan::SMALL_WORDS;
use crate::plan::matrix::write_blocks;
use crate::{FiniteField, NotARoot};

type StorageOf<F> = <<F as HasStyle>::FieldStyle as Style<F>>::MapStorage;
type Table<A, B> = <StorageOf<A> as Storage>::PerWord<<StorageOf<B> as Storage>::WordImages>;

/// A linear map between the words in which two binary fields are held. It is empty for large fields, and
/// for odd ones.
#[derive(Clone)]
pub struct Linear<A: FiniteField, B: FiniteField>(Table<A, B>);

impl<A: FiniteField, B: FiniteField> Linear<A, B> {
    pub const EXISTS: bool = A::FIELD_CHARACTERISTIC == 2
        && StorageOf::<A>::WORDS <= SMALL_WORDS
        && StorageOf::<B>::WORDS <= SMALL_WORDS;
    pub const EMPTY: Self = Self(zeroed());

    /// `image` is asked for that of each bit in turn.
    pub fn fill(&mut self, mut image: impl FnMut(A) -> B) {
        let mut next = |bit: usize| match A::FieldStyle::MAPS_MEMORY || bit < A::FIELD_DEGREE {
            true => image(held_bit(bit)),
            false => B::ZERO,
        };
        // A narrow field is held in fewer bits than a word has.
        for byte in 0..size_of::<A>().min(8 * StorageOf::<A>::WORDS) {
            let mut images = [[0; 5]; 8];
            for (bit, limbs) in images.iter_mut().enumerate() {
                let words = B::FieldStyle::to_mapped(next(8 * byte + bit));
                for (i, &word) in view::<_, u64>(&words).iter().enumerate() {
                    limbs[i / 2] |= u128::from(word) << (i % 2 * 64);
                }
            }
            write_blocks(&images, byte, StorageOf::<B>::WORDS, view_mut(&mut self.0));
        }
    }

    #[inline(always)]
    pub fn apply(&self, element: &A) -> B {
        route!("map by a matrix");
        let words = A::FieldStyle::to_mapped(*element);
        let limbs = matrix::apply::<StorageOf<B>, Dispatch>(&self.0, view(&words));
        match const { B::FieldStyle::MAPS_MEMORY } {
            true => retyped(limbs),
            false => B::FieldStyle::from_digits(narrowed(limbs)),
        }
    }

    /// What applies the map to slices of equal length. It keeps what it has prepared from call to call.
    /// `single` does the same to one element, and serves where the table is not for the fields' own memory.
    #[inline]
    pub fn on_slices(&self, single: impl Fn(&A) -> B) -> impl FnMut(&mut [B], &[A]) {
        let mut map = None;
        move |images, elements| {
            if const { Self::EXISTS && A::FieldStyle::MAPS_MEMORY && B::FieldStyle::MAPS_MEMORY }
                && elements.len() >= LEAST_MAPPED
            {
                let new = || SliceMap::<StorageOf<A>, StorageOf<B>, _>::new(&self.0);
                return map.get_or_insert_with(new).apply(images, elements, &single);
            }
            images.iter_mut().zip(elements).for_each(|(image, element)| *image = single(element));
        }
    }
}

/// The element of a binary field that a matrix sees as this one bit.
pub fn held_bit<F: FiniteField>(bit: usize) -> F {
    F::FieldStyle::from_mapped(Digits::<F>::from_terms([(bit, 1)]).0)
}

/// The way from `A` to `B`.
#[derive(Clone)]
pub struct Map<A: FiniteField, B: FiniteField> {
    linear: Linear<A, B>,
    pub root: B,
    /// Only a tower has use for it: other coordinates are those of a polynomial already.
    powers: Option<Powers<A, A>>,
}

impl<A: FiniteField, B: FiniteField> Map<A, B> {
    pub const SHARES_PRIME: bool = A::FIELD_CHARACTERISTIC == B::FIELD_CHARACTERISTIC;

    pub fn check(image: &B) -> Result<B, NotARoot> {
        let tail = Digits::<A>::of_generator_tail();
        let value = horner([1].into_iter().chain(tail.lowest_first().rev()), *image);
        if value == B::ZERO { Ok(*image) } else { Err(NotARoot) }
    }

    #[inline]
    pub fn new(root: B) -> Self {
        const { assert!(Self::SHARES_PRIME, "a map needs two fields of the same characteristic") };
        let is_tower = matches!(A::FieldStyle::BASIS, Basis::Tower);
        let powers = is_tower.then(|| Powers::new(A::field_generator()));
        let substitute = |a| substitute(a, root, powers.as_ref());
        let mut map = Self { linear: Linear::EMPTY, root, powers };
        if const { Linear::<A, B>::EXISTS && A::FieldStyle::MAPS_MEMORY } {
            // It is held in a polynomial basis, whose image is the powers of one element.
            let (step, mut power) = (substitute(held_bit(1)), B::ONE);
            map.linear.fill(|_| {
                let next = power * step;
                core::mem::replace(&mut power, next)
            });
        } else if const { Linear::<A, B>::EXISTS } {
            map.linear.fill(substitute);
        }
        map
    }

    #[inline]
    pub fn apply(&self, element: &A) -> B {
        match const { Linear::<A, B>::EXISTS } {
            true => self.linear.apply(element),
            false => substitute(*element, self.root, self.powers.as_ref()),
        }
    }

    #[inline]
    pub fn on_slices(&self) -> impl FnMut(&mut [B], &[A]) {
        self.linear.on_slices(|element| self.apply(element))
    }
}

/// Puts `root` in the place of the generator.
fn substitute<A: FiniteField, B: FiniteField>(a: A, root: B, powers: Option<&Powers<A, A>>) -> B {
    if let Some(powers) = powers {
        return powers.substitute(a, root);
    }
    route!("map by substitution");
    let digits = Digits::of(a);
    match A::FieldStyle::BASIS {
        Basis::Normal => digits
            .lowest_first()
            .fold(B::ZERO, |sum, bit| sum.square() + B::FieldStyle::times_digit(root, bit)),
        _ => horner(digits.lowest_first().rev(), root),
    }
}
