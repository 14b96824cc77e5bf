use gf2m::fields::*;
use gf2m::{BinaryField, Gf2m, Onb2};

use crate::common::records::{Record, vectors, vectors_of_kind};
use crate::examples::curve::{Curve, Invalid, Point};
use crate::examples::parameters::{Parameters, bytes, point};
use crate::examples::signature::verify;

fn curve<F: BinaryField>(record: &Record) -> Curve<F, Vec<u8>> {
    let [a, b, gx, gy, order, cofactor] =
        ["a", "b", "gx", "gy", "order", "cofactor"].map(|key| &record[key]);
    Parameters { a, b, gx, gy, order, cofactor }.curve().unwrap()
}

fn coordinates<F: BinaryField>(record: &Record, name: &str) -> Point<F> {
    point(&record[&format!("{name}x")], &record[&format!("{name}y")]).unwrap()
}

/// Decompression checks that the generator is on the curve, and has the stated order.
fn check_curve<F: BinaryField>(record: &Record) {
    let curve = curve::<F>(record);
    let (generator, compressed) =
        (curve.generator, Vec::from_iter(curve.compress(curve.generator)));
    assert_eq!(curve.decompress(&compressed), Ok(generator), "{}", &record["name"]);
    let twice = curve.add_vartime(Some(generator), Some(generator));
    assert_eq!(curve.multiply(&[3], generator), curve.add_vartime(twice, Some(generator)));
    assert!(record.get("compressed").is_none_or(|expected| hex::encode(compressed) == expected));
}

fn check_cavp<F: BinaryField>(curve_record: &Record, record: &Record) {
    let curve = curve::<F>(curve_record);
    if let Some(expected) = record.get("result") {
        let result = match curve.validate(&record.bytes("qx"), &record.bytes("qy")) {
            Ok(_) => "valid",
            Err(Invalid::OutOfRange) => "out-of-range",
            Err(Invalid::OffCurve) => "off-curve",
            Err(Invalid::WrongSubgroup) => "wrong-subgroup",
            Err(other) => panic!("{other}"),
        };
        return assert_eq!(result, expected, "{record:?}");
    }
    let secret = bytes(&record["d"]).unwrap();
    assert_eq!(curve.public_key(&secret), Ok(coordinates(record, "q")));
    if record.get("z").is_some() {
        assert_eq!(
            curve.shared_secret(&secret, coordinates(record, "peer")),
            Ok(record.parse("z"))
        );
    }
}

fn check_cavp_file(name: &str) {
    let curves = vectors("curves-polynomial");
    for record in vectors(name) {
        let curve =
            curves.iter().find(|curve| curve.get("nist") == Some(&record["curve"])).unwrap();
        for_type!(curve.number("m"), check_cavp(curve, &record),
            163 => Sect163; 233 => Sect233; 283 => Sect283; 409 => Sect409; 571 => Sect571;);
    }
}

fn check_signature<F: BinaryField>(curve_record: &Record, record: &Record) {
    let curve = Curve::<F, _> { generator: coordinates(record, "g"), ..curve(curve_record) };
    let (key, [digest, r, s]) =
        (coordinates(record, "q"), ["digest", "r", "s"].map(|key| record.bytes(key)));
    assert!(verify(&curve, key, &digest, &r, &s));
    for (digest, r, s) in
        [(&s, &r, &s), (&digest, &s, &r), (&digest, &r, &vec![0]), (&digest, &curve.order, &s)]
    {
        assert!(!verify(&curve, key, digest, r, s));
    }
}

with_vectors! {
    fn cavp_diffie_hellman() {
        check_cavp_file("cavp-cdh");
    }

    fn cavp_key_pairs() {
        check_cavp_file("cavp-keypair");
    }

    fn cavp_public_key_validation() {
        check_cavp_file("cavp-pkv");
    }

    fn curves_in_polynomial_bases() {
        for record in vectors("curves-polynomial") {
            for_type!(&record["poly"], check_curve(&record),
                "113,9,0" => Sect113; "131,8,3,2,0" => Sect131; "163,7,6,3,0" => Sect163;
                "163,8,2,1,0" => C2pnb163; "167,6,0" => Dstu167; "173,10,2,1,0" => Dstu173;
                "176,43,2,1,0" => C2pnb176; "179,4,2,1,0" => Dstu179; "191,9,0" => C2tnb191;
                "193,15,0" => Sect193; "208,83,2,1,0" => C2pnb208; "233,74,0" => Sect233;
                "233,9,4,1,0" => Dstu233; "239,158,0" => Sect239; "239,36,0" => C2tnb239;
                "257,12,0" => Dstu257; "272,56,3,1,0" => C2pnb272; "283,12,7,5,0" => Sect283;
                "304,11,2,1,0" => C2pnb304; "307,8,4,2,0" => Dstu307; "359,68,0" => C2tnb359;
                "367,21,0" => Dstu367; "368,85,2,1,0" => C2pnb368; "409,87,0" => Sect409;
                "431,120,0" => C2tnb431; "431,5,3,1,0" => Dstu431; "571,10,5,2,0" => Sect571;);
        }
    }

    fn curves_in_normal_bases() {
        for record in vectors("curves-normal") {
            for_type!(format!("{} {}", &record["m"], &record["type"]).as_str(), check_curve(&record),
                "163 4" => Sect163Normal; "173 2" => Dstu173Normal; "179 2" => Dstu179Normal;
                "191 2" => C2onb191; "233 2" => Sect233Normal; "239 2" => C2onb239;
                "283 6" => Sect283Normal; "409 4" => Sect409Normal; "431 2" => Dstu431Normal;
                "571 10" => Sect571Normal;);
        }
    }

    fn dstu_signatures() {
        for record in vectors_of_kind("dstu4145", "signature") {
            let curves = vectors(&format!("curves-{}", &record["basis"]));
            let curve = curves.iter().find(|curve| curve["name"] == record["curve"]).unwrap();
            for_type!(&record["basis"], check_signature(curve, &record),
                "polynomial" => Gf2m<163>; "normal" => Onb2<173>;);
        }
    }
}
