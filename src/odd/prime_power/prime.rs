//! Arithmetic modulo an odd prime in Montgomery's form, where a stands as -a 2^64. With that sign,
//! a sum that fits a word is reduced with no comparison. It is constant-time, but for `_vartime`.
//!
//! A prime 2^64 - 2^k + 1 is reduced by shifts.

use core::hint::black_box;

use crate::backend::{borrow_mask, opaque, route, sub_modulo};
use crate::plan::const_for;

#[derive(Clone, Copy)]
pub struct Prime {
    pub p: u64,
    /// 1 / p modulo 2^64.
    inverse: u64,
    /// 2^128 modulo p.
    radix_squared: u64,
    /// The k of a prime 2^64 - 2^k + 1 with k from 32 on, which is reduced by shifts.
    shift: Option<u32>,
    sums: Sums,
}

/// How a sum of products is kept small enough for `Prime::reduce`.
#[derive(Clone, Copy)]
enum Sums {
    /// It fits a word.
    Narrow,
    /// It stays below 2^64 p, even with one factor of each product below 2p.
    Wide,
    /// Its high word is reduced after each product.
    Reduced,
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
        let radix_squared = ((u128::MAX % p as u128 + 1) % p as u128) as u64;
        let gap = (p - 1).wrapping_neg();
        let shift = if gap.is_power_of_two() && gap >> 32 != 0 { Some(gap.ilog2()) } else { None };
        let most = u64::MAX / p / terms as u64;
        // The 4 is for `invert`, which squares a value below 2p.
        let sums = if most >= p {
            Sums::Narrow
        } else if most >= 2 && p <= u64::MAX / 4 {
            Sums::Wide
        } else {
            Sums::Reduced
        };
        Self { p, inverse, radix_squared, shift, sums }
    }

    /// For a difference between -p and p.
    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        sub_modulo(a, b, self.p)
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p.wrapping_sub(b))
    }

    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(self.product(a, b))
    }

    /// The start of a sum for `add_product`.
    #[inline(always)]
    pub fn product(&self, a: u64, b: u64) -> u128 {
        match self.sums {
            Sums::Narrow => a.wrapping_mul(b).into(),
            _ => multiply_add(a, b, 0),
        }
    }

    /// Adds a product to a sum that `reduce` will take, perhaps less a multiple of 2^64 p.
    #[inline(always)]
    pub fn add_product(&self, sum: u128, a: u64, b: u64) -> u128 {
        route!("narrow sums", if matches!(self.sums, Sums::Narrow));
        route!("wide sums", if matches!(self.sums, Sums::Wide));
        route!("reduced sums", if matches!(self.sums, Sums::Reduced));
        match self.sums {
            Sums::Narrow => a.wrapping_mul(b).wrapping_add(sum as u64).into(),
            Sums::Wide => multiply_add(a, b, sum),
            Sums::Reduced => {
                let low = multiply_add(a, b, sum as u64 as u128);
                u128::from(self.add(high(sum), high(low))) << 64 | low as u64 as u128
            }
        }
    }

    /// `-sum / 2^64`.
    #[inline(always)]
    pub fn reduce(&self, sum: u128) -> u64 {
        match self.sums {
            Sums::Narrow => self.leave(sum as u64),
            _ => self.sub(self.leave(sum as u64), high(sum)),
        }
    }

    /// The same as a factor for `add_product`, which may be below 2p where sums are wide.
    #[inline(always)]
    pub fn reduce_loosely(&self, sum: u128) -> u64 {
        match self.sums {
            Sums::Wide => self.leave(sum as u64).wrapping_add(self.p.wrapping_sub(high(sum))),
            _ => self.reduce(sum),
        }
    }

    #[inline(always)]
    fn mul_loosely(&self, a: u64, b: u64) -> u64 {
        self.reduce_loosely(self.product(a, b))
    }

    /// `a * b` as a factor for `add_product`, where `b` is public.
    #[inline(always)]
    pub fn scale(&self, a: u64, b: Scalar) -> u64 {
        route!("small wrap", if matches!(b, Scalar::Small(_)));
        route!("negative wrap", if matches!(b, Scalar::SmallNegative(_)));
        route!("any wrap", if matches!(b, Scalar::Any(_)));
        match b {
            Scalar::Small(integer) => a.wrapping_mul(integer),
            Scalar::SmallNegative(integer) => self.p.wrapping_sub(a).wrapping_mul(integer),
            Scalar::Any(b) => self.mul_loosely(a, b),
        }
    }

    /// An integer below p, for sums of at most `terms` products.
    #[inline]
    pub const fn scalar_vartime(&self, integer: u64, terms: usize) -> Scalar {
        let most = match self.sums {
            Sums::Narrow => u64::MAX / self.p / self.p / terms as u64,
            Sums::Wide => u64::MAX / self.p / terms as u64,
            Sums::Reduced => 1,
        };
        if integer <= most {
            Scalar::Small(integer)
        } else if self.p - integer <= most {
            Scalar::SmallNegative(self.p - integer)
        } else {
            Scalar::Any(self.const_enter(integer))
        }
    }

    /// Any integer, modulo p.
    #[inline(always)]
    pub fn enter(&self, integer: u64) -> u64 {
        let product = multiply_add(integer, self.radix_squared, 0);
        self.sub(self.leave(product as u64), high(product))
    }

    /// `-word / 2^64`, for any word: the high word of the multiple of p that has it as its low word.
    #[inline(always)]
    pub fn leave(&self, word: u64) -> u64 {
        match self.shift {
            // A narrower CPU may branch on the carry.
            Some(shift) if usize::BITS >= 64 => {
                route!("prime reduced by shifts");
                // Without the barrier this becomes a multiplication, which takes longer.
                let (quotient, carry) = word.overflowing_add(opaque(word << shift));
                // The top bits of the quotient, with no wait for it.
                let top = (word >> (64 - shift)).wrapping_add(word << (2 * shift - 64));
                quotient.wrapping_sub(top & !(u64::MAX << shift)).wrapping_sub(carry.into())
            }
            _ => high(multiply_add(word.wrapping_mul(self.inverse), self.p, 0)),
        }
    }

    /// a^(p - 2). From the lowest bit up, so that only the squarings wait for each other.
    #[inline(always)]
    pub fn invert(&self, a: u64) -> u64 {
        let (exponent, mut square, mut power) = (self.p - 2, a, a);
        const_for!(bit in 1, exponent.ilog2() + 1 => {
            square = self.mul_loosely(square, square);
            if exponent >> bit & 1 == 1 {
                power = self.mul(power, square);
            }
        });
        power
    }

    // A `const fn` can have no assembly, and the barrier that it can have goes through memory. The
    // limit on const evaluation counts calls, so these make few.

    const fn const_sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        let borrow = match self.p >> 63 {
            0 => (difference as i64 >> 63) as u64,
            _ => borrow_mask(a, b, black_box(difference)),
        };
        difference.wrapping_add(black_box(borrow) & self.p)
    }

    pub const fn const_add(&self, a: u64, b: u64) -> u64 {
        self.const_sub(a, self.p.wrapping_sub(b))
    }

    pub const fn const_add_product(&self, sum: u128, a: u64, b: u64) -> u128 {
        let Sums::Reduced = self.sums else { return multiply_add(a, b, sum) };
        let low = multiply_add(a, b, sum as u64 as u128);
        (self.const_add((sum >> 64) as u64, (low >> 64) as u64) as u128) << 64 | low as u64 as u128
    }

    pub const fn const_reduce(&self, sum: u128) -> u64 {
        let multiple = multiply_add((sum as u64).wrapping_mul(self.inverse), self.p, 0);
        self.const_sub((multiple >> 64) as u64, (sum >> 64) as u64)
    }

    pub const fn const_enter(&self, integer: u64) -> u64 {
        self.const_reduce(multiply_add(integer, self.radix_squared, 0))
    }
}

#[inline(always)]
fn high(sum: u128) -> u64 {
    (sum >> 64) as u64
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
