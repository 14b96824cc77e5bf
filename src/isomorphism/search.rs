//! Finding an isomorphism, and the inverse of one.

use alloc::vec::Vec;
use core::iter::successors;

use super::Isomorphism;
use crate::backend::pod::zeroed;
use crate::binary::element::Words;
use crate::kernel::bits;
use crate::plan::poly::Poly;
use crate::tools;
use crate::{BinaryField, slice};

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
        let root = if const { B::HOLDS_COORDINATES } {
            // Multiplying in `B` is slow, so both fields meet in a third.
            let root = find_root::<B::Sparse>(&A::generator_polynomial());
            preimage(find_root(&B::generator_polynomial()), root)
        } else {
            find_root(&A::generator_polynomial())
        };
        let conjugates = successors(Some(root), |root: &B| Some(root.square())).take(B::DEGREE);
        Self::from_root(conjugates.min_by_key(B::to_be_bytes).unwrap_or(root))
    }

    /// The way back. It takes the feature `alloc`.
    pub fn inverse(&self) -> Isomorphism<B, A> {
        let mut generator: Words<B::Plan> = zeroed();
        bits::flip(generator.as_mut(), if B::IS_NORMAL { B::DEGREE - 1 } else { 1 }, 1);
        Isomorphism::from_root(preimage(self.root, B::from_coordinates(generator)))
    }
}

/// The element of `A` that becomes `target` when its generator becomes `root`, by elimination.
fn preimage<A: BinaryField, B: BinaryField>(root: B, target: B) -> A {
    // `pivots[i]` is an image that leads with bit i, and the coordinates that give it.
    let mut pivots = alloc::vec![None; A::DEGREE];
    let mut eliminate = |image: B, mut source: Words<A::Plan>| {
        let mut image: Words<B::Plan> = image.element().canonical();
        while let Some(lead) = bits::len_vartime(image.as_ref()).checked_sub(1) {
            let (pivot, pivot_source) = *pivots[lead].get_or_insert((image, source));
            bits::add(image.as_mut(), pivot.as_ref());
            bits::add(source.as_mut(), pivot_source.as_ref());
        }
        source
    };
    let mut image = if A::IS_NORMAL { root } else { B::ONE };
    for i in 0..A::DEGREE {
        let mut unit: Words<A::Plan> = zeroed();
        bits::flip(unit.as_mut(), if A::IS_NORMAL { A::DEGREE - 1 - i } else { i }, 1);
        eliminate(image, unit);
        image = if A::IS_NORMAL { image.square() } else { image * root };
    }
    A::from_coordinates(eliminate(target, zeroed()))
}

/// A root of a polynomial over GF(2) that splits in `F`, by Berlekamp's trace method.
///
/// The gcd with Tr(uX) keeps the roots r that have Tr(ur) = 0. As u runs through a basis, any two
/// roots are told apart. Polynomials over `F` are lowest coefficient first.
fn find_root<F: BinaryField>(polynomial: &Poly) -> F {
    let modulus =
        tools::Poly::from_words((0..=F::DEGREE / 64).map(|i| polynomial.word(i)).collect());
    let squares: Vec<tools::Poly> = modulus.conjugates_of_x().take(F::DEGREE).collect();
    let mut factor: Vec<F> =
        (0..=F::DEGREE).map(|i| F::ONE.times_bit(polynomial.bit(i).into())).collect();
    // Powers of a dense element span the field as those of x do, and split more evenly.
    let x =
        F::from_element(crate::binary::element::Element::ONE.times_x()).frobenius(F::DEGREE / 2);
    let mut u = F::ONE;
    while factor.len() > 2 {
        u *= x;
        let (mut trace, mut conjugate) = (alloc::vec![F::ZERO; F::DEGREE], u);
        for square in &squares {
            square.exponents().for_each(|i| trace[i] += conjugate);
            conjugate = conjugate.square();
        }
        let divisor = gcd(trace, factor.clone());
        if divisor.len() > 1 {
            factor = divisor;
        }
    }
    factor[0] * factor[1].family_inverse()
}

/// `b` has no leading zero.
fn gcd<F: BinaryField>(mut a: Vec<F>, mut b: Vec<F>) -> Vec<F> {
    while let Some((lead, lower)) = b.split_last() {
        let inverse = lead.family_inverse();
        while let Some(&top) = a.last()
            && (a.len() >= b.len() || top == F::ZERO)
        {
            a.pop();
            if let Some(start) = a.len().checked_sub(lower.len()) {
                slice::mul_add(&mut a[start..], lower, &(top * inverse))
                    .expect("the lengths are equal");
            }
        }
        (a, b) = (b, a);
    }
    a
}
