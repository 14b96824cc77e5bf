use std::ops::ControlFlow;

use gf2m::tools::{self, Error, MAX_DEGREE, OddPoly, Poly, Search};
use num_bigint::BigUint;

use crate::common::binary::{carryless, remainder};
use crate::common::{bit, random_bits, rng};

fn poly(value: &BigUint) -> Poly {
    format!("{value:#x}").parse().unwrap()
}

#[test]
fn arithmetic_matches_the_reference() {
    let mut rng = rng(1);
    for (left, right) in [(0, 5), (1, 1), (64, 64), (65, 200), (130, 63), (2048, 2049), (5000, 777)]
    {
        let (a, b) = (random_bits(&mut rng, left), random_bits(&mut rng, right) | bit(right));
        let (x, y) = (poly(&a), poly(&b));
        assert_eq!(
            [&x + &y, &x * &y, x.square()],
            [&a ^ &b, carryless(&a, &b), carryless(&a, &a)].map(|value| poly(&value))
        );
        let (quotient, rest) = x.div_rem(&y).unwrap();
        assert_eq!((&rest, quotient * &y + &rest), (&poly(&remainder(a, &b)), x.clone()));

        let common = poly(&0b1011u8.into());
        let (x, y) = (x * &common, y * &common);
        let (g, u, v) = x.extended_gcd(&y);
        assert_eq!([u * &x + v * &y, x.gcd(&y)], [g.clone(), g.clone()]);
        assert!(
            [(&x, &g), (&y, &g), (&g, &common)]
                .iter()
                .all(|(a, b)| a.div_rem(b).unwrap().1 == Poly::ZERO)
        );
    }
    assert_eq!(poly(&0x39aaau32.into()) * poly(&0x568f1u32.into()), poly(&0xd784a0acau64.into()));
    assert_eq!((Poly::one().div_rem(&Poly::ZERO), Poly::ZERO.gcd(&Poly::ZERO)), (None, Poly::ZERO));
}

#[test]
fn irreducibility_matches_trial_division() {
    for value in (0u32..1 << 12).map(BigUint::from) {
        let mut divisors =
            (2u32..1 << 6).map(BigUint::from).filter(|divisor| divisor.bits() < value.bits());
        let expected = value.bits() > 1
            && divisors.all(|divisor| remainder(value.clone(), &divisor) != BigUint::ZERO);
        assert_eq!(poly(&value).is_irreducible(), expected, "{value:b}");
    }
    // No small factor gives these away, and the second has x^(2^m) = x.
    let [a, b, c] = ["x^127 + x + 1", "x^127 + x^63 + 1", "x^233 + x^74 + 1"]
        .map(|text| text.parse::<Poly>().unwrap());
    assert!(
        !(&a * &c).is_irreducible() && !(&a * &b).is_irreducible() && !a.square().is_irreducible()
    );
    assert!(Poly::from_exponents([9689, 84, 0]).unwrap().is_irreducible());
    assert!(Poly::from_exponents(0..=1018).unwrap().is_irreducible());
}

#[test]
fn searches_find_the_published_moduli() {
    assert_eq!(
        tools::irreducible_trinomials(127),
        Ok(vec![1, 7, 15, 30, 63, 64, 97, 112, 120, 126])
    );
    assert_eq!(
        [2, 6, 163].map(|m| tools::irreducible_trinomials(m).unwrap()),
        [vec![1], vec![1, 3, 5], vec![]]
    );
    assert_eq!(
        (150..=252).filter(|&m| tools::lowest_weight_modulus(m).unwrap().weight() == 3).count(),
        57
    );
    let mut reached = 0;
    let modulus = tools::lowest_weight_modulus_with_progress(194, |count| reached = count).unwrap();
    assert_eq!((modulus.to_string().as_str(), reached), ("x^194 + x^87 + 1", 87));
}

#[test]
fn the_table_of_default_moduli_holds_what_the_search_finds() {
    for line in include_str!("../../data/low-weight.txt").lines() {
        let exponents: Vec<usize> =
            line.split(' ').map(|word| word.parse().unwrap()).chain([0]).collect();
        let (degree, listed) = (exponents[0], Poly::from_exponents(exponents).unwrap());
        assert!(listed.is_irreducible(), "{listed}");
        if degree <= 200 {
            assert_eq!(tools::lowest_weight_modulus(degree), Ok(listed));
        }
    }
}

#[test]
fn degrees_out_of_range_are_refused() {
    for degree in [0, 1, MAX_DEGREE + 1, usize::MAX] {
        let message = format!("the degree {degree} is out of range: it must be from 2 to 32768");
        assert_eq!(tools::lowest_weight_modulus(degree).unwrap_err().to_string(), message);
        assert!(
            tools::irreducible_trinomials(degree).is_err()
                && tools::least_gaussian_type(degree).is_err()
        );
    }
    assert!(
        Poly::from_exponents([usize::MAX]).is_err()
            && tools::count_irreducible(2, usize::MAX).is_err()
    );
    assert_eq!(OddPoly::new(9, &[1]), Err(Error::NotPrime(9.into())));
    assert_eq!(OddPoly::new(2, &[1]), Err(Error::EvenCharacteristic));
    assert_eq!(OddPoly::new(3, &[3]), Err(Error::CoefficientOutOfRange(3)));
    assert_eq!(OddPoly::new(101, &[1; 9000]).unwrap().is_irreducible(), Err(Error::TooLarge));
}

fn monic(p: u64, degree: u32) -> impl Iterator<Item = OddPoly> {
    (p.pow(degree)..2 * p.pow(degree)).map(move |index| {
        OddPoly::new(p, &(0..=degree).map(|i| index / p.pow(i) % p).collect::<Vec<_>>()).unwrap()
    })
}

#[test]
fn counts_of_irreducible_polynomials() {
    let binary: Vec<_> = (1..=8).map(|n| tools::count_irreducible(2, n).unwrap()).collect();
    assert_eq!(binary, [2, 1, 2, 3, 6, 9, 18, 30].map(Into::into));
    // OEIS A027376, A001692 and A001693.
    for (p, degree, count) in [(3, 1, 3), (3, 6, 116), (3, 7, 312), (5, 4, 150), (7, 3, 112)] {
        assert_eq!(monic(p, degree).filter(|poly| poly.is_irreducible().unwrap()).count(), count);
        assert_eq!(tools::count_irreducible(p, degree as usize), Ok((count as u64).into()));
    }
}

#[test]
fn the_criterion_for_binomials_matches_the_test() {
    for (p, n) in [3, 5, 7, 13, 17, 31].into_iter().flat_map(|p| (1..=12).map(move |n| (p, n))) {
        for a in 0..p {
            let binomial = OddPoly::new(p, &[vec![a], vec![0; n - 1], vec![1]].concat()).unwrap();
            assert_eq!(
                tools::is_irreducible_binomial(p, n, a),
                binomial.is_irreducible(),
                "{binomial:?}"
            );
        }
    }
}

#[test]
fn sparse_moduli_in_odd_characteristic() {
    // GF(3) has no irreducible trinomial of degree 49.
    for (p, n, weight) in [
        (3, 2, 2),
        (3, 49, 4),
        (5, 16, 2),
        (0x7800_0001, 4, 2),
        ((1 << 31) - 1, 4, 3),
        (u64::MAX - 58, 7, 3),
        (7, 1, 2),
    ] {
        let modulus = tools::sparse_modulus(p, n).unwrap();
        assert_eq!(
            (modulus.degree(), modulus.weight(), modulus.is_irreducible()),
            (Some(n), weight, Ok(true))
        );
    }
    assert_eq!(tools::sparse_modulus(0x7800_0001, 4).unwrap().to_string(), "x^4 + 11");
}

#[test]
fn counts_of_primitive_polynomials() {
    // OEIS A011260, A027385 and A027741.
    for (degree, count) in [(1, 1), (2, 1), (4, 2), (6, 6), (8, 16), (9, 48)] {
        let all =
            (1u32 << degree..2 << degree).map(|bits| format!("{bits:#x}").parse::<Poly>().unwrap());
        assert_eq!(all.filter(|poly| poly.is_primitive().unwrap()).count(), count);
    }
    for (p, degree, count) in [(3, 1, 1), (3, 4, 8), (3, 5, 22), (5, 3, 20)] {
        assert_eq!(monic(p, degree).filter(|poly| poly.is_primitive().unwrap()).count(), count);
    }
}

#[test]
fn primitivity_needs_no_given_factors_at_the_usual_degrees() {
    // By PARI/GP's `fforder`.
    for (exponents, is_primitive) in [
        ("256 241 178 121 0", true),
        ("163 7 6 3 0", true),
        ("233 74 0", true),
        ("283 12 7 5 0", true),
        ("8 4 3 1 0", false),
        ("409 87 0", true),
    ] {
        assert_eq!(
            exponents.parse::<Poly>().unwrap().is_primitive(),
            Ok(is_primitive),
            "{exponents}"
        );
    }
    let beyond = tools::lowest_weight_modulus(673).unwrap();
    assert!(matches!(beyond.is_primitive(), Err(Error::Unfactored(_))));
}

#[test]
fn a_search_finds_what_trying_each_trinomial_finds() {
    for (p, n) in [(3, 70), (3, 100), (3, 131), (5, 21), (5, 42), (7, 20), (11, 12), (103, 10)] {
        let trinomial = |(k, a, b): (usize, u64, u64)| {
            let mut coefficients = vec![0; n + 1];
            (coefficients[0], coefficients[k], coefficients[n]) = (2 * b % p, 2 * a % p, 2);
            (k, a, b, OddPoly::new(p, &coefficients).unwrap())
        };
        // These are doubled, since one that is not monic is tested with no shortcut.
        let values = 1..p.min(8 * (n as u64 + 1));
        let pairs = || values.clone().flat_map(|a| values.clone().map(move |b| (a, b)));
        let all = (1..n).flat_map(|k| pairs().map(move |(a, b)| (k, a, b)));
        let (k, a, b, _) =
            all.map(trinomial).find(|found| found.3.is_irreducible().unwrap()).unwrap();
        assert_eq!(
            tools::sparse_modulus(p, n),
            Ok(OddPoly::from_str_over(&format!("x^{n} + {a}x^{k} + {b}"), p).unwrap())
        );
    }
}

#[test]
fn every_search_reports_its_progress_and_can_be_stopped() {
    type Run = fn(&mut Search<'_>) -> Option<Error>;
    let searches: [Run; 6] = [
        |search| search.lowest_weight_modulus(163).err(),
        |search| search.irreducible_trinomials(233).err(),
        |search| search.sparse_modulus(3, 97).err(),
        |search| search.sparse_modulus(u64::MAX - 58, 31).err(),
        |search| search.sparse_modulus_over::<gf2m::fields::Aes>(8).err(),
        |search| search.sparse_tower_modulus(2, 8, 8).err(),
    ];
    for run in searches {
        let mut counts = Vec::new();
        let mut watcher = |count| {
            counts.push(count);
            if counts.len() < 20 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        assert_eq!(run(&mut Search::new(&mut watcher)), Some(Error::Stopped));
        assert!(counts.len() == 20 && counts[0] > 0, "{counts:?}");
    }
}
