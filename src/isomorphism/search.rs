//! Finding a map, and the inverse of an isomorphism.

use alloc::vec::Vec;
use core::iter::successors;

use super::map::Powers;
use super::{Embedding, Isomorphism};
use crate::BinaryField;
use crate::plan::poly::Poly;
use crate::tools::{self, Polynomial};

impl<A: BinaryField, B: BinaryField> Isomorphism<A, B> {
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
        const { assert!(A::DEGREE == B::DEGREE, "an isomorphism needs two fields of the same degree") };
        Self::from_root(least_image::<A, B>())
    }

    /// The way back. It takes the feature `alloc`.
    pub fn inverse(&self) -> Isomorphism<B, A> {
        Isomorphism::from_root(preimage(self.image(), B::family_generator().0))
    }
}

impl<Small: BinaryField, Large: BinaryField> Embedding<Small, Large> {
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

fn least_image<A: BinaryField, B: BinaryField>() -> B {
    let root = find_root(&A::family_generator().1);
    let conjugates = successors(Some(root), |root: &B| Some(root.square())).take(A::DEGREE);
    conjugates.min_by_key(B::to_be_bytes).unwrap_or(root)
}

/// The element of `A` that becomes `target` when its generator becomes `root`.
fn preimage<A: BinaryField, B: BinaryField>(root: B, target: B) -> A {
    Powers::<A, B>::new(root).substitute(target, A::family_generator().0)
}

/// A root of a polynomial over GF(2) that splits in `F`, by Berlekamp's trace method.
///
/// The gcd with Tr(uX) keeps the roots r that have Tr(ur) = 0. As u runs through a basis, any two
/// roots are told apart. The powers of X lie over GF(2), which makes this m times as quick as `roots`.
fn find_root<F: BinaryField>(polynomial: &Poly) -> F {
    let degree = polynomial.degree();
    let modulus = tools::Poly::from_words((0..=degree / 64).map(|i| polynomial.word(i)).collect());
    let squares: Vec<tools::Poly> = modulus.conjugates_of_x().take(F::DEGREE).collect();
    let bits = (0..=degree).map(|i| F::ONE.times_bit(polynomial.bit(i).into()));
    let mut factor = Polynomial::from_coefficients(&Vec::from_iter(bits));
    // The powers of a conjugate span the field as the generator's do, and split more evenly.
    let x = F::family_generator().0.frobenius(F::DEGREE / 2);
    let mut u = F::ONE;
    while factor.degree() > Some(1) {
        u *= x;
        let (mut trace, mut conjugate) = (alloc::vec![F::ZERO; degree], u);
        for square in &squares {
            square.exponents().for_each(|i| trace[i] += conjugate);
            conjugate = conjugate.square();
        }
        let divisor = Polynomial::from_coefficients(&trace).gcd(&factor);
        if divisor.degree() > Some(0) {
            factor = divisor;
        }
    }
    factor.coefficients()[0]
}
