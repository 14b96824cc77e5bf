//! Deep towers. Naming their moduli is enough to have the compiler plan them, so they stand apart.

use gf2m::Field;
use gf2m::fields::{Tower128, WiedemannModulus};
use gf2m::odd::Gfp;
use gf2m::tower::{Extension, Modulus};

use crate::tower;
use crate::towers::{large_binary, odd};

pub struct Of<const LINE: u32>;

pub type Tower256 = Extension<Tower128, 2, WiedemannModulus>;
tower!(Tower512 = Tower256, 2, [(1, Base::X), (0, Base::ONE)]);
tower!(Tower1024 = Tower512, 2, [(1, Base::X), (0, Base::ONE)]);

// Each adjoins a square root of minus the last root.
tower!(Deep1 = Gfp<5>, 2, [(0, Base::from_coefficients(&[2]).unwrap())]);
tower!(Deep2 = Deep1, 2, [(0, Base::X)]);
tower!(Deep3 = Deep2, 2, [(0, Base::X)]);
tower!(Deep4 = Deep3, 2, [(0, Base::X)]);
tower!(Deep5 = Deep4, 2, [(0, Base::X)]);
tower!(Deep6 = Deep5, 2, [(0, Base::X)]);
tower!(Deep7 = Deep6, 2, [(0, Base::X)]);

crate::for_fields! { large_binary: wiedemanns_at_1024_bits = Tower1024 }
crate::for_fields! { odd: seven_levels_over_a_prime = Deep7 }
