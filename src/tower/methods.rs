//! The methods that both kinds of tower have.

use core::marker::PhantomData;

use super::base::Scalar;
use super::constants::Constants;
use super::decoding::decoded;
use super::form::Form;
use super::{Base, FormOf, Held, Modulus, const_ops, flat, for_both_towers};
use crate::BinaryField;
use crate::backend::pod::{retyped, view};
use crate::binary::{Coordinates, coordinates_from_hex, coordinates_from_words};
use crate::common::power::conjugate_product;
use crate::plan::chain::Chain;

macro_rules! methods {
    ([$($last:tt)*] $name:ident, $tower:ty, $modulus:ty) => {
        impl<B: Base<N>, const N: usize, $($last)*> $tower {
            /// `self^(q^k)`, where q is the order of `B`. `k` is public, and may be N or more.
            #[inline]
            pub fn frobenius_over_base(&self, k: usize) -> Self {
                Self::new(FormOf::<B, N, $modulus>::conjugate(self.0, k % N))
            }

            /// The product of the N conjugates over `B`.
            pub fn norm_to_base(&self) -> B {
                let conjugate = |a: Self, count| a.frobenius_over_base(count);
                let norm = conjugate_product(*self, const { &Chain::new(N) }, |a, b| a * b, conjugate);
                FormOf::<B, N, $modulus>::coefficients(norm.0)[0]
            }

            /// The sum of the N conjugates over `B`.
            #[inline]
            pub fn trace_to_base(&self) -> B {
                FormOf::<B, N, $modulus>::trace_to_base(self.0)
            }

            /// `self + other`, in a `const`.
            pub const fn const_add(&self, other: &Self) -> Self {
                const_ops::sum(self, other)
            }

            /// `self * other`, in a `const`. At run time it is far slower than `*`.
            ///
            /// It takes N² products in `B`, and up to as many again for a dense modulus. From about 20000 in all
            /// the compiler may ask you to allow `long_running_const_eval`, and sooner over a long base.
            pub const fn const_mul(&self, other: &Self) -> Self {
                const_ops::product(self, other)
            }

            /// `self * self`, in a `const`. At run time it is far slower than `square`.
            pub const fn const_square(&self) -> Self {
                self.const_mul(self)
            }

            pub(super) const ROOT: Self = {
                let mut coefficients = [B::ZERO; N];
                coefficients[1] = B::ONE;
                Self::of_coefficients(coefficients)
            };

            #[inline(always)]
            pub(super) const fn of_coefficients(lowest_first: [B; N]) -> Self {
                Self::new(match FormOf::<B, N, $modulus>::FROM_COEFFICIENTS {
                    Some(table) => flat::from_coefficients(table, &lowest_first),
                    None => retyped(lowest_first),
                })
            }

            /// Those of the encoding, from its low end.
            #[inline(always)]
            pub(super) fn parts(&self) -> [B; N] {
                Constants::<B, N, $modulus>::to_parts(FormOf::<B, N, $modulus>::coefficients(self.0))
            }

            #[inline(always)]
            pub(super) fn from_parts(parts: [B; N]) -> Self {
                Self::of_coefficients(Constants::<B, N, $modulus>::from_parts(parts))
            }

            /// Every value starts here, so no value of a bad field can be made.
            #[inline(always)]
            pub(super) const fn new(held: Held<B, N, $modulus>) -> Self {
                let () = Constants::<B, N, $modulus>::IS_FIELD;
                Self(held, PhantomData)
            }
        }

        /// Over a [`Gnb`](crate::Gnb) of a degree above 576, these two fail to compile.
        impl<B: BinaryField + Base<N>, const N: usize, $($last)*> $tower {
            /// Reads the encoding from hex alone, which may be split into groups, in a `const` too. For public
            /// values.
            pub const fn from_hex(text: &str) -> Option<Self> {
                match coordinates_from_hex::<Self>(text) {
                    Ok(words) => Some(from_encoding(&words)),
                    Err(_) => None,
                }
            }

            /// Reads the encoding from any number of words, lowest first. None if it has a bit at or above the
            /// degree, which is all that the timing shows.
            pub const fn from_words(words: &[u64]) -> Option<Self> {
                match coordinates_from_words::<Self>(words) {
                    Some(words) => Some(from_encoding(&words)),
                    None => None,
                }
            }
        }
    };
}
for_both_towers!(methods);

const fn from_encoding<F: BinaryField + Scalar>(words: &Coordinates<F>) -> F {
    const {
        assert!(
            F::DECODING.is_in_reach(),
            "a tower over a `Gnb` above degree 576 cannot be read in a `const`: use `from_coefficients`"
        )
    };
    decoded(view(words))
}
