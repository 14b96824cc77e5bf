//! Corrects errors in a Reed-Solomon word in constant time, with no allocation: the outer code of HQC-1.
//!
//! The time shows nothing of the message, nor of how many errors there are, where, or what.

use std::array::from_fn;
use std::error::Error;

use gf2m::fields::ReedSolomon as F;
use gf2m::slice::{self, LengthMismatch};
use gf2m::subtle::{ConditionallySelectable, ConstantTimeEq, CtOption};
use gf2m::{Field, poly};

const LENGTH: usize = 46;
const MESSAGE: usize = 16;
const PARITY: usize = LENGTH - MESSAGE;
const MOST_ERRORS: usize = PARITY / 2;

/// Symbol i of a word is the coefficient of X^i. The parity comes first.
struct Code {
    /// x^i for each place i, and its inverse.
    points: [F; LENGTH],
    inverse_points: [F; LENGTH],
    /// Its roots are x to x^PARITY.
    generator: [F; PARITY + 1],
}

impl Code {
    fn new() -> Result<Self, LengthMismatch> {
        let points = from_fn(|i| F::X.pow_vartime([i as u64]));
        let mut code = Self { points, inverse_points: points, generator: [F::ZERO; PARITY + 1] };
        slice::batch_invert(&mut code.inverse_points);
        poly::from_roots(&mut code.generator, &points[1..=PARITY])?;
        Ok(code)
    }

    fn encode(&self, message: &[u8; MESSAGE]) -> Result<[u8; LENGTH], LengthMismatch> {
        let mut word = [0; LENGTH];
        word[PARITY..].copy_from_slice(message);
        poly::div_rem_monic(F::from_byte_slice_mut(&mut word), &self.generator)?;
        word[PARITY..].copy_from_slice(message);
        Ok(word)
    }

    /// None if no word of the code lies within `MOST_ERRORS` symbols.
    fn decode(&self, mut word: [u8; LENGTH]) -> Result<CtOption<[u8; MESSAGE]>, LengthMismatch> {
        let (symbols, mut sums) = (F::from_byte_slice_mut(&mut word), [F::ZERO; PARITY + 1]);
        poly::power_sums(&mut sums, symbols, &self.points)?;
        let syndromes = &sums[1..];
        let (locator, errors) = poly::berlekamp_massey::<F, { MOST_ERRORS + 1 }>(syndromes);

        // Forney: where the locator is zero, the error is the evaluator over the locator's derivative.
        let (mut evaluator, mut derivative) =
            ([F::ZERO; PARITY + MOST_ERRORS], [F::ZERO; MOST_ERRORS]);
        poly::mul(&mut evaluator, &locator, syndromes)?;
        poly::derivative(&mut derivative, &locator)?;
        let [mut located, mut sizes, mut slopes] = [[F::ZERO; LENGTH]; 3];
        poly::evaluate(&mut located, &locator, &self.inverse_points)?;
        poly::evaluate(&mut sizes, &evaluator[..MOST_ERRORS], &self.inverse_points)?;
        poly::evaluate(&mut slopes, &derivative, &self.inverse_points)?;
        slice::batch_invert(&mut slopes);
        slice::mul(&mut sizes, &slopes)?;

        let mut found = 0usize;
        for ((symbol, size), value) in symbols.iter_mut().zip(sizes).zip(located) {
            let is_error = value.is_zero();
            *symbol += F::conditional_select(&F::ZERO, &size, is_error);
            found = found.wrapping_add(is_error.unwrap_u8().into());
        }
        // The locator has at most MOST_ERRORS roots, so this refuses a longer recurrence too.
        Ok(CtOption::new(from_fn(|i| word[PARITY + i]), found.ct_eq(&errors)))
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let (code, message) = (Code::new()?, b"sixteen symbols!");
    let mut word = code.encode(message)?;
    for errors in 0..=PARITY {
        let decoded = code.decode(word)?.into_option();
        if decoded.as_ref() != (errors <= MOST_ERRORS).then_some(message) {
            return Err(format!("{errors} errors gave {decoded:?}").into());
        }
        word[(LENGTH - 1 + 7 * errors) % LENGTH] ^= 1 + 5 * errors as u8;
    }
    println!(
        "0 to {MOST_ERRORS} errors in {LENGTH} symbols were corrected, and up to {PARITY} noticed"
    );
    Ok(())
}
