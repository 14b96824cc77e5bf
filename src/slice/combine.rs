//! A matrix times many vectors, which is the work of an erasure code.

use core::ops::Range;

use super::dot::prefers_whole_products;
use super::jobs::{Remaining, is_short};
use crate::BinaryField;
use crate::backend::pod::{cast, zeroed};
use crate::backend::{own_frame, route, unroll};
use crate::lanes::multiplier::Multiplier;
use crate::lanes::pack::tail;
use crate::lanes::{Job, Lanes, Packing};
use crate::plan::const_for;

/// So much of each input is done for all the outputs, while it is in the cache.
const BLOCK_BYTES: usize = 4 << 10;

/// There is at least one input, and the lengths fit.
pub struct Combine<'a, 'b, F: BinaryField> {
    pub outputs: &'a mut [&'b mut [F]],
    pub matrix: &'a [Multiplier<F>],
    pub inputs: &'a [&'a [F]],
    /// That of each slice, and zero once the work is done.
    pub len: usize,
}

impl<F: BinaryField> Remaining for Combine<'_, '_, F> {
    fn remaining(&self) -> usize {
        self.len
    }
}

impl<F: BinaryField> Job<F> for &mut Combine<'_, '_, F> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<F>>(self) {
        if const { size_of::<L::ShortPack>() < size_of::<L>() }
            && is_short::<F, L>(self.remaining())
        {
            return self.run::<L::ShortPack>();
        }
        let (mut start, end) = (0, self.len);
        if const { L::COUNT == 1 && prefers_whole_products::<F>() } {
            return self.term_by_term();
        }
        if !L::TAKES_TAILS && end < L::COUNT {
            return;
        }
        while start < end {
            let block = start..end.min(start + (BLOCK_BYTES / size_of::<L>()) * L::COUNT);
            let mut row = 0;
            unroll!(ROWS in [4 2 1] {
                if const { ROWS <= most_rows::<F, L>() } {
                    while row + ROWS <= self.outputs.len() {
                        own_frame!(self.rows::<L, ROWS>(row, block.clone()));
                        row += ROWS;
                    }
                }
            });
            start = block.end;
        }
        self.len = 0;
    }
}

impl<F: BinaryField> Combine<'_, '_, F> {
    #[inline(always)]
    fn rows<L: Lanes<F>, const ROWS: usize>(&mut self, first: usize, block: Range<usize>) {
        let (inputs, outputs) = (self.inputs, &mut self.outputs[first..][..ROWS]);
        let rows: [_; ROWS] =
            core::array::from_fn(|i| &self.matrix[(first + i) * inputs.len()..][..inputs.len()]);
        if const { L::TAKES_TAILS } && block.end < L::COUNT {
            return own_frame!(sum_short::<F, L, ROWS>(outputs, rows, inputs));
        }
        // The last pack steps back, and writes some outputs again.
        let (mut start, last) = (block.start, self.len - L::COUNT);
        while const { matches!(Packing::of::<F>(), Packing::Bytes) && L::COUNT > 1 }
            && start + L::COUNT < block.end
        {
            own_frame!(sum_packs::<F, L, ROWS, 2>(
                outputs,
                rows,
                inputs,
                [start, last.min(start + L::COUNT)]
            ));
            start += 2 * L::COUNT;
        }
        while start < block.end {
            own_frame!(sum_packs::<F, L, ROWS, 1>(outputs, rows, inputs, [last.min(start)]));
            start += L::COUNT;
        }
    }

    /// In loops of single products, which the compiler can vectorise.
    fn term_by_term(&mut self) {
        route!("rows term by term");
        for (output, row) in self.outputs.iter_mut().zip(self.matrix.chunks(self.inputs.len())) {
            output.fill(F::ZERO);
            for (input, factor) in self.inputs.iter().zip(row) {
                output.iter_mut().zip(*input).for_each(|(sum, &term)| *sum += term * factor.scalar);
            }
        }
        self.len = 0;
    }
}

/// Slices that are shorter than a pack.
#[inline(always)]
fn sum_short<F: BinaryField, L: Lanes<F>, const ROWS: usize>(
    outputs: &mut [&mut [F]],
    rows: [&[Multiplier<F>]; ROWS],
    inputs: &[&[F]],
) {
    route!("rows shorter than a pack");
    let mut sums: [L::PackSum; ROWS] = zeroed();
    const_for!(column in 0, inputs.len() => {
        let pack = tail::load(inputs[column]);
        const_for!(row in 0, ROWS => { sums[row] = L::add_scaled(sums[row], pack, &rows[row][column]) });
    });
    for (sum, output) in sums.into_iter().zip(outputs) {
        tail::store(L::reduce(sum), output);
    }
}

/// Writes the packs at `starts`, which ascend. Two packs share each load of a table.
#[inline(always)]
fn sum_packs<F: BinaryField, L: Lanes<F>, const ROWS: usize, const PACKS: usize>(
    outputs: &mut [&mut [F]],
    rows: [&[Multiplier<F>]; ROWS],
    inputs: &[&[F]],
    starts: [usize; PACKS],
) {
    route!("rows at once", ROWS => [1 2 4]);
    route!("rows two packs at a time", if PACKS == 2);
    let (end, mut sums) = (starts[PACKS - 1] + L::COUNT, zeroed::<[[L::PackSum; PACKS]; ROWS]>());
    const_for!(column in 0, inputs.len() => {
        let (input, mut packs) = (&inputs[column][..end], zeroed::<[L; PACKS]>());
        const_for!(i in 0, PACKS => { packs[i] = L::read(cast(&input[starts[i]..])) });
        const_for!(row in 0, ROWS => {
            const_for!(i in 0, PACKS => { sums[row][i] = L::add_scaled(sums[row][i], packs[i], &rows[row][column]) });
        });
    });
    const_for!(row in 0, ROWS => {
        let output = &mut outputs[row][..end];
        const_for!(i in 0, PACKS => { L::reduce(sums[row][i]).write(&mut output[starts[i]..]) });
    });
}

/// Narrow elements leave registers for several sums, which then share the nibbles of each input.
const fn most_rows<F: BinaryField, L: Lanes<F>>() -> usize {
    match Packing::of::<F>() {
        Packing::Bytes if L::COUNT > 1 => 4,
        Packing::Cells if L::COUNT > 1 => 2,
        _ => 1,
    }
}
