//! The five kernels, each as a circuit and on words, and the choice of how to run one.

use core::marker::PhantomData;

use super::{Double, Element, Plan, Repr, Shape, Words};
use crate::backend::plain::{view, view_mut, zeroed};
use crate::backend::{self, Cpu, Inlined, Lane, Lanes, Limb, Listed, Plain, Size, Task, word};
use crate::kernel::circuit::{self, Program, Vectors, unroll};
use crate::kernel::{bits, product, reduce};
use crate::plan::circuit::listing::Listing;
use crate::plan::circuit::{Circuit, Kernel, Tuning};
use crate::plan::poly::Poly;

pub(crate) trait Operation {
    type Shape: Shape;
    type Operand: Plain;
    type OperandLimb: Limb;
    /// An array of one or two operands.
    type Input: Plain;
    type Output: Plain;
    type OutputLimb: Limb;
    const KERNEL: Kernel;
    /// Up to this many words, the circuit is inlined where there is no listing to run.
    const INLINE_WORDS: usize;
    const ROOT_OF_X: Option<&'static Poly> = None;
    const IS_INLINE: bool = <Self::Shape as Shape>::Size::WORDS <= Self::INLINE_WORDS;
    /// One word gains nothing from AVX-512, and a listing cannot unzip.
    const IS_LISTED: bool =
        cfg!(gf2m_listings) && <Self::Shape as Shape>::Size::WORDS > 1 && Self::ROOT_OF_X.is_none();

    fn on_words(input: &Self::Input) -> Self::Output;
}

#[inline(always)]
pub(crate) fn run<O: Operation>(input: O::Input) -> O::Output {
    if const { !Plan::<O::Shape>::HAS_CIRCUITS } {
        O::on_words(&input)
    } else if let Some(output) = backend::inline_listed::<InCaller<O>, _, _>(input) {
        output
    } else if const { O::IS_INLINE } {
        backend::inline::<InCaller<O>>(input)
    } else {
        backend::detached(backend::dispatch(OutOfLine::<O>(&backend::detached(input))))
    }
}

/// For a task that has its back end already.
#[inline(always)]
pub(crate) fn run_on<O: Operation, C: Cpu>(input: O::Input) -> O::Output {
    if const { backend::runs_listing::<C, InCaller<O>>() } {
        backend::listed_on::<C, InCaller<O>, _, _>(input)
    } else {
        on_one::<O, Latency<O>, C::Narrow>(&input)
    }
}

struct Latency<O>(PhantomData<O>);
pub(crate) struct Throughput<O>(PhantomData<O>);

impl<O: Operation> Program for Latency<O> {
    const CIRCUIT: &'static Circuit =
        &Plan::<O::Shape>::circuit(O::KERNEL, Tuning::Latency, O::ROOT_OF_X);
}

impl<O: Operation> Listed for InCaller<O> {
    const LISTING: &'static Listing = &match O::IS_LISTED {
        true => Listing::new(
            &Plan::<O::Shape>::circuit(O::KERNEL, Tuning::WideLatency, None),
            size_of::<O::Operand>() / size_of::<Lane>(),
            size_of::<O::Input>() / size_of::<Lane>(),
            size_of::<O::Output>() / size_of::<Lane>(),
        ),
        false => Listing::NONE,
    };
}

impl<O: Operation> Program for Throughput<O> {
    const CIRCUIT: &'static Circuit =
        &Plan::<O::Shape>::circuit(O::KERNEL, Tuning::Throughput, O::ROOT_OF_X);
}

#[inline(always)]
fn on_one<O: Operation, P: Program, L: Lanes>(input: &O::Input) -> O::Output {
    let operands: &[O::Operand] = view(input);
    let a = load::<O::OperandLimb, L>(view(&operands[0]));
    let b = load::<O::OperandLimb, L>(view(&operands[operands.len() - 1]));
    let (vectors, mut output) = (circuit::run::<P, L>(&a, &b), zeroed());
    let limbs = view_mut::<O::Output, O::OutputLimb>(&mut output);
    unroll!(I in [0 1 2 3 4 5 6 7 8] {
        if I < limbs.len() {
            limbs[I] = Limb::from_lane(vectors[I].to_lanes()[0]);
        }
    });
    output
}

#[inline(always)]
fn load<T: Limb, L: Lanes>(limbs: &[T]) -> Vectors<L> {
    let mut vectors: Vectors<L> = zeroed();
    unroll!(I in [0 1 2 3 4 5 6 7 8] {
        if I < limbs.len() {
            let lane = limbs[I].to_lane();
            vectors[I] = L::from_lanes([lane, lane, lane, lane]);
        }
    });
    vectors
}

struct InCaller<O>(PhantomData<O>);

impl<O: Operation> Inlined for InCaller<O> {
    type Input = O::Input;
    type Output = O::Output;

    #[inline(always)]
    fn on_lanes<L: Lanes>(input: O::Input) -> O::Output {
        on_one::<O, Latency<O>, L>(&input)
    }

    #[inline(always)]
    fn on_words(input: &O::Input) -> O::Output {
        O::on_words(input)
    }
}

struct OutOfLine<'a, O: Operation>(&'a O::Input);

impl<O: Operation> Task for OutOfLine<'_, O> {
    type Output = O::Output;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> O::Output {
        run_on::<O, C>(*self.0)
    }

    #[inline(always)]
    fn on_words(self) -> O::Output {
        O::on_words(self.0)
    }
}

type LimbOf<S> = <<S as Shape>::Size as Size>::Limb;

pub(crate) struct Mul<S>(PhantomData<S>);
pub(crate) struct Square<S>(PhantomData<S>);
pub(crate) struct Product<S>(PhantomData<S>);
pub(crate) struct Reduce<S>(PhantomData<S>);
pub(crate) struct SquareRoot<S>(PhantomData<S>);

impl<S: Shape> Operation for Mul<S> {
    type Shape = S;
    type Operand = Repr<S>;
    type OperandLimb = LimbOf<S>;
    type Input = [Repr<S>; 2];
    type Output = Repr<S>;
    type OutputLimb = LimbOf<S>;
    const KERNEL: Kernel = Kernel::Mul;
    const INLINE_WORDS: usize = 5;

    #[inline]
    fn on_words(input: &Self::Input) -> Repr<S> {
        Reduce::<S>::on_words(&[Product::<S>::on_words(input)])
    }
}

impl<S: Shape> Operation for Square<S> {
    type Shape = S;
    type Operand = Repr<S>;
    type OperandLimb = LimbOf<S>;
    type Input = [Repr<S>; 1];
    type Output = Repr<S>;
    type OutputLimb = LimbOf<S>;
    const KERNEL: Kernel = Kernel::Square;
    const INLINE_WORDS: usize = 9;

    #[inline]
    fn on_words(&[a]: &Self::Input) -> Repr<S> {
        let (a, mut square) = (Element::<S>(a).words(), zeroed());
        if const { lacks_clmul::<S>() } {
            product::write_word_square(view_mut(&mut square), a.as_ref());
        } else {
            product::write_square(view_mut(&mut square), a.as_ref());
        }
        Reduce::<S>::on_words(&[square])
    }
}

impl<S: Shape> Operation for Product<S> {
    type Shape = S;
    type Operand = Repr<S>;
    type OperandLimb = LimbOf<S>;
    type Input = [Repr<S>; 2];
    type Output = Double<S>;
    type OutputLimb = Lane;
    const KERNEL: Kernel = Kernel::Product;
    const INLINE_WORDS: usize = 5;

    #[inline]
    fn on_words(&[a, b]: &Self::Input) -> Double<S> {
        word_product::<S>(Element::<S>(a).words().as_ref(), Element::<S>(b).words().as_ref())
    }
}

impl<S: Shape> Operation for Reduce<S> {
    type Shape = S;
    type Operand = Double<S>;
    type OperandLimb = Lane;
    type Input = [Double<S>; 1];
    type Output = Repr<S>;
    type OutputLimb = LimbOf<S>;
    const KERNEL: Kernel = Kernel::Reduce;
    const INLINE_WORDS: usize = 9;

    #[inline]
    fn on_words([product]: &Self::Input) -> Repr<S> {
        Element::<S>::from_words(reduce::partly::<S::Size>(product, Plan::<S>::REDUCTION)).0
    }
}

impl<S: Shape> Operation for SquareRoot<S> {
    type Shape = S;
    type Operand = Repr<S>;
    type OperandLimb = LimbOf<S>;
    type Input = [Repr<S>; 1];
    type Output = Repr<S>;
    type OutputLimb = LimbOf<S>;
    const KERNEL: Kernel = Kernel::SquareRoot;
    const INLINE_WORDS: usize = 9;
    const ROOT_OF_X: Option<&'static Poly> = Some(Plan::<S>::ROOT_OF_X);

    /// The root of E(x^2) + x O(x^2) is E(x) + sqrt(x) O(x).
    fn on_words(&[a]: &Self::Input) -> Repr<S> {
        let [mut even, mut odd]: [Words<S>; 2] = zeroed();
        for (i, &word) in Element::<S>(a).words().as_ref().iter().enumerate() {
            even.as_mut()[i / 2] |= word::even_bits(word) << (i % 2 * 32);
            odd.as_mut()[i / 2] |= word::even_bits(word >> 1) << (i % 2 * 32);
        }
        let root_of_x = const { Element::<S>::words_of(Plan::<S>::ROOT_OF_X) };
        let mut root =
            word_product::<S>(&odd.as_ref()[..S::Size::WORDS.div_ceil(2)], root_of_x.as_ref());
        bits::add(view_mut(&mut root), even.as_ref());
        Reduce::<S>::on_words(&[root])
    }
}

/// A field that has circuits computes on words only where there is no carry-less multiply.
const fn lacks_clmul<S: Shape>() -> bool {
    Plan::<S>::HAS_CIRCUITS || !cfg!(gf2m_vectors)
}

#[inline(always)]
fn word_product<S: Shape>(a: &[u64], b: &[u64]) -> Double<S> {
    let mut sum = zeroed();
    if const { S::DEGREE <= crate::plan::NARROW_DEGREE } {
        view_mut(&mut sum)[0] = word::clmul_halves(a[0] as u32, b[0] as u32);
    } else if const { lacks_clmul::<S>() } {
        product::add_word_product(view_mut(&mut sum), a, b);
    } else {
        product::add_product(view_mut(&mut sum), a, b);
    }
    sum
}
