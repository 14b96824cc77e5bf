//! The GHASH of AWS-LC, a fork of BoringSSL, which it runs on the associated data of AES-GCM.

use std::hint::black_box;

use aws_lc_rs::aead::{AES_128_GCM, Aad, LessSafeKey, Nonce, UnboundKey};

use crate::slices::MESSAGES;
use crate::timer::bulk;

/// The time of no data is that of the cipher and the tag, which `report.py` takes off the others.
pub fn run() {
    let key = LessSafeKey::new(UnboundKey::new(&AES_128_GCM, &[9; 16]).unwrap());
    for len in [0].into_iter().chain(MESSAGES) {
        let message = vec![7; len];
        bulk(&format!("aws-lc gmac {len}"), 1, || {
            let (nonce, data) = (Nonce::assume_unique_for_key([1; 12]), Aad::from(&message));
            _ = black_box(key.seal_in_place_separate_tag(nonce, data, &mut []).unwrap());
        });
    }
}
