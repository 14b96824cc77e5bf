//! Verifies the two worked signatures of DSTU 4145-2002, and rejects altered ones.
//!
//! One is in a polynomial basis and one in an optimal normal basis. The code is the same.

mod common;

use common::parameters::{Fallible, Parameters, bytes, point};
use common::signature::verify;
use gf2m::{BinaryField, Gf2m, Onb2};

struct Worked {
    parameters: Parameters<'static>,
    key: [&'static str; 2],
    digest: &'static str,
    r: &'static str,
    s: &'static str,
}

const POLYNOMIAL: Worked = Worked {
    parameters: Parameters {
        a: "1",
        b: "5ff6108462a2dc8210ab403925e638a19c1455d21",
        gx: "072d867f93a93ac27df9ff01affe74885c8c540420",
        gy: "00224a9c3947852b97c5599d5f4ab81122adc3fd9b",
        order: "0400000000000000000002bec12be2262d39bcf14d",
        cofactor: "2",
    },
    key: [
        "057de7fde023ff929cb6ac785ce4b79cf64abdc2da",
        "03e85444324bcf06ad85abf6ad7b5f34770532b9aa",
    ],
    digest: "09c9c44277910c9aaee486883a2eb95b7180166ddf73532eeb76edaef52247ff",
    r: "0274ea2c0caa014a0d80a424f59ade7a93068d08a7",
    s: "02100d86957331832b8e8c230f5bd6a332b3615aca",
};

const NORMAL: Worked = Worked {
    parameters: Parameters {
        a: "0",
        b: "43d7e139319f43ba00944915740e1e6651b06e278c7",
        gx: "1d26e5282c2647e1b0327cb4f6087932a0a1f006a89f",
        gy: "0322218e4551cf8f6e3345644a10b2408f5df19ec2c7",
        order: "0800000000000000000000189b4e67606e3825bb2831",
        cofactor: "4",
    },
    key: [
        "16c1ff796b32d6d2fc83ca9530b368b322f7874b2d01",
        "1f253334197826b6adae44edeaa7ea281d1c5e597a37",
    ],
    digest: "2a681ece118389b27a108137187ea862117ef1484289470ecac802c5a651fda8",
    r: "0477ecc260f390fb6d0ae4ae3b7a78120f8ec458ef9a",
    s: "0472ea56ae478f95f1ec9f628ff43857e168b50fb819",
};

fn main() -> Fallible<()> {
    check::<Gf2m<163>>("Gf2m<163>", &POLYNOMIAL)?;
    check::<Onb2<173>>("Onb2<173>", &NORMAL)
}

fn check<F: BinaryField>(name: &str, worked: &Worked) -> Fallible<()> {
    let (curve, key) = (worked.parameters.curve::<F>()?, point::<F>(worked.key[0], worked.key[1])?);
    let key = curve.validate(key.x.to_be_bytes().as_ref(), key.y.to_be_bytes().as_ref())?;
    let original = [bytes(worked.digest)?, bytes(worked.r)?, bytes(worked.s)?];
    let accepts = |[digest, r, s]: &[Vec<u8>; 3]| verify(&curve, key, digest, r, s);
    if !accepts(&original) {
        return Err(format!("{name}: the standard's signature was rejected").into());
    }
    println!("{name}: the standard's signature is valid");
    for (index, part) in ["digest", "r", "s"].into_iter().enumerate() {
        let mut altered = original.clone();
        altered[index][original[index].len() - 1] ^= 1;
        if accepts(&altered) {
            return Err(format!("{name}: an altered {part} was accepted").into());
        }
        println!("{name}: rejected with an altered {part}");
    }
    Ok(())
}
