//! GHASH (NIST SP 800-38D) and POLYVAL (RFC 8452). Each part of a message is filled up to whole
//! blocks with zeros. To use a key again, keep the `Hasher`, and `reset` it for each message.

use gf2m::BinaryField;
use gf2m::fields::{Ghash, Polyval};
use gf2m::slice::Hasher;

fn hash<F: BinaryField>(mut hasher: Hasher<F>, parts: &[&[u8]]) -> F {
    for part in parts {
        hasher.update(part);
        hasher.pad();
    }
    hasher.value()
}

pub(crate) fn ghash(key: &[u8; 16], parts: &[&[u8]]) -> [u8; 16] {
    let key = Ghash::from_reflected_bytes(key).expect("any 16 bytes are an element");
    hash(Hasher::reflected(&key), parts).to_reflected_bytes()
}

pub(crate) fn polyval(key: &[u8; 16], parts: &[&[u8]]) -> [u8; 16] {
    // Each of POLYVAL's products has this factor, so it goes into the key.
    let x_to_minus_128 = Polyval::from(1 << 127 | 1 << 124 | 1 << 121 | 1 << 114 | 1);
    hash(Hasher::le(&(Polyval::from(u128::from_le_bytes(*key)) * x_to_minus_128)), parts)
        .to_le_bytes()
}

fn show(name: &str, hash: [u8; 16], expected: u128) -> Result<(), String> {
    let hash = u128::from_be_bytes(hash);
    if hash != expected {
        return Err(format!("{name} is {hash:032x}, but the specification has {expected:032x}"));
    }
    println!("{name} = {hash:032x}, as in the specification");
    Ok(())
}

fn main() -> Result<(), String> {
    // Test case 2 of the GCM specification, by McGrew and Viega. The lengths are in bits.
    let key = 0x66e94bd4ef8a2c3b884cfa59ca342b2e_u128.to_be_bytes();
    let (associated, ciphertext) = ([], 0x0388dace60b6a392f328c2b971b2fe78_u128.to_be_bytes());
    let lengths = [associated.len(), ciphertext.len()].map(|len| (8 * len as u64).to_be_bytes());
    let hash = ghash(&key, &[&associated, &ciphertext, lengths.as_flattened()]);
    show("GHASH", hash, 0xf38cbb1ad69223dcc3457ae5b6b0f885)?;

    // Appendix A of RFC 8452.
    let key = 0x25629347589242761d31f826ba4b757b_u128.to_be_bytes();
    let blocks = [0x4f4f95668c83dfb6401762bb2d01a262, 0xd1a24ddd2721d006bbe45f20d3c9f362];
    let hash = polyval(&key, &[blocks.map(u128::to_be_bytes).as_flattened()]);
    show("POLYVAL", hash, 0xf7a3b47b846119fae5b7866cf5e5b77e)
}
