//! The operations on slices.

use core::hint::black_box;

use gf2m::BinaryField;
use gf2m::rand_core::Rng;
use gf2m::slice::{self, Hasher, Horner, Multiplier};
use gf2m::subtle::Choice;
use gf2m::uhf::universal_hash::UniversalHash;
use gf2m::uhf::{GHash, Polyval};

use super::{Of, Run, keep, repeated};

impl Run<'_> {
    /// The last length is enough for the widest packs, and leaves a tail. Shorter slices go other ways.
    pub fn slices<F: BinaryField>(&mut self, _: Of<F>) {
        if const { size_of::<F>() <= 2 } {
            self.slices_of::<F, 600, 131>(&[3, 7, 19, 33, 34, 37, 41, 600]);
        } else if const { size_of::<F>() == 4 } {
            self.slices_of::<F, 333, 197>(&[3, 7, 19, 333]);
        } else {
            self.slices_of::<F, 67, 7>(&[3, 7, 19, 67]);
        }
    }

    pub fn swept_slices<F: BinaryField>(&mut self, field: Of<F>) {
        self.slices(field);
    }

    pub fn blocks<F: BinaryField>(&mut self, field: Of<F>) {
        self.slices(field);
        let (mut hash, bytes) = (Horner::new(&self.secret::<F>()), [self.secret_bytes(); 7]);
        for len in black_box([37, 1605]) {
            hash.update_le_bytes(&bytes.as_flattened()[..len]);
            hash.update_reflected_bytes(&bytes.as_flattened()[..len]);
        }
        keep(hash.value());
        let (key, bytes) = (self.secret::<F>(), bytes.as_flattened());
        for mut hasher in [Hasher::le(&key), Hasher::reflected(&key)] {
            for len in black_box([16, 99, 5]) {
                keep(hasher.digest(&bytes[..len]));
                hasher.update(&bytes[..len]);
            }
            hasher.pad();
            keep(hasher.value());
        }
    }

    pub fn swept_blocks<F: BinaryField>(&mut self, field: Of<F>) {
        self.blocks(field);
    }

    pub fn universal_hashes<F: BinaryField>(&mut self, field: Of<F>) {
        self.blocks(field);
        let [key, message] = [self.secret_bytes(), self.secret_bytes()];
        let key = core::array::from_fn(|i| key[i]).into();
        let (mut ghash, mut polyval) = (GHash::new(&key), Polyval::new(&key));
        ghash.update_padded(&message);
        polyval.update_padded(&message);
        keep((ghash.finalize(), polyval.finalize()));
    }

    /// Whether the bytes are in range is a secret too.
    fn encodings<F: BinaryField>(&mut self, elements: &mut [F]) {
        let mut bytes = [0; 67 * 36];
        let (bytes, noise) =
            (&mut bytes[..elements.len() * F::DEGREE.div_ceil(8)], self.secret.next_u32() as u8);
        keep(slice::to_le_bytes(bytes, elements));
        bytes[bytes.len() - 1] ^= noise;
        keep((slice::from_le_bytes(elements, bytes), slice::to_be_bytes(bytes, elements)));
        bytes[0] ^= noise;
        keep(slice::from_be_bytes(elements, bytes));
    }

    /// `ROW` is the most that a matrix is applied to.
    fn slices_of<F: BinaryField, const LEN: usize, const ROW: usize>(&mut self, lens: &[usize]) {
        for [a, b] in self.pairs::<F>() {
            let (mut left, right) = (repeated::<F, LEN>(a), repeated::<F, LEN>(b));
            let matrix: [_; 7] = core::array::from_fn(|_| Multiplier::new(&a));
            let choice = Choice::from(self.secret.next_u32() as u8 & 1);
            let mut outputs = [[F::ZERO; ROW]; 7];
            for &len in black_box(lens) {
                let (left, right) = (&mut left[..len], &right[..len]);
                keep((slice::dot(left, right), slice::horner(left, &b)));
                keep((slice::mul(left, right), slice::mul_add(left, right, &a)));
                keep((slice::fold(left, right, &a), matrix[0].mul_add(left, right)));
                keep((slice::add(left, right), slice::conditional_add(left, right, choice)));
                slice::scale(left, &b);
                let mut hash = Horner::new(&b);
                hash.update(left);
                keep(hash);
                let right = &right[..len.min(ROW)];
                let rows = &mut outputs.each_mut().map(|row| &mut row[..right.len()]);
                keep((slice::combine(rows, &matrix, &[right]), rows));
            }
            for len in black_box([5, 67]) {
                slice::batch_invert(&mut left[..len]);
                self.encodings(&mut left[..len]);
            }
            keep(left);
        }
    }
}
