//! For each bit of a byte, the sum of the lanes whose byte has that bit.

use crate::backend::pod::{cast, read, retyped, zeroed};
use crate::backend::{
    CellVector, Cpu, Dispatch, Lane, Runner, Task, mask_of, own_frame, route, unroll,
};
use crate::plan::const_for;

/// The slices are equally long.
#[inline]
pub fn bit_sums(bytes: &[u8], lanes: &[[u64; 2]]) -> [[u64; 2]; 8] {
    Dispatch::run(BitSums { bytes, lanes })
}

struct BitSums<'a> {
    bytes: &'a [u8],
    lanes: &'a [[u64; 2]],
}

impl Task for BitSums<'_> {
    type Output = [[u64; 2]; 8];

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> Self::Output {
        let whole = self.bytes.len() - self.bytes.len() % 8;
        let mut sums =
            own_frame!(on_vectors::<C::Widest>(&self.bytes[..whole], cast(&self.lanes[..whole])));
        add_on_words(&mut sums, &self.bytes[whole..], &self.lanes[whole..]);
        sums
    }

    #[inline(always)]
    fn on_words(self) -> Self::Output {
        let mut sums = zeroed();
        add_on_words(&mut sums, self.bytes, self.lanes);
        sums
    }
}

/// The low words of two vectors fill one and their high words another, so that each mask serves twice.
#[inline(always)]
fn on_vectors<V: CellVector>(bytes: &[u8], lanes: &[u8]) -> [[u64; 2]; 8] {
    route!("sums by bits on vectors");
    // Which of eight bytes each word of the vectors belongs to.
    let indices = const {
        let mut indices = [[0u8; 8]; 8];
        const_for!(i in 0, 8 => {
            let word = i % V::WORDS;
            indices[i] = [(i - word + word / 2 + word % 2 * V::COUNT) as u8; 8];
        });
        indices
    };
    let mut sums: [[V; 2]; 8] = zeroed();
    for (&bytes, lanes) in
        bytes.as_chunks::<8>().0.iter().zip(lanes.chunks_exact(8 * size_of::<Lane>()))
    {
        let mut parts: [[V; 3]; 4] = zeroed();
        const_for!(i in 0, 8 / V::WORDS => {
            let [a, b]: [V; 2] = read(&lanes[2 * i * size_of::<V>()..]);
            let bytes = V::splat(retyped(bytes)).shuffle_bytes(read(&indices[i * V::WORDS..]));
            parts[i] = own_frame!([a.pair(false, b, false), a.pair(true, b, true), bytes]);
        });
        // One sum at a time, since sixteen registers cannot hold them all.
        unroll!(BIT in [0 1 2 3 4 5 6 7] {
            const_for!(i in 0, 8 / V::WORDS => {
                let ([low, high, bytes], sum) = (parts[i], sums[BIT]);
                let mask = own_frame!(bytes.bit_masks(BIT as u32));
                sums[BIT] = own_frame!([sum[0].xor(low.and(mask)), sum[1].xor(high.and(mask))]);
            });
        });
    }
    let mut totals: [Lane; 8] = zeroed();
    const_for!(bit in 0, 8 => { totals[bit] = own_frame!(sums[bit][0].fold(sums[bit][1])) });
    retyped(totals)
}

#[inline]
fn add_on_words(sums: &mut [[u64; 2]; 8], bytes: &[u8], lanes: &[[u64; 2]]) {
    route!("sums by bits on words");
    for (&byte, lane) in bytes.iter().zip(lanes) {
        for (bit, sum) in sums.iter_mut().enumerate() {
            let mask = mask_of((byte >> bit).into());
            *sum = [sum[0] ^ lane[0] & mask, sum[1] ^ lane[1] & mask];
        }
    }
}
