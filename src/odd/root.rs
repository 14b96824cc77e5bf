//! Square roots in any field of odd order q, where q - 1 = 2^s t and t is odd.

use subtle::Choice;

use super::OddField;
use crate::kernel::bits;
use crate::plan::const_for;

/// The words of the greatest q.
const MAX_WORDS: usize = 32;

pub(super) struct Order {
    s: usize,
    /// (t - 1) / 2, in its first `len` words.
    pub half_t: [u64; MAX_WORDS],
    len: usize,
}

impl Order {
    #[inline]
    pub const fn new(p: u64, degree: usize) -> Self {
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
}

/// g^t, which has order 2^s if g is not a square.
pub(crate) fn odd_power<F: OddField>(g: F) -> F {
    let order = const { &Order::new(F::CHARACTERISTIC, F::DEGREE) };
    g.pow(&order.half_t[..order.len]).square() * g
}

/// A square root of `a` if it has one, by Tonelli-Shanks with a fixed count of steps. For
/// q = 3 mod 4 that is one power, and for q = 5 mod 8 one power and one correction.
pub(super) fn candidate<F: OddField>(a: F) -> F {
    let order = const { &Order::new(F::CHARACTERISTIC, F::DEGREE) };
    let (power, mut unity) = (a.pow(&order.half_t[..order.len]), F::root_of_unity());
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
pub(crate) fn of_ratio<F: OddField>(num: F, div: F) -> (Choice, F) {
    let ratio = num * div.invert().unwrap_or(F::ZERO);
    let is_square = ratio.is_square();
    let root = candidate(F::conditional_select(&(ratio * F::root_of_unity()), &ratio, is_square));
    (is_square & (num.is_zero() | !div.is_zero()), root)
}
