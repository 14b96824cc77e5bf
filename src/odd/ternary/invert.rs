//! Inversion by the division steps of Bernstein and Yang, in constant time and in `const fn`.

use core::hint::black_box;

use super::ring::{TernaryRing, TritPoly, WORDS, ZERO};
use super::trits::{self, Trits};
use crate::plan::{const_for, min};

/// Digits as whether each is other than zero, and its sign, which means nothing for a zero. Adding
/// a multiple takes fewer operations in this form.
#[derive(Clone, Copy)]
struct Signed {
    nonzero: u64,
    sign: u64,
}

impl Signed {
    const ZERO: Self = Self { nonzero: 0, sign: 0 };

    #[inline(always)]
    const fn plus_product(self, a: Self, b: Self) -> Self {
        let nonzero = a.nonzero & b.nonzero;
        let flips = nonzero & (self.sign ^ a.sign ^ b.sign ^ self.nonzero);
        Self { nonzero: (self.nonzero ^ nonzero) | flips, sign: self.sign ^ flips }
    }

    /// `other` where `mask` is set, and `self` elsewhere.
    #[inline(always)]
    const fn replaced(self, other: Self, mask: u64) -> Self {
        Self {
            nonzero: self.nonzero ^ (self.nonzero ^ other.nonzero) & mask,
            sign: self.sign ^ (self.sign ^ other.sign) & mask,
        }
    }

    /// The 64 digits from `shift` on, of `self` with `above` above it. `shift` is from 1 to 63.
    #[inline(always)]
    const fn funnel(self, above: Self, shift: u32) -> Self {
        Self {
            nonzero: self.nonzero >> shift | above.nonzero << (64 - shift),
            sign: self.sign >> shift | above.sign << (64 - shift),
        }
    }
}

#[inline(always)]
const fn reversed(source: &[Trits], len: usize) -> [Signed; WORDS] {
    let (mut poly, mut signed) = (ZERO, [Signed::ZERO; WORDS]);
    trits::reverse(&mut poly, source, len);
    const_for!(i in 0, len.div_ceil(64) => {
        signed[i] = Signed { nonzero: poly[i].plus | poly[i].minus, sign: poly[i].minus };
    });
    signed
}

impl TernaryRing {
    /// The inverse, and whether there is one.
    ///
    /// The steps are Euclid's algorithm on the reversed polynomials, one digit at a time: `f` and
    /// `g` are the remainders, `v` and `r` their cofactors, and `delta` is the gap between degrees.
    #[inline(always)]
    pub const fn invert(&self, a: &[Trits]) -> (TritPoly, bool) {
        let (degree, mut delta) = (self.degree, 1i32);
        let (mut f, mut g) = (reversed(&self.modulus, degree + 1), reversed(a, degree));
        let (mut v, mut r) = ([Signed::ZERO; WORDS], [Signed::ZERO; WORDS]);
        r[0].nonzero = 1;
        const_for!(step in 0, 2 * degree - 1 => {
            // -g / f, at their lowest digits.
            let (nonzero, sign) = (g[0].nonzero & 1, !(f[0].sign ^ g[0].sign) & 1);
            let factor = black_box(Signed { nonzero: nonzero.wrapping_neg(), sign: sign.wrapping_neg() });
            let swap = black_box(black_box(delta.wrapping_neg()) >> 31 & factor.nonzero as i32);
            delta = (delta ^ swap).wrapping_sub(swap).wrapping_add(1);
            // A swap would only change the sign of the new g and r, so they need none.
            let swap = swap as i64 as u64;
            // Only so many digits have been reached, and only so many can still reach position 0.
            let (behind, ahead) = (min(degree, step + 1), min(degree, 2 * degree - 2 - step));
            let (mut below, mut above) = (Signed::ZERO, Signed::ZERO);
            const_for!(i in 0, behind / 64 + 1 => {
                let shifted = below.funnel(v[i], 63);
                (below, v[i], r[i]) = (v[i], shifted.replaced(r[i], swap), r[i].plus_product(shifted, factor));
            });
            const_for!(down in 0, ahead / 64 + 1 => {
                let i = ahead / 64 - down;
                let sum = g[i].plus_product(f[i], factor);
                (f[i], g[i], above) = (f[i].replaced(g[i], swap), sum.funnel(above, 1), sum);
            });
        });
        let (mut cofactor, mut inverse, sign) =
            (ZERO, ZERO, black_box((f[0].sign & 1).wrapping_neg()));
        const_for!(i in 0, self.words() => {
            let minus = v[i].nonzero & (v[i].sign ^ sign);
            cofactor[i] = Trits { plus: v[i].nonzero ^ minus, minus };
        });
        trits::reverse(&mut inverse, &cofactor, degree);
        (inverse, delta == 0)
    }
}
