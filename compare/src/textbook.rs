//! The methods of `gf2m::classic`.

use gf2m::{Degree, Field, Gf2m, Onb2, Supported, classic};

use crate::ours::pair;
use crate::timer::chain;

type Inversion<F> = fn(&F) -> Option<F>;
type Multiplication<F> = fn(&F, &F) -> F;

fn inversions<F: Field>(name: &str, methods: [(&str, Inversion<F>); 5]) {
    for (method, invert) in methods {
        chain::<F>(&format!("gf2m invert:{method} {name}"), pair(), |a, b| {
            invert(&a).unwrap_or(a) + b
        });
    }
}

fn polynomial<const M: usize>()
where
    Degree<M>: Supported,
{
    inversions::<Gf2m<M>>(
        &format!("2^{M}"),
        [
            ("Fermat", |a| classic::invert_fermat(a).into()),
            ("Euclid", classic::invert_euclid_vartime),
            ("binary", classic::invert_binary_vartime),
            ("almost-inverse", classic::invert_almost_vartime),
            ("Berlekamp", classic::invert_berlekamp_vartime),
        ],
    );
    let methods: [(&str, Multiplication<Gf2m<M>>); 5] = [
        ("shift-and-add", classic::mul_shift_and_add),
        ("comb_from_the_left", classic::mul_comb_left_to_right),
        ("comb_from_the_right", classic::mul_comb_right_to_left),
        ("window_from_the_left", classic::mul_window_left_to_right_vartime),
        ("window_from_the_right", classic::mul_window_right_to_left_vartime),
    ];
    for (method, multiply) in methods {
        chain(&format!("gf2m multiply:{method} 2^{M}"), pair(), |a, b| multiply(&a, &b));
    }
}

/// The Euclidean methods go to the polynomial basis and back.
fn normal<const M: usize>()
where
    Degree<M>: Supported,
{
    type Powers<const M: usize> = Gf2m<M, gf2m::OptimalModulus<M, 2>>;
    fn via<const M: usize>(a: &Onb2<M>, invert: Inversion<Powers<M>>) -> Option<Onb2<M>>
    where
        Degree<M>: Supported,
    {
        invert(&a.to_polynomial_basis()).map(|inverse| Onb2::from_polynomial_basis(&inverse))
    }
    inversions::<Onb2<M>>(
        &format!("Onb2<{M}>"),
        [
            ("Fermat", |a| classic::invert_fermat(a).into()),
            ("Euclid", |a| via(a, classic::invert_euclid_vartime)),
            ("binary", |a| via(a, classic::invert_binary_vartime)),
            ("almost-inverse", |a| via(a, classic::invert_almost_vartime)),
            ("Berlekamp", |a| via(a, classic::invert_berlekamp_vartime)),
        ],
    );
}

pub fn run() {
    polynomial::<173>();
    polynomial::<233>();
    polynomial::<571>();
    normal::<173>();
    normal::<233>();
}
