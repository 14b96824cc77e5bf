//! Verifies a DSTU 4145-2002 signature with no `std` and no allocator, as a boot loader would.
//!
//! It runs on a desktop like any example, and this builds it for a Cortex-M4:
//!
//! ```console
//! $ cargo build --release --example firmware --no-default-features --target thumbv7em-none-eabi
//! ```

#![cfg_attr(target_os = "none", no_std, no_main)]

#[allow(dead_code)]
#[path = "common/curve.rs"]
mod curve;
#[path = "common/ladder.rs"]
mod ladder;
#[path = "common/signature.rs"]
mod signature;

use core::hint::black_box;

use curve::{Curve, Point};
use gf2m::{BinaryField, Field, Gf2m};

type F = Gf2m<163>;

/// This and all below are the standard's worked example in a polynomial basis.
const CURVE: Curve<F, &[u8]> = Curve {
    a: F::ONE,
    b: F::from_hex("5ff6108462a2dc8210ab403925e638a19c1455d21").unwrap(),
    generator: Point {
        x: F::from_hex("72d867f93a93ac27df9ff01affe74885c8c540420").unwrap(),
        y: F::from_hex("0224a9c3947852b97c5599d5f4ab81122adc3fd9b").unwrap(),
    },
    order: b"\x04\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\xbe\xc1\x2b\xe2\x26\x2d\x39\xbc\xf1\x4d",
    cofactor: &[2],
};
const KEY: [&[u8]; 2] = [
    b"\x05\x7d\xe7\xfd\xe0\x23\xff\x92\x9c\xb6\xac\x78\x5c\xe4\xb7\x9c\xf6\x4a\xbd\xc2\xda",
    b"\x03\xe8\x54\x44\x32\x4b\xcf\x06\xad\x85\xab\xf6\xad\x7b\x5f\x34\x77\x05\x32\xb9\xaa",
];
const DIGEST: [u8; 32] = *b"\x09\xc9\xc4\x42\x77\x91\x0c\x9a\xae\xe4\x86\x88\x3a\x2e\xb9\x5b\
    \x71\x80\x16\x6d\xdf\x73\x53\x2e\xeb\x76\xed\xae\xf5\x22\x47\xff";
const R: &[u8] =
    b"\x02\x74\xea\x2c\x0c\xaa\x01\x4a\x0d\x80\xa4\x24\xf5\x9a\xde\x7a\x93\x06\x8d\x08\xa7";
const S: &[u8] =
    b"\x02\x10\x0d\x86\x95\x73\x31\x83\x2b\x8e\x8c\x23\x0f\x5b\xd6\xa3\x32\xb3\x61\x5a\xca";

/// All are big-endian integers of any length, as DER has them.
fn is_signed(key: [&[u8]; 2], digest: &[u8], r: &[u8], s: &[u8]) -> bool {
    let [Some(x), Some(y)] = key.map(|integer| F::from_be_integer(integer).into_option()) else {
        return false;
    };
    let key = CURVE.validate(&x.to_be_bytes(), &y.to_be_bytes());
    key.is_ok_and(|key| signature::verify(&CURVE, key, digest, r, s))
}

/// Whether the signature is accepted, and is rejected for another digest.
#[inline(never)]
fn self_test() -> bool {
    let mut altered = DIGEST;
    altered[31] ^= 1;
    [DIGEST, altered].map(|digest| is_signed(black_box(KEY), &digest, R, S)) == [true, false]
}

#[cfg(not(target_os = "none"))]
fn main() -> Result<(), &'static str> {
    self_test()
        .then(|| println!("the signature is valid, and only for its digest"))
        .ok_or("the self-test failed")
}

/// A board's start-up code, such as that of `cortex-m-rt`, would call it.
#[cfg(target_os = "none")]
#[used]
static ENTRY: fn() -> bool = self_test;

#[cfg(target_os = "none")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
