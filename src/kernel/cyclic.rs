//! Polynomials modulo x^r + 1. Each is r bits in as many words as they need, with zeros above them.
//!
//! A run of squarings permutes the bits, by transposing tiles of 64 by 64. A product by secret positions is a
//! dense one, as a single secret rotation already costs a quarter of that at r = 17669.

use super::bits;
use super::product::{write_product, write_square};
use super::unit::{Unit, units};
use crate::backend::pod::{read, write};
use crate::backend::{
    Dispatch, MAX_LANES, Vector, VectorTask, mask_of, opaque, own_frame, route, unroll, with_room,
    word,
};
use crate::plan::const_for;
use crate::plan::cyclic::{Inversion, Permutation};

/// The words of the widest vector.
const MARGIN: usize = 2 * MAX_LANES;

#[cfg_attr(not(gf2m_prebuilds), inline)]
pub fn multiply(a: &mut [u64], b: &[u64], r: usize) {
    with_room(2 * a.len() + MARGIN, &mut |product| {
        write_product::<Dispatch>(product, a, b);
        Fold { value: a, product, r }.on_widest();
    });
}

#[cfg_attr(not(gf2m_prebuilds), inline)]
pub fn square(a: &mut [u64], count: usize, r: usize) {
    with_room(2 * a.len() + MARGIN, &mut |square| {
        for _ in 0..count {
            write_square::<Dispatch>(square, a);
            Fold { value: a, product: square, r }.on_widest();
        }
    });
}

struct Fold<'a> {
    value: &'a mut [u64],
    /// With a margin.
    product: &'a [u64],
    r: usize,
}

impl VectorTask for Fold<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (shift, Self { value, product, r }) = (self.r as u32 % 64, self);
        let high = units::<V>(&product[r / 64..]).zip(units::<V>(&product[r / 64 + 1..]));
        for (i, (low, (high, above))) in
            units::<V>(product).zip(high).take(value.len().div_ceil(V::WORDS)).enumerate()
        {
            low.xor(high.shr(shift)).xor(above.shl(1).shl(63 - shift)).put(value, i);
        }
        bits::truncate(value, r);
    }
}

/// A secret exponent modulo r, with no division.
#[inline]
fn reduced(exponent: u32, r: usize) -> u64 {
    let multiples = (0..u32::BITS - r.ilog2()).rev().map(|shift| (r as u64) << shift);
    multiples.fold(exponent.into(), |rest: u64, multiple| {
        let difference = rest.wrapping_sub(multiple);
        difference.wrapping_add(multiple & mask_of(difference >> 63))
    })
}

/// Multiplies by x^count, which is secret: it shifts two copies of the value down by r - count.
#[cfg_attr(not(gf2m_prebuilds), inline)]
pub fn rotate(a: &mut [u64], count: u32, r: usize) {
    route!("ring rotation");
    with_room(3 * a.len() + 2 * MARGIN, &mut |copies| {
        copies[..a.len()].copy_from_slice(a);
        copies[r / 64..].iter_mut().zip(&*a).for_each(|(copy, word)| *copy ^= word << (r % 64));
        copies[r / 64 + 1..]
            .iter_mut()
            .zip(&*a)
            .for_each(|(copy, word)| *copy ^= word >> 1 >> (63 - r % 64));
        ShiftDown { words: copies, count: r as u64 - reduced(count, r), r }.on_widest();
        a.copy_from_slice(&copies[..a.len()]);
        bits::truncate(a, r);
    });
}

/// By a secret count of at most r, for the sake of the first r bits.
struct ShiftDown<'a> {
    words: &'a mut [u64],
    count: u64,
    r: usize,
}

impl VectorTask for ShiftDown<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { words, count, r } = self;
        for bit in (0..=r.ilog2()).rev() {
            let (mask, distance) = (V::splat(mask_of(count >> bit)), 1usize << bit);
            for start in (0..(r + distance).div_ceil(64)).step_by(V::WORDS) {
                let words = &mut words[start..];
                let (kept, above): (V, V) = (read(words), read(&words[distance.div_ceil(64)..]));
                let moved = if distance < 64 {
                    kept.shr(distance as u32).xor(above.shl(64 - distance as u32))
                } else {
                    above
                };
                write(words, kept.xor(kept.xor(moved).and(mask)));
            }
        }
    }
}

/// Writes the sum of x to each of the secret exponents.
#[cfg_attr(not(gf2m_prebuilds), inline)]
pub fn write_terms(a: &mut [u64], exponents: &[u32], r: usize) {
    route!("ring terms");
    with_room(a.len() + MARGIN, &mut |words| {
        Terms { words, exponents, r }.on_widest();
        a.copy_from_slice(&words[..a.len()]);
    });
}

struct Terms<'a> {
    words: &'a mut [u64],
    exponents: &'a [u32],
    r: usize,
}

impl VectorTask for Terms<'_> {
    type Output = ();

    /// Each word looks at each term.
    #[inline(always)]
    fn run<V: Vector>(self) {
        for &exponent in self.exponents {
            let exponent = reduced(exponent, self.r);
            // Some CPUs branch to shift 64 bits.
            let half = opaque((1u32 << (exponent % 32)).into());
            let term = V::splat(half ^ (half ^ half << 32) & mask_of(exponent >> 5));
            let mut distances = V::splat(exponent / 64).sub(read(&[0u64, 1, 2, 3, 4, 5, 6, 7]));
            for words in self.words.chunks_exact_mut(V::WORDS) {
                let is_here = distances.sub(V::splat(1)).and_not(distances).shr(63).word_masks();
                write(words, read::<_, V>(words).xor(term.and(is_here)));
                distances = distances.sub(V::splat(V::WORDS as u64));
            }
        }
    }
}

/// `count_ones` would multiply, or look up a table, on some CPUs.
#[cfg_attr(not(gf2m_prebuilds), inline)]
pub fn weight(a: &[u64]) -> usize {
    let ones = |&word: &u64| {
        let halves = word::LOWER_HALVES.iter().enumerate();
        halves.fold(word, |sums, (step, lower)| {
            (sums & lower).wrapping_add(sums >> (1 << step) & lower)
        })
    };
    a.iter().map(ones).fold(0, u64::wrapping_add) as usize
}

/// Writes the inverse of `a`, if it has one.
#[cfg_attr(not(gf2m_prebuilds), inline)]
pub fn write_inverse(inverse: &mut [u64], a: &[u64], r: usize, plan: &Inversion) {
    inverse.copy_from_slice(a);
    with_room(a.len(), &mut |before| {
        for bit in (0..plan.conjugates.ilog2() as usize).rev() {
            before.copy_from_slice(inverse);
            match &plan.permutations[bit] {
                Some(permutation) => with_room(2 * a.len() + 2, &mut |room| {
                    Permute { a: inverse, room, permutation, r }.on_widest();
                }),
                None => square(inverse, plan.conjugates >> (bit + 1), r),
            }
            multiply(inverse, before, r);
            if plan.conjugates >> bit & 1 == 1 {
                square(inverse, 1, r);
                multiply(inverse, a, r);
            }
        }
    });
    square(inverse, 1, r);
    // Each step of Newton's method doubles the s for which it is the inverse modulo x^s + 1.
    for _ in 0..r.trailing_zeros() {
        route!("ring inverse lifted");
        square(inverse, 1, r);
        multiply(inverse, a, r);
    }
}

struct Permute<'a> {
    a: &'a mut [u64],
    room: &'a mut [u64],
    permutation: &'a Permutation,
    r: usize,
}

impl VectorTask for Permute<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        route!("ring squarings by a permutation");
        let Self { a, room, permutation: &Permutation { factor, divisor, tiles }, r } = self;
        let plus =
            |position: usize, step: usize| (position + step).min((position + step).wrapping_sub(r));
        // Each has its first 64 bits again at its end.
        let (source, result) = room.split_at_mut(a.len() + 1);
        bits::add(source, a);
        bits::add_shifted(source, &a[..1], r);
        for (j, k) in (0..tiles[0]).flat_map(|j| (0..tiles[1]).map(move |k| (64 * j, 64 * k))) {
            let [mut from, mut to] = [[j, divisor, k], [k, factor, j]]
                .map(|[a, b, c]| ((a as u64 * b as u64 + c as u64) % r as u64) as usize);
            let mut runs = [0; 64];
            for run in &mut runs {
                *run = source[from / 64] >> (from % 64)
                    | source[from / 64 + 1] << 1 << (63 - from % 64);
                from = plus(from, divisor);
            }
            transpose::<V>(&mut runs);
            for run in runs {
                result[to / 64] |= run << (to % 64);
                result[to / 64 + 1] |= run >> 1 >> (63 - to % 64);
                to = plus(to, factor);
            }
        }
        a.copy_from_slice(&result[..a.len()]);
        a[0] |= bits::window(result, r);
        bits::truncate(a, r);
    }
}

/// On plain words, the compiler may vectorise it by gathers.
#[inline(always)]
fn transpose<V: Vector>(rows: &mut [u64; 64]) {
    unroll!(STEP in [0 1 2 3 4 5] {
        own_frame!(exchange_rows::<V, STEP>(rows));
    });
}

/// `word::exchange`, between the rows that lie 2^STEP apart.
#[inline(always)]
fn exchange_rows<V: Vector, const STEP: usize>(rows: &mut [u64; 64]) {
    let (distance, halves) = (1 << STEP, word::LOWER_HALVES[STEP]);
    if distance < V::WORDS {
        let mut masks = [0; 2 * MAX_LANES];
        const_for!(i in 0, V::WORDS => { masks[i] = if i & distance == 0 { halves } else { 0 } });
        for words in rows.chunks_exact_mut(V::WORDS) {
            let a: V = read(words);
            let change = a.shr(distance as u32).xor(a.words_down(a, distance)).and(read(&masks));
            let moved = change.words_down(change, V::WORDS - distance);
            write(words, a.xor(change.shl(distance as u32)).xor(moved));
        }
        return;
    }
    for block in rows.chunks_exact_mut(2 * distance) {
        let (first, second) = block.split_at_mut(distance);
        for (first, second) in
            first.chunks_exact_mut(V::WORDS).zip(second.chunks_exact_mut(V::WORDS))
        {
            let (a, b): (V, V) = (read(first), read(second));
            let change = a.shr(distance as u32).xor(b).and(V::splat(halves));
            write(first, a.xor(change.shl(distance as u32)));
            write(second, b.xor(change));
        }
    }
}
