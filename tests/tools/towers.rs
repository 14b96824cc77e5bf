use gf2m::fields::{Aes, Gls254, McEliece12, Tower8};
use gf2m::odd::{Binomial, Gfp, Gfpn, OddField};
use gf2m::tools::{self, Error, FiniteField};
use gf2m::{BinaryField, Field, Gf2m, Onb2};

use crate::common::element;
use crate::common::odd::HasReference;
use crate::common::towers::*;

type Nine = Gfpn<3, 2, Binomial<1>>;

fn all_binary<F: BinaryField>() -> Vec<F> {
    (0..1u32 << F::DEGREE).map(|integer| element(&integer.into())).collect()
}

fn count_irreducible<F: FiniteField>(all: &[F], degree: u32) -> usize {
    let monic = |index: usize| {
        let lower = (0..degree).map(|i| all[index / all.len().pow(i) % all.len()]);
        lower.chain([F::ONE]).collect::<Vec<_>>()
    };
    (0..all.len().pow(degree))
        .filter(|&index| tools::is_irreducible_over(&monic(index)).unwrap())
        .count()
}

#[test]
fn the_counts_of_irreducible_polynomials_are_gausss() {
    let four = all_binary::<Gf2m<2>>();
    assert_eq!([1, 2, 3, 4, 6].map(|degree| count_irreducible(&four, degree)), [4, 6, 20, 60, 670]);
    assert_eq!(count_irreducible(&all_binary::<Onb2<3>>(), 3), 168);
    assert_eq!(count_irreducible(&all_binary::<Two2By2>(), 2), 120);
    assert_eq!([2, 3].map(|degree| count_irreducible(&Three1By2::all(), degree)), [36, 240]);
    assert_eq!(count_irreducible(&Gfp::<13>::all(), 2), 78);
}

#[test]
fn any_leading_coefficient_will_do_and_constants_are_not_irreducible() {
    let (x, zero) = (Gf2m::<7>::X, Gf2m::ZERO);
    let answers = [&[x, x, x, zero][..], &[x, zero, x], &[x, zero], &[zero], &[]];
    assert_eq!(
        answers.map(|given| tools::is_irreducible_over(given).unwrap()),
        [true, false, false, false, false]
    );
    assert_eq!(tools::is_irreducible_over(&[x; 30_000]), Err(Error::TooLarge));
}

fn check_search<F: FiniteField>(degrees: impl IntoIterator<Item = usize>, most_terms: usize) {
    for n in degrees {
        let (terms, mut modulus) = (tools::sparse_modulus_over::<F>(n).unwrap(), vec![F::ZERO; n]);
        assert!(terms.len() <= most_terms && terms.is_sorted_by(|a, b| a.0 > b.0), "{terms:?}");
        assert!(terms.iter().all(|(_, coefficient)| *coefficient != F::ZERO));
        terms.iter().for_each(|&(exponent, coefficient)| modulus[exponent] = coefficient);
        modulus.push(F::ONE);
        assert_eq!(tools::is_irreducible_over(&modulus), Ok(true), "{terms:?}");
    }
}

#[test]
fn sparse_moduli_are_irreducible() {
    check_search::<Gf2m<2>>(2..=16, 4);
    check_search::<Aes>([2, 3, 4, 6], 3);
    check_search::<Onb2<3>>([2, 3, 8], 4);
    check_search::<Nine>(2..=9, 2);
    check_search::<Three3By2>([2, 3], 2);
    check_search::<Gls254>([2], 2);
}

#[test]
fn a_base_that_is_chosen_at_run_time_gives_what_its_type_gives() {
    let typed = tools::sparse_modulus_over::<McEliece12>(4).unwrap();
    let from_bits = |bits: &[u64]| {
        McEliece12::from_u64(bits.iter().rev().fold(0, |sum, bit| sum << 1 | bit)).unwrap()
    };
    let chosen = tower_modulus(2, 12, 4).unwrap();
    assert_eq!(chosen.iter().map(|(i, bits)| (*i, from_bits(bits))).collect::<Vec<_>>(), typed);
    let chosen = tower_modulus(3, 2, 6).unwrap();
    let chosen: Vec<_> = chosen.iter().map(|(i, digits)| (*i, Nine::from_slice(digits))).collect();
    assert_eq!(Ok(chosen), tools::sparse_modulus_over(6));
    assert_eq!(tower_modulus(2, 5, 2), Ok(vec![(1, vec![1]), (0, vec![1])]));
    for (p, d, n) in
        [(4, 2, 2), (2, 0, 2), (2, 8, 1), (2, 8, usize::MAX), (3, 30_000, 30_000), (3, 1, 30_000)]
    {
        assert!(tower_modulus(p, d, n).is_err(), "{p} {d} {n}");
    }
}

/// Such a basis is the roots of the all-ones polynomial, where that is irreducible.
fn check_type_1<F: FiniteField>(p: u64, d: usize) {
    for n in 2..=18 {
        let expected = tools::is_irreducible_over(&vec![F::ONE; n + 1]);
        assert_eq!(tools::has_type_1_basis_over(p, d, n), expected, "{n}");
        assert_eq!(tools::type_1_table_over(p, d, n).is_ok(), expected.unwrap());
    }
}

#[test]
fn type_1_bases_over_prime_powers() {
    check_type_1::<Gf2m<5>>(2, 5);
    check_type_1::<Tower8>(2, 8);
    check_type_1::<Nine>(3, 2);
    check_type_1::<Three3By2>(3, 6);

    // GF(2^12) over GF(8), where β has order 5.
    let beta = all_binary::<McEliece12>()
        .into_iter()
        .find(|a| *a != Field::ONE && a.pow([5]) == Field::ONE)
        .unwrap();
    for (i, row) in tools::type_1_table_over(2, 3, 4).unwrap().rows().enumerate() {
        let sum: McEliece12 = (0..4).filter(|&j| row[j] == 1).map(|j| beta.frobenius(3 * j)).sum();
        assert_eq!(sum, beta * beta.frobenius(3 * i));
    }
}

#[test]
fn the_tools_on_elements_take_towers() {
    assert_eq!(tools::minimal_polynomial(&Gls254::X).to_string(), "x^2 + x + 1");
    assert_eq!(tools::minimal_polynomial(&Three1By2::X).to_string(), "x^2 + 1");
    assert_eq!(tools::trace_to_subfield(&Tower8::X, 4), Ok(Tower8::X.trace_to_base().into()));
    assert_eq!(tools::norm_to_subfield(&Three3By2::X, 3), Ok(Three3By2::X.norm_to_base().into()));
    assert_eq!(tools::conjugates(&Three3By2::X).len(), Three3By2::DEGREE);
    assert_eq!(Three1By2::all().iter().filter(|a| tools::is_normal(*a)).count(), 4);
}

fn tower_modulus(p: u64, d: usize, n: usize) -> Result<Vec<(usize, Vec<u64>)>, tools::Error> {
    tools::Search::new(&mut |_| std::ops::ControlFlow::Continue(())).sparse_tower_modulus(p, d, n)
}
