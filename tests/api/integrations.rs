use std::collections::HashSet;
use std::hash::Hash;

use gf2m::ff::BatchInverter;
use gf2m::fields::{Sect163, Sect233, Sect233Normal};
use gf2m::odd::{Binomial, Gfpn};
use gf2m::rand_core::TryRng;
use gf2m::{BinaryField, Field};
use hybrid_array::{Array, ArraySize};

use crate::common::{element, integer, random_elements};
use crate::encodings::{Binary, Normal, Ternary};

struct Broken;

impl TryRng for Broken {
    type Error = std::fmt::Error;

    fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
        Err(std::fmt::Error)
    }

    fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
        Err(std::fmt::Error)
    }

    fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Self::Error> {
        Err(std::fmt::Error)
    }
}

fn generic_code<F: Field + Hash>(size: usize) {
    let mut values = random_elements::<F>(20 * size, 1);
    assert_eq!(values.iter().collect::<HashSet<_>>().len(), size, "sampling reaches every element");
    assert!(F::try_random(&mut Broken).is_err());

    values.truncate(50);
    values[3] = F::ZERO;
    let mut inverses = values.clone();
    BatchInverter::invert_with_external_scratch(&mut inverses, &mut [F::ZERO; 50]);
    assert!(
        values.iter().zip(inverses).all(|(a, inverse)| a.invert().unwrap_or(F::ZERO) == inverse)
    );
}

#[test]
fn sampling_hashing_and_the_batch_inverter_of_ff() {
    generic_code::<Binary>(1 << 12);
    generic_code::<Normal>(1 << 11);
    generic_code::<Ternary>(243);
    generic_code::<Gfpn<7, 2, Binomial<1>>>(49);
}

#[test]
fn equal_elements_hash_alike_however_they_were_made() {
    let product: Sect163 = random_elements::<Sect163>(2, 1).iter().product();
    assert_eq!(HashSet::from([product, element(&integer(product))]).len(), 1);
}

#[test]
fn the_encoding_fits_a_hybrid_array() {
    fn encode<F: BinaryField<ByteLen: ArraySize>>(a: F) -> Array<u8, F::ByteLen> {
        Array::try_from(a.to_be_bytes().as_ref()).unwrap()
    }
    let array: Array<u8, gf2m::typenum::U30> = Sect233::X.to_be_bytes().into();
    assert_eq!(encode(Sect233::X), array);
    assert_eq!(
        Sect233Normal::from_be_bytes(&encode(Sect233Normal::BETA)).unwrap(),
        Sect233Normal::BETA
    );
}

#[cfg(feature = "zeroize")]
#[test]
fn zeroize() {
    use zeroize::Zeroize;

    let (mut all, mut sum) = (crate::encodings::samples(), Sect233::X.mul_unreduced(&Sect233::X));
    all.zeroize();
    sum.zeroize();
    assert_eq!(
        (all, sum.reduce()),
        ((Field::ZERO, Field::ZERO, Field::ZERO, Field::ZERO), Sect233::ZERO)
    );
}

#[cfg(feature = "ctutils")]
#[test]
fn ctutils() {
    use ctutils::{Choice, CtEq, CtOption, CtSelect};

    fn check<T: CtEq + CtSelect + Clone + PartialEq + std::fmt::Debug>(a: T, b: T) {
        assert!(a.ct_eq(&a).to_bool() && a.ct_ne(&b).to_bool());
        assert_eq!(
            [Choice::FALSE, Choice::TRUE].map(|choice| a.ct_select(&b, choice)),
            [a.clone(), b.clone()]
        );
        let (mut first, mut second) = (a.clone(), b.clone());
        first.ct_swap(&mut second, Choice::TRUE);
        assert_eq!((&first, second), (&b, a.clone()));
        assert_eq!(CtOption::new(a, Choice::FALSE).unwrap_or(first), b);
    }
    let (a, b, c, d) = crate::encodings::samples();
    check(a, a.cube());
    check(b, b.cube());
    check(c, c.cube());
    check([d, d], [d, d.cube()]);
    check(gf2m::fields::Tower16::X, Field::ONE);
    check(gf2m::ring::Bike1::ONE, gf2m::ring::Bike1::from_positions(&[0, 12322]));
}

#[cfg(feature = "num-traits")]
#[test]
fn num_traits() {
    use num_traits::{ConstOne, ConstZero, Inv};

    fn check<
        F: ConstZero + ConstOne + Inv<Output = gf2m::subtle::CtOption<F>> + Copy + PartialEq,
    >(
        a: F,
    ) -> F {
        assert!(F::ZERO.is_zero() && F::zero() == F::ZERO && F::ONE.is_one() && !a.is_zero());
        assert!((a * a.inv().unwrap()).is_one() && bool::from(F::ZERO.inv().is_none()));
        num_traits::pow(a, 3)
    }
    let (a, b, c, d) = crate::encodings::samples();
    assert_eq!((check(a), check(b), check(c), check(d)), (a.cube(), b.cube(), c.cube(), d.cube()));
}

/// Serde buffers what is inside these, and then calls every format human-readable.
#[cfg(feature = "serde")]
#[test]
fn serde_reads_back_inside_tagged_enums_and_flattened_structs() {
    use serde::{Deserialize, Serialize};

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Inner {
        elements: (Binary, Normal, Ternary, crate::encodings::Extension),
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged {
        Only(Inner),
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Untagged {
        Only(Inner),
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Outer {
        tagged: Tagged,
        untagged: Untagged,
        #[serde(flatten)]
        flattened: Inner,
    }

    let inner = || Inner { elements: crate::encodings::samples() };
    let outer = Outer {
        tagged: Tagged::Only(inner()),
        untagged: Untagged::Only(inner()),
        flattened: inner(),
    };
    let mut cbor = Vec::new();
    ciborium::into_writer(&outer, &mut cbor).unwrap();
    assert_eq!(ciborium::from_reader::<Outer, _>(&cbor[..]).unwrap(), outer);
    let packed = rmp_serde::to_vec_named(&outer).unwrap();
    assert_eq!(rmp_serde::from_slice::<Outer>(&packed).unwrap(), outer);
    let json = serde_json::to_string(&outer).unwrap();
    assert_eq!(serde_json::from_str::<Outer>(&json).unwrap(), outer);
}

#[cfg(feature = "serde")]
#[test]
fn serde_takes_either_form_in_any_format() {
    use serde_test::{Configure, Token, assert_de_tokens};

    let element = crate::encodings::samples().0;
    for token in [Token::Str("0811"), Token::Bytes(&[0x08, 0x11])] {
        assert_de_tokens(&element.readable(), &[token]);
        assert_de_tokens(&element.compact(), &[token]);
    }
}

#[cfg(feature = "serde")]
#[test]
fn serde_refuses_what_is_not_an_element() {
    use serde_test::{Compact, Token, assert_de_tokens_error};

    for json in
        [r#""1000""#, r#""08""#, r#""000811""#, r#""081""#, r#""08zz""#, r#""""#, "811", "null"]
    {
        assert!(serde_json::from_str::<Binary>(json).is_err(), "{json}");
    }
    let message = |json| serde_json::from_str::<gf2m::fields::Aes>(json).unwrap_err().to_string();
    assert!(message(r#""0x53""#).starts_with("invalid value: hex with the prefix 0x, expected"));
    assert!(
        message(r#""0053""#).contains("length 4, expected a field element of exactly 2 hex digits")
    );
    assert!(message(r#""x + 1""#).contains("a string that is not hex"));
    assert!(serde_json::from_str::<Ternary>(r#""0003""#).is_err());
    assert!(serde_json::from_str::<crate::encodings::Extension>(r#""01010000""#).is_err());
    assert_de_tokens_error::<Compact<Normal>>(
        &[Token::Bytes(&[8, 0])],
        "the value is out of range for the field",
    );
}
