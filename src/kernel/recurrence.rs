//! The shortest linear recurrence of a string of bits, by Berlekamp-Massey. For public values.

use super::bits;

/// Writes the characteristic polynomial of a sequence that has one of at most this degree, and
/// gives its degree. `polynomial` has room for it, `scratch` for three times its words, and both
/// are zero.
pub fn write_polynomial_vartime(
    degree: usize,
    mut next_bit: impl FnMut() -> u64,
    polynomial: &mut [u64],
    scratch: &mut [u64],
) -> usize {
    let (recent, scratch) = scratch.split_at_mut(polynomial.len());
    let (previous, spare) = scratch.split_at_mut(polynomial.len());
    (polynomial[0], previous[0]) = (1, 1);
    let (mut len, mut gap) = (0, 1);
    for step in 0..2 * degree {
        spare.copy_from_slice(recent);
        recent.fill(0);
        recent[0] = next_bit();
        bits::add_shifted(recent, spare, 1);
        let ones: u32 = recent.iter().zip(&*polynomial).map(|(a, b)| (a & b).count_ones()).sum();
        if ones % 2 == 1 {
            spare.copy_from_slice(polynomial);
            bits::add_shifted(polynomial, previous, gap);
            if 2 * len <= step {
                previous.copy_from_slice(spare);
                (len, gap) = (step + 1 - len, 0);
            }
        }
        gap += 1;
    }
    // The recurrence is that polynomial read backwards.
    spare.copy_from_slice(polynomial);
    polynomial.fill(0);
    bits::ones_vartime(spare).for_each(|i| bits::flip(polynomial, len - i, 1));
    len
}
