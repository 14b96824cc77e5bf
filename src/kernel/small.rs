//! Single elements of degree 16 or less, in integers.
//!
//! A product has no test for a back end and no assembly, so the compiler can vectorise a caller's loop.
//!
//! It is six or nine integer multiplies. `comb`, and a dense modulus above degree 8, do without this.

use super::divsteps::transition;
use crate::backend::pod::narrowed;
use crate::backend::{Vector, VectorTask, hidden_zero, own_frame, route};
use crate::plan::narrow::{NarrowField, for_terms};

pub const MAX_DEGREE: usize = 16;

const EVEN: u16 = 0x5555;
const ODD: u16 = !EVEN;
/// Every third bit.
const THIRDS: u32 = 0x4924_9249;

/// Whether its products are best made here. A dense modulus takes too many shifts.
pub const fn suits(field: &NarrowField) -> bool {
    let shifts = field.tail.count_ones() + field.reciprocal.count_ones();
    field.degree <= 8 || field.degree <= MAX_DEGREE as u32 && shifts <= 10
}

#[inline(always)]
pub fn multiply(a: u16, b: u16, field: &NarrowField) -> u16 {
    // A factor that is known to be one bit would become a selection.
    let zero = hidden_zero();
    let (a, b) = (a ^ zero, b ^ zero);
    reduce(
        if field.degree <= 8 {
            of_bytes(a, b, field.degree).into()
        } else {
            of_cells(a.into(), b.into())
        },
        field,
    )
}

/// In the square of every third bit, all but the diagonal is carried into the holes.
#[inline(always)]
pub fn square(a: u16, field: &NarrowField) -> u16 {
    let a = u32::from(a ^ hidden_zero());
    let of_class = |class: u32| {
        (a & THIRDS << class).wrapping_mul(a & THIRDS << class) & THIRDS << (2 * class % 3)
    };
    reduce(of_class(0) | of_class(1) | of_class(2), field)
}

#[inline(always)]
fn of_bytes(a: u16, b: u16, degree: u32) -> u16 {
    let (even, odd) = (a & EVEN & 0xff, a & ODD & 0xff);
    let times = |class: u16, bits: u16| class.wrapping_mul(b & bits);
    // At most three bits meet in a column, so a carry goes no further than the hole above it.
    let product = (times(even, 0x15) ^ times(odd, 0x2a)) & EVEN
        | (times(even, 0x2a) ^ times(odd, 0x15)) & ODD;
    if degree > 6 { product ^ times(even, 0xc0) ^ times(odd, 0xc0) } else { product }
}

/// At most six bits meet in a column, and there are two holes above it.
#[inline(always)]
fn of_cells(a: u32, b: u32) -> u32 {
    let term =
        |i: u32, class: u32| (a & THIRDS << i).wrapping_mul(b & THIRDS << ((3 + class - i) % 3));
    let of_class =
        |class: u32| (term(0, class) ^ term(1, class) ^ term(2, class)) & THIRDS << class;
    of_class(0) | of_class(1) | of_class(2)
}

/// Barrett's method.
#[inline(always)]
fn reduce(product: u32, field: &NarrowField) -> u16 {
    let (high, mut rest) = ((product >> field.degree) as u16, product as u16);
    let mut quotient = high;
    for_terms!(term in field.reciprocal => { quotient ^= high >> (field.degree - term) });
    for_terms!(term in field.tail => { rest ^= quotient << term });
    rest & u16::MAX >> (16 - field.degree)
}

/// Zero gives zero.
#[cfg_attr(not(gf2m_prebuilds), inline)]
pub fn invert(a: u16, field: &NarrowField) -> u16 {
    if field.degree == 8 { Invert(a, field).on_widest() } else { by_division_steps(a, field) }
}

pub struct Invert<'a>(pub u16, pub &'a NarrowField);

impl VectorTask for Invert<'_> {
    type Output = u16;

    #[inline(always)]
    fn run<V: Vector>(self) -> u16 {
        match own_frame!(V::splat(self.0.into()).invert_bytes(self.1)) {
            Some(inverses) => narrowed::<_, u64>(inverses) as u16,
            None => by_division_steps(self.0, self.1),
        }
    }
}

/// As `divsteps::invert`, where one batch of steps is all.
#[inline(never)]
fn by_division_steps(a: u16, &NarrowField { degree, tail, .. }: &NarrowField) -> u16 {
    route!("division steps in an integer");
    let reversed = |bits: u16| bits.reverse_bits() >> (16 - degree);
    let remainders = [u64::from(reversed(tail as u16)) << 1 | 1, reversed(a).into()];
    let [[_, cofactor], _] = transition(&mut { u64::MAX }, remainders, 2 * degree as usize - 1);
    reversed((cofactor >> 1) as u16)
}
