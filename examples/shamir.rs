//! Shamir's secret sharing over GF(2^8): each byte of the secret gets a polynomial of its own.

use std::error::Error;
use std::hash::{BuildHasher, RandomState};

use gf2m::Field;
use gf2m::fields::Aes as F;
use gf2m::slice::{self, LengthMismatch};

const THRESHOLD: usize = 3;

struct Share {
    x: F,
    y: Vec<u8>,
}

/// `coefficients[0]` is the secret, and the others are random.
fn share(coefficients: &[Vec<u8>], x: F) -> Result<Share, LengthMismatch> {
    let (mut y, mut power) = (vec![0; coefficients[0].len()], F::ONE);
    for row in coefficients {
        slice::mul_add(F::from_byte_slice_mut(&mut y), F::from_byte_slice(row), &power)?;
        power *= x;
    }
    Ok(Share { x, y })
}

/// Lagrange interpolation at zero, from shares with distinct x.
fn recover(shares: &[&Share]) -> Result<Vec<u8>, LengthMismatch> {
    let others = |x: F| shares.iter().map(|share| share.x).filter(move |&other| other != x);
    let mut weights: Vec<F> =
        shares.iter().map(|share| others(share.x).map(|x| x - share.x).product()).collect();
    slice::batch_invert(&mut weights);
    let mut secret = vec![0; shares[0].y.len()];
    for (share, weight) in shares.iter().zip(weights) {
        let weight = weight * others(share.x).product::<F>();
        slice::mul_add(F::from_byte_slice_mut(&mut secret), F::from_byte_slice(&share.y), &weight)?;
    }
    Ok(secret)
}

fn main() -> Result<(), Box<dyn Error>> {
    let secret = b"Any three of the five shares give this back.";
    // Good enough to show the arithmetic. Real shares need a cryptographic generator.
    let noise = RandomState::new();
    let random_row = |row| (0..secret.len()).map(|i| noise.hash_one((row, i)) as u8).collect();
    let coefficients: Vec<Vec<u8>> =
        [secret.to_vec()].into_iter().chain((1..THRESHOLD).map(random_row)).collect();

    let shares =
        (1..=5).map(|x| share(&coefficients, F::from(x))).collect::<Result<Vec<_>, _>>()?;
    let recovered = recover(&[&shares[4], &shares[1], &shares[3]])?;
    if recovered != secret || recover(&[&shares[0], &shares[2]])? == secret {
        return Err("the threshold is not three".into());
    }
    println!("shares 5, 2 and 4 give: {}", String::from_utf8(recovered)?);
    Ok(())
}
