//! `FiniteField` and `PrimeField`, and what generic code may say with all the traits in scope.

use gf2m::ff::PrimeField;
use gf2m::fields::{Aes, Gls254, Tower16};
use gf2m::odd::{Binomial, Gf3m, Gfp, Gfpn, OddField, Trinomial};
use gf2m::tools::{self, OddPoly, Poly};
use gf2m::tower::{Base, Extension, Modulus};
use gf2m::{BinaryField, ByteArray, Field, FiniteField, Onb2};

use crate::common::moduli::{GOLDILOCKS, LARGEST_PRIME};
use crate::common::random_elements;
use crate::common::towers::{Complex31, Complex31By3};

fn check<F: FiniteField>(p: u64, degree: usize, bytes: usize) {
    assert_eq!((F::FIELD_CHARACTERISTIC, F::FIELD_DEGREE, F::FIELD_BYTES), (p, degree, bytes));
    let (a, generator) = (random_elements::<F>(1, degree)[0], F::field_generator());
    let mut powers = [a, generator];
    for k in 1..=degree {
        powers = powers.map(|power| power.pow_vartime([p]));
        assert_eq!(powers[1] == generator, k == degree, "it lies in no smaller field");
        assert!(k > 3 || [k, k + degree].map(|k| a.frobenius_map(k)) == [powers[0]; 2]);
    }
    assert_eq!((a / generator * generator, a.to_string().parse()), (a, Ok(a)));
    let encoding = a.to_encoding();
    assert_eq!(F::from_encoding(encoding.as_ref()).into_option(), Some(a));
    assert_eq!(
        (encoding.as_ref().len(), F::from_encoding(&encoding.as_ref()[1..]).into_option()),
        (bytes, None)
    );
}

fn binary<F: BinaryField>() -> Poly {
    check::<F>(2, F::DEGREE, F::DEGREE.div_ceil(8));
    assert_eq!(
        F::field_generator().to_encoding().as_ref(),
        F::field_generator().to_be_bytes().as_ref()
    );
    tools::minimal_polynomial(&F::field_generator())
}

fn odd<F: OddField>() -> OddPoly {
    check::<F>(F::CHARACTERISTIC, F::DEGREE, F::ONE.to_be_bytes().len());
    assert_eq!(F::field_generator().to_encoding().as_ref(), &*F::field_generator().to_be_bytes());
    tools::minimal_polynomial(&F::field_generator())
}

fn over_any_base<B: Base<N>, const N: usize, Q: Modulus<B>>(
    _: Extension<B, N, Q>,
    sizes: (u64, usize, usize),
) {
    check::<Extension<B, N, Q>>(sizes.0, sizes.1, sizes.2);
}

/// Y^3 - 5, whose root lies in GF(p^3).
struct OverPrimeField;

impl Modulus<Complex31> for OverPrimeField {
    const LOWER_TERMS: &'static [(usize, Complex31)] =
        &[(0, Complex31::from_coefficients(&[(1 << 31) - 6]).unwrap())];
}

#[test]
fn every_field_is_a_finite_field() {
    assert_eq!(format!("{:#x}", binary::<Aes>()), "0x11b");
    assert_eq!(binary::<Onb2<5>>().to_string(), "x^5 + x^4 + x^2 + x + 1");
    assert_eq!(odd::<Gf3m<3, Trinomial<1, 2, 1>>>().to_string(), "x^3 + 2x + 1");
    assert_eq!(odd::<Gfpn<5, 2, Binomial<2>>>().to_string(), "x^2 + 2");
    over_any_base(Tower16::X, (2, 16, 2));
    over_any_base(Gls254::X, (2, 254, 32));
    over_any_base(Complex31By3::X, ((1 << 31) - 1, 6, 24));
    type Coprime = Extension<Complex31, 3, OverPrimeField>;
    over_any_base(Coprime::X, ((1 << 31) - 1, 6, 24));
    assert_eq!(Coprime::field_generator(), Coprime::X + Coprime::from(Complex31::X));
    assert_eq!((Aes::DEGREE, Complex31::DEGREE, Aes::X.frobenius(1)), (8, 2, Aes::X.square()));
}

trait Mine {
    type Plan: Default;
    type Poly: Default;
    type Storage: Default;
}

impl<T> Mine for T {
    type Plan = u8;
    type Poly = u16;
    type Storage = u32;
}

#[test]
fn a_users_own_associated_types_do_not_clash() {
    fn own<F: BinaryField + Mine, G: OddField + Mine, A: ByteArray + Mine>() -> usize {
        size_of::<(F::Plan, G::Plan)>() + size_of::<(F::Poly, G::Poly)>() + size_of::<A::Storage>()
    }
    assert_eq!(own::<Aes, Complex31, [u8; 1]>(), 10);
}

/// The least primitive roots are PARI's `znprimroot`.
fn prime_field<const P: u64>(least_root: u64) {
    type F<const P: u64> = Gfp<P>;
    let (root, twos) = (F::<P>::from(least_root), (P - 1).trailing_zeros());
    assert_eq!((F::<P>::MODULUS, F::<P>::S), (&*format!("{P:#x}"), twos));
    assert_eq!([F::<P>::NUM_BITS, F::<P>::CAPACITY + 1], [64 - P.leading_zeros(); 2]);
    assert_eq!((F::MULTIPLICATIVE_GENERATOR, F::DELTA), (root, root.pow([1 << twos])));
    assert_eq!(F::ROOT_OF_UNITY, root.pow([(P - 1) >> twos]));
    assert_eq!([F::<P>::TWO_INV.double(), F::ROOT_OF_UNITY * F::ROOT_OF_UNITY_INV], [F::ONE; 2]);
    for integer in [0, 1, 2, P - 1] {
        let a = F::<P>::from_repr(integer.to_le_bytes()).unwrap();
        assert_eq!(
            (a, a.to_repr(), a.is_odd().into()),
            (integer.into(), integer.to_le_bytes(), integer % 2 == 1)
        );
    }
    assert_eq!(
        [P, u64::MAX].map(|past| F::<P>::from_repr(past.to_le_bytes()).into_option()),
        [None; 2]
    );
}

#[test]
fn gfp_is_a_prime_field() {
    prime_field::<3>(2);
    prime_field::<0x7800_0001>(31);
    prime_field::<GOLDILOCKS>(7);
    prime_field::<LARGEST_PRIME>(2);
    // One more than twice the product of two primes of 32 bits, which is the hardest kind.
    prime_field::<18442151729129591027>(2);
}
