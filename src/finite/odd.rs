//! The style of the odd fields, whose strips are single elements.

use core::fmt;

use rand_core::TryRng;
use subtle::{Choice, CtOption};

use crate::ParseError;
use crate::backend::pod::{impl_pod, masked, view, view_mut};
use crate::backend::{Room, route};
use crate::common::strip::{Linear, LinearWork, Pointwise, PointwiseWork, Strip};
use crate::common::style::{Basis, Odd, Style};
use crate::kernel::storage::Arrays;
use crate::odd::{Bytes, Length, OddField, root, text};
use crate::plan::recurrence;

impl<F: OddField> Style<F> for Odd {
    const CHARACTERISTIC: u64 = F::CHARACTERISTIC;
    const DEGREE: usize = F::DEGREE;
    const BYTES: usize = F::ByteLen::USIZE;
    type Encoding = Bytes;

    fn generator() -> F {
        F::family_generator()
    }

    /// The traces of an element's powers obey its minimal polynomial.
    fn generator_tail() -> F::FamilyDigits {
        let mut tail = F::FAMILY_ZEROS;
        let terms = view_mut::<_, u64>(&mut tail).iter_mut().enumerate();
        if let Some(coefficient) = F::FAMILY_LEVEL.modulus.filter(|_| F::FAMILY_LEVEL.height == 0) {
            terms.for_each(|(i, term)| *term = coefficient(i));
            return tail;
        }
        let (generator, mut power) = (F::family_generator(), F::ONE);
        let mut room = [[F::FAMILY_ZEROS; 2]; 3];
        let [traces, polynomial, previous] = room.each_mut().map(view_mut);
        for trace in &mut *traces {
            (*trace, power) = (power.trace(), power * generator);
        }
        recurrence::write_shortest(F::CHARACTERISTIC, traces, [polynomial, previous]);
        terms.for_each(|(i, term)| *term = polynomial[F::DEGREE - i]);
        tail
    }

    #[inline]
    fn frobenius(a: &F, k: usize) -> F {
        a.frobenius(k)
    }

    fn inverse(a: &F) -> F {
        a.invert_or_zero()
    }

    fn random<R: TryRng + ?Sized>(rng: &mut R) -> Result<F, R::Error> {
        F::family_random(rng)
    }

    fn sqrt(a: &F) -> CtOption<F> {
        a.square_root()
    }

    fn sqrt_ratio(num: &F, div: &F) -> (Choice, F) {
        root::of_ratio(*num, *div)
    }

    fn encode(a: &F) -> Bytes {
        a.to_be_bytes()
    }

    fn decode(bytes: &[u8]) -> CtOption<F> {
        F::from_be_bytes(bytes)
    }

    fn parse(text: &str) -> Result<F, ParseError> {
        text::parse(text)
    }

    fn print(a: &F, is_debug: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::print(a, is_debug, f)
    }

    const BASIS: Basis = F::FAMILY_LEVEL.basis();
    type Digit = F::FamilyPrime;
    type Digits = F::FamilyDigits;

    fn to_digits(a: F) -> F::FamilyDigits {
        a.family_digits()
    }

    fn from_digits(digits: F::FamilyDigits) -> F {
        F::from_public(view(&digits))
    }

    fn times_digit(a: F, digit: u64) -> F {
        a.times_digit(digit)
    }

    fn prime_trace(a: F) -> u64 {
        a.prime_trace()
    }

    /// It has no tables.
    type MapStorage = Arrays<u64, 1, 1, 0, 0, 0, 0, 0>;

    fn add_multiple(sums: &mut [F], terms: &[F], scalar: &F) {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += *term * scalar);
    }

    fn mul_each(products: &mut [F], factors: &[F]) {
        products.iter_mut().zip(factors).for_each(|(product, factor)| *product *= factor);
    }

    fn dot(a: &[F], b: &[F]) -> F {
        a.iter().zip(b).map(|(a, b)| *a * b).sum()
    }

    /// Montgomery's trick. A zero counts as one, and its prefix as zero.
    fn invert_each(elements: &mut [F]) {
        route!("inverses of odd elements");
        let mut room = Room::<F, 32>::new();
        let prefixes = room.items(elements.len());
        for elements in elements.chunks_mut(prefixes.len().max(1)) {
            let mut running = F::ONE;
            for (element, prefix) in elements.iter_mut().zip(&mut *prefixes) {
                let is_zero = element.is_zero();
                *prefix = F::conditional_select(&running, &F::ZERO, is_zero);
                element.conditional_assign(&F::ONE, is_zero);
                running *= *element;
            }
            running = running.invert_or_zero();
            for (element, prefix) in elements.iter_mut().zip(&*prefixes).rev() {
                (*element, running) = (running * prefix, running * *element);
            }
        }
    }

    #[inline]
    fn run_linear<W: LinearWork<F, F>>(work: W) -> W::Output {
        work.run::<Alone<F>>()
    }

    #[inline]
    fn run_pointwise<W: PointwiseWork<F>>(work: W) -> W::Output {
        work.run::<Alone<F>>()
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Alone<F>(F);

impl_pod!([F: OddField] Alone<F> { 0: element });

impl<F: OddField> Strip for Alone<F> {
    type Item = F;

    #[inline]
    fn load(items: &[F]) -> Self {
        Self(items.first().copied().unwrap_or(F::ZERO))
    }

    #[inline]
    fn store(self, items: &mut [F]) {
        if let Some(item) = items.first_mut() {
            *item = self.0;
        }
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    #[inline]
    fn masked(self, mask: u64) -> Self {
        masked(self, mask)
    }
}

impl<F: OddField> Linear<F> for Alone<F> {
    type Factor = F;
    type Sum = Self;

    #[inline]
    fn write_factors(factors: &mut [F], scalars: &[F]) {
        factors.iter_mut().zip(scalars).for_each(|(factor, scalar)| *factor = *scalar);
    }

    #[inline]
    fn add_scaled(sum: Self, strip: Self, factor: &F) -> Self {
        sum.plus(strip.scaled(*factor))
    }

    #[inline]
    fn value(sum: Self, _: usize) -> Self {
        sum
    }

    #[inline]
    fn scaled(self, scalar: F) -> Self {
        self.times(Self(scalar))
    }

    #[inline]
    fn inverse(a: F) -> F {
        a.invert_or_zero()
    }
}

impl<F: OddField> Pointwise<F> for Alone<F> {
    type Products = Self;

    #[inline]
    fn splat(element: &F) -> Self {
        Self(*element)
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        route!("strips of an odd field");
        Self(self.0 * other.0)
    }

    #[inline]
    fn add_product(sum: Self, a: Self, b: Self) -> Self {
        sum.plus(a.times(b))
    }

    #[inline]
    fn reduce(sum: Self) -> Self {
        sum
    }

    #[inline]
    fn total(self) -> F {
        self.0
    }
}
