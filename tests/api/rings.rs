//! What a ring has besides its arithmetic.

use gf2m::ring::{Cyclic, Hqc1, Ring};

type Small = Cyclic<70, 2>;

#[test]
fn a_ring_has_operators_of_every_form() {
    let (a, b) = (Small::from_positions(&[0, 69]), Small::from_positions(&[1]));
    let mut sum = a.clone() * &b + &a * b.clone() + Small::default();
    assert_eq!(sum, Small::ZERO);
    sum += a;
    sum *= b;
    assert_eq!(
        [format!("{sum:?}"), format!("{:?}", sum.rotate(64))],
        ["0x000000000000000003", "0x030000000000000000"]
    );
    let drawn = Small::random(&mut crate::common::rng(1));
    assert!((20..50).contains(&drawn.weight()));
    assert_eq!(Small::from_le_bytes(drawn.to_le_bytes().as_ref()).unwrap(), drawn);
    #[cfg(feature = "zeroize")]
    {
        zeroize::Zeroize::zeroize(&mut sum);
        assert_eq!(sum, Small::ZERO);
    }
}

#[test]
fn generic_code_takes_any_ring() {
    fn check<R: Ring>(sizes: [usize; 3]) {
        assert_eq!([R::BITS, R::BYTES, R::WORDS], sizes);
        let (a, x) = (R::random(&mut crate::common::rng(2)), R::from_positions(&[1]));
        assert_eq!([a.clone() * &x, a.mul_sparse(&[1])], [a.rotate(1), a.rotate(1)]);
        assert_eq!(x.invert().into_option(), Some(R::ONE.rotate(R::BITS as u32 - 1)));
        assert_eq!(((x.clone() + R::ONE).square().weight(), R::ZERO.weight()), (2, 0));
        assert_eq!(a.to_string().parse(), Ok(a.clone()));
        let mut bytes = vec![0; R::BYTES];
        a.write_le_bytes(&mut bytes).unwrap();
        assert_eq!(R::from_le_bytes(&bytes).into_option(), Some(a));
    }
    check::<Small>([70, 9, 2]);
    check::<Hqc1>([17669, 2209, 277]);
}

#[test]
fn wrong_lengths_and_high_bits_are_refused() {
    let (a, mut bytes, mut words) = (Small::from_positions(&[0, 69]), [7; 10], [7; 3]);
    assert_eq!(Small::from_words(&[1, 1 << 5]).into_option(), Some(a.clone()));
    for words in [&[1, 1 << 6][..], &[1], &[1, 0, 0]] {
        assert_eq!(Small::from_words(words).into_option(), None);
    }
    let error = a.write_le_bytes(&mut bytes).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the slice has the length 10, but an element of the ring takes 9"
    );
    assert_eq!(Small::from_le_bytes_truncated(&bytes), Err(error));
    assert_eq!(a.write_words(&mut words).err(), Small::from_words_truncated(&words).err());
    assert!(a.write_words(&mut words[..1]).is_err() && a.write_le_bytes(&mut bytes[..8]).is_err());
    assert_eq!((bytes, words), ([7; 10], [7; 3]));
}

#[test]
fn text_is_the_integer() {
    let a = Small::from_positions(&[0, 9, 69]);
    assert_eq!(a.to_string(), "200000000000000201");
    assert_eq!("200000000000000201".parse(), Ok(a));
}

/// Users store these.
#[cfg(feature = "serde")]
#[test]
fn serde_has_the_little_endian_bytes() {
    use serde_test::{Configure, Token, assert_tokens};

    let a = Small::from_positions(&[0, 9, 69]);
    assert_tokens(&a.clone().readable(), &[Token::Str("010200000000000020")]);
    assert_tokens(&a.compact(), &[Token::Bytes(&[1, 2, 0, 0, 0, 0, 0, 0, 0x20])]);
    let message = |json| serde_json::from_str::<Small>(json).unwrap_err().to_string();
    assert!(message(r#""010200000000000040""#).contains("out of range for the ring"));
    assert!(message(r#""0102""#).contains("a ring element of exactly 18 hex digits"));
    let long = gf2m::ring::Hqc5::random(&mut crate::common::rng(3));
    assert_eq!(serde_json::from_str(&serde_json::to_string(&long).unwrap()).ok(), Some(long));
}
