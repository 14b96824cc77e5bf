//! A tower over an odd field is one too.

use core::array::from_fn;
use core::fmt;

use rand_core::TryRng;
use subtle::{Choice, CtOption};

use super::constants::Constants;
use super::form::Form;
use super::text::AsPolynomial;
use super::{Base, FormOf, Modulus, for_both_towers};
use crate::common::text::Level;
use crate::odd::{Bytes, Length, OddFamily, OddField, root};
use crate::plan::integer::is_maximal_divisor;

macro_rules! impl_odd {
    ([$($last:tt)*] $name:ident, $tower:ty, $modulus:ty) => {
        impl<B: OddField + Base<N>, const N: usize, $($last)*> OddField for $tower {
            const CHARACTERISTIC: u64 = B::CHARACTERISTIC;
            const DEGREE: usize = N * B::DEGREE;
            type ByteLen = B::ExtensionOddLen;

            fn to_be_bytes(&self) -> Bytes {
                encode(&self.parts())
            }

            fn from_be_bytes(bytes: &[u8]) -> CtOption<Self> {
                let (parts, in_range) = decode(bytes);
                CtOption::new(Self::from_parts(parts), in_range)
            }

            #[inline]
            fn coefficient(&self, index: usize) -> u64 {
                self.parts().get(index / B::DEGREE).map_or(0, |a| a.coefficient(index % B::DEGREE))
            }

            fn frobenius(&self, k: usize) -> Self {
                (0..k % B::DEGREE).fold(self.frobenius_over_base(k / B::DEGREE), |a, _| a.conjugate())
            }

            fn norm(&self) -> u64 {
                self.norm_to_base().norm()
            }

            fn is_square(&self) -> Choice {
                self.norm_to_base().is_square()
            }

            fn as_polynomial(&self) -> impl fmt::Display + use<B, N, $name> {
                AsPolynomial::new(self.parts(), Constants::<B, N, $modulus>::IS_NORMAL, |a: &B| a.as_polynomial())
            }
        }

        impl<B: OddField + Base<N>, const N: usize, $($last)*> OddFamily for $tower {
            type FamilyPrime = B::FamilyPrime;
            type FamilyDigits = [B::FamilyDigits; N];
            const FAMILY_ZEROS: Self::FamilyDigits = [B::FAMILY_ZEROS; N];
            const FAMILY_LEVEL: &'static Level = &B::FAMILY_LEVEL.extended(N, Constants::<B, N, $modulus>::IS_NORMAL, |index| {
                super::modulus::coefficient::<B, N, $modulus>(index / B::DEGREE).coefficient(index % B::DEGREE)
            });
            const FAMILY_GROUP: usize = B::FAMILY_GROUP;

            fn family_generator() -> Self {
                generator::<B, Self>(Self::ROOT)
            }

            fn family_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
                let mut coefficients = [B::ZERO; N];
                for coefficient in &mut coefficients {
                    *coefficient = B::try_random(rng)?;
                }
                Ok(Self::of_coefficients(coefficients))
            }

            fn root_of_unity() -> Self {
                if N % 2 == 1 { B::root_of_unity().into() } else { root_of_unity(Self::ROOT) }
            }

            fn conjugate(self) -> Self {
                let powers = FormOf::<B, N, $modulus>::coefficients(self.0).map(B::conjugate);
                Self::of_coefficients(Constants::<B, N, $modulus>::at_pth_power(&powers))
            }

            fn prime_trace(self) -> u64 {
                self.trace_to_base().trace()
            }

            fn times_digit(self, digit: u64) -> Self {
                Self::of_coefficients(FormOf::<B, N, $modulus>::coefficients(self.0).map(|a| a.times_digit(digit)))
            }

            fn family_digits(self) -> Self::FamilyDigits {
                self.parts().map(B::family_digits)
            }

            fn from_public(coefficients: &[u64]) -> Self {
                let mut parts = coefficients.chunks(B::DEGREE);
                Self::from_parts(from_fn(|_| parts.next().map_or(B::ZERO, B::from_public)))
            }
        }
    };
}
for_both_towers!(impl_odd);

fn encode<B: OddField>(parts: &[B]) -> Bytes {
    let len = B::ByteLen::USIZE;
    let mut bytes = Bytes::zeros(parts.len() * len);
    for (chunk, part) in bytes.as_mut().rchunks_exact_mut(len).zip(parts) {
        chunk.copy_from_slice(&part.to_be_bytes());
    }
    bytes
}

/// The parts, and whether they are all there and in range.
fn decode<B: OddField, const N: usize>(bytes: &[u8]) -> ([B; N], Choice) {
    let len = B::ByteLen::USIZE;
    let (mut parts, mut in_range) = ([B::ZERO; N], Choice::from(u8::from(bytes.len() == N * len)));
    for (part, chunk) in parts.iter_mut().zip(bytes.rchunks_exact(len)) {
        let read = B::from_be_bytes(chunk);
        in_range &= read.is_some();
        *part = read.unwrap_or(B::ZERO);
    }
    (parts, in_range)
}

/// In each smaller field lies at most a coset of a subfield of the base, so the search is short.
fn generator<B: OddField, F: OddField + From<B>>(root: F) -> F {
    let is_in_subfield =
        |a: &F| (1..F::DEGREE).any(|k| is_maximal_divisor(k, F::DEGREE) && a.frobenius(k) == *a);
    let steps = (0..).map_while(B::from_u64_vartime).map(|k| k * B::family_generator());
    let mut candidates = steps.map(|step| root + F::from(step));
    candidates.find(|a| !is_in_subfield(a)).expect("the subfields do not cover a coset of the base")
}

/// At an even degree over the base it is g^t for the first g that is not a square, counting up from the root
/// with the coefficients as digits. That takes about two tries, and the power would take too long at compile
/// time.
fn root_of_unity<F: OddField>(root: F) -> F {
    let mut digits = [0; u64::BITS as usize];
    loop {
        let candidate = root + F::from_public(&digits[..digits.len().min(F::DEGREE)]);
        if !bool::from(candidate.is_square()) {
            return root::odd_power(candidate);
        }
        for digit in &mut digits {
            *digit = if *digit == F::CHARACTERISTIC - 1 { 0 } else { *digit + 1 };
            if *digit != 0 {
                break;
            }
        }
    }
}
