//! The additive NTT, against its definition.

use gf2m::ntt::Domain;
use gf2m::rand_core::Rng;
use gf2m::{BinaryField, Field};

use super::times;
use crate::common::{is_emulated, random_elements, rng};

/// The sum of those that the bits select.
fn selected<F: Field>(elements: &[F], bits: usize) -> F {
    (0..elements.len()).filter(|k| bits >> k & 1 == 1).map(|k| elements[k]).sum()
}

/// For each j, W_j at each element of the basis, and last at the shift.
struct Reference<F>(Vec<Vec<F>>);

impl<F: BinaryField> Reference<F> {
    fn new(domain: &Domain<F>) -> Self {
        let (basis, shift) = (domain.basis(), domain.point(0));
        // A point of the next coset is b_j plus one of these, and the product is additive.
        let products = (0..basis.len()).scan([basis, &[shift]].concat(), |values, j| {
            let (old, inverse) = (values.clone(), values[j].invert().unwrap());
            values.iter_mut().for_each(|value| *value = times(*value, *value + old[j]));
            Some(Vec::from_iter(old.iter().map(|&value| times(value, inverse))))
        });
        Self(products.collect())
    }

    fn vanishing(&self, j: usize, point: usize) -> F {
        selected(&self.0[j], point | 1 << self.0.len())
    }

    fn forward(&self, data: &mut [F], width: usize, first: usize) {
        for j in (0..(data.len() / width).ilog2() as usize).rev() {
            for (index, block) in data.chunks_mut(width << (j + 1)).enumerate() {
                let twiddle = self.vanishing(j, first + (index << (j + 1)));
                let (low, high) = block.split_at_mut(width << j);
                for (u, v) in low.iter_mut().zip(high) {
                    *u += times(*v, twiddle);
                    *v += *u;
                }
            }
        }
    }
}

pub fn check_transform<F: BinaryField>(
    domain: &Domain<F>,
    rows: usize,
    width: usize,
    first: usize,
) {
    let coefficients = random_elements::<F>(rows * width, rows + width);
    let (mut found, mut expected) = (coefficients.clone(), coefficients.clone());
    Reference::new(domain).forward(&mut expected, width, first);
    domain.forward(&mut found, width, first).unwrap();
    assert!(found == expected, "{rows} rows of {width} from {first}");
    domain.inverse(&mut found, width, first).unwrap();
    assert!(found == coefficients, "the inverse of {rows} rows of {width} from {first}");
}

/// With each W_j as the product over its roots.
fn check_definition<F: BinaryField>(domain: &Domain<F>) {
    let (basis, shift) = (domain.basis(), domain.point(0));
    let layers = basis.len().min(4) - 1;
    let product = |j: usize, x: F| (0..1 << j).map(|i| x + selected(basis, i)).fold(F::ONE, times);
    let vanishing = |j: usize, x: F| times(product(j, x), product(j, basis[j]).invert().unwrap());
    let (coefficients, first) =
        (random_elements::<F>(1 << layers, 1), (1 << basis.len()) - (1 << layers));
    let mut values = coefficients.clone();
    domain.forward(&mut values, 1, first).unwrap();
    for (index, value) in (first..).zip(values) {
        let x = shift + selected(basis, index);
        let factors = Vec::from_iter((0..layers).map(|j| vanishing(j, x)));
        let term = |i: usize| {
            (0..layers).filter(|j| i >> j & 1 == 1).map(|j| factors[j]).fold(coefficients[i], times)
        };
        assert_eq!((domain.point(index), value), (x, (0..1 << layers).map(term).sum()));
        for j in (0..layers).filter(|j| index % (2 << j) == 0) {
            assert_eq!(domain.twiddle(j, index >> (j + 1)), Some(factors[j]));
        }
    }
}

/// Ordinary polynomials of `known` coefficients, and Horner's rule.
pub fn check_codes<F: BinaryField>(domain: &Domain<F>, known: usize, rows: usize, width: usize) {
    let powers = random_elements::<F>(known * width, known);
    let value = |i: usize| {
        let x = domain.point(i / width);
        powers.chunks(width).rfold(F::ZERO, |sum, row| times(sum, x) + row[i % width])
    };
    let (expected, shape) = (Vec::from_iter((0..rows * width).map(value)), (known, rows, width));

    let mut found = powers.clone();
    domain.from_powers(&mut found, width).unwrap();
    let mut values = found.clone();
    values.resize(rows.next_power_of_two() * width, F::ZERO);
    domain.forward(&mut values, width, 0).unwrap();
    domain.to_powers(&mut found, width).unwrap();
    assert!(values[..rows * width] == expected && found == powers, "powers of {shape:?}");

    let mut found = expected.clone();
    found[known * width..].fill(F::ONE);
    domain.extend(&mut found, width, known).unwrap();
    assert!(found == expected, "extension of {shape:?}");

    let (mut present, mut rng) = (Vec::from_iter((0..rows).map(|i| i < known)), rng(rows));
    // First a run of rows is missing, then every other one, and then any.
    for round in 0..3 {
        for (row, _) in found.chunks_mut(width).zip(&present).filter(|(_, flag)| !**flag) {
            row.fill(F::ONE);
        }
        domain.recover(&mut found, width, known, &present).unwrap();
        assert!(found == expected, "recovery of {shape:?} from {present:?}");
        match round {
            0 => present = (0..rows).map(|i| i % 2 == 1 || i / 2 + rows / 2 < known).collect(),
            _ => (1..rows).for_each(|i| present.swap(i, rng.next_u32() as usize % (i + 1))),
        }
    }
}

pub fn check<F: BinaryField>() {
    let dimension = F::DEGREE.min(20);
    let any =
        (1..).find_map(|seed| Domain::new(&random_elements::<F>(dimension, seed)).ok()).unwrap();
    let plain = Domain::cantor(dimension).unwrap_or(any.clone());
    let shifted = any.shifted(&random_elements(1, 9)[0]);
    let large = (16 << 10) / size_of::<F>().next_power_of_two();
    for (domain, is_thorough) in
        [(&plain, true), (&shifted, !is_emulated()), (&plain.shifted(&F::ONE), false)]
    {
        check_definition(domain);
        let shapes =
            [(512, 1), (4, 3), (1, 5), (2, 1), (64, 2), (32, 16), (8, 67), (128, 1), (16, 64)];
        for (rows, width) in shapes.into_iter().take(if is_thorough { shapes.len() } else { 2 }) {
            let rows = rows.min(1 << dimension);
            check_transform(domain, rows, width, 0);
            check_transform(domain, rows, width, (1 << dimension) - rows);
        }
    }
    // Past the first cache, and with enough layers for planes.
    check_transform(&plain, 4, large + 3, 0);
    if F::DEGREE <= 128 {
        let (layers, width) = if F::DEGREE > 64 { (8, 64) } else { (6, 192) };
        check_transform(&plain, 1 << dimension.min(layers), width, 0);
        check_transform(&plain, 1 << dimension.min(layers + 2), 2, 0);
    }
    if cfg!(feature = "checks") && !is_emulated() && F::DEGREE <= 128 {
        check_transform(&plain, 1 << dimension.min(11), 64, 0);
    }
    for (known, rows, width) in [(3, 4, 1), (5, 23, 2), (16, 32, 1), (11, 13, 3)] {
        if rows <= 1 << dimension {
            check_codes(if width == 2 { &plain } else { &shifted }, known, rows, width);
        }
    }
}
