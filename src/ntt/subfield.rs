//! A field as a space over GF(2^16), and the way of its elements to pairs of planes and back.

use alloc::vec::Vec;

use super::bases::cantor_upward;
use super::pairs::{Multipliers, Scalar, byte_maps};
use super::schedule::Pass;
use crate::backend::pod::{read, retyped, widened, write, zeroed};
use crate::backend::{
    CellVector, Cpu, Dispatch, PREFERS_WORDS, Runner, Task, has_clmul, own_frame, route, unroll,
};
use crate::kernel::planes::{add_images, from_planes, to_planes};
use crate::plan::{const_for, max};
use crate::{Backend, BinaryField, backend};

#[derive(Clone)]
pub struct Subfield {
    /// The bytes of an element.
    size: usize,
    /// For each bit of an element's memory, its coordinates. The first 16 are those of the subfield.
    coordinates: Vec<u128>,
    /// The maps from the bytes of the memory to those of the coordinates, and back.
    maps: [Vec<u8>; 2],
    pub multipliers: Multipliers,
}

impl Subfield {
    /// A field of two bytes is its own. There is none for a field, a CPU or a build that would gain nothing.
    pub fn of<F: BinaryField>() -> Option<Self> {
        if const { PREFERS_WORDS || !F::IS_ELEMENT || !matches!(F::DEGREE, 9..=16 | 32 | 64 | 128) }
            || !has_clmul()
            || F::DEGREE > 32 && backend() != Backend::Avx512
        {
            return None;
        }
        let mut basis: Vec<F> = match F::DEGREE {
            ..=16 => (0..F::DEGREE).map(|bit| retyped(1u16 << bit)).collect(),
            _ => tower_basis(),
        };
        // This is the x of the polynomial basis in which the field is held.
        let generator: F = widened(2u16);
        for i in 16..F::DEGREE {
            basis.push(basis[i - 16] * generator);
        }
        Some(Self::with_basis(&basis))
    }

    /// The first 16 elements span the subfield, and each further 16 are those times one element.
    pub fn with_basis<F: BinaryField>(basis: &[F]) -> Self {
        let mut products = [[0; 16]; 16];
        for (row, &a) in products.iter_mut().zip(basis) {
            row.iter_mut().zip(basis).for_each(|(product, &b)| *product = memory(a * b));
        }
        Self::from_memories(
            size_of::<F>(),
            &basis.iter().copied().map(memory).collect::<Vec<_>>(),
            products,
        )
    }

    #[inline]
    fn from_memories(size: usize, basis: &[u128], products: [[u128; 16]; 16]) -> Self {
        // Gauss and Jordan's elimination, on each element beside its coordinates.
        let mut rows: Vec<[u128; 2]> =
            basis.iter().zip(0..).map(|(&element, i)| [element, 1 << i]).collect();
        for bit in 0..rows.len() {
            let found =
                (bit..rows.len()).find(|&i| rows[i][0] >> bit & 1 == 1).expect("it is a basis");
            rows.swap(bit, found);
            let pivot = rows[bit];
            for row in rows.iter_mut().filter(|row| row[0] >> bit & 1 == 1) {
                *row = [row[0] ^ pivot[0], row[1] ^ pivot[1]];
            }
            rows[bit] = pivot;
        }
        let coordinates: Vec<u128> = rows.iter().map(|row| row[1]).collect();
        let multipliers = Multipliers::new(
            &products.map(|row| row.map(|product| image(&coordinates, product) as u16)),
        );
        Self { size, maps: [byte_maps(&coordinates), byte_maps(basis)], coordinates, multipliers }
    }

    /// None outside the subfield. The element is public.
    pub fn scalar<F: BinaryField>(&self, element: F) -> Option<Scalar> {
        image(&self.coordinates, memory(element)).try_into().ok().map(Scalar)
    }

    /// Whether so many layers in planes make up for the way there and back.
    #[inline]
    pub fn pays_for(&self, layers: usize) -> bool {
        layers
            >= match (self.coordinates.len(), backend()) {
                (..=16, _) => 1,
                (32, Backend::Avx512) => 4,
                (64, _) => 5,
                (32, _) => 6,
                _ => 8,
            }
    }

    /// Takes the elements of the pass to planes, or back. A pair of planes has one coordinate of 64 elements,
    /// or if it `keeps_elements` all those of eight, which takes a little longer.
    #[inline]
    pub fn convert(&self, bytes: &mut [u8], pass: &Pass, enters: bool, keeps_elements: bool) {
        Dispatch::run(Convert { subfield: self, bytes, pass, enters, keeps_elements });
    }
}

/// That of GF(2^16): the Cantor basis of GF(2^8), and then the same times the next element of that basis.
pub fn tower_basis<F: BinaryField>() -> Vec<F> {
    let cantor: Vec<F> = cantor_upward().take(9).collect();
    (0..16).map(|i| if i < 8 { cantor[i] } else { cantor[i - 8] * cantor[8] }).collect()
}

fn memory<F: BinaryField>(element: F) -> u128 {
    let [low, high]: [u64; 2] = widened(element);
    match size_of::<F>() {
        2 => retyped::<F, u16>(element).into(),
        _ => u128::from(high) << 64 | u128::from(low),
    }
}

#[inline]
fn image(images: &[u128], mut bits: u128) -> u128 {
    let mut sum = 0;
    while bits != 0 {
        sum ^= images[bits.trailing_zeros() as usize];
        bits &= bits - 1;
    }
    sum
}

struct Convert<'a> {
    subfield: &'a Subfield,
    bytes: &'a mut [u8],
    pass: &'a Pass,
    enters: bool,
    keeps_elements: bool,
}

impl Task for Convert<'_> {
    type Output = ();

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) {
        match self.subfield.coordinates.len() {
            ..=16 => own_frame!(self.groups::<C::Widest, 2, 0>()),
            32 => own_frame!(self.groups::<C::Widest, 4, 4>()),
            _ if const { !matches!(C::BACKEND, Backend::Avx512) } => {
                unreachable!("only GFNI pays for more maps")
            }
            64 => own_frame!(self.groups::<C::Widest, 16, 8>()),
            _ => own_frame!(self.groups::<C::Widest, 16, 16>()),
        }
    }

    #[inline]
    fn on_words(self) {
        unreachable!("a CPU with no vectors has no subfield");
    }
}

impl Convert<'_> {
    /// An element has `SIZE` bytes, of which the first `MAPPED` change their basis.
    #[inline(always)]
    fn groups<V: CellVector, const SIZE: usize, const MAPPED: usize>(self) {
        route!("planes over a subfield, mapped", MAPPED => [0 4 8 16]);
        let Self { subfield, bytes, pass, enters, keeps_elements } = self;
        debug_assert_eq!(subfield.size, SIZE);
        let maps = &subfield.maps[usize::from(!enters)][..MAPPED * MAPPED * V::MAP_FORMAT.size()];
        let (part, columns) = match pass.columns.len() == pass.part {
            true => (bytes.len(), 0..bytes.len()),
            false => (SIZE * pass.part, SIZE * pass.columns.start..SIZE * pass.columns.end),
        };
        for part in bytes.chunks_exact_mut(part) {
            for group in part[columns.clone()].chunks_exact_mut(SIZE * size_of::<V>()) {
                // No other pass is slow enough to hide the wait for memory.
                if pass.bytes_ahead > 0 {
                    const_for!(i in 0, SIZE => { V::prefetch(group, pass.bytes_ahead + i * size_of::<V>()) });
                }
                let mut vectors: [V; SIZE] = read(group);
                if enters {
                    vectors = to_planes(vectors);
                } else if const { SIZE == 16 } && keeps_elements {
                    vectors = own_frame!(regrouped::<V, SIZE, false>(vectors));
                }
                if const { MAPPED > 0 } {
                    vectors = own_frame!(mapped::<V, SIZE, MAPPED>(vectors, maps));
                }
                if !enters {
                    vectors = from_planes(vectors);
                } else if const { SIZE == 16 } && keeps_elements {
                    vectors = own_frame!(regrouped::<V, SIZE, true>(vectors));
                }
                write(group, vectors);
            }
        }
    }
}

/// From a pair for each of eight coordinates to one for each eight elements, or back.
#[inline(always)]
fn regrouped<V: CellVector, const SIZE: usize, const ENTERS: bool>(
    vectors: [V; SIZE],
) -> [V; SIZE] {
    route!("planes of whole elements");
    let mut pairs: [[V; 2]; 8] = retyped(vectors);
    const_for!(side in 0, 2 => {
        let mut planes: [V; 8] = zeroed();
        const_for!(i in 0, 8 => { planes[i] = pairs[i][side] });
        planes = if ENTERS { from_planes(planes) } else { to_planes(planes) };
        const_for!(i in 0, 8 => { pairs[i][side] = planes[i] });
    });
    retyped(pairs)
}

#[inline(always)]
fn mapped<V: CellVector, const SIZE: usize, const MAPPED: usize>(
    planes: [V; SIZE],
    maps: &[u8],
) -> [V; SIZE] {
    let mut images: [V; SIZE] = zeroed();
    // Eight sums at a time leave the planes their registers.
    unroll!(FIRST in [0 8] {
        unroll!(I in [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15] {
            if const { max(FIRST, I) < MAPPED } {
                let maps = &maps[(MAPPED * I + FIRST) * V::MAP_FORMAT.size()..];
                own_frame!(add_images(&mut images[FIRST..MAPPED.min(FIRST + 8)], planes[I % SIZE], maps));
            }
        });
    });
    images
}
