use std::hint::black_box;

use ghash::GHash;
use polyval::Polyval;
use polyval::hazmat::FieldElement;
use polyval::universal_hash::UniversalHash;

use crate::slices::MESSAGES;
use crate::timer::{bulk, chain};

fn hash(label: &str, keyed: impl UniversalHash + Clone) {
    for len in MESSAGES {
        let message = vec![7; len];
        bulk(&format!("{label} {len}"), 1, || {
            let mut hash = black_box(&keyed).clone();
            hash.update_padded(black_box(&message));
            black_box(hash.finalize());
        });
    }
}

pub fn run() {
    let who = if cfg!(polyval_backend = "soft") { "rustcrypto_soft" } else { "rustcrypto" };
    let pair = [[7; 16], [9; 16]].map(FieldElement::from);
    chain(&format!("{who} mul polyval"), pair, |a, b| a * b);
    hash(&format!("{who} ghash"), GHash::new(&[9; 16].into()));
    hash(&format!("{who} polyval"), Polyval::new(&[9; 16].into()));
}
