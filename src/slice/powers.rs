//! The powers of a hash's key, and the hash of as many blocks as there are of those.

use crate::BinaryField;
use crate::backend::pod::{cast, narrowed, padded, read, retyped, zeroed};
use crate::backend::{Vector, detached, own_frame, route};
use crate::binary::{in_library, is_held_as_le_bytes};
use crate::lanes::pack::{STRIDE, Single};
use crate::lanes::{self, Job, Lanes, Packing};

/// Gives the function those from x^STRIDE down to x. What it makes of them is written once, in its place.
#[inline(always)]
pub fn with_powers<F: BinaryField, T>(x: F, then: impl FnOnce([F; STRIDE]) -> T) -> T {
    if const { matches!(Packing::of::<F>(), Packing::OneLane) } {
        // A wide load of a key that was stored in words would wait for all that came before.
        return lanes::run(Powers(detached(x), then));
    }
    then(powers(x))
}

fn powers<F: BinaryField>(x: F) -> [F; STRIDE] {
    in_library!(powers(x: F) -> [F; STRIDE]);
    powers_on::<F, Single<F>>(x)
}

struct Powers<F, Then>(F, Then);

impl<F: BinaryField, T, Then: FnOnce([F; STRIDE]) -> T> Job<F> for Powers<F, Then> {
    type Output = T;

    #[inline(always)]
    fn run<L: Lanes<F>>(self) -> T {
        self.1(powers_on::<F, L>(self.0))
    }
}

/// Each round doubles the powers that are known, first within a pack and then by whole packs. Its factor is
/// a square, which is ready sooner than the products of the round before.
#[inline(always)]
fn powers_on<F: BinaryField, L: Lanes<F>>(x: F) -> [F; STRIDE] {
    route!("powers in lanes", if L::COUNT > 1);
    let (mut factor, mut powers) = (L::splat(&x), zeroed::<[F; STRIDE]>());
    let (mut lowest, mut known) = (factor, L::COUNT);
    if const { L::COUNT > 1 } {
        let (x, square) = (factor, factor.square());
        (lowest, factor) =
            (L::picked([square, x], |lane| Some(lane + lane % 2 * L::COUNT)), square);
    }
    if const { L::COUNT > 2 } {
        lowest *= L::picked([factor, L::splat(&F::ONE)], |lane| Some(lane + lane / 2 * L::COUNT));
        factor = factor.square();
    }
    lowest.write(&mut powers[STRIDE - known..]);
    while known < STRIDE {
        let square = factor.square();
        for start in (STRIDE - known..STRIDE).step_by(L::COUNT).rev() {
            (L::read(cast(&powers[start..])) * factor).write(&mut powers[start - known..]);
        }
        (known, factor) = (2 * known, square);
    }
    powers
}

pub const fn has_short_way<F: BinaryField>() -> bool {
    matches!(Packing::of::<F>(), Packing::OneLane) && is_held_as_le_bytes::<F>()
}

#[inline(always)]
pub fn is_short<F: BinaryField>(bytes: &[u8]) -> bool {
    (1..=size_of::<[F; STRIDE]>()).contains(&bytes.len())
}

/// One dot product, with as little around it as can be. The last block may be short. The flags tell whether
/// the bits of each byte are reversed: in the blocks, and in the result.
pub struct Short<'a, F, const REFLECTED: bool, const ENCODES: bool> {
    pub value: &'a F,
    pub powers: &'a [F; STRIDE],
    pub bytes: &'a [u8],
}

impl<F: BinaryField, const REFLECTED: bool, const ENCODES: bool> Job<F>
    for Short<'_, F, REFLECTED, ENCODES>
{
    type Output = F;

    #[inline(always)]
    fn run<L: Lanes<F>>(self) -> F {
        route!("hash of a short message");
        let Self { value, powers, bytes } = self;
        let (size, first) = (size_of::<L>(), L::first(*value));
        if const { L::COUNT > 1 } && bytes.len() == size_of::<F>() {
            let product = (first + oriented::<F, L, REFLECTED>(L::first(read(bytes))))
                * L::first(powers[STRIDE - 1]);
            return narrowed(oriented::<F, L, ENCODES>(product));
        }
        if bytes.len() == size {
            let blocks = first + oriented::<F, L, REFLECTED>(read(bytes));
            return oriented::<F, L, ENCODES>(blocks * read(&powers[STRIDE - L::COUNT..])).total();
        }
        let sum = if bytes.len() < size {
            let (blocks, powers) = own_frame!(last_pack::<F, L>(bytes, powers));
            (first + oriented::<F, L, REFLECTED>(blocks)) * powers
        } else {
            let (whole, last) = bytes.split_at((bytes.len() - 1) / size * size);
            let factors: &[u8] = cast(&powers[STRIDE - bytes.len().div_ceil(size_of::<F>())..]);
            let mut sum = L::add_product(
                zeroed(),
                first + oriented::<F, L, REFLECTED>(read(whole)),
                read(factors),
            );
            for (blocks, factors) in
                whole[size..].chunks_exact(size).zip(factors[size..].chunks_exact(size))
            {
                sum = L::add_product(sum, oriented::<F, L, REFLECTED>(read(blocks)), read(factors));
            }
            let (blocks, powers) = own_frame!(last_pack::<F, L>(last, powers));
            L::reduce(L::add_product(sum, oriented::<F, L, REFLECTED>(blocks), powers))
        };
        oriented::<F, L, ENCODES>(sum).total()
    }
}

/// At most a pack of bytes, and the lowest powers, as many as those make blocks.
#[inline(always)]
fn last_pack<F: BinaryField, L: Lanes<F>>(bytes: &[u8], powers: &[F; STRIDE]) -> (L, L) {
    let lowest: L = read(&powers[STRIDE - L::COUNT..]);
    if bytes.len() == size_of::<L>() {
        return (read(bytes), lowest);
    } else if const { L::COUNT == 1 } {
        return (padded(bytes), lowest);
    }
    let (spare, vector) =
        ((size_of::<L>() - bytes.len()) / size_of::<F>(), retyped::<L, L::PackVector>(lowest));
    (retyped(L::PackVector::read_part(bytes)), retyped(vector.words_down(vector, 2 * spare)))
}

#[inline(always)]
fn oriented<F: BinaryField, L: Lanes<F>, const REFLECTED: bool>(pack: L) -> L {
    if REFLECTED { pack.reflected() } else { pack }
}
