//! Normal bases over other fields, besides those of the routes. Like the rare towers they are not optimised.

use gf2m::fields::{Gls254, Tower8};
use gf2m::odd::{Binomial, Gf3m, Gfp, Gfpn, OddField, Trinomial};
use gf2m::tower::{Base, Modulus, Normal, NormalModulus};
use gf2m::{Field, FiniteField, Gf2m, Onb2};

use crate::common::moduli::LARGEST_PRIME;
use crate::common::records;
use crate::laws::normal::{any, binary, multiple, odd};

type Gf9 = Gfpn<3, 2, Binomial<1>>;

crate::for_fields! { binary:
    gf4_type_2 = Normal<Gf2m<2>, 5, 2>, gf8_type_3 = Normal<Gf2m<3>, 4, 3>, quadratic = Normal<Gf2m<127>, 2, 1>,
    over_a_gnb = Normal<Onb2<3>, 2, 1>, over_a_flat_tower = Normal<Tower8, 3, 2>, over_a_pair = Normal<Gls254, 3, 2>,
    over_another = Normal<Normal<Gf2m<29>, 5, 2>, 2, 1>,
}

crate::for_fields! { odd:
    gf3_type_1 = Normal<Gfp<3>, 6, 1>, gf3_type_6 = Normal<Gfp<3>, 5, 6>, gf9_type_2 = Normal<Gf9, 5, 2>,
    over_trits = Normal<Gf3m<3, Trinomial<1, 2, 1>>, 4, 1>, odd_type = Normal<Gfp<7>, 4, 3>,
    largest_prime = Normal<Gfp<LARGEST_PRIME>, 3, 4>, twice = Normal<Normal<Gfp<5>, 3, 2>, 2, 1>,
}

crate::for_fields! { any: highest_degree = Normal<Gf2m<4>, 255, 6>, high_type = Normal<Gfp<251>, 37, 126> }

fn check_example<B: FiniteField + Base<N>, const N: usize, const T: usize>(
    element: fn(u64) -> B,
    rows: [[u64; N]; 4],
    complexity: usize,
) {
    let [a, b, product, inverse] =
        rows.map(|row| Normal::<B, N, T>::from_coordinates(row.map(element)));
    assert_eq!([a * b, a.invert().unwrap()], [product, inverse]);
    assert_eq!(Normal::<B, N, T>::multiplication_table().complexity(), complexity);
}

/// Computed with PARI/GP.
#[test]
fn worked_examples() {
    let gf4 = |bits| Gf2m::<2>::from_words(&[bits]).unwrap();
    check_example::<_, 5, 2>(
        gf4,
        [[1, 2, 3, 0, 1], [2, 2, 0, 1, 3], [2, 0, 0, 2, 2], [2, 0, 0, 0, 3]],
        9,
    );
    let rows = [[1, 2, 0, 0, 1, 2], [2, 1, 1, 0, 0, 1], [1, 0, 0, 2, 2, 1], [0, 2, 0, 0, 2, 1]];
    check_example::<_, 6, 1>(Gfp::<3>::from, rows, 11);
    check_example::<_, 3, 2>(Gfp::<5>::from, [[1, 2, 3], [4, 0, 1], [4, 0, 2], [2, 2, 1]], 7);
    let gf9 = |integer| Gf9::from_u64_vartime(integer).unwrap();
    check_example::<_, 5, 2>(
        gf9,
        [[1, 5, 3, 0, 8], [2, 7, 0, 1, 4], [8, 4, 7, 8, 1], [1, 2, 0, 0, 4]],
        13,
    );
}

#[test]
fn coordinate_0_of_a_product_is_the_form_of_massey_and_omura() {
    type F = Normal<Gfp<7>, 4, 3>;
    let (a, b) = ([1, 2, 3, 5].map(Gfp::from), [6, 0, 4, 2].map(Gfp::from));
    let term = |k: usize| {
        a[k / 4] * b[k % 4] * Gfp::from(F::multiplication_table().massey_omura_entry(k / 4, k % 4))
    };
    assert_eq!(
        (F::from_coordinates(a) * F::from_coordinates(b)).coordinates()[0],
        (0..16).map(term).sum()
    );
}

fn check_modulus<B: FiniteField + Base<N>, const N: usize, const T: usize>() {
    let records = records::parse(include_str!("../data/pari-normal.txt"));
    let key = [B::FIELD_CHARACTERISTIC, N as u64, T as u64];
    let mut bases = records.iter().filter(|record| &record["kind"] == "basis");
    let record =
        bases.find(|record| ["p", "n", "t"].map(|key| record.parse::<u64>(key)) == key).unwrap();
    let terms = record.list("polynomial").into_iter().map(multiple::<B>).enumerate().rev().skip(1);
    let terms = Vec::from_iter(terms.filter(|term| term.1 != B::ZERO));
    assert_eq!(<NormalModulus<N, T> as Modulus<B>>::LOWER_TERMS, terms);
}

#[test]
fn minimal_polynomials_match_pari() {
    check_modulus::<Gf2m<3>, 4, 3>();
    check_modulus::<Gfp<3>, 5, 6>();
    check_modulus::<Gf2m<4>, 255, 6>();
    check_modulus::<Gfp<251>, 37, 126>();
}
