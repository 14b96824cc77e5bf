//! Euclid's algorithm over GF(p).

use crate::backend::pod::view_mut;
use crate::common::style::{Basis, Style};
use crate::finite::{Digits, Powers, horner};
use crate::odd::OddField;
use crate::plan::integer::{mul_mod, pow_mod};

/// A remainder of Euclid's algorithm on a and the modulus, and the factor that gives it from a.
struct Row<'a> {
    remainder: &'a mut [u64],
    cofactor: &'a mut [u64],
}

impl Row<'_> {
    #[inline]
    fn len(&self) -> usize {
        self.remainder.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1)
    }

    /// Divides by the other remainder, whose leading coefficient has this inverse.
    #[inline]
    fn reduce(&mut self, other: &Self, inverse: u64, p: u64) {
        while let Some(shift) = self.len().checked_sub(other.len()) {
            let factor = u128::from(p - mul_mod(self.remainder[self.len() - 1], inverse, p));
            let remainders = self.remainder[shift..].iter_mut().zip(&*other.remainder);
            for (sum, &term) in
                remainders.chain(self.cofactor[shift..].iter_mut().zip(&*other.cofactor))
            {
                *sum = ((u128::from(*sum) + factor * u128::from(term)) % u128::from(p)) as u64;
            }
        }
    }
}

/// The extended Euclidean algorithm in an odd field, on polynomials over GF(p). None for zero.
///
/// A tower's element is first written in the powers of its generator, which takes longer than the rest.
///
/// ```
/// use gf2m::classic::invert_odd_euclid_vartime;
/// use gf2m::odd::{Binomial, Gfpn};
///
/// type F = Gfpn<3, 2, Binomial<1>>; // modulo x² + 1
///
/// assert_eq!(invert_odd_euclid_vartime::<F>(&"x + 1".parse()?), Some("x + 2".parse()?));
/// # Ok::<(), gf2m::ParseError>(())
/// ```
pub fn invert_odd_euclid_vartime<F: OddField>(a: &F) -> Option<F> {
    let (p, degree, generator) = (F::CHARACTERISTIC, F::DEGREE, F::family_generator());
    let a = match F::FieldStyle::BASIS {
        Basis::Powers => Digits::of(*a),
        _ => Digits::from_terms(
            (0..degree).rev().zip(Powers::<F, F>::new(generator).coefficients(*a)),
        ),
    };
    // Twice an element's digits have room for the modulus.
    let zeros = [Digits::<F>::from_terms([]).0; 2];
    let mut rows =
        [[[Digits::<F>::of_generator_tail().0, zeros[0]], zeros], [[a.0, zeros[0]], zeros]];
    let [mut u, mut v] = rows.each_mut().map(|row| {
        let [remainder, cofactor] = row.each_mut().map(|digits| &mut view_mut(digits)[..=degree]);
        Row { remainder, cofactor }
    });
    (u.remainder[degree], v.cofactor[0]) = (1, 1);
    loop {
        let inverse = pow_mod(v.remainder[v.len().checked_sub(1)?], p - 2, p);
        if v.len() == 1 {
            return Some(horner(
                v.cofactor.iter().rev().map(|&digit| mul_mod(digit, inverse, p)),
                generator,
            ));
        }
        u.reduce(&v, inverse, p);
        (u, v) = (v, u);
    }
}
