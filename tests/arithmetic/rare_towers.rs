//! The rarer shapes take no route of their own, and minutes to optimise. So they run only in builds
//! that are not optimised. Naming their moduli is enough to have the compiler plan them.

use gf2m::fields::{McEliece12Ext64, Tower64, Tower128, WiedemannModulus};
use gf2m::odd::{Binomial, Gfp, Gfpn};
use gf2m::tower::Extension;
use gf2m::{Field, Gf2m, Gnb, Onb2};

use crate::common::towers::{Three1By2, Three2By2, Three3By2};
use crate::common::{binary, integer, random_elements};
use crate::laws::towers::{large_binary, odd, small_odd};
use crate::tower;
use crate::towers::{Goldilocks2By2, Three97By2};

pub struct Of<const LINE: u32>;

tower!(Two2By64 = Gf2m<2>, 64, [(55, Base::ONE), (2, Base::ONE), (1, Base::ONE), (0, Base::X)]);
tower!(Two16By5 = Gf2m<16>, 5, [(2, Base::ONE), (0, Base::ONE)]);
tower!(Two33By62 = Gf2m<33>, 62, [(29, Base::ONE), (0, Base::ONE)]);
tower!(Normal173By3 = Onb2<173>, 3, [(1, Base::ONE), (0, Base::ONE)]);
tower!(Normal577By2 = Gnb<577, 4>, 2, [(1, Base::ONE), (0, Base::ONE)]);
tower!(Five1By3 = Gfp<5>, 3, [(1, Base::ONE), (0, Base::ONE)]);
tower!(Five2By12 = Gfpn<5, 2, Binomial<2>>, 12, [(5, Base::from_coefficients(&[3]).unwrap()), (1, Base::from_coefficients(&[1, 3]).unwrap()), (0, Base::from_coefficients(&[3, 2]).unwrap())]);

tower!(Mayo142 = Gf2m<4>, 142, [(3, Base::ONE), (2, Base::from_hex("8").unwrap()), (0, Base::from_hex("4").unwrap())]);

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

crate::for_fields! { large_binary:
    tower64 = Tower64, wiedemanns_at_1024_bits = Tower1024, two_2_by_64 = Two2By64,
    two_16_by_5 = Two16By5, normal_173_by_3 = Normal173By3, mceliece_64 = McEliece12Ext64,
}

crate::for_fields! { small_odd: three_1_by_2 = Three1By2, three_2_by_2 = Three2By2, five_1_by_3 = Five1By3 }

crate::for_fields! { odd:
    three_3_by_2 = Three3By2, five_2_by_12 = Five2By12, goldilocks_2_by_2 = Goldilocks2By2,
    three_97_by_2 = Three97By2, seven_levels_over_a_prime = Deep7,
}

#[test]
fn a_normal_basis_that_is_held_as_coordinates_is_a_base() {
    let [a, b] = random_elements::<Normal577By2>(2, 2)[..] else { unreachable!() };
    let reference = <Normal577By2 as binary::HasReference>::reference();
    assert_eq!(integer(a * b), reference.mul(&integer(a), &integer(b)));
    assert_eq!(a.square().sqrt().unwrap(), a);
}

#[test]
fn the_largest_field_of_mayo() {
    const POWER: Mayo142 = {
        let half = Mayo142::from_words(&[0, 0, 0, 0, 1 << (4 * 71 - 256)]).unwrap();
        half.const_square()
    };
    assert_eq!([POWER, Mayo142::X.pow([142])], [const { Mayo142::from_hex("1804").unwrap() }; 2]);
    let [a, b] = random_elements::<Mayo142>(2, 2)[..] else { unreachable!() };
    assert_eq!(
        integer(a * b),
        <Mayo142 as binary::HasReference>::reference().mul(&integer(a), &integer(b))
    );
}

/// Its coefficients take almost four times its bits.
#[test]
fn slices_take_the_tower_that_is_largest_in_memory() {
    let a = random_elements::<Two33By62>(2, 1);
    assert_eq!(gf2m::slice::dot(&a, &a), Ok(a[0].square() + a[1].square()));
}
