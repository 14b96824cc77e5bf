//! An extension that is held as its coefficients. `W` sums their products.
//!
//! It multiplies by Karatsuba's method, with one reduction for each coefficient over a binary base, and inverts
//! through the norm. Modulo Y² + Y + 1 over two to four words the product is one circuit.

use core::array::from_fn;
use core::marker::PhantomData;

use super::Modulus;
use super::base::Scalar;
use super::constants::Constants;
use super::decoding::Decoding;
use super::form::Form;
use super::plan::shape::Shape;
use super::product::{Products, product};
use super::rows::Kind;
use crate::BinaryField;
use crate::backend::pod::{retyped, zeroed};
use crate::backend::{Pod, own_frame, route};
use crate::binary::Coordinates;
use crate::common::power::conjugate_product;
use crate::kernel::bits;
use crate::plan::chain::Chain;
use crate::plan::const_for;

pub(crate) struct Coefficients<B, const N: usize, Q, W>(PhantomData<(B, Q, W)>);

/// `array::map`, which is not always inlined.
#[inline(always)]
fn each<A: Copy, T: Pod, const N: usize>(items: &[A; N], map: impl Fn(A) -> T) -> [T; N] {
    let mut images: [T; N] = zeroed();
    const_for!(i in 0, N => { images[i] = map(items[i]) });
    images
}

fn sum<B: Scalar, const N: usize>(a: [B; N], b: [B; N]) -> [B; N] {
    from_fn(|i| a[i] + b[i])
}

impl<B: Scalar, const N: usize, Q: Modulus<B>, W: Products<B>> Coefficients<B, N, Q, W> {
    /// Inlining more would bloat the caller, and at each level of a deep tower.
    const IS_SHORT: bool = N <= 3 && size_of::<[B; N]>() <= 64;

    const HAS_COSTLY_TERMS: bool = {
        let mut found = false;
        const_for!(i in 0, N => { found |= matches!(Constants::<B, N, Q>::MODULUS.kind(0, i), Kind::Other) });
        found
    };

    /// Reduces by the modulus, from the top down.
    #[inline(always)]
    fn fold<T: Products<B>>(mut halves: [[T; N]; 2]) -> [T; N] {
        route!("modulus with costly terms", if Self::HAS_COSTLY_TERMS);
        let (sums, terms) = (halves.as_flattened_mut(), Q::LOWER_TERMS);
        const_for!(down in 1, N => {
            let (offset, top) = (N - 1 - down, sums[2 * N - 1 - down]);
            let value = if const { Self::HAS_COSTLY_TERMS } { top.value() } else { B::ZERO };
            const_for!(i in 0, terms.len() => {
                let (exponent, sum) = (terms[i].0, &mut sums[offset + terms[i].0]);
                *sum = match Constants::<B, N, Q>::MODULUS.kind(0, exponent) {
                    Kind::One => sum.minus(top),
                    Kind::MinusOne => sum.plus(top),
                    _ => sum.minus(T::of(value, terms[i].1)),
                };
            });
        });
        halves[0]
    }

    #[inline(always)]
    fn mul_inline(a: &[B; N], b: &[B; N]) -> [B; N] {
        Self::reduce(own_frame!(Self::fold(product(a, b))))
    }

    #[inline(never)]
    fn mul_called(a: &[B; N], b: &[B; N]) -> [B; N] {
        Self::mul_inline(a, b)
    }

    #[inline(never)]
    fn product_called(a: &[B; N], b: &[B; N]) -> [W; N] {
        Self::fold(product(a, b))
    }

    /// In a binary field.
    #[inline(always)]
    fn square_inline(a: &[B; N]) -> [B; N] {
        let mut halves = [[B::ZERO; N]; 2];
        const_for!(i in 0, N => { halves.as_flattened_mut()[2 * i] = a[i].square() });
        own_frame!(Self::fold(halves))
    }

    #[inline(never)]
    fn square_called(a: &[B; N]) -> [B; N] {
        Self::square_inline(a)
    }

    #[inline(always)]
    fn next_conjugate(a: [B; N]) -> [B; N] {
        route!("conjugate by a table", if Constants::<B, N, Q>::TABULATES);
        route!("conjugate by squarings", if !Constants::<B, N, Q>::TABULATES);
        match const { Constants::<B, N, Q>::TABULATES } {
            true => own_frame!(Constants::<B, N, Q>::OVER_BASE.combine(&a)),
            false => (0..B::SHAPE.dimension).fold(a, |a, _| Self::square(a)),
        }
    }

    /// Modulo Y² + sY + t, the conjugate of u + vY is (u - sv) - vY, and the norm u(u - sv) + tv².
    #[inline(always)]
    fn quadratic_inverse(a: [B; N]) -> [B; N] {
        route!("quadratic inverse");
        let (modulus, mut conjugate) = (&Constants::<B, N, Q>::MODULUS, a);
        (conjugate[0], conjugate[1]) = (modulus.add_times(a[0], -a[1], 0, 1), -a[1]);
        let other = W::of(a[1], modulus.add_times(B::ZERO, a[1], 0, 0));
        Self::scaled(conjugate, W::inverse(W::of(a[0], conjugate[0]).plus(other).value()))
    }

    /// With Y² = sY + t, z = u + vY has (sv)² + sv = sc₁ and u² + u = c₀ + tv². Of the two v, one
    /// leaves that with a solution.
    fn quadratic_solution(c: [B; N]) -> [B; N]
    where
        B: BinaryField,
    {
        let modulus = &Constants::<B, N, Q>::MODULUS;
        let (s, s_is_one) = (modulus.value(0, 1), matches!(modulus.kind(0, 1), Kind::One));
        route!("quadratic solver", if s_is_one);
        route!("scaled quadratic solver", if !s_is_one);
        let gap = if s_is_one { s } else { s.family_inverse() };
        let mut v =
            if s_is_one { c[1].family_solution() } else { (s * c[1]).family_solution() * gap };
        let rest = |v: B| modulus.add_times(c[0], v.square(), 0, 0);
        v += gap.times_bit(rest(v).family_trace());
        from_fn(|i| if i == 0 { rest(v).family_solution() } else { v })
    }

    /// With q the base's order, a solution has z^q + z = h = c + c² + ... + c^(q/2). Hilbert's
    /// theorem 90 gives such a z, and what is then left of the equation lies in the base.
    fn solution_by_conjugates(c: [B; N]) -> [B; N]
    where
        B: BinaryField,
    {
        route!("solver by conjugates");
        let traces = &Constants::<B, N, Q>::TRACES;
        let index = (0..N).find(|&i| !matches!(traces.kind(0, i), Kind::Zero)).unwrap_or(0);
        let mut weight = [B::ZERO; N];
        weight[index] = traces.value(0, index).family_inverse();
        let h = (1..B::DEGREE).fold(c, |h, _| sum(Self::square(h), c));
        let (mut z, mut partial) = ([B::ZERO; N], [B::ZERO; N]);
        for _ in 1..N {
            (partial, weight) = (sum(Self::conjugate(partial, 1), h), Self::conjugate(weight, 1));
            z = sum(z, Self::mul_called(&partial, &weight));
        }
        let rest = Self::square(z)[0] + z[0] + c[0];
        z[0] += rest.family_solution();
        z
    }
}

impl<B: Scalar, const N: usize, Q: Modulus<B>, W: Products<B>> Form<B, N>
    for Coefficients<B, N, Q, W>
{
    type Unit = B;
    type Held = [B; N];
    type Wide = [W; N];
    type UnitPlan
        = B::FamilyPlan
    where
        B: BinaryField;

    const SHAPE: &'static Shape = Constants::<B, N, Q>::SHAPE;
    const DECODING: &'static Decoding = &match Constants::<B, N, Q>::GAUSSIAN {
        Some(basis) if basis.is_encoded => Decoding::Parts(B::DECODING, basis.from_coordinates),
        _ => Decoding::Parts(B::DECODING, &[]),
    };
    const IS_PAIR: bool = N == 2 && Q::LOWER_TERMS.len() == 2 && !Self::HAS_COSTLY_TERMS;
    const FROM_COEFFICIENTS: Option<&'static [u8]> = None;

    #[inline(always)]
    fn coefficients(a: [B; N]) -> [B; N] {
        a
    }

    #[inline(always)]
    fn embed(a: B) -> [B; N] {
        let mut coefficients = [B::ZERO; N];
        coefficients[0] = a;
        coefficients
    }

    #[inline]
    fn scaled(a: [B; N], factor: B) -> [B; N] {
        each(
            &a,
            #[inline(always)]
            |a| a * factor,
        )
    }

    #[inline(always)]
    fn mul(a: [B; N], b: [B; N]) -> [B; N] {
        if const { Self::IS_PAIR }
            && let Some(product) = W::quadratic([a[0], a[1]], [b[0], b[1]])
        {
            retyped(product)
        } else if const { Self::IS_SHORT } {
            route!("tower product inline");
            Self::mul_inline(&a, &b)
        } else {
            route!("tower product called");
            Self::mul_called(&a, &b)
        }
    }

    #[inline(always)]
    fn square(a: [B; N]) -> [B; N] {
        if const { B::SHAPE.space.p != 2 } {
            Self::mul(a, a)
        } else if const { Self::IS_SHORT } {
            Self::square_inline(&a)
        } else {
            Self::square_called(&a)
        }
    }

    /// The product of the other conjugates, over the norm.
    #[inline]
    fn inverse(a: [B; N]) -> [B; N] {
        if const { N == 2 } {
            return Self::quadratic_inverse(a);
        }
        route!("inverse by conjugates");
        let times = |a, b| Self::mul_called(&a, &b);
        let others = conjugate_product(a, const { &Chain::new(N - 1) }, times, Self::conjugate);
        let others = Self::conjugate(others, 1);
        Self::scaled(others, W::inverse(times(others, a)[0]))
    }

    #[inline]
    fn conjugate(a: [B; N], count: usize) -> [B; N] {
        match const { Constants::<B, N, Q>::GAUSSIAN.is_some() } {
            true if count == 0 => a,
            true => Constants::<B, N, Q>::rotated(&a, count),
            false => (0..count).fold(a, |a, _| Self::next_conjugate(a)),
        }
    }

    #[inline]
    fn trace_to_base(a: [B; N]) -> B {
        (0..N).fold(B::ZERO, |sum, i| Constants::<B, N, Q>::TRACES.add_times(sum, a[i], 0, i))
    }

    #[inline(always)]
    fn product(a: [B; N], b: [B; N]) -> [W; N] {
        if const { Self::IS_SHORT } {
            Self::fold(product(&a, &b))
        } else {
            Self::product_called(&a, &b)
        }
    }

    #[inline(always)]
    fn widen(a: [B; N]) -> [W; N] {
        each(&a, W::of_one)
    }

    #[inline(always)]
    fn reduce(product: [W; N]) -> [B; N] {
        each(
            &product,
            #[inline(always)]
            |sum| sum.value(),
        )
    }

    #[inline]
    fn write_coordinates(a: [B; N], words: &mut [u64])
    where
        B: BinaryField,
    {
        let parts = Constants::<B, N, Q>::to_parts(a);
        const_for!(i in 0, N => { bits::add_shifted(words, parts[i].to_coordinates().as_ref(), i * B::DEGREE) });
    }

    #[inline]
    fn from_coordinates(words: &[u64]) -> [B; N]
    where
        B: BinaryField,
    {
        Constants::<B, N, Q>::from_parts(from_fn(|i| {
            let mut own: Coordinates<B> = zeroed();
            for (index, word) in own.as_mut().iter_mut().enumerate() {
                *word = bits::window(words, i * B::DEGREE + 64 * index);
            }
            bits::truncate(own.as_mut(), B::DEGREE);
            B::from_coordinates(own)
        }))
    }

    #[inline(always)]
    fn times_bit(a: [B; N], bit: u64) -> [B; N]
    where
        B: BinaryField,
    {
        each(
            &a,
            #[inline(always)]
            |a| a.times_bit(bit),
        )
    }

    /// The root of E(Y²) + Y O(Y²) is E(Y) + sqrt(Y) O(Y), with the roots of their coefficients.
    fn square_root(a: [B; N]) -> [B; N]
    where
        B: BinaryField,
    {
        let [even, odd] =
            [0, 1].map(|start| from_fn(|i| a.get(2 * i + start).map_or(B::ZERO, B::square_root)));
        let root = &Constants::<B, N, Q>::ROOT;
        route!("short tower root", if N <= 3);
        route!("long tower root", if N > 3);
        match N {
            2 | 3 => from_fn(|i| root.add_times(even[i], odd[0], 0, i)),
            _ => sum(even, Self::mul(odd, from_fn(|i| root.value(0, i)))),
        }
    }

    #[inline]
    fn trace(a: [B; N]) -> u64
    where
        B: BinaryField,
    {
        Self::trace_to_base(a).family_trace()
    }

    fn solution(a: [B; N]) -> [B; N]
    where
        B: BinaryField,
    {
        if const { N == 2 } { Self::quadratic_solution(a) } else { Self::solution_by_conjugates(a) }
    }

    fn squarings(a: [B; N], count: usize) -> [B; N]
    where
        B: BinaryField,
    {
        (0..count % B::DEGREE).fold(Self::conjugate(a, count / B::DEGREE), |a, _| Self::square(a))
    }
}
