//! Square roots in any field of odd order q, where q - 1 = 2^s t and t is odd.

use subtle::Choice;

use super::OddField;
use crate::kernel::bits;
use crate::plan::integer::pow_mod;
use crate::plan::{MAX_WORDS, const_for};

struct Order {
    s: usize,
    /// (t - 1) / 2, in its first `len` words.
    half_t: [u64; MAX_WORDS],
    len: usize,
}

impl Order {
    const fn new(p: u64, degree: usize) -> Self {
        let mut q = [0; MAX_WORDS];
        q[0] = 1;
        const_for!(_step in 0, degree => {
            let mut carry = 0;
            const_for!(i in 0, MAX_WORDS => {
                let product = q[i] as u128 * p as u128 + carry;
                (q[i], carry) = (product as u64, product >> 64);
            });
        });
        let (mut s, mut half_t) = (1, [0; MAX_WORDS]);
        while bits::get(&q, s) == 0 {
            s += 1;
        }
        const_for!(i in 0, MAX_WORDS => { half_t[i] = bits::window(&q, s + 1 + 64 * i) });
        Self { s, half_t, len: bits::len_vartime(&half_t).div_ceil(64) }
    }

    const fn of<F: OddField>() -> &'static Self {
        const { &Self::new(F::CHARACTERISTIC, F::DEGREE) }
    }

    fn half_power<F: OddField>(&self, a: F) -> F {
        a.pow(&self.half_t[..self.len])
    }
}

/// An element of order 2^s, which is public and not a square.
pub(super) fn root_of_unity<F: OddField>() -> F {
    if F::DEGREE % 2 == 1 {
        // Then q - 1 has no more twos than p - 1.
        return F::from_public(&[const { prime_root_of_unity(F::CHARACTERISTIC) }]);
    }
    // All of GF(p) is square here. The digits of a counter reach a non-square after about two tries.
    let (p, mut digits) = (F::CHARACTERISTIC, [0; 41]);
    digits[1] = 1;
    loop {
        let element = F::from_public(&digits[..F::DEGREE.min(41)]);
        if !bool::from(element.is_square()) {
            return Order::of::<F>().half_power(element).square() * element;
        }
        for digit in &mut digits {
            *digit = if *digit == p - 1 { 0 } else { *digit + 1 };
            if *digit != 0 {
                break;
            }
        }
    }
}

const fn prime_root_of_unity(p: u64) -> u64 {
    let mut candidate = 2;
    while pow_mod(candidate, p / 2, p) == 1 {
        candidate += 1;
    }
    pow_mod(candidate, (p - 1) >> (p - 1).trailing_zeros(), p)
}

/// A square root of `a` if it has one, by Tonelli-Shanks with a fixed count of steps. For
/// q = 3 mod 4 that is one power, and for q = 5 mod 8 one power and one correction.
pub(super) fn candidate<F: OddField>(a: F, mut unity: F) -> F {
    let order = Order::of::<F>();
    let power = order.half_power(a);
    // root² = a error, and each step halves the order that `error` can have.
    let mut root = power * a;
    let mut error = root * power;
    for squarings in (0..order.s - 1).rev() {
        let is_wrong = !(0..squarings).fold(error, |power, _| power.square()).ct_eq(&F::ONE);
        root.conditional_assign(&(root * unity), is_wrong);
        unity = unity.square();
        error.conditional_assign(&(error * unity), is_wrong);
    }
    root
}

/// `Field::sqrt_ratio`, whose non-square is the root of unity.
pub(super) fn of_ratio<F: OddField>(num: F, div: F) -> (Choice, F) {
    let (ratio, unity) = (num * div.invert().unwrap_or(F::ZERO), root_of_unity());
    let is_square = ratio.is_square();
    let root = candidate(F::conditional_select(&(ratio * unity), &ratio, is_square), unity);
    (is_square & (num.is_zero() | !div.is_zero()), root)
}
