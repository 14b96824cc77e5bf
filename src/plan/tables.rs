//! The linear maps of a polynomial basis. They take partly reduced input, so all the bits of
//! their words have an image.

use super::matrix::{BitMatrix, Lookup, Row};
use super::poly::BitPoly;
use super::ring::{BinaryRing, least_with_trace_one};
use super::{SMALL_WORDS, const_for};

const fn input_bits(ring: &BinaryRing) -> usize {
    ring.degree.next_multiple_of(64)
}

/// The words that a Frobenius table takes in. A longer element is cut into such pieces, whose
/// images are put together by Horner's rule (Brent and Kung), so that its tables stay in the cache.
pub const fn piece_words(words: usize) -> usize {
    if words <= SMALL_WORDS { [1, 2, 3, 2, 3, 3, 4, 4, 3][words - 1] } else { 0 }
}

/// a -> a^(2^count) on one piece. It takes x^i to g^i for g = x^(2^count), and the image after the
/// last is the factor between two pieces.
#[inline]
pub const fn frobenius(ring: &BinaryRing, count: usize) -> BitMatrix {
    let (mut times_g, mut image) = (Lookup::ZERO, ring.frobenius(BitPoly::X, count));
    const_for!(i in 0, ring.degree => {
        times_g.set(i, Row::from_poly(&image));
        image = ring.times_x(&image);
    });
    let mut powers = BitMatrix::ZERO;
    powers.images[0] = Row::unit(0);
    const_for!(i in 1, 64 * piece_words(ring.degree.div_ceil(64)) + 1 => {
        // Where the modulus is sparse, a square is cheaper than a product.
        powers.images[i] = match i % 2 {
            0 => Row::from_poly(&ring.square(&powers.images[i / 2].to_poly())),
            _ => times_g.apply(powers.images[i - 1]),
        };
    });
    powers
}

/// The words that the solver takes in. A term t^2 can be replaced by t, if t is added to the root,
/// so the even bits of the top pairs of words move down, and only their odd bits remain.
pub const fn solver_words(words: usize) -> usize {
    if words <= SMALL_WORDS { words - words / 4 } else { 0 }
}

/// The pairs of words of which only the odd bits remain, as one word each.
pub const fn halved_pairs(words: usize) -> core::ops::Range<usize> {
    words / 2 - words / 4..words / 2
}

/// c -> z with z^2 + z = c + Tr(c) d, where d is the least power of x that has trace one.
#[inline]
pub const fn quadratic_solver(ring: &BinaryRing) -> BitMatrix {
    // z -> z^2 + z loses the constant term. Sending that to d instead makes the map invertible.
    let (mut forward, mut square) = (BitMatrix::ZERO, BitPoly::ONE);
    forward.images[0] = Row::unit(least_with_trace_one(&ring.trace_mask(ring.degree)));
    const_for!(i in 1, ring.degree => {
        square = ring.reduce(square.shifted(2));
        forward.images[i] = Row::from_poly(&square).plus(Row::unit(i));
    });
    let (mut solver, words) =
        (extended(ring, forward.solved(ring.degree)), ring.degree.div_ceil(64));
    let (start, end) = (128 * halved_pairs(words).start, 128 * halved_pairs(words).end);
    const_for!(i in 0, (end - start) / 2 => { solver.images[start + i] = solver.images[start + 2 * i + 1] });
    const_for!(i in end, 64 * words => { solver.images[i - (end - start) / 2] = solver.images[i] });
    solver
}

/// Completes a map on reduced values with the images of x^m and above.
#[inline]
pub const fn extended(ring: &BinaryRing, mut matrix: BitMatrix) -> BitMatrix {
    let mut lookup = Lookup::ZERO;
    const_for!(i in 0, ring.degree => { lookup.set(i, matrix.images[i]) });
    let mut power = ring.modulus.tail();
    const_for!(i in ring.degree, input_bits(ring) => {
        matrix.images[i] = lookup.apply(Row::from_poly(&power));
        power = ring.times_x(&power);
    });
    matrix
}
