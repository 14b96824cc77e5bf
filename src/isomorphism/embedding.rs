//! A field within a larger one.

use core::fmt;

use subtle::{Choice, ConstantTimeEq, CtOption};

use super::NotARoot;
use super::map::{Linear, Map, held_bit};
use crate::FiniteField;
use crate::backend::Lane;
use crate::backend::pod::{cast, retyped};
use crate::common::lengths::{LengthMismatch, check};
use crate::common::style::Style;
use crate::fields::{Aes, Ghash};
use crate::finite::Powers;
use crate::kernel::bit_sums::bit_sums;
use crate::slice::bytes::{new_stage, staged};

/// The field `Small` as a subfield of `Large`, which must have the same characteristic, and a degree that
/// is a multiple of its own.
///
/// It is fixed by the image of `Small`'s generator, as an [`Isomorphism`](crate::Isomorphism) is.
/// There are as many such images as `Small`'s degree.
///
/// An embedding is public, and building one is variable-time. [`apply`](Self::apply) and
/// [`preimage`](Self::preimage) are constant-time and need no allocation. Where `Large` is binary, of a
/// degree up to 576, the value holds a bit matrix for each way, of 512 bytes for each pair of the two fields'
/// 64-bit words. Elsewhere each use takes a few multiplications for each degree of `Small`.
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
///
/// In odd characteristic:
///
/// ```
/// use gf2m::Embedding;
/// use gf2m::odd::{Gf3m, Trinomial};
///
/// type Nine = Gf3m<2, Trinomial<1, 2, 2>>; // x² + 2x + 2
/// type EightyOne = Gf3m<4, Trinomial<3, 2, 2>>; // s⁴ + 2s³ + 2
///
/// let map = Embedding::<Nine, EightyOne>::new(&"s^3 + s^2".parse()?)?;
/// assert_eq!(map.preimage(&"2s^3 + 2s^2 + 1".parse()?).unwrap(), "2x + 1".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Embedding<Small: FiniteField, Large: FiniteField> {
    forward: Map<Small, Large>,
    /// Undoes that on the subfield, where there are matrices.
    backward: Linear<Large, Small>,
    powers: Powers<Small, Large>,
    generator: Small,
}

impl<Small: FiniteField, Large: FiniteField> Embedding<Small, Large> {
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
        let candidate = self.candidate(element);
        CtOption::new(candidate, self.apply(&candidate).ct_eq(element))
    }

    /// [`apply`](Self::apply) for each element of a slice. With a bit matrix that is several times as fast.
    ///
    /// # Errors
    ///
    /// If the lengths differ.
    pub fn apply_slice(
        &self,
        images: &mut [Large],
        elements: &[Small],
    ) -> Result<(), LengthMismatch> {
        check(images.len(), elements.len()).map(|()| self.forward.on_slices()(images, elements))
    }

    /// The same for [`preimage`](Self::preimage). If any element lies outside the subfield, it gives a
    /// secret false, and changes no preimage.
    ///
    /// # Errors
    ///
    /// If the lengths differ.
    pub fn preimage_slice(
        &self,
        preimages: &mut [Small],
        elements: &[Large],
    ) -> Result<Choice, LengthMismatch> {
        check(preimages.len(), elements.len())?;
        let (small, large, mut is_inside) = (&mut new_stage(), &mut new_stage(), Choice::from(1));
        let (small, large) = (staged::<Small>(small), staged::<Large>(large));
        let (len, forward) = (small.len().min(large.len()), &mut self.forward.on_slices());
        let backward = &mut self.backward.on_slices(|element| self.candidate(element));
        for elements in elements.chunks(len) {
            backward(&mut small[..elements.len()], elements);
            forward(&mut large[..elements.len()], &small[..elements.len()]);
            is_inside &= large[..elements.len()].ct_eq(elements);
        }
        for (preimages, elements) in preimages.chunks_mut(len).zip(elements.chunks(len)) {
            backward(&mut small[..elements.len()], elements);
            preimages
                .iter_mut()
                .zip(&*small)
                .for_each(|(old, new)| old.conditional_assign(new, is_inside));
        }
        Ok(is_inside)
    }

    /// The sum of `apply(&small[i]) * large[i]`.
    ///
    /// ```
    /// use gf2m::fields::{Aes, Ghash};
    /// use gf2m::{Embedding, Field};
    ///
    /// let bytes = Embedding::binius64();
    /// let sum = bytes.dot(Aes::from_byte_slice(&[1, 2]), &[Ghash::X, Ghash::ONE])?;
    /// assert_eq!(sum, Ghash::X + bytes.image());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the lengths differ.
    pub fn dot(&self, small: &[Small], large: &[Large]) -> Result<Large, LengthMismatch> {
        check(small.len(), large.len())?;
        // Eight masked sums cost less than a product, and leave only one for each bit.
        if const { size_of::<Small>() == 1 && size_of::<Large>() == size_of::<Lane>() }
            && small.len() > 8
        {
            let sums: [Large; 8] = retyped(bit_sums(cast(small), cast(large)));
            let x = self.apply(&held_bit(1));
            return Ok(sums.iter().rfold(Large::ZERO, |total, sum| total * x + sum));
        }
        let (stage, forward) = (&mut new_stage(), &mut self.forward.on_slices());
        let images = staged::<Large>(stage);
        let pieces = small.chunks(images.len()).zip(large.chunks(images.len()));
        Ok(pieces.fold(Large::ZERO, |sum, (small, large)| {
            forward(&mut images[..small.len()], small);
            sum + Large::FieldStyle::dot(&images[..small.len()], large)
        }))
    }

    /// The preimage, if there is one.
    #[inline(always)]
    fn candidate(&self, element: &Large) -> Small {
        match const { Linear::<Large, Small>::EXISTS } {
            true => self.backward.apply(element),
            false => self.powers.substitute(*element, self.generator),
        }
    }

    pub(super) fn from_root(root: Large) -> Self {
        const {
            assert!(
                Large::FIELD_DEGREE % Small::FIELD_DEGREE == 0
                    || !Map::<Small, Large>::SHARES_PRIME,
                "an embedding needs the small field's degree to divide the large one's"
            )
        };
        let (powers, generator) = (Powers::new(root), Small::field_generator());
        let mut embedding =
            Self { forward: Map::new(root), backward: Linear::EMPTY, powers, generator };
        if const { Linear::<Large, Small>::EXISTS } {
            embedding.backward.fill(|unit| powers.substitute(unit, generator));
        }
        embedding
    }
}

impl Embedding<Aes, Ghash> {
    /// The one of the eight that binius64 takes, in which x goes to `0x0dcb364640a222fe6b8330483c2e9849`.
    #[inline]
    pub fn binius64() -> Self {
        Self::from_root(Ghash::from(0x0dcb364640a222fe6b8330483c2e9849))
    }
}

impl<Small: FiniteField, Large: FiniteField> fmt::Debug for Embedding<Small, Large> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Embedding").field("image", &self.image()).finish()
    }
}
