//! Polynomial hashes.
//!
//! They reduce once for 16 blocks, or 32 in four lanes. Long runs of GHASH's blocks are summed modulo the
//! reciprocal polynomial, so that only their bytes need reversing.

use core::fmt;

use super::dot::dot;
use super::jobs::{Remaining, run};
use super::powers::{Short, has_short_way, is_short, with_powers};
use crate::BinaryField;
use crate::backend::pod::{cast, view, zeroed};
use crate::backend::{own_frame, route, unroll};
use crate::binary::{in_library, is_held_as_le_bytes};
use crate::kernel::bits;
use crate::lanes::multiplier::Multiplier;
use crate::lanes::pack::STRIDE;
use crate::lanes::{self, Job, Lanes, times};

/// Horner's rule at a point that is used again and again, as the key of GHASH or POLYVAL is.
///
/// It keeps 16 powers of the point. Make one for each key, and clone it for each message.
///
/// **Each call fills up its last block with zeros.** For bytes that come in pieces of any length, and for
/// short messages with no clone, take a [`Hasher`](super::Hasher).
///
/// ```
/// use gf2m::{fields::Ghash, slice::Horner};
///
/// // Test case 2 of the GCM specification, by McGrew and Viega.
/// let key = 0x66e94bd4ef8a2c3b884cfa59ca342b2e_u128.to_be_bytes();
/// let mut hash = Horner::new(&Ghash::from_reflected_bytes(&key).unwrap());
/// hash.update_reflected_bytes(&0x0388dace60b6a392f328c2b971b2fe78_u128.to_be_bytes());
/// hash.update_reflected_bytes(&128_u128.to_be_bytes());
/// assert_eq!(hash.value().to_reflected_bytes(), 0xf38cbb1ad69223dcc3457ae5b6b0f885_u128.to_be_bytes());
/// ```
pub struct Horner<F: BinaryField> {
    pub(crate) value: F,
    /// From x^STRIDE down to x.
    powers: [F; STRIDE],
}

impl<F: BinaryField> Horner<F> {
    /// Starts with the value zero.
    #[inline]
    pub fn new(x: &F) -> Self {
        with_powers(
            *x,
            #[inline(always)]
            |powers| Self { value: F::ZERO, powers },
        )
    }

    /// For each coefficient c: `value = (value + c) * x`.
    #[inline]
    pub fn update(&mut self, coefficients: &[F]) {
        self.value = absorbed(self.value, &self.powers, cast(coefficients));
    }

    /// The same for blocks as [`from_le_bytes`](BinaryField::from_le_bytes) reads them. A short last
    /// block is filled up with zeros, so a message may be split between calls only where a block ends.
    ///
    /// It fails to compile unless 8 divides the degree, which makes every block an element.
    #[inline]
    pub fn update_le_bytes(&mut self, bytes: &[u8]) {
        self.value = after::<F, false>(self.value, &self.powers, bytes);
    }

    /// The same with the bits of each byte reversed, as GHASH and
    /// [`from_reflected_bytes`](crate::Gf2m::from_reflected_bytes) have them.
    #[inline]
    pub fn update_reflected_bytes(&mut self, bytes: &[u8]) {
        self.value = after::<F, true>(self.value, &self.powers, bytes);
    }

    /// The value so far. More updates may follow.
    #[inline]
    pub fn value(&self) -> F {
        self.value
    }
}

/// What these bytes make of a value.
#[inline(always)]
pub fn after<F: BinaryField, const REFLECTED: bool>(
    value: F,
    powers: &[F; STRIDE],
    bytes: &[u8],
) -> F {
    const {
        assert!(
            F::DEGREE % 8 == 0,
            "blocks of bytes need a degree that 8 divides: decode them, and call `update`"
        )
    };
    if const { !is_held_as_le_bytes::<F>() } {
        after_decoded::<F, REFLECTED>(value, powers, bytes)
    } else if const { has_short_way::<F>() } && is_short::<F>(bytes) {
        lanes::run(Short::<F, REFLECTED, false> { value: &value, powers, bytes })
    } else {
        after_many::<F, REFLECTED>(value, powers, bytes)
    }
}

fn after_many<F: BinaryField, const REFLECTED: bool>(
    value: F,
    powers: &[F; STRIDE],
    bytes: &[u8],
) -> F {
    let (blocks, rest) = bytes.split_at(bytes.len() - bytes.len() % size_of::<F>());
    let value = if const { REFLECTED } {
        absorbed_reflected(value, powers, blocks)
    } else {
        absorbed(value, powers, blocks)
    };
    if rest.is_empty() {
        value
    } else if const { has_short_way::<F>() } {
        after::<F, REFLECTED>(value, powers, rest)
    } else {
        after_decoded::<F, REFLECTED>(value, powers, rest)
    }
}

fn after_decoded<F: BinaryField, const REFLECTED: bool>(
    mut value: F,
    powers: &[F; STRIDE],
    bytes: &[u8],
) -> F {
    route!("hash of decoded blocks", if !is_held_as_le_bytes::<F>());
    let (size, mut elements) = (F::DEGREE / 8, [F::ZERO; STRIDE]);
    for stride in bytes.chunks(STRIDE * size) {
        for (element, given) in elements.iter_mut().zip(stride.chunks(size)) {
            let (mut block, mut words): (F::Bytes, crate::binary::Coordinates<F>) =
                (zeroed(), zeroed());
            // A copy of a constant length needs no call.
            match given.len() == size {
                true => block.as_mut().copy_from_slice(given),
                false => block.as_mut()[..given.len()].copy_from_slice(given),
            }
            if REFLECTED {
                bits::reflect_bytes(block.as_mut());
            }
            bits::read_bytes(words.as_mut(), block.as_ref().iter().copied());
            *element = F::from_coordinates(words);
        }
        value = absorbed(value, powers, cast(&elements[..stride.len().div_ceil(size)]));
    }
    value
}

#[inline(always)]
fn absorbed<F: BinaryField>(value: F, powers: &[F; STRIDE], blocks: &[u8]) -> F {
    in_library!(absorbed(value: F, powers: &[F; STRIDE], blocks: &[u8]) -> F);
    run(Absorb::<F, false> { value, powers, blocks }).value
}

#[inline(always)]
fn absorbed_reflected<F: BinaryField>(value: F, powers: &[F; STRIDE], blocks: &[u8]) -> F {
    in_library!(absorbed_reflected(value: F, powers: &[F; STRIDE], blocks: &[u8]) -> F);
    run(Absorb::<F, true> { value, powers, blocks }).value
}

struct Absorb<'a, F, const REFLECTED: bool> {
    value: F,
    powers: &'a [F; STRIDE],
    blocks: &'a [u8],
}

impl<F: BinaryField, const REFLECTED: bool> Absorb<'_, F, REFLECTED> {
    /// Takes the blocks that such lanes can, each stride as a dot product with the powers.
    #[inline(always)]
    fn absorb<L: Lanes<F>>(&mut self) {
        loop {
            let len = self.blocks.len().min(size_of_val(self.powers));
            let len = if L::TAKES_TAILS { len } else { len - len % size_of::<L>() };
            let Some(mut stride) = self.blocks.split_off(..len).filter(|_| len > 0) else { return };
            let mut powers = &view(self.powers)[size_of_val(self.powers) - len..];
            self.value = own_frame!(dot::<F, L, REFLECTED>(&mut stride, &mut powers, self.value));
        }
    }

    /// Runs the rule in each lane of two packs, at the power of x that steps over both. What is left in
    /// them is then the coefficients of a short polynomial with the same value.
    #[inline(always)]
    fn absorb_in_lanes<L: Lanes<F>>(&mut self) {
        // Fewer would not pay for the tables.
        if self.blocks.len() < 4 * size_of::<L>().max(STRIDE * size_of::<F>()) {
            return;
        }
        let step = 2 * L::COUNT;
        let power = (STRIDE.ilog2()..step.ilog2())
            .fold(self.powers[STRIDE.saturating_sub(step)], |y, _| times(y, y));
        let factor = Multiplier::on::<L>(power);
        let mut pairs = self.blocks.chunks_exact(2 * size_of::<L>());
        self.blocks = pairs.remainder();
        route!("hash in lanes of bytes", size_of::<F>() => [1 2 4]);
        let mut sums = [L::first(self.value), L::ZERO];
        while let Some(pair) = pairs.next() {
            unroll!(I in [0 1] {
                let block = L::read(&pair[I * size_of::<L>()..]);
                sums[I] += if REFLECTED { block.reflected() } else { block };
            });
            if pairs.len() == 0 {
                break;
            }
            sums = [sums[0].scaled(&factor), sums[1].scaled(&factor)];
        }
        let mut rest =
            Absorb::<F, false> { value: F::ZERO, powers: self.powers, blocks: view(&sums) };
        rest.absorb::<L::ShortPack>();
        self.value = rest.value;
    }
}

/// The value of a polynomial that is too short for more powers. Two steps wait for one product.
#[inline]
pub fn in_pairs<F: BinaryField>(coefficients: &[F], x: F) -> F {
    let (first, pairs) = match coefficients.as_rchunks() {
        (&[first], pairs) => (first, pairs),
        (_, [[a, b], pairs @ ..]) => (*a * x + b, pairs),
        _ => return F::ZERO,
    };
    route!("Horner's rule in pairs");
    let square = x.square();
    pairs.iter().fold(first, |value, &[a, b]| match F::DEGREE {
        // A reduction on its own would cost more than it saves.
        ..=128 => value * square + (a * x + b),
        _ => (value.mul_unreduced(&square) + a.mul_unreduced(&x)).reduce() + b,
    })
}

impl<F: BinaryField, const REFLECTED: bool> Remaining for Absorb<'_, F, REFLECTED> {
    fn remaining(&self) -> usize {
        self.blocks.len() / size_of::<F>()
    }
}

impl<F: BinaryField, const REFLECTED: bool> Job<F> for &mut Absorb<'_, F, REFLECTED> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<F>>(self) {
        if const { L::COUNT > 1 && (size_of::<F>() == 1 || size_of::<L::ShortPack>() < size_of::<L>()) }
        {
            own_frame!(self.absorb_in_lanes::<L>());
        }
        // The reduction and the sum over the lanes would take most of the time of so short a stride.
        if const { L::COUNT > 1 && size_of::<F>() == 4 } {
            own_frame!(self.absorb_in_lanes::<L::ShortPack>());
        }
        L::hash_strides::<REFLECTED>(&mut self.value, self.powers, &mut self.blocks);
        self.absorb::<L::ShortPack>();
    }
}

/// A derived one would copy the powers twice.
impl<F: BinaryField> Clone for Horner<F> {
    #[inline]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

/// Leaves out the point and the value, which may be secrets.
impl<F: BinaryField> fmt::Debug for Horner<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Horner").finish_non_exhaustive()
    }
}

/// Wipes the value and all the powers.
#[cfg(feature = "zeroize")]
impl<F: BinaryField> zeroize::Zeroize for Horner<F> {
    fn zeroize(&mut self) {
        crate::backend::pod::wipe(&mut self.value);
        crate::backend::pod::wipe(&mut self.powers);
    }
}
