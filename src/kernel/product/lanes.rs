//! Short products by a carry-less multiply. One factor is taken a vector at a time, and the other a
//! lane at a time.

use crate::backend::pod::{read, view, write, zeroed};
use crate::backend::{ClmulVector, own_frame, unroll};
use crate::kernel::unit::{Unit, lane_at};
use crate::plan::const_for;

pub const MAX_LEN: usize = 6;

type Columns<V> = [V; 2 * MAX_LEN];

/// `Multiplier::write_short_product`.
#[inline(always)]
pub fn write_product<V: ClmulVector>(product: &mut [u64], a: &[u64], b: &[u64]) {
    unroll!(LEN in [1 2 3 4 5 6] {
        if a.len() > (LEN - 1) * V::WORDS && a.len() <= LEN * V::WORDS {
            own_frame!(write_short::<V, LEN>(product, a, b));
        }
    });
}

/// Horner's rule over the lanes of `b`'s vectors, from the highest down.
#[inline(always)]
pub fn write_short<V: ClmulVector, const LEN: usize>(product: &mut [u64], a: &[u64], b: &[u64]) {
    let mut vectors: [V; LEN] = zeroed();
    const_for!(i in 0, LEN - 1 => { vectors[i] = read(&a[i * V::WORDS..]) });
    vectors[LEN - 1] = V::at(a, LEN - 1);
    let [mut sum, top] = own_frame!(by_lane(vectors, b, V::COUNT - 1));
    for lane in (0..V::COUNT - 1).rev() {
        let [low, high] = own_frame!(by_lane(vectors, b, lane));
        let mut below = V::splat(0);
        const_for!(i in 0, 2 * LEN => {
            let column = sum[i].xor(high[i]);
            (sum[i], below) = (below.words_down(column, V::WORDS - 2).xor(low[i]), column);
        });
    }
    // What reaches beyond the highest lane is a whole vector up.
    const_for!(i in 1, 2 * LEN => { sum[i] = sum[i].xor(top[i - 1]) });
    if product.len() > (2 * LEN - 2) * V::WORDS {
        const_for!(i in 0, 2 * LEN - 2 => { write(&mut product[i * V::WORDS..], sum[i]) });
        sum[2 * LEN - 2].put(product, 2 * LEN - 2);
        sum[2 * LEN - 1].put(product, 2 * LEN - 1);
    } else {
        let copy: Columns<V> = read(&sum);
        product.copy_from_slice(&view(&copy)[..product.len()]);
    }
}

/// The product of `a` and one lane of each vector of `b`: what lies within the lanes of `a`, and
/// what reaches into the next. Karatsuba's method joins the products of their words.
#[inline(always)]
fn by_lane<V: ClmulVector, const LEN: usize>(
    a: [V; LEN],
    b: &[u64],
    lane: usize,
) -> [Columns<V>; 2] {
    let [mut lanes, mut lows, mut highs, mut sums]: [[V; LEN]; 4] = zeroed();
    if b.len() >= (LEN - 1) * V::WORDS {
        const_for!(i in 0, LEN - 1 => { lanes[i] = V::splat_lane(read(&b[i * V::WORDS + 2 * lane..])) });
    } else {
        unroll!(I in [0 1 2 3 4] {
            if const { I + 1 < LEN } {
                lanes[I] = V::splat_lane(lane_at(b, I * V::WORDS + 2 * lane));
            }
        });
    }
    lanes[LEN - 1] = V::splat_lane(lane_at(b, (LEN - 1) * V::WORDS + 2 * lane));
    const_for!(i in 0, LEN => {
        (lows[i], highs[i]) = (a[i].pair(false, lanes[i], false), a[i].pair(true, lanes[i], true));
        sums[i] = lows[i].xor(highs[i]).pinned();
    });
    let (mut low, mut high) = (own_frame!(columns(lows)), own_frame!(columns(highs)));
    let (both, zero) = (own_frame!(columns(sums)), V::splat(0));
    const_for!(i in 0, 2 * LEN - 1 => {
        let middle = both[i].xor(low[i]).xor(high[i]);
        low[i] = low[i].xor(zero.pair(false, middle, false)).pinned();
        high[i] = high[i].xor(middle.pair(true, zero, false)).pinned();
    });
    [low, high]
}

/// Column k is the sum of a_i b_j over i + j = k, where `words[i]` has a_i and b_i in each lane.
#[inline(always)]
fn columns<V: ClmulVector, const LEN: usize>(words: [V; LEN]) -> Columns<V> {
    if const { LEN % 2 == 1 } {
        return by_pairs(&words);
    }
    let (half, mut sums, mut all): (_, _, Columns<V>) = (LEN / 2, words, zeroed());
    const_for!(i in 0, half => { sums[i] = words[i].xor(words[half + i]).pinned() });
    let (low, high) = (own_frame!(by_pairs(&words[..half])), own_frame!(by_pairs(&words[half..])));
    let both = own_frame!(by_pairs(&sums[..half]));
    const_for!(i in 0, half => {
        let shared = low[half + i].xor(high[i]).pinned();
        (all[i], all[3 * half + i]) = (low[i], high[half + i]);
        all[half + i] = shared.xor(low[i]).xor(both[i]).pinned();
        all[2 * half + i] = shared.xor(high[half + i]).xor(both[half + i]).pinned();
    });
    all
}

/// As a_i b_j + a_j b_i is (a_i + a_j)(b_i + b_j) + a_i b_i + a_j b_j, a pair takes one product.
#[inline(always)]
fn by_pairs<V: ClmulVector>(words: &[V]) -> Columns<V> {
    let (len, mut columns, mut running): (_, Columns<V>, _) = (words.len(), zeroed(), V::splat(0));
    const_for!(i in 0, len => {
        let product = words[i].clmul(false, words[i], true);
        running = running.xor(product).pinned();
        (columns[i], columns[2 * len - 2]) = (running, product);
    });
    const_for!(i in 2, len => { columns[len - 2 + i] = running.xor(columns[i - 2]).pinned() });
    unroll!(I in [1 2 3 4] {
        if I < len {
            const_for!(j in 0, I => {
                let sum = words[I].xor(words[j]);
                columns[I + j] = columns[I + j].xor(sum.clmul(false, sum, true)).pinned();
            });
        }
    });
    columns
}
