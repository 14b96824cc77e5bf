use gf2m::classic::*;
use gf2m::fields::Aes;
use gf2m::odd::{Gfp, OddField};
use gf2m::{
    BinaryField, Degree, Field, FiniteField, Gf2m, Modulus, Onb2, Pentanomial, Supported, Trinomial,
};

use crate::common::moduli::Dense;
use crate::common::towers::{Complex31, Goldilocks, Ternary97, Three3By2};
use crate::common::{all_ones, bit, element, random_elements};

fn check<const M: usize, P: Modulus>()
where
    Degree<M>: Supported,
{
    let mut values = random_elements::<Gf2m<M, P>>(12, M);
    values.extend([
        Gf2m::ZERO,
        Gf2m::ONE,
        Gf2m::X,
        element(&bit(M - 1)),
        element(&all_ones(M)),
        values[0] * values[1],
    ]);
    for (a, b) in values.iter().zip(values.iter().rev()).chain(values.iter().zip(&values)) {
        let multipliers = [
            mul_shift_and_add,
            mul_comb_left_to_right,
            mul_comb_right_to_left,
            mul_window_left_to_right_vartime,
            mul_window_right_to_left_vartime,
        ];
        assert_eq!(multipliers.map(|multiply| multiply(a, b)), [a * b; 5]);
        let inverters = [
            |a: &_| invert_fermat(a).into_option(),
            invert_euclid_vartime,
            invert_binary_vartime,
            invert_almost_vartime,
            invert_berlekamp_vartime,
        ];
        assert_eq!(inverters.map(|invert| invert(a)), [a.invert().into_option(); 5], "{a}");
        let steps = count_berlekamp_steps_vartime(a).unwrap_or_default();
        assert!(steps.shifts <= 2 * M + 1 && steps.additions <= 2 * M);
        assert_eq!(steps.shifts >= M, *a != Gf2m::ZERO);
    }
}

#[test]
fn the_methods_match_the_fast_path() {
    check::<2, Trinomial<1>>();
    check::<31, Dense<31>>();
    check::<63, Trinomial<1>>();
    check::<64, Pentanomial<4, 3, 1>>();
    check::<127, Trinomial<126>>();
    check::<128, Pentanomial<127, 126, 121>>();
    check::<239, Trinomial<158>>();
    check::<571, Pentanomial<10, 5, 2>>();
    check::<768, Pentanomial<19, 17, 4>>();
}

fn check_window<const WIDTH: usize, const M: usize>()
where
    Degree<M>: Supported,
{
    for a in [random_elements::<Gf2m<M>>(1, WIDTH)[0], element(&all_ones(M))] {
        let multipliers = [
            Window::<WIDTH>::mul_left_to_right_vartime,
            Window::<WIDTH>::mul_right_to_left_vartime,
        ];
        assert_eq!(
            multipliers.map(|multiply| multiply(&a, &(a + Gf2m::X))),
            [a * (a + Gf2m::X); 2]
        );
    }
}

#[test]
fn windows_of_every_width() {
    macro_rules! widths {
        ($($width:literal)*) => {$(
            check_window::<$width, 5>();
            check_window::<$width, 64>();
            check_window::<$width, 191>();
        )*};
    }
    widths!(1 2 3 4 5 6 7 8);
}

fn check_odd_euclid<F: OddField>() {
    for a in random_elements::<F>(20, 1).into_iter().chain([F::ZERO, F::ONE, -F::ONE]) {
        assert_eq!(invert_odd_euclid_vartime(&a), a.invert().into_option(), "{a}");
    }
}

#[test]
fn euclid_in_odd_fields() {
    check_odd_euclid::<Goldilocks>();
    check_odd_euclid::<Complex31>();
    check_odd_euclid::<Ternary97>();
    check_odd_euclid::<Three3By2>();
}

#[test]
fn berlekamp_keeps_his_bound_on_a_whole_field() {
    for a in (1..=255).map(Aes::from) {
        let steps = count_berlekamp_steps_vartime(&a).unwrap();
        assert!(steps.shifts + steps.additions <= 4 * 8 + 1);
        assert_eq!(invert_berlekamp_vartime(&a).unwrap() * a, Aes::ONE);
    }
}

#[test]
fn worked_examples() {
    let a = Gf2m::<7, Trinomial<3>>::from_words(&[0b101_0100]).unwrap();
    assert_eq!(invert_almost_vartime(&a), Gf2m::from_words(&[0b1_1101]));
    assert_eq!(almost_inverse_vartime(&a), Gf2m::from_words(&[0b11_0111]).zip(Some(11)));

    type F = Gf2m<5, Trinomial<2>>;
    assert_eq!(
        invert_berlekamp_vartime(&F::from_words(&[0b1_0011]).unwrap()),
        F::from_words(&[0b1_1101])
    );
    assert_eq!([0, 1, 2, 3, 4].map(|i| F::X.pow([i]).trace().unwrap_u8()), [1, 0, 0, 1, 0]);
}

fn check_logarithms<F: FiniteField, const SIZE: usize>() {
    let tables = LogTables::<F, SIZE>::new();
    let (g, mut power) = (tables.generator(), F::ONE);
    for k in 0..SIZE - 1 {
        assert_eq!((tables.exp_vartime(k), tables.log_vartime(&power)), (power, Some(k)));
        assert_eq!(
            tables.zech_vartime(k).map_or(F::ZERO, |z| tables.exp_vartime(z)),
            power + F::ONE
        );
        assert_eq!(tables.add_logs_vartime(k, 3), tables.log_vartime(&(power + g.cube())));
        assert_eq!(tables.mul_vartime(&power, &(power + g)), power * (power + g));
        assert_eq!(tables.invert_vartime(&power).unwrap() * power, F::ONE);
        power *= g;
    }
    assert_eq!((tables.log_vartime(&F::ZERO), tables.invert_vartime(&F::ZERO)), (None, None));
}

#[test]
fn logarithm_tables() {
    check_logarithms::<Gf2m<2>, 4>();
    check_logarithms::<Onb2<5>, 32>();
    check_logarithms::<Gf2m<16>, 65536>();
    check_logarithms::<Gfp<3>, 3>();
    check_logarithms::<Three3By2, 729>();
    assert_eq!(LogTables::<Gfp<65521>, 65521>::new().generator(), Gfp::from(17));
    let with = |byte| {
        LogTables::<Aes, 256>::with_generator(&Aes::from(byte)).map(|tables| tables.generator())
    };
    assert_eq!([0, 1, 2, 5].map(with), [None, None, None, Some(Aes::from(5))]);
}
