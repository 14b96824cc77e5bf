use gf2m::fields::*;
use gf2m::{BinaryField, Gf2m, Gnb, Isomorphism, Onb2, Pentanomial};

use crate::common::records::{Record, vectors, vectors_of_kind};

fn check_field<P: BinaryField, N: BinaryField>(record: &Record, pairs: &[&Record]) {
    let to_polynomial = Isomorphism::<N, P>::new(&record.parse("beta_in_poly")).unwrap();
    let to_normal = to_polynomial.inverse();
    assert!(record.get("x_in_normal").is_none_or(|x| x.parse() == Ok(to_normal.image())));
    for pair in pairs {
        assert_eq!(to_polynomial.apply(&pair.parse("normal")), pair.parse("polynomial"));
        assert_eq!(to_normal.apply(&pair.parse("polynomial")), pair.parse("normal"));
    }
}

type Penta<const M: usize, const A: usize, const B: usize, const C: usize> =
    Gf2m<M, Pentanomial<A, B, C>>;

macro_rules! fips_images {
    ($($polynomial:ty, $normal:ty);*) => {
        [$([
            Isomorphism::<$normal, $polynomial>::fips_186().image().to_string(),
            Isomorphism::<$polynomial, $normal>::fips_186().image().to_string(),
        ]),*]
    };
}

with_vectors! {
    fn changes_of_basis() {
        let (all_pairs, mut checked) = (vectors_of_kind("basis-conversion", "pair"), 0);
        for record in vectors_of_kind("basis-conversion", "field") {
            let pairs: Vec<_> = all_pairs.iter().filter(|pair| pair["field"] == record["field"]).collect();
            checked += pairs.len();
            for_type!(&record["field"], check_field(&record, &pairs),
                "fips163" => Sect163, Sect163Normal; "fips233" => Sect233, Sect233Normal;
                "fips283" => Sect283, Sect283Normal; "fips409" => Sect409, Sect409Normal;
                "fips571" => Sect571, Sect571Normal; "dstu173" => Dstu173, Onb2<173>;
                "dstu179" => Dstu179, Onb2<179>; "dstu191" => Dstu191, Onb2<191>;
                "dstu233" => Dstu233, Onb2<233>; "dstu239" => Penta<239, 15, 2, 1>, Onb2<239>;
                "dstu251" => Penta<251, 14, 4, 1>, Onb2<251>;
                "dstu281" => Penta<281, 9, 4, 1>, Onb2<281>;
                "dstu293" => Penta<293, 11, 6, 1>, Onb2<293>;
                "dstu359" => Penta<359, 18, 4, 2>, Onb2<359>;
                "dstu419" => Penta<419, 21, 14, 1>, Onb2<419>; "dstu431" => Dstu431, Onb2<431>;
                "dstu443" => Penta<443, 28, 3, 1>, Onb2<443>;
                "dstu491" => Penta<491, 17, 6, 2>, Onb2<491>;
                "dstu509" => Penta<509, 23, 3, 2>, Onb2<509>;);
        }
        assert_eq!(checked, all_pairs.len());
    }

    fn the_ready_made_changes_are_those_of_fips_186() {
        let fields = vectors_of_kind("basis-conversion", "field");
        let published: Vec<_> = fields.iter().filter(|record| record["field"].starts_with("fips"))
            .map(|record| [record["beta_in_poly"].to_owned(), record["x_in_normal"].to_owned()])
            .collect();
        assert_eq!(published, fips_images!(Sect163, Sect163Normal; Sect233, Sect233Normal;
            Sect283, Sect283Normal; Sect409, Sect409Normal; Sect571, Sect571Normal));
    }

    fn the_product_of_fips_186() {
        for record in vectors_of_kind("basis-conversion", "product") {
            let [a, b, product]: [Gnb<7, 4>; 3] = ["a", "b", "product"].map(|key| record.parse(key));
            assert_eq!([a * b, a.mul_massey_omura(&b)], [product; 2]);
        }
    }

    fn minimal_polynomials_of_x9_62() {
        let curves = vectors("curves-normal");
        let listed: Vec<_> = curves.iter().filter(|record| record.get("minpoly").is_some()).collect();
        assert!(!listed.is_empty());
        for record in listed {
            let exponents: Vec<usize> = match record.number("m") {
                191 => C2onb191::minimal_polynomial().collect(),
                _ => C2onb239::minimal_polynomial().collect(),
            };
            assert_eq!(exponents, record.numbers("minpoly"));
        }
    }
}
