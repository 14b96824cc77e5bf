//! Normal bases over other fields, each beside an `Extension` of its degree with a dense modulus.

use std::hint::black_box;

use gf2m::odd::{Gf3m, Gfp, Trinomial};
use gf2m::tower::{Extension, Modulus, Normal, NormalModulus};
use gf2m::{Field, Gf2m};

use crate::ours::pair;
use crate::timer::chain;

/// The same terms, of which the `Extension` knows nothing more.
struct Dense<const N: usize, const T: usize>;

impl<B: 'static, const N: usize, const T: usize> Modulus<B> for Dense<N, T>
where
    NormalModulus<N, T>: Modulus<B>,
{
    const LOWER_TERMS: &'static [(usize, B)] = NormalModulus::<N, T>::LOWER_TERMS;
}

fn time<F: Field>(kind: &str, name: &str) {
    chain::<F>(&format!("gf2m {kind}_mul {name}"), pair(), |a, b| a * b);
    chain::<F>(&format!("gf2m {kind}_inv {name}"), pair(), |a, b| {
        a.invert().unwrap_or(F::ZERO) + b
    });
}

macro_rules! race {
    ($($name:literal: $base:ty, $degree:literal, $kind:literal;)*) => {$(
        time::<Normal<$base, $degree, $kind>>("normal", $name);
        time::<Extension<$base, $degree, Dense<$degree, $kind>>>("dense", $name);
        chain::<Normal<$base, $degree, $kind>>(concat!("gf2m normal_coordinates ", $name), pair(), |a, _| {
            Normal::from_coordinates(black_box(a.coordinates()))
        });
    )*};
}

pub fn run() {
    race! {
        "Gf2m<2>,5,2": Gf2m<2>, 5, 2;
        "Gf2m<127>,3,2": Gf2m<127>, 3, 2;
        "Gf2m<4>,131,2": Gf2m<4>, 131, 2;
        "Gfp<5>,3,2": Gfp<5>, 3, 2;
        "Gfp<3>,6,1": Gfp<3>, 6, 1;
        "Gfp<65537>,29,2": Gfp<65537>, 29, 2;
        "Gf3m<97>,6,1": Gf3m<97, Trinomial<12, 1, 2>>, 6, 1;
    }
}
