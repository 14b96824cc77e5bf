use gf2m::fields::*;
use gf2m::{BinaryField, Degree, Field, Gf2m, Gnb, Isomorphism, Onb1, Onb2, Supported, tools};
use num_bigint::BigUint;

use crate::common::binary::{Reference, from_exponents};
use crate::common::{bit, element, integer, random_elements};

fn check_table(table: gf2m::MultiplicationTable<'_>, reference: &Reference) {
    let m = table.degree();
    let rows: Vec<BigUint> = (0..m).map(|i| reference.mul(&bit(m - 1), &bit(m - 1 - i))).collect();
    for (i, row) in rows.iter().enumerate() {
        assert_eq!(from_exponents(table.row(i).map(|j| m - 1 - j)), *row);
        for j in 0..m {
            assert_eq!(table.get(i, j), row.bit((m - 1 - j) as u64));
            assert_eq!(
                table.massey_omura(i, j),
                reference.mul(&bit(m - 1 - i), &bit(m - 1 - j)).bit(m as u64 - 1)
            );
        }
    }
    assert_eq!(table.complexity() as u64, rows.iter().map(BigUint::count_ones).sum::<u64>());
}

fn check_products(reference: &Reference, multiply: &dyn Fn(&BigUint, &BigUint) -> [BigUint; 2]) {
    let all: Vec<BigUint> = (0..1u32 << reference.degree()).map(BigUint::from).collect();
    for (i, a) in all.iter().enumerate() {
        for b in if all.len() <= 128 { &all[..] } else { &all[i * 37 % all.len()..][..1] } {
            assert_eq!(multiply(a, b), [reference.mul(a, b), reference.mul(a, b)]);
        }
    }
}

fn check_small<const M: usize, const T: usize>() -> (usize, usize)
where
    Degree<M>: Supported,
{
    let reference = Reference::gaussian(M, T);
    check_table(Gnb::<M, T>::multiplication_table(), &reference);
    check_products(&reference, &|a, b| {
        let (a, b): (Gnb<M, T>, _) = (element(a), element(b));
        [a * b, a.mul_massey_omura(&b)].map(integer)
    });
    let terms = Gnb::<M, T>::minimal_polynomial()
        .map(|exponent| reference.pow(&bit(M - 1), &exponent.into()));
    assert_eq!(terms.fold(BigUint::ZERO, |sum, term| sum ^ term), BigUint::ZERO);
    assert_eq!(Gnb::<M, T>::minimal_polynomial().next(), Some(M));
    (M, T)
}

macro_rules! small_bases {
    ($($m:literal: $($t:literal)*;)*) => { [$($(check_small::<$m, $t>(),)*)*] };
}

#[test]
fn every_basis_up_to_degree_12_and_type_6() {
    let checked = small_bases!(2: 1 2 5 6; 3: 2 4 6; 4: 1 3; 5: 2 6; 6: 2 3 6; 7: 4 6; 9: 2 4; 10: 1 6; 11: 2 6; 12: 1 3 5;);
    let all = (2..=12).flat_map(|m| (1..=6).map(move |t| (m, t)));
    assert_eq!(
        checked.to_vec(),
        all.filter(|&(m, t)| tools::has_gaussian_basis(m, t)).collect::<Vec<_>>()
    );
}

#[test]
fn the_fast_path_matches_massey_omura() {
    fn check<const M: usize, const T: usize>()
    where
        Degree<M>: Supported,
    {
        for pair in random_elements::<Gnb<M, T>>(6, M).chunks(2) {
            assert_eq!(pair[0] * pair[1], pair[0].mul_massey_omura(&pair[1]));
        }
    }
    check::<163, 4>();
    check::<233, 2>();
    check::<571, 10>();
    check::<586, 1>();
    // FIPS 186-4 names these, and an optimal basis has 2m - 1.
    assert_eq!(Onb2::<233>::multiplication_table().complexity(), 465);
    assert_eq!(Gnb::<163, 4>::multiplication_table().complexity(), 4 * 163 - 7);
}

#[test]
fn the_limit_on_the_type_covers_every_least_type() {
    assert!(
        (2..=2048).filter_map(|m| tools::least_gaussian_type(m).unwrap()).all(|kind| kind <= 128)
    );
}

fn check_own_basis<const M: usize, const T: usize>()
where
    Degree<M>: Supported,
{
    for a in random_elements::<Gnb<M, T>>(3, 1) {
        let powers = integer(a.to_polynomial_basis());
        let value = (0..M as u64).rev().fold(Gnb::ZERO, |sum, i| {
            sum * Gnb::BETA + if powers.bit(i) { Gnb::ONE } else { Gnb::ZERO }
        });
        assert_eq!([value, Gnb::from_polynomial_basis(&a.to_polynomial_basis())], [a; 2]);
    }
}

#[test]
fn optimal_bases_change_to_the_powers_of_their_generator() {
    check_own_basis::<2, 2>();
    check_own_basis::<162, 1>();
    check_own_basis::<173, 2>();
    check_own_basis::<191, 2>();
    // z + z⁴ + z⁸ = z² + 1, and z³ + z² + 1 = z + z⁴.
    assert_eq!(integer(Onb1::<4>::from_hex("b").unwrap().to_polynomial_basis()), 0b101u8.into());
    assert_eq!(
        integer(Onb1::<4>::from_polynomial_basis(&Gf2m::from_hex("d").unwrap())),
        0b1010u8.into()
    );
}

fn check_isomorphism<A: BinaryField, B: BinaryField>() {
    let there = Isomorphism::<A, B>::find();
    let (back, image) = (there.inverse(), there.image());
    let [a, b] = random_elements::<A>(2, 1)[..] else { panic!() };
    assert_eq!(there.apply(&(a * b + A::ONE)), there.apply(&a) * there.apply(&b) + B::ONE);
    assert_eq!(back.apply(&there.apply(&a)), a);
    assert!(tools::conjugates(&image).into_iter().all(|root| integer(root) >= integer(image)));
    assert_eq!(
        Isomorphism::<A, B>::new(&image.square()).unwrap().apply(&a),
        there.apply(&a).square()
    );
    for wrong in [B::ZERO, B::ONE, image.cube() + B::ONE + image] {
        assert!(Isomorphism::<A, B>::new(&wrong).is_err());
    }
}

#[test]
fn isomorphisms_keep_sums_and_products() {
    check_isomorphism::<Aes, ReedSolomon>();
    check_isomorphism::<Ghash, Polyval>();
    check_isomorphism::<Sect163Normal, Sect163>();
    check_isomorphism::<Sect233, Onb2<233>>();
}

#[test]
fn an_isomorphism_without_matrices() {
    let there = Isomorphism::<Gf2m<577>, Gnb<577, 4>>::find();
    let [a, b] = random_elements::<Gf2m<577>>(2, 1)[..] else { panic!() };
    assert_eq!(there.apply(&(a * b)), there.apply(&a) * there.apply(&b));
    assert_eq!(there.apply(&Gf2m::ONE), Gnb::ONE);
}
