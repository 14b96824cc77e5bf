//! The routes have a type for each way that polynomials and matrices take. These have other constants.

use gf2m::fields::*;
use gf2m::odd::Gfp;
use gf2m::{Gf2m, Onb2, Trinomial};

use crate::common::random_elements;
use crate::laws::polynomials::check_recurrence;
use crate::laws::{algebra, matrices};

crate::for_fields! { algebra:
    degree_3 = Gf2m<3>, tower8 = Tower8, degree_32 = Gf2m<32>, normal_173 = Onb2<173>, gf3 = Gfp<3>,
}

#[test]
fn nibbles_take_any_modulus() {
    matrices::check_nibbles::<Gf2m<4, Trinomial<3>>>();
}

#[test]
fn a_recurrence_may_outgrow_the_scratch_memory() {
    type F = Gf2m<1223>;
    let mut sequence = vec![F::default(); 141];
    sequence[137..].copy_from_slice(&random_elements(4, 1));
    assert_eq!(check_recurrence::<F, 150>(&sequence), 138);
}
