//! The default moduli above degree 2048 are from a table, so they take Rabin's test here.

/// Whether x^degree + the middle terms + 1 is irreducible.
fn is_irreducible(degree: usize, middle: &[usize]) -> bool {
    let mut modulus = vec![0; degree / 64 + 1];
    middle.iter().chain(&[degree, 0]).for_each(|term| modulus[term / 64] |= 1 << (term % 64));
    let is_prime = |n: usize| (2..n).all(|divisor| !n.is_multiple_of(divisor));
    let (mut power, mut square) = (vec![0; degree / 64 + 1], vec![0; 2 * (degree / 64 + 1) + 1]);
    power[0] = 2;
    for step in 1..=degree {
        for (pair, word) in square.chunks_exact_mut(2).zip(&power) {
            (pair[0], pair[1]) = (spread(word & 0xffff_ffff), spread(word >> 32));
        }
        reduce(&mut square, degree, middle);
        power.copy_from_slice(&square[..=degree / 64]);
        if step < degree && degree.is_multiple_of(step) && is_prime(degree / step) {
            let mut difference = power.clone();
            difference[0] ^= 2;
            if !are_coprime(modulus.clone(), difference) {
                return false;
            }
        }
    }
    bit_len(&power) == 2 && power[0] == 2
}

fn bit_len(words: &[u64]) -> usize {
    words
        .iter()
        .rposition(|&word| word != 0)
        .map_or(0, |last| 64 * last + words[last].ilog2() as usize + 1)
}

fn add_shifted(sum: &mut [u64], term: &[u64], position: usize) {
    let (sum, shift) = (&mut sum[position / 64..], position % 64);
    sum.iter_mut().zip(term).for_each(|(sum, word)| *sum ^= word << shift);
    sum[1..].iter_mut().zip(term).for_each(|(sum, word)| *sum ^= word >> 1 >> (63 - shift));
}

fn are_coprime(mut a: Vec<u64>, mut b: Vec<u64>) -> bool {
    while bit_len(&b) > 0 {
        while let Some(shift) = bit_len(&a).checked_sub(bit_len(&b)) {
            add_shifted(&mut a, &b, shift);
        }
        b.truncate(bit_len(&b).div_ceil(64));
        a.truncate(b.len());
        (a, b) = (b, a);
    }
    bit_len(&a) == 1
}

/// Moves bit i to bit 2i.
fn spread(half: u64) -> u64 {
    let steps = [16, 8, 4, 2, 1].map(|shift| (shift, u64::MAX / ((1 << shift) + 1)));
    steps.iter().fold(half, |bits, (shift, mask)| (bits | bits << shift) & mask)
}

/// Replaces x^degree by the other terms, until none is left above it.
fn reduce(words: &mut [u64], degree: usize, middle: &[usize]) {
    let (first, shift) = (degree / 64, degree % 64);
    loop {
        let pairs = words[first..].iter().zip(&words[first + 1..]);
        let high: Vec<u64> =
            pairs.map(|(low, high)| low >> shift | high << 1 << (63 - shift)).collect();
        let Some(last) = high.iter().rposition(|&word| word != 0) else { return };
        words[first] &= (1 << shift) - 1;
        words[first + 1..].fill(0);
        middle.iter().chain(&[0]).for_each(|&term| add_shifted(words, &high[..=last], term));
    }
}

#[test]
fn the_test_finds_the_irreducible_trinomials() {
    let found = |degree: usize| {
        (1..=degree / 2).filter(|&k| is_irreducible(degree, &[k])).collect::<Vec<_>>()
    };
    // From PARI/GP.
    assert_eq!([found(162), found(233), found(256)], [vec![27, 63, 81], vec![74], vec![]]);
}

#[test]
#[cfg(not(debug_assertions))]
fn every_large_one_is_irreducible() {
    let lines = include_str!("../../data/low-weight-large.txt")
        .lines()
        .filter(|line| !line.starts_with('#'));
    let moduli: Vec<Vec<usize>> =
        lines.map(|line| line.split(' ').map(|word| word.parse().unwrap()).collect()).collect();
    assert!(moduli.iter().map(|numbers| numbers[0]).eq(2049..=10000));
    for numbers in moduli {
        assert!(is_irreducible(numbers[0], &numbers[1..]), "{numbers:?}");
    }
}
