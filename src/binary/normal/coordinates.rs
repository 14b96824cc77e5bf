//! Arithmetic on the coordinates of a normal basis themselves. Bit m-1-i belongs to b_i.

use core::hint::black_box;

use crate::backend::pod::{view, view_mut, zeroed};
use crate::backend::{Pod, word};
use crate::kernel::bits;
use crate::plan::const_for;
use crate::plan::gauss::{NOTHING, UNITY};

/// `a^(2^count)`, for a count of at most the degree.
#[inline]
pub const fn frobenius<W: Pod>(a: &W, degree: usize, count: usize) -> W {
    let mut rotated = zeroed();
    bits::rotate_down(view_mut(&mut rotated), view(a), degree, count);
    rotated
}

/// All ones.
pub const fn one<W: Pod>(degree: usize) -> W {
    let mut one = zeroed();
    let words: &mut [u64] = view_mut(&mut one);
    const_for!(i in 0, words.len() => { words[i] = u64::MAX });
    bits::truncate(words, degree);
    one
}

/// The Massey-Omura multiplier, on all coordinates at once.
///
/// The coefficients a_k b_(k+i) of b_k b_(k+i), for every k, are one AND with a rotation of b. The
/// table says which b_(k+j) they add to, which is one more rotation for each entry.
pub const fn multiply<W: Pod>(table: &[u16], degree: usize, a: &W, b: &W) -> W {
    let (kind, mut product) = (table.len() / degree, zeroed());
    const_for!(i in 0, degree => {
        let mut term: W = frobenius(b, degree, degree - i);
        let (words, factor): (&mut [u64], &[u64]) = (view_mut(&mut term), view(a));
        const_for!(w in 0, words.len() => { words[w] &= factor[w] });
        const_for!(j in 0, kind => {
            let addend: W = match table[i * kind + j] {
                NOTHING => zeroed(),
                UNITY => constant(trace(&term), degree),
                index => frobenius(&term, degree, index as usize),
            };
            bits::add(view_mut(&mut product), view(&addend));
        });
    });
    product
}

/// One or zero, as the bit is.
pub const fn constant<W: Pod>(bit: u64, degree: usize) -> W {
    let mut value = one(degree);
    mask(view_mut(&mut value), bit);
    value
}

/// Clears the words unless the bit is set.
pub const fn mask(words: &mut [u64], bit: u64) {
    let mask = black_box(bit.wrapping_neg());
    const_for!(i in 0, words.len() => { words[i] &= mask });
}

pub const fn trace<W: Pod>(a: &W) -> u64 {
    let (words, mut sum): (&[u64], u64) = (view(a), 0);
    const_for!(i in 0, words.len() => { sum ^= words[i] });
    word::parity(sum)
}

/// z^2 + z = c says that each bit of z is the one below it plus that lower bit of c.
pub fn solve_quadratic<W: Pod>(c: &W, degree: usize) -> W {
    let (mut root, mut carry) = (*c, 0);
    for word in view_mut::<W, u64>(&mut root) {
        let sums = [1, 2, 4, 8, 16, 32].iter().fold(*word, |sums, shift| sums ^ sums << shift);
        *word = sums << 1 ^ carry;
        carry ^= crate::backend::mask_of(sums >> 63);
    }
    bits::truncate(view_mut(&mut root), degree);
    root
}
