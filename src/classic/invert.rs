//! Fermat's power, and four forms of Euclid's algorithm.

use subtle::CtOption;

use super::{Register, shift_down, shift_up};
use crate::binary::element::Plan;
use crate::kernel::bits;
use crate::{BinaryField, Degree, Field, Gf2m, Modulus, Supported};

/// a^(2^m - 2), by m - 1 squarings and m - 2 multiplications, in any basis. None for zero.
pub fn invert_fermat<F: BinaryField>(a: &F) -> CtOption<F> {
    let power = (2..F::DEGREE).fold(*a, |power, _| power.square() * a);
    CtOption::new(power.square(), !a.is_zero())
}

/// A remainder of Euclid's algorithm on a and the modulus, and the factor that gives it from a.
struct Row<P: Plan> {
    remainder: Register<P>,
    cofactor: Register<P>,
}

impl<P: Plan> Row<P> {
    fn bit_len(&self) -> usize {
        bits::len_vartime(self.remainder.short())
    }

    fn is_even(&self) -> bool {
        self.remainder.words()[0] & 1 == 0
    }

    /// Adds the shorter row to the longer, which ends up in `self`. If `aligned`, their leading
    /// terms cancel; if not, their constant terms do.
    fn combine(&mut self, other: &mut Self, aligned: bool) {
        if self.bit_len() < other.bit_len() {
            core::mem::swap(self, other);
        }
        let shift = if aligned { self.bit_len() - other.bit_len() } else { 0 };
        bits::add_shifted(self.remainder.short_mut(), other.remainder.short(), shift);
        bits::add_shifted(self.cofactor.short_mut(), other.cofactor.short(), shift);
    }
}

fn first_rows<const M: usize, P: Modulus>(
    a: &Gf2m<M, P>,
) -> Option<[Row<super::PolynomialPlan<M, P>>; 2]>
where
    Degree<M>: Supported,
{
    let row = |remainder, cofactor| Row { remainder, cofactor: Register::small(cofactor) };
    (*a != Gf2m::ZERO).then(|| [row(Register::of(a), 1), row(Register::modulus(), 0)])
}

/// The extended Euclidean algorithm. None for zero. Odd fields have
/// [their own](super::invert_odd_euclid_vartime).
pub fn invert_euclid_vartime<const M: usize, P: Modulus>(a: &Gf2m<M, P>) -> Option<Gf2m<M, P>>
where
    Degree<M>: Supported,
{
    let [mut u, mut v] = first_rows(a)?;
    while u.bit_len() > 1 {
        u.combine(&mut v, true);
    }
    Some(u.cofactor.reduced())
}

/// The binary method: it strips factors of x from the remainder and from its cofactor. None for zero.
pub fn invert_binary_vartime<const M: usize, P: Modulus>(a: &Gf2m<M, P>) -> Option<Gf2m<M, P>>
where
    Degree<M>: Supported,
{
    let [mut u, mut v] = first_rows(a)?;
    let modulus = v.remainder;
    loop {
        while u.is_even() {
            if u.cofactor.words()[0] & 1 == 1 {
                bits::add(u.cofactor.short_mut(), modulus.short());
            }
            shift_down(u.cofactor.short_mut(), 1);
            shift_down(u.remainder.short_mut(), 1);
        }
        if u.bit_len() == 1 {
            return Some(u.cofactor.reduced());
        }
        u.combine(&mut v, false);
    }
}

/// The almost-inverse: b and k with ab = x^k. It only counts the factors of x. None for zero.
pub fn almost_inverse_vartime<const M: usize, P: Modulus>(
    a: &Gf2m<M, P>,
) -> Option<(Gf2m<M, P>, usize)>
where
    Degree<M>: Supported,
{
    let ([mut u, mut v], mut k) = (first_rows(a)?, 0);
    loop {
        while u.is_even() {
            let count = (u.remainder.words()[0].trailing_zeros() as usize).min(63);
            shift_down(u.remainder.short_mut(), count);
            shift_up(v.cofactor.short_mut(), count);
            k += count;
        }
        if u.bit_len() == 1 {
            return Some((u.cofactor.reduced(), k));
        }
        u.combine(&mut v, false);
    }
}

/// The almost-inverse, divided by x^k. That goes l bits at a time, where x^l is the modulus's
/// lowest term after 1. None for zero.
pub fn invert_almost_vartime<const M: usize, P: Modulus>(a: &Gf2m<M, P>) -> Option<Gf2m<M, P>>
where
    Degree<M>: Supported,
{
    let (almost, mut k) = almost_inverse_vartime(a)?;
    let (mut b, stride) = (Register::of(&almost), P::MIDDLE_TERMS.last().map_or(1, |&l| l.min(63)));
    while k > 0 {
        let count = k.min(stride);
        let low = b.words()[0] & !(u64::MAX << count);
        for &exponent in P::MIDDLE_TERMS.iter().chain(&[M]) {
            bits::add_shifted(b.short_mut(), &[low], exponent);
        }
        shift_down(b.short_mut(), count);
        k -= count;
    }
    Some(b.reduced())
}

/// The work that [`invert_berlekamp_vartime`] does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct BerlekampSteps {
    /// At most 2m + 1.
    pub shifts: usize,
    /// At most 2m.
    pub additions: usize,
}

/// Berlekamp's form of Euclid's algorithm, in two registers of m + 2 bits. None for zero.
///
/// Each register holds one remainder, with its leading coefficient at the left end, and then the
/// cofactor of the other remainder, lowest coefficient first. Remainders shrink as cofactors grow.
pub fn invert_berlekamp_vartime<const M: usize, P: Modulus>(a: &Gf2m<M, P>) -> Option<Gf2m<M, P>>
where
    Degree<M>: Supported,
{
    berlekamp(a).map(|(inverse, _)| inverse)
}

/// Counts the steps of [`invert_berlekamp_vartime`]. None for zero.
pub fn count_berlekamp_steps_vartime<const M: usize, P: Modulus>(
    a: &Gf2m<M, P>,
) -> Option<BerlekampSteps>
where
    Degree<M>: Supported,
{
    berlekamp(a).map(|(_, steps)| steps)
}

fn berlekamp<const M: usize, P: Modulus>(a: &Gf2m<M, P>) -> Option<(Gf2m<M, P>, BerlekampSteps)>
where
    Degree<M>: Supported,
{
    // The left end is bit m + 1, and the cofactor is in the bits below `boundaries[i]`.
    let (mut registers, mut boundaries) = (first_rows(a)?.map(|row| row.remainder), [1, 1]);
    registers.iter_mut().for_each(|register| shift_up(register.short_mut(), 1));
    registers[1].words_mut()[0] |= 1;
    let mut steps = BerlekampSteps::default();
    loop {
        if let Some(i) = (0..2).find(|&i| bits::get(registers[i].words(), M + 1) == 0) {
            shift_up(registers[i].short_mut(), 1);
            boundaries[i] += 1;
            steps.shifts += 1;
            continue;
        }
        let (short, long) = if boundaries[0] > boundaries[1] { (0, 1) } else { (1, 0) };
        if boundaries[short] == M + 1 {
            let (mut inverse, len) = (Register::small(0), boundaries[long]);
            (0..len).for_each(|i| {
                bits::flip(inverse.words_mut(), i, bits::get(registers[long].words(), len - 1 - i))
            });
            return Some((inverse.reduced(), steps));
        }
        // Left of both boundaries the remainders add one way; right of both the cofactors the other.
        for word in 0..registers[0].short().len() {
            let below = |boundary: usize| {
                !u64::MAX.unbounded_shl(boundary.saturating_sub(64 * word) as u32)
            };
            registers[long].words_mut()[word] ^=
                registers[short].words()[word] & !below(boundaries[short]);
            registers[short].words_mut()[word] ^=
                registers[long].words()[word] & below(boundaries[long]);
        }
        steps.additions += 1;
    }
}
