use gf2m::fields::*;
use gf2m::odd::{Gf3m, Trinomial as OddTrinomial};
use gf2m::{
    BinaryField, Degree, Field, Gf2m, Gnb, Modulus, Onb1, Onb2, Pentanomial, Supported, Unreduced,
};
use num_bigint::BigUint;

use crate::common::binary::{HasReference, Reference, remainder};
use crate::common::moduli::Dense;
use crate::common::towers::{Two2By2, Two3By3};
use crate::common::{bit, element, integer, random_bits, random_elements, rng};

fn field_operations<F: HasReference>() {
    let (reference, elements) = (F::reference(), random_elements::<F>(3, 1));
    let [a, b, c] = elements[..] else { panic!() };
    for exponent in [BigUint::ZERO, bit(0), bit(64), random_bits(&mut rng(1), 150)] {
        let expected: F = element(&reference.pow(&integer(a), &exponent));
        assert_eq!(
            [a.pow(exponent.to_u64_digits()), a.pow_vartime(exponent.to_u64_digits())],
            [expected; 2]
        );
    }
    assert_eq!([-a, a - b + b, a.double() + a, a.sqrt().unwrap().square()], [a; 4]);
    assert_eq!(
        (elements.iter().sum::<F>(), elements.iter().product::<F>()),
        (a + b + c, a * b * c)
    );
    let products: Unreduced<F> = elements.iter().map(|x| x.mul_unreduced(&a)).sum();
    assert_eq!(products.reduce(), a * (a + b + c));

    let ratio = |num: F, div: F| F::sqrt_ratio(&num, &div);
    let ratios =
        [ratio(a.square() * b, b), ratio(F::ZERO, b), ratio(F::ZERO, F::ZERO), ratio(a, F::ZERO)];
    assert_eq!(
        ratios.map(|(flag, root)| (flag.into(), root)),
        [(true, a), (true, F::ZERO), (true, F::ZERO), (false, F::ZERO)]
    );

    let roots = F::quadratic_roots(&c, &(c * (a + b)), &(a * b * c)).unwrap();
    assert!(roots == [a, b] || roots == [b, a]);
}

crate::for_fields! { field_operations: in_ghash = Ghash, in_sect233 = Sect233, in_normal_173 = Onb2<173>, in_faest768 = Faest768, in_gls254 = Gls254 }

fn every_quadratic<F: BinaryField>() {
    let all: Vec<F> = (0..1u32 << F::DEGREE).map(|i| element(&i.into())).collect();
    for (a, b, c) in all
        .iter()
        .flat_map(|a| all.iter().map(move |b| (a, b)))
        .flat_map(|(a, b)| all.iter().map(move |c| (a, b, c)))
    {
        let solutions: Vec<F> = all.iter().copied().filter(|x| (*a * x + b) * x == *c).collect();
        match F::quadratic_roots(a, b, c).into_option() {
            Some(roots) => assert!(
                roots.iter().all(|x| solutions.contains(x))
                    && solutions.iter().all(|x| roots.contains(x))
            ),
            None => assert!(solutions.is_empty() || solutions.len() == all.len()),
        }
    }
}

crate::for_fields! { every_quadratic: quadratics_of_degree_4 = Gf2m<4>, quadratics_of_normal_degree_3 = Onb2<3>, quadratics_in_a_tower = Two2By2 }

fn half_trace<F: HasReference>() {
    for a in random_elements::<F>(8, 2) {
        let terms = F::reference().conjugates(&integer(a)).into_iter().step_by(2);
        assert_eq!(integer(a.half_trace()), terms.fold(BigUint::ZERO, |sum, term| sum ^ term));
    }
}

crate::for_fields! { half_trace: half_trace_163 = Sect163, half_trace_233 = Sect233, half_trace_normal = Onb2<173>, half_trace_577 = Gf2m<577>, half_trace_in_a_tower = Two3By3 }

fn polynomial_operations<const M: usize, P: Modulus>()
where
    Degree<M>: Supported,
{
    let Reference::Polynomial(modulus) = Gf2m::<M, P>::reference() else { panic!() };
    let [a, b] = random_elements::<Gf2m<M, P>>(2, 3)[..] else { panic!() };
    let c = a * b;
    assert_eq!(integer(c.mul_by_x()), remainder(integer(c) << 1, &modulus));
    assert_eq!([c.const_add(&a), c.const_mul(&a), c.const_square()], [c + a, c * a, c * c]);
    for len in [0, 1, M / 8, M / 8 + 1, 64, 3 * M] {
        let value = random_bits(&mut rng(len), 8 * len);
        assert_eq!(
            integer(Gf2m::<M, P>::from_be_bytes_reduced(&value.to_bytes_be())),
            remainder(value, &modulus)
        );
    }
    let reflected = c.to_reflected_bytes();
    assert!(
        (0..M).all(
            |i| (reflected.as_ref()[i / 8] >> (7 - i % 8) & 1 == 1) == integer(c).bit(i as u64)
        )
    );
    assert_eq!(Gf2m::from_reflected_bytes(reflected.as_ref()).into_option(), Some(c));
    assert!(bool::from(Gf2m::<M, P>::from_reflected_bytes(&reflected.as_ref()[1..]).is_none()));
    assert_eq!(Gf2m::from_words(&[integer(c).to_u64_digits(), vec![0; 3]].concat()), Some(c));
    assert!(
        [M, M + 64, M + 200]
            .iter()
            .all(|&i| Gf2m::<M, P>::from_words(&bit(i).to_u64_digits()).is_none())
    );
}

/// Each would stop the build if its constant took too many steps.
#[test]
fn tables_of_ten_thousand_products_are_constants() {
    macro_rules! check {
        ($($field:ty),*) => {$({
            const FACTOR: $field = <$field>::from_hex("a7").unwrap();
            static POWERS: [$field; 10_000] = {
                let (mut powers, mut i) = ([FACTOR; 10_000], 1);
                while i < powers.len() {
                    powers[i] = powers[i - 1].const_mul(&FACTOR);
                    i += 1;
                }
                powers
            };
            assert_eq!([POWERS[1], POWERS[9999]], [FACTOR.square(), FACTOR.pow([10_000])]);
        })*};
    }
    check!(gf2m::fields::ReedSolomon, gf2m::fields::Tower64);
}

#[test]
fn operations_of_a_polynomial_basis() {
    polynomial_operations::<3, gf2m::Trinomial<1>>();
    polynomial_operations::<31, Dense<31>>();
    polynomial_operations::<64, Pentanomial<4, 3, 1>>();
    polynomial_operations::<163, Pentanomial<7, 6, 3>>();
    polynomial_operations::<768, Pentanomial<19, 17, 4>>();
}

#[test]
fn constants_are_computed_at_compile_time() {
    type F = Gf2m<19, Pentanomial<5, 2, 1>>;
    const PRODUCT: F = F::from_hex("39aaa").unwrap().const_mul(&F::from_words(&[0x568f1]).unwrap());
    assert_eq!(PRODUCT.to_be_bytes(), [0x03, 0xa6, 0x07]);

    const NORMAL: Gnb<7, 4> =
        Gnb::<7, 4>::from_hex("57").unwrap().const_mul(&Gnb::from_words(&[0x61]).unwrap());
    assert_eq!(NORMAL.to_be_bytes(), [0x59]);

    const LARGE: [Onb1<586>; 2] = [Onb1::BETA.const_square(), Onb1::BETA.const_add(&Field::ONE)];
    assert_eq!(LARGE.map(integer), [bit(584), bit(585) - 1u8]);

    const CUBE: Gnb<577, 4> = Gnb::BETA.const_square().const_mul(&Gnb::BETA);
    assert_eq!(integer(CUBE), Reference::gaussian(577, 4).mul(&bit(575), &bit(576)));

    const READ: (Gnb<577, 4>, Gnb<580, 3>) =
        (Gnb::from_hex("1234567").unwrap(), Gnb::from_words(&[0xabc]).unwrap());
    assert_eq!([integer(READ.0), integer(READ.1)], [0x1234567u32.into(), 0xabcu32.into()]);
}

#[test]
fn the_greatest_ternary_degree_works() {
    let x = Gf3m::<1024, OddTrinomial<48, 1, 2>>::X;
    assert_eq!(x.pow([1024]), Gf3m::ONE - x.pow([48]));
    let a = x.pow([u64::MAX]);
    assert_eq!([a.invert().unwrap() * a.square(), a.cube().cube_root()], [a; 2]);
}

fn division<F: Field + std::ops::DivAssign>(invert_or_zero: fn(&F) -> F)
where
    for<'a> &'a F: std::ops::Div<Output = F>,
{
    for [a, b] in crate::common::random_elements::<F>(16, 3).as_chunks().0 {
        let mut product = *a * b;
        if *b != F::ZERO {
            assert_eq!((&product / b, invert_or_zero(b) * b), (*a, F::ONE));
            product /= *b;
            assert_eq!(product, *a);
        }
    }
    assert_eq!((&F::ZERO / &F::ONE, invert_or_zero(&F::ZERO)), (F::ZERO, F::ZERO));
    let panic = std::panic::catch_unwind(|| &F::ONE / &F::ZERO).unwrap_err();
    assert_eq!(panic.downcast_ref::<String>().unwrap(), "attempt to divide by zero");
}

#[test]
fn every_family_divides_and_panics_only_on_zero() {
    use gf2m::odd::OddField;

    use crate::common::towers::Three3By2;
    use crate::encodings::{Binary, Extension, Normal, Ternary};

    division(Binary::invert_or_zero);
    division(Normal::invert_or_zero);
    division(gf2m::fields::Tower8::invert_or_zero);
    division(gf2m::fields::Gls254::invert_or_zero);
    division(Ternary::invert_or_zero);
    division(Extension::invert_or_zero);
    division(Three3By2::invert_or_zero);
}
