//! Polynomials in slices, against their definitions.

use gf2m::{Field, FiniteField, poly};

use super::times;
use crate::common::{is_emulated, random_elements};

pub fn product<F: Field>(a: &[F], b: &[F]) -> Vec<F> {
    let mut product = vec![F::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (i, &a) in a.iter().enumerate() {
        b.iter().enumerate().for_each(|(j, &b)| product[i + j] += times(a, b));
    }
    product
}

fn value<F: Field>(coefficients: &[F], x: F) -> F {
    coefficients.iter().rfold(F::ZERO, |sum, coefficient| times(sum, x) + coefficient)
}

/// Massey's own form, with its branches and divisions.
fn shortest_recurrence<F: Field>(sequence: &[F]) -> (Vec<F>, usize) {
    let (mut c, mut b, mut length) = (vec![F::ONE], vec![F::ONE], 0);
    for n in 0..sequence.len() {
        let miss: F = c.iter().zip(sequence[..=n].iter().rev()).map(|(&c, &s)| times(c, s)).sum();
        b.insert(0, F::ZERO);
        let old = c.clone();
        c.resize(c.len().max(b.len()), F::ZERO);
        c.iter_mut().zip(&b).for_each(|(c, &b)| *c -= times(miss, b));
        if miss != F::ZERO && 2 * length <= n {
            (b, length) = (product(&old, &[miss.invert().unwrap()]), n + 1 - length);
        }
    }
    (c, length)
}

pub fn check_recurrence<F: FiniteField, const N: usize>(sequence: &[F]) -> usize {
    let (found, length) = poly::berlekamp_massey::<F, N>(sequence);
    let (mut expected, least) = shortest_recurrence(sequence);
    assert_eq!(length, least, "{sequence:?}");
    expected.resize(N, F::ZERO);
    if length < N {
        assert_eq!(found[..], expected);
        assert!(
            product(&found, sequence)[length..sequence.len()].iter().all(|&sum| sum == F::ZERO)
        );
    }
    length
}

fn check_arithmetic<F: FiniteField>(len: usize, other: usize) {
    let (a, mut b) = (random_elements::<F>(len, len), random_elements::<F>(other, other + 1));
    let mut found = vec![F::ONE; (len + other).saturating_sub(1)];
    poly::mul(&mut found, &a, &b).unwrap();
    assert_eq!(found, product(&a, &b));

    let mut found = vec![F::ONE; len.saturating_sub(1)];
    poly::derivative(&mut found, &a).unwrap();
    assert_eq!(found, Vec::from_iter((1..len).map(|i| std::iter::repeat_n(a[i], i).sum::<F>())));

    let (mut monic, mut found) = (vec![F::ONE; other + 1], a.clone());
    poly::from_roots(&mut monic, &b).unwrap();
    assert_eq!(monic, b.iter().fold(vec![F::ONE], |all, &root| product(&[-root, F::ONE], &all)));
    b.push(F::ZERO);
    assert!(!bool::from(poly::div_rem_monic(&mut found, &b).unwrap()) && found == a);
    assert!(bool::from(poly::div_rem_monic(&mut found, &monic).unwrap()));
    let (remainder, quotient) = found.split_at(other.min(len));
    let mut whole = product(quotient, &monic);
    whole.iter_mut().zip(remainder).for_each(|(sum, term)| *sum += term);
    assert_eq!(whole[..len], a);
}

fn check_points<F: FiniteField>(len: usize, count: usize) {
    let [coefficients, mut points, mut weights] =
        [(len, 1), (count, 2), (count, 3)].map(|(len, seed)| random_elements::<F>(len, seed));
    points.iter_mut().skip(1).take(1).for_each(|x| *x = F::ZERO);
    let (mut values, mut sums) = (vec![F::ONE; count], vec![F::ONE; len]);
    poly::evaluate(&mut values, &coefficients, &points).unwrap();
    assert_eq!(values, Vec::from_iter(points.iter().map(|&x| value(&coefficients, x))));
    poly::power_sums(&mut sums, &weights, &points).unwrap();
    for sum in sums {
        assert_eq!(sum, weights.iter().sum());
        weights.iter_mut().zip(&points).for_each(|(weight, &x)| *weight = times(*weight, x));
    }
}

fn check_interpolation<F: FiniteField>(most: usize) {
    let mut points = random_elements::<F>(most, most);
    points.sort_by_cached_key(F::to_string);
    points.dedup();
    let (values, mut found) = (random_elements::<F>(points.len(), 1), points.clone());
    assert!(bool::from(poly::interpolate(&mut found, &points, &values).unwrap()));
    assert_eq!(Vec::from_iter(points.iter().map(|&x| value(&found, x))), values);
    if let [first, .., last] = &mut points[..] {
        *last = *first;
        assert!(!bool::from(poly::interpolate(&mut found, &points, &values).unwrap()));
    }
}

/// The long lengths pass the widest strips and the scratch memory, which are in bytes.
pub fn check<F: FiniteField>() {
    let fitting = |bytes: usize| bytes / size_of::<F>() + 3;
    for (len, other) in [(0, 0), (0, 3), (3, 0), (1, 1), (9, 4), (fitting(128), fitting(64))] {
        check_arithmetic::<F>(len, other);
    }
    for (len, count) in [(0, 2), (2, 0), (1, 1), (7, 5), (4, fitting(64)), (3, fitting(1088))] {
        check_points::<F>(len, count);
    }
    let long = if is_emulated() || size_of::<F>() < 8 { 40 } else { fitting(1024) };
    [0, 1, 2, long].into_iter().for_each(check_interpolation::<F>);
    for len in [0, 1, 2, 9, 10, 11, 24] {
        let mut sequence = random_elements::<F>(len, len);
        for zeros in [0, len / 3, len.saturating_sub(1), len] {
            sequence[..zeros].fill(F::ZERO);
            check_recurrence::<F, 6>(&sequence);
        }
    }
    let errors = fitting(64).min(39);
    let [weights, points] = [1, 2].map(|seed| random_elements::<F>(errors, seed));
    let mut syndromes = vec![F::ZERO; 2 * errors + 3];
    poly::power_sums(&mut syndromes, &weights, &points).unwrap();
    assert!(check_recurrence::<F, 40>(&syndromes) <= errors);
}
