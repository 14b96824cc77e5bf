//! Rows of bits for the fields that are too large for `matrix`, up to `TABULATED_DEGREE`.

use super::const_for;
use super::poly::Poly;
use super::ring::Ring;

/// 1024 bits. Fields cost the const interpreter far less than a loop over limbs.
#[derive(Clone, Copy)]
pub struct Half(u128, u128, u128, u128, u128, u128, u128, u128);

impl Half {
    pub const BITS: usize = 1024;
    pub const ZERO: Self = Self(0, 0, 0, 0, 0, 0, 0, 0);

    /// The limbs from `first` on.
    pub const fn from_poly(poly: &Poly, first: usize) -> Self {
        let mut limbs = [0; 8];
        const_for!(i in 0, 8 => { limbs[i] = poly.limb(first + i) });
        let [a, b, c, d, e, f, g, h] = limbs;
        Self(a, b, c, d, e, f, g, h)
    }

    pub const fn limbs(self) -> [u128; 8] {
        [self.0, self.1, self.2, self.3, self.4, self.5, self.6, self.7]
    }

    /// The index of the highest bit, of which there must be one.
    pub const fn lead(self) -> usize {
        let (top, end) = match self {
            Self(.., top @ 1..) => (top, 1024),
            Self(.., top @ 1.., _) => (top, 896),
            Self(.., top @ 1.., _, _) => (top, 768),
            Self(.., top @ 1.., _, _, _) => (top, 640),
            Self(_, _, _, top @ 1.., ..) => (top, 512),
            Self(_, _, top @ 1.., ..) => (top, 384),
            Self(_, top @ 1.., ..) => (top, 256),
            Self(top, ..) => (top, 128),
        };
        end - 1 - top.leading_zeros() as usize
    }

    #[rustfmt::skip]
    pub const fn plus(self, b: Self) -> Self {
        Self(
            self.0 ^ b.0, self.1 ^ b.1, self.2 ^ b.2, self.3 ^ b.3,
            self.4 ^ b.4, self.5 ^ b.5, self.6 ^ b.6, self.7 ^ b.7,
        )
    }
}

/// Squaring modulo a dense polynomial: for each byte of the upper half of a value, the reduced
/// squares of all that it may hold.
pub struct Squares {
    degree: usize,
    sums: [[(Half, Half); 256]; Half::BITS / 8],
}

impl Squares {
    #[inline]
    pub const fn new(ring: &Ring) -> Self {
        let mut sums = [[(Half::ZERO, Half::ZERO); 256]; Half::BITS / 8];
        let mut square = Poly::monomial(2 * ring.degree.div_ceil(2) - 2);
        const_for!(i in 0, ring.degree / 2 => {
            square = ring.reduce(square.shifted(2));
            let (low, high) = (Half::from_poly(&square, 0), Half::from_poly(&square, 8));
            let (subsets, bit) = (&mut sums[i / 8], 1 << (i % 8));
            const_for!(lower in 0, bit => {
                subsets[bit + lower] = (subsets[lower].0.plus(low), subsets[lower].1.plus(high));
            });
        });
        Self { degree: ring.degree, sums }
    }

    #[inline]
    pub const fn apply(&self, value: &Poly) -> Poly {
        let (first, is_long) = (self.degree.div_ceil(2), self.degree > Half::BITS);
        let (mut lower, mut low, mut high) = (*value, Half::ZERO, Half::ZERO);
        const_for!(limb in 0, (self.degree / 2).div_ceil(128) => {
            let (mut rest, mut byte) = (value.bits(first + 128 * limb), 16 * limb);
            lower.add_bits(rest, first + 128 * limb);
            while rest != 0 {
                let square = &self.sums[byte][rest as usize & 255];
                low = low.plus(square.0);
                if is_long {
                    high = high.plus(square.1);
                }
                (rest, byte) = (rest >> 8, byte + 1);
            }
        });
        lower.squared().plus(&Poly::from_limbs([low.limbs(), high.limbs()].as_flattened()))
    }
}
