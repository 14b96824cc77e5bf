//! Any normal basis of any field over any subfield, Gaussian or not.

use alloc::vec::Vec;

use super::element::{digits, from_digits};
use super::matrix::unit;
use super::span::Span;
use super::{Error, FiniteField, Matrix, Subfield};

/// The basis β, β^q, β^(q²), ... of a field over a [`Subfield`] of q elements, for a normal element β.
///
/// ```
/// use gf2m::Field;
/// use gf2m::fields::Aes;
/// use gf2m::tools::{NormalBasisOver, Subfield};
///
/// let basis = NormalBasisOver::lenstra(&Subfield::<Aes>::new(2)?); // over GF(4)
/// let coordinates = basis.coordinates(&Aes::from(0x53));
/// assert!(coordinates.iter().all(|c| c.pow([4]) == *c));
/// assert_eq!(basis.element(&coordinates), Some(Aes::from(0x53)));
/// # Ok::<(), gf2m::tools::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NormalBasisOver<F> {
    base: Subfield<F>,
    generator: F,
    /// Over GF(p), to the `multiples` of the conjugates.
    to_normal: Matrix,
}

impl<F: FiniteField> NormalBasisOver<F> {
    /// The basis that `generator` makes.
    ///
    /// # Errors
    ///
    /// If it is not normal.
    pub fn new(base: &Subfield<F>, generator: &F) -> Result<Self, Error> {
        let (m, multiples) = (F::FIELD_DEGREE, base.multiples(base.conjugates(generator)));
        let span = Span::new(&Vec::from_iter(multiples.into_iter().chain(own_basis())));
        if span.independent() < m {
            return Err(Error::NotNormal);
        }
        let to_normal = Matrix { rows: (m..2 * m).map(|i| span.combination(i, m)).collect() };
        Ok(Self { base: base.clone(), generator: *generator, to_normal })
    }

    /// Finds a normal basis by Lenstra's deterministic method. With m the degree over the prime field, a
    /// round takes a few times m³ steps there.
    pub fn lenstra(base: &Subfield<F>) -> Self {
        // Any start will do. One with no pattern tends to be nearly normal, and so saves rounds.
        let start: Vec<u64> = (1..=F::FIELD_DEGREE as u64)
            .map(|i| (i * i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 63)
            .collect();
        let mut element = from_digits::<F>(&start);
        loop {
            match Self::new(base, &element) {
                Ok(basis) => return basis,
                Err(_) => element = of_higher_order(base, element),
            }
        }
    }

    /// The element β.
    pub fn generator(&self) -> F {
        self.generator
    }

    /// The coordinates of `a` in this basis, which lie in the subfield: entry i belongs to β^(q^i).
    pub fn coordinates(&self, a: &F) -> Vec<F> {
        self.base.elements(&self.digits(*a))
    }

    /// The element with these coordinates. None unless there are n of them, each in the subfield.
    pub fn element(&self, coordinates: &[F]) -> Option<F> {
        let is_valid = coordinates.len() == self.base.dimension()
            && coordinates.iter().all(|a| a.frobenius_map(self.base.degree()) == *a);
        is_valid.then(|| {
            self.base.conjugates(&self.generator).zip(coordinates).map(|(b, a)| b * a).sum()
        })
    }

    /// Row i is β times β^(q^i), in this basis.
    pub fn multiplication_table(&self) -> Vec<Vec<F>> {
        self.table().map(|row| self.base.elements(&row)).collect()
    }

    /// The count of the table's entries that are not zero: at least 2n - 1.
    pub fn complexity(&self) -> usize {
        let is_set = |entry: &&[u64]| entry.iter().any(|&digit| digit != 0);
        self.table().map(|row| row.chunks(self.base.degree()).filter(is_set).count()).sum()
    }

    fn digits(&self, a: F) -> Vec<u64> {
        self.to_normal.apply(&digits(a), F::FIELD_CHARACTERISTIC)
    }

    fn table(&self) -> impl Iterator<Item = Vec<u64>> {
        self.base
            .conjugates(&self.generator)
            .map(|conjugate| self.digits(conjugate * self.generator))
    }
}

fn own_basis<F: FiniteField>() -> impl Iterator<Item = F> {
    (0..F::FIELD_DEGREE).map(|i| from_digits(&unit(i + 1, i)))
}

/// One round of Lenstra's method, on a t that is not normal.
fn of_higher_order<F: FiniteField>(base: &Subfield<F>, t: F) -> F {
    let (m, order) = (F::FIELD_DEGREE, base.frobenius_order(&t));
    let g = base.cycle().div_rem(&order).unwrap_or_default().0;
    let mapped = |a: F| {
        g.coefficients().iter().zip(base.conjugates(&a).chain([a])).map(|(g, a)| a * g).sum()
    };
    let images = Span::new(&Vec::from_iter(own_basis().map(mapped).chain([t])));
    let b = from_digits::<F>(&images.combination(m, m));
    match base.frobenius_order(&b).degree() > order.degree() {
        true => b,
        false => t + from_digits::<F>(&images.first_relation()),
    }
}

/// The same over the prime field, with integers for coordinates.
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
    basis: NormalBasisOver<F>,
    from_normal: Matrix,
}

impl<F: FiniteField> NormalBasis<F> {
    /// The basis that `generator` makes.
    ///
    /// # Errors
    ///
    /// If it is not normal.
    pub fn new(generator: &F) -> Result<Self, Error> {
        NormalBasisOver::new(&Subfield::prime(), generator).map(Self::of)
    }

    /// Finds a normal basis by [Lenstra's method](NormalBasisOver::lenstra).
    pub fn lenstra() -> Self {
        Self::of(NormalBasisOver::lenstra(&Subfield::prime()))
    }

    fn of(basis: NormalBasisOver<F>) -> Self {
        let rows = basis.base.conjugates(&basis.generator).map(digits).collect();
        Self { basis, from_normal: Matrix { rows } }
    }

    /// The element β.
    pub fn generator(&self) -> F {
        self.basis.generator
    }

    /// The coordinates of `a` in this basis: entry i belongs to β^(p^i).
    pub fn coordinates(&self, a: &F) -> Vec<u64> {
        self.basis.digits(*a)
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
        &self.basis.to_normal
    }

    /// Row i is β^(p^i), in the field's own basis.
    pub fn matrix_from_normal(&self) -> &Matrix {
        &self.from_normal
    }

    /// Row i is β times β^(p^i), in this basis.
    pub fn multiplication_table(&self) -> Matrix {
        Matrix { rows: self.basis.table().collect() }
    }

    /// The count of the table's entries that are not zero: at least 2n - 1.
    pub fn complexity(&self) -> usize {
        self.basis.complexity()
    }
}
