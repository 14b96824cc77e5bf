//! `Polynomial`, against PARI/GP and against counting.

use gf2m::odd::{Binomial, Gfp, Gfpn};
use gf2m::tools::{Error, MAX_DEGREE, Polynomial};
use gf2m::{Field, FiniteField, Gf2m};

use crate::common::moduli::M61;
use crate::common::records;

fn elements<F: FiniteField>(text: &str) -> Vec<F> {
    let prefix = if F::FIELD_CHARACTERISTIC == 2 { "0x" } else { "" };
    text.split_terminator(':').map(|term| format!("{prefix}{term}").parse().unwrap()).collect()
}

fn read<F: FiniteField>(text: &str) -> Polynomial<F> {
    Polynomial::from_coefficients(&elements(text))
}

fn matches_pari<F: FiniteField>(name: &str, count: usize) {
    let mut cases = records::parse(include_str!("../data/pari-factors.txt"));
    cases.retain(|case| &case["field"] == name);
    assert_eq!(cases.len(), count);
    let key = |a: &F| a.to_encoding().as_ref().to_vec();
    for case in cases {
        let [f, h, quotient, remainder, gcd, derivative, power] =
            ["f", "h", "quotient", "remainder", "gcd", "derivative", "power"]
                .map(|key| read::<F>(&case[key]));
        let pairs = case["factors"].split(';').map(|factor| factor.split_once('^').unwrap());
        let mut factors =
            Vec::from_iter(pairs.map(|(factor, count)| (read(factor), count.parse().unwrap())));
        factors.sort_by_key(|(f, _)| {
            (f.degree(), Vec::from_iter(f.coefficients().iter().rev().map(key)))
        });
        assert_eq!(f.factor(), Ok(factors), "{case:?}");
        let mut roots = elements::<F>(&case["roots"]);
        roots.sort_by_key(key);
        assert!(roots.iter().all(|root| f.evaluate(root) == F::ZERO));
        assert_eq!((f.roots(), f.is_irreducible()), (Ok(roots), Ok(&case["irreducible"] == "1")));
        assert_eq!(&quotient * &h + &remainder, f);
        assert_eq!((f.div_rem(&h), f.derivative()), (Some((quotient, remainder)), derivative));
        assert_eq!(h.pow_mod([5, 1 << 6], &f), Some(power));
        let (found, u, v) = f.extended_gcd(&h);
        assert!(u.degree() < h.degree() && v.degree() < f.degree());
        assert_eq!([f.gcd(&h), found, u * &f - -(v * &h)], [(); 3].map(|()| gcd.clone()));
    }
}

#[test]
fn polynomials_match_pari() {
    matches_pari::<Gf2m<2>>("4", 7);
    matches_pari::<Gf2m<16>>("65536", 7);
    matches_pari::<Gfp<3>>("3", 7);
    matches_pari::<Gfpn<5, 2, Binomial<2>>>("25", 7);
    matches_pari::<Gfp<M61>>("M61", 5);
}

fn binomial<F: FiniteField>(high: usize, low: usize) -> Polynomial<F> {
    let mut coefficients = vec![F::ZERO; high + 1];
    (coefficients[high], coefficients[low]) = (F::ONE, -F::ONE);
    Polynomial::from_coefficients(&coefficients)
}

/// By Gauss's formula, GF(4) has 4 irreducible polynomials of degree 1, 6 of degree 2 and 60 of degree 4.
#[test]
fn the_polynomial_of_a_field_has_each_factor_once() {
    let factors = binomial::<Gf2m<2>>(256, 1).factor().unwrap();
    let count = |degree| {
        factors.iter().filter(|(f, count)| (f.degree(), *count) == (Some(degree), 1)).count()
    };
    assert_eq!((factors.len(), [1, 2, 4].map(count)), (70, [4, 6, 60]));
    assert!(factors.iter().all(|(factor, _)| factor.is_irreducible() == Ok(true)));
}

#[test]
fn zero_and_constants_are_answered() {
    type P = Polynomial<Gfp<3>>;
    let (zero, two) = (P::from_coefficients(&[Gfp::ZERO; 3]), P::from(Gfp::from(2)));
    assert_eq!((zero.coefficients(), zero.degree(), zero.to_string()), (&[][..], None, "0".into()));
    assert_eq!(
        (zero.factor(), zero.roots()),
        (Err(Error::ZeroPolynomial), Err(Error::ZeroPolynomial))
    );
    assert_eq!((two.factor(), two.roots()), (Ok(vec![]), Ok(vec![])));
    assert_eq!((zero.is_irreducible(), two.is_irreducible()), (Ok(false), Ok(false)));
    assert_eq!((two.div_rem(&zero), two.pow_mod([1], &zero)), (None, None));
    assert_eq!((zero.gcd(&zero), zero.gcd(&two), &zero * &two), (P::ZERO, P::one(), P::ZERO));
    assert_eq!(
        (P::x().pow_mod([], &two), zero.pow_mod([], &P::x())),
        (Some(P::ZERO), Some(P::one()))
    );
    assert_eq!(format!("{:>12}|", &(P::x() * &two) - &P::one()), "    (2)X + 2|");
}

#[test]
fn what_is_too_large_is_refused() {
    let past = binomial::<Gf2m<16>>(MAX_DEGREE + 1, 0);
    for error in [past.factor().err(), past.roots().err(), past.is_irreducible().err()] {
        assert!(matches!(error, Some(Error::DegreeOutOfRange { greatest: MAX_DEGREE, .. })));
    }
    let highest = binomial::<Gf2m<2>>(MAX_DEGREE, 0);
    assert_eq!(highest.roots(), Ok(vec![Gf2m::ONE]));
    // It has no root, as 3 is not a square, and its matrix of conjugates would take gigabytes.
    let rootless = binomial::<Gfp<65537>>(MAX_DEGREE / 2, 0) - Polynomial::from(Gfp::from(2));
    assert_eq!(rootless.factor(), Err(Error::TooLarge));
}
