//! The rarer shapes have no code of a back end's own, and take minutes to optimise. So they run only
//! in builds that are not optimised.

use std::fmt::Debug;
use std::str::FromStr;

use gf2m::Field;
use gf2m::fields::*;
use gf2m::odd::OddField;
use gf2m::tower::{Base, Extension, Modulus};

use crate::common::records::{self, Record};
use crate::common::towers::*;
use crate::common::{binary, element, integer, odd, random_elements};
use crate::laws;

/// What a tower has beyond its family's trait, by way of products that the reference checks.
pub trait Tower: Field {
    fn check_over_base(a: Self, b: Self, to_the_order_of_the_base: &dyn Fn(Self) -> Self);
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> Tower for Extension<B, N, Q> {
    fn check_over_base(a: Self, b: Self, conjugate: &dyn Fn(Self) -> Self) {
        let (coefficients, factor) = (a.coefficients(), b.coefficients()[N - 1]);
        let horner = coefficients
            .iter()
            .rev()
            .fold(Self::ZERO, |sum, &c| times(sum, Self::X) + Self::from(c));
        assert_eq!([horner, Self::from_coefficients(coefficients)], [a; 2]);
        // These are held partly reduced.
        let scaled = coefficients.map(|c| times(c, factor));
        assert_eq!([a * factor, Self::from_coefficients(scaled)], [times(a, factor.into()); 2]);
        assert_eq!(Self::from(times(factor, factor)), times(factor.into(), factor.into()));
        let power = |k| (0..k).fold(Self::ONE, |power, _| times(power, Self::X));
        assert_eq!(-power(N), Q::LOWER_TERMS.iter().map(|&(k, c)| power(k) * c).sum());

        let conjugates: Vec<Self> =
            std::iter::successors(Some(a), |&a| Some(conjugate(a))).take(N).collect();
        for k in [0, 1, N - 1, N, usize::MAX] {
            assert_eq!(a.frobenius_over_base(k), conjugates[k % N]);
        }
        assert_eq!(Self::from(a.trace_to_base()), conjugates.iter().sum());
        assert_eq!(Self::from(a.norm_to_base()), conjugates.into_iter().fold(Self::ONE, times));
    }
}

#[inline(never)]
fn times<F: Field>(a: F, b: F) -> F {
    a * b
}

pub trait HasBase {
    type Base: Field + Into<Self::Own>;
    type Own;
}

impl<B: Base<N>, const N: usize, Q: Modulus<B>> HasBase for Extension<B, N, Q> {
    type Base = B;
    type Own = Self;
}

fn binary_over_base<F: binary::HasReference + Tower + HasBase<Base: gf2m::BinaryField>>() {
    let squarings = <F::Base as gf2m::BinaryField>::DEGREE;
    for pair in random_elements::<F>(if F::DEGREE > 576 { 2 } else { 16 }, 1).chunks(2) {
        F::check_over_base(pair[0], pair[1], &|a| (0..squarings).fold(a, |a, _| a.square()));
    }
}

fn binary<F: binary::HasReference + Tower + HasBase<Base: gf2m::BinaryField>>() {
    laws::check_any_size::<F>();
    binary_over_base::<F>();
}

/// For towers whose reference takes too long for all the laws.
pub fn large_binary<F: binary::HasReference + Tower + HasBase<Base: gf2m::BinaryField>>() {
    let [a, b] = random_elements::<F>(2, 2)[..] else { unreachable!() };
    let product: F = element(&F::reference().mul(&integer(a), &integer(b)));
    assert_eq!([times(a, b), (a.mul_unreduced(&b) + a.into()).reduce() + a], [product; 2]);
    assert_eq!([a.square(), times(a, a).square_root().square()], [times(a, a); 2]);
    assert_eq!(times(a, a.invert().unwrap()), F::ONE);
    assert!([a, a + F::ONE].contains(&(a.square() + a).solve_quadratic().unwrap()));
    let conjugates: Vec<F> =
        std::iter::successors(Some(b), |b| Some(b.square())).take(F::DEGREE).collect();
    assert_eq!(b.frobenius(F::DEGREE / 3 + 1), conjugates[F::DEGREE / 3 + 1]);
    assert_eq!(bool::from(b.trace()), conjugates.iter().sum::<F>() == F::ONE);
    binary_over_base::<F>();
}

crate::for_fields! { binary: gls254 = Gls254 }
crate::for_fields! { large_binary: tower128 = Tower128, two_8_by_17 = Two8By17 }

#[cfg(not(few_fields))]
crate::for_fields! { binary:
    tower8 = Tower8, two_2_by_2 = Two2By2, two_2_by_3 = Two2By3, two_3_by_3 = Two3By3, two_5_by_2 = Two5By2,
    normal_3_by_2 = Normal3By2, two_40_by_3 = Two40By3, two_163_by_2 = Two163By2,
}

#[cfg(all(debug_assertions, not(few_fields)))]
crate::for_fields! { large_binary:
    tower64 = Tower64,
    two_2_by_64 = Two2By64, two_16_by_5 = Two16By5, two_5_by_30 = Two5By30, two_33_by_6 = Two33By6,
    normal_173_by_3 = Normal173By3, mceliece_64 = McEliece12Ext64,
}

#[test]
#[cfg(all(debug_assertions, not(few_fields)))]
fn a_normal_basis_that_is_held_as_coordinates_is_a_base() {
    let [a, b] = random_elements::<Normal577By2>(2, 2)[..] else { unreachable!() };
    let reference = <Normal577By2 as binary::HasReference>::reference();
    assert_eq!(integer(a * b), reference.mul(&integer(a), &integer(b)));
    assert_eq!(a.square().sqrt().unwrap(), a);
}

/// Its coefficients take almost four times its bits.
#[test]
#[cfg(all(debug_assertions, not(few_fields)))]
fn slices_take_the_tower_that_is_largest_in_memory() {
    let a = random_elements::<Two33By62>(2, 1);
    assert_eq!(gf2m::slice::dot(&a, &a), Ok(a[0].square() + a[1].square()));
}

fn odd_over_base<F: odd::HasReference + Tower + HasBase<Own = F, Base: OddField>>(a: F, b: F) {
    let pth_power = |a: F, _| a.frobenius(1);
    F::check_over_base(a, b, &|a| (0..<F::Base as OddField>::DEGREE).fold(a, pth_power));
}

#[cfg(debug_assertions)]
fn small_odd<F: odd::HasReference + Tower + HasBase<Own = F, Base: OddField>>() {
    crate::odd::exhaustive::<F>();
    F::all().into_iter().for_each(|a| odd_over_base(a, a.cube()));
}

pub fn odd<F: odd::HasReference + Tower + HasBase<Own = F, Base: OddField>>() {
    let [a, b] = random_elements::<F>(2, 3)[..] else { unreachable!() };
    crate::odd::check_pair(a, b);
    crate::odd::check_single(a);
    odd_over_base(a, b);
    let degree = F::DEGREE / <F::Base as OddField>::DEGREE;
    let mut candidates = random_elements::<F::Base>(20, 4).into_iter();
    let no_square_in_the_base: F = candidates.find(|c| !bool::from(c.is_square())).unwrap().into();
    match no_square_in_the_base.square_root().into_option() {
        Some(root) => assert_eq!((root.square(), degree % 2), (no_square_in_the_base, 0)),
        None => assert_eq!(degree % 2, 1),
    }
    assert_eq!(bool::from(no_square_in_the_base.is_square()), degree % 2 == 0);
    if F::DEGREE <= 200 {
        crate::odd::check_conjugates(a);
        assert!([a, -a].contains(&a.square().sqrt().unwrap()));
    }
}

crate::for_fields! { odd: complex_31_by_3 = Complex31By3, three_5_by_6 = Three5By6 }

#[cfg(all(debug_assertions, not(few_fields)))]
crate::for_fields! { small_odd: three_1_by_2 = Three1By2, three_2_by_2 = Three2By2, five_1_by_3 = Five1By3 }

#[cfg(all(debug_assertions, not(few_fields)))]
crate::for_fields! { odd:
    three_3_by_2 = Three3By2, five_2_by_12 = Five2By12, goldilocks_2_by_2 = Goldilocks2By2,
    three_97_by_2 = Three97By2,
}

fn matches_pari<B, const N: usize, Q: Modulus<B>>(record: &Record, _: Extension<B, N, Q>)
where
    B: Base<N> + FromStr<Err: Debug>,
{
    let [a, b, product, quotient, conjugate]: [Extension<B, N, Q>; 5] =
        ["a", "b", "product", "quotient", "conjugate"].map(|key| record.parse(key));
    assert_eq!(
        [times(a, b), times(a, b.invert().unwrap()), a.frobenius_over_base(1)],
        [product, quotient, conjugate]
    );
    assert_eq!(
        [a.trace_to_base(), a.norm_to_base()],
        [record.parse("trace"), record.parse("norm")]
    );
}

#[test]
#[cfg(not(few_fields))]
fn values_match_pari() {
    macro_rules! by_name {
        ($record:ident: $($field:ident)*) => {
            match &$record["field"] {
                $(stringify!($field) => matches_pari(&$record, $field::ZERO),)*
                other => panic!("no type for {other}"),
            }
        };
    }
    let records = records::parse(include_str!("../data/pari-towers.txt"));
    assert_eq!(records.len(), 13);
    for record in records {
        by_name!(record: Gls254 Tower8 Tower16 Tower32 Tower64 Tower128 McEliece12Ext64 McEliece13Ext96
            McEliece13Ext119 McEliece13Ext128 Three97By6 Three194By3 Goldilocks2By2);
    }
}
