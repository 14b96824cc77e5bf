//! Gaussian bases over any GF(q), against PARI/GP.

use gf2m::odd::Gfp;
use gf2m::tools::{self, Error, GaussianBasisOver, MAX_DEGREE, OptimalBasis, Polynomial};
use gf2m::{Field, Gf2m};

use crate::common::records::{self, Record};

fn pari(kind: &str) -> Vec<Record> {
    let mut found = records::parse(include_str!("../data/pari-normal.txt"));
    found.retain(|record| &record["kind"] == kind);
    assert!(!found.is_empty());
    found
}

#[test]
fn least_types() {
    for record in pari("least") {
        let (p, d) = (record.parse("p"), record.number("d"));
        for (n, least) in (2..).zip(record.numbers("types")) {
            assert_eq!(tools::least_gaussian_type_over(p, d, n), Ok((least != 0).then_some(least)));
            let first = (0..=400).find(|&t| tools::has_gaussian_basis_over(p, d, n, t).unwrap());
            assert_eq!(first.unwrap_or(0), least, "{p}^{d}, {n}");
        }
    }
}

#[test]
fn minimal_polynomials_tables_and_complexities() {
    for record in pari("basis") {
        let [d, n, t] = ["d", "n", "t"].map(|key| record.number(key));
        let basis = GaussianBasisOver::new(record.parse("p"), d, n, t).unwrap();
        let table = basis.multiplication_table();
        assert_eq!(basis.minimal_polynomial(), record.list::<u64>("polynomial"));
        assert_eq!(table.complexity(), record.number("complexity"));
        if record.get("table").is_some() {
            let entries = Vec::from_iter((0..n * n).map(|k| table.entry(k / n, k % n)));
            assert_eq!(entries, record.list::<u64>("table"));
        }
    }
}

#[test]
fn the_optimal_bases_are_those_of_the_least_complexity() {
    for (p, d) in [(2, 1), (2, 3), (2, 4), (3, 1), (5, 2)] {
        for (n, t) in (3..40).flat_map(|n| [(n, 1), (n, 2)]) {
            let basis = GaussianBasisOver::new(p, d, n, t);
            let is_least =
                basis.is_ok_and(|basis| basis.multiplication_table().complexity() == 2 * n - 1);
            let optimal = tools::optimal_bases_over(p, d, n).unwrap();
            assert_eq!(
                optimal.iter().any(|basis| basis.gaussian_type() == t),
                is_least,
                "{p}^{d}, {n}, {t}"
            );
        }
    }
    assert_eq!(tools::optimal_bases_over(2, 2, 5), Ok(vec![OptimalBasis::Type2Primitive]));
}

#[test]
fn dicksons_polynomials_and_those_of_type_2() {
    type P = Polynomial<Gfp<101>>;
    let expected = pari("dickson")[0].list::<Gfp<101>>("polynomial");
    assert_eq!(P::dickson(30).unwrap().coefficients(), expected);
    assert_eq!(
        [P::dickson(0), P::type_2(0)],
        [2, 1].map(|constant| Ok(Gfp::from(constant).into()))
    );
    for n in 0..12 {
        let difference = P::dickson(n + 1).unwrap() - P::dickson(n).unwrap();
        assert_eq!(difference, (P::x() - P::from(Gfp::from(2))) * P::type_2(n).unwrap());
    }
    for n in 2..12 {
        let is_irreducible = Polynomial::<Gf2m<3>>::type_2(n).unwrap().is_irreducible();
        assert_eq!(is_irreducible, tools::has_gaussian_basis_over(2, 3, n, 2));
    }
    let z = Gf2m::<8>::X;
    let value = Polynomial::dickson(7).unwrap().evaluate(&(z + z.invert().unwrap()));
    assert_eq!(value, z.pow([7]) + z.pow([255 - 7]));
    assert!(P::dickson(MAX_DEGREE + 1).is_err() && P::type_2(usize::MAX).is_err());
}

#[test]
fn absurd_questions_are_refused() {
    for (p, d, n) in
        [(4, 1, 3), (0, 1, 3), (3, 0, 3), (3, 1, 0), (3, usize::MAX, 3), (3, 1, usize::MAX)]
    {
        assert!(
            tools::has_gaussian_basis_over(p, d, n, 2).is_err()
                && tools::optimal_bases_over(p, d, n).is_err()
        );
        assert!(
            tools::least_gaussian_type_over(p, d, n).is_err()
                && GaussianBasisOver::new(p, d, n, 2).is_err()
        );
        assert!(tools::count_normal_bases_over(p, d, n).is_err());
    }
    // Here r is the characteristic.
    assert_eq!(GaussianBasisOver::new(7, 1, 3, 2), Err(Error::NoSuchBasis));
    assert_eq!(tools::has_gaussian_basis_over(3, 1, 5, usize::MAX), Ok(false));
}
