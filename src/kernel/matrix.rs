//! Applies a linear map, in the table format of `plan::matrix`.
//!
//! Every byte of the table is read, whatever the input, and is masked by a byte of the input. An
//! output bit is then the parity of one byte of the sum.

use core::marker::PhantomData;

use crate::backend::plain::{cast, read, resized, view, view_mut, zeroed};
use crate::backend::{Bits, Cpu, Lane, Limb, Plain, Size, Task, dispatch, in_memory, opaque};
use crate::plan::{SMALL_WORDS, const_for};

/// Bit t of each byte, in word t.
const SELECTORS: [u64; 8] = {
    let mut selectors = [0x0101_0101_0101_0101; 8];
    const_for!(t in 0, 8 => { selectors[t] <<= t });
    selectors
};

/// Reads as many words of the input as the table takes.
#[inline(always)]
pub fn apply<Z: Size, T: Plain>(table: &T, input: &[u64]) -> Z::Repr {
    dispatch(Apply::<Z, T> { table, input, size: PhantomData })
}

/// The same where the back ends are out of reach, for public values.
pub const fn apply_const<Z: Size>(table: &Z::Table, input: &Z::Words) -> Z::Words {
    let (table, input): (&[u8], &[u64]) = (view(table), view(input));
    let mut output = [0u64; SMALL_WORDS];
    const_for!(position in 0, 64 * Z::WORDS => {
        let mut sum = 0;
        const_for!(byte in 0, 8 * Z::WORDS => {
            let marks = table[64 * Z::WORDS * byte + position];
            sum ^= marks & (input[byte / 8] >> (byte % 8 * 8)) as u8;
        });
        let bit = position % 8 * 8 + position % 64 / 8;
        output[position / 64] |= (sum.count_ones() as u64 & 1) << bit;
    });
    resized(output)
}

struct Apply<'a, Z, T> {
    table: &'a T,
    input: &'a [u64],
    size: PhantomData<Z>,
}

impl<Z: Size, T: Plain> Task for Apply<'_, Z, T> {
    type Output = Z::Repr;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> Z::Repr {
        apply_with::<Z, C::Bits, T>(self.table, self.input)
    }

    #[inline(always)]
    fn on_words(self) -> Z::Repr {
        apply_with::<Z, u64, T>(self.table, self.input)
    }
}

/// For a task that has its back end already.
#[inline(always)]
pub fn apply_with<Z: Size, B: Bits, T: Plain>(table: &T, input: &[u64]) -> Z::Repr {
    let rows = size_of::<T>() / (512 * Z::WORDS);
    // Left alone, the compiler takes the input apart in integer registers, and copies the table to
    // the stack ahead of a caller's loop.
    let (table, input): (_, &[u8]) = (in_memory(view(table)), cast(in_memory(&input[..rows])));
    let mut bits: [B; SMALL_WORDS + 1] = zeroed();
    // A count that the compiler cannot see keeps this loop rolled.
    let parts = if B::WORDS == 8 { 1 } else { opaque(8 / B::WORDS as u64) as usize };
    for part in (0..parts).map(|part| part * B::WORDS % 8) {
        let mut sums: [B; SMALL_WORDS] = zeroed();
        for (byte, blocks) in table.chunks_exact(8 * Z::WORDS).enumerate() {
            let byte =
                B::splat_byte(input[if cfg!(target_endian = "big") { byte ^ 7 } else { byte }]);
            for (sum, block) in sums.iter_mut().zip(blocks.chunks_exact(8)) {
                *sum = sum.xor(byte.and(read(&block[part..])));
            }
        }
        for (bits, sum) in bits.iter_mut().zip(&sums).take(Z::WORDS) {
            *bits = bits.xor(sum.byte_parities().and(read(&SELECTORS[part..])));
        }
    }
    let mut lanes: [Lane; SMALL_WORDS.div_ceil(2)] = zeroed();
    for (lane, pair) in lanes.iter_mut().zip(bits.chunks_exact(2)).take(Z::WORDS.div_ceil(2)) {
        *lane = pair[0].fold(pair[1]);
    }
    if cfg!(target_endian = "big") {
        view_mut::<_, u64>(&mut lanes).iter_mut().for_each(|word| *word = word.swap_bytes());
    }
    if size_of::<Z::Repr>() < 8 { resized(Z::Limb::from_lane(lanes[0])) } else { resized(lanes) }
}
