//! The towers, against `crrl` and Plonky3.

use crrl::field::GFb254;
use gf2m::fields::{Gls254, Tower8, Tower16, Tower32, Tower64, Tower128};
use gf2m::rand_core::{Rng, SeedableRng};
use gf2m::{BinaryField, Field};
use p3_binary_field::{
    BinaryField8, BinaryField16, BinaryField32, BinaryField64, BinaryField128, TowerLevel,
};
use rand_xoshiro::Xoshiro256PlusPlus;

const SAMPLES: usize = 1000;

/// `crrl` gives each coefficient 16 bytes of its own.
fn to_crrl(a: Gls254) -> GFb254 {
    GFb254::decode(a.coefficients().map(|half| half.to_le_bytes()).as_flattened()).unwrap()
}

#[test]
fn gls254_matches_crrl() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..SAMPLES {
        let [a, b] = [(); 2].map(|()| Gls254::random(&mut rng));
        let [x, y] = [a, b].map(to_crrl);
        let ours = [a + b, a * b, a.square(), a.invert().unwrap(), a.square_root(), a * Gls254::X];
        let theirs = [x + y, x * y, x.square(), x.invert(), x.sqrt(), x.mul_u()];
        assert_eq!(ours.map(|value| to_crrl(value).encode()), theirs.map(GFb254::encode));
        assert_eq!(u32::from(a.trace().unwrap_u8()), x.trace());
    }
}

fn matches_plonky3<I, Ours, Theirs>(integer: fn(u128) -> I)
where
    I: Copy + PartialEq + std::fmt::Debug,
    Ours: Field + From<I> + Into<I>,
    Theirs: TowerLevel<Repr = I>,
{
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    for _ in 0..SAMPLES {
        let pair = [(); 2]
            .map(|()| integer(u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64())));
        let ([a, b], [x, y]) = (pair.map(Ours::from), pair.map(Theirs::from_repr));
        let ours = [a * b, a.square(), a.invert().unwrap_or(Ours::ZERO)];
        let theirs = [x * y, x.square(), x.try_inverse().unwrap_or(Theirs::ZERO)];
        assert_eq!(ours.map(Into::into), theirs.map(Theirs::to_repr));
    }
}

#[test]
fn wiedemanns_tower_matches_plonky3() {
    matches_plonky3::<_, Tower8, BinaryField8>(|bits| bits as u8);
    matches_plonky3::<_, Tower16, BinaryField16>(|bits| bits as u16);
    matches_plonky3::<_, Tower32, BinaryField32>(|bits| bits as u32);
    matches_plonky3::<_, Tower64, BinaryField64>(|bits| bits as u64);
    matches_plonky3::<_, Tower128, BinaryField128>(|bits| bits);
}
