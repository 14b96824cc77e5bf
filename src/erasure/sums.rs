//! A matrix times shards of bytes.
//!
//! Unlike `slice::combine`, it lays out the matrix itself, and checks the inputs' lengths as it reads them.
//! For shards of 64 bytes that is half the time.

use core::ops::Range;

use crate::backend::pod::{read, retyped, write, zeroed};
use crate::backend::{MapFormat, Vector, VectorTask, own_frame, route, unroll};
use crate::fields::ReedSolomon as F;
use crate::lanes::pack::{InBytes, tail};
use crate::plan::const_for;

/// The outputs that share each load of an input. The matrix has its maps by such groups of rows, and
/// within a group by columns.
pub const GROUP: usize = 4;
/// So much of each input is done for all the groups, while it is in the cache.
const BLOCK: usize = 4 << 10;
/// From this length on, several vectors share each load of a map.
const LONG: usize = 256;

/// There are inputs and outputs. It gives None, and has written nothing, unless all are equally long.
#[inline(always)]
pub fn combine(outputs: &mut [&mut [u8]], maps: &[u8], inputs: &[&[u8]]) -> Option<()> {
    match outputs[0].len() {
        len @ 1..LONG if outputs.len() <= GROUP => group::<false>(outputs, maps, inputs, 0..len),
        _ => in_blocks(outputs, maps, inputs),
    }
}

#[inline(never)]
fn in_blocks(outputs: &mut [&mut [u8]], maps: &[u8], inputs: &[&[u8]]) -> Option<()> {
    let (len, size) = (outputs[0].len(), GROUP * (maps.len() / outputs.len()));
    outputs.iter().all(|output| output.len() == len).then_some(())?;
    if len == 0 {
        return inputs.iter().all(|input| input.is_empty()).then_some(());
    }
    let mut start = 0;
    loop {
        // A last long step that would mostly repeat the one before gives way to single vectors.
        let is_long = len >= LONG && len - start > LONG / 2;
        let long_end = if len % LONG > LONG / 2 { len } else { len - len % LONG };
        let (end, mut maps) = (if is_long { long_end.min(start + BLOCK) } else { len }, maps);
        for outputs in outputs.chunks_mut(GROUP) {
            match is_long {
                true => group::<true>(outputs, maps, inputs, start..end)?,
                false => group::<false>(outputs, maps, inputs, start..end)?,
            }
            _ = maps.split_off(..size);
        }
        if end == len {
            return Some(());
        }
        start = end;
    }
}

#[inline(always)]
fn group<const IS_LONG: bool>(
    outputs: &mut [&mut [u8]],
    maps: &[u8],
    inputs: &[&[u8]],
    bytes: Range<usize>,
) -> Option<()> {
    unroll!(ROWS in [4 3 2 1] {
        if let Some(outputs) = outputs.first_chunk_mut() {
            return Sums::<ROWS, IS_LONG> { outputs, maps, inputs, bytes }.on_widest();
        }
    });
    Some(())
}

struct Sums<'a, 'b, const ROWS: usize, const IS_LONG: bool> {
    outputs: &'a mut [&'b mut [u8]; ROWS],
    maps: &'a [u8],
    inputs: &'a [&'a [u8]],
    bytes: Range<usize>,
}

impl<const ROWS: usize, const IS_LONG: bool> VectorTask for Sums<'_, '_, ROWS, IS_LONG> {
    type Output = Option<()>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Option<()> {
        if const { !IS_LONG } {
            self.in_steps::<V, 1>()
        } else if const { size_of::<[V; 4]>() == LONG } {
            self.in_steps::<V, 4>()
        } else {
            self.in_steps::<V, 2>()
        }
    }
}

impl<const ROWS: usize, const IS_LONG: bool> Sums<'_, '_, ROWS, IS_LONG> {
    /// It takes `N` vectors of each shard at a time.
    #[inline(always)]
    fn in_steps<V: Vector, const N: usize>(self) -> Option<()> {
        route!("sums of shards", ROWS => [1 2 3 4]);
        route!("sums of long shards", if N > 1);
        let Self { outputs, maps, inputs, bytes: Range { mut start, end } } = self;
        let (len, outputs) = (outputs[0].len(), outputs.each_mut().map(|output| &mut **output));
        const_for!(row in 1, ROWS => { (outputs[row].len() == len).then_some(())? });
        let Some(last) = len.checked_sub(size_of::<[V; N]>()) else {
            return if const { N == 1 } {
                own_frame!(short::<V, ROWS>(outputs, maps, inputs))
            } else {
                None
            };
        };
        loop {
            // The last vectors step back, and write some bytes again.
            let at = start.min(last);
            let sums: [[V; N]; ROWS] = own_frame!(sums(
                maps,
                inputs,
                len,
                #[inline(always)]
                |input| {
                    const_for!(i in 0, if N > 1 { N } else { 0 } => { V::prefetch(&input[at..], LONG + i * size_of::<V>()) });
                    read(&input[at..])
                }
            ))?;
            const_for!(row in 0, ROWS => { write(&mut outputs[row][at..], sums[row]) });
            start += size_of::<[V; N]>();
            if start >= end {
                return Some(());
            }
        }
    }
}

/// Shards that are shorter than a vector.
#[inline(always)]
fn short<V: Vector, const ROWS: usize>(
    outputs: [&mut [u8]; ROWS],
    maps: &[u8],
    inputs: &[&[u8]],
) -> Option<()> {
    route!("sums of short shards");
    let sums: [[V; 1]; ROWS] = sums(
        maps,
        inputs,
        outputs[0].len(),
        #[inline(always)]
        |input| retyped(tail::read::<F, InBytes<F, V>>(input)),
    )?;
    for (output, sum) in outputs.into_iter().zip(sums) {
        tail::store::<F, InBytes<F, V>>(retyped(sum), F::from_byte_slice_mut(output));
    }
    Some(())
}

#[inline(always)]
fn sums<V: Vector, const N: usize, const ROWS: usize>(
    mut maps: &[u8],
    mut inputs: &[&[u8]],
    len: usize,
    load: impl Fn(&[u8]) -> [V; N],
) -> Option<[[V; N]; ROWS]> {
    let mut sums: [[V; N]; ROWS] = zeroed();
    // With GFNI comes an instruction that adds two terms at once, which shortens the chain of one vector.
    unroll!(STEP in [2 1] {
        if const { STEP == 1 || N == 1 && matches!(V::MAP_FORMAT, MapFormat::Affine) } {
            let (size, (steps, rest)) = (STEP * ROWS * V::MAP_FORMAT.size(), inputs.as_chunks::<STEP>());
            for (inputs, maps) in steps.iter().zip(maps.split_off(..steps.len() * size)?.chunks_exact(size)) {
                let mut vectors: [[V; N]; STEP] = zeroed();
                const_for!(column in 0, STEP => {
                    (inputs[column].len() == len).then_some(())?;
                    vectors[column] = load(&inputs[column][..len]);
                });
                const_for!(entry in 0, STEP * ROWS => {
                    let (sums, map) = (&mut sums[entry % ROWS], V::MAP_FORMAT.get(maps, entry));
                    const_for!(i in 0, N => { sums[i] = own_frame!(sums[i].xor(vectors[entry / ROWS][i].map_bytes(&map))) });
                });
            }
            inputs = rest;
        }
    });
    inputs.is_empty().then_some(sums)
}
