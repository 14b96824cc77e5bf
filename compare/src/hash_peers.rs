use std::hint::black_box;

use polyval::Polyval;
use polyval::hazmat::FieldElement;
use polyval::universal_hash::UniversalHash;

use crate::ours::BULK_BYTES;
use crate::timer::{bulk, chain};

pub fn run() {
    let who = if cfg!(polyval_backend = "soft") { "polyval_soft" } else { "polyval" };
    let pair = [[7; 16], [9; 16]].map(FieldElement::from);
    chain(&format!("{who} mul polyval"), pair, |a, b| a * b);

    let blocks = vec![[7; 16].into(); BULK_BYTES / 16];
    bulk(&format!("{who} horner polyval/{}", blocks.len()), blocks.len(), || {
        let mut hash = Polyval::new(&black_box([9; 16]).into());
        hash.update(black_box(&blocks));
        black_box(hash.finalize());
    });
}
