//! Finding a map, and the inverse of an isomorphism.

use alloc::vec::Vec;
use core::iter::successors;

use super::{Embedding, Isomorphism};
use crate::finite::{Digits, Powers};
use crate::{FiniteField, tools};

impl<A: FiniteField, B: FiniteField> Isomorphism<A, B> {
    /// Finds the isomorphism whose [`image`](Self::image) is the least, as an integer.
    ///
    /// It takes a few times m² multiplications, and the feature `alloc`.
    ///
    /// ```
    /// use gf2m::{Field, Gf2m, Isomorphism, Onb2};
    ///
    /// let to_normal = Isomorphism::<Gf2m<173>, Onb2<173>>::find();
    /// let a = Gf2m::X.pow([1000]);
    /// assert_eq!(to_normal.apply(&a), to_normal.image().pow([1000]));
    /// assert_eq!(to_normal.inverse().apply(&to_normal.apply(&a)), a);
    /// ```
    pub fn find() -> Self {
        Self::from_root(least_image::<A, B>())
    }

    /// The way back. It takes the feature `alloc`.
    pub fn inverse(&self) -> Isomorphism<B, A> {
        let powers = Powers::<A, B>::new(self.image());
        Isomorphism::from_root(powers.substitute(B::field_generator(), A::field_generator()))
    }
}

impl<Small: FiniteField, Large: FiniteField> Embedding<Small, Large> {
    /// Finds the embedding whose [`image`](Self::image) is the least, as an integer.
    ///
    /// With m the degree of `Small`, it takes a few times m² multiplications in `Large`, and the
    /// feature `alloc`.
    ///
    /// ```
    /// use gf2m::fields::{Aes, Ghash};
    /// use gf2m::{Embedding, Field};
    ///
    /// let image = Embedding::<Aes, Ghash>::find().image();
    /// assert_eq!(image.pow([8]) + image.pow([4]) + image.cube() + image, Ghash::ONE);
    /// ```
    pub fn find() -> Self {
        Self::from_root(least_image::<Small, Large>())
    }
}

fn least_image<A: FiniteField, B: FiniteField>() -> B {
    let polynomial = Vec::from_iter(Digits::<A>::of_generator_tail().lowest_first().chain([1]));
    let root = tools::one_root::<B>(&polynomial);
    let conjugates =
        successors(Some(root), |root| Some(root.frobenius_map(1))).take(A::FIELD_DEGREE);
    conjugates.min_by_key(|root| root.to_encoding().as_ref().to_vec()).unwrap_or(root)
}
