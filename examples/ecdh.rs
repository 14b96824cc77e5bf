//! Diffie-Hellman on the ten NIST binary curves, with one ladder for all of them.

mod common;

use std::hint::black_box;
use std::time::{Duration, Instant};

use common::nist::{self, NistCurve};
use common::parameters::{Fallible, bytes, point};
use gf2m::BinaryField;
use gf2m::fields::{Sect163, Sect233, Sect283, Sect409, Sect571};

fn main() -> Fallible<()> {
    println!("curve  known answer  shared secret        time  back end");
    exchange::<Sect163>(&nist::K163)?;
    exchange::<Sect163>(&nist::B163)?;
    exchange::<Sect233>(&nist::K233)?;
    exchange::<Sect233>(&nist::B233)?;
    exchange::<Sect283>(&nist::K283)?;
    exchange::<Sect283>(&nist::B283)?;
    exchange::<Sect409>(&nist::K409)?;
    exchange::<Sect409>(&nist::B409)?;
    exchange::<Sect571>(&nist::K571)?;
    exchange::<Sect571>(&nist::B571)
}

fn exchange<F: BinaryField>(nist: &NistCurve) -> Fallible<()> {
    let (name, curve) = (nist.name, nist.parameters.curve::<F>()?);
    // Keys travel compressed, and are validated on arrival.
    let receive = |point| curve.decompress(&Vec::from_iter(curve.compress(point)));

    let (alice, peer) = (bytes(nist.secret)?, receive(point(nist.peer_x, nist.peer_y)?)?);
    let shared = curve.shared_secret(&alice, peer)?;
    if shared != nist.shared.parse()? {
        return Err(format!("{name}: got {shared}, but NIST has {}", nist.shared).into());
    }

    // A real secret comes from a random generator, and is below the order.
    let bob: Vec<u8> = alice[1..].iter().rev().copied().collect();
    let for_alice = curve.shared_secret(&alice, receive(curve.public_key(&bob)?)?)?;
    if for_alice != curve.shared_secret(&bob, receive(curve.public_key(&alice)?)?)? {
        return Err(format!("{name}: the two sides disagree").into());
    }

    let mut best = Duration::MAX;
    for _ in 0..20 {
        let start = Instant::now();
        black_box(curve.shared_secret(black_box(&alice), peer)?);
        best = best.min(start.elapsed());
    }
    let (start, micros) = (&shared.to_string()[..12], best.as_secs_f64() * 1e6);
    println!("{name}  ok            {start}...  {micros:5.1} µs  {}", gf2m::backend());
    Ok(())
}
