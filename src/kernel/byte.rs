//! Products in fields of degree 8 or less, by a few integer multiplies.
//!
//! With no test for a back end and no assembly, the compiler can vectorise a caller's loop of them.

use crate::backend::{hidden_zero, unroll};
use crate::plan::reduction::Reduction;

const EVEN: u16 = 0x5555;
const ODD: u16 = !EVEN;

#[inline(always)]
pub fn multiply(a: u8, b: u8, plan: &Reduction) -> u8 {
    // A factor that is known to be one bit would become a selection.
    let zero = hidden_zero();
    let (a, b) = (u16::from(a) ^ zero, u16::from(b) ^ zero);
    let (even, odd) = (a & EVEN & 0xff, a & ODD & 0xff);
    let times = |class: u16, bits: u16| class.wrapping_mul(b & bits);
    // At most three bits meet in a column, so a carry goes no further than the hole above it.
    let mut product = (times(even, 0x15) ^ times(odd, 0x2a)) & EVEN;
    product |= (times(even, 0x2a) ^ times(odd, 0x15)) & ODD;
    if plan.width > 6 {
        product ^= times(even, 0xc0) ^ times(odd, 0xc0);
    }
    reduce(product, plan)
}

/// Barrett's method.
#[inline(always)]
fn reduce(mut product: u16, plan: &Reduction) -> u8 {
    let (high, reciprocal, tail) =
        (product >> plan.width, plan.reciprocal.words[0], plan.fold.words[0]);
    let mut quotient = high;
    unroll!(TERM in [2 3 4 5 6 7] {
        if reciprocal >> TERM & 1 == 1 {
            quotient ^= high >> (plan.width - TERM);
        }
    });
    unroll!(TERM in [0 1 2 3 4 5 6 7] {
        if tail >> TERM & 1 == 1 {
            product ^= quotient << TERM;
        }
    });
    product as u8 & u8::MAX >> (8 - plan.width)
}
