//! The style of the binary fields.

use core::fmt;

use rand_core::TryRng;
use subtle::{Choice, CtOption};

use super::{lanes, run_on_bytes};
use crate::backend::pod::{narrowed, retyped};
use crate::binary::element::Element;
use crate::binary::{Coordinates, parse, sample};
use crate::common::strip::{LinearWork, PointwiseWork};
use crate::common::style::{Basis, Style, Two};
use crate::common::text::Radix;
use crate::lanes::Packing;
use crate::plan::MAX_WORDS;
use crate::{BinaryField, Gf2m, ParseError, slice};

const EQUAL_LENGTHS: &str = "the slices are equally long";

impl<F: BinaryField> Style<F> for Two {
    const CHARACTERISTIC: u64 = 2;
    const DEGREE: usize = F::DEGREE;
    const BYTES: usize = size_of::<F::Bytes>();
    #[cfg(gf2m_prebuilds)]
    const DESCRIPTION: Option<&'static crate::kernel::narrow_maps::Description> =
        crate::binary::stand_in::Described::<F>::VALUE;
    type Encoding = F::Bytes;

    fn generator() -> F {
        F::family_generator().0
    }

    fn generator_tail() -> Coordinates<F> {
        narrowed(F::family_generator().1.tail().to_words::<MAX_WORDS>())
    }

    #[inline]
    fn frobenius(a: &F, k: usize) -> F {
        if k == 1 { a.square() } else { a.frobenius(k) }
    }

    #[inline]
    fn inverse(a: &F) -> F {
        a.family_inverse()
    }

    fn random<R: TryRng + ?Sized>(rng: &mut R) -> Result<F, R::Error> {
        sample(rng)
    }

    fn sqrt(a: &F) -> CtOption<F> {
        CtOption::new(a.family_root(), Choice::from(1))
    }

    fn sqrt_ratio(num: &F, div: &F) -> (Choice, F) {
        (num.is_zero() | !div.is_zero(), (div.family_inverse() * num).family_root())
    }

    #[inline]
    fn encode(a: &F) -> F::Bytes {
        a.to_be_bytes()
    }

    #[inline]
    fn decode(bytes: &[u8]) -> CtOption<F> {
        F::from_be_bytes(bytes)
    }

    fn parse(text: &str) -> Result<F, ParseError> {
        parse(text)
    }

    fn print(a: &F, is_debug: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let radix = if is_debug { Radix::DEBUG } else { Radix::LOWER_HEX };
        radix.write(a.to_coordinates().as_ref(), F::DEGREE.next_multiple_of(8), f)
    }

    const BASIS: Basis = F::COORDINATES;
    type Digit = Gf2m<2>;
    type Digits = Coordinates<F>;

    #[inline(always)]
    fn to_digits(a: F) -> Coordinates<F> {
        a.to_coordinates()
    }

    #[inline(always)]
    fn from_digits(words: Coordinates<F>) -> F {
        F::from_coordinates(words)
    }

    #[inline(always)]
    fn times_digit(a: F, bit: u64) -> F {
        a.times_bit(bit)
    }

    #[inline(always)]
    fn prime_trace(a: F) -> u64 {
        a.family_trace()
    }

    type MapStorage = F::FamilyStorage;
    const MAPS_MEMORY: bool = F::IS_ELEMENT;

    #[inline(always)]
    fn to_mapped(a: F) -> Coordinates<F> {
        if const { F::IS_ELEMENT } { retyped(a.element().words()) } else { a.to_coordinates() }
    }

    fn from_mapped(words: Coordinates<F>) -> F {
        match F::IS_ELEMENT {
            true => F::from_element(Element::from_words(retyped(words))),
            false => F::from_coordinates(words),
        }
    }

    fn add_multiple(sums: &mut [F], terms: &[F], scalar: &F) {
        slice::mul_add(sums, terms, scalar).expect(EQUAL_LENGTHS);
    }

    fn mul_each(products: &mut [F], factors: &[F]) {
        slice::mul(products, factors).expect(EQUAL_LENGTHS);
    }

    fn dot(a: &[F], b: &[F]) -> F {
        slice::dot(a, b).expect(EQUAL_LENGTHS)
    }

    fn invert_each(elements: &mut [F]) {
        slice::batch_invert(elements);
    }

    #[inline]
    fn run_linear<W: LinearWork<F, F>>(work: W) -> W::Output {
        if const { matches!(Packing::of::<F>(), Packing::Bytes) } {
            run_on_bytes::<F, F, W, 1>(work)
        } else {
            lanes::run_linear(work)
        }
    }

    #[inline]
    fn run_pointwise<W: PointwiseWork<F>>(work: W) -> W::Output {
        lanes::run_pointwise(work)
    }
}
