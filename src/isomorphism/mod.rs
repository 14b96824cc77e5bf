//! Maps between fields: changes of basis, and embeddings.

mod embedding;
mod fips;
mod map;
#[cfg(feature = "alloc")]
mod search;

use core::fmt;

use crate::FiniteField;
use crate::common::lengths::{LengthMismatch, check};
pub use embedding::Embedding;
use map::Map;

/// An isomorphism from the field `A` to the field `B` of the same order, binary or odd: a change of
/// basis.
///
/// It is fixed by the image of `A`'s generator (x, or β), which must be a root in `B` of that
/// generator's minimal polynomial. There are m such roots, and standards differ in which they take,
/// so use [`fips_186`](Self::fips_186) or [`new`](Self::new) where others must agree with you.
///
/// A tower's generator is its adjoined root [`X`](crate::tower::Extension::X), as in `Tower128`, unless that
/// lies in a smaller field, as in `Gls254`. It is always the
/// [`field_generator`](FiniteField::field_generator).
///
/// An isomorphism is public, and building one is variable-time. [`apply`](Self::apply) is
/// constant-time and needs no allocation. In a binary field up to degree 576 the value holds a bit
/// matrix, of 8 KiB at degree 233 and 41 KiB at 571. In any other, each use takes m multiplications, or
/// three times as many from a tower.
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
#[derive(Clone)]
pub struct Isomorphism<A: FiniteField, B: FiniteField>(Map<A, B>);

/// The element is not a root of the generator's minimal polynomial, so it gives no map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotARoot;

impl fmt::Display for NotARoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the image is not a root of the generator's minimal polynomial")
    }
}

impl core::error::Error for NotARoot {}

impl<A: FiniteField, B: FiniteField> Isomorphism<A, B> {
    /// The isomorphism that takes `A`'s generator to `image`.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn new(image: &B) -> Result<Self, NotARoot> {
        Map::<A, B>::check(image).map(Self::from_root)
    }

    /// The image of `A`'s generator. Store it to build the same isomorphism again.
    pub fn image(&self) -> B {
        self.0.root
    }

    /// The same element in `B`.
    #[inline]
    pub fn apply(&self, element: &A) -> B {
        self.0.apply(element)
    }

    /// The same for each element of a slice. With a bit matrix that is several times as fast.
    ///
    /// # Errors
    ///
    /// If the lengths differ.
    pub fn apply_slice(&self, images: &mut [B], elements: &[A]) -> Result<(), LengthMismatch> {
        check(images.len(), elements.len()).map(|()| self.0.on_slices()(images, elements))
    }

    fn from_root(root: B) -> Self {
        const {
            let fits = A::FIELD_DEGREE == B::FIELD_DEGREE || !Map::<A, B>::SHARES_PRIME;
            assert!(fits, "an isomorphism needs two fields of the same degree")
        };
        Self(Map::new(root))
    }
}

impl<A: FiniteField, B: FiniteField> fmt::Debug for Isomorphism<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Isomorphism").field("image", &self.0.root).finish()
    }
}
