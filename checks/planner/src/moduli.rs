//! The moduli to plan for.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::ensure;
use crate::plan::normal::BasisChange;
use crate::plan::{MAX_DEGREE, SMALL_WORDS, gauss};
use crate::reference::Bits;
use crate::standard::{self, Basis, StandardField};

fn with_middle(degree: usize, middle: &[usize]) -> Bits {
    Bits::from_exponents(middle.iter().copied().chain([degree, 0]))
}

pub fn default() -> Vec<Bits> {
    let lines = standard::records(include_str!("../../../data/low-weight.txt"));
    lines.map(standard::numbers).map(|numbers| with_middle(numbers[0], &numbers[1..])).collect()
}

/// The modulus by which the field is held.
fn of_standard(field: &StandardField, defaults: &[Bits]) -> Bits {
    match field.basis {
        Basis::Polynomial(ref middle) => with_middle(field.degree, middle),
        Basis::Normal(2) => defaults[field.degree - 2].clone(),
        Basis::Normal(kind) => {
            let [mut table, mut scratch] = [(); 2].map(|()| vec![0; field.degree * kind]);
            gauss::write_table(gauss::TWO, kind, &mut table, &mut scratch);
            Bits::from_poly(&BasisChange::in_own_powers(kind, &table).modulus)
        }
    }
}

pub fn standard() -> Vec<Bits> {
    let (defaults, mut moduli) = (default(), Vec::new());
    for modulus in standard::read().iter().map(|field| of_standard(field, &defaults)) {
        if !moduli.contains(&modulus) {
            moduli.push(modulus);
        }
    }
    moduli
}

/// That of an alias, of a degree, or of a degree and the middle exponents.
pub fn named(text: &str) -> Result<Bits, String> {
    if let Some(field) = standard::read().iter().find(|field| field.name == text) {
        return Ok(of_standard(field, &default()));
    }
    let numbers: Result<Vec<usize>, _> = text.split_whitespace().map(str::parse).collect();
    let modulus = match numbers.as_deref() {
        Ok(&[degree @ 2..=MAX_DEGREE]) => default().swap_remove(degree - 2),
        Ok(all @ &[degree @ 2..=MAX_DEGREE, .., (1..)]) if all.is_sorted_by(|a, b| a > b) => {
            with_middle(degree, &all[1..])
        }
        _ => Err(format!(
            "name a field: as `Sect233`, as a degree from 2 to {MAX_DEGREE}, or as a degree and \
             the falling middle exponents, `233 74`"
        ))?,
    };
    ensure(modulus.is_square_free(), "this modulus is reducible").map(|()| modulus)
}

/// They are square-free, which is all that the planner uses of being irreducible, and is far
/// quicker to find.
pub fn random(count: usize) -> Vec<Bits> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    std::iter::repeat_with(|| candidate(&mut rng))
        .filter(Bits::is_square_free)
        .take(count)
        .collect()
}

fn below(rng: &mut impl Rng, bound: usize) -> usize {
    rng.next_u32() as usize % bound
}

fn candidate(rng: &mut impl Rng) -> Bits {
    // Short fields have the most recipes, and those above `SMALL_WORDS` have no circuits.
    let greatest = match below(rng, 64) {
        0 => MAX_DEGREE,
        1..28 => 128,
        28..44 => 256,
        _ => 64 * SMALL_WORDS,
    };
    let mut degree = 2 + below(rng, greatest - 1);
    if below(rng, 8) == 0 {
        degree = (degree.next_multiple_of(64) - 1 + below(rng, 3)).min(MAX_DEGREE);
    }
    // The highest middle term decides which reductions converge, and in how many passes.
    let width = degree.next_multiple_of(64);
    let highest = match below(rng, 6) {
        0 => 1 + below(rng, 32),
        1 => (degree + below(rng, 3)).saturating_sub(32.max(width / 4) + 1),
        2 => (191 + below(rng, 3) + degree).saturating_sub(width + 1),
        3 => degree - 1 - below(rng, 4).min(degree - 2),
        _ => 1 + below(rng, degree - 1),
    }
    .clamp(1, degree - 1);
    let mut middle: Vec<usize> = match below(rng, 32) {
        0 => (1..degree).collect(),
        1..5 => (1..highest).filter(|_| below(rng, 2) == 0).collect(),
        5..8 => (0..below(rng, 40)).map(|_| below(rng, highest)).collect(),
        // On or beside the boundaries of words, once the modulus is shifted up to the width.
        8..12 => (0..below(rng, 7))
            .map(|_| {
                (64 * below(rng, width / 64) + below(rng, 3) + degree).saturating_sub(width + 1)
            })
            .collect(),
        _ => (0..below(rng, 8)).map(|_| below(rng, highest)).collect(),
    };
    middle.push(highest);
    middle.retain(|exponent| (1..degree).contains(exponent));
    middle.sort_unstable();
    middle.dedup();
    with_middle(degree, &middle)
}
