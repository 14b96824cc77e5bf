use gf2m::Field;
use gf2m::odd::{Binomial, Gf3m, Gfp, Gfpn, Modulus, OddField, Trinomial};
use num_bigint::BigUint;

use crate::common::odd::HasReference;
use crate::common::{random_elements, records};

const M31: u64 = (1 << 31) - 1;
const M61: u64 = (1 << 61) - 1;
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;
const LARGEST_PRIME: u64 = u64::MAX - 58;

struct Dense66;

impl Modulus for Dense66 {
    #[rustfmt::skip]
    const LOWER_TERMS: &'static [(usize, i128)] = &[
        (65, 2), (64, 1), (63, 1), (61, 2), (60, 1), (58, 2), (56, 1), (55, 1),
        (54, 2), (52, 1), (51, 1), (50, 1), (49, 1), (46, 2), (45, 2), (44, 1),
        (41, 1), (40, 2), (39, 1), (37, 1), (36, 1), (35, 2), (34, 2), (31, 2),
        (30, 2), (29, 1), (27, 2), (26, 1), (25, 2), (23, 1), (22, 2), (21, 2),
        (20, 2), (19, 1), (17, 2), (15, 2), (14, 1), (12, 1), (10, 2), (8, 2),
        (7, 2), (6, 1), (4, 2), (2, 1), (1, 1), (0, 2)
    ];
}

struct DenseQuartic;

impl Modulus for DenseQuartic {
    const LOWER_TERMS: &'static [(usize, i128)] = &[
        (3, 7448639074071616334),
        (2, 18250649695988690283),
        (1, 15808434884067166198),
        (0, 7163026041415499655),
    ];
}

pub fn check_pair<F: HasReference>(a: F, b: F) {
    let (reference, [x, y]) = (F::reference(), [a.to_vec(), b.to_vec()]);
    assert_eq!((a + b).to_vec(), reference.add(&x, &y));
    assert_eq!((a * b).to_vec(), reference.mul(&x, &y));
    assert_eq!(reference.add(&(a - b).to_vec(), &y), x);
    assert_eq!(a == b, x == y);
    assert_eq!(
        [F::conditional_select(&a, &b, 0.into()), F::conditional_select(&a, &b, 1.into())],
        [a, b]
    );
}

pub fn check_single<F: HasReference>(a: F) {
    let (reference, x) = (F::reference(), a.to_vec());
    assert_eq!(reference.add(&(-a).to_vec(), &x), reference.constant(0));
    assert_eq!(a.double().to_vec(), reference.add(&x, &x));
    assert_eq!(a.cube().to_vec(), reference.mul(&reference.mul(&x, &x), &x));
    assert_eq!(a.frobenius(1).to_vec(), reference.pow(&x, &F::CHARACTERISTIC.into()));
    assert_eq!(
        a.invert().into_option().map(|inverse| inverse * a),
        (a != F::ZERO).then_some(F::ONE)
    );
    assert_eq!(F::from_be_bytes(&a.to_be_bytes()).unwrap(), a);
    assert_eq!(a.to_string().parse(), Ok(a));
}

pub fn check_conjugates<F: HasReference>(a: F) {
    let conjugates: Vec<F> =
        std::iter::successors(Some(a), |a| Some(a.frobenius(1))).take(F::DEGREE).collect();
    assert_eq!(a.frobenius(usize::MAX), conjugates[usize::MAX % F::DEGREE]);
    assert_eq!(F::from_slice(&[a.trace()]), conjugates.iter().sum());
    assert_eq!(F::from_slice(&[a.norm()]), conjugates.iter().product());
}

pub fn exhaustive<F: HasReference>() {
    let (all, unity) = (F::all(), root_of_unity::<F>());
    assert_eq!(F::sqrt_ratio(&unity, &F::ONE).1.square(), unity.square());
    for &a in &all {
        check_single(a);
        check_conjugates(a);
        let roots: Vec<F> = all.iter().copied().filter(|root| root.square() == a).collect();
        assert_eq!(bool::from(a.is_square()), !roots.is_empty());
        assert_eq!(
            a.sqrt().into_option().map(|root| roots.contains(&root)),
            (!roots.is_empty()).then_some(true)
        );
        for &b in &all {
            check_pair(a, b);
            let c = a.cube() + b.square() + F::ONE;
            let solutions: Vec<F> =
                all.iter().copied().filter(|&x| (a * x + b) * x + c == F::ZERO).collect();
            match F::quadratic_roots(&a, &b, &c).into_option() {
                Some(found) => assert!(
                    found.iter().all(|x| solutions.contains(x))
                        && solutions.iter().all(|x| found.contains(x))
                ),
                None => assert!(solutions.is_empty() || solutions.len() == all.len()),
            }
        }
    }
}

fn sampled<F: HasReference>() {
    let mut samples = random_elements::<F>(if F::DEGREE > 200 { 2 } else { 6 }, F::DEGREE);
    samples.extend([F::ZERO, F::from_slice(&vec![F::CHARACTERISTIC - 1; F::DEGREE])]);
    for (&a, &b) in samples.iter().zip(samples.iter().cycle().skip(1)) {
        check_pair(a, b);
        check_single(a);
    }
    // `Gfpn` holds 1 / 2^64 as p - 1, which makes its sums the greatest.
    let greatest = F::ONE.double().pow([64]).invert().unwrap().coefficient(0);
    let greatest = F::from_slice(&vec![greatest; F::DEGREE]);
    for other in [greatest, -greatest, F::ZERO] {
        check_pair(greatest, other);
    }
    let [a, b] = [samples[0], samples[1]];
    check_conjugates(a);
    let root = a.square().square_root().unwrap();
    assert!(root == a || root == -a);
    if F::DEGREE > 200 {
        return;
    }
    let roots = F::quadratic_roots(&b, &(-b * (a + F::ONE)), &(a * b)).unwrap();
    assert!(roots == [a, F::ONE] || roots == [F::ONE, a]);
    let half_order = BigUint::from(F::CHARACTERISTIC).pow(F::DEGREE as u32) >> 1u8;
    let mut non_squares = Vec::new();
    for sample in samples {
        let is_square = sample.pow(half_order.to_u64_digits()) != -F::ONE;
        assert_eq!([sample.is_square(), sample.sqrt().is_some()].map(bool::from), [is_square; 2]);
        match F::sqrt_ratio(&(sample * a), &a) {
            (flag, root) if flag.into() => assert_eq!(root.square(), sample),
            (_, root) => non_squares.push(root.square() * sample.invert().unwrap()),
        }
    }
    // `ff` asks for one fixed non-square as the factor.
    let unity = root_of_unity::<F>();
    assert!(!bool::from(unity.is_square()) && non_squares.iter().all(|factor| *factor == unity));
}

/// The first non-square, to the odd part of the group's order: that of GF(p) at an odd degree.
fn root_of_unity<F: HasReference>() -> F {
    let p = u128::from(F::CHARACTERISTIC);
    let (first, degree) = if F::DEGREE % 2 == 1 { (1, 1) } else { (p, F::DEGREE as u32) };
    let candidate = |number: u128| {
        let shifted =
            std::iter::successors(Some(number), |rest| Some(rest / p).filter(|&rest| rest != 0));
        F::from_slice(&shifted.map(|rest| (rest % p) as u64).collect::<Vec<_>>())
    };
    let non_square = (first..).map(candidate).find(|a| !bool::from(a.is_square())).unwrap();
    let order = BigUint::from(p).pow(degree) - 1u8;
    non_square.pow((&order >> order.trailing_zeros().unwrap()).to_u64_digits())
}

crate::for_fields! { exhaustive:
    gf27 = Gf3m<3, Trinomial<1, 2, 1>>, gf25 = Gfpn<5, 2, Binomial<2>>,
}

#[cfg(not(few_fields))]
crate::for_fields! { exhaustive:
    gf9 = Gfpn<3, 2, Binomial<1>>, gf9_packed = Gf3m<2, Trinomial<1, 1, 2>>,
    gf49 = Gfpn<7, 2, Binomial<1>>, gf13 = Gfp<13>,
}

crate::for_fields! { sampled:
    ternary_97 = Gf3m<97, Trinomial<12, 1, 2>>, quartic = Gfpn<0x7800_0001, 4, Binomial<-11>>,
    goldilocks = Gfpn<GOLDILOCKS, 3, Trinomial<1, -1, -1>>,
}

#[cfg(not(few_fields))]
crate::for_fields! { sampled:
    ternary_63 = Gf3m<63, Trinomial<26, 1, 2>>, ternary_64 = Gf3m<64, Trinomial<3, 1, 2>>,
    ternary_dense = Gf3m<66, Dense66>, ternary_high_term = Gf3m<73, Trinomial<72, 1, 2>>,
    ternary_509 = Gf3m<509, Trinomial<151, 2, 1>>, five_mod_eight = Gfpn<13, 3, Binomial<2>>,
    wraps_to_minus_one = Gfpn<M61, 2, Binomial<1>>, wraps_to_the_most_unreduced = Gfpn<M61, 2, Binomial<4>>,
    wraps_with_reduction = Gfpn<M61, 2, Binomial<-12>>, wraps_in_full_words = Gfpn<GOLDILOCKS, 2, Binomial<-7>>,
    largest_prime = Gfp<LARGEST_PRIME>, dense_quartic = Gfpn<LARGEST_PRIME, 4, DenseQuartic>,
    sums_fill_a_word = Gfpn<{ M31 - 18 }, 4, Binomial<-2>>, sums_pass_a_word = Gfpn<{ M31 + 46 }, 4, Binomial<-2>>,
    sums_fill_two_words = Gfpn<{ (1 << 62) - 57 }, 2, Binomial<1>>, below_the_top_bit = Gfp<{ (1 << 63) - 25 }>,
    shifts_by_34 = Gfp<{ u64::MAX - (1 << 34) + 2 }>, shifts_by_40 = Gfp<{ u64::MAX - (1 << 40) + 2 }>,
}

fn check_const_operations<const P: u64, const N: usize, Q: Modulus>() {
    let [a, b] = random_elements::<Gfpn<P, N, Q>>(2, N)[..] else { unreachable!() };
    let (reference, [x, y]) = (Gfpn::<P, N, Q>::reference(), [a.to_vec(), b.to_vec()]);
    assert_eq!(
        [a.const_add(&b), a.const_mul(&b), a.const_square()].map(|result| result.to_vec()),
        [reference.add(&x, &y), reference.mul(&x, &y), reference.mul(&x, &x)]
    );
}

#[test]
fn the_const_operations_of_prime_powers_match_the_reference() {
    check_const_operations::<13, 1, Binomial<-1>>();
    check_const_operations::<0x7800_0001, 4, Binomial<-11>>();
    check_const_operations::<GOLDILOCKS, 3, Trinomial<1, -1, -1>>();
    check_const_operations::<LARGEST_PRIME, 4, DenseQuartic>();
}

/// The compiler limits the steps of a constant, and users' tables must stay within that.
#[test]
#[cfg(not(few_fields))]
fn a_constant_can_take_ten_thousand_products() {
    type F = Gfpn<0x7800_0001, 4, Binomial<-11>>;
    const POWER: F = {
        let (mut power, mut count) = (F::ONE, 0);
        while count < 10_000 {
            (power, count) = (power.const_mul(&F::X), count + 1);
        }
        power
    };
    assert_eq!(POWER.to_vec(), F::reference().pow(&F::X.to_vec(), &10_000u32.into()));
}

#[test]
#[cfg(not(few_fields))]
fn the_cube_root_undoes_cubing() {
    let (a, b) = (
        random_elements::<Gf3m<97, Trinomial<12, 1, 2>>>(1, 0)[0],
        random_elements::<Gf3m<66, Dense66>>(1, 0)[0],
    );
    assert_eq!((a.cube_root().cube(), b.cube_root().cube()), (a, b));
    assert!(Gf3m::<3, Trinomial<1, 2, 1>>::all().iter().all(|a| a.cube().cube_root() == *a));
    assert_eq!((a.const_mul(&a.cube()), b.const_square().const_add(&b)), (a * a.cube(), b * b + b));
}

fn matches_pari<F: OddField>(record: &records::Record) {
    let [a, b, product, inverse, frobenius]: [F; 5] =
        ["a", "b", "product", "inverse", "frobenius2"].map(|key| record.parse(key));
    assert_eq!([a * b, a.invert().unwrap(), a.frobenius(2)], [product, inverse, frobenius]);
    assert_eq!([a.trace(), a.norm()], [record.parse::<u64>("trace"), record.parse("norm")]);
    match a.square_root().into_option() {
        Some(root) => assert!([root, -root].contains(&record.parse("root"))),
        None => assert_eq!(&record["root"], "none"),
    }
}

#[test]
#[cfg(not(few_fields))]
fn values_match_pari() {
    for record in records::parse(include_str!("../data/pari.txt")) {
        let check = match &record["field"] {
            "3^97" => matches_pari::<Gf3m<97, Trinomial<12, 1, 2>>>,
            "3^509" => matches_pari::<Gf3m<509, Trinomial<151, 2, 1>>>,
            "m31^2" => matches_pari::<Gfpn<M31, 2, Binomial<1>>>,
            "m31^3" => matches_pari::<Gfpn<M31, 3, Binomial<-5>>>,
            "m61^2" => matches_pari::<Gfpn<M61, 2, Binomial<1>>>,
            "m61^5" => matches_pari::<Gfpn<M61, 5, Binomial<-3>>>,
            "goldilocks^2" => matches_pari::<Gfpn<GOLDILOCKS, 2, Binomial<-7>>>,
            "goldilocks^3" => matches_pari::<Gfpn<GOLDILOCKS, 3, Trinomial<1, -1, -1>>>,
            "goldilocks^32" => matches_pari::<Gfpn<GOLDILOCKS, 32, Binomial<-7>>>,
            other => panic!("no type for {other}"),
        };
        check(&record);
    }
}
