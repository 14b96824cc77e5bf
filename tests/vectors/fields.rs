use gf2m::fields::*;
use gf2m::{BinaryField, Field, slice};

use crate::common::binary::{HasReference, Reference, from_exponents};
use crate::common::records::{Record, vectors};
use crate::hashes;

fn check_named<F: HasReference>(record: &Record) {
    let expected = from_exponents(record.numbers("poly"));
    assert!(matches!(F::reference(), Reference::Polynomial(modulus) if modulus == expected));
    if &record["kind"] == "product" {
        assert_eq!(record.parse::<F>("a") * record.parse::<F>("b"), record.parse("product"));
    }
}

/// Both hashes are Horner's rule, and POLYVAL has a factor x^-128 in each product.
fn check_hash<F: BinaryField>(record: &Record, read: fn(&[u8]) -> F, factor: F) -> F {
    if record.get("a").is_some() {
        return read(&record.bytes("a")) * read(&record.bytes("b")) * factor;
    }
    let (blocks, h): (Vec<F>, _) =
        (record.bytes("blocks").chunks(16).map(read).collect(), read(&record.bytes("h")) * factor);
    slice::horner(&blocks, &h) * h
}

with_vectors! {
    fn named_fields() {
        for record in vectors("named-fields") {
            for_type!(&record["name"], check_named(&record),
                "faest-8" => Faest8; "faest-64" => Faest64; "faest-128" => Faest128;
                "faest-192" => Faest192; "faest-256" => Faest256; "faest-384" => Faest384;
                "faest-576" => Faest576; "faest-768" => Faest768; "mceliece-12" => McEliece12;
                "mceliece-13" => McEliece13; "ghash" => Ghash; "polyval" => Polyval;);
        }
    }

    fn ghash_and_polyval() {
        let ghash = |bytes: &[u8]| Ghash::from_reflected_bytes(bytes).unwrap();
        let polyval = |bytes: &[u8]| Polyval::from_le_bytes(bytes).unwrap();
        let montgomery = Polyval::X.pow([128]).invert().unwrap();
        for record in vectors("ghash-polyval") {
            let result = match &record["kind"] {
                "ghash" | "ghash-mul" => check_hash(&record, ghash, Field::ONE).to_reflected_bytes(),
                "polyval" | "polyval-dot" => check_hash(&record, polyval, montgomery).to_le_bytes(),
                "polyval-mul" => check_hash(&record, polyval, Field::ONE).to_le_bytes(),
                other => panic!("unknown kind {other}"),
            };
            assert_eq!(result.to_vec(), record.bytes("result"), "{record:?}");
        }
    }

    fn the_examples_hashes() {
        let mut counts = [0; 2];
        for record in vectors("ghash-polyval") {
            let Some(kind) = ["ghash", "polyval"].iter().position(|&kind| kind == &record["kind"]) else { continue };
            let (key, blocks) = (record.bytes("h").try_into().unwrap(), record.bytes("blocks"));
            let result = [hashes::ghash, hashes::polyval][kind](&key, &[&blocks]);
            assert_eq!(result.to_vec(), record.bytes("result"), "{record:?}");
            counts[kind] += 1;
        }
        assert!(!counts.contains(&0));
    }
}
