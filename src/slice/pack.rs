//! Several elements in vectors, with arithmetic on all of them at once.

use core::marker::PhantomData;

use crate::backend::pod::{cast, cast_mut, read, resized, view, view_mut, write, zeroed};
use crate::backend::{ByteField, ClmulVector, Lane, Limb, MAX_LANES, Vector, own_frame, unroll};
use crate::binary::element::circuits::Packed;
use crate::binary::element::operation::{Mul, Product, Reduce};
use crate::binary::element::{LimbOf, Plan};
use crate::kernel::circuit::{HasCircuit, Operand, run};
use crate::plan::SMALL_WORDS;
use crate::plan::tables::AesIsomorphism;
use crate::{BinaryField, Unreduced};

/// The limbs of the longest element that has circuits.
pub const MAX_LIMBS: usize = SMALL_WORDS.div_ceil(2);
// The unrolled loops below count to these.
const _: () = assert!(MAX_LIMBS == 5 && MAX_LANES == 4 && SMALL_WORDS == 9);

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

/// Whether the field has the circuits that `InLanes` runs.
pub const fn fits_lanes<F: BinaryField>() -> bool {
    F::IS_ELEMENT
        && Packed::<Mul<F::Plan>>::CIRCUIT.exists()
        && Packed::<Product<F::Plan>>::CIRCUIT.exists()
        && Packed::<Reduce<F::Plan>>::CIRCUIT.exists()
}

/// One element in each 128-bit lane, computed on by the field's circuits.
#[derive(Clone, Copy)]
pub struct InLanes<F, V>(Operand<V>, PhantomData<F>);

impl<F: BinaryField, V: ClmulVector> InLanes<F, V> {
    const LIMBS: usize = size_of::<F>() / size_of::<LimbOf<F::Plan>>();

    #[inline(always)]
    fn lane(element: &F, index: usize) -> Lane {
        view::<F, LimbOf<F::Plan>>(element)[index].to_lane()
    }

    #[inline(always)]
    fn gather(elements: [&F; MAX_LANES]) -> Self {
        let ([a, b, c, d], mut vectors) = (elements, zeroed::<Operand<V>>());
        unroll!(I in [0 1 2 3 4] {
            if I < Self::LIMBS {
                vectors[I] = V::from_lanes([Self::lane(a, I), Self::lane(b, I), Self::lane(c, I), Self::lane(d, I)]);
            }
        });
        Self(vectors, PhantomData)
    }

    /// Whether the elements already lie in memory as the lanes of a vector.
    const IS_CONTIGUOUS: bool = size_of::<F>() == size_of::<Lane>();
}

#[inline(always)]
fn add_vectors<V: ClmulVector>(mut sum: Operand<V>, term: Operand<V>) -> Operand<V> {
    unroll!(I in [0 1 2 3 4 5 6 7 8] { sum[I] = sum[I].xor(term[I]) });
    sum
}

impl<F: BinaryField, V: ClmulVector> Pack<F> for InLanes<F, V> {
    const COUNT: usize = V::COUNT;
    type Sum = Operand<V>;
    type Scalar = Self;

    #[inline(always)]
    fn load(elements: &[F]) -> Self {
        own_frame!({
            if const { Self::IS_CONTIGUOUS } {
                return Self(resized(read::<F, V>(elements)), PhantomData);
            }
            if const { size_of::<F>() == 2 * size_of::<Lane>() } {
                return Self(resized(V::unzip_lanes(read(elements))), PhantomData);
            }
            Self::gather([
                &elements[0],
                &elements[1 % V::COUNT],
                &elements[2 % V::COUNT],
                &elements[3 % V::COUNT],
            ])
        })
    }

    #[inline(always)]
    fn store(self, elements: &mut [F]) {
        own_frame!({
            if const { Self::IS_CONTIGUOUS } {
                return write(elements, self.0[0]);
            }
            if const { size_of::<F>() == 2 * size_of::<Lane>() } {
                return write(elements, V::zip_lanes([self.0[0], self.0[1]]));
            }
            unroll!(ELEMENT in [0 1 2 3] {
                unroll!(I in [0 1 2 3 4] {
                    if ELEMENT < V::COUNT && I < Self::LIMBS {
                        view_mut::<F, LimbOf<F::Plan>>(&mut elements[ELEMENT])[I] = Limb::from_lane(self.0[I].to_lanes()[ELEMENT]);
                    }
                });
            });
        })
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        own_frame!(Self(add_vectors(self.0, other.0), PhantomData))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        own_frame!(Self(run::<Packed<Mul<F::Plan>>, V>(&self.0, &other.0), PhantomData))
    }

    #[inline(always)]
    fn scalar(value: F) -> Self {
        own_frame!(Self::gather([&value; MAX_LANES]))
    }

    #[inline(always)]
    fn scaled(self, scalar: &Self) -> Self {
        self.times(*scalar)
    }

    #[inline(always)]
    fn to_sum(self) -> Operand<V> {
        self.0
    }

    #[inline(always)]
    fn add_product(sum: Operand<V>, a: Self, b: Self) -> Operand<V> {
        own_frame!(add_vectors(sum, run::<Packed<Product<F::Plan>>, V>(&a.0, &b.0)))
    }

    #[inline(always)]
    fn add_scaled(sum: Operand<V>, a: Self, scalar: &Self) -> Operand<V> {
        Self::add_product(sum, a, *scalar)
    }

    #[inline(always)]
    fn reduce(sum: Operand<V>) -> Self {
        own_frame!(Self(run::<Packed<Reduce<F::Plan>>, V>(&sum, &sum), PhantomData))
    }
}

/// One element of GF(2^8) in each byte.
#[derive(Clone, Copy)]
pub struct InBytes<F, V>(V, PhantomData<F>);

impl<F: BinaryField, V: Vector> InBytes<F, V> {
    const FIELD: ByteField = {
        let modulus = F::Plan::MODULUS;
        ByteField { tail: modulus.word(0) as u8, aes: AesIsomorphism::new(modulus) }
    };
}

impl<F: BinaryField, V: Vector> Pack<F> for InBytes<F, V> {
    const COUNT: usize = size_of::<V>();
    type Sum = Self;
    type Scalar = [V; 2];

    #[inline(always)]
    fn load(elements: &[F]) -> Self {
        Self(read::<u8, V>(cast(elements)), PhantomData)
    }

    #[inline(always)]
    fn store(self, elements: &mut [F]) {
        write::<u8, V>(cast_mut(elements), self.0);
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(self.0.xor(other.0), PhantomData)
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        own_frame!(Self(self.0.mul_bytes(other.0, &Self::FIELD), PhantomData))
    }

    /// Multiplying by a scalar is the linear map that takes x^i to the scalar times x^i.
    #[inline(always)]
    fn scalar(value: F) -> [V; 2] {
        let basis = Self(V::splat(AesIsomorphism::IDENTITY), PhantomData);
        let products = basis.times(Self(V::splat_byte(resized(value)), PhantomData));
        own_frame!(V::byte_map(resized(products.0)))
    }

    #[inline(always)]
    fn scaled(self, scalar: &[V; 2]) -> Self {
        own_frame!(Self(self.0.map_bytes(scalar), PhantomData))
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
    fn add_scaled(sum: Self, a: Self, scalar: &[V; 2]) -> Self {
        sum.plus(a.scaled(scalar))
    }

    #[inline(always)]
    fn reduce(sum: Self) -> Self {
        sum
    }
}
