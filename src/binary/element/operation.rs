//! The operations: their types, and how each is done where there is no circuit.

use core::marker::PhantomData;

use super::{Double, Element, LimbOf, Limbs, Plan, Words, add_limbs};
use crate::backend::pod::{view, view_mut, widened, zeroed};
use crate::backend::{
    Cpu, Lane, Limb, OnWords, PREFERS_WORDS, Pod, Runner, Task, own_frame, route, word,
};
use crate::kernel::product::{self, write_square};
use crate::kernel::{bits, reduce, square};
use crate::plan::circuit::OperationKind;
use crate::plan::poly::BitPoly;
use crate::plan::reduction::{Factor, SPARSE_TERMS};
use crate::plan::{NARROW_DEGREE, SMALL_WORDS};

pub(crate) trait Operation {
    type Plan: Plan;
    type Operand: Pod;
    type OperandLimb: Limb;
    /// An array of one or two operands.
    type Input: Pod;
    type Output: Pod;
    type OutputLimb: Limb;
    const KIND: OperationKind;
    /// Up to this many words, the circuit is inlined where there is no listing to call.
    const INLINE_WORDS: usize;
    const ROOT_OF_X: Option<&'static BitPoly> = None;

    fn by_loops<R: Runner>(input: &Self::Input) -> Self::Output;
}

pub(crate) struct Mul<P>(PhantomData<P>);
pub(crate) struct Square<P>(PhantomData<P>);
pub(crate) struct Product<P>(PhantomData<P>);
pub(crate) struct Reduce<P>(PhantomData<P>);
pub(crate) struct SquareRoot<P>(PhantomData<P>);
pub(crate) struct QuadraticMul<P>(PhantomData<P>);

impl<P: Plan> Operation for Mul<P> {
    type Plan = P;
    type Operand = Limbs<P>;
    type OperandLimb = LimbOf<P>;
    type Input = [Limbs<P>; 2];
    type Output = Limbs<P>;
    type OutputLimb = LimbOf<P>;
    const KIND: OperationKind = OperationKind::Mul;
    const INLINE_WORDS: usize = 5;

    #[inline(always)]
    fn by_loops<R: Runner>(input: &Self::Input) -> Limbs<P> {
        Reduce::<P>::by_loops::<R>(&[Product::<P>::by_loops::<R>(input)])
    }
}

impl<P: Plan> Operation for Square<P> {
    type Plan = P;
    type Operand = Limbs<P>;
    type OperandLimb = LimbOf<P>;
    type Input = [Limbs<P>; 1];
    type Output = Limbs<P>;
    type OutputLimb = LimbOf<P>;
    const KIND: OperationKind = OperationKind::Square;
    const INLINE_WORDS: usize = 9;

    #[inline(always)]
    fn by_loops<R: Runner>(&[a]: &Self::Input) -> Limbs<P> {
        if const { PREFERS_WORDS } {
            return Mul::<P>::by_loops::<R>(&[a, a]);
        }
        let (a, mut square) = (Element::<P>(a).words(), zeroed());
        if const { R::IS_ON_WORDS && square::has_parts(P::REDUCTION, 2) } {
            route!("square by parts");
            return own_frame!(
                Element::<P>::from_words(square::once::<P::Storage>(a, P::REDUCTION)).0
            );
        }
        route!("square by loops");
        write_square::<R>(view_mut(&mut square), a.as_ref());
        Reduce::<P>::by_loops::<R>(&[square])
    }
}

impl<P: Plan> Operation for Product<P> {
    type Plan = P;
    type Operand = Limbs<P>;
    type OperandLimb = LimbOf<P>;
    type Input = [Limbs<P>; 2];
    type Output = Double<P>;
    type OutputLimb = Lane;
    const KIND: OperationKind = OperationKind::Product;
    const INLINE_WORDS: usize = 5;

    #[inline(always)]
    fn by_loops<R: Runner>([a, b]: &Self::Input) -> Double<P> {
        if const { P::WORDS > SMALL_WORDS || P::WORDS > 1 && !R::IS_ON_WORDS } {
            // Straight from the limbs, as a copy of so many is not optimised away.
            return product::<P, R>(&view(a)[..P::WORDS], &view(b)[..P::WORDS]);
        }
        product::<P, R>(Element::<P>(*a).words().as_ref(), Element::<P>(*b).words().as_ref())
    }
}

impl<P: Plan> Operation for Reduce<P> {
    type Plan = P;
    type Operand = Double<P>;
    type OperandLimb = Lane;
    type Input = [Double<P>; 1];
    type Output = Limbs<P>;
    type OutputLimb = LimbOf<P>;
    const KIND: OperationKind = OperationKind::Reduce;
    const INLINE_WORDS: usize = 9;

    #[inline(always)]
    fn by_loops<R: Runner>([product]: &Self::Input) -> Limbs<P> {
        if const {
            !R::IS_ON_WORDS
                && (VectorReduction::<P>::BY_SHIFTS || VectorReduction::<P>::BY_PRODUCTS)
        } {
            return R::run(VectorReduction::<P>(product));
        }
        own_frame!({
            let words = if const {
                R::IS_ON_WORDS && !PREFERS_WORDS && reduce::reduces_in_rounds(P::REDUCTION)
            } {
                route!("reduction in rounds");
                reduce::partly_in_rounds::<P::Storage>(product, P::REDUCTION)
            } else {
                route!("reduction on words");
                reduce::partly::<P::Storage, R>(product, P::REDUCTION)
            };
            Element::<P>::from_words(words).0
        })
    }
}

/// Reduction on vectors, for the fields that have no circuits.
struct VectorReduction<'a, P: Plan>(&'a Double<P>);

impl<P: Plan> VectorReduction<'_, P> {
    const BY_SHIFTS: bool = P::WORDS > SMALL_WORDS && P::REDUCTION.is_sparse();
    const BY_PRODUCTS: bool = !P::HAS_CIRCUITS && P::WORDS > 1 && P::REDUCTION.is_dense();
}

impl<P: Plan> Task for VectorReduction<'_, P> {
    type Output = Limbs<P>;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> Limbs<P> {
        if const { Self::BY_SHIFTS } {
            route!("reduction by shifts");
            return reduce::partly_by_shifts::<P::Storage, C::WidestClmul>(self.0, P::REDUCTION);
        }
        route!("reduction by products");
        // One function serves all the operations, which keeps a user's build short.
        let mut rest = zeroed();
        C::call(
            #[inline(always)]
            || {
                rest =
                    reduce::partly_by_products::<P::Storage, C::WidestClmul>(self.0, P::REDUCTION)
            },
        );
        rest
    }

    #[inline(always)]
    fn on_words(self) -> Limbs<P> {
        Element::<P>::from_words(reduce::partly::<P::Storage, OnWords>(self.0, P::REDUCTION)).0
    }
}

impl<P: Plan> Operation for SquareRoot<P> {
    type Plan = P;
    type Operand = Limbs<P>;
    type OperandLimb = LimbOf<P>;
    type Input = [Limbs<P>; 1];
    type Output = Limbs<P>;
    type OutputLimb = LimbOf<P>;
    const KIND: OperationKind = OperationKind::SquareRoot;
    const INLINE_WORDS: usize = 9;
    const ROOT_OF_X: Option<&'static BitPoly> = Some(P::ROOT_OF_X);

    /// The root of E(x^2) + x O(x^2) is E(x) + sqrt(x) O(x).
    #[inline(always)]
    fn by_loops<R: Runner>(&[a]: &Self::Input) -> Limbs<P> {
        let [mut even, mut odd]: [Words<P>; 2] = zeroed();
        for (i, pair) in Element::<P>(a).words().as_ref().chunks(2).enumerate() {
            [even.as_mut()[i], odd.as_mut()[i]] =
                word::unzip([pair[0], pair.get(1).copied().unwrap_or(0)]);
        }
        let (mut root, half): (Double<P>, _) = (zeroed(), P::WORDS.div_ceil(2));
        if const { P::WORDS > SMALL_WORDS && P::ROOT_OF_X.weight() <= SPARSE_TERMS } {
            route!("root by shifts");
            let (odd, factor) = (&odd.as_ref()[..half], const { &Factor::new(P::ROOT_OF_X) });
            reduce::add_multiple::<P::Storage, R>(view_mut(&mut root), odd, factor, 0);
        } else {
            route!("root by a product");
            // On vectors, a short product is quickest with both factors at their full length.
            let len = if !R::IS_ON_WORDS && P::WORDS <= 24 { P::WORDS } else { half };
            route!("root by half a product", if len == half);
            let root_of_x = const { Element::<P>::words_of(P::ROOT_OF_X) };
            root = product::<P, R>(&odd.as_ref()[..len], root_of_x.as_ref());
        }
        bits::add(view_mut(&mut root), even.as_ref());
        Reduce::<P>::by_loops::<R>(&[root])
    }
}

impl<P: Plan> Operation for QuadraticMul<P> {
    type Plan = P;
    type Operand = [Limbs<P>; 2];
    type OperandLimb = LimbOf<P>;
    type Input = [Self::Operand; 2];
    type Output = [Limbs<P>; 2];
    type OutputLimb = LimbOf<P>;
    const KIND: OperationKind = OperationKind::QuadraticMul;
    const INLINE_WORDS: usize = 2;

    #[inline(always)]
    fn by_loops<R: Runner>(&[a, b]: &Self::Input) -> Self::Output {
        route!("pairs by loops");
        let sum = |[low, high]: Self::Operand| Element::<P>(low).plus(Element(high)).0;
        let shared = Product::<P>::by_loops::<R>(&[a[0], b[0]]);
        [[a[1], b[1]], [sum(a), sum(b)]].map(|factors| {
            let mut product = Product::<P>::by_loops::<R>(&factors);
            add_limbs::<Lane>(view_mut(&mut product), view(&shared));
            Reduce::<P>::by_loops::<R>(&[product])
        })
    }
}

#[inline(always)]
fn product<P: Plan, R: Runner>(a: &[u64], b: &[u64]) -> Double<P> {
    if const { P::DEGREE <= NARROW_DEGREE && !PREFERS_WORDS } {
        route!("narrow product");
        return widened(word::clmul_halves(a[0] as u32, b[0] as u32));
    }
    product::product::<P::Storage, R>(a, b)
}
