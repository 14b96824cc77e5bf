use gf2m::fields::*;
use gf2m::odd::{Binomial, Gf3m, Gfpn, OddField, Trinomial};
use gf2m::tower::Normal;
use gf2m::{BinaryField, Embedding, Field, FiniteField, Gf2m, Isomorphism, Onb2};

use crate::common::towers::*;
use crate::common::{element, random_elements};

#[inline(never)]
fn times<F: Field>(a: F, b: F) -> F {
    a * b
}

fn check<Small: FiniteField, Large: FiniteField>() {
    let found = Embedding::<Small, Large>::find();
    let embedding = Embedding::<Small, Large>::new(&found.image().frobenius_map(1)).unwrap();
    assert!(found.image().to_encoding().as_ref() < embedding.image().to_encoding().as_ref());
    assert!(Embedding::<Small, Large>::new(&Large::ONE).is_err());
    assert_eq!(embedding.apply(&Small::ONE), Large::ONE);
    for pair in random_elements::<Small>(8, 1).chunks(2) {
        let [a, b] = [pair[0], pair[1]].map(|small| embedding.apply(&small));
        let (sum, product) = (pair[0] + pair[1], times(pair[0], pair[1]));
        assert_eq!([embedding.apply(&sum), embedding.apply(&product)], [a + b, times(a, b)]);
        assert_eq!(embedding.preimage(&times(a, b)).unwrap(), product);
        assert_eq!(found.apply(&pair[0]).frobenius_map(1), a);
    }
    for large in random_elements::<Large>(8, 2) {
        let is_within = large.frobenius_map(Small::FIELD_DEGREE) == large;
        assert_eq!(bool::from(embedding.preimage(&large).is_some()), is_within);
    }
}

#[test]
fn embeddings_keep_sums_and_products_and_come_back() {
    check::<Aes, Ghash>();
    check::<Onb2<3>, McEliece12>();
    check::<Tower8, Faest192>();
    check::<Gf2m<127>, Gls254>();
    check::<Gls254, Gf2m<254>>();
    check::<Tower8, Faest768>();
    check::<Aes, Two8By17>();
}

type Nine = Gf3m<2, Trinomial<1, 2, 2>>;
type EightyOne = Gf3m<4, Trinomial<3, 2, 2>>;

#[test]
fn the_same_goes_for_odd_fields_and_normal_bases() {
    check::<Nine, Three3By2>();
    check::<Three3By2, Gf3m<12, Trinomial<2, 1, 2>>>();
    check::<Gfpn<13, 4, Binomial<2>>, Gfpn<13, 12, Binomial<2>>>();
    check::<Complex31, Complex31By3>();
    check::<Normal<Gf2m<2>, 3, 2>, McEliece12>();

    let there = Isomorphism::<Three2By2, EightyOne>::find();
    assert!(random_elements(8, 1).iter().all(|a| there.inverse().apply(&there.apply(a)) == *a));
    let prime = Embedding::<Goldilocks, Goldilocks2>::find();
    assert_eq!(prime.preimage(&prime.apply(&7.into())).unwrap(), 7.into());
}

/// Computed with PARI/GP.
#[test]
fn gf9_has_two_embeddings_in_gf81() {
    let all = (0..81).filter_map(EightyOne::from_u64_vartime);
    let images = Vec::from_iter(all.filter(|image| Embedding::<Nine, _>::new(image).is_ok()));
    assert_eq!(images, ["s^3 + s^2", "2s^3 + 2s^2 + 1"].map(|text| text.parse().unwrap()));
    assert_eq!(Embedding::<Nine, EightyOne>::find().image(), images[0]);
}

#[test]
fn just_the_subfield_has_preimages() {
    let embedding = Embedding::<Two2By2, McEliece12>::find();
    let all = (0..1u32 << 12).map(|integer| element::<McEliece12>(&integer.into()));
    assert_eq!(all.filter(|a| embedding.preimage(a).is_some().into()).count(), 16);
}

#[test]
fn the_known_image_of_the_aes_field_in_ghash() {
    let known = Ghash::from(0x0dcb364640a222fe6b8330483c2e9849);
    assert_eq!(Embedding::<Aes, Ghash>::new(&known).unwrap().apply(&Aes::X), known);
    let found = Embedding::<Aes, Ghash>::find().image();
    assert!((0..8).any(|k| found.frobenius(k) == known));
    assert!(Embedding::<Aes, Ghash>::new(&(known + Ghash::X)).is_err());
}

/// Users store these images, so the generator of a tower is fixed.
#[test]
fn a_towers_generator_is_its_root_or_else_the_first_sum_that_generates() {
    let inclusion = Embedding::<Tower8, Tower128>::new(&Tower128::from(0x10)).unwrap();
    assert!(
        (0..=255)
            .all(|byte| inclusion.apply(&Tower8::from(byte)) == Tower128::from(u128::from(byte)))
    );
    assert!(Isomorphism::<Gls254, Gls254>::new(&Gls254::X).is_err());
    let identity =
        Isomorphism::<Gls254, Gls254>::new(&(Gls254::X + Gls254::from(Gf2m::X))).unwrap();
    assert!(random_elements::<Gls254>(4, 1).iter().all(|a| identity.apply(a) == *a));
}

#[test]
fn wiedemanns_tower_is_isomorphic_to_ghash() {
    let there = Isomorphism::<Tower128, Ghash>::find();
    let (back, other_way) = (there.inverse(), Isomorphism::<Ghash, Tower128>::find());
    assert_eq!(there.apply(&Tower128::X), there.image());
    for pair in random_elements::<Tower128>(8, 1).chunks(2) {
        let [a, b] = [pair[0], pair[1]].map(|a| there.apply(&a));
        assert_eq!(back.apply(&times(a, b)), times(pair[0], pair[1]));
        assert_eq!(other_way.apply(&times(a, b)), times(other_way.apply(&a), other_way.apply(&b)));
    }
}
