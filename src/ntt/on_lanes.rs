//! Butterflies in any field, and with any twiddles.
//!
//! Where a block is shorter than two packs, their elements are interleaved once more for each layer. That
//! brings the halves of each block into the same lane of the two, and each lane has its own twiddle.

use core::ops::Range;

use super::schedule::Pass;
use super::twiddles::Twiddles;
use crate::BinaryField;
use crate::backend::pod::{cast, view, view_mut, zeroed};
use crate::backend::{own_frame, route};
use crate::lanes::multiplier::{Multiplier, Tables};
use crate::lanes::pack::tail;
use crate::lanes::{Job, Lanes};

pub struct OnLanes<'a, F, const IS_FORWARD: bool> {
    pub data: &'a mut [F],
    pub pass: &'a Pass,
    pub twiddles: &'a [Twiddles<F>],
}

impl<F: BinaryField, const IS_FORWARD: bool> Job<F> for OnLanes<'_, F, IS_FORWARD> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<F>>(self) {
        let Self { data, pass, twiddles } = self;
        let Range { start, end } = pass.layers;
        for i in 0..end - start {
            let j = if IS_FORWARD { end - 1 - i } else { start + i };
            let layer = Layer::<F, IS_FORWARD> {
                twiddles: &twiddles[j],
                first: pass.first >> j >> 1,
                half: pass.part << (j - start),
            };
            if const { L::COUNT > 1 }
                && layer.half <= L::COUNT
                && layer.half.is_power_of_two()
                && data.len() > L::COUNT
            {
                own_frame!(layer.within_packs::<L>(data, j == 0));
            } else {
                // A pass of several layers has all the columns.
                let columns = if j == start { pass.columns.clone() } else { 0..layer.half };
                own_frame!(layer.by_blocks::<L>(data, columns));
            }
        }
    }
}

struct Layer<'a, F, const IS_FORWARD: bool> {
    twiddles: &'a Twiddles<F>,
    /// The number of the first block.
    first: usize,
    /// The elements in half a block.
    half: usize,
}

impl<F: BinaryField, const IS_FORWARD: bool> Layer<'_, F, IS_FORWARD> {
    #[inline(always)]
    fn butterfly<L: Lanes<F>>(&self, [u, v]: [L; 2], times_twiddle: impl FnOnce(L) -> L) -> [L; 2] {
        let v = if IS_FORWARD { v } else { v + u };
        let u = u + own_frame!(times_twiddle(v));
        [u, if IS_FORWARD { v + u } else { v }]
    }

    #[inline(always)]
    fn whole_packs<L: Lanes<F>>(
        &self,
        u: &mut [F],
        v: &mut [F],
        times_twiddle: impl Copy + FnOnce(L) -> L,
    ) {
        for (u, v) in u.chunks_exact_mut(L::COUNT).zip(v.chunks_exact_mut(L::COUNT)) {
            let [low, high] = self.butterfly([L::read(cast(u)), L::read(cast(v))], times_twiddle);
            low.write(u);
            high.write(v);
        }
    }

    #[inline(always)]
    fn by_blocks<L: Lanes<F>>(&self, data: &mut [F], columns: Range<usize>) {
        let (mut twiddle, whole) =
            (self.twiddles.at(self.first), columns.len() / L::COUNT * L::COUNT);
        // Fewer packs would not pay for the tables.
        let least_scaled = L::COUNT * if size_of::<F>() <= 2 { 1 } else { 8 };
        for (index, block) in data.chunks_exact_mut(2 * self.half).enumerate() {
            let (u, v) = block.split_at_mut(self.half);
            let (u, u_rest) = u[columns.clone()].split_at_mut(whole);
            let (v, v_rest) = v[columns.clone()].split_at_mut(whole);
            if self.twiddles.is_zero(self.first + index) {
                own_frame!(self.whole_packs(
                    u,
                    v,
                    #[inline(always)]
                    |_| L::ZERO
                ));
            } else if const { size_of::<Tables<F>>() > 0 && L::COUNT > 1 } && whole >= least_scaled
            {
                route!("butterflies by a multiplier");
                let factor = Multiplier::on::<L>(twiddle);
                own_frame!(self.whole_packs(
                    u,
                    v,
                    #[inline(always)]
                    |v: L| v.scaled(&factor)
                ));
            } else {
                route!("butterflies by products");
                let factor = L::splat(&twiddle);
                own_frame!(self.whole_packs(
                    u,
                    v,
                    #[inline(always)]
                    |v: L| v * factor
                ));
            }
            if const { L::COUNT > 1 } && !u_rest.is_empty() {
                own_frame!(self.partial_pack::<L>(u_rest, v_rest, twiddle));
            }
            twiddle += self.twiddles.step(self.first + index);
        }
    }

    #[inline(always)]
    fn partial_pack<L: Lanes<F>>(&self, u: &mut [F], v: &mut [F], twiddle: F) {
        route!("butterflies in part of a pack");
        let (mut packs, mut parts) = ([L::ZERO; 2], [u, v]);
        for (pack, part) in packs.iter_mut().zip(&parts) {
            *pack = if const { L::TAKES_TAILS } { tail::load(part) } else { L::load(part) };
        }
        let packs = self.butterfly(
            packs,
            #[inline(always)]
            |v| v * L::splat(&twiddle),
        );
        for (pack, part) in packs.into_iter().zip(&mut parts) {
            if const { L::TAKES_TAILS } { tail::store(pack, part) } else { pack.store(part) }
        }
    }

    #[inline(always)]
    fn within_packs<L: Lanes<F>>(&self, data: &mut [F], is_lowest: bool) {
        route!("butterflies within packs");
        // The blocks in two packs. By now the low bits of a lane's number tell which it belongs to.
        let blocks = L::COUNT / self.half;
        let (mut pattern, mut twiddle) = (zeroed::<L>(), self.twiddles.at(self.first));
        let lanes = view_mut::<L, F>(&mut pattern);
        for lane in 0..L::COUNT {
            lanes[lane] = if lane < blocks { twiddle } else { lanes[lane - blocks] };
            twiddle += if lane + 1 < blocks { self.twiddles.step(lane) } else { F::ZERO };
        }
        let (mut twiddles, within) = (
            L::read(view(&pattern)),
            if blocks > 1 { self.twiddles.step(blocks / 2 - 1) } else { F::ZERO },
        );
        // So many more turns bring the elements back to their places.
        let turn = u32::from(blocks > 1);
        let turns = if is_lowest && blocks > 1 { self.half.ilog2() + 1 } else { 0 };
        let (before, after) = if IS_FORWARD { (turn, turns) } else { (turns, turn) };
        for (index, pair) in data.chunks_exact_mut(2 * L::COUNT).enumerate() {
            let (u, v) = pair.split_at_mut(L::COUNT);
            let packs = self.turned([L::read(cast(u)), L::read(cast(v))], before);
            let [low, high] = self.turned(
                self.butterfly(
                    packs,
                    #[inline(always)]
                    |v| v * twiddles,
                ),
                after,
            );
            low.write(u);
            high.write(v);
            twiddles += L::splat(
                &(within + self.twiddles.step(self.first + index * blocks + (blocks - 1))),
            );
        }
    }

    #[inline(always)]
    fn turned<L: Lanes<F>>(&self, mut packs: [L; 2], turns: u32) -> [L; 2] {
        for _ in 0..turns {
            packs = own_frame!(if IS_FORWARD { L::zipped(packs) } else { L::unzipped(packs) });
        }
        packs
    }
}
