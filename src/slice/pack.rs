//! Several elements in vectors, with arithmetic on all of them at once.

use core::marker::PhantomData;

use crate::backend::plain::{cast, cast_mut, read, resized, view, view_mut, write, zeroed};
use crate::backend::{Bits, ByteField, Lane, Lanes, Limb, Size};
use crate::element::Shape;
use crate::element::operation::{Mul, Product, Reduce};
use crate::element::run::Throughput;
use crate::kernel::circuit::{Vectors, run, unroll};
use crate::plan::tables::AesIsomorphism;
use crate::{BinaryField, Unreduced};

pub trait Pack<F: BinaryField>: Copy {
    const COUNT: usize;
    /// A sum of products, not reduced.
    type Sum: Copy;
    /// A scalar, prepared for many multiplications.
    type Scalar: Copy;

    /// Takes the first `COUNT` elements.
    fn load(elements: &[F]) -> Self;
    fn store(self, elements: &mut [F]);
    fn plus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;

    fn scalar(value: F) -> Self::Scalar;
    fn scaled(self, scalar: &Self::Scalar) -> Self;

    fn to_sum(self) -> Self::Sum;
    fn add_product(sum: Self::Sum, a: Self, b: Self) -> Self::Sum;
    fn add_scaled(sum: Self::Sum, a: Self, scalar: &Self::Scalar) -> Self::Sum;
    fn reduce(sum: Self::Sum) -> Self;
}

/// One element is the pack of last resort.
impl<F: BinaryField> Pack<F> for F {
    const COUNT: usize = 1;
    type Sum = Unreduced<F>;
    type Scalar = F;

    #[inline(always)]
    fn load(elements: &[F]) -> Self {
        elements[0]
    }

    #[inline(always)]
    fn store(self, elements: &mut [F]) {
        elements[0] = self;
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        self * other
    }

    #[inline(always)]
    fn scalar(value: F) -> F {
        value
    }

    #[inline(always)]
    fn scaled(self, scalar: &F) -> Self {
        self * scalar
    }

    #[inline(always)]
    fn to_sum(self) -> Unreduced<F> {
        self.into()
    }

    #[inline(always)]
    fn add_product(sum: Unreduced<F>, a: Self, b: Self) -> Unreduced<F> {
        sum + a.mul_unreduced(&b)
    }

    #[inline(always)]
    fn add_scaled(sum: Unreduced<F>, a: Self, scalar: &F) -> Unreduced<F> {
        Self::add_product(sum, a, *scalar)
    }

    #[inline(always)]
    fn reduce(sum: Unreduced<F>) -> Self {
        sum.reduce()
    }
}

/// One element in each 128-bit lane, computed on by the field's circuits.
#[derive(Clone, Copy)]
pub struct InLanes<F, L>(Vectors<L>, PhantomData<F>);

type LimbOf<F> = <<<F as crate::field::Held>::Shape as Shape>::Size as Size>::Limb;

impl<F: BinaryField, L: Lanes> InLanes<F, L> {
    const LIMBS: usize = size_of::<F>() / size_of::<LimbOf<F>>();

    #[inline(always)]
    fn lane(element: &F, index: usize) -> Lane {
        view::<F, LimbOf<F>>(element)[index].to_lane()
    }

    #[inline(always)]
    fn gather(elements: [&F; 4]) -> Self {
        let ([a, b, c, d], mut vectors) = (elements, zeroed::<Vectors<L>>());
        unroll!(I in [0 1 2 3 4] {
            if I < Self::LIMBS {
                vectors[I] = L::from_lanes([Self::lane(a, I), Self::lane(b, I), Self::lane(c, I), Self::lane(d, I)]);
            }
        });
        Self(vectors, PhantomData)
    }

    /// Whether the elements already lie in memory as the lanes of a vector.
    const IS_CONTIGUOUS: bool = size_of::<F>() == size_of::<Lane>();
}

#[inline(always)]
fn add_vectors<L: Lanes>(mut sum: Vectors<L>, term: Vectors<L>) -> Vectors<L> {
    unroll!(I in [0 1 2 3 4 5 6 7 8] { sum[I] = sum[I].xor(term[I]) });
    sum
}

impl<F: BinaryField, L: Lanes> Pack<F> for InLanes<F, L> {
    const COUNT: usize = L::COUNT;
    type Sum = Vectors<L>;
    type Scalar = Self;

    #[inline(always)]
    fn load(elements: &[F]) -> Self {
        if const { Self::IS_CONTIGUOUS } {
            return Self(resized(read::<F, L>(elements)), PhantomData);
        }
        if const { size_of::<F>() == 2 * size_of::<Lane>() } {
            return Self(resized(L::unzip_lanes(read(elements))), PhantomData);
        }
        Self::gather([
            &elements[0],
            &elements[1 % L::COUNT],
            &elements[2 % L::COUNT],
            &elements[3 % L::COUNT],
        ])
    }

    #[inline(always)]
    fn store(self, elements: &mut [F]) {
        if const { Self::IS_CONTIGUOUS } {
            return write(elements, self.0[0]);
        }
        if const { size_of::<F>() == 2 * size_of::<Lane>() } {
            return write(elements, L::zip_lanes([self.0[0], self.0[1]]));
        }
        unroll!(ELEMENT in [0 1 2 3] {
            unroll!(I in [0 1 2 3 4] {
                if ELEMENT < L::COUNT && I < Self::LIMBS {
                    view_mut::<F, LimbOf<F>>(&mut elements[ELEMENT])[I] = Limb::from_lane(self.0[I].to_lanes()[ELEMENT]);
                }
            });
        });
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(add_vectors(self.0, other.0), PhantomData)
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self(run::<Throughput<Mul<F::Shape>>, L>(&self.0, &other.0), PhantomData)
    }

    #[inline(always)]
    fn scalar(value: F) -> Self {
        Self::gather([&value; 4])
    }

    #[inline(always)]
    fn scaled(self, scalar: &Self) -> Self {
        self.times(*scalar)
    }

    #[inline(always)]
    fn to_sum(self) -> Vectors<L> {
        self.0
    }

    #[inline(always)]
    fn add_product(sum: Vectors<L>, a: Self, b: Self) -> Vectors<L> {
        add_vectors(sum, run::<Throughput<Product<F::Shape>>, L>(&a.0, &b.0))
    }

    #[inline(always)]
    fn add_scaled(sum: Vectors<L>, a: Self, scalar: &Self) -> Vectors<L> {
        Self::add_product(sum, a, *scalar)
    }

    #[inline(always)]
    fn reduce(sum: Vectors<L>) -> Self {
        Self(run::<Throughput<Reduce<F::Shape>>, L>(&sum, &sum), PhantomData)
    }
}

/// One element of GF(2^8) in each byte.
#[derive(Clone, Copy)]
pub struct InBytes<F, B>(B, PhantomData<F>);

impl<F: BinaryField, B: Bits> InBytes<F, B> {
    const FIELD: ByteField = {
        let modulus = <F::Shape as Shape>::MODULUS;
        ByteField { tail: modulus.word(0) as u8, aes: AesIsomorphism::new(modulus) }
    };
}

impl<F: BinaryField, B: Bits> Pack<F> for InBytes<F, B> {
    const COUNT: usize = size_of::<B>();
    type Sum = Self;
    type Scalar = [B; 2];

    #[inline(always)]
    fn load(elements: &[F]) -> Self {
        Self(read::<u8, B>(cast(elements)), PhantomData)
    }

    #[inline(always)]
    fn store(self, elements: &mut [F]) {
        write::<u8, B>(cast_mut(elements), self.0);
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(self.0.xor(other.0), PhantomData)
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self(self.0.mul_bytes(other.0, &Self::FIELD), PhantomData)
    }

    /// Multiplying by a scalar is the linear map that takes x^i to the scalar times x^i.
    #[inline(always)]
    fn scalar(value: F) -> [B; 2] {
        let products = B::splat(AesIsomorphism::IDENTITY)
            .mul_bytes(B::splat_byte(resized(value)), &Self::FIELD);
        B::byte_map(resized(products))
    }

    #[inline(always)]
    fn scaled(self, scalar: &[B; 2]) -> Self {
        Self(self.0.map_bytes(scalar), PhantomData)
    }

    #[inline(always)]
    fn to_sum(self) -> Self {
        self
    }

    #[inline(always)]
    fn add_product(sum: Self, a: Self, b: Self) -> Self {
        sum.plus(a.times(b))
    }

    #[inline(always)]
    fn add_scaled(sum: Self, a: Self, scalar: &[B; 2]) -> Self {
        sum.plus(a.scaled(scalar))
    }

    #[inline(always)]
    fn reduce(sum: Self) -> Self {
        sum
    }
}
