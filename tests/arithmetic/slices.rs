//! Slices against loops over the single operations, which `laws` checks.

use gf2m::fields::*;
use gf2m::{BinaryField, Gf2m, Gnb, Onb2, slice};

use crate::common::moduli::Dense;
use crate::common::random_elements;

pub fn check<F: BinaryField>() {
    let longest = if F::DEGREE > 576 { 40 } else { 2 * 8192 / size_of::<F>() + 67 };
    for len in [0, 1, 3, 4, 5, 16, 31, 64, 65, 127, 1091]
        .into_iter()
        .filter(|&len| len < longest)
        .chain([longest])
    {
        let (a, mut b) = (random_elements::<F>(len, len), random_elements::<F>(len, len + 1));
        b.iter_mut().step_by(7).for_each(|element| *element = F::ZERO);
        let x = random_elements::<F>(1, len + 2)[0];
        let expected: Vec<F> = a.iter().zip(&b).map(|(&a, &b)| times(a, b)).collect();

        let mut products = a.clone();
        slice::mul(&mut products, &b).unwrap();
        assert_eq!(products, expected);
        assert_eq!(slice::dot(&a, &b), Ok(expected.iter().sum()));
        assert_eq!(slice::horner(&a, &x), a.iter().fold(F::ZERO, |sum, c| times(sum, x) + c));

        let mut sums = a.clone();
        slice::mul_add(&mut sums, &b, &x).unwrap();
        assert!((0..len).all(|i| sums[i] == a[i] + times(b[i], x)));

        // Sums are not fully reduced, and every seventh of these is a zero in disguise.
        let values: Vec<F> = (0..len)
            .map(|i| {
                b[i] + products[i]
                    + crate::common::element::<F>(&crate::common::integer(products[i]))
            })
            .collect();
        let mut inverses = values.clone();
        slice::batch_invert(&mut inverses);
        for (value, inverse) in values.into_iter().zip(inverses) {
            assert!(if value == F::ZERO {
                inverse == F::ZERO
            } else {
                times(value, inverse) == F::ONE
            });
        }
    }
}

#[inline(never)]
fn times<F: BinaryField>(a: F, b: F) -> F {
    a * b
}

crate::for_fields! { check:
    dense_8 = Gf2m<8, Dense<8>>, ghash = Ghash, sect163 = Sect163,
}

#[cfg(not(few_fields))]
crate::for_fields! { check:
    aes = Aes, degree_12 = McEliece12, degree_64 = Faest64, normal_173 = Onb2<173>,
    sect571 = Sect571, normal_577 = Gnb<577, 4>, degree_1223 = Gf2m<1223>,
}

#[test]
fn unequal_lengths_are_refused_and_change_nothing() {
    let (mut a, b) = ([Aes::X; 3], [Aes::X; 2]);
    let error = slice::mul(&mut a, &b).unwrap_err();
    assert_eq!(error.to_string(), "the slices differ in length: 3 and 2 elements");
    assert_eq!(slice::mul_add(&mut a, &b, &Aes::X), Err(error));
    assert_eq!(slice::dot(&a, &b), Err(error));
    assert_eq!(a, [Aes::X; 3]);
}
