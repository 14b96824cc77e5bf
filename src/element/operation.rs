//! The five kernels: their types, and how each is done where there is no circuit.

use core::marker::PhantomData;

use super::{Double, Element, Plan, Repr, Shape, Words};
use crate::backend::plain::{view_mut, zeroed};
use crate::backend::{Lane, Limb, Plain, Size, word};
use crate::kernel::product::{Multiplier, OnWords};
use crate::kernel::{bits, reduce};
use crate::plan::NARROW_DEGREE;
use crate::plan::circuit::Kernel;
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
    const IS_INLINE: bool = Plan::<Self::Shape>::HAS_CIRCUITS
        && <Self::Shape as Shape>::Size::WORDS <= Self::INLINE_WORDS;
    /// One word gains nothing from AVX-512, and a listing cannot unzip.
    const IS_LISTED: bool = cfg!(gf2m_listings)
        && Plan::<Self::Shape>::HAS_CIRCUITS
        && <Self::Shape as Shape>::Size::WORDS > 1
        && Self::ROOT_OF_X.is_none();

    fn by_loops<M: Multiplier>(input: &Self::Input) -> Self::Output;

    #[inline]
    fn on_words(input: &Self::Input) -> Self::Output {
        Self::by_loops::<OnWords>(input)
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

    #[inline(always)]
    fn by_loops<M: Multiplier>(input: &Self::Input) -> Repr<S> {
        Reduce::<S>::by_loops::<M>(&[Product::<S>::by_loops::<M>(input)])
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

    #[inline(always)]
    fn by_loops<M: Multiplier>(&[a]: &Self::Input) -> Repr<S> {
        let (a, mut square) = (Element::<S>(a).words(), zeroed());
        M::write_square(view_mut(&mut square), a.as_ref());
        Reduce::<S>::by_loops::<M>(&[square])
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

    #[inline(always)]
    fn by_loops<M: Multiplier>(&[a, b]: &Self::Input) -> Double<S> {
        product::<S, M>(Element::<S>(a).words().as_ref(), Element::<S>(b).words().as_ref())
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

    #[inline(always)]
    fn by_loops<M: Multiplier>([product]: &Self::Input) -> Repr<S> {
        Element::<S>::from_words(reduce::partly::<S::Size, M>(product, Plan::<S>::REDUCTION)).0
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
    #[inline(always)]
    fn by_loops<M: Multiplier>(&[a]: &Self::Input) -> Repr<S> {
        let [mut even, mut odd]: [Words<S>; 2] = zeroed();
        for (i, pair) in Element::<S>(a).words().as_ref().chunks(2).enumerate() {
            [even.as_mut()[i], odd.as_mut()[i]] =
                word::unzip([pair[0], pair.get(1).copied().unwrap_or(0)]);
        }
        let root_of_x = const { Element::<S>::words_of(Plan::<S>::ROOT_OF_X) };
        let mut root =
            product::<S, M>(&odd.as_ref()[..S::Size::WORDS.div_ceil(2)], root_of_x.as_ref());
        bits::add(view_mut(&mut root), even.as_ref());
        Reduce::<S>::by_loops::<M>(&[root])
    }
}

#[inline(always)]
fn product<S: Shape, M: Multiplier>(a: &[u64], b: &[u64]) -> Double<S> {
    let mut sum = zeroed();
    if const { S::DEGREE <= NARROW_DEGREE } {
        view_mut(&mut sum)[0] = word::clmul_halves(a[0] as u32, b[0] as u32);
    } else {
        M::add_product(view_mut(&mut sum), a, b);
    }
    sum
}
