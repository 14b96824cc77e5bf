//! Shift-and-add, and the combs.

use super::{Register, shift_up};
use crate::backend::mask_of;
use crate::binary::BinaryFamily;
use crate::kernel::bits;
use crate::{Degree, Gf2m, Modulus, Supported};

fn add_if(sum: &mut [u64], term: &[u64], bit: u64) {
    let mask = mask_of(bit);
    sum.iter_mut().zip(term).for_each(|(word, other)| *word ^= other & mask);
}

/// Shift-and-add: Horner's rule on the bits of `a`, with a reduction at each step.
pub fn mul_shift_and_add<const M: usize, P: Modulus>(a: &Gf2m<M, P>, b: &Gf2m<M, P>) -> Gf2m<M, P>
where
    Degree<M>: Supported,
{
    let [a, b, modulus, mut product] =
        [Register::of(a), Register::of(b), Register::modulus(), Register::small(0)];
    for i in (0..M).rev() {
        shift_up(product.short_mut(), 1);
        let overflow = bits::get(product.words(), M);
        add_if(product.short_mut(), modulus.short(), overflow);
        add_if(product.short_mut(), b.short(), bits::get(a.words(), i));
    }
    product.reduced()
}

/// The left-to-right comb: takes one bit from each word of `a` a round, and shifts the product.
pub fn mul_comb_left_to_right<const M: usize, P: Modulus>(
    a: &Gf2m<M, P>,
    b: &Gf2m<M, P>,
) -> Gf2m<M, P>
where
    Degree<M>: Supported,
{
    let (a, b, mut product) = (a.to_coordinates(), b.to_coordinates(), Register::small(0));
    for bit in (0..64).rev() {
        shift_up(product.words_mut(), 1);
        for (i, word) in a.as_ref().iter().enumerate() {
            add_if(&mut product.words_mut()[i..], b.as_ref(), word >> bit);
        }
    }
    product.reduced()
}

/// The right-to-left comb: takes one bit from each word of `a` a round, and shifts `b`.
pub fn mul_comb_right_to_left<const M: usize, P: Modulus>(
    a: &Gf2m<M, P>,
    b: &Gf2m<M, P>,
) -> Gf2m<M, P>
where
    Degree<M>: Supported,
{
    let (a, mut b, mut product) = (a.to_coordinates(), Register::of(b), Register::small(0));
    for bit in 0..64 {
        for (i, word) in a.as_ref().iter().enumerate() {
            add_if(&mut product.words_mut()[i..], b.short(), word >> bit);
        }
        shift_up(b.short_mut(), 1);
    }
    product.reduced()
}
