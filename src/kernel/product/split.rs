//! Long products from short ones, by Karatsuba's method or by Toom's. Halves are cut between
//! whole units, so only their last parts are ragged.

use super::{lanes, toom, words};
use crate::backend::pod::{read, write};
use crate::backend::{Cpu, OnVectors, OnWords, Vector, own_frame, route};
use crate::kernel::bits;
use crate::kernel::unit::{Unit, units};

/// What a back end brings to a long product.
pub trait Multiplier {
    /// What sums are made in.
    type Unit: Vector;
    /// The most words that a factor of `write_short_product` may have. They are whole units.
    const SHORT_WORDS: usize;
    /// From this many words on, Toom's method is the quicker.
    const TOOM_WORDS: usize;

    /// `b` is not empty, nor longer than `a`, and `product` is as long as both.
    fn write_short_product(product: &mut [u64], a: &[u64], b: &[u64]);
    /// Runs the work in a function of its own, which has the back end's instructions.
    fn call(work: impl FnOnce());
}

impl<C: Cpu> Multiplier for OnVectors<C> {
    type Unit = C::Widest;
    const SHORT_WORDS: usize = lanes::MAX_LEN * C::WidestClmul::WORDS;
    const TOOM_WORDS: usize =
        C::WidestClmul::WORDS * if C::WidestClmul::WORDS > 2 { 33 } else { 54 };

    #[inline(always)]
    fn write_short_product(product: &mut [u64], a: &[u64], b: &[u64]) {
        lanes::write_product::<C::WidestClmul>(product, a, b);
    }

    #[inline(always)]
    fn call(work: impl FnOnce()) {
        C::call(work);
    }
}

impl Multiplier for OnWords {
    type Unit = u64;
    const SHORT_WORDS: usize = words::MAX_LEN;
    const TOOM_WORDS: usize = 9 * Self::SHORT_WORDS;

    #[inline(always)]
    fn write_short_product(product: &mut [u64], a: &[u64], b: &[u64]) {
        words::write_product(product, a, b);
    }

    #[inline(never)]
    fn call(work: impl FnOnce()) {
        work();
    }
}

/// The words of room that `write_product` needs, by those of the longer factor. It is an upper
/// bound, which never shrinks as they grow.
#[inline(always)]
pub fn room_for<R: Multiplier>(mut words: usize) -> usize {
    let mut room = 0;
    while words > R::SHORT_WORDS {
        let half = words.div_ceil(2).next_multiple_of(R::Unit::WORDS);
        room += if words < R::TOOM_WORDS {
            2 * half
        } else {
            toom::room_for::<R::Unit>(words.div_ceil(3))
        };
        words = half;
    }
    room
}

/// Neither factor is empty, and `product` is as long as both.
#[inline(always)]
pub fn write_product<R: Multiplier>(product: &mut [u64], [a, b]: [&[u64]; 2], room: &mut [u64]) {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if a.len() <= R::SHORT_WORDS {
        R::call(
            #[inline(always)]
            || R::write_short_product(product, a, b),
        );
    } else {
        R::call(
            #[inline(always)]
            || write_long::<R>(product, [a, b], room),
        );
    }
}

#[inline(always)]
fn write_long<R: Multiplier>(product: &mut [u64], [a, b]: [&[u64]; 2], room: &mut [u64]) {
    let (half, third) = (a.len().div_ceil(2).next_multiple_of(R::Unit::WORDS), a.len().div_ceil(3));
    if b.len() <= half {
        route!("product in two pieces");
        own_frame!(in_two_pieces::<R>(product, [a, b], half, room));
    } else if a.len() < R::TOOM_WORDS || b.len() <= 2 * third {
        route!("Karatsuba's split");
        let (middle, room) = room.split_at_mut(2 * half);
        own_frame!(karatsuba::<R::Unit>(
            product,
            [a, b],
            middle,
            #[inline(always)]
            |part, factors| write_product::<R>(part, factors, room)
        ));
    } else {
        R::call(
            #[inline(always)]
            || {
                toom::write_product::<R::Unit>(
                    product,
                    [a, b],
                    third,
                    room,
                    #[inline(always)]
                    |part, factors, room| write_product::<R>(part, factors, room),
                )
            },
        );
    }
}

#[inline(always)]
fn in_two_pieces<R: Multiplier>(
    product: &mut [u64],
    [a, b]: [&[u64]; 2],
    half: usize,
    room: &mut [u64],
) {
    let (low, room) = room.split_at_mut(half + b.len());
    write_product::<R>(low, [&a[..half], b], room);
    write_product::<R>(&mut product[half..], [&a[half..], b], room);
    product[..half].copy_from_slice(&low[..half]);
    bits::add(&mut product[half..], &low[half..]);
}

/// `middle` is as long as the lower halves together. Their sums with the upper ones lie in
/// `product` until their own product is made.
#[inline(always)]
pub fn karatsuba<U: Unit>(
    product: &mut [u64],
    [a, b]: [&[u64]; 2],
    middle: &mut [u64],
    mut write_product: impl FnMut(&mut [u64], [&[u64]; 2]),
) {
    let half = middle.len() / 2;
    let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
    let (low, high) = product.split_at_mut(2 * half);
    let (a_sum, b_sum) = low.split_at_mut(half);
    write_sum::<U>(a_sum, a_low, a_high);
    write_sum::<U>(b_sum, b_low, b_high);
    write_product(middle, [a_sum, b_sum]);
    write_product(low, [a_low, b_low]);
    write_product(high, [a_high, b_high]);
    let ((first, second), (middle_low, middle_high)) =
        (low.split_at_mut(half), middle.split_at(half));
    let (third, fourth) = high.split_at_mut(half.min(high.len()));
    let sums = second.chunks_exact_mut(U::WORDS).zip(third.chunks_exact_mut(U::WORDS));
    let terms = units::<U>(first)
        .zip(units::<U>(fourth))
        .zip(units::<U>(middle_low).zip(units::<U>(middle_high)));
    let mut done = 0;
    for ((second, third), ((first, fourth), (middle_low, middle_high))) in sums.zip(terms) {
        let shared = read::<_, U>(second).xor(read(third));
        write(second, shared.xor(first).xor(middle_low));
        write(third, shared.xor(fourth).xor(middle_high));
        done += 1;
    }
    for i in done..half / U::WORDS {
        let shared = U::at(second, i).xor(U::at(third, i));
        shared.xor(U::at(first, i)).xor(U::at(middle_low, i)).put(second, i);
        shared.xor(U::at(fourth, i)).xor(U::at(middle_high, i)).put(third, i);
    }
}

/// `sum` and `low` are whole units, and `high` is no longer.
#[inline(always)]
fn write_sum<U: Unit>(sum: &mut [u64], low: &[u64], high: &[u64]) {
    for (sum, (low, high)) in sum.chunks_exact_mut(U::WORDS).zip(units::<U>(low).zip(units(high))) {
        write(sum, low.xor(high));
    }
    for i in high.len() / U::WORDS..sum.len() / U::WORDS {
        U::at(low, i).xor(U::at(high, i)).put(sum, i);
    }
}
