//! Any normal basis of any field, Gaussian or not.

use alloc::vec::Vec;

use super::element::{digits, first_relation, from_digits, orbit, over_prime_field};
use super::euclid::div_rem;
use super::matrix::{Span, add_multiple, unit};
use super::scalars::Modulo;
use super::{Error, FiniteField, Matrix};

/// The order of `a` under the Frobenius map s: the monic g of least degree with g(s)a = 0. It
/// divides x^n - 1.
pub fn frobenius_order<F: FiniteField>(a: &F) -> F::Poly {
    over_prime_field::<F>(first_relation(orbit(*a)))
}

/// Whether the conjugates of `a` are a basis, which is when its Frobenius order is x^n - 1.
pub fn is_normal<F: FiniteField>(a: &F) -> bool {
    first_relation(orbit(*a)).len() > F::FIELD_DEGREE
}

/// The basis β, β^p, β^(p²), ... of a field, for a normal element β.
///
/// Its matrices relate it to the field's own basis, whose element i is x^i or, in a
/// [`Gnb`](crate::Gnb), the Gaussian generator to the power 2^i.
///
/// ```
/// use gf2m::tools::NormalBasis;
/// use gf2m::{Field, Gf2m, Trinomial};
///
/// type F = Gf2m<3, Trinomial<2>>;
///
/// let basis = NormalBasis::new(&F::X)?;
/// assert_eq!(basis.coordinates(&(F::X + F::ONE)), [0, 1, 1]); // x² + x⁴
/// assert_eq!(basis.complexity(), 5);
///
/// // No Gaussian basis has degree 8, but every field has a normal basis.
/// assert!(gf2m::tools::is_normal(&NormalBasis::<Gf2m<8>>::lenstra().generator()));
/// # Ok::<(), gf2m::tools::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NormalBasis<F> {
    generator: F,
    from_normal: Matrix,
    to_normal: Matrix,
}

impl<F: FiniteField> NormalBasis<F> {
    /// The basis that `generator` makes.
    ///
    /// # Errors
    ///
    /// If it is not normal.
    pub fn new(generator: &F) -> Result<Self, Error> {
        let (n, mut span) = (F::FIELD_DEGREE, Span::new(F::FIELD_CHARACTERISTIC));
        let rows: Vec<_> = orbit(*generator).take(n).map(digits).collect();
        if rows.iter().any(|row| span.push(row.clone()).is_some()) {
            return Err(Error::NotNormal);
        }
        let inverse = (0..n).filter_map(|i| span.solve(unit(n, i))).collect();
        Ok(Self {
            generator: *generator,
            from_normal: Matrix { rows },
            to_normal: Matrix { rows: inverse },
        })
    }

    /// Finds a normal basis by Lenstra's deterministic method, with about n³ steps a round.
    pub fn lenstra() -> Self {
        // Any start will do. One with no pattern tends to be nearly normal, and so saves rounds.
        let start: Vec<u64> = (1..=F::FIELD_DEGREE as u64)
            .map(|i| (i * i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 63)
            .collect();
        let mut element = from_digits::<F>(&start);
        loop {
            match Self::new(&element) {
                Ok(basis) => return basis,
                Err(_) => element = of_higher_order(element),
            }
        }
    }

    /// The element β.
    pub fn generator(&self) -> F {
        self.generator
    }

    /// The coordinates of `a` in this basis: entry i belongs to β^(p^i).
    pub fn coordinates(&self, a: &F) -> Vec<u64> {
        self.to_normal.apply(&digits(*a), F::FIELD_CHARACTERISTIC)
    }

    /// The element with these coordinates. None unless there are n of them, each below p.
    pub fn element(&self, coordinates: &[u64]) -> Option<F> {
        let is_valid = coordinates.len() == F::FIELD_DEGREE
            && coordinates.iter().all(|&value| value < F::FIELD_CHARACTERISTIC);
        is_valid.then(|| {
            from_digits::<F>(&self.from_normal.apply(coordinates, F::FIELD_CHARACTERISTIC))
        })
    }

    /// Row i is element i of the field's own basis, in this one.
    pub fn matrix_to_normal(&self) -> &Matrix {
        &self.to_normal
    }

    /// Row i is β^(p^i), in the field's own basis.
    pub fn matrix_from_normal(&self) -> &Matrix {
        &self.from_normal
    }

    /// Row i is β times β^(p^i), in this basis.
    pub fn multiplication_table(&self) -> Matrix {
        let row = |conjugate: F| self.coordinates(&(conjugate * self.generator));
        Matrix { rows: orbit(self.generator).take(F::FIELD_DEGREE).map(row).collect() }
    }

    /// The count of the table's entries that are not zero: at least 2n - 1.
    pub fn complexity(&self) -> usize {
        self.multiplication_table().weight()
    }
}

/// One round of Lenstra's method, on a t that is not normal.
fn of_higher_order<F: FiniteField>(t: F) -> F {
    let (n, p, order) = (F::FIELD_DEGREE, F::FIELD_CHARACTERISTIC, first_relation(orbit(t)));
    let mut cycle = unit(n + 1, n);
    cycle[0] = p - 1;
    let g = div_rem(&Modulo(p), cycle, &order).0;

    // The map g(s), by the images of the field's basis.
    let (mut images, mut kernel) = (Span::new(p), Vec::new());
    for i in 0..n {
        let mut image = alloc::vec![0; n];
        for (&factor, conjugate) in g.iter().zip(orbit(from_digits::<F>(&unit(n, i)))) {
            if factor != 0 {
                add_multiple(&mut image, &digits(conjugate), factor, p);
            }
        }
        kernel.extend(images.push(image));
    }
    let b = from_digits::<F>(&images.solve(digits(t)).expect("t is in the image of g(s)"));
    if first_relation(orbit(b)).len() > order.len() { b } else { t + from_digits::<F>(&kernel[0]) }
}
