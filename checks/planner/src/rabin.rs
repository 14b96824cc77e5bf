//! Rabin's test of a sparse polynomial, which is quick enough for every default modulus.

use crate::reference::Bits;

/// Whether x^degree + the middle terms + 1 is irreducible. No term is within 64 of the top.
pub fn is_irreducible(degree: usize, middle: &[usize]) -> bool {
    let modulus = Bits::from_exponents(middle.iter().copied().chain([degree, 0]));
    let is_prime = |n: usize| (2..n).all(|divisor| !n.is_multiple_of(divisor));
    let (mut power, mut square) = (vec![0; degree / 64 + 1], vec![0; 2 * (degree / 64 + 1)]);
    power[0] = 2;
    for step in 1..=degree {
        for (pair, word) in square.chunks_exact_mut(2).zip(&power) {
            (pair[0], pair[1]) = (spread(word & 0xffff_ffff), spread(word >> 32));
        }
        reduce(&mut square, degree, middle);
        power.copy_from_slice(&square[..=degree / 64]);
        if step < degree && degree.is_multiple_of(step) && is_prime(degree / step) {
            let mut difference = Bits::from_words(&power);
            difference ^= &Bits::monomial(1);
            if !modulus.is_coprime_to(difference) {
                return false;
            }
        }
    }
    Bits::from_words(&power) == Bits::monomial(1)
}

/// Moves bit i to bit 2i.
fn spread(half: u64) -> u64 {
    [16, 8, 4, 2, 1]
        .iter()
        .fold(half, |bits, shift| (bits | bits << shift) & (u64::MAX / ((1 << shift) + 1)))
}

/// Replaces x^degree by the other terms, a word at a time from the top.
fn reduce(words: &mut [u64], degree: usize, middle: &[usize]) {
    for index in (degree / 64..words.len()).rev() {
        let start = degree.max(64 * index);
        let top = words[index] >> (start % 64);
        words[index] ^= top << (start % 64);
        for term in middle.iter().chain(&[0]) {
            let position = start - degree + term;
            let shifted = u128::from(top) << (position % 64);
            words[position / 64] ^= shifted as u64;
            words[position / 64 + 1] ^= (shifted >> 64) as u64;
        }
    }
}

#[test]
fn it_finds_the_irreducible_trinomials() {
    let found = |degree: usize| {
        (1..=degree / 2).filter(|&k| is_irreducible(degree, &[k])).collect::<Vec<_>>()
    };
    // From PARI/GP.
    assert_eq!([found(162), found(233), found(256)], [vec![27, 63, 81], vec![74], vec![]]);
}
