//! A statistical timing test on this CPU's best back end, after Reparaz, Balasch and Verbauwhede.
//!
//! It times each operation on one fixed input and on random inputs, in random order, and compares
//! the two by Welch's t-test. Run it on a quiet machine.

use std::hash::{BuildHasher, RandomState};
use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use gf2m::fields::{Aes, Ghash, Sect233, Sect233Normal, Sect571};
use gf2m::{BinaryField, Field, classic, slice};

const MEASUREMENTS: usize = 200_000;
const CHUNK: usize = 500;
/// The authors' bound for a leak that is beyond doubt.
const THRESHOLD: f64 = 10.0;

/// The greatest |t|, over all the samples and over those below a few percentiles.
fn t_statistic(mut samples: Vec<(u64, bool)>) -> f64 {
    samples.sort_by_key(|sample| sample.0);
    let t_below = |fraction: f64| {
        let limit = samples[((samples.len() - 1) as f64 * fraction) as usize].0;
        let [(mean_a, spread_a), (mean_b, spread_b)] = [false, true].map(|class| {
            let times: Vec<f64> = samples
                .iter()
                .filter(|sample| sample.1 == class && sample.0 <= limit)
                .map(|sample| sample.0 as f64)
                .collect();
            let (count, sum) = (times.len() as f64, times.iter().sum::<f64>());
            (
                sum / count,
                times.iter().map(|time| (time - sum / count).powi(2)).sum::<f64>()
                    / (count - 1.0)
                    / count,
            )
        });
        ((mean_a - mean_b) / (spread_a + spread_b).sqrt()).abs()
    };
    [0.5, 0.75, 0.9, 0.99, 1.0].map(t_below).into_iter().fold(0.0, f64::max)
}

/// Each measurement is one call on `N` elements. Gives whether the verdict is the expected one.
fn test<F: BinaryField, const N: usize>(name: &str, operation: impl Fn(&mut [F; N])) -> bool {
    let (noise, mut samples) = (RandomState::new(), Vec::new());
    let random = |seed: usize| {
        let mut bytes = F::ZERO.to_be_bytes();
        bytes
            .as_mut()
            .iter_mut()
            .enumerate()
            .for_each(|(i, byte)| *byte = noise.hash_one((seed, i)) as u8);
        bytes.as_mut()[0] >>= F::DEGREE.next_multiple_of(8) - F::DEGREE;
        F::from_be_bytes(bytes.as_ref()).unwrap()
    };
    let pool: Vec<F> = (0..CHUNK + N).map(random).collect();
    for chunk in 0..MEASUREMENTS / CHUNK {
        let classes: Vec<bool> =
            (0..CHUNK).map(|i| noise.hash_one([chunk, i, 0]) & 1 == 1).collect();
        let input = |(i, &is_random): (usize, &bool)| {
            std::array::from_fn(|j| {
                F::conditional_select(&F::ONE, &pool[i + j], u8::from(is_random).into())
            })
        };
        let mut inputs: Vec<[F; N]> = classes.iter().enumerate().map(input).collect();
        for (input, is_random) in inputs.iter_mut().zip(classes) {
            let start = Instant::now();
            operation(black_box(input));
            samples.push((start.elapsed().as_nanos() as u64, is_random));
        }
    }
    let t = t_statistic(samples);
    println!("{name:32} |t| = {t:7.1}  {}", if t > THRESHOLD { "leaks" } else { "no leak seen" });
    (t > THRESHOLD) == name.ends_with("_vartime")
}

fn chain<F: Field>([a, b]: &mut [F; 2]) {
    (0..16).for_each(|_| *a = a.square() * *b);
}

fn invert<F: Field>([a]: &mut [F; 1]) {
    *a = a.invert().unwrap_or(F::ZERO);
}

fn slices<F: BinaryField, const N: usize>(elements: &mut [F; N]) {
    let (left, right) = elements.split_at_mut(N / 2);
    black_box((
        slice::mul(left, right),
        slice::mul_add(left, right, &right[0]),
        slice::dot(left, right),
    ))
    .0
    .unwrap();
}

fn main() -> ExitCode {
    println!("back end {}, {MEASUREMENTS} measurements each", gf2m::backend());
    let verdicts = [
        test("2^233 square and multiply", chain::<Sect233>),
        test("2^571 square and multiply", chain::<Sect571>),
        test("2^233 invert", invert::<Sect233>),
        test("2^571 invert", invert::<Sect571>),
        test("2^233 solve_quadratic", |[a]: &mut [Sect233; 1]| {
            *a = a.solve_quadratic().unwrap_or(*a)
        }),
        test("normal 233 frobenius", |[a]: &mut [Sect233Normal; 1]| *a = a.frobenius(100)),
        test("2^8 slices", slices::<Aes, 512>),
        test("2^128 slices", slices::<Ghash, 32>),
        test("2^233 invert_euclid_vartime", |[a]: &mut [Sect233; 1]| {
            *a = classic::invert_euclid_vartime(a).unwrap_or(*a)
        }),
    ];
    if verdicts.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
