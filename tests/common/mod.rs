//! What the test programs share. Each uses a part of it.

#![allow(dead_code)]

pub mod binary;
pub mod jobs;
pub mod moduli;
pub mod odd;
pub mod records;
pub mod towers;

use gf2m::BinaryField;
use gf2m::rand_core::{Rng, SeedableRng};
use num_bigint::BigUint;
use rand_xoshiro::Xoshiro256PlusPlus;

pub fn is_emulated() -> bool {
    std::env::var_os("GF2M_EMULATED").is_some()
}

pub fn rng(seed: usize) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed as u64)
}

pub fn random_bits(rng: &mut impl Rng, count: usize) -> BigUint {
    let mut bytes = vec![0; count.div_ceil(8)];
    rng.fill_bytes(&mut bytes);
    BigUint::from_bytes_le(&bytes) & all_ones(count)
}

pub fn bit(index: usize) -> BigUint {
    BigUint::from(1u8) << index
}

pub fn all_ones(count: usize) -> BigUint {
    bit(count) - 1u8
}

pub fn integer<F: BinaryField>(element: F) -> BigUint {
    BigUint::from_bytes_be(element.to_be_bytes().as_ref())
}

pub fn element<F: BinaryField>(integer: &BigUint) -> F {
    let mut bytes = integer.to_bytes_le();
    bytes.resize(F::DEGREE.div_ceil(8), 0);
    F::from_le_bytes(&bytes).unwrap()
}

pub fn random_elements<F: gf2m::Field>(count: usize, seed: usize) -> Vec<F> {
    let mut rng = rng(seed);
    (0..count).map(|_| F::random(&mut rng)).collect()
}

/// In the optimised build of `checks/`, which serves every back end, a test starts with this.
pub fn choose_backend() {
    #[cfg(feature = "checks")]
    gf2m::choose_backend(&std::env::var("GF2M_BACKEND").expect("it names a back end"));
}

/// One test for each field.
#[macro_export]
macro_rules! for_fields {
    ($check:ident: $($name:ident = $field:ty),* $(,)?) => {$(
        #[test]
        fn $name() {
            $crate::common::choose_backend();
            $check::<$field>();
        }
    )*};
}
