//! The back ends against each other, in one process. `tests/arithmetic` has the slow references.

extern crate std;

use std::vec::Vec;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::Backend::*;
use super::{detection, word};
use crate::fields::{Aes, Faest768, Polyval, Sect163, Sect233, Sect571};
use crate::{BinaryField, slice};

/// Zero, every single bit, all ones, and random values.
fn samples<F: BinaryField>() -> Vec<F> {
    let bit = |i: usize| {
        let mut bytes = F::ZERO.to_le_bytes();
        bytes.as_mut()[i / 8] = 1 << (i % 8);
        F::from_le_bytes(bytes.as_ref()).unwrap()
    };
    let (mut values, mut rng) =
        ((0..F::DEGREE).map(bit).collect::<Vec<_>>(), Xoshiro256PlusPlus::seed_from_u64(1));
    values.extend([F::ZERO, values.iter().sum()]);
    values.extend((0..8).map(|_| F::random(&mut rng)));
    values
}

fn results<F: BinaryField>() -> Vec<F::Bytes> {
    let values = samples::<F>();
    let (dense, mut results) = (values[values.len() - 1], values.clone());
    slice::mul(&mut results, &values).unwrap();
    results.extend(values.iter().flat_map(|&a| [a * dense, a.square(), a.square_root()]));
    results.extend([dense.invert().unwrap(), (dense.square() + dense).solve_quadratic().unwrap()]);
    results.iter().map(F::to_be_bytes).collect()
}

#[test]
fn the_back_ends_of_this_cpu_agree() {
    let all = || {
        (
            results::<Aes>(),
            results::<Polyval>(),
            results::<Sect163>(),
            results::<Sect233>(),
            results::<Sect571>(),
            results::<Faest768>(),
        )
    };
    let best = all();
    for backend in [Portable, Pmull, Pclmul, Avx2, Vpclmul, Avx512] {
        assert!(!detection::choose(backend) || all() == best, "{backend} differs");
    }
}

#[test]
fn the_comb_agrees_with_the_integer_multiplies() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    // The holes are fullest where nearly every bit is set.
    let values: Vec<u32> = (0..32)
        .flat_map(|i| [1 << i, !(1 << i)])
        .chain([0, u32::MAX])
        .chain(
            (0..30)
                .flat_map(|_| [rng.next_u32(), rng.next_u32() | rng.next_u32() | rng.next_u32()]),
        )
        .collect();
    for (&a, &b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        let product = word::by_comb(a, b);
        assert_eq!(word::with_multiplies::<false>(a, b), product);
        assert_eq!(word::with_multiplies::<true>(a, b), product);
    }
}
