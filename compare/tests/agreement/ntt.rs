//! The transform, against `p3-binary-dft`.

use gf2m::BinaryField;
use gf2m::fields::{Ghash, Tower8, Tower16, Tower32, Tower64, Tower128};
use gf2m::ntt::Domain;
use gf2m::rand_core::SeedableRng;
use p3_binary_dft::{AdditiveNtt, ButterflyField, LchNtt};
use p3_binary_field::{
    BinaryField8, BinaryField16, BinaryField32, BinaryField64, BinaryField128, Ghash128, TowerLevel,
};
use p3_matrix::dense::RowMajorMatrix;
use rand_xoshiro::Xoshiro256PlusPlus;

fn matches<Ours, Theirs>(domain: Domain<Ours>)
where
    Ours: BinaryField + Into<Theirs::Repr>,
    Theirs: ButterflyField + TowerLevel,
{
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(3);
    let theirs =
        |elements: &[Ours]| Vec::from_iter(elements.iter().map(|&a| Theirs::from_repr(a.into())));
    for (rows, width, shift) in
        [(256, 1, Ours::ZERO), (64, 64, Ours::ZERO), (16, 3, Ours::random(&mut rng))]
    {
        let mut data = Vec::from_iter((0..rows * width).map(|_| Ours::random(&mut rng)));
        let expected = LchNtt::default()
            .shifted_ntt_batch(RowMajorMatrix::new(theirs(&data), width), theirs(&[shift])[0]);
        domain.shifted(&shift).forward(&mut data, width, 0).unwrap();
        assert!(theirs(&data) == expected.values, "{rows} rows of {width}");
    }
    let basis = (0..domain.basis().len().min(usize::BITS as usize))
        .map(|k| p3_binary_dft::domain_point::<Theirs>(1 << k));
    assert!(basis.zip(theirs(domain.basis())).all(|(a, b)| a == b));
}

#[test]
fn transforms_match_plonky3() {
    matches::<Tower8, BinaryField8>(Domain::cantor(8).unwrap());
    matches::<Tower16, BinaryField16>(Domain::cantor(16).unwrap());
    matches::<Tower32, BinaryField32>(Domain::cantor(32).unwrap());
    matches::<Tower64, BinaryField64>(Domain::cantor(64).unwrap());
    matches::<Tower128, BinaryField128>(Domain::cantor(128).unwrap());
    matches::<Ghash, Ghash128>(Domain::plonky3(128).unwrap());
}
