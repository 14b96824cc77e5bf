//! Shamir's secret sharing over GF(2^8): each byte of the secret gets a polynomial of its own.

use std::error::Error;
use std::hash::{BuildHasher, RandomState};

use gf2m::fields::Aes as F;
use gf2m::{Field, matrix};

const THRESHOLD: usize = 3;

struct Share {
    x: F,
    y: Vec<u8>,
}

/// The coefficients are `THRESHOLD` rows: the secret, and then random ones.
fn share(coefficients: &[u8], points: &[F]) -> Result<Vec<Share>, Box<dyn Error>> {
    let len = coefficients.len() / THRESHOLD;
    let (mut powers, mut values) =
        (vec![F::ZERO; points.len() * THRESHOLD], vec![0; points.len() * len]);
    matrix::vandermonde(&mut powers, points, THRESHOLD)?;
    let (sums, terms) = (F::from_byte_slice_mut(&mut values), F::from_byte_slice(coefficients));
    matrix::mul(sums, &powers, terms, THRESHOLD)?;
    Ok(points.iter().zip(values.chunks(len)).map(|(&x, y)| Share { x, y: y.to_vec() }).collect())
}

/// The first row of the inverse takes the values back to the constant terms.
fn recover(shares: &[&Share]) -> Result<Vec<u8>, Box<dyn Error>> {
    let (count, points) = (shares.len(), Vec::from_iter(shares.iter().map(|share| share.x)));
    let [mut powers, mut inverse] = [(); 2].map(|()| vec![F::ZERO; count * count]);
    matrix::vandermonde(&mut powers, &points, count)?;
    if !bool::from(matrix::invert(&mut inverse, &mut powers, count)?) {
        return Err("two shares have the same x".into());
    }
    let values = Vec::from_iter(shares.iter().flat_map(|share| share.y.clone()));
    let mut secret = vec![0; shares.first().map_or(0, |share| share.y.len())];
    let (sums, terms) = (F::from_byte_slice_mut(&mut secret), F::from_byte_slice(&values));
    matrix::mul(sums, &inverse[..count], terms, count)?;
    Ok(secret)
}

fn main() -> Result<(), Box<dyn Error>> {
    let secret = b"Any three of the five shares give this back.";
    // Good enough to show the arithmetic. Real shares need a cryptographic generator.
    let noise = RandomState::new();
    let random = (secret.len()..THRESHOLD * secret.len()).map(|i| noise.hash_one(i) as u8);
    let coefficients = Vec::from_iter(secret.iter().copied().chain(random));

    let shares = share(&coefficients, &[1, 2, 3, 4, 5].map(F::from))?;
    let recovered = recover(&[&shares[4], &shares[1], &shares[3]])?;
    let two_will_do = recover(&[&shares[0], &shares[2]])? == secret;
    if recovered != secret || two_will_do || recover(&[&shares[0]; THRESHOLD]).is_ok() {
        return Err("the threshold is not three".into());
    }
    println!("shares 5, 2 and 4 give: {}", String::from_utf8(recovered)?);
    Ok(())
}
