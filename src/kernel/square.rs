//! Squares on words, for a modulus whose constants are both sparse.
//!
//! A polynomial is the sum of k parts x^i P_i(x^k), and its square has the same parts at the even
//! places of 2k. Shifts reduce it in that form. So the costly step, interleaving the bits of the
//! parts, is left until they are short, and comes only once for two squarings.

use super::bits;
use super::reduce::for_each_term;
use super::storage::Storage;
use crate::backend::pod::zeroed;
use crate::backend::{own_frame, word};
use crate::plan::const_for;
use crate::plan::reduction::Reduction;

/// Whether an element may be cut into so many parts. They gain only if they fill registers.
pub const fn has_parts(plan: &Reduction, count: usize) -> bool {
    let fills_registers = plan.width.is_multiple_of(count * usize::BITS as usize);
    fills_registers && plan.is_sparse()
}

/// Needs `has_parts` for 2.
#[inline(always)]
pub fn once<S: Storage>(a: S::Words, plan: &Reduction) -> S::Words {
    interleaved::<S, 2>(own_frame!(square_parts::<S, 1, 2>([a], plan)))
}

/// Needs `has_parts` for 4.
#[inline(always)]
pub fn twice<S: Storage>(a: S::Words, plan: &Reduction) -> S::Words {
    let halves = own_frame!(square_parts::<S, 1, 2>([a], plan));
    interleaved::<S, 4>(own_frame!(square_parts::<S, 2, 4>(halves, plan)))
}

/// Barrett's method. A part that ends within a word has stray bits above its end.
#[inline(always)]
fn square_parts<S: Storage, const FROM: usize, const TO: usize>(
    parts: [S::Words; FROM],
    plan: &Reduction,
) -> [S::Words; TO] {
    let (part_bits, len) = (64 * S::WORDS / TO, S::WORDS.div_ceil(TO));
    let [mut quotient, mut rest]: [[S::Words; TO]; 2] = zeroed();
    const_for!(part in 0, FROM => {
        const_for!(i in 0, len => {
            rest[2 * part].as_mut()[i] = parts[part].as_ref()[i];
            quotient[2 * part].as_mut()[i] = bits::window(parts[part].as_ref(), part_bits + 64 * i);
        });
    });
    let high = quotient;
    for_each_term(
        &plan.reciprocal,
        #[inline(always)]
        |term| {
            const_for!(part in 0, FROM => {
                let (source, place) = (high[2 * part].as_ref(), 2 * part + term);
                const_for!(i in 0, len => {
                    quotient[place % TO].as_mut()[i] ^= bits::window(source, part_bits - place / TO + 64 * i);
                });
            });
        },
    );
    for_each_term(
        &plan.fold,
        #[inline(always)]
        |term| {
            const_for!(part in 0, TO => {
                let (source, place) = (&quotient[part].as_ref()[..len], part + term);
                bits::add_shifted(&mut rest[place % TO].as_mut()[..len], source, place / TO);
            });
        },
    );
    rest
}

#[inline(always)]
fn interleaved<S: Storage, const COUNT: usize>(parts: [S::Words; COUNT]) -> S::Words {
    let mut whole: S::Words = zeroed();
    const_for!(i in 0, S::WORDS.div_ceil(COUNT) => {
        let mut words = [0; COUNT];
        const_for!(part in 0, COUNT => { words[part] = parts[part].as_ref()[i] });
        bits::add(&mut whole.as_mut()[COUNT * i..], &word::zip(words));
    });
    whole
}
