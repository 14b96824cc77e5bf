//! Toom's method: a product from five of a third of the length.
//!
//! The thirds are evaluated at 0, 1, w, 1/w and infinity, where w is a shift by one word. So a value is
//! only two words longer than a third, and seldom takes a vector more.

use crate::backend::pod::{read, write, zeroed};
use crate::backend::{MAX_LANES, own_frame, route, unroll};
use crate::kernel::unit::{Unit, units};

/// The zeros on each side of the outer coefficients, which are read shifted.
const MARGIN: usize = 2 * MAX_LANES;

/// Each of five slots has two values or their product, and two margins.
#[inline(always)]
pub fn room_for<U: Unit>(third: usize) -> usize {
    5 * (2 * MARGIN + 2 * (third + 2).next_multiple_of(U::WORDS))
}

/// Each factor is longer than two thirds, and no longer than three.
#[inline(always)]
pub fn write_product<U: Unit>(
    product: &mut [u64],
    [a, b]: [&[u64]; 2],
    third: usize,
    room: &mut [u64],
    write_part: impl Fn(&mut [u64], [&[u64]; 2], &mut [u64]),
) {
    route!("Toom's split");
    let (slots, room) = room.split_at_mut(room_for::<U>(third));
    let (size, len) = (slots.len() / 5, (third + 2).next_multiple_of(U::WORDS));
    let (at_one, slots) = slots.split_at_mut(size);
    let (at_w, slots) = slots.split_at_mut(size);
    let (at_inverse, slots) = slots.split_at_mut(size);
    let (first, last) = slots.split_at_mut(size);
    // The values lie one slot after their product.
    for (factor, start) in [(a, 0), (b, len)] {
        let values = [
            &mut at_w[start..][..len],
            &mut at_inverse[start..][..len],
            &mut first[start..][..len],
        ];
        own_frame!(evaluate::<U>(values, factor, third));
    }
    write_part(&mut at_one[..2 * len], [&at_w[..len], &at_w[len..2 * len]], room);
    write_part(&mut at_w[..2 * len], [&at_inverse[..len], &at_inverse[len..2 * len]], room);
    write_part(&mut at_inverse[..2 * len], [&first[..len], &first[len..2 * len]], room);
    for (slot, factors) in
        [(&mut *first, [&a[..third], &b[..third]]), (last, [&a[2 * third..], &b[2 * third..]])]
    {
        let (margin, rest) = slot.split_at_mut(MARGIN);
        let (part, rest) = rest.split_at_mut(factors[0].len() + factors[1].len());
        margin.fill(0);
        rest.fill(0);
        write_part(part, factors, room);
    }
    own_frame!(interpolate::<U>([at_w, at_one, at_inverse], [first, last], 2 * third));

    let coefficients: [&[u64]; 5] = [&first[MARGIN..], at_w, at_one, at_inverse, &last[MARGIN..]];
    product[..third].copy_from_slice(&coefficients[0][..third]);
    for i in 1..5 {
        let len = third.next_multiple_of(U::WORDS);
        own_frame!(join::<U>(
            &mut product[i * third..],
            &coefficients[i][..len],
            &coefficients[i - 1][third..][..len]
        ));
    }
    if let Some(top) = product.get_mut(5 * third..) {
        top.copy_from_slice(&coefficients[4][third..][..top.len()]);
    }
}

/// The next unit of a quotient by 1 + w². Times 1 + w² and 1 + w⁴, as needed, that divisor becomes one
/// plus a shift by a unit, and the division a running sum.
#[inline(always)]
fn divided<U: Unit>(state: &mut [U; 3], mut unit: U) -> U {
    if const { U::WORDS == 1 } {
        state.swap(1, 2);
    }
    unroll!(I in [0 1] {
        if const { 2 << I < U::WORDS } {
            unit = unit.xor(unit.raised(&mut state[I], 2 << I));
        }
    });
    state[2] = state[2].xor(unit);
    state[2]
}

/// The values at 1 and w, and w² times that at 1/w.
#[inline(always)]
fn evaluate<U: Unit>([at_one, at_w, at_inverse]: [&mut [u64]; 3], factor: &[u64], third: usize) {
    let (low, middle, high) = (&factor[..third], &factor[third..2 * third], &factor[2 * third..]);
    let mut before: [U; 4] = zeroed();
    let values = at_w.chunks_exact_mut(U::WORDS).zip(at_inverse.chunks_exact_mut(U::WORDS));
    for (i, (at_one, (at_w, at_inverse))) in
        at_one.chunks_exact_mut(U::WORDS).zip(values).enumerate()
    {
        let (low, middle, high) = (U::at(low, i), U::at(middle, i), U::at(high, i));
        let inner =
            [middle.xor(high.raised(&mut before[0], 1)), middle.xor(low.raised(&mut before[1], 1))];
        write(at_one, low.xor(middle).xor(high));
        write(at_w, low.xor(inner[0].raised(&mut before[2], 1)));
        write(at_inverse, high.xor(inner[1].raised(&mut before[3], 1)));
    }
}

/// Turns the products at w, 1 and 1/w into the first `len` words of the coefficients c1, c2 and c3. Less the
/// outer coefficients, they are w (c1 + c2 w + c3 w²), c1 + c2 + c3, and the first in reverse.
#[inline(always)]
fn interpolate<U: Unit>([c1, c2, c3]: [&mut [u64]; 3], [c0, c4]: [&[u64]; 2], len: usize) {
    let (mut outer_state, mut upper_state, mut before): ([U; 3], [U; 3], U) =
        (zeroed(), zeroed(), zeroed());
    let mut start = 0;
    while start < len {
        // With the three words below, and the one above.
        let [c0, c4] =
            [&c0[MARGIN - 3 + start..][..U::WORDS + 4], &c4[MARGIN - 3 + start..][..U::WORDS + 4]];
        let (c1, c2, c3) =
            (&mut c1[start..][..=U::WORDS], &mut c2[start..], &mut c3[start..][..=U::WORDS]);
        let rising = read::<_, U>(&c1[1..]).xor(read(&c0[4..])).xor(read(c4));
        let falling = read::<_, U>(&c3[1..]).xor(read(&c4[4..])).xor(read(c0));
        let outer = divided(&mut outer_state, rising.xor(falling));
        let inner = outer.xor(read(c2)).xor(read(&c0[3..])).xor(read(&c4[3..]));
        let upper = divided(&mut upper_state, rising.xor(outer).xor(inner.raised(&mut before, 1)));
        write(c1, outer.xor(upper));
        write(c2, inner);
        write(c3, upper);
        start += U::WORDS;
    }
}

/// Writes as much as fits of the sum of two runs of whole units.
#[inline(always)]
fn join<U: Unit>(sum: &mut [u64], low: &[u64], high: &[u64]) {
    for (sum, (low, high)) in sum.chunks_exact_mut(U::WORDS).zip(units::<U>(low).zip(units(high))) {
        write(sum, low.xor(high));
    }
    if sum.len() < low.len() {
        let last = sum.len() / U::WORDS;
        U::at(low, last).xor(U::at(high, last)).put(sum, last);
    }
}
