//! GHASH (NIST SP 800-38D) as one Horner evaluation.

use gf2m::fields::Ghash;
use gf2m::{Field, slice};

/// A short block is filled up with zeros.
fn element(block: &[u8]) -> Ghash {
    let mut padded = [0; 16];
    padded[..block.len()].copy_from_slice(block);
    // Every block of 16 bytes is an element.
    Ghash::from_reflected_bytes(&padded).unwrap_or(Ghash::ZERO)
}

fn ghash(key: &[u8; 16], associated: &[u8], ciphertext: &[u8]) -> [u8; 16] {
    let lengths =
        [associated, ciphertext].map(|data| (8 * data.len() as u64).to_be_bytes()).concat();
    let blocks = [associated, ciphertext, &lengths].into_iter().flat_map(|data| data.chunks(16));
    let (coefficients, h): (Vec<Ghash>, _) = (blocks.map(element).collect(), element(key));
    (slice::horner(&coefficients, &h) * h).to_reflected_bytes()
}

fn main() -> Result<(), String> {
    // Test case 2 of the GCM specification, by McGrew and Viega.
    let key = 0x66e94bd4ef8a2c3b884cfa59ca342b2e_u128.to_be_bytes();
    let ciphertext = 0x0388dace60b6a392f328c2b971b2fe78_u128.to_be_bytes();
    let expected = 0xf38cbb1ad69223dcc3457ae5b6b0f885_u128;

    let hash = u128::from_be_bytes(ghash(&key, &[], &ciphertext));
    if hash != expected {
        return Err(format!("got {hash:032x}, but the specification has {expected:032x}"));
    }
    println!("GHASH = {hash:032x}, as in the specification");
    Ok(())
}
