use gf2m::fields::{Aes, Sect571};
use gf2m::odd::{Binomial, Gf3m, Gfpn, Trinomial};
use gf2m::tools::{self, Error, FiniteField, GroupOrder};
use gf2m::{Field, Gf2m, Onb1};

use crate::common::element;
use crate::common::odd::HasReference;
use crate::common::towers::Goldilocks;

fn check_all<F: FiniteField>(all: Vec<F>, p: u64, n: usize, coefficients: fn(F::Poly) -> Vec<u64>) {
    let group = GroupOrder::<F>::new().unwrap();
    for a in &all {
        let order = (1..all.len() as u64).find(|&k| a.pow_vartime([k]) == F::ONE);
        assert_eq!(group.order_of(a), order.map(Into::into));
        assert_eq!(group.is_primitive(a), order == Some(all.len() as u64 - 1));

        let conjugate = |k: usize| a.pow_vartime([p.pow(k as u32)]);
        let degree = (1..=n).find(|&k| conjugate(k) == *a).unwrap();
        assert_eq!(tools::conjugates(a), (0..degree).map(conjugate).collect::<Vec<_>>());
        let minimal = coefficients(tools::minimal_polynomial(a));
        let value = minimal
            .iter()
            .rev()
            .fold(F::ZERO, |sum, &c| sum * a + (0..c).map(|_| F::ONE).sum::<F>());
        assert_eq!((value, minimal.len(), minimal.last()), (F::ZERO, degree + 1, Some(&1)));

        for d in (1..=n).filter(|d| n.is_multiple_of(*d)) {
            assert_eq!(tools::is_in_subfield(a, d), Ok(d % degree == 0));
            assert_eq!(tools::trace_to_subfield(a, d), Ok((0..n).step_by(d).map(conjugate).sum()));
            assert_eq!(
                tools::norm_to_subfield(a, d),
                Ok(a.pow_vartime([(p.pow(n as u32) - 1) / (p.pow(d as u32) - 1)]))
            );
        }
    }
    for (base, k) in
        all.iter().step_by(all.len() / 15).zip([0, 1, 2, 3, 4, 5, 6, 8, 9, 15, 16, 48, 51, 80, 255])
    {
        let powers = std::iter::successors(Some(F::ONE), |power| Some(*power * base));
        let powers: Vec<F> = powers.take(if *base == F::ZERO { 0 } else { all.len() }).collect();
        let kth_powers: Vec<F> = all.iter().map(|a| a.pow_vartime([k])).collect();
        for a in all.iter().step_by(all.len() / 40 + 1) {
            let least = powers.iter().position(|power| power == a);
            assert_eq!(group.logarithm(a, base), Ok(least.map(|k| (k as u64).into())));
            let root = tools::kth_root(a, k).unwrap();
            assert_eq!(
                root.map(|root| root.pow_vartime([k])),
                kth_powers.contains(a).then_some(*a)
            );
        }
    }
    assert_eq!(
        [0, n + 1].map(|d| tools::is_in_subfield(&F::ONE, d)),
        [0, n + 1].map(|d| Err(Error::NoSuchSubfield(d)))
    );
}

#[test]
fn every_element_of_small_fields() {
    let binary = |poly: tools::Poly| {
        (0..=poly.degree().unwrap()).map(|i| poly.coefficient(i).into()).collect()
    };
    let odd = |poly: tools::OddPoly| poly.coefficients().to_vec();
    check_all((0..=255).map(Aes::from).collect(), 2, 8, binary);
    check_all((0..16u8).map(|i| element::<Onb1<4>>(&i.into())).collect(), 2, 4, binary);
    check_all(Gf3m::<4, Trinomial<1, 1, 2>>::all(), 3, 4, odd);
    check_all(Gfpn::<7, 2, Binomial<1>>::all(), 7, 2, odd);
}

#[test]
fn given_factors_are_checked() {
    let with = |factors: &[u64]| {
        GroupOrder::<Aes>::with_factors(
            &factors.iter().map(|&factor| factor.into()).collect::<Vec<_>>(),
        )
    };
    assert_eq!(with(&[17, 3, 5, 3]), GroupOrder::new());
    assert_eq!(with(&[3, 5]), Err(Error::Unfactored(17.into())));
    assert_eq!(with(&[15, 17]), Err(Error::NotPrime(15.into())));
    assert_eq!(with(&[1, 3, 5, 17]), Err(Error::NotPrime(1.into())));
    assert_eq!(with(&[3, 5, 7, 17]), Err(Error::NotAFactor(7.into())));
    assert_eq!(with(&[0]), Err(Error::NotAFactor(0.into())));
}

#[test]
fn factoring_is_automatic_within_bounds() {
    let factors = [3, 5, 17, 257, 641, 65537, 274177, 6700417, 67280421310721];
    assert_eq!(GroupOrder::<Gf2m<128>>::new().unwrap().prime_factors(), factors.map(Into::into));
    assert_eq!(GroupOrder::<Gf2m<127>>::new().unwrap().prime_factors().len(), 1);
    assert_eq!(GroupOrder::<Sect571>::new().unwrap().prime_factors().len(), 4);
    assert_eq!(tools::minimal_polynomial(&Sect571::X).to_string(), "x^571 + x^10 + x^5 + x^2 + 1");
    assert_eq!(tools::minimal_polynomial(&Sect571::ZERO).to_string(), "x");
}

#[test]
fn logarithms_where_the_order_is_small_or_smooth() {
    fn check<F: FiniteField>(base: F, exponent: u64) {
        let found = GroupOrder::new().unwrap().logarithm(&base.pow_vartime([exponent]), &base);
        assert_eq!(found, Ok(Some(exponent.into())));
    }
    // Each base is primitive.
    check(Gf2m::<19>::X, 524_286);
    check(Gfpn::<359, 2, Trinomial<1, 358, 7>>::X, 123_456);
    check(Goldilocks::from(7), 0xfedc_ba98_7654_3210);
    let (group, x) = (GroupOrder::new().unwrap(), Gf2m::<127>::X);
    assert_eq!(group.logarithm(&x.cube(), &x), Err(Error::TooLarge));
}

#[test]
fn roots_in_large_fields() {
    fn check<F: FiniteField>(exponents: &[u64]) {
        for (a, &k) in crate::common::random_elements::<F>(exponents.len(), 1).iter().zip(exponents)
        {
            let power = a.pow_vartime([k]);
            assert_eq!(tools::kth_root(&power, k).unwrap().unwrap().pow_vartime([k]), power, "{k}");
        }
    }
    check::<Gf2m<128>>(&[3, 7, 30, 67280421310721, u64::MAX]);
    check::<Goldilocks>(&[2, 7, 1 << 20, 3 << 40]);
    assert_eq!(tools::kth_root(&Goldilocks::from(7), 5), Ok(None));
}
