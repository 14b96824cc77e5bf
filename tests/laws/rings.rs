//! The rings modulo x^r + 1, against big integers.

use std::marker::PhantomData;

use gf2m::rand_core::Rng;
use gf2m::ring::{Cyclic, Ring};
use num_bigint::BigUint;

use crate::common::binary::{carryless, remainder};
use crate::common::{all_ones, bit, is_emulated, random_bits, rng};

/// Only this is generic, which keeps the build short.
pub trait Operations {
    fn r(&self) -> usize;
    /// a + b, ab and a².
    fn combine(&self, a: &BigUint, b: &BigUint) -> [BigUint; 3];
    /// a times x to the first position, and times the sum of x to each.
    fn shift(&self, a: &BigUint, positions: &[u32]) -> [BigUint; 2];
    fn terms(&self, positions: &[u32]) -> BigUint;
    fn weight(&self, a: &BigUint) -> usize;
    fn invert(&self, a: &BigUint) -> Option<BigUint>;
    fn equal(&self, a: &BigUint, b: &BigUint) -> bool;
    fn reads(&self, bytes: &[u8]) -> bool;
    /// From bytes to words, and from words to bytes. Bits from r on may be set.
    fn convert(&self, bytes: &[u8], words: &[u64]) -> [BigUint; 2];
    fn select(&self, a: &BigUint, b: &BigUint, choice: u8) -> BigUint;
}

fn element<const R: usize, const WORDS: usize>(integer: &BigUint) -> Cyclic<R, WORDS> {
    let mut bytes = integer.to_bytes_le();
    bytes.resize(R.div_ceil(8), 0);
    Cyclic::from_le_bytes(&bytes).unwrap()
}

fn integer<const R: usize, const WORDS: usize>(element: Cyclic<R, WORDS>) -> BigUint {
    assert_eq!(element.to_le_bytes().as_ref().len(), R.div_ceil(8));
    BigUint::from_bytes_le(element.to_le_bytes().as_ref())
}

impl<const R: usize, const WORDS: usize> Operations for PhantomData<Cyclic<R, WORDS>> {
    fn r(&self) -> usize {
        R
    }

    fn combine(&self, a: &BigUint, b: &BigUint) -> [BigUint; 3] {
        let (a, b) = (element::<R, WORDS>(a), element(b));
        [&a + &b, &a * &b, a.square()].map(integer)
    }

    fn shift(&self, a: &BigUint, positions: &[u32]) -> [BigUint; 2] {
        let a = element::<R, WORDS>(a);
        [a.rotate(positions[0]), a.mul_sparse(positions)].map(integer)
    }

    fn terms(&self, positions: &[u32]) -> BigUint {
        integer(Cyclic::<R, WORDS>::from_positions(positions))
    }

    fn weight(&self, a: &BigUint) -> usize {
        element::<R, WORDS>(a).weight()
    }

    fn invert(&self, a: &BigUint) -> Option<BigUint> {
        element::<R, WORDS>(a).invert().into_option().map(integer)
    }

    fn equal(&self, a: &BigUint, b: &BigUint) -> bool {
        element::<R, WORDS>(a) == element(b)
    }

    fn reads(&self, bytes: &[u8]) -> bool {
        Cyclic::<R, WORDS>::from_le_bytes(bytes).is_some().into()
    }

    fn convert(&self, bytes: &[u8], words: &[u64]) -> [BigUint; 2] {
        let (mut new_bytes, mut new_words) = (vec![0xa5; bytes.len()], [0xa5; WORDS]);
        Cyclic::<R, WORDS>::from_le_bytes_truncated(bytes)
            .unwrap()
            .write_words(&mut new_words)
            .unwrap();
        Cyclic::<R, WORDS>::from_words_truncated(words)
            .unwrap()
            .write_le_bytes(&mut new_bytes)
            .unwrap();
        [new_words.map(u64::to_le_bytes).as_flattened(), &new_bytes].map(BigUint::from_bytes_le)
    }

    fn select(&self, a: &BigUint, b: &BigUint, choice: u8) -> BigUint {
        integer(Ring::conditional_select(&element::<R, WORDS>(a), &element(b), choice.into()))
    }
}

fn folded(product: BigUint, r: usize) -> BigUint {
    &product >> r ^ product & all_ones(r)
}

fn is_unit(a: &BigUint, r: usize) -> bool {
    let (mut a, mut b) = (bit(r) + 1u8, a.clone());
    while b.bits() > 0 {
        (a, b) = (b.clone(), remainder(a, &b));
    }
    a.bits() == 1
}

pub fn check<T>()
where
    PhantomData<T>: Operations,
{
    check_erased(&PhantomData::<T>);
}

/// The reference takes time r², so a long ring gets fewer operands.
fn check_erased(ring: &dyn Operations) {
    let (r, mut rng) = (ring.r(), rng(ring.r()));
    let rounds = if r > 2000 || is_emulated() { 1 } else { 8 };
    for _ in 0..rounds {
        let (a, b) = (random_bits(&mut rng, r), random_bits(&mut rng, r));
        let [product, square] = [&b, &a].map(|factor| folded(carryless(&a, factor), r));
        assert_eq!(ring.combine(&a, &b), [&a ^ &b, product, square]);
        assert_eq!(ring.weight(&a) as u64, a.count_ones());
        assert!(ring.equal(&a, &a) && !ring.equal(&a, &(&a ^ bit(r - 1))));
        assert_eq!([0, 1].map(|choice| ring.select(&a, &b, choice)), [a.clone(), b]);
        let padded = &a | all_ones(64) << r;
        let converted = ring.convert(
            &padded.to_bytes_le()[..r.div_ceil(8)],
            &padded.to_u64_digits()[..r.div_ceil(64)],
        );
        assert_eq!(converted, [a.clone(), a.clone()]);
        for first in [0, 1, 63, 64, r as u32 - 1, r as u32, u32::MAX, rng.next_u32()] {
            let positions = [first, rng.next_u32(), 5, rng.next_u32() % r as u32, 5];
            let terms = positions.map(|position| folded(&a << (position as usize % r), r));
            let sum = terms.iter().fold(BigUint::ZERO, |sum, term| sum ^ term);
            assert_eq!(ring.shift(&a, &positions), [terms[0].clone(), sum], "{positions:?}");
            let flip = |sum, &position: &u32| sum ^ bit(position as usize % r);
            assert_eq!(ring.terms(&positions), positions.iter().fold(BigUint::ZERO, flip));
        }
        let odd = if a.count_ones() % 2 == 1 { a } else { a ^ bit(0) };
        match ring.invert(&odd) {
            Some(inverse) => assert_eq!(folded(carryless(&odd, &inverse), r), bit(0)),
            None => assert!(!is_unit(&odd, r)),
        }
    }
    assert_eq!(ring.weight(&all_ones(r)), r);
    if r < 13000 {
        for non_unit in [BigUint::ZERO, all_ones(r), bit(0) ^ bit(r - 1)] {
            assert_eq!(ring.invert(&non_unit).is_some(), r == 1 && non_unit == bit(0));
        }
    }
    let len = r.div_ceil(8);
    assert!(!ring.reads(&vec![0; len - 1]) && !ring.reads(&vec![0; len + 1]));
    assert!(!ring.reads(&bit(r).to_bytes_le()) && ring.reads(&all_ones(r).to_bytes_le()));
}
