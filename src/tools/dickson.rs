//! The polynomials in z + 1/z, which all follow g(k + 1) = X g(k) - g(k - 1).

use alloc::vec;
use alloc::vec::Vec;

use super::error::check_degree;
use super::scalars::{Modulo, Scalars};
use super::{Error, FiniteField, MAX_DEGREE, Polynomial, Subfield};

impl<F: FiniteField> Polynomial<F> {
    /// Dickson's polynomial D_k, for which D_k(z + 1/z) = z^k + 1/z^k.
    ///
    /// ```
    /// use gf2m::odd::Gfp;
    /// use gf2m::tools::Polynomial;
    ///
    /// type P = Polynomial<Gfp<101>>;
    ///
    /// assert_eq!(P::dickson(3)?.to_string(), "X^3 + (98)X");
    /// assert_eq!(P::type_2(3)?.to_string(), "X^3 + X^2 + (99)X + 100");
    /// # Ok::<(), gf2m::tools::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If k is above [`MAX_DEGREE`].
    pub fn dickson(k: usize) -> Result<Self, Error> {
        Self::by_recurrence(k, [vec![2 % F::FIELD_CHARACTERISTIC], vec![0, 1]])
    }

    /// The f_n for which f_0 = 1, f_1 = X + 1 and f_k = X f_(k-1) - f_(k-2).
    ///
    /// Over a field that has a Gaussian normal basis of degree n and type 2, it is irreducible, and the
    /// minimal polynomial of that basis's generator.
    ///
    /// # Errors
    ///
    /// If n is above [`MAX_DEGREE`].
    pub fn type_2(n: usize) -> Result<Self, Error> {
        Self::by_recurrence(n, [vec![1], vec![1, 1]])
    }

    fn by_recurrence(degree: usize, [mut current, mut next]: [Vec<u64>; 2]) -> Result<Self, Error> {
        check_degree(degree, 0, MAX_DEGREE)?;
        let field = Modulo(F::FIELD_CHARACTERISTIC);
        for _ in 0..degree {
            let mut later = [&[0], &next[..]].concat();
            later.iter_mut().zip(&current).for_each(|(a, b)| *a = field.sub(a, b));
            (current, next) = (next, later);
        }
        Ok(Self::new(Subfield::prime().elements(&current)))
    }
}
