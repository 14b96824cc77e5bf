//! Towers of each shape. A name gives the base's degree and the degree over it.

use gf2m::fields::*;
use gf2m::odd::{Binomial, Gf3m, Gfp, Gfpn, Trinomial};
use gf2m::tower::{Extension, Modulus};
use gf2m::{Field, Gf2m, Gnb, Onb2};

/// Declares a tower with a modulus of its own, whose terms may name the `Base`.
#[macro_export]
macro_rules! tower {
    ($name:ident = $base:ty, $degree:literal, $terms:expr) => {
        pub type $name = Extension<$base, $degree, Of<{ line!() }>>;

        const _: () = {
            type Base = $base;

            impl Modulus<Base> for Of<{ line!() }> {
                const LOWER_TERMS: &'static [(usize, Base)] = &$terms;
            }
        };
    };
}

pub struct Of<const LINE: u32>;

tower!(Two2By2 = Gf2m<2>, 2, [(1, Base::ONE), (0, Base::X)]);
tower!(Two2By3 = Gf2m<2>, 3, [(0, Base::X)]);
tower!(Two3By3 = Gf2m<3>, 3, [(2, Base::from_hex("1").unwrap()), (1, Base::from_hex("6").unwrap()), (0, Base::from_hex("1").unwrap())]);
tower!(Two5By2 = Gf2m<5>, 2, [(1, Base::ONE), (0, Base::ONE)]);
tower!(Normal3By2 = Onb2<3>, 2, [(1, Base::ONE), (0, Base::BETA)]);
tower!(Two2By64 = Gf2m<2>, 64, [(55, Base::ONE), (2, Base::ONE), (1, Base::ONE), (0, Base::X)]);
tower!(Two16By5 = Gf2m<16>, 5, [(2, Base::ONE), (0, Base::ONE)]);
tower!(Two40By3 = Gf2m<40>, 3, [(1, Base::from_hex("db1e46c81").unwrap()), (0, Base::from_hex("4f8be5266f").unwrap())]);
tower!(
    Two8By17 = Aes,
    17,
    [
        (9, Base::from_hex("b9").unwrap()),
        (1, Base::from_hex("46").unwrap()),
        (0, Base::from_hex("9f").unwrap())
    ]
);
tower!(Two5By30 = Gf2m<5>, 30, [(7, Base::from_hex("9").unwrap()), (1, Base::from_hex("9").unwrap()), (0, Base::from_hex("1d").unwrap())]);
tower!(Two33By6 = Gf2m<33>, 6, [(5, Base::from_hex("d61a6f23").unwrap()), (2, Base::from_hex("cbfeaf59").unwrap()), (0, Base::from_hex("8b64cb01").unwrap())]);
tower!(Two33By62 = Gf2m<33>, 62, [(29, Base::ONE), (0, Base::ONE)]);
tower!(
    Two163By2 = Sect163,
    2,
    [
        (1, Base::from_hex("3601d1a797f4cbbca0a61623bf215809966d9cbb2").unwrap()),
        (0, Base::from_hex("7400e71eb3afb90debe8bdfe194fe7201cec368dd").unwrap())
    ]
);
tower!(Normal173By3 = Onb2<173>, 3, [(1, Base::ONE), (0, Base::ONE)]);
tower!(Normal577By2 = Gnb<577, 4>, 2, [(1, Base::ONE), (0, Base::ONE)]);

pub type Ternary97 = Gf3m<97, Trinomial<12, 1, 2>>;
pub type Goldilocks = Gfp<0xffff_ffff_0000_0001>;
pub type Complex31 = Gfpn<0x7fff_ffff, 2, Binomial<1>>;

tower!(Three1By2 = Gfp<3>, 2, [(0, Base::ONE)]);
tower!(Three2By2 = Three1By2, 2, [(0, Base::from_coefficients([Gfp::ONE; 2]))]);
tower!(Five1By3 = Gfp<5>, 3, [(1, Base::ONE), (0, Base::ONE)]);
tower!(Three3By2 = Gf3m<3, Trinomial<1, 2, 1>>, 2, [(1, Base::from_coefficients(&[2, 2, 1]).unwrap()), (0, Base::from_coefficients(&[0, 1, 1]).unwrap())]);
tower!(Three5By6 = Gf3m<5, Trinomial<1, 2, 1>>, 6, [(5, Base::from_coefficients(&[0, 2, 1, 1]).unwrap()), (1, Base::from_coefficients(&[1, 0, 0, 2, 1]).unwrap()), (0, Base::from_coefficients(&[1, 0, 0, 2, 1]).unwrap())]);
tower!(Five2By12 = Gfpn<5, 2, Binomial<2>>, 12, [(5, Base::from_coefficients(&[3]).unwrap()), (1, Base::from_coefficients(&[1, 3]).unwrap()), (0, Base::from_coefficients(&[3, 2]).unwrap())]);
tower!(
    Complex31By3 = Complex31,
    3,
    [
        (2, Base::from_coefficients(&[865885523, 1496455075]).unwrap()),
        (1, Base::from_coefficients(&[725134249, 1771365430]).unwrap()),
        (0, Base::from_coefficients(&[41271054, 122810277]).unwrap())
    ]
);
tower!(
    Goldilocks2 = Goldilocks,
    2,
    [(0, Base::from_coefficients(&[0xffff_fffe_ffff_fffa]).unwrap())]
);
tower!(Goldilocks2By2 = Goldilocks2, 2, [(0, Base::X)]);
tower!(Three97By2 = Ternary97, 2, [(0, Base::ONE)]);
tower!(Three194By3 = Three97By2, 3, [(1, MINUS_ONE), (0, MINUS_ONE)]);
tower!(Three97By6 = Ternary97, 6, [(1, Base::ONE), (0, Base::from_coefficients(&[2]).unwrap())]);

const MINUS_ONE: Three97By2 =
    Three97By2::from_coefficients([Ternary97::from_digits("2").unwrap(), Ternary97::ZERO]);
