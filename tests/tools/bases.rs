use gf2m::odd::{Binomial, Gf3m, Gfpn, Modulus, Trinomial};
use gf2m::tools::{self, Error, FiniteField, GaussianBasis, NormalBasis, OptimalBasis};
use gf2m::{Field, Gf2m, Gnb};

use crate::common::odd::HasReference;
use crate::common::{element, random_elements};

#[test]
fn counts_of_optimal_bases_up_to_10000() {
    let all: Vec<_> = (2..=10_000).map(tools::optimal_bases).collect();
    let with_type = |kind| {
        all.iter().filter(|bases| bases.iter().any(|basis| basis.gaussian_type() == kind)).count()
    };
    assert_eq!(
        (with_type(1), with_type(2), all.iter().filter(|bases| !bases.is_empty()).count()),
        (470, 1257, 1707)
    );
    assert_eq!([173, 233].map(tools::optimal_bases), [[OptimalBasis::Type2Primitive]; 2]);
    assert_eq!([179, 191, 239].map(tools::optimal_bases), [[OptimalBasis::Type2Residues]; 3]);
}

#[test]
fn absurd_bases_are_refused_at_once() {
    for (m, t) in [(0, 0), (0, 2), (5, 0), (8, 5), (usize::MAX, 2), (usize::MAX, usize::MAX)] {
        assert!(!tools::has_gaussian_basis(m, t) && GaussianBasis::new(m, t).is_err());
    }
    assert_eq!(GaussianBasis::new(163, 2), Err(Error::NoSuchBasis));
    let huge_type = (1 << 30..).find(|&t| tools::has_gaussian_basis(3, t)).unwrap();
    assert_eq!(GaussianBasis::new(3, huge_type), Err(Error::TooLarge));
}

#[test]
fn a_gaussian_basis_agrees_with_linear_algebra() {
    let (gaussian, general) =
        (GaussianBasis::new(163, 4).unwrap(), NormalBasis::new(&Gnb::<163, 4>::BETA).unwrap());
    let table = gaussian.multiplication_table();
    for (i, row) in general.multiplication_table().rows().enumerate() {
        assert_eq!(
            table.row(i).collect::<Vec<_>>(),
            (0..163).filter(|&j| row[j] == 1).collect::<Vec<_>>()
        );
    }
    assert_eq!(table.complexity(), general.complexity());
    assert_eq!(gaussian.minimal_polynomial(), tools::minimal_polynomial(&general.generator()));
    assert!(
        GaussianBasis::new(2049, 4)
            .or(GaussianBasis::new(2063, 2))
            .unwrap()
            .minimal_polynomial()
            .is_irreducible()
    );
}

fn check_count<F: FiniteField>(all: Vec<F>, p: u64, n: usize) -> u64 {
    let normal = all.iter().filter(|a| tools::is_normal(*a)).count() as u64;
    assert!(all.iter().all(|a| NormalBasis::new(a).is_ok() == tools::is_normal(a)));
    assert_eq!(tools::count_normal_bases(p, n), Ok((normal / n as u64).into()));
    normal / n as u64
}

#[test]
fn counts_of_normal_bases() {
    // OEIS A027362.
    assert_eq!(check_count((0..64u8).map(|i| element::<Gf2m<6>>(&i.into())).collect(), 2, 6), 4);
    assert_eq!(check_count((0..=255).map(Gf2m::<8>::from).collect(), 2, 8), 16);
    assert_eq!(check_count(Gf3m::<3, Trinomial<1, 2, 1>>::all(), 3, 3), 6);
    assert_eq!(check_count(Gfpn::<5, 2, Binomial<2>>::all(), 5, 2), 8);
}

fn check_lenstra<F: FiniteField>(p: u64) {
    let basis = NormalBasis::<F>::lenstra();
    let conjugates = tools::conjugates(&basis.generator());
    let scaled = |a: F, factor: u64| (0..factor).map(|_| a).sum::<F>();
    let combine =
        |row: &[u64]| row.iter().zip(&conjugates).map(|(&factor, &a)| scaled(a, factor)).sum::<F>();
    for a in random_elements::<F>(3, 1) {
        assert_eq!(
            (combine(&basis.coordinates(&a)), basis.element(&basis.coordinates(&a))),
            (a, Some(a))
        );
    }
    for (row, conjugate) in basis.multiplication_table().rows().zip(&conjugates) {
        assert_eq!(combine(row), *conjugate * basis.generator());
    }
    for (i, row) in basis.matrix_to_normal().rows().enumerate() {
        let entry = |j| {
            row.iter()
                .zip(basis.matrix_from_normal().rows())
                .map(|(a, b): (_, &[u64])| a * b[j])
                .sum::<u64>()
                % p
        };
        assert!((0..row.len()).all(|j| entry(j) == u64::from(i == j)));
    }
    assert!(basis.complexity() >= 2 * conjugates.len() - 1);
    assert_eq!((basis.element(&[]), basis.element(&vec![p; conjugates.len()])), (None, None));
}

#[test]
fn lenstra_finds_a_normal_basis_of_any_field() {
    check_lenstra::<Gf2m<2>>(2);
    check_lenstra::<Gf2m<12>>(2);
    check_lenstra::<Gf2m<63>>(2);
    check_lenstra::<Gf2m<128>>(2);
    check_lenstra::<Gnb<163, 4>>(2);
    check_lenstra::<Gf3m<3, Trinomial<1, 2, 1>>>(3);
    check_lenstra::<Gf3m<64, Trinomial<3, 1, 2>>>(3);
    check_lenstra::<Gfpn<13, 12, Binomial<2>>>(13);
}

#[test]
fn frobenius_orders() {
    let order = |a: Gf2m<6>| tools::frobenius_order(&a).to_string();
    assert_eq!(
        [Gf2m::ZERO, Gf2m::ONE, NormalBasis::lenstra().generator()].map(order),
        ["1", "x + 1", "x^6 + 1"]
    );
    assert_eq!(tools::frobenius_order(&Gfpn::<5, 2, Binomial<2>>::X).to_string(), "x + 1");
    assert_eq!(NormalBasis::new(&Gf2m::<6>::ONE), Err(Error::NotNormal));
}

#[test]
fn the_type_1_table_is_that_of_a_root_of_unity() {
    struct AllOnes;

    impl Modulus for AllOnes {
        const LOWER_TERMS: &'static [(usize, i128)] =
            &[(5, 1), (4, 1), (3, 1), (2, 1), (1, 1), (0, 1)];
    }
    let expected = NormalBasis::new(&Gfpn::<5, 6, AllOnes>::X).unwrap().multiplication_table();
    assert_eq!((tools::type_1_table(5, 6).as_ref(), expected.weight()), (Ok(&expected), 11));
    assert_eq!(
        [(3, 4), (3, 2), (3, 10), (7, 6), (5, 3)]
            .map(|(p, n)| tools::has_type_1_basis(p, n).unwrap()),
        [true, false, false, false, false]
    );
    assert_eq!(tools::type_1_table(3, 10), Err(Error::NoSuchBasis));
}
