//! Shamir's secret sharing over GF(2^8): each byte of the secret gets a polynomial of its own.

use std::error::Error;
use std::hash::{BuildHasher, RandomState};
use std::iter::successors;

use gf2m::Field;
use gf2m::fields::Aes as F;
use gf2m::slice::{self, LengthMismatch, Multiplier};

const THRESHOLD: usize = 3;

struct Share {
    x: F,
    y: Vec<u8>,
}

/// Row i of the result is the sum over j of `matrix[i][j] * rows[j]`.
fn apply(matrix: &[F], rows: &[&[u8]]) -> Result<Vec<Vec<u8>>, LengthMismatch> {
    let mut result = vec![vec![0; rows[0].len()]; matrix.len() / rows.len()];
    let mut outputs: Vec<_> = result.iter_mut().map(|row| F::from_byte_slice_mut(row)).collect();
    let inputs: Vec<_> = rows.iter().map(|row| F::from_byte_slice(row)).collect();
    slice::combine(&mut outputs, &Vec::from_iter(matrix.iter().map(Multiplier::new)), &inputs)?;
    Ok(result)
}

/// `coefficients[0]` is the secret, and the others are random.
fn share(coefficients: &[&[u8]], points: &[F]) -> Result<Vec<Share>, LengthMismatch> {
    let powers =
        |&x| successors(Some(F::ONE), move |&power| Some(power * x)).take(coefficients.len());
    let values = apply(&Vec::from_iter(points.iter().flat_map(powers)), coefficients)?;
    Ok(points.iter().zip(values).map(|(&x, y)| Share { x, y }).collect())
}

/// Lagrange interpolation at zero, from shares with distinct x.
fn recover(shares: &[&Share]) -> Result<Vec<u8>, LengthMismatch> {
    let others = |x: F| shares.iter().map(|share| share.x).filter(move |&other| other != x);
    let mut weights: Vec<F> =
        shares.iter().map(|share| others(share.x).map(|x| x - share.x).product()).collect();
    slice::batch_invert(&mut weights);
    for (weight, share) in weights.iter_mut().zip(shares) {
        *weight *= others(share.x).product::<F>();
    }
    Ok(apply(&weights, &Vec::from_iter(shares.iter().map(|share| &share.y[..])))?.concat())
}

fn main() -> Result<(), Box<dyn Error>> {
    let secret = b"Any three of the five shares give this back.";
    // Good enough to show the arithmetic. Real shares need a cryptographic generator.
    let noise = RandomState::new();
    let random_row = |row| (0..secret.len()).map(|i| noise.hash_one((row, i)) as u8).collect();
    let random: Vec<Vec<u8>> = (1..THRESHOLD).map(random_row).collect();
    let coefficients: Vec<&[u8]> =
        [&secret[..]].into_iter().chain(random.iter().map(Vec::as_slice)).collect();

    let shares = share(&coefficients, &[1, 2, 3, 4, 5].map(F::from))?;
    let recovered = recover(&[&shares[4], &shares[1], &shares[3]])?;
    if recovered != secret || recover(&[&shares[0], &shares[2]])? == secret {
        return Err("the threshold is not three".into());
    }
    println!("shares 5, 2 and 4 give: {}", String::from_utf8(recovered)?);
    Ok(())
}
