//! The slice algorithms, each written once over a `Pack`.

use core::marker::PhantomData;
use core::mem::take;

use super::pack::{InBytes, InLanes, Pack};
use crate::BinaryField;
use crate::backend::plain::{Block, view_mut, zeroed};
use crate::backend::{Cpu, Task, dispatch};
use crate::element::Plan;

pub trait Job<F: BinaryField>: Sized {
    /// Does as much as fills whole packs, and leaves the rest to do.
    fn advance<P: Pack<F>>(&mut self);
}

/// Runs a job on the widest packs there are, and then on single elements.
#[inline]
pub fn run<F: BinaryField, J: Job<F>>(mut job: J) -> J {
    if const { F::DEGREE == 8 || Plan::<F::Shape>::HAS_CIRCUITS && !F::HOLDS_COORDINATES } {
        dispatch(Packed(&mut job, PhantomData));
    }
    job.advance::<F>();
    job
}

struct Packed<'a, F, J>(&'a mut J, PhantomData<F>);

impl<F: BinaryField, J: Job<F>> Task for Packed<'_, F, J> {
    type Output = ();
    const USES_WIDE: bool = true;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        if const { F::DEGREE == 8 } {
            self.0.advance::<InBytes<F, C::Bits>>();
        } else {
            self.0.advance::<InLanes<F, C::Wide>>();
        }
    }

    #[inline(always)]
    fn on_words(self) {
        if const { F::DEGREE == 8 } {
            self.0.advance::<InBytes<F, u64>>();
        }
    }
}

/// Takes off the front of a slice as much as fills whole units.
#[inline(always)]
fn whole<'a, F>(elements: &mut &'a [F], unit: usize) -> core::slice::ChunksExact<'a, F> {
    let chunks = elements.chunks_exact(unit);
    *elements = chunks.remainder();
    chunks
}

#[inline(always)]
fn whole_mut<'a, F>(elements: &mut &'a mut [F], unit: usize) -> &'a mut [F] {
    let len = elements.len() - elements.len() % unit;
    let (front, rest) = take(elements).split_at_mut(len);
    *elements = rest;
    front
}

#[inline(always)]
fn unpacked<F: BinaryField, P: Pack<F>, R>(pack: P, read: impl FnOnce(&[F]) -> R) -> R {
    let mut buffer: Buffer<PACK_BLOCKS> = zeroed();
    let elements = &mut view_mut(&mut buffer)[..P::COUNT];
    pack.store(elements);
    read(elements)
}

/// Room for elements, by its size: an array of a set count would be too large for large fields.
type Buffer<const BLOCKS: usize> = [Block; BLOCKS];

/// The largest pack is four elements of five lanes.
const PACK_BLOCKS: usize = 5;

pub struct Mul<'a, F> {
    pub products: &'a mut [F],
    pub factors: &'a [F],
}

impl<F: BinaryField> Job<F> for Mul<'_, F> {
    #[inline(always)]
    fn advance<P: Pack<F>>(&mut self) {
        let products = whole_mut(&mut self.products, P::COUNT).chunks_exact_mut(P::COUNT);
        for (products, factors) in products.zip(whole(&mut self.factors, P::COUNT)) {
            P::load(products).times(P::load(factors)).store(products);
        }
    }
}

pub struct MulAdd<'a, F> {
    pub sums: &'a mut [F],
    pub terms: &'a [F],
    pub scalar: F,
}

impl<F: BinaryField> Job<F> for MulAdd<'_, F> {
    #[inline(always)]
    fn advance<P: Pack<F>>(&mut self) {
        let scalar = P::scalar(self.scalar);
        let sums = whole_mut(&mut self.sums, P::COUNT).chunks_exact_mut(P::COUNT);
        for (sums, terms) in sums.zip(whole(&mut self.terms, P::COUNT)) {
            P::load(terms).scaled(&scalar).plus(P::load(sums)).store(sums);
        }
    }
}

pub struct Dot<'a, F> {
    pub a: &'a [F],
    pub b: &'a [F],
    pub sum: F,
}

impl<F: BinaryField> Job<F> for Dot<'_, F> {
    #[inline(always)]
    fn advance<P: Pack<F>>(&mut self) {
        if self.a.len() < P::COUNT {
            return;
        }
        let mut sum = zeros::<F, P>().to_sum();
        for (a, b) in whole(&mut self.a, P::COUNT).zip(whole(&mut self.b, P::COUNT)) {
            sum = P::add_product(sum, P::load(a), P::load(b));
        }
        self.sum += unpacked(P::reduce(sum), |parts| parts.iter().sum::<F>());
    }
}

#[inline(always)]
fn zeros<F: BinaryField, P: Pack<F>>() -> P {
    P::load(view_mut(&mut zeroed::<Buffer<PACK_BLOCKS>>()))
}

pub struct Horner<'a, F> {
    pub coefficients: &'a [F],
    pub x: F,
    pub value: F,
    pub has_begun: bool,
}

/// The packs that share one reduction.
const HORNER_STRIDE: usize = 8;

impl<F: BinaryField> Job<F> for Horner<'_, F> {
    /// Lane l evaluates every `COUNT`-th coefficient from l on, at y = x^COUNT. What is left after
    /// that is shorter than one block.
    #[inline(always)]
    fn advance<P: Pack<F>>(&mut self) {
        let x = self.x;
        if !self.has_begun && self.coefficients.len() >= 2 * HORNER_STRIDE * P::COUNT {
            self.has_begun = true;
            let y = (0..P::COUNT.ilog2()).fold(x, |y, _| times(y, y));
            let (mut powers, mut power) = ([P::scalar(y); HORNER_STRIDE], y);
            for slot in powers.iter_mut().rev().skip(1) {
                power = times(power, y);
                *slot = P::scalar(power);
            }
            let mut value = zeros::<F, P>();
            for block in whole(&mut self.coefficients, HORNER_STRIDE * P::COUNT) {
                let (body, last) = block.split_at((HORNER_STRIDE - 1) * P::COUNT);
                let mut sum = P::load(last).to_sum();
                for (pack, power) in body.chunks_exact(P::COUNT).zip(&powers[1..]) {
                    sum = P::add_scaled(sum, P::load(pack), power);
                }
                value = P::reduce(P::add_scaled(sum, value, &powers[0]));
            }
            self.value = unpacked(value, |parts| evaluate(F::ZERO, parts, x));
        }
        if P::COUNT == 1 {
            self.value = evaluate(self.value, take(&mut self.coefficients), x);
        }
    }
}

/// Out of line, so that the inline assembly of `*` stays out of functions that use wider vectors.
#[inline(never)]
fn times<F: BinaryField>(a: F, b: F) -> F {
    a * b
}

#[inline(never)]
fn evaluate<F: BinaryField>(start: F, coefficients: &[F], x: F) -> F {
    coefficients.iter().fold(start, |value, coefficient| value * x + coefficient)
}

pub struct Invert<'a, F> {
    pub elements: &'a mut [F],
}

impl<F: BinaryField> Job<F> for Invert<'_, F> {
    /// Montgomery's trick in each lane, on as many elements as the buffer holds at a time.
    #[inline(always)]
    fn advance<P: Pack<F>>(&mut self) {
        let mut buffer: Buffer<128> = zeroed();
        let prefixes: &mut [F] = view_mut(&mut buffer);
        let batch = prefixes.len() - prefixes.len() % P::COUNT;
        for elements in whole_mut(&mut self.elements, P::COUNT).chunks_mut(batch) {
            let mut was_zero = [0; 128];
            replace_zeros(elements, &mut was_zero);
            let mut running = P::load(elements);
            let (first, rest) = elements.split_at_mut(P::COUNT);
            for (pack, prefix) in
                rest.chunks_exact(P::COUNT).zip(prefixes.chunks_exact_mut(P::COUNT))
            {
                running.store(prefix);
                running = running.times(P::load(pack));
            }
            running.store(first);
            invert_few(first);
            running = P::load(first);
            let prefixes = prefixes[..rest.len()].chunks_exact(P::COUNT);
            for (pack, prefix) in rest.chunks_exact_mut(P::COUNT).zip(prefixes).rev() {
                let element = P::load(pack);
                running.times(P::load(prefix)).store(pack);
                running = running.times(element);
            }
            running.store(first);
            restore_zeros(elements, &was_zero);
        }
    }
}

#[inline(never)]
fn replace_zeros<F: BinaryField>(elements: &mut [F], was_zero: &mut [u64]) {
    for (i, element) in elements.iter_mut().enumerate() {
        let bit = element.is_zero().unwrap_u8().into();
        crate::kernel::bits::flip(was_zero, i, bit);
        *element += F::ONE.times_bit(bit);
    }
}

#[inline(never)]
fn restore_zeros<F: BinaryField>(elements: &mut [F], was_zero: &[u64]) {
    for (i, element) in elements.iter_mut().enumerate() {
        *element += F::ONE.times_bit(crate::kernel::bits::get(was_zero, i));
    }
}

/// The same trick across the lanes, none of which is zero.
#[inline(never)]
fn invert_few<F: BinaryField>(elements: &mut [F]) {
    fn unwind<F: BinaryField>(elements: &mut [F], prefix: F) -> F {
        let [element, rest @ ..] = elements else { return prefix.held_inverse() };
        let inverse = unwind(rest, times(prefix, *element));
        times(inverse, core::mem::replace(element, times(inverse, prefix)))
    }
    unwind(elements, F::ONE);
}
