//! Logarithm and Zech tables.

use core::fmt;
use core::marker::PhantomData;

use crate::FiniteField;
use crate::backend::pod::{narrowed, widened};
use crate::finite::Digits;
use crate::plan::integer::prime_factor;

/// Stands for the logarithm of zero. No true logarithm is this large.
const NONE: u16 = u16::MAX;

/// The logarithms of any field of `SIZE` elements, at most 2^16, to the base of a primitive element g.
///
/// It takes 4 bytes for each element. Every lookup leaks its arguments through the cache.
///
/// ```
/// use gf2m::classic::LogTables;
/// use gf2m::fields::Aes;
///
/// let tables = LogTables::<Aes, 256>::new();
/// assert_eq!(tables.generator(), Aes::from(3));
/// assert_eq!(tables.log_vartime(&Aes::from(2)), Some(25));
/// assert_eq!(tables.zech_vartime(1), Some(25)); // 1 + g = g^25
/// ```
#[derive(Clone)]
pub struct LogTables<F, const SIZE: usize> {
    logs: [u16; SIZE],
    powers: [u16; SIZE],
    field: PhantomData<F>,
}

impl<F: FiniteField, const SIZE: usize> LogTables<F, SIZE> {
    const ORDER: usize = {
        let count = F::FIELD_CHARACTERISTIC.saturating_pow(F::FIELD_DEGREE as u32);
        assert!(count <= 1 << 16, "logarithm tables are for fields of 2^16 elements at most");
        assert!(SIZE as u64 == count, "SIZE must be the field's count of elements, p^m");
        SIZE - 1
    };

    /// Without an optimiser each move takes its own stack, so the tables are filled where they lie.
    const BLANK: Self = Self { logs: [0; SIZE], powers: [0; SIZE], field: PhantomData };

    /// The tables for the primitive element that has the least encoding.
    pub fn new() -> Self {
        let mut candidates = (1..=Self::ORDER as u16).map(element::<F>);
        let generator =
            candidates.find(Self::is_primitive).expect("a field has a primitive element");
        let mut tables = Self::BLANK;
        tables.fill(generator);
        tables
    }

    /// The tables for this g. None if it is not primitive.
    pub fn with_generator(generator: &F) -> Option<Self> {
        let mut tables = if Self::is_primitive(generator) { Some(Self::BLANK) } else { None };
        tables.as_mut()?.fill(*generator);
        tables
    }

    fn is_primitive(candidate: &F) -> bool {
        let (order, mut rest) = (Self::ORDER as u64, Self::ORDER as u64);
        while rest > 1 {
            let factor = prime_factor(rest);
            if candidate.pow_vartime([order / factor]) == F::ONE {
                return false;
            }
            rest /= factor;
        }
        *candidate != F::ZERO
    }

    fn fill(&mut self, generator: F) {
        let mut power = F::ONE;
        self.logs[0] = NONE;
        for log in 0..Self::ORDER {
            (self.powers[log], self.logs[index(&power)]) = (index(&power) as u16, log as u16);
            power *= generator;
        }
    }

    /// The base g.
    pub fn generator(&self) -> F {
        self.exp_vartime(1)
    }

    /// The k below `SIZE` - 1 with g^k = `a`. None for zero.
    pub fn log_vartime(&self, a: &F) -> Option<usize> {
        known(self.logs[index(a)])
    }

    /// g^k.
    pub fn exp_vartime(&self, k: usize) -> F {
        element(self.powers[k % Self::ORDER])
    }

    /// Zech's logarithm Z(k), with g^Z(k) = 1 + g^k. None where that sum is zero.
    pub fn zech_vartime(&self, k: usize) -> Option<usize> {
        self.log_vartime(&(self.exp_vartime(k) + F::ONE))
    }

    /// The logarithm of g^j + g^k, which is j + Z(k - j). None where that sum is zero.
    pub fn add_logs_vartime(&self, j: usize, k: usize) -> Option<usize> {
        let (j, k) = (j % Self::ORDER, k % Self::ORDER);
        Some((j + self.zech_vartime(Self::ORDER + k - j)?) % Self::ORDER)
    }

    /// `a * b`, by adding logarithms.
    pub fn mul_vartime(&self, a: &F, b: &F) -> F {
        self.log_vartime(a)
            .zip(self.log_vartime(b))
            .map_or(F::ZERO, |(j, k)| self.exp_vartime(j + k))
    }

    /// The inverse, by negating the logarithm. None for zero.
    pub fn invert_vartime(&self, a: &F) -> Option<F> {
        Some(self.exp_vartime(Self::ORDER - self.log_vartime(a)?))
    }
}

impl<F: FiniteField, const SIZE: usize> Default for LogTables<F, SIZE> {
    fn default() -> Self {
        Self::new()
    }
}

impl<F: FiniteField, const SIZE: usize> fmt::Debug for LogTables<F, SIZE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LogTables").field("generator", &self.generator()).finish()
    }
}

fn known(log: u16) -> Option<usize> {
    (log != NONE).then_some(log.into())
}

/// The integer form.
fn index<F: FiniteField>(a: &F) -> usize {
    match (F::FIELD_CHARACTERISTIC, Digits::of(*a)) {
        (2, bits) => narrowed::<_, u64>(bits.0) as usize,
        (p, digits) => digits.lowest_first().rfold(0, |sum, digit| sum * p + digit) as usize,
    }
}

fn element<F: FiniteField>(index: u16) -> F {
    let (p, index) = (F::FIELD_CHARACTERISTIC, u64::from(index));
    let digits = (0..F::FIELD_DEGREE).map(|i| (i, index / p.pow(i as u32) % p));
    if p == 2 { Digits(widened(index)) } else { Digits::from_terms(digits) }.element()
}
