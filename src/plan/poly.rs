//! Polynomials over GF(2), up to the size of a product in the largest field.

use super::{MAX_WORDS, const_for, max};

const LIMBS: usize = MAX_WORDS + 2;

#[derive(Clone, Copy)]
pub struct BitPoly {
    limbs: [u128; LIMBS],
    /// Limbs from here on are zero, and the one before is not.
    used: usize,
}

impl BitPoly {
    pub const ZERO: Self = Self { limbs: [0; LIMBS], used: 0 };
    pub const ONE: Self = Self::monomial(0);
    pub const X: Self = Self::monomial(1);

    pub const fn monomial(exponent: usize) -> Self {
        let mut poly = Self::ZERO;
        poly.add_bits(1, exponent);
        poly
    }

    /// x^degree + the middle terms + 1.
    #[inline]
    pub const fn from_middle_terms(degree: usize, middle: &[usize]) -> Self {
        let mut poly = Self::monomial(degree);
        poly.add_bits(1, 0);
        const_for!(i in 0, middle.len() => { poly.add_bits(1, middle[i]) });
        poly
    }

    pub const fn from_limbs(limbs: &[u128]) -> Self {
        let mut poly = Self::ZERO;
        poly.add_limbs(limbs, 0);
        poly
    }

    pub const fn from_words(words: &[u64]) -> Self {
        let mut poly = Self::ZERO;
        const_for!(i in 0, words.len() => { poly.add_bits(words[i] as u128, 64 * i) });
        poly
    }

    pub const fn limb(&self, index: usize) -> u128 {
        self.limbs[index]
    }

    pub const fn word(&self, index: usize) -> u64 {
        (self.limbs[index / 2] >> (index % 2 * 64)) as u64
    }

    pub const fn to_words<const N: usize>(self) -> [u64; N] {
        let mut words = [0; N];
        const_for!(i in 0, super::min(N, 2 * self.used) => { words[i] = self.word(i) });
        words
    }

    pub const fn bit(&self, index: usize) -> bool {
        self.limbs[index / 128] >> (index % 128) & 1 == 1
    }

    /// The 128 coefficients from x^position up.
    pub const fn bits(&self, position: usize) -> u128 {
        let (limb, shift) = (position / 128, position % 128);
        self.limbs[limb] >> shift | self.limbs[limb + 1] << 1 << (127 - shift)
    }

    /// The degree plus one, or 0 for the zero polynomial.
    pub const fn bit_len(&self) -> usize {
        match self.used {
            0 => 0,
            used => used * 128 - self.limbs[used - 1].leading_zeros() as usize,
        }
    }

    pub const fn degree(&self) -> usize {
        self.bit_len() - 1
    }

    pub const fn is_zero(&self) -> bool {
        self.used == 0
    }

    pub const fn equals(&self, other: &Self) -> bool {
        self.used == other.used && self.plus(other).is_zero()
    }

    pub const fn weight(&self) -> usize {
        let mut weight = 0;
        const_for!(i in 0, self.used => { weight += self.limbs[i].count_ones() as usize });
        weight
    }

    /// Lists the exponents, descending, as far as they fit.
    pub const fn exponents<const N: usize>(&self) -> [usize; N] {
        let (mut exponents, mut rest, mut count) = ([0; N], *self, 0);
        while count < N && !rest.is_zero() {
            exponents[count] = rest.degree();
            rest.add_bits(1, exponents[count]);
            count += 1;
        }
        exponents
    }

    /// Adds `bits * x^position`.
    pub const fn add_bits(&mut self, bits: u128, position: usize) {
        let (limb, shift) = (position / 128, position % 128);
        self.limbs[limb] ^= bits << shift;
        self.limbs[limb + 1] ^= bits >> 1 >> (127 - shift);
        if limb + 2 >= self.used {
            self.trim(limb + 2);
        }
    }

    /// Adds `other * x^position`.
    #[inline]
    pub const fn add_shifted(&mut self, other: &Self, position: usize) {
        let (mut target, shift) = (position / 128, (position % 128) as u32);
        if shift == 0 {
            const_for!(i in 0, other.used => { self.limbs[target + i] ^= other.limbs[i] });
            target += other.used;
        } else {
            let (mut carry, back) = (0, 128 - shift);
            const_for!(i in 0, other.used => {
                let limb = other.limbs[i];
                self.limbs[target] ^= limb << shift | carry;
                carry = limb >> back;
                target += 1;
            });
            self.limbs[target] ^= carry;
        }
        if target + 1 >= self.used {
            self.trim(target + 1);
        }
    }

    /// Adds the limbs, from limb `first` on.
    pub const fn add_limbs(&mut self, limbs: &[u128], first: usize) {
        const_for!(i in 0, limbs.len() => { self.limbs[first + i] ^= limbs[i] });
        self.trim(first + limbs.len());
    }

    pub const fn plus(&self, other: &Self) -> Self {
        let mut sum = *self;
        sum.add_shifted(other, 0);
        sum
    }

    #[inline]
    pub const fn shifted(&self, position: usize) -> Self {
        let mut product = Self::ZERO;
        product.add_shifted(self, position);
        product
    }

    /// The polynomial without its leading term.
    #[inline]
    pub const fn tail(&self) -> Self {
        self.plus(&Self::monomial(self.degree()))
    }

    /// The coefficients at `start`, `start + 2`, ... moved together. `start` is 0 or 1.
    #[inline]
    pub const fn every_other(&self, start: usize) -> Self {
        let mut half = Self::ZERO;
        const_for!(i in 0, self.used => { half.add_bits(gather(self.limbs[i] >> start), 64 * i) });
        half
    }

    /// The first `len` coefficients in reverse order.
    #[inline]
    pub const fn reversed(&self, len: usize) -> Self {
        let mut reversed = Self::ZERO;
        const_for!(i in 0, len.div_ceil(128) => {
            let count = super::min(128, len - 128 * i);
            reversed.add_bits(self.bits(len - 128 * i - count).reverse_bits() >> (128 - count), 128 * i);
        });
        reversed
    }

    #[inline]
    pub const fn derivative(&self) -> Self {
        self.every_other(1).squared()
    }

    #[inline]
    pub const fn squared(&self) -> Self {
        let mut square = Self::ZERO;
        const_for!(i in 0, self.used => {
            square.limbs[2 * i] = spread(self.limbs[i] as u64);
            square.limbs[2 * i + 1] = spread((self.limbs[i] >> 64) as u64);
        });
        square.trim(2 * self.used);
        square
    }

    /// The products with all polynomials of fewer than log2(N) coefficients.
    pub const fn multiples<const N: usize>(&self) -> [Self; N] {
        let mut multiples = [Self::ZERO; N];
        const_for!(i in 1, N => {
            multiples[i] = multiples[i & (i - 1)];
            multiples[i].add_shifted(self, i.trailing_zeros() as usize);
        });
        multiples
    }

    /// The product, by a comb with a window of four bits.
    #[inline]
    pub const fn times(&self, other: &Self) -> Self {
        let multiples = other.multiples::<16>();
        let mut product = Self::ZERO;
        const_for!(column in 0, 32 => {
            product = product.shifted(4);
            const_for!(i in 0, self.used => {
                let window = (self.limbs[i] >> (124 - 4 * column) & 15) as usize;
                if window != 0 {
                    product.add_shifted(&multiples[window], 128 * i);
                }
            });
        });
        product
    }

    #[inline]
    pub const fn quotient(&self, divisor: &Self) -> Self {
        let (mut quotient, mut rest) = (Self::ZERO, *self);
        while rest.bit_len() >= divisor.bit_len() {
            let shift = rest.bit_len() - divisor.bit_len();
            quotient.add_bits(1, shift);
            rest.add_shifted(divisor, shift);
        }
        quotient
    }

    const fn trim(&mut self, bound: usize) {
        let mut used = max(self.used, bound);
        while used > 0 && self.limbs[used - 1] == 0 {
            used -= 1;
        }
        self.used = used;
    }
}

/// Moves bit i to bit 2i, which squares a polynomial.
const fn spread(word: u64) -> u128 {
    let mut bits = word as u128;
    bits = (bits | bits << 32) & 0x00000000_ffffffff_00000000_ffffffff;
    bits = (bits | bits << 16) & 0x0000ffff_0000ffff_0000ffff_0000ffff;
    bits = (bits | bits << 8) & 0x00ff00ff_00ff00ff_00ff00ff_00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f_0f0f0f0f_0f0f0f0f_0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333_33333333_33333333_33333333;
    (bits | bits << 1) & 0x55555555_55555555_55555555_55555555
}

/// Moves bit 2i to bit i.
pub const fn gather(mut bits: u128) -> u128 {
    bits &= 0x55555555_55555555_55555555_55555555;
    bits = (bits | bits >> 1) & 0x33333333_33333333_33333333_33333333;
    bits = (bits | bits >> 2) & 0x0f0f0f0f_0f0f0f0f_0f0f0f0f_0f0f0f0f;
    bits = (bits | bits >> 4) & 0x00ff00ff_00ff00ff_00ff00ff_00ff00ff;
    bits = (bits | bits >> 8) & 0x0000ffff_0000ffff_0000ffff_0000ffff;
    bits = (bits | bits >> 16) & 0x00000000_ffffffff_00000000_ffffffff;
    (bits | bits >> 32) & 0x00000000_00000000_ffffffff_ffffffff
}
