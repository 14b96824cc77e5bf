//! `trace BACKEND` runs every case on several secrets, once `trace.py` has made it record its steps.
//! It prints for each case the markers that it reached, and some sites that differ between secrets.

use std::env;
use std::hint::black_box;
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::atomic::{AtomicPtr, Ordering::SeqCst};

use gf2m::rand_core::{Rng, SeedableRng};
use gf2m_checks::secrets::{Case, Secret, everything, planted};
use rand_xoshiro::Xoshiro256PlusPlus;

/// `rewrite.py` has the same two numbers.
const SITES: usize = 1 << 19;
const MARKERS: usize = 8;

/// Where the rewritten program keeps a digest for each site in its code.
static DIGESTS: AtomicPtr<u32> = AtomicPtr::new(std::ptr::null_mut());

#[inline(never)]
fn digests(case: Case, secret: &Secret) -> Vec<u32> {
    // A copy, so that each secret has the same address.
    let (mut digests, secret) = (vec![0; SITES], *secret);
    let elsewhere = black_box(&DIGESTS).swap(digests.as_mut_ptr(), SeqCst);
    black_box(case)(&secret, true);
    black_box(&DIGESTS).store(elsewhere, SeqCst);
    digests
}

/// With no caches, a heap that is all freed is as it was. The digests are too large for it. The program
/// starts itself again, since the emulator does not pass the variable on.
fn turn_off_mallocs_caches() {
    const SETTINGS: &str = "glibc.malloc.tcache_count=0:glibc.malloc.mxfast=0:\
        glibc.malloc.mmap_threshold=1048576:glibc.malloc.trim_threshold=67108864";
    if env::var("GLIBC_TUNABLES").as_deref() != Ok(SETTINGS) {
        let mut again = Command::new(env::current_exe().expect("the program has a path"));
        panic!("{}", again.args(env::args().skip(1)).env("GLIBC_TUNABLES", SETTINGS).exec());
    }
}

fn main() {
    turn_off_mallocs_caches();
    gf2m::choose_backend(&env::args().nth(1).expect("it takes a back end"));
    let mut random: Secret = [0; _];
    Xoshiro256PlusPlus::seed_from_u64(1).fill_bytes(&mut random);
    for (name, case) in planted::ALL.into_iter().chain([("all", everything as _)]) {
        let secrets = black_box(vec![random, random, [0; _], [0xff; _]]);
        let runs: Vec<_> = secrets.iter().map(|secret| digests(case, secret)).collect();
        // Only from its second turn on does the allocator do the same each time.
        let runs = &runs[1..];
        let reached: Vec<_> = (0..MARKERS).filter(|&site| runs[0][site] != 0).collect();
        let differs = |&site: &usize| runs.iter().any(|run| run[site] != runs[0][site]);
        let different: Vec<_> = (0..SITES).filter(differs).take(20).collect();
        println!("[{name:?}, {reached:?}, {different:?}]");
    }
}
