//! What every tower must do.

use gf2m::Field;
use gf2m::odd::OddField;
use gf2m::tower::{Base, Extension, Modulus};

use crate::common::{binary, element, integer, odd, random_elements};
use crate::laws::{self, times};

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

        assert_eq!([a.const_add(&b), a.const_mul(&b)], [a + b, times(a, b)]);

        let conjugates: Vec<Self> =
            std::iter::successors(Some(a), |&a| Some(conjugate(a))).take(N).collect();
        for k in [0, 1, N - 1, N, usize::MAX] {
            assert_eq!(a.frobenius_over_base(k), conjugates[k % N]);
        }
        assert_eq!(Self::from(a.trace_to_base()), conjugates.iter().sum());
        assert_eq!(Self::from(a.norm_to_base()), conjugates.into_iter().fold(Self::ONE, times));
    }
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

pub fn binary<F: binary::HasReference + Tower + HasBase<Base: gf2m::BinaryField>>() {
    laws::binary::check_any_size::<F>();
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

fn odd_over_base<F: odd::HasReference + Tower + HasBase<Own = F, Base: OddField>>(a: F, b: F) {
    let pth_power = |a: F, _| a.frobenius(1);
    F::check_over_base(a, b, &|a| (0..<F::Base as OddField>::DEGREE).fold(a, pth_power));
}

pub fn small_odd<F: odd::HasReference + Tower + HasBase<Own = F, Base: OddField>>() {
    laws::odd::exhaustive::<F>();
    F::all().into_iter().for_each(|a| odd_over_base(a, a.cube()));
}

pub fn odd<F: odd::HasReference + Tower + HasBase<Own = F, Base: OddField>>() {
    let [a, b] = random_elements::<F>(2, 3)[..] else { unreachable!() };
    laws::odd::check_pair(a, b);
    laws::odd::check_single(a);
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
        laws::odd::check_conjugates(a);
        assert!([a, -a].contains(&a.square().sqrt().unwrap()));
    }
}
