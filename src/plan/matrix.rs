//! Bit matrices of the small fields, and the table format in which kernels read them.

use super::poly::BitPoly;
use super::{SMALL_WORDS, const_for};

pub const MAX_BITS: usize = 64 * SMALL_WORDS;

/// A vector of up to 640 bits. Fields cost the const interpreter far less than a loop over limbs.
#[derive(Clone, Copy)]
pub struct Row(u128, u128, u128, u128, u128);

impl Row {
    pub const ZERO: Self = Self(0, 0, 0, 0, 0);

    pub const fn unit(index: usize) -> Self {
        let mut limbs = [0; 5];
        limbs[index / 128] = 1 << (index % 128);
        Self(limbs[0], limbs[1], limbs[2], limbs[3], limbs[4])
    }

    pub const fn from_poly(poly: &BitPoly) -> Self {
        Self(poly.limb(0), poly.limb(1), poly.limb(2), poly.limb(3), poly.limb(4))
    }

    pub const fn to_poly(self) -> BitPoly {
        BitPoly::from_limbs(&self.limbs())
    }

    pub const fn plus(self, b: Self) -> Self {
        Self(self.0 ^ b.0, self.1 ^ b.1, self.2 ^ b.2, self.3 ^ b.3, self.4 ^ b.4)
    }

    const fn limbs(self) -> [u128; 5] {
        [self.0, self.1, self.2, self.3, self.4]
    }
}

/// A linear map, as the images of the unit vectors.
#[derive(Clone, Copy)]
pub struct BitMatrix {
    pub images: [Row; MAX_BITS],
}

impl BitMatrix {
    pub const ZERO: Self = Self { images: [Row::ZERO; MAX_BITS] };

    /// A map that takes each image of `self` to a preimage, where `self` has `bits` inputs and
    /// outputs. For an invertible matrix that is the inverse.
    #[inline]
    pub const fn solved(&self, bits: usize) -> Self {
        // Echelon form: `rows[i]` leads with bit i, and is the image of `sources[i]`.
        let (mut rows, mut sources) = ([Row::ZERO; MAX_BITS], Self::ZERO);
        let mut taken = [false; MAX_BITS];
        const_for!(i in 0, bits => {
            let (mut row, mut source) = (self.images[i], Row::unit(i));
            loop {
                let lead = match row {
                    Row(_, _, _, _, top @ 1..) => 639 - top.leading_zeros(),
                    Row(_, _, _, top @ 1.., _) => 511 - top.leading_zeros(),
                    Row(_, _, top @ 1.., _, _) => 383 - top.leading_zeros(),
                    Row(_, top @ 1.., _, _, _) => 255 - top.leading_zeros(),
                    Row(top @ 1.., _, _, _, _) => 127 - top.leading_zeros(),
                    _ => break,
                } as usize;
                if !taken[lead] {
                    (taken[lead], rows[lead], sources.images[lead]) = (true, row, source);
                    break;
                }
                row = row.plus(rows[lead]);
                source = source.plus(sources.images[lead]);
            }
        });
        // Back-substitution: the map built so far resolves all that lies below a row's lead.
        let mut inverse = Lookup::ZERO;
        const_for!(i in 0, bits => {
            let below = if taken[i] { rows[i].plus(Row::unit(i)) } else { Row::ZERO };
            sources.images[i] = sources.images[i].plus(inverse.apply(below));
            inverse.set(i, sources.images[i]);
        });
        sources
    }

    /// Writes the map as a kernel's table with outputs of `words` words, as far as the table goes.
    #[inline]
    pub const fn write_table(&self, words: usize, table: &mut [u8]) {
        const_for!(byte in 0, table.len() / (64 * words) => {
            let mut images = [[0; 5]; 8];
            const_for!(bit in 0, 8 => { images[bit] = self.images[8 * byte + bit].limbs() });
            write_blocks(&images, byte, words, table);
        });
    }
}

/// Writes the part of a table that belongs to input byte `byte`, from the images of its bits.
///
/// A table has a block of 64 bytes for each input byte and, within that, each output word. Byte
/// `8t + b` of a block marks the bits of the input byte that flip bit `8b + t` of the output word.
#[inline]
pub const fn write_blocks(images: &[[u128; 5]; 8], byte: usize, words: usize, table: &mut [u8]) {
    const_for!(limb in 0, words.div_ceil(2) => {
        let mut rows = [0; 8];
        const_for!(bit in 0, 8 => { rows[bit] = images[bit][limb] });
        // Transposes the 8 x 8 matrix at each byte position, by swapping ever larger squares.
        let mut distance = 1;
        while distance < 8 {
            let mask = u128::MAX / ((1 << distance) + 1);
            let mut low = 0;
            while low < 8 {
                let swap = (rows[low] >> distance ^ rows[low + distance]) & mask;
                rows[low] ^= swap << distance;
                rows[low + distance] ^= swap;
                low = (low + distance + 1) & !distance;
            }
            distance *= 2;
        }
        let [a, b, c, d, e, f, g, h] = rows;
        const_for!(word in 2 * limb, super::min(2 * limb + 2, words) => {
            let shift = word % 2 * 64;
            let block = [
                ((a >> shift) as u64).to_le_bytes(), ((b >> shift) as u64).to_le_bytes(),
                ((c >> shift) as u64).to_le_bytes(), ((d >> shift) as u64).to_le_bytes(),
                ((e >> shift) as u64).to_le_bytes(), ((f >> shift) as u64).to_le_bytes(),
                ((g >> shift) as u64).to_le_bytes(), ((h >> shift) as u64).to_le_bytes(),
            ];
            let target = table.split_at_mut(64 * (byte * words + word)).1.split_at_mut(64).0;
            target.copy_from_slice(block.as_flattened());
        });
    });
}

/// A linear map prepared for many applications: the images of all values of each nibble.
pub struct Lookup([[Row; 16]; 160]);

impl Lookup {
    pub const ZERO: Self = Self([[Row::ZERO; 16]; 160]);

    /// Sets the image of a unit vector. Call it with ascending indices.
    pub const fn set(&mut self, index: usize, image: Row) {
        let (sums, bit) = (&mut self.0[index / 4], 1 << (index % 4));
        const_for!(lower in 0, bit => { sums[bit + lower] = sums[lower].plus(image) });
    }

    #[inline]
    pub const fn apply(&self, vector: Row) -> Row {
        let Row(mut a, mut b, mut c, mut d, mut e) = Row::ZERO;
        let limbs = vector.limbs();
        const_for!(limb in 0, 5 => {
            let (mut rest, mut nibble) = (limbs[limb], 32 * limb);
            while rest != 0 {
                let image = self.0[nibble][rest as usize & 15];
                a ^= image.0;
                b ^= image.1;
                c ^= image.2;
                d ^= image.3;
                e ^= image.4;
                rest >>= 4;
                nibble += 1;
            }
        });
        Row(a, b, c, d, e)
    }

    /// The map that takes unit vector i to `start` after i applications of this one.
    #[inline]
    pub const fn orbit(&self, start: Row, count: usize) -> BitMatrix {
        let mut orbit = BitMatrix::ZERO;
        orbit.images[0] = start;
        const_for!(i in 1, count => { orbit.images[i] = self.apply(orbit.images[i - 1]) });
        orbit
    }
}
