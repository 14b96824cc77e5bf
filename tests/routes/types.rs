//! The types that only the routes have.

use gf2m::fields::*;
use gf2m::odd::{Binomial, Gf3m, Gfpn, Trinomial};
use gf2m::tower::Normal;
use gf2m::{Field, FiniteField, Gf2m};

use crate::tower;

pub struct Of<const LINE: u32>;

tower!(Two40By3 = Gf2m<40>, 3, [(1, Base::from_hex("db1e46c81").unwrap()), (0, Base::from_hex("4f8be5266f").unwrap())]);
tower!(Two5By30 = Gf2m<5>, 30, [(7, Base::from_hex("9").unwrap()), (1, Base::from_hex("9").unwrap()), (0, Base::from_hex("1d").unwrap())]);
tower!(Two33By6 = Gf2m<33>, 6, [(5, Base::from_hex("d61a6f23").unwrap()), (2, Base::from_hex("cbfeaf59").unwrap()), (0, Base::from_hex("8b64cb01").unwrap())]);
tower!(
    Two163By2 = Sect163,
    2,
    [
        (1, Base::from_hex("3601d1a797f4cbbca0a61623bf215809966d9cbb2").unwrap()),
        (0, Base::from_hex("7400e71eb3afb90debe8bdfe194fe7201cec368dd").unwrap())
    ]
);
pub type Ternary5 = Gf3m<5, Trinomial<1, 2, 1>>;
tower!(
    Three5By6 = Ternary5,
    6,
    [
        (5, Base::from_coefficients(&[0, 2, 1, 1]).unwrap()),
        (1, Base::from_coefficients(&[1, 0, 0, 2, 1]).unwrap()),
        (0, Base::from_coefficients(&[1, 0, 0, 2, 1]).unwrap())
    ]
);

pub type Gf25 = Gfpn<5, 2, Binomial<2>>;
pub type Gf25Cubed = Normal<Gf25, 3, 2>;

/// Two fields, and where the generator of the first goes in the second.
pub trait HasImage {
    type From: FiniteField;
    type To: FiniteField;

    fn image() -> Self::To;
}

impl HasImage for (Aes, Ghash) {
    type From = Aes;
    type To = Ghash;

    fn image() -> Ghash {
        Ghash::from(0x0dcb364640a222fe6b8330483c2e9849)
    }
}

impl HasImage for (Tower32, Tower128) {
    type From = Tower32;
    type To = Tower128;

    /// A root keeps its encoding in the tower.
    fn image() -> Tower128 {
        Tower128::from(1 << 16)
    }
}

impl HasImage for (Sect163, Sect163Normal) {
    type From = Sect163;
    type To = Sect163Normal;

    fn image() -> Sect163Normal {
        // From FIPS 186-4, appendix D.
        const { Sect163Normal::from_hex("03e173bfaf3a86434d883a2918a489ddbd69fe84e1").unwrap() }
    }
}

impl HasImage for (Faest768, Faest768) {
    type From = Faest768;
    type To = Faest768;

    fn image() -> Faest768 {
        Faest768::X.square()
    }
}

impl HasImage for (Gf25, Gf25Cubed) {
    type From = Gf25;
    type To = Gf25Cubed;

    fn image() -> Gf25Cubed {
        (-Gf25::X).into()
    }
}

impl HasImage for (Ternary5, Three5By6) {
    type From = Ternary5;
    type To = Three5By6;

    fn image() -> Three5By6 {
        Ternary5::X.cube().into()
    }
}
