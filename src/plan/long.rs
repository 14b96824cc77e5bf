//! Rows of bits for the fields that are too large for `matrix`, up to `TABULATED_DEGREE`.

use super::const_for;
use super::poly::BitPoly;

pub type Limbs = [u128; 8];

/// 1024 bits. Fields cost the const interpreter far less than a loop over limbs.
#[derive(Clone, Copy)]
pub struct Half(u128, u128, u128, u128, u128, u128, u128, u128);

impl Half {
    pub const BITS: usize = 1024;
    pub const ZERO: Self = Self(0, 0, 0, 0, 0, 0, 0, 0);

    /// The limbs from `first` on.
    #[inline]
    pub const fn from_poly(poly: &BitPoly, first: usize) -> Self {
        let mut limbs = [0; 8];
        const_for!(i in 0, 8 => { limbs[i] = poly.limb(first + i) });
        let [a, b, c, d, e, f, g, h] = limbs;
        Self(a, b, c, d, e, f, g, h)
    }

    #[inline]
    pub const fn limbs(self) -> Limbs {
        [self.0, self.1, self.2, self.3, self.4, self.5, self.6, self.7]
    }

    /// The index of the highest bit, of which there must be one.
    #[inline]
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

    /// What is stored is kept as arrays, which the compiler validates at a stroke.
    #[inline]
    pub const fn add(&mut self, &[a, b, c, d, e, f, g, h]: &Limbs) {
        self.0 ^= a;
        self.1 ^= b;
        self.2 ^= c;
        self.3 ^= d;
        self.4 ^= e;
        self.5 ^= f;
        self.6 ^= g;
        self.7 ^= h;
    }

    /// Completes a table of the sums of all subsets with those that have this as term `index`.
    #[inline]
    pub const fn extend(mut self, sums: &mut [Limbs], index: usize) {
        let (bit, mut lower) = (1 << index, 0);
        // In a Gray code, each sum differs from the one before by one term.
        const_for!(step in 1, bit + 1 => {
            sums[bit + lower] = [self.0, self.1, self.2, self.3, self.4, self.5, self.6, self.7];
            let change = step & step.wrapping_neg();
            self.add(&sums[change]);
            lower ^= change;
        });
    }
}
