//! An extension of an odd field is one too.

use core::array::from_fn;
use core::fmt;

use rand_core::TryRng;
use subtle::{Choice, CtOption};

use super::coefficients::combine;
use super::constants::Constants;
use super::text::AsPolynomial;
use super::{Base, Extension, Modulus};
use crate::Field;
use crate::common::text::Level;
use crate::odd::{Bytes, Length, OddFamily, OddField, root};
use crate::plan::integer::is_maximal_divisor;

impl<B: OddField + Base<N>, const N: usize, Q: Modulus<B>> OddField for Extension<B, N, Q> {
    const CHARACTERISTIC: u64 = B::CHARACTERISTIC;
    const DEGREE: usize = N * B::DEGREE;
    type ByteLen = B::ExtensionOddLen;

    fn to_be_bytes(&self) -> Bytes {
        let len = B::ByteLen::USIZE;
        let mut bytes = Bytes::zeros(N * len);
        for (chunk, coefficient) in bytes.as_mut().rchunks_exact_mut(len).zip(self.coefficients()) {
            chunk.copy_from_slice(&coefficient.to_be_bytes());
        }
        bytes
    }

    fn from_be_bytes(bytes: &[u8]) -> CtOption<Self> {
        let len = B::ByteLen::USIZE;
        if bytes.len() != N * len {
            return CtOption::new(Self::ZERO, Choice::from(0));
        }
        let (mut coefficients, mut in_range) = ([B::ZERO; N], Choice::from(1));
        for (coefficient, chunk) in coefficients.iter_mut().zip(bytes.rchunks_exact(len)) {
            let read = B::from_be_bytes(chunk);
            in_range &= read.is_some();
            *coefficient = read.unwrap_or(B::ZERO);
        }
        CtOption::new(Self::from_coefficients(coefficients), in_range)
    }

    #[inline]
    fn coefficient(&self, index: usize) -> u64 {
        self.coefficients().get(index / B::DEGREE).map_or(0, |a| a.coefficient(index % B::DEGREE))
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

    fn as_polynomial(&self) -> impl fmt::Display + use<B, N, Q> {
        AsPolynomial(self.coefficients(), |a: &B| a.as_polynomial())
    }
}

impl<B: OddField + Base<N>, const N: usize, Q: Modulus<B>> OddFamily for Extension<B, N, Q> {
    type FamilyDigits = [B::FamilyDigits; N];
    const FAMILY_ZEROS: Self::FamilyDigits = [B::FAMILY_ZEROS; N];
    const FAMILY_LEVEL: &'static Level = &B::FAMILY_LEVEL.extended(N);
    const FAMILY_GROUP: usize = B::FAMILY_GROUP;

    /// In each smaller field lies at most a coset of a subfield of the base, so the search is short.
    fn family_generator() -> Self {
        let is_in_subfield = |a: &Self| {
            (1..Self::DEGREE).any(|k| is_maximal_divisor(k, Self::DEGREE) && a.frobenius(k) == *a)
        };
        let steps = (0..).map_while(B::from_u64_vartime).map(|k| k * B::family_generator());
        let mut candidates = steps.map(|step| Self::X + Self::from(step));
        candidates
            .find(|a| !is_in_subfield(a))
            .expect("the subfields do not cover a coset of the base")
    }

    fn family_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let mut coefficients = [B::ZERO; N];
        for coefficient in &mut coefficients {
            *coefficient = B::try_random(rng)?;
        }
        Ok(Self::from_coefficients(coefficients))
    }

    /// At an odd degree the base has one. At an even degree it is g^t for the first g that is not a
    /// square, counting up from Y with the coefficients as digits. That takes about two tries, and
    /// the power would take too long at compile time.
    fn root_of_unity() -> Self {
        if N % 2 == 1 {
            return B::root_of_unity().into();
        }
        let (mut digits, p) = ([0; u64::BITS as usize], B::CHARACTERISTIC);
        loop {
            let candidate = Self::X + Self::from_public(&digits[..digits.len().min(Self::DEGREE)]);
            if !bool::from(candidate.is_square()) {
                return root::odd_power(candidate);
            }
            for digit in &mut digits {
                *digit = if *digit == p - 1 { 0 } else { *digit + 1 };
                if *digit != 0 {
                    break;
                }
            }
        }
    }

    fn conjugate(self) -> Self {
        let powers = self.coefficients().map(B::conjugate);
        Self::from_coefficients(combine(&Constants::<B, N, Q>::OVER_PRIME, &powers))
    }

    fn prime_trace(self) -> u64 {
        self.trace_to_base().trace()
    }

    fn from_public(coefficients: &[u64]) -> Self {
        let mut parts = coefficients.chunks(B::DEGREE);
        Self::from_coefficients(from_fn(|_| parts.next().map_or(B::ZERO, B::from_public)))
    }
}
