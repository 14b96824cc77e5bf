//! A homomorphism from one binary field to another, as the substitution of a root for a generator.

use core::marker::PhantomData;

use crate::backend::pod::{resized, view_mut, zeroed};
use crate::backend::{Dispatch, route};
use crate::binary::element::Element;
use crate::binary::{Basis, BinaryFamily, Coordinates};
use crate::kernel::slice_map::{LEAST_MAPPED, SliceMap};
use crate::kernel::storage::Storage;
use crate::kernel::{bits, matrix};
use crate::plan::SMALL_WORDS;
use crate::plan::matrix::write_blocks;
use crate::plan::poly::Poly;
use crate::{BinaryField, NotARoot};

type Table<A, B> = <<A as BinaryFamily>::FamilyStorage as Storage>::PerWord<
    <<B as BinaryFamily>::FamilyStorage as Storage>::WordImages,
>;

/// A linear map between the words in which two fields are held. It is empty for large fields.
pub struct Linear<A: BinaryField, B: BinaryField>(Table<A, B>);

impl<A: BinaryField, B: BinaryField> Clone for Linear<A, B> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<A: BinaryField, B: BinaryField> Linear<A, B> {
    pub const EXISTS: bool =
        A::FamilyStorage::WORDS <= SMALL_WORDS && B::FamilyStorage::WORDS <= SMALL_WORDS;
    pub const EMPTY: Self = Self(zeroed());

    /// `image` is asked for that of each bit in turn.
    pub fn fill(&mut self, mut image: impl FnMut(A) -> B) {
        let mut next = |bit: usize| {
            let mut unit: Coordinates<A> = zeroed();
            bits::flip(unit.as_mut(), bit, 1);
            if A::IS_ELEMENT || bit < A::DEGREE { image(from_words(unit)) } else { B::ZERO }
        };
        // A narrow field is held in fewer bits than a word has.
        for byte in 0..size_of::<A>().min(8 * A::FamilyStorage::WORDS) {
            let mut images = [[0; 5]; 8];
            for (bit, limbs) in images.iter_mut().enumerate() {
                for (i, &word) in to_words(next(8 * byte + bit)).as_ref().iter().enumerate() {
                    limbs[i / 2] |= u128::from(word) << (i % 2 * 64);
                }
            }
            write_blocks(&images, byte, B::FamilyStorage::WORDS, view_mut(&mut self.0));
        }
    }

    #[inline(always)]
    pub fn apply(&self, element: &A) -> B {
        route!("map by a matrix");
        let limbs =
            matrix::apply::<B::FamilyStorage, Dispatch>(&self.0, to_words(*element).as_ref());
        if const { B::IS_ELEMENT } { resized(limbs) } else { B::from_coordinates(resized(limbs)) }
    }

    /// What applies the map to slices of equal length. It keeps what it has prepared from call to call.
    /// `single` does the same to one element, and serves where the table is not for the fields' own memory.
    #[inline]
    pub fn on_slices(&self, single: impl Fn(&A) -> B) -> impl FnMut(&mut [B], &[A]) {
        let mut map = None;
        move |images, elements| {
            if const { Self::EXISTS && A::IS_ELEMENT && B::IS_ELEMENT }
                && elements.len() >= LEAST_MAPPED
            {
                let new = || SliceMap::<A::FamilyStorage, B::FamilyStorage, _>::new(&self.0);
                return map.get_or_insert_with(new).apply(images, elements, &single);
            }
            images.iter_mut().zip(elements).for_each(|(image, element)| *image = single(element));
        }
    }
}

#[inline(always)]
fn to_words<F: BinaryField>(a: F) -> Coordinates<F> {
    if const { F::IS_ELEMENT } { resized(a.element().words()) } else { a.to_coordinates() }
}

pub fn from_words<F: BinaryField>(words: Coordinates<F>) -> F {
    match F::IS_ELEMENT {
        true => F::from_element(Element::from_words(resized(words))),
        false => F::from_coordinates(words),
    }
}

/// The way from `A` to `B`.
pub struct Map<A: BinaryField, B: BinaryField> {
    linear: Linear<A, B>,
    pub root: B,
    /// Only a tower has use for it: other coordinates are those of a polynomial already.
    powers: Option<Powers<A, A>>,
}

impl<A: BinaryField, B: BinaryField> Clone for Map<A, B> {
    fn clone(&self) -> Self {
        Self { linear: self.linear.clone(), root: self.root, powers: self.powers }
    }
}

impl<A: BinaryField, B: BinaryField> Map<A, B> {
    pub fn check(image: &B) -> Result<B, NotARoot> {
        let polynomial = A::family_generator().1;
        let value = horner((0..=A::DEGREE).rev().map(|i| polynomial.bit(i).into()), *image);
        if value == B::ZERO { Ok(*image) } else { Err(NotARoot) }
    }

    #[inline]
    pub fn new(root: B) -> Self {
        let is_tower = matches!(A::COORDINATES, Basis::Tower);
        let powers = is_tower.then(|| Powers::new(A::family_generator().0));
        let substitute = |a| substitute(a, root, powers.as_ref());
        let mut map = Self { linear: Linear::EMPTY, root, powers };
        if const { Linear::<A, B>::EXISTS && A::IS_ELEMENT } {
            // It is held in a polynomial basis, whose image is the powers of one element.
            let (step, mut power) = (substitute(from_words(resized(2u64))), B::ONE);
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
fn substitute<A: BinaryField, B: BinaryField>(a: A, root: B, powers: Option<&Powers<A, A>>) -> B {
    if let Some(powers) = powers {
        return powers.substitute(a, root);
    }
    route!("map by substitution");
    let coordinates = a.to_coordinates();
    let bits = (0..A::DEGREE).map(|i| bits::get(coordinates.as_ref(), i));
    match A::COORDINATES {
        Basis::Normal => bits.fold(B::ZERO, |sum, bit| sum.square() + root.times_bit(bit)),
        _ => horner(bits.rev(), root),
    }
}

fn horner<F: BinaryField>(highest_first: impl Iterator<Item = u64>, x: F) -> F {
    highest_first.fold(F::ZERO, |sum, bit| sum * x + F::ONE.times_bit(bit))
}

/// The powers of a root r in `F` of the minimal polynomial f of `A`'s generator, as a basis of a
/// subfield. By Euler, the coefficient of r^i in a is Tr(a b_i / f'(r)), where b_i is that of X^i
/// in f(X) / (X - r).
#[derive(Clone, Copy)]
pub struct Powers<A: BinaryField, F> {
    root: F,
    /// f without its leading term.
    tail: Coordinates<A>,
    /// 1 / f'(r), times an element whose trace to the subfield is 1.
    dual: F,
    of: PhantomData<A>,
}

impl<A: BinaryField, F: BinaryField> Powers<A, F> {
    pub fn new(root: F) -> Self {
        let polynomial: Poly = A::family_generator().1;
        let derivative = (0..A::DEGREE).rev().map(|i| (i % 2 == 0 && polynomial.bit(i + 1)).into());
        // Where the trace to GF(2) is not zero, neither is that to a subfield.
        let unit = |bit| {
            let mut words: Coordinates<F> = zeroed();
            bits::flip(words.as_mut(), bit, 1);
            F::from_coordinates(words)
        };
        let odd = (0..F::DEGREE).map(unit).find(|a| a.family_trace() == 1).unwrap_or(F::ONE);
        let trace = (1..F::DEGREE / A::DEGREE).fold(odd, |sum, _| sum.frobenius(A::DEGREE) + odd);
        let mut tail: Coordinates<A> = zeroed();
        tail.as_mut().iter_mut().enumerate().for_each(|(i, word)| *word = polynomial.word(i));
        let dual = odd * (trace * horner(derivative, root)).family_inverse();
        Self { root, tail, dual, of: PhantomData }
    }

    /// Writes `a` as a polynomial in the root, and evaluates that at `x`. It is linear on all of `F`.
    pub fn substitute<B: BinaryField>(&self, a: F, x: B) -> B {
        route!("map by traces");
        let scaled = a * self.dual;
        let coefficients = (0..A::DEGREE).rev().scan(scaled, |term, i| {
            let bit = term.family_trace();
            *term = *term * self.root + scaled.times_bit(bits::get(self.tail.as_ref(), i));
            Some(bit)
        });
        horner(coefficients, x)
    }
}
