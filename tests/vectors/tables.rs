use gf2m::tools::{self, GroupOrder, Natural, OddPoly, Poly};
use gf2m::{BinaryField, Field, Gf2m};

use crate::common::records::{Record, vectors, vectors_of_kind};

fn poly(record: &Record) -> Poly {
    Poly::from_exponents(record.numbers("poly")).unwrap()
}

fn check_factors<F: BinaryField>(record: &Record) {
    let primes: Vec<Natural> = record["factors"]
        .split(',')
        .map(|power| power.split('^').next().unwrap().parse().unwrap())
        .collect();
    let group = GroupOrder::<F>::with_factors(&primes).unwrap();
    assert!(GroupOrder::<F>::with_factors(&primes[1..]).is_err());
    assert_eq!(GroupOrder::<F>::new().as_ref(), Ok(&group));
    let primitive = crate::common::random_elements::<F>(40, 1)
        .into_iter()
        .find(|a| group.is_primitive(a))
        .unwrap();
    let order = group.order_of(&primitive.pow(primes[0].to_words())).unwrap();
    let integer = |number: &Natural| number.to_string().parse::<num_bigint::BigUint>().unwrap();
    assert_eq!(integer(&order) * integer(&primes[0]), crate::common::all_ones(F::DEGREE));
    assert_eq!(group.order_of(&Field::ZERO), None);
}

with_vectors! {
    fn default_moduli() {
        let expected = vectors("irreducible-low-weight");
        let files = [include_str!("../../data/low-weight.txt"), include_str!("../../data/low-weight-large.txt")];
        let lines = files.iter().flat_map(|file| file.lines()).filter(|line| !line.starts_with('#'));
        let listed: Vec<String> = lines.map(|line| line.replace(' ', ",") + ",0").collect();
        assert_eq!(listed.len(), 9999);
        assert_eq!(listed, expected.iter().map(|record| &record["poly"]).collect::<Vec<_>>());
    }

    // `.ci/package` has the greater degrees, as it runs the search optimised.
    fn the_search_finds_the_listed_moduli() {
        for record in vectors("irreducible-low-weight") {
            if (2..=300).contains(&record.number("m")) {
                assert_eq!(tools::lowest_weight_modulus(record.number("m")), Ok(poly(&record)));
            }
        }
    }

    fn dstu_moduli_are_irreducible() {
        assert!(vectors_of_kind("dstu4145", "modulus").iter().all(|record| poly(record).is_irreducible()));
    }

    fn gaussian_types() {
        for record in vectors_of_kind("gnb-types", "oeis") {
            let (listed, kind) = (record.numbers("m"), record.number("type"));
            let found: Vec<_> = (2..=listed[listed.len() - 1]).filter(|&m| tools::has_gaussian_basis(m, kind)).collect();
            assert_eq!(found, listed);
        }
        for record in vectors_of_kind("gnb-types", "computed") {
            assert_eq!(tools::least_gaussian_type(record.number("m")), Ok(Some(record.number("type"))));
            assert_eq!(tools::has_gaussian_basis(record.number("m"), 2), record.get("onb2") == Some("1"));
        }
    }

    fn ternary_trinomials() {
        for record in vectors("gf3-trinomials") {
            let mut coefficients = vec![0; record.number("m") + 1];
            coefficients[record.number("m")] = 1;
            (coefficients[record.number("k")], coefficients[0]) = (record.parse("a"), record.parse("b"));
            assert_eq!(OddPoly::new(3, &coefficients).unwrap().is_irreducible(), Ok(true));
        }
    }

    fn orders_with_given_factors() {
        let records = vectors("mersenne-factors");
        for degree in [12, 64, 128, 163, 233, 571] {
            let record = records.iter().find(|record| record.number("n") == degree).unwrap();
            for_type!(degree, check_factors(record), 12 => Gf2m<12>; 64 => Gf2m<64>; 128 => Gf2m<128>;
                163 => Gf2m<163>; 233 => Gf2m<233>; 571 => Gf2m<571>;);
        }
    }
}
