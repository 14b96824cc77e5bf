//! What has a buffer or a constant that grows with the degree, at the greatest degrees.

use gf2m::typenum::Unsigned;
use gf2m::{BinaryField, Field, Gf2m, Onb2, slice};

use crate::common::{bit, integer, random_elements};

type Greatest = Gf2m<10000>;

#[test]
fn encodings_come_back() {
    let a = random_elements::<Greatest>(1, 1)[0];
    assert_eq!((<Greatest as BinaryField>::ByteLen::USIZE, a.to_be_bytes().len()), (1250, 1250));
    assert_eq!(a.to_string(), hex::encode(a.to_be_bytes()));
    assert_eq!(a.to_string().parse(), Ok(a));
    #[cfg(feature = "serde")]
    {
        assert_eq!(serde_json::to_string(&a).unwrap(), format!("\"{a}\""));
        assert_eq!(serde_json::from_str::<Greatest>(&format!("\"{a}\"")).unwrap(), a);
    }
}

#[test]
fn slices_match_single_elements() {
    let elements = random_elements::<Greatest>(8, 1);
    let mut inverses = elements.clone();
    slice::batch_invert(&mut inverses);
    assert!(elements.iter().zip(&inverses).all(|(a, inverse)| *a * inverse == Greatest::ONE));
    assert_eq!(slice::dot(&elements[1..], &inverses[1..]), Ok(Greatest::ONE));
}

#[test]
fn an_optimal_basis_has_constants_and_its_own_powers() {
    const THIRD: Onb2<9998> = Onb2::from_hex("4").unwrap();
    assert_eq!(Onb2::BETA.frobenius(9995), THIRD);
    let cube = Onb2::<9998>::BETA.cube();
    assert_eq!(integer(cube.to_polynomial_basis()), bit(3));
    assert_eq!(Onb2::from_polynomial_basis(&Gf2m::X.cube()), cube);
}
