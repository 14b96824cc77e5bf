//! The inverse in each lane.

use super::Lanes;
use crate::backend::pod::{narrowed, view, view_mut, widened, zeroed};
use crate::backend::{Vector, own_frame, route};
use crate::binary::element::Plan;
use crate::{BinaryField, Field};

/// Whether a power costs less than taking the lanes apart.
pub const fn prefers_fermat<F: BinaryField, L: Lanes<F>>() -> bool {
    F::DEGREE <= 16 && L::COUNT > 1
}

/// a^2 a^4 ... a^(2^(m-1)), unless an instruction does it.
#[inline(always)]
pub fn fermat<F: BinaryField, L: Lanes<F>>(elements: L) -> L {
    if const { F::DEGREE == 8 }
        && let Some(inverses) =
            own_frame!(widened::<L, L::PackVector>(elements).invert_bytes(F::FamilyPlan::narrow()))
    {
        return narrowed(inverses);
    }
    route!("Fermat's inverse of a pack");
    let mut square = elements.square();
    let mut product = square;
    for _ in 2..F::FamilyPlan::narrow().degree {
        square = square.square();
        product *= square;
    }
    product
}

/// No lane may be zero.
#[inline(always)]
pub fn invert_units<F: BinaryField, L: Lanes<F>>(units: L) -> L {
    if const { prefers_fermat::<F, L>() } {
        return fermat(units);
    }
    own_frame!({
        let mut elements: L = zeroed();
        units.write(view_mut(&mut elements));
        invert_few::<F>(view_mut(&mut elements));
        L::read(view(&elements))
    })
}

/// Montgomery's trick.
#[inline(never)]
fn invert_few<F: BinaryField>(elements: &mut [F]) {
    fn unwind<F: BinaryField>(elements: &mut [F], prefix: F) -> F {
        let [element, rest @ ..] = elements else { return prefix.family_inverse() };
        let inverse = unwind(rest, times(prefix, *element));
        times(inverse, core::mem::replace(element, times(inverse, prefix)))
    }
    route!("Montgomery's trick");
    if let [first, rest @ ..] = elements {
        *first = unwind(rest, *first);
    }
}

/// Out of line, so that the inline assembly of `*` stays out of functions that use wider vectors.
#[inline(never)]
pub fn times<F: Field>(a: F, b: F) -> F {
    a * b
}
