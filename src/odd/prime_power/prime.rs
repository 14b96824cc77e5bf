//! Arithmetic modulo an odd prime in Montgomery's form, where a stands as a 2^64. It is `const`,
//! constant-time, and divides only in `new`.

use core::hint::black_box;

use crate::plan::const_for;

#[derive(Clone, Copy)]
pub struct Prime {
    pub p: u64,
    /// 1 / p modulo 2^64.
    inverse: u64,
    /// 2^64 in Montgomery's form.
    radix: u64,
    /// Whether a sum of this field's many products stays below 2^64 p without being reduced.
    is_lazy: bool,
}

/// A constant to multiply by. A small one is a plain integer, and needs no reduction.
#[derive(Clone, Copy)]
pub enum Scalar {
    Small(u64),
    SmallNegative(u64),
    Any(u64),
}

impl Prime {
    /// For sums of at most `terms` products.
    pub const fn new(p: u64, terms: usize) -> Self {
        let mut inverse = p;
        const_for!(_step in 0, 5 => { inverse = inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(inverse))) });
        let radix = ((u128::MAX % p as u128 + 1) % p as u128) as u64;
        Self { p, inverse, radix, is_lazy: p <= u64::MAX / 2 / terms as u64 }
    }

    /// All ones if a < b.
    #[inline(always)]
    pub const fn is_below(a: u64, b: u64) -> u64 {
        ((!a & b | !(a ^ b) & a.wrapping_sub(b)) as i64 >> 63) as u64
    }

    /// For a difference between -p and p.
    #[inline(always)]
    pub const fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        let borrow =
            if self.p >> 63 == 0 { (difference as i64 >> 63) as u64 } else { Self::is_below(a, b) };
        difference.wrapping_add(black_box(borrow) & self.p)
    }

    #[inline(always)]
    pub const fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p.wrapping_sub(b))
    }

    /// `sum / 2^64`, for a sum below 2^64 p.
    #[inline(always)]
    pub const fn reduce(&self, sum: u128) -> u64 {
        self.sub((sum >> 64) as u64, self.correction(sum))
    }

    /// The same as a factor for `add_product`, which may be below 2p where sums are lazy.
    #[inline(always)]
    pub const fn reduce_loosely(&self, sum: u128) -> u64 {
        match self.is_lazy {
            true => ((sum >> 64) as u64).wrapping_add(self.p).wrapping_sub(self.correction(sum)),
            false => self.reduce(sum),
        }
    }

    /// The high word of the multiple of p that has the same low word as `sum`.
    #[inline(always)]
    const fn correction(&self, sum: u128) -> u64 {
        (multiply_add((sum as u64).wrapping_mul(self.inverse), self.p, 0) >> 64) as u64
    }

    #[inline(always)]
    pub const fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(multiply_add(a, b, 0))
    }

    /// Adds a product to a sum that `reduce` will take. Unless sums are lazy, that takes a multiple
    /// of 2^64 p off.
    #[inline(always)]
    pub const fn add_product(&self, sum: u128, a: u64, b: u64) -> u128 {
        match self.is_lazy {
            true => multiply_add(a, b, sum),
            false => {
                let low = multiply_add(a, b, sum as u64 as u128);
                (self.add((sum >> 64) as u64, (low >> 64) as u64) as u128) << 64
                    | low as u64 as u128
            }
        }
    }

    /// `a * b` as a factor for `add_product`, where `b` is public.
    #[inline(always)]
    pub const fn scale(&self, a: u64, b: Scalar) -> u64 {
        match b {
            Scalar::Small(integer) => a.wrapping_mul(integer),
            Scalar::SmallNegative(integer) => self.p.wrapping_sub(a).wrapping_mul(integer),
            Scalar::Any(b) => self.reduce_loosely(multiply_add(a, b, 0)),
        }
    }

    /// For sums of at most `terms` products.
    pub const fn scalar(&self, a: u64, terms: usize) -> Scalar {
        let most = if self.is_lazy { u64::MAX / self.p / terms as u64 } else { 0 };
        match self.leave(a) {
            integer if integer <= most => Scalar::Small(integer),
            integer if self.p - integer <= most => Scalar::SmallNegative(self.p - integer),
            _ => Scalar::Any(a),
        }
    }

    /// Any integer, modulo p.
    #[inline(always)]
    pub const fn enter(&self, integer: u64) -> u64 {
        self.mul(integer, self.radix)
    }

    #[inline(always)]
    pub const fn leave(&self, a: u64) -> u64 {
        self.reduce(a as u128)
    }

    /// a^(p - 2). From the lowest bit up, so that only the squarings wait for each other.
    #[inline(always)]
    pub const fn invert(&self, a: u64) -> u64 {
        let (exponent, mut square, mut power) = (self.p - 2, a, a);
        const_for!(bit in 1, exponent.ilog2() + 1 => {
            square = self.reduce_loosely(multiply_add(square, square, 0));
            if exponent >> bit & 1 == 1 {
                power = self.mul(power, square);
            }
        });
        power
    }
}

/// `a * b + sum`, which must fit. On 32-bit CPUs the compiler finds the carries of a `u128` with
/// branches, so there this goes by halves of words, whose sums cannot overflow.
#[inline(always)]
pub const fn multiply_add(a: u64, b: u64, sum: u128) -> u128 {
    if usize::BITS >= 64 {
        return (a as u128).wrapping_mul(b as u128).wrapping_add(sum);
    }
    const fn step(a: u64, b: u64, c: u64, d: u64) -> u64 {
        (a as u32 as u64 * (b as u32 as u64))
            .wrapping_add(c as u32 as u64)
            .wrapping_add(d as u32 as u64)
    }
    let (low, high) = (sum as u64, (sum >> 64) as u64);
    let first = step(a, b, low, 0);
    let second = step(a >> 32, b, low >> 32, first >> 32);
    let third = step(a, b >> 32, second, 0);
    let top = step(a >> 32, b >> 32, second >> 32, third >> 32).wrapping_add(high);
    (top as u128) << 64 | (third << 32 | first as u32 as u64) as u128
}
