use gf2m::fields::*;
use gf2m::slice::{self, Multiplier, NoView};
use gf2m::{BinaryField, Embedding, Field, Isomorphism};

use crate::laws::slices::sample;

crate::for_fields! { sample: sect571 = Sect571 }

/// The routes have a type for each way that these take.
#[cfg(debug_assertions)]
mod rarer {
    use gf2m::{Gf2m, Gnb, Onb1, Trinomial};

    use super::*;
    use crate::common::moduli::Dense;
    use crate::laws::slices::sample_and_blocks;

    crate::for_fields! { sample:
        degree_2 = Gf2m<2>, degree_7 = Gf2m<7, Trinomial<6>>, degree_9 = Gf2m<9>,
        dense_11 = Gf2m<11, Dense<11>>, degree_12 = McEliece12,
        degree_65 = Gf2m<65>, dense_100 = Gf2m<100, Dense<100>>,
        high_term_127 = Gf2m<127, Trinomial<126>>, sect233 = Sect233, degree_1223 = Gf2m<1223>,
        normal_4 = Onb1<4>, normal_7 = Gnb<7, 4>, normal_12 = Gnb<12, 3>,
        normal_577 = Gnb<577, 4>, tower8 = Tower8,
    }

    crate::for_fields! { sample_and_blocks:
        degree_24 = Gf2m<24>, degree_96 = Gf2m<96>, dense_128 = Gf2m<128, Dense<128>>, degree_192 = Faest192,
    }
}

#[test]
fn unequal_lengths_are_refused_and_change_nothing() {
    crate::common::choose_backend();
    let (mut a, mut b, x) = ([Aes::X; 3], [Aes::X; 2], Multiplier::new(&Aes::X));
    let error = slice::mul(&mut a, &b).unwrap_err();
    assert_eq!(error.to_string(), "the slices differ in length: 3 and 2 elements");
    assert_eq!(slice::mul_add(&mut a, &b, &Aes::X), Err(error));
    assert_eq!(x.mul_add(&mut a, &b), Err(error));
    assert_eq!(slice::fold(&mut a, &[Aes::ONE; 2], &Aes::X), Err(error));
    assert_eq!(slice::dot(&a, &b), Err(error));
    assert_eq!(slice::add(&mut a, &b), Err(error));
    assert_eq!(slice::conditional_add(&mut a, &b, 1.into()), Err(error));
    let (there, within) =
        (Isomorphism::new(&Aes::X).unwrap(), Embedding::<Aes, Aes>::new(&Aes::X).unwrap());
    assert_eq!(there.apply_slice(&mut a, &[Aes::ONE; 2]), Err(error));
    assert_eq!(within.apply_slice(&mut a, &[Aes::ONE; 2]), Err(error));
    assert_eq!(within.preimage_slice(&mut a, &[Aes::ONE; 2]).err(), Some(error));
    assert_eq!(within.dot(&a, &b), Err(error));

    let (matrix, fitting) = ([x.clone(), x], [Aes::X; 3]);
    assert_eq!(slice::combine(&mut [&mut a], &matrix, &[&fitting, &b]), Err(error));
    assert_eq!(slice::combine(&mut [&mut a, &mut b], &matrix, &[&fitting]), Err(error));
    assert_eq!(slice::combine(&mut [&mut a, &mut b], &[], &[]), Err(error));
    let error = slice::combine(&mut [&mut a], &matrix, &[&fitting]).unwrap_err();
    assert_eq!(error.to_string(), "the matrix has 2 entries, but outputs times inputs is 1");
    assert_eq!((a, b), ([Aes::X; 3], [Aes::X; 2]));
    assert_eq!(slice::combine::<Aes>(&mut [], &[], &[&fitting]), Ok(()));
}

#[test]
fn elements_and_bytes_are_views_of_each_other() {
    crate::common::choose_backend();
    // The product of FIPS 197, section 4.2.
    let (mut elements, mut bytes) = ([0x57, 0, 0xff].map(Aes::from), [0x83, 1, 2]);
    assert_eq!(Aes::as_byte_slice(&elements), [0x57, 0, 0xff]);
    assert_eq!(Aes::from_byte_slice(&bytes), [0x83, 1, 2].map(Aes::from));
    Aes::from_byte_slice_mut(&mut bytes)[0] *= elements[0];
    Aes::as_byte_slice_mut(&mut elements)[1..].copy_from_slice(&bytes[..2]);
    assert_eq!((elements, bytes), ([0x57, 0xc1, 1].map(Aes::from), [0xc1, 1, 2]));
    assert_eq!(Aes::as_byte_slice(&[]), [0; 0]);
}

#[test]
fn bytes_of_a_wrong_length_are_refused_and_change_nothing() {
    crate::common::choose_backend();
    let (mut elements, mut bytes) = ([McEliece13::X; 2], [1; 5]);
    let error = slice::to_le_bytes(&mut bytes, &elements).unwrap_err();
    assert_eq!(error.to_string(), "there are 5 bytes, but the elements take 4");
    assert_eq!(slice::to_be_bytes(&mut bytes, &elements), Err(error));
    assert_eq!(slice::from_le_bytes(&mut elements, &bytes).err(), Some(error));
    assert!(slice::from_be_bytes(&mut elements, &bytes[..2]).is_err());
    assert_eq!((elements, bytes), ([McEliece13::X; 2], [1; 5]));
}

#[test]
fn there_is_a_view_only_where_the_memory_is_the_encoding() {
    crate::common::choose_backend();
    assert_eq!(slice::as_le_bytes(&[Tower8::ONE]), Err(NoView::OtherForm));
    assert_eq!(slice::as_le_bytes_mut(&mut [Sect233::ONE]), Err(NoView::OtherForm));
    assert_eq!(slice::as_elements::<McEliece13>(&[]), Err(NoView::OtherForm));
    assert_eq!(slice::as_elements::<Aes>(&[2]), Ok(&[Aes::X][..]));

    let mut elements = [Ghash::X, Ghash::from(1 << 127), Ghash::ONE];
    if cfg!(target_endian = "big") {
        return assert_eq!(slice::as_le_bytes(&elements), Err(NoView::OtherForm));
    }
    let encodings = elements.map(|a| a.to_le_bytes());
    let bytes = slice::as_le_bytes_mut(&mut elements).unwrap();
    assert_eq!(bytes, encodings.as_flattened());
    assert_eq!(slice::as_elements::<Ghash>(&bytes[..17]), Err(NoView::PartialElement));
    assert_eq!(slice::as_elements::<Ghash>(&bytes[1..17]), Err(NoView::Misaligned));
    assert_eq!(slice::as_elements_mut::<Ghash>(&mut bytes[4..36]), Err(NoView::Misaligned));
    assert_eq!(slice::as_elements::<Ghash>(&bytes[1..1]), Ok(&[][..]));
    slice::as_elements_mut::<Ghash>(&mut bytes[16..]).unwrap()[1] += Ghash::X;
    assert_eq!(elements[2], Ghash::from(3));
}
