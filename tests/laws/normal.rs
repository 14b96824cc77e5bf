//! What a normal basis over any base must do, against sums of roots of unity.

use gf2m::tower::{Base, Modulus, Normal, NormalModulus};
use gf2m::{BinaryField, Field, FiniteField, odd::OddField};

use crate::common::random_elements;
use crate::laws::times;

/// For each exponent e of a root of unity z, the basis element that has z^e. None has z^0.
fn periods<B: FiniteField>(degree: usize, kind: usize) -> Vec<Option<usize>> {
    let r = degree * kind + 1;
    let p = (B::FIELD_CHARACTERISTIC % r as u64) as usize;
    let power = |base: usize, exponent| (0..exponent).fold(1, |power, _| power * base % r);
    let (mut periods, q) = (vec![None; r], power(p, B::FIELD_DEGREE));
    for unit in (1..r).filter(|&u| power(u, kind) == 1) {
        (0..degree).for_each(|i| periods[unit * power(q, i) % r] = Some(i));
    }
    periods
}

fn product<B: FiniteField>(periods: &[Option<usize>], a: &[B], b: &[B]) -> Vec<B> {
    let r = periods.len();
    let at = |coordinates: &[B], e: usize| periods[e % r].map_or(B::ZERO, |i| coordinates[i]);
    let term = |e: usize| (0..r).map(|k| times(at(a, k), at(b, e + r - k))).sum::<B>();
    // z^0 is minus the sum of all the other powers.
    let constant = term(0);
    let exponent = |i| periods.iter().position(|period| *period == Some(i)).unwrap();
    (0..a.len()).map(|i| term(exponent(i)) - constant).collect()
}

pub trait NormalBasis: FiniteField {
    type Base: FiniteField;

    fn check_over_base();
    fn parts(&self) -> Vec<Self::Base>;
}

impl<B: FiniteField + Base<N>, const N: usize, const T: usize> NormalBasis for Normal<B, N, T> {
    type Base = B;

    fn check_over_base() {
        let (periods, random) = (periods::<B>(N, T), random_elements::<B>(2 * N + 1, T));
        let (&[x, y], &[factor]) = random.as_chunks::<N>() else { unreachable!() };
        let [a, b] = [x, y].map(Self::from_coordinates);
        assert_eq!((a.coordinates(), Self::ONE.coordinates()), (x, [-B::ONE; N]));
        assert_eq!(times(a, b).parts(), product(&periods, &x, &y));
        assert_eq!([a.mul_massey_omura(&b), a.square()], [times(a, b), times(a, a)]);
        assert_eq!(times(a, a.invert().unwrap()), Self::ONE);
        assert_eq!(
            [a * factor, times(a, factor.into())],
            [Self::from_coordinates(x.map(|c| times(c, factor))); 2]
        );
        assert_eq!(format!("{a}").parse(), Ok(a));
        assert_eq!(Self::from_encoding(a.to_encoding().as_ref()).unwrap(), a);

        let rotated =
            |k: usize| Self::from_coordinates(std::array::from_fn(|i| x[(i + N - k % N) % N]));
        assert!(
            [0, 1, N - 1, N, usize::MAX].iter().all(|&k| a.frobenius_over_base(k) == rotated(k))
        );
        assert_eq!(a.frobenius_map(1), a.pow_vartime([B::FIELD_CHARACTERISTIC]));
        assert_eq!(a.frobenius_map(B::FIELD_DEGREE + 1), rotated(1).frobenius_map(1));
        assert_eq!(a.trace_to_base(), -x.iter().sum::<B>());
        if N < 32 {
            assert_eq!(Self::from(a.norm_to_base()), (0..N).map(rotated).fold(Self::ONE, times));
            assert_eq!([a.const_add(&b), a.const_mul(&b)], [a + b, times(a, b)]);
        }

        let (table, beta) = (Self::multiplication_table(), Self::BETA);
        for i in [0, 1, N / 2] {
            let unit = |k| Vec::from_iter((0..N).map(|j| if j == k { B::ONE } else { B::ZERO }));
            let row = Vec::from_iter((0..N).map(|j| multiple(table.entry(i, j))));
            assert_eq!(
                (beta.frobenius_over_base(i).parts(), row),
                (unit(i), product(&periods, &unit(0), &unit(i)))
            );
        }

        let polynomial = a.to_polynomial_basis();
        let value = polynomial
            .coefficients()
            .iter()
            .rfold(Self::ZERO, |sum, &c| times(sum, beta) + Self::from(c));
        assert_eq!([value, Self::from_polynomial_basis(&polynomial)], [a; 2]);
        let terms = <NormalModulus<N, T> as Modulus<B>>::LOWER_TERMS;
        let powers = Vec::from_iter(
            std::iter::successors(Some(Self::ONE), |&a| Some(times(a, beta))).take(N + 1),
        );
        assert_eq!(-powers[N], terms.iter().map(|&(k, c)| powers[k] * c).sum());
    }

    fn parts(&self) -> Vec<B> {
        self.coordinates().to_vec()
    }
}

pub fn multiple<F: Field>(count: u64) -> F {
    (0..64).rev().fold(F::ZERO, |sum, bit| {
        sum.double() + if count >> bit & 1 == 1 { F::ONE } else { F::ZERO }
    })
}

pub fn any<F: NormalBasis>() {
    F::check_over_base();
}

pub fn binary<F: BinaryField + NormalBasis<Base: BinaryField>>() {
    F::check_over_base();
    let a = random_elements::<F>(1, 1)[0];
    let digits = |part: &F::Base| format!("{part:b}");
    assert_eq!(format!("{a:b}"), String::from_iter(a.parts().iter().map(digits)));
    assert_eq!(a.as_polynomial().to_string().parse(), Ok(a));
    assert_eq!([a.square().square_root(), (a.mul_unreduced(&F::ONE)).reduce()], [a; 2]);
    assert!([a, a + F::ONE].contains(&(a.square() + a).solve_quadratic().unwrap()));
    for a in random_elements::<F>(8, 2) {
        assert_eq!(a.trace().unwrap_u8(), a.parts().iter().sum::<F::Base>().trace().unwrap_u8());
    }
}

pub fn odd<F: OddField + NormalBasis<Base: OddField>>() {
    F::check_over_base();
    let a = random_elements::<F>(1, 1)[0];
    let bytes = Vec::from_iter(a.parts().iter().flat_map(|part| part.to_be_bytes().to_vec()));
    assert_eq!(*a.to_be_bytes(), *bytes);
    assert_eq!(a.as_polynomial().to_string().parse(), Ok(a));
    assert_eq!(F::from_str_radix(&a.as_integer().to_string(), 10), Ok(a));
    assert_eq!(a.trace(), (-a.parts().iter().sum::<F::Base>()).trace());
    assert!([a, -a].contains(&a.square().square_root().unwrap()));
}
