//! Changing between two bases of one binary field.

mod fips;
#[cfg(feature = "alloc")]
mod search;

use core::fmt;
use core::marker::PhantomData;

use crate::BinaryField;
use crate::backend::pod::{resized, view_mut, zeroed};
use crate::binary::element::{Element, Plan, Table, Words};
use crate::kernel::bits;
use crate::plan::matrix::write_blocks;

/// An isomorphism from the field `A` to the field `B` of the same degree: a change of basis.
///
/// It is fixed by the image of `A`'s generator (x, or β), which must be a root in `B` of that
/// generator's minimal polynomial. There are m such roots, and standards differ in which they take,
/// so use [`fips_186`](Self::fips_186) or [`new`](Self::new) where others must agree with you.
///
/// An isomorphism is public, and building one is variable-time. [`apply`](Self::apply) is
/// constant-time and needs no allocation. Up to degree 576 the value holds a bit matrix, of 8 KiB
/// at degree 233 and 41 KiB at 571. Above that, each use takes m multiplications.
///
/// ```
/// use gf2m::fields::{Aes, ReedSolomon};
/// use gf2m::Isomorphism;
///
/// let there = Isomorphism::<ReedSolomon, Aes>::new(&Aes::from(0x03))?;
/// let (a, b) = (ReedSolomon::from(0x53), ReedSolomon::from(0xca));
/// assert_eq!(there.apply(&(a * b)), there.apply(&a) * there.apply(&b));
/// # Ok::<(), gf2m::NotARoot>(())
/// ```
pub struct Isomorphism<A: BinaryField, B: BinaryField> {
    /// From the words in which `A` is held to those of `B`.
    table: Table<A::Plan>,
    root: B,
    from: PhantomData<A>,
}

/// The element is not a root of the generator's minimal polynomial, so it gives no isomorphism.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotARoot;

impl fmt::Display for NotARoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the image is not a root of the generator's minimal polynomial")
    }
}

impl core::error::Error for NotARoot {}

impl<A: BinaryField, B: BinaryField> Isomorphism<A, B> {
    /// The isomorphism that takes `A`'s generator to `image`.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn new(image: &B) -> Result<Self, NotARoot> {
        let polynomial = A::generator_polynomial();
        let value = horner(A::DEGREE + 1, |i| polynomial.bit(i).into(), *image);
        if value == B::ZERO { Ok(Self::from_root(*image)) } else { Err(NotARoot) }
    }

    /// The image of `A`'s generator. Store it to build the same isomorphism again.
    pub fn image(&self) -> B {
        self.root
    }

    /// The same element in `B`.
    #[inline]
    pub fn apply(&self, element: &A) -> B {
        if const { !A::Plan::HAS_TABLES } {
            return substitute(element, self.root);
        }
        let image = element.element().mapped(&self.table);
        B::from_element(Element::from_words(resized(image.words())))
    }

    fn from_root(root: B) -> Self {
        const { assert!(A::DEGREE == B::DEGREE, "an isomorphism needs two fields of the same degree") };
        let mut isomorphism = Self { table: zeroed(), root, from: PhantomData };
        if const { A::Plan::HAS_TABLES } {
            // Such a field is held in a polynomial basis, whose image is the powers of one element.
            let words = A::Plan::WORDS;
            let held_x = A::from_element(Element::from_words(resized::<u64, Words<A::Plan>>(2)));
            let (step, mut power) = (substitute(&held_x, root), B::ONE);
            for byte in 0..8 * words {
                let mut images = [[0; 5]; 8];
                for image in &mut images {
                    for (i, &word) in power.element().words().as_ref().iter().enumerate() {
                        image[i / 2] |= u128::from(word) << (i % 2 * 64);
                    }
                    power *= step;
                }
                write_blocks(&images, byte, words, view_mut(&mut isomorphism.table));
            }
        }
        isomorphism
    }
}

/// Puts `root` in the place of the generator.
fn substitute<A: BinaryField, B: BinaryField>(element: &A, root: B) -> B {
    let coordinates = element.to_coordinates();
    let bit = |i| bits::get(coordinates.as_ref(), i);
    match A::IS_NORMAL {
        true => (0..A::DEGREE).fold(B::ZERO, |sum, i| sum.square() + root.times_bit(bit(i))),
        false => horner(A::DEGREE, bit, root),
    }
}

fn horner<F: BinaryField>(len: usize, bit: impl Fn(usize) -> u64, x: F) -> F {
    (0..len).rev().fold(F::ZERO, |sum, i| sum * x + F::ONE.times_bit(bit(i)))
}

impl<A: BinaryField, B: BinaryField> Clone for Isomorphism<A, B> {
    fn clone(&self) -> Self {
        Self { table: self.table, root: self.root, from: PhantomData }
    }
}

impl<A: BinaryField, B: BinaryField> fmt::Debug for Isomorphism<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Isomorphism").field("image", &self.root).finish()
    }
}
