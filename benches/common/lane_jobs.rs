//! Work as users write it on lanes, and what it replaces. `compare/` times it too.

#[path = "../../examples/common/ladder.rs"]
mod ladder;
#[path = "../../examples/sumcheck/round.rs"]
mod round;

use std::hint::black_box;

use gf2m::BinaryField;
use gf2m::lanes::{self, Job, Lanes};
use gf2m::slice::{self, LengthMismatch, Multiplier};

use crate::jobs::{LADDER_BITS, LADDER_STEPS};

/// The steps of `jobs::ladder`, for many ladders with a scalar each.
struct Ladders<'a, F> {
    coordinates: &'a mut [Vec<F>; 6],
    scalars: &'a [u128],
}

impl<F: BinaryField> Job<F> for Ladders<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<F>>(self) {
        for (index, scalars) in self.scalars.chunks(L::COUNT).enumerate() {
            let (start, mut state) = (index * L::COUNT, [L::ZERO; 6]);
            for (lanes, column) in state.iter_mut().zip(&*self.coordinates) {
                *lanes = L::load(&column[start..]);
            }
            let mut swaps = [0; LADDER_STEPS];
            for (lane, scalar) in scalars.iter().enumerate() {
                for (swaps, half) in
                    swaps.chunks_mut(64).zip([*scalar as u64, (scalar >> 64) as u64])
                {
                    for (bit, swap) in swaps.iter_mut().enumerate() {
                        *swap |= (half >> bit & 1) << lane;
                    }
                }
            }
            let [mut x1, mut z1, mut x2, mut z2, x, c] = state;
            for swap in swaps {
                L::conditional_swap(&mut x1, &mut x2, swap);
                L::conditional_swap(&mut z1, &mut z2, swap);
                let (s, t, zz, xx) = (x1 * z2, x2 * z1, z1.square(), x1.square());
                z2 = (s + t).square();
                let (c_zz, s_t) = (c * zz, s * t);
                z1 = xx * zz;
                x2 = x * z2 + s_t;
                x1 = (xx + c_zz).square();
            }
            for (lanes, column) in [x1, z1, x2, z2].iter().zip(&mut *self.coordinates) {
                lanes.store(&mut column[start..]);
            }
        }
    }
}

#[inline(never)]
pub fn many_ladders<F: BinaryField>(coordinates: &mut [Vec<F>; 6], scalars: &[u128]) {
    lanes::run(Ladders { coordinates, scalars });
}

/// As many steps of the examples' ladder, which spreads over the lanes.
#[inline(never)]
pub fn one_ladder<F: BinaryField>(state: &mut [F; 4]) {
    let [x, root_x, c, _] = *state;
    *state = lanes::run(ladder::Ladder { scalar: black_box(&LADDER_BITS), x, roots: [root_x, c] });
}

/// The round of the example `sumcheck`.
#[inline(never)]
pub fn fused_round<F: BinaryField>(tables: [&mut [F]; 2], challenge: &F) -> [F; 3] {
    lanes::run(round::Round { tables, challenge: Multiplier::new(challenge) })
}

/// The same round in the fewest passes that `slice` allows. It leaves differences in the upper half of
/// each table, which saves the next round a sum.
#[inline(never)]
pub fn round_from_slices<F: BinaryField>(
    tables: [&mut [F]; 2],
    challenge: &F,
) -> Result<[F; 3], LengthMismatch> {
    let challenge = Multiplier::new(challenge);
    let [a, b] = tables.map(|table| {
        let (low, differences) = table.split_at_mut(table.len() / 2);
        challenge.mul_add(low, differences).map(|()| low.split_at_mut(low.len() / 2))
    });
    let ((a0, a1), (b0, b1)) = (a?, b?);
    let (at_0, at_1) = (slice::dot(a0, b0)?, slice::dot(a1, b1)?);
    slice::add(a1, a0)?;
    slice::add(b1, b0)?;
    Ok([at_0, at_1, slice::dot(a1, b1)?])
}
