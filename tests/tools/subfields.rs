//! Questions over a subfield, against their definitions on every element of small fields.

use std::collections::HashSet;

use gf2m::fields::{Aes, Ghash};
use gf2m::odd::{Binomial, Gf3m, Gfp, Gfpn, Trinomial};
use gf2m::tools::{self, Error, GroupOrder, NormalBasisOver, Polynomial, Subfield};
use gf2m::tower::Normal;
use gf2m::{Field, FiniteField, Gf2m, Onb2};

use crate::common::random_elements;

fn conjugates<F: FiniteField>(a: F, degree: usize) -> Vec<F> {
    let q = F::FIELD_CHARACTERISTIC.pow(degree as u32);
    std::iter::successors(Some(a), |a| Some(a.pow_vartime([q])))
        .take(F::FIELD_DEGREE / degree)
        .collect()
}

fn from_roots<F: FiniteField>(roots: impl IntoIterator<Item = F>) -> Polynomial<F> {
    roots.into_iter().fold(Polynomial::one(), |product, root| {
        product * (Polynomial::x() - Polynomial::from(root))
    })
}

fn combined<F: Field>(factors: &[F], terms: &[F]) -> F {
    factors.iter().zip(terms.iter().cycle()).map(|(a, b)| *a * b).sum()
}

fn check_basis<F: FiniteField>(basis: &NormalBasisOver<F>, degree: usize) {
    let (terms, table) = (conjugates(basis.generator(), degree), basis.multiplication_table());
    for a in random_elements::<F>(3, 1) {
        let coordinates = basis.coordinates(&a);
        assert!(coordinates.iter().all(|c| c.frobenius_map(degree) == *c));
        assert_eq!((combined(&coordinates, &terms), basis.element(&coordinates)), (a, Some(a)));
    }
    assert!(table.iter().zip(&terms).all(|(row, term)| combined(row, &terms) == *term * terms[0]));
    assert_eq!(
        basis.complexity(),
        table.iter().flatten().filter(|entry| **entry != F::ZERO).count()
    );
    assert_eq!(basis.element(&[]), None);
    assert_eq!(basis.element(&terms).is_some(), terms.len() == 1);
}

fn check_every_element<F: FiniteField>(degree: usize) {
    let (p, n, base) =
        (F::FIELD_CHARACTERISTIC, F::FIELD_DEGREE / degree, Subfield::<F>::new(degree).unwrap());
    let size = p.pow(F::FIELD_DEGREE as u32) as usize;
    let all: HashSet<F> = random_elements(20 * size, 1).into_iter().collect();
    let scalars = Vec::from_iter(all.iter().filter(|a| a.frobenius_map(degree) == **a));
    assert_eq!(all.len(), size);
    let mut normal = HashSet::new();
    for a in &all {
        let terms = conjugates(*a, degree);
        assert_eq!(base.characteristic_polynomial(a), from_roots(terms.clone()));
        assert_eq!(base.minimal_polynomial(a), from_roots(HashSet::<F>::from_iter(terms.clone())));
        let mut span = HashSet::from([F::ZERO]);
        for term in &terms {
            span = span
                .iter()
                .flat_map(|sum| scalars.iter().map(move |c| *sum + *term * *c))
                .collect();
        }
        let order = base.frobenius_order(a);
        assert_eq!(Some(span.len().ilog(scalars.len()) as usize), order.degree());
        assert_eq!(
            (combined(order.coefficients(), &terms), order.coefficients().last()),
            (F::ZERO, Some(&F::ONE))
        );
        assert_eq!(
            [base.is_normal(a), NormalBasisOver::new(&base, a).is_ok()],
            [span.len() == size; 2]
        );
        normal.extend((span.len() == size).then_some(*a));
    }
    assert_eq!(
        tools::count_normal_bases_over(p, degree, n),
        Ok(((normal.len() / n) as u64).into())
    );

    let group = GroupOrder::new().unwrap();
    let generator = base.primitive_normal_element(&group);
    let powers = std::iter::successors(Some(generator), |power| Some(*power * generator));
    assert_eq!(HashSet::<F>::from_iter(powers.take(size)).len(), size - 1);
    let listed =
        Vec::from_iter(base.normal_bases(&generator).unwrap().flat_map(|a| conjugates(a, degree)));
    assert_eq!((listed[0], listed.len()), (generator, normal.len()));
    assert_eq!(HashSet::from_iter(listed), normal);
    check_basis(&NormalBasisOver::lenstra(&base), degree);
}

#[test]
fn every_element_of_small_fields() {
    [1, 2, 3, 6].into_iter().for_each(check_every_element::<Gf2m<6>>);
    [2, 3].into_iter().for_each(check_every_element::<Onb2<6>>);
    [1, 2].into_iter().for_each(check_every_element::<Gf3m<4, Trinomial<3, 2, 2>>>);
    check_every_element::<Normal<Gfp<3>, 3, 2>>(1);
    check_every_element::<Gfp<3>>(1);
}

fn check_large<F: FiniteField>(degree: usize) {
    let base = Subfield::<F>::new(degree).unwrap();
    let basis = NormalBasisOver::lenstra(&base);
    check_basis(&basis, degree);
    let generators = Vec::from_iter(base.normal_bases(&basis.generator()).unwrap().take(4));
    assert!(generators.iter().all(|a| base.is_normal(a)));
    let all = HashSet::<F>::from_iter(generators.iter().flat_map(|a| conjugates(*a, degree)));
    assert_eq!(all.len(), 4 * F::FIELD_DEGREE / degree);
}

#[test]
fn bases_of_large_fields_are_found_and_listed_lazily() {
    check_large::<Ghash>(2);
    check_large::<Ghash>(32);
    check_large::<Gfpn<13, 12, Binomial<2>>>(3);
}

#[test]
fn what_is_no_subfield_or_not_normal_is_refused() {
    assert_eq!(
        [0, 3, 16].map(Subfield::<Aes>::new),
        [0, 3, 16].map(|d| Err(Error::NoSuchSubfield(d)))
    );
    let base = Subfield::<Aes>::new(2).unwrap();
    assert_eq!(base.normal_bases(&Aes::ONE).err(), Some(Error::NotNormal));
    assert_eq!(NormalBasisOver::new(&base, &Aes::ZERO), Err(Error::NotNormal));
}
