//! Known answers of GHASH and POLYVAL, and the wiping of their keys.

use gf2m::fields::Ghash;
use gf2m::slice::Hasher;

/// That of test cases 1 to 4 in the specification of GCM, by McGrew and Viega.
const KEY: [u8; 16] = 0x66e94bd4ef8a2c3b884cfa59ca342b2e_u128.to_be_bytes();
/// Case 2: its ciphertext, its lengths, and their hash.
const CASE_2: [u128; 3] =
    [0x0388dace60b6a392f328c2b971b2fe78, 128, 0xf38cbb1ad69223dcc3457ae5b6b0f885];

fn keyed() -> Hasher<Ghash> {
    Hasher::reflected(&Ghash::from_reflected_bytes(&KEY).unwrap())
}

#[test]
fn pieces_hash_as_the_whole_does() {
    let mut hasher = keyed();
    hasher.update(&[1]);
    hasher.update(&[2]);
    assert_eq!(
        hex::encode(hasher.value().to_reflected_bytes()),
        "b5e73932868caa70c7feb8c75af34086"
    );

    let [text, lengths, tag] = CASE_2.map(u128::to_be_bytes);
    hasher.reset();
    [text, lengths].as_flattened().chunks(5).for_each(|piece| hasher.update(piece));
    assert_eq!(hasher.digest(&[]), tag);
}

#[test]
fn padding_ends_a_block_only_if_one_is_open() {
    let mut hasher = keyed();
    for piece in [&[][..], &[1, 2, 3], &[], &[4; 16], &[5]] {
        hasher.update(piece);
        hasher.pad();
    }
    let whole = [&[1, 2, 3][..], &[0; 13], &[4; 16], &[5], &[0; 15], &[6]].concat();
    assert_eq!(hasher.digest(&[6]), keyed().digest(&whole));
}

#[cfg(feature = "universal-hash")]
#[test]
fn the_traits_of_universal_hash() {
    use gf2m::uhf::universal_hash::consts::U16;
    use gf2m::uhf::universal_hash::{KeyInit, Reset, UniversalHash};
    use gf2m::uhf::{GHash, Polyval};

    fn check<H: UniversalHash<BlockSize = U16> + KeyInit + Reset + Clone>(
        key: [u8; 16],
        case: [u128; 3],
    ) {
        let ([first, second, tag], mut hash) =
            (case.map(u128::to_be_bytes), H::new_from_slice(&key).unwrap());
        hash.update_padded(&[1; 300]);
        hash.reset();
        hash.update(&[first.into()]);
        assert!(hash.clone().verify(&tag.into()).is_err());
        hash.update_padded(&second);
        assert_eq!(hash.finalize(), tag);
    }
    check::<GHash>(KEY, CASE_2);
    // Appendix A of RFC 8452.
    let case = [
        0x4f4f95668c83dfb6401762bb2d01a262,
        0xd1a24ddd2721d006bbe45f20d3c9f362,
        0xf7a3b47b846119fae5b7866cf5e5b77e,
    ];
    check::<Polyval>(0x25629347589242761d31f826ba4b757b_u128.to_be_bytes(), case);
}

#[cfg(feature = "zeroize")]
#[test]
fn zeroize_wipes_what_is_made_of_a_key() {
    use gf2m::Field;
    use gf2m::slice::{Horner, Multiplier};
    use zeroize::Zeroize;

    type F = gf2m::Gf2m<16>;
    let (mut hash, mut multiplier, ones) =
        (Horner::new(&F::X), Multiplier::new(&F::X), [F::ONE; 200]);
    hash.update(&ones[..1]);
    assert_eq!(format!("{hash:?} {multiplier:?}"), "Horner { .. } Multiplier { .. }");
    let mut hasher = Hasher::le(&F::X);
    hasher.update(&[1, 2, 3]);
    assert_eq!(format!("{hasher:?}"), "Hasher { .. }");
    hasher.zeroize();
    assert_eq!((hasher.value(), hasher.digest(&[1; 40])), (F::ZERO, [0; 2]));
    hash.zeroize();
    multiplier.zeroize();
    // Between them, these lengths use each power, the scalar and its tables.
    for len in (0..=16).chain([ones.len()]) {
        let mut sums = vec![F::ZERO; len];
        hash.update(&ones[..len]);
        multiplier.mul_add(&mut sums, &ones[..len]).unwrap();
        assert_eq!((hash.value(), sums), (F::ZERO, vec![F::ZERO; len]));
    }
}
