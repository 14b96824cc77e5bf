//! Lanes against the single operations, which `binary` checks.

use gf2m::rand_core::Rng;
use gf2m::{BinaryField, lanes};

use super::times;
use crate::common::jobs::{MOST_LANES, Methods, RESULTS, SHUFFLES, Summary};
use crate::common::{element, integer, random_elements, rng};
use crate::ladder::Ladder;

/// What `Lanes::shuffle` says that it does.
fn shuffled<F: BinaryField>([a, b]: [&[F]; 2], from: &[usize], lane: usize) -> F {
    let group = |side: &[F]| -> Vec<F> {
        let lanes = side[lane - lane % from.len()..].iter().copied();
        lanes.chain(std::iter::repeat(F::ZERO)).take(from.len()).collect()
    };
    [group(a), group(b)].concat().get(from[lane % from.len()]).copied().unwrap_or(F::ZERO)
}

fn check_methods<F: BinaryField>(lens: [usize; 3], seed: usize) -> usize {
    let (scalar, mask) = (random_elements::<F>(1, seed + 100)[0], rng(seed).next_u64());
    // Products are not fully reduced, so these zeros are in disguise.
    let [mut a, mut b] = [0, 1].map(|i| random_elements::<F>(lens[i], 2 * seed + i));
    for (i, b) in b.iter_mut().enumerate() {
        *b = times(*b, scalar);
        match (i + seed) % 5 {
            0 | 2 => *b += element::<F>(&integer(*b)),
            // Each part of an element counts.
            1 => *b = element(&crate::common::bit((7 * i + 61 * seed) % F::DEGREE)),
            _ => {}
        }
    }
    let mut results = vec![F::ONE; RESULTS * lens[2]];
    let Summary { count, sum, zero_mask } =
        lanes::run(Methods { a: &a, b: &b, scalar, mask, results: &mut results });
    assert!(count.is_power_of_two() && count <= MOST_LANES);
    a.resize(count, F::ZERO);
    b.resize(count, F::ZERO);
    assert_eq!(sum, a.iter().sum());
    assert_eq!(zero_mask, (0..count).map(|i| u64::from(b[i] == F::ZERO) << i).sum::<u64>());
    for lane in 0..lens[2] {
        let found: Vec<F> = results[lane..].iter().step_by(lens[2]).copied().collect();
        if lane >= count {
            assert_eq!(found, [F::ONE; RESULTS], "past the lanes");
            continue;
        }
        let (x, y, inverse) = (a[lane], b[lane], found[7]);
        assert!(if y == F::ZERO { inverse == F::ZERO } else { times(y, inverse) == F::ONE });
        let (first, second) = if mask >> lane & 1 == 1 { (y, x) } else { (x, y) };
        let arithmetic = [x + y, times(x, y), times(x, x), times(x, scalar), times(x, y + scalar)];
        let moves =
            [&SHUFFLES.0[..], &SHUFFLES.1, &SHUFFLES.2].map(|from| shuffled([&a, &b], from, lane));
        let expected =
            [&[F::ZERO, scalar], &arithmetic[..], &[inverse, first, first, second], &moves];
        assert_eq!(found, expected.concat(), "lane {lane} of {count}, with lengths {lens:?}");
    }
    count
}

pub fn check<F: BinaryField>() {
    let count = check_methods::<F>([MOST_LANES + 1; 3], 0);
    let lens = [0, 1, count / 2, count - 1, count, count + 1];
    for seed in 1..if F::DEGREE > 576 { 3 } else { 3 * lens.len() } {
        let len = |i: usize| lens[(seed + i * (seed / lens.len())) % lens.len()];
        check_methods::<F>([len(0), len(1), len(2)], seed);
    }
}

/// The examples' ladder, which has a step for each count of lanes, against its formulas.
pub fn ladder<F: BinaryField>() {
    let (roots, scalar) = ([1, 2].map(|seed| random_elements::<F>(1, seed)[0]), [0x6b, 0x9d]);
    let (square, x) = (|a| times(a, a), times(roots[0], roots[0]));
    let mut points = [[F::ONE, F::ZERO], [x, F::ONE]];
    for index in (0..16).rev() {
        let (bit, [[x1, z1], [x2, z2]]) =
            (usize::from(u16::from_be_bytes(scalar) >> index & 1), points);
        let (s, t, [xx, zz]) = (times(x1, z2), times(x2, z1), points[bit].map(square));
        points[bit] = [square(xx + times(roots[1], zz)), times(xx, zz)];
        points[1 - bit] = [times(x, square(s + t)) + times(s, t), square(s + t)];
    }
    assert_eq!(lanes::run(Ladder { scalar: &scalar, x, roots }), points.as_flattened());
}
