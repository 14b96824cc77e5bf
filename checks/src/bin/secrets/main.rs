//! Runs operations on secrets, for two checks to watch. It prints the back end last.
//!
//! `secrets CASE` reads one secret from standard input, which `taint.sh` marks for valgrind.
//! `secrets trace` runs every case on several secrets, once `trace.py` has made it record its steps.

mod formats;
mod operations;

use std::hint::black_box;
use std::io::Read;
use std::sync::atomic::{AtomicPtr, Ordering::SeqCst};

use gf2m::classic;
use gf2m::fields::Sect233;
use gf2m::rand_core::{Rng, SeedableRng};
use operations::{Run, keep};
use rand_xoshiro::Xoshiro256PlusPlus;

type Secret = [u8; 4096];
type Case = fn(&mut Run);

const CASES: [(&str, Case); 4] = [
    ("all", Run::everything),
    ("planted-branch", |run| keep(classic::invert_euclid_vartime(&run.secret::<Sect233>()))),
    ("planted-index", |run| keep(black_box(&[0u8; 256])[usize::from(secret_byte(run))])),
    ("planted-division", |run| keep(u32::from(secret_byte(run)) / black_box(7))),
];

fn secret_byte(run: &mut Run) -> u8 {
    run.secret::<gf2m::fields::Aes>().into()
}

/// `rewrite.py` has the same two numbers.
const SITES: usize = 1 << 18;
const MARKERS: usize = 8;

/// Where the rewritten program keeps a digest for each site in its code.
static DIGESTS: AtomicPtr<u32> = AtomicPtr::new(std::ptr::null_mut());

#[inline(never)]
fn digests(case: Case, secret: &Secret) -> Vec<u32> {
    let (mut digests, mut run) = (vec![0; SITES], Run::new(secret, true));
    let elsewhere = black_box(&DIGESTS).swap(digests.as_mut_ptr(), SeqCst);
    black_box(case)(&mut run);
    black_box(&DIGESTS).store(elsewhere, SeqCst);
    digests
}

/// Prints for each case the markers that it reached, and some sites that differ between secrets.
fn trace() {
    let mut random: Secret = [0; _];
    Xoshiro256PlusPlus::seed_from_u64(1).fill_bytes(&mut random);
    for (name, case) in CASES {
        let runs: Vec<_> = black_box(vec![random, [0; _], [0xff; _]])
            .iter()
            .map(|secret| digests(case, secret))
            .collect();
        let reached: Vec<_> = (0..MARKERS).filter(|&site| runs[0][site] != 0).collect();
        let differs = |&site: &usize| runs.iter().any(|run| run[site] != runs[0][site]);
        let different: Vec<_> = (0..SITES).filter(differs).take(20).collect();
        println!("[{name:?}, {reached:?}, {different:?}]");
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Detection must not be a part of the first run alone.
    let (backend, mode) = (gf2m::backend(), std::env::args().nth(1).unwrap_or_default());
    if mode == "trace" {
        trace();
    } else {
        let case = CASES.iter().find(|(name, _)| *name == mode).ok_or("there is no such case")?.1;
        let mut secret: Secret = [0; _];
        std::io::stdin().read_exact(&mut secret)?;
        case(&mut Run::new(&secret, false));
    }
    println!("{backend}");
    Ok(())
}
