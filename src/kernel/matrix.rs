//! Applies a linear map, in the table format of `plan::matrix`.
//!
//! Every byte of the table is read, whatever the input, and is masked by a byte of the input. An
//! output bit is then the parity of one byte of the sum.

use core::marker::PhantomData;

use super::storage::Storage;
use crate::backend::pod::{cast, narrowed, read, retyped, view, view_mut, widened, zeroed};
use crate::backend::{
    Cpu, Lane, Limb, PREFERS_WORDS, Pod, Runner, Task, Vector, in_memory, opaque, own_frame, route,
    word,
};
use crate::plan::{SMALL_WORDS, const_for};

/// Bit t of each byte, in word t.
const SELECTORS: [u64; 8] = {
    let mut selectors = [0x0101_0101_0101_0101; 8];
    const_for!(t in 0, 8 => { selectors[t] <<= t });
    selectors
};

/// Reads as many words of the input as the table takes.
#[inline(always)]
pub fn apply<S: Storage, R: Runner>(table: &impl Pod, input: &[u64]) -> S::Limbs {
    let task = Apply::<S, _> { table, input, storage: PhantomData };
    if const { PREFERS_WORDS } { task.on_words() } else { R::run(task) }
}

/// The same where the back ends are out of reach, for a table with as many outputs as inputs.
#[inline(always)]
pub const fn apply_const(table: &[u8], input: &[u64]) -> [u64; SMALL_WORDS] {
    let mut output = [0; SMALL_WORDS];
    const_for!(word in 0, input.len() => {
        let mut sums = [[0; 8]; 8];
        let marked = sums.as_flattened_mut();
        const_for!(byte in 0, 8 * input.len() => {
            let (mask, block) = ((input[byte / 8] >> (byte % 8 * 8)) as u8, 64 * (byte * input.len() + word));
            const_for!(i in 0, 64 => { marked[i] ^= table[block + i] & mask });
        });
        const_for!(bit in 0, 8 => {
            let mut sum = u64::from_le_bytes(sums[bit]);
            sum ^= sum >> 4;
            sum ^= sum >> 2;
            output[word] |= ((sum ^ sum >> 1) & SELECTORS[0]) << bit;
        });
    });
    output
}

struct Apply<'a, S, T> {
    table: &'a T,
    input: &'a [u64],
    storage: PhantomData<S>,
}

impl<S: Storage, T: Pod> Task for Apply<'_, S, T> {
    type Output = S::Limbs;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> S::Limbs {
        route!("matrix on vectors");
        apply_on_vectors::<S, C::Widest, T>(self.table, self.input)
    }

    #[inline]
    fn on_words(self) -> S::Limbs {
        route!("matrix on words");
        apply_on_words::<S, T>(self.table, self.input)
    }
}

#[inline(always)]
fn apply_on_vectors<S: Storage, V: Vector, T: Pod>(table: &T, input: &[u64]) -> S::Limbs {
    let rows = size_of::<T>() / (512 * S::WORDS);
    // Left alone, the compiler takes the input apart in integer registers, and copies the table to
    // the stack ahead of a caller's loop.
    let (table, input): (&[V], &[u8]) = (in_memory(view(table)), cast(in_memory(&input[..rows])));
    let mut bits: [V; SMALL_WORDS + 1] = zeroed();
    let vectors_in_block = const { 8 / V::WORDS };
    // One pass makes each mask only once, but needs a register for every sum.
    let width = const { if S::WORDS <= V::WORDS { 8 / V::WORDS } else { 1 } };
    // A count that the compiler cannot see keeps this loop rolled.
    let passes =
        if width == vectors_in_block { 1 } else { opaque(vectors_in_block as u64) as usize };
    // Iterators would take most of the time of a build that is not optimised.
    const_for!(pass in 0, passes => {
        let (first, mut sums) = (pass % vectors_in_block, zeroed::<[V; SMALL_WORDS]>());
        const_for!(byte in 0, 8 * rows => {
            let mask = V::splat_byte(input[byte]);
            const_for!(i in 0, S::WORDS * width => {
                let marks = table[(byte * S::WORDS + i / width) * vectors_in_block + first + i % width];
                sums[i] = sums[i].xor(mask.and(marks));
            });
        });
        const_for!(i in 0, S::WORDS * width => {
            let selector = read(&SELECTORS[(first + i % width) * V::WORDS..]);
            bits[i / width] = bits[i / width].xor(own_frame!(sums[i].byte_parities()).and(selector));
        });
    });
    let mut lanes: [Lane; SMALL_WORDS.div_ceil(2)] = zeroed();
    const_for!(i in 0, S::WORDS.div_ceil(2) => {
        lanes[i] = own_frame!(bits[2 * i].fold(bits[2 * i + 1]));
    });
    to_limbs::<S>(lanes)
}

#[inline(always)]
fn to_limbs<S: Storage>(lanes: [Lane; SMALL_WORDS.div_ceil(2)]) -> S::Limbs {
    if size_of::<S::Limbs>() < 8 { retyped(S::Limb::from_lane(lanes[0])) } else { narrowed(lanes) }
}

/// On words a mask is costly, so these loops are in an order that makes each only once.
#[inline(always)]
fn apply_on_words<S: Storage, T: Pod>(table: &T, input: &[u64]) -> S::Limbs {
    let (mut sums, mut output): ([S::Words; 8], S::Words) = (zeroed(), zeroed());
    add_masked_blocks::<S>(&mut sums, view(table), &input[..size_of::<T>() / (512 * S::WORDS)]);
    write_parities(output.as_mut(), view(&sums));
    to_limbs::<S>(widened(output))
}

/// Out of line and through memory, which is what has the compiler vectorise it.
#[inline(never)]
fn add_masked_blocks<S: Storage>(sums: &mut [S::Words; 8], table: &[[u64; 8]], input: &[u64]) {
    let (sums, words): (&mut [[u64; 8]], _) = (view_mut(sums), S::WORDS);
    const_for!(row in 0, input.len() => {
        let (mut masks, blocks) = ([0; 8], &table[8 * words * row..][..8 * words]);
        const_for!(byte in 0, 8 => { masks[byte] = u64::splat_byte((input[row] >> (8 * byte)) as u8) });
        const_for!(word in 0, words => {
            let mut sum = sums[word];
            const_for!(byte in 0, 8 => {
                let block = &blocks[byte * words + word];
                const_for!(bit in 0, 8 => { sum[bit] ^= masks[byte] & block[bit] });
            });
            sums[word] = sum;
        });
    });
}

/// Bit t of each byte is the parity of that byte of word t. Each step folds two words into one.
#[inline(never)]
fn write_parities(output: &mut [u64], sums: &[[u64; 8]]) {
    for (parities, mut words) in output.iter_mut().zip(sums.iter().copied()) {
        for step in [2, 1, 0] {
            const_for!(i in 0, 1 << step => {
                let [lower, upper] = word::exchange([words[i], words[i + (1 << step)]], step);
                words[i] = lower ^ upper;
            });
        }
        *parities = u64::from_le(words[0]);
    }
}
