//! The default moduli above degree 2048 are from a table, so they take Rabin's test here.

/// Whether x^degree + the middle terms + 1 is irreducible. The terms are descending.
fn is_irreducible(degree: usize, middle: &[usize]) -> bool {
    let mut modulus = vec![0; degree / 64 + 1];
    middle.iter().chain(&[degree, 0]).for_each(|term| modulus[term / 64] |= 1 << (term % 64));
    let is_prime = |n: usize| (2..n).all(|divisor| !n.is_multiple_of(divisor));
    let mut square = vec![0; 2 * modulus.len() + 1];
    let (mut power, mut high) = (vec![0; modulus.len()], square.clone());
    power[0] = 2;
    for step in 1..=degree {
        for (pair, word) in square.as_chunks_mut().0.iter_mut().zip(&power) {
            *pair = [spread(word & 0xffff_ffff), spread(word >> 32)];
        }
        reduce(&mut square, &mut high, degree, middle);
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
    for i in 0..term.len().min(sum.len()) {
        sum[i] ^= term[i] << shift;
    }
    for i in 0..term.len().min(sum.len() - 1) {
        sum[i + 1] ^= term[i] >> 1 >> (63 - shift);
    }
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
#[inline(always)]
fn spread(mut bits: u64) -> u64 {
    bits = (bits | bits << 16) & 0x0000_ffff_0000_ffff;
    bits = (bits | bits << 8) & 0x00ff_00ff_00ff_00ff;
    bits = (bits | bits << 4) & 0x0f0f_0f0f_0f0f_0f0f;
    bits = (bits | bits << 2) & 0x3333_3333_3333_3333;
    (bits | bits << 1) & 0x5555_5555_5555_5555
}

/// Replaces x^degree by the other terms, until none is left above it. The last word is spare.
fn reduce(words: &mut [u64], scratch: &mut [u64], degree: usize, middle: &[usize]) {
    let (first, shift, mut len) = (degree / 64, degree % 64, 2 * degree - 1);
    while len > degree {
        let high = &mut scratch[..(len - degree).div_ceil(64)];
        let above = &mut words[first..][..=high.len()];
        for i in 0..high.len() {
            high[i] = above[i] >> shift | above[i + 1] << 1 << (63 - shift);
        }
        above[0] &= (1 << shift) - 1;
        above[1..].fill(0);
        for &term in middle.iter().chain(&[0]) {
            add_shifted(words, high, term);
        }
        len = len - degree + middle[0];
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
