//! The shortest linear recurrence of a sequence modulo a prime, by Berlekamp and Massey.

use super::const_for;
use super::integer::{mul_mod, pow_mod};

/// For the traces of the powers of an element r, the last recurrence is its minimal polynomial f, and the
/// one before is `miss / f'(r)`.
pub struct Recurrence {
    pub degree: usize,
    pub previous_degree: usize,
    /// The sum by which the previous one failed.
    pub miss: u64,
}

/// Writes the characteristic polynomials of the last two recurrences, each from its leading one down.
/// Both slices are zero, and have room for half the sequence and one more.
#[inline]
pub const fn write_shortest(
    p: u64,
    sequence: &[u64],
    [last, previous]: [&mut [u64]; 2],
) -> Recurrence {
    (last[0], previous[0]) = (1, 1);
    let (mut found, mut gap, wide) =
        (Recurrence { degree: 0, previous_degree: 0, miss: 1 }, 1, p as u128);
    const_for!(step in 0, sequence.len() => {
        let mut sum = 0;
        const_for!(i in 0, found.degree + 1 => {
            sum += last[i] as u128 * sequence[step - i] as u128;
            sum = if p >> 32 == 0 { sum } else { sum % wide };
        });
        let miss = (sum % wide) as u64;
        if miss != 0 {
            let factor = mul_mod(p - miss, pow_mod(found.miss, p - 2, p), p) as u128;
            let grows = 2 * found.degree <= step;
            let degree = if grows { step + 1 - found.degree } else { found.degree };
            // From the top down, so that `previous` can take the old terms.
            const_for!(down in 0, degree + 1 => {
                let (i, old) = (degree - down, last[degree - down]);
                if i >= gap && previous[i - gap] != 0 {
                    last[i] = ((old as u128 + factor * previous[i - gap] as u128) % wide) as u64;
                }
                if grows {
                    previous[i] = old;
                }
            });
            if grows {
                (found, gap) = (Recurrence { degree, previous_degree: found.degree, miss }, 0);
            }
        }
        gap += 1;
    });
    found
}
