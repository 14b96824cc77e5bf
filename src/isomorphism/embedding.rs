//! A binary field within a larger one.

use core::fmt;

use subtle::CtOption;

use super::NotARoot;
use super::map::{Linear, Map, Powers};
use crate::BinaryField;

/// The field `Small` as a subfield of `Large`, whose degree must be a multiple of its own.
///
/// It is fixed by the image of `Small`'s generator, as an [`Isomorphism`](crate::Isomorphism) is.
/// There are as many such images as `Small`'s degree.
///
/// An embedding is public, and building one is variable-time. [`apply`](Self::apply) and
/// [`preimage`](Self::preimage) are constant-time and need no allocation. Where `Large` has a degree
/// of up to 576, the value holds a bit matrix for each way, of 512 bytes for each pair of the two
/// fields' 64-bit words. Above that, each use takes a few multiplications for each bit of `Small`.
///
/// ```
/// use gf2m::Embedding;
/// use gf2m::fields::{Aes, Ghash};
///
/// let bytes = Embedding::<Aes, Ghash>::new(&Ghash::from(0x0dcb364640a222fe6b8330483c2e9849))?;
/// let (a, b) = (Aes::from(0x53), Aes::from(0xca));
/// assert_eq!(bytes.preimage(&(bytes.apply(&a) * bytes.apply(&b))).unwrap(), a * b);
/// assert!(bool::from(bytes.preimage(&Ghash::X).is_none()));
/// # Ok::<(), gf2m::NotARoot>(())
/// ```
#[derive(Clone)]
pub struct Embedding<Small: BinaryField, Large: BinaryField> {
    forward: Map<Small, Large>,
    /// Undoes that on the subfield, where there are matrices.
    backward: Linear<Large, Small>,
    powers: Powers<Small, Large>,
    generator: Small,
}

impl<Small: BinaryField, Large: BinaryField> Embedding<Small, Large> {
    /// The embedding that takes `Small`'s generator to `image`.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn new(image: &Large) -> Result<Self, NotARoot> {
        Map::<Small, Large>::check(image).map(Self::from_root)
    }

    /// The image of `Small`'s generator. Store it to build the same embedding again.
    pub fn image(&self) -> Large {
        self.forward.root
    }

    /// The same element in `Large`.
    #[inline]
    pub fn apply(&self, element: &Small) -> Large {
        self.forward.apply(element)
    }

    /// The same element in `Small`. None if it lies outside the subfield.
    #[inline]
    pub fn preimage(&self, element: &Large) -> CtOption<Small> {
        let candidate = match const { Linear::<Large, Small>::EXISTS } {
            true => self.backward.apply(element),
            false => self.powers.substitute(*element, self.generator),
        };
        CtOption::new(candidate, self.apply(&candidate).ct_eq(element))
    }

    pub(super) fn from_root(root: Large) -> Self {
        const {
            assert!(
                Large::DEGREE % Small::DEGREE == 0,
                "an embedding needs the small field's degree to divide the large one's"
            )
        };
        let (powers, generator) = (Powers::new(root), Small::family_generator().0);
        let mut embedding =
            Self { forward: Map::new(root), backward: Linear::EMPTY, powers, generator };
        if const { Linear::<Large, Small>::EXISTS } {
            embedding.backward.fill(|unit| powers.substitute(unit, generator));
        }
        embedding
    }
}

impl<Small: BinaryField, Large: BinaryField> fmt::Debug for Embedding<Small, Large> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Embedding").field("image", &self.image()).finish()
    }
}
