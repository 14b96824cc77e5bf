//! The slice algorithms, each written once over a `Pack`.

use core::marker::PhantomData;
use core::mem::take;

use super::pack::{InBytes, InLanes, MAX_LIMBS, Pack, fits_lanes};
use crate::BinaryField;
use crate::backend::pod::{Block, view_mut, zeroed};
use crate::backend::{Cpu, Dispatch, Lane, MAX_LANES, Runner, Task};

pub trait Job<F: BinaryField>: Sized {
    /// Does as much as fills whole packs, and leaves the rest to do.
    fn advance<P: Pack<F>>(&mut self);
}

/// Runs a job on the widest packs there are, and then on single elements.
#[inline]
pub fn run<F: BinaryField, J: Job<F>>(mut job: J) -> J {
    if const { F::DEGREE == 8 || fits_lanes::<F>() } {
        Dispatch::run(Packed(&mut job, PhantomData));
    }
    job.advance::<F>();
    job
}

struct Packed<'a, F, J>(&'a mut J, PhantomData<F>);

impl<F: BinaryField, J: Job<F>> Task for Packed<'_, F, J> {
    type Output = ();
    const USES_WIDEST_CLMUL: bool = true;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        if const { F::DEGREE == 8 } {
            self.0.advance::<InBytes<F, C::Widest>>();
        } else {
            self.0.advance::<InLanes<F, C::WidestClmul>>();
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
pub fn whole_mut<'a, F>(elements: &mut &'a mut [F], unit: usize) -> &'a mut [F] {
    let len = elements.len() - elements.len() % unit;
    let (front, rest) = take(elements).split_at_mut(len);
    *elements = rest;
    front
}

#[inline(always)]
fn unpacked<F: BinaryField, P: Pack<F>, R>(pack: P, read: impl FnOnce(&[F]) -> R) -> R {
    if const { P::COUNT == 1 } {
        let mut only = [F::ZERO];
        pack.store(&mut only);
        return read(&only);
    }
    let mut buffer: Buffer<PACK_BLOCKS> = zeroed();
    let elements = &mut view_mut(&mut buffer)[..P::COUNT];
    pack.store(elements);
    read(elements)
}

/// Room for elements, by its size: an array of a set count would be too large for large fields.
pub type Buffer<const BLOCKS: usize> = [Block; BLOCKS];

/// The largest pack: the longest element that has circuits, in each lane of the widest vector.
const PACK_BLOCKS: usize = MAX_LIMBS * MAX_LANES * size_of::<Lane>() / size_of::<Block>();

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
        let mut sum = in_last_lane::<F, P>(F::ZERO).to_sum();
        for (a, b) in whole(&mut self.a, P::COUNT).zip(whole(&mut self.b, P::COUNT)) {
            sum = P::add_product(sum, P::load(a), P::load(b));
        }
        self.sum += unpacked(P::reduce(sum), |parts| parts.iter().sum::<F>());
    }
}

/// The other elements of the pack are zero.
#[inline(always)]
fn in_last_lane<F: BinaryField, P: Pack<F>>(element: F) -> P {
    if const { P::COUNT == 1 } {
        return P::load(&[element]);
    }
    let mut buffer: Buffer<PACK_BLOCKS> = zeroed();
    let elements = view_mut(&mut buffer);
    elements[P::COUNT - 1] = element;
    P::load(elements)
}

pub struct Horner<'a, F> {
    pub coefficients: &'a [F],
    pub x: F,
    pub value: F,
}

/// The packs that share one reduction. More would save little, and their powers of x would leave
/// the registers.
const HORNER_STRIDE: usize = 8;
/// Making the powers costs as much as one stride saves, so it takes two to gain.
const HORNER_LEAST_PACKS: usize = 2 * HORNER_STRIDE;

impl<F: BinaryField> Job<F> for Horner<'_, F> {
    /// Lane l evaluates every `COUNT`-th coefficient from l on, at y = x^COUNT. The value so far
    /// stands just before the first coefficient, which is in the last lane.
    #[inline(always)]
    fn advance<P: Pack<F>>(&mut self) {
        let x = self.x;
        if self.coefficients.len() >= HORNER_LEAST_PACKS * P::COUNT {
            let y = (0..P::COUNT.ilog2()).fold(x, |y, _| times(y, y));
            let (mut powers, mut power) = ([P::scalar(y); HORNER_STRIDE], y);
            for slot in powers.iter_mut().rev().skip(1) {
                power = times(power, y);
                *slot = P::scalar(power);
            }
            let mut value = in_last_lane::<F, P>(self.value);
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
pub fn times<F: BinaryField>(a: F, b: F) -> F {
    a * b
}

#[inline(never)]
fn evaluate<F: BinaryField>(start: F, coefficients: &[F], x: F) -> F {
    coefficients.iter().fold(start, |value, coefficient| value * x + coefficient)
}
