//! A scalar multiplication on the curve GLS254, with the code that serves the NIST curves.
//!
//! The curve is y² + xy = x³ + ux² + z^27 + 1 over GF(2^127)[u] / (u² + u + 1), where z generates
//! GF(2^127), as `crrl` has it. It has twice a prime number of points.

mod common;

use std::hint::black_box;
use std::time::{Duration, Instant};

use common::curve::{Curve, Point};
use common::parameters::{Fallible, bytes};
use gf2m::fields::Gls254;
use gf2m::{BinaryField, Field};

const ORDER: &str = "200000000000000000000000000000003f1a47dedc1a1dad3cbde37cf43a8cf5";

/// About half of all x belong to a point.
fn some_point(a: Gls254, b: Gls254) -> Option<Point<Gls254>> {
    (2..100).find_map(|integer| {
        let x = Gls254::from_u64(integer).into_option()? * (Gls254::X + Gls254::ONE);
        let z = (x + a + b * x.invert().into_option()?.square()).solve_quadratic().into_option()?;
        Some(Point { x, y: x * z })
    })
}

fn main() -> Fallible<()> {
    let (a, b) = (Gls254::X, "8000001".parse()?);
    let point = some_point(a, b).ok_or("the curve has no point")?;
    let mut curve = Curve { a, b, generator: point, order: bytes(ORDER)?, cofactor: vec![2] };
    curve.generator = curve.multiply(&curve.cofactor, point).ok_or("the point has order 2")?;

    // The order is a prime, and only twice it lies within Hasse's bound for the curve.
    if curve.multiply(&curve.order, curve.generator).is_some() {
        return Err("the generator does not have the published order".into());
    }
    println!("generator  {}, {}", curve.generator.x, curve.generator.y);
    println!("order      {ORDER}  ok");

    // A real secret comes from a random generator, and is below the order.
    let (alice, bob) = ([0x1b; 32], [0x15; 32]);
    let receive = |point| curve.decompress(&Vec::from_iter(curve.compress(point)));
    let (peer, mut best) = (receive(curve.public_key(&bob)?)?, Duration::MAX);
    let shared = curve.shared_secret(&alice, peer)?;
    if shared != curve.shared_secret(&bob, receive(curve.public_key(&alice)?)?)? {
        return Err("the two sides disagree".into());
    }
    for _ in 0..20 {
        let start = Instant::now();
        black_box(curve.multiply(black_box(&alice), peer));
        best = best.min(start.elapsed());
    }
    println!("shared     {shared}");
    println!(
        "A scalar multiplication takes {:.1} µs on {}",
        best.as_secs_f64() * 1e6,
        gf2m::backend()
    );
    Ok(())
}
