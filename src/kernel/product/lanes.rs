//! Short products by a carry-less multiply. Karatsuba's method joins the vectors, and the words of each lane.

use core::mem::replace;

use crate::backend::pod::{read, view, write, zeroed};
use crate::backend::{ClmulVector, Lane, own_frame, route, unroll};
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

#[inline(always)]
pub fn write_short<V: ClmulVector, const LEN: usize>(product: &mut [u64], a: &[u64], b: &[u64]) {
    route!("product of vectors", LEN => [1 2 3 4 5 6]);
    let mut vectors: [V; LEN] = zeroed();
    const_for!(i in 0, LEN - 1 => { vectors[i] = read(&a[i * V::WORDS..]) });
    vectors[LEN - 1] = own_frame!(V::at(a, LEN - 1));
    if const { V::COUNT == 4 && LEN > 1 } {
        own_frame!(by_pairs_of_lanes(product, &vectors, b));
    } else {
        own_frame!(lane_by_lane(product, &vectors, b));
    }
}

/// With four lanes, those too are taken as `by_pairs` takes vectors. That is eight products of columns in
/// place of twelve: the lanes themselves, and the sums of two of them, each for Karatsuba's three words.
#[inline(always)]
fn by_pairs_of_lanes<V: ClmulVector, const LEN: usize>(
    product: &mut [u64],
    a: &[V; LEN],
    b: &[u64],
) {
    route!("product by pairs of lanes");
    let [mut lows, mut highs, mut sums]: [[V; LEN]; 3] = zeroed();
    own_frame!(const_for!(i in 0, LEN => {
        let b = V::at(b, i);
        (lows[i], highs[i]) = (a[i].pair(false, b, false), a[i].pair(true, b, true));
        sums[i] = lows[i].pinned_xor(highs[i]);
    }));
    // The pairs 03 and 12 leave room for those of a second kind of words.
    let middles = own_frame!(pair_products([&lows, &highs], [[0, 1, 4, 5], [3, 2, 7, 6]]));
    let mut outer = own_frame!(of_words::<V, LEN, 0>(&lows, &middles));
    let (high, mut below) =
        (own_frame!(of_words::<V, LEN, 2>(&highs, &middles)), zeroed::<[V; 2]>());
    own_frame!(
        const_for!(i in 0, 2 * LEN => { outer[i] = outer[i].pinned_xor(high[i].raised(&mut below[0], 1)) })
    );
    let middles = own_frame!(pair_products([&sums; 2], [[0, 1, 2, 3], [3, 2, 1, 0]]));
    let both = own_frame!(of_words::<V, LEN, 0>(&sums, &middles));
    own_frame!(
        const_for!(i in 0, 2 * LEN => { outer[i] = outer[i].xor(outer[i].xor(both[i]).raised(&mut below[1], 1)) })
    );
    own_frame!(store::<V, LEN>(product, &outer));
}

#[inline(always)]
fn picked<V: ClmulVector>(vectors: [V; 2], lanes: [usize; 4]) -> V {
    V::pick_lanes(
        vectors,
        #[inline(always)]
        |lane| Some(lanes[lane]).filter(|&lane| lane != NO_LANE),
    )
}

const NO_LANE: usize = 8;

/// The columns of the sums of two lanes.
#[inline(always)]
fn pair_products<V: ClmulVector, const LEN: usize>(
    [x, y]: [&[V; LEN]; 2],
    [first, second]: [[usize; 4]; 2],
) -> Columns<V> {
    let (mut sums, mut columns): ([V; LEN], _) = (zeroed(), zeroed());
    own_frame!(
        const_for!(i in 0, LEN => { sums[i] = picked([x[i], y[i]], first).pinned_xor(picked([x[i], y[i]], second)) })
    );
    own_frame!(write_columns(&mut columns, &sums));
    columns
}

/// The product for one kind of words. That of the lanes j and k belongs in lane j + k, and that of lane j
/// alone in the four from j on. `middles` has the pairs 03 and 12, from lane `FIRST` on.
#[inline(always)]
fn of_words<V: ClmulVector, const LEN: usize, const FIRST: usize>(
    words: &[V; LEN],
    middles: &Columns<V>,
) -> Columns<V> {
    let (mut sum, mut below): (Columns<V>, [V; 3]) = (zeroed(), zeroed());
    own_frame!(write_columns(&mut sum, words));
    own_frame!(const_for!(i in 0, 2 * LEN => {
        let two = sum[i].xor(sum[i].raised(&mut below[0], 2));
        sum[i] = two.pinned_xor(two.raised(&mut below[1], 4));
    }));
    let pairs = own_frame!(pair_products([words; 2], [[0, 1, 2, 3], [2, 0, 3, 1]]));
    own_frame!(const_for!(i in 0, 2 * LEN => {
        let own = picked([pairs[i], middles[i]], [NO_LANE, 1, 0, 4 + FIRST]);
        let carried = picked([replace(&mut below[2], pairs[i]), middles[i]], [3, 2, NO_LANE, 5 + FIRST]);
        sum[i] = sum[i].xor(own).pinned_xor(carried);
    }));
    sum
}

/// Horner's rule over the lanes of `b`'s vectors, from the highest down.
#[inline(always)]
fn lane_by_lane<V: ClmulVector, const LEN: usize>(
    product: &mut [u64],
    vectors: &[V; LEN],
    b: &[u64],
) {
    let mut highest: [Columns<V>; 2] = own_frame!(zeroed());
    own_frame!(by_lane(&mut highest, vectors, b, V::COUNT - 1));
    let [sum, top] = &mut highest;
    for lane in (0..V::COUNT - 1).rev() {
        let mut parts = own_frame!(zeroed());
        let mut below: V = zeroed();
        own_frame!(by_lane(&mut parts, vectors, b, lane));
        own_frame!(const_for!(i in 0, 2 * LEN => {
            sum[i] = sum[i].xor(parts[1][i]).raised(&mut below, 2).xor(parts[0][i]);
        }));
    }
    // What reaches beyond the highest lane is a whole vector up.
    own_frame!(const_for!(i in 1, 2 * LEN => { sum[i] = sum[i].xor(top[i - 1]) }));
    own_frame!(store::<V, LEN>(product, sum));
}

#[inline(always)]
fn store<V: ClmulVector, const LEN: usize>(product: &mut [u64], sum: &Columns<V>) {
    if product.len() > (2 * LEN - 2) * V::WORDS {
        const_for!(i in 0, 2 * LEN - 2 => { write(&mut product[i * V::WORDS..], sum[i]) });
        sum[2 * LEN - 2].put(product, 2 * LEN - 2);
        sum[2 * LEN - 1].put(product, 2 * LEN - 1);
    } else {
        // From a copy, so that the sum itself can stay in registers.
        let copy: Columns<V> = read(sum);
        product.copy_from_slice(&view(&copy)[..product.len()]);
    }
}

/// The product of `a` and one lane of each vector of `b`: what lies within the lanes of `a`, and
/// what reaches into the next. Karatsuba's method joins the products of their words.
#[inline(always)]
fn by_lane<V: ClmulVector, const LEN: usize>(
    [low, high]: &mut [Columns<V>; 2],
    a: &[V; LEN],
    b: &[u64],
    lane: usize,
) {
    let lanes: [Lane; LEN] = own_frame!(lanes_of::<V, LEN>(b, lane));
    let ([mut lows, mut highs, mut sums], mut both): ([[V; LEN]; 3], _) = (zeroed(), zeroed());
    own_frame!(const_for!(i in 0, LEN => {
        let b = own_frame!(V::splat_lane(lanes[i]));
        (lows[i], highs[i]) = (a[i].pair(false, b, false), a[i].pair(true, b, true));
        sums[i] = lows[i].xor(highs[i]).pinned();
    }));
    own_frame!(write_columns(low, &lows));
    own_frame!(write_columns(high, &highs));
    own_frame!(write_columns(&mut both, &sums));
    own_frame!(const_for!(i in 0, 2 * LEN - 1 => {
        let (middle, zero) = (both[i].xor(low[i]).xor(high[i]), V::splat(0));
        low[i] = low[i].xor(zero.pair(false, middle, false)).pinned();
        high[i] = high[i].xor(middle.pair(true, zero, false)).pinned();
    }));
}

#[inline(always)]
fn lanes_of<V: ClmulVector, const LEN: usize>(words: &[u64], lane: usize) -> [Lane; LEN] {
    let mut lanes: [Lane; LEN] = zeroed();
    if words.len() >= (LEN - 1) * V::WORDS {
        const_for!(i in 0, LEN - 1 => { lanes[i] = read(&words[i * V::WORDS + 2 * lane..]) });
    } else {
        unroll!(I in [0 1 2 3 4] {
            if const { I + 1 < LEN } {
                lanes[I] = lane_at(words, I * V::WORDS + 2 * lane);
            }
        });
    }
    lanes[LEN - 1] = lane_at(words, (LEN - 1) * V::WORDS + 2 * lane);
    lanes
}

/// Column k is the sum of a_i b_j over i + j = k, where `words[i]` has a_i and b_i in each lane. The
/// columns start as zero.
#[inline(always)]
fn write_columns<V: ClmulVector, const LEN: usize>(columns: &mut Columns<V>, words: &[V; LEN]) {
    if const { LEN % 2 == 1 } {
        return own_frame!(by_pairs(columns, words));
    }
    let (half, [mut sums, mut both]): (_, [[V; LEN]; 2]) = (LEN / 2, zeroed());
    own_frame!(const_for!(i in 0, half => { sums[i] = words[i].xor(words[half + i]).pinned() }));
    let (low, high) = columns.split_at_mut(LEN);
    own_frame!(by_pairs(low, &words[..half]));
    own_frame!(by_pairs(high, &words[half..]));
    own_frame!(by_pairs(&mut both, &sums[..half]));
    own_frame!(const_for!(i in 0, half => {
        let shared = low[half + i].xor(high[i]).pinned();
        low[half + i] = shared.xor(low[i]).xor(both[i]).pinned();
        high[i] = shared.xor(high[half + i]).xor(both[half + i]).pinned();
    }));
}

/// As a_i b_j + a_j b_i is (a_i + a_j)(b_i + b_j) + a_i b_i + a_j b_j, a pair takes one product.
#[inline(always)]
fn by_pairs<V: ClmulVector>(columns: &mut [V], words: &[V]) {
    let (len, mut running): (_, V) = (words.len(), zeroed());
    own_frame!(const_for!(i in 0, len => {
        let product = words[i].clmul(false, words[i], true);
        running = running.xor(product).pinned();
        (columns[i], columns[2 * len - 2]) = (running, product);
    }));
    own_frame!(
        const_for!(i in 2, len => { columns[len - 2 + i] = running.xor(columns[i - 2]).pinned() })
    );
    unroll!(I in [1 2 3 4] {
        if I < len {
            own_frame!(const_for!(j in 0, I => {
                let sum = words[I].xor(words[j]);
                columns[I + j] = columns[I + j].xor(sum.clmul(false, sum, true)).pinned();
            }));
        }
    });
}
