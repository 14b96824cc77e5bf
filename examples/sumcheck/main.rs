//! The sumcheck protocol in `Ghash`: a prover convinces a verifier of the sum of a(x) b(x) over all bit
//! strings x, for two multilinear polynomials. Its rounds are a job on `gf2m::lanes`.

mod round;

use std::error::Error;
use std::hash::{BuildHasher, RandomState};
use std::time::Instant;

use gf2m::fields::Ghash as F;
use gf2m::slice::{self, LengthMismatch, Multiplier};
use gf2m::{Field, lanes};
use round::Round;

const VARIABLES: usize = 16;

/// A real verifier takes a cryptographic generator, or a hash of all the messages so far.
fn random() -> F {
    let word = || u128::from(RandomState::new().hash_one(0));
    F::from(word() << 64 | word())
}

/// Each round's message, and the challenge that answered it.
type Transcript = Vec<([F; 3], F)>;

/// The first round has nothing to bind, so slice functions do it.
fn first_message(a: &[F], b: &[F]) -> Result<[F; 3], LengthMismatch> {
    let ((a0, a1), (b0, b1)) = (a.split_at(a.len() / 2), b.split_at(b.len() / 2));
    let (at_0, at_1) = (slice::dot(a0, b0)?, slice::dot(a1, b1)?);
    Ok([at_0, at_1, at_0 + at_1 + slice::dot(a0, b1)? + slice::dot(a1, b0)?])
}

fn prove([mut a, mut b]: [Vec<F>; 2]) -> Result<Transcript, LengthMismatch> {
    let mut transcript = vec![(first_message(&a, &b)?, random())];
    for round in 1..VARIABLES {
        let challenge = Multiplier::new(&transcript[round - 1].1);
        let message = lanes::run(Round { tables: [&mut a, &mut b], challenge });
        a.truncate(a.len() / 2);
        b.truncate(b.len() / 2);
        transcript.push((message, random()));
    }
    Ok(transcript)
}

/// With plain operators. A real verifier has a commitment opened here, and never sees a table.
fn evaluate(table: &[F], point: &[F]) -> F {
    let [first, rest @ ..] = point else { return table[0] };
    let (low, high) = table.split_at(table.len() / 2);
    let (low, high) = (evaluate(low, rest), evaluate(high, rest));
    low + (low + high) * first
}

fn verify([a, b]: &[Vec<F>; 2], mut claim: F, transcript: &Transcript) -> Result<(), String> {
    for (round, &([at_0, at_1, top], r)) in transcript.iter().enumerate() {
        if at_0 + at_1 != claim {
            return Err(format!("the message of round {round} does not add up to the claim"));
        }
        claim = (top * r + at_0 + at_1 + top) * r + at_0;
    }
    let point: Vec<F> = transcript.iter().map(|&(_, challenge)| challenge).collect();
    match point.len() == VARIABLES && evaluate(a, &point) * evaluate(b, &point) == claim {
        true => Ok(()),
        false => Err("the last claim is not the product at the challenges".into()),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let tables = [(); 2].map(|()| Vec::from_iter((0..1 << VARIABLES).map(|_| random())));
    let sum: F = tables[0].iter().zip(&tables[1]).map(|(a, b)| *a * b).sum();

    let (copy, start) = (tables.clone(), Instant::now());
    let mut transcript = prove(copy)?;
    let micros = start.elapsed().as_secs_f64() * 1e6;
    verify(&tables, sum, &transcript)?;
    println!("the sum of 2^{VARIABLES} products is {sum}");
    println!("proved in {micros:.0} µs on {}, and accepted", gf2m::backend());

    let refusal =
        verify(&tables, sum + F::ONE, &transcript).err().ok_or("a wrong sum was accepted")?;
    println!("a wrong sum is refused: {refusal}");
    transcript[VARIABLES - 1].0[2] += F::ONE;
    let refusal = verify(&tables, sum, &transcript).err().ok_or("a wrong message was accepted")?;
    println!("a wrong message is refused: {refusal}");
    Ok(())
}
