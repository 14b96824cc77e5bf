//! The changes of basis that FIPS 186-4 publishes in its appendix D.

use super::Isomorphism;
use crate::FiniteField;
use crate::fields::*;

/// A constant of a trait is worked out only for a program that uses it.
trait HasFipsImage<From> {
    const IMAGE: Self;
}

#[allow(private_bounds)]
impl<A: FiniteField, B: FiniteField + HasFipsImage<A>> Isomorphism<A, B> {
    /// The change of basis that FIPS 186-4 gives. It goes either way between [`Sect163`] and [`Sect163Normal`], and
    /// between the two bases of [`Sect233`], [`Sect283`], [`Sect409`] and [`Sect571`].
    pub fn fips_186() -> Self {
        Self::from_root(B::IMAGE)
    }
}

macro_rules! fips_186 {
    ($($polynomial:ident, $normal:ident, $beta:literal, $x:literal;)*) => {$(
        impl HasFipsImage<$normal> for $polynomial {
            const IMAGE: Self = Self::from_hex($beta).unwrap();
        }

        impl HasFipsImage<$polynomial> for $normal {
            const IMAGE: Self = Self::from_hex($x).unwrap();
        }
    )*};
}

// The image of β, and that of x.
fips_186! {
    Sect163, Sect163Normal,
    "0715169c109c612e390d347c748342bcd3b02a0bef",
    "03e173bfaf3a86434d883a2918a489ddbd69fe84e1";
    Sect233, Sect233Normal,
    "01499e398ac5d79e368559b35ca49bb7305da6c0390bcf9e2300253203c9",
    "00be19b8959528bbc490038f4bc4da8bdfc1ca36bb05853fd0ed0ae200ce";
    Sect283, Sect283Normal,
    "031e0ed791c3282dc5624a720818049d053e8c7ab8663792bc1d792eba9867fc7b317a99",
    "03347f17521fdabc62ec1551acf156fb0bceb855f174d4c17807511c9f745382add53bc3";
    Sect409, Sect409Normal,
    "00dfa06be206aa97b7a41fffb9b0c55f8f048062fbe8381b4248adf92912ccc8e3f91a24 \
     e1cfb3950532b988971c23042e85708d",
    "00eb00f2ea95fd6c64024e7f0b68b81f5ff8a467acc2b4c3b93728436265c7ffa06d896c \
     ae3a7e31e295ec303eb9f769de78bef5";
    Sect571, Sect571Normal,
    "0452186bbf5840a0bcf8c9f02a54efa04e813b43c3d4149606c4d27b487bf107393c8907 \
     f79d9778beb35ee87467d3288274caebda6ce05aeb4ca5cf3c3044bd4372232f2c1a27c4",
    "07940ffaef9965134d59dcbfe5bf239be4fe4b4105959c5d4d942ffd46ea35f3e3cdb0e1 \
     04a2aa01cef30a3a49478011196bfb43c55091b61174d7c08d0cdd613bf6748abad972a4";
}
