//! Finds the small factors of a sparse polynomial, as its roots in small fields.
//!
//! It uses Zech's logarithms, and leaves about one candidate in ten for the full test.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use num_bigint::BigUint;

use super::OddPoly;
use super::order::has_full_order;

/// Its tables then take 8 MB.
const MAX_ORDER: u128 = 1 << 20;
/// About the nanoseconds that it takes to try one element as a root.
const ROOT_COST: u128 = 24;
/// The logarithm of zero.
const NONE: u32 = u32::MAX;

pub(super) struct Sieve(Vec<SmallField>);

impl Sieve {
    /// For polynomials of this degree over GF(p), whose full test takes about `cost` nanoseconds.
    ///
    /// A field of q elements and degree k has q / k roots to try, and spares one test in k.
    #[cfg_attr(not(gf2m_prebuilds), inline)]
    pub fn new(p: u64, degree: usize, cost: u128) -> Self {
        let greatest = (cost / ROOT_COST).clamp(1, MAX_ORDER).ilog(p.into()) as usize;
        Self((1..=greatest.min(degree / 2)).map(|k| SmallField::new(p, k)).collect())
    }

    /// The greatest degree of a factor that it finds.
    #[inline]
    pub fn depth(&self) -> usize {
        self.0.len()
    }

    /// For pairs of an exponent and a coefficient other than zero.
    #[cfg_attr(not(gf2m_prebuilds), inline)]
    pub fn finds_factor(&self, terms: &[(usize, u64)]) -> bool {
        self.0.iter().any(|field| field.has_root(terms))
    }
}

/// Its elements are their logarithms.
struct SmallField {
    /// Zech's: that of 1 + g^i, for each i.
    successors: Vec<u32>,
    /// Those of GF(p).
    constants: Vec<u32>,
    /// One conjugate of each element that lies in no smaller field.
    roots: Vec<u32>,
}

impl SmallField {
    #[inline]
    fn new(p: u64, degree: usize) -> Self {
        let order = p.pow(degree as u32);
        let taps = primitive_tail(p, degree);
        // Each window of the modulus's recurring sequence stands for a power of g, and 0...01 for 1.
        let (mut sequence, mut window) = (super::matrix::unit(degree, degree - 1), 1);
        let (mut windows, mut logarithms) = (Vec::new(), vec![NONE; order as usize]);
        for i in 0..order as usize - 1 {
            windows.push(window);
            logarithms[window as usize] = i as u32;
            sequence
                .push(taps.iter().map(|&(j, tap)| (p - tap) * sequence[i + j]).sum::<u64>() % p);
            window = (window * p + sequence[i + degree]) % order;
        }
        let plus_one = |window: &u64| logarithms[(window - window % p + (window + 1) % p) as usize];
        let is_least = |&i: &u64| {
            let conjugates = successors(Some(i), |i| Some(i * p % (order - 1)));
            conjugates.take(degree).skip(1).all(|conjugate| conjugate > i)
        };
        Self {
            successors: windows.iter().map(plus_one).collect(),
            constants: logarithms[..p as usize].to_vec(),
            roots: (0..order - 1).filter(is_least).map(|i| i as u32).collect(),
        }
    }

    #[inline]
    fn has_root(&self, terms: &[(usize, u64)]) -> bool {
        let order = self.successors.len() as u32;
        let reduced = |sum: u32| sum.min(sum.wrapping_sub(order));
        self.roots.iter().any(|&root| {
            let sum = terms.iter().fold(NONE, |sum, &(exponent, coefficient)| {
                let power = (u64::from(root) * exponent as u64 % u64::from(order)) as u32;
                let term = reduced(power + self.constants[coefficient as usize]);
                if sum == NONE {
                    return term;
                }
                match self.successors[reduced(term + order - sum) as usize] {
                    NONE => NONE,
                    factor => reduced(sum + factor),
                }
            });
            sum == NONE
        })
    }
}

/// The terms below the leading one of the first polynomial modulo which x has order p^degree - 1.
#[inline]
fn primitive_tail(p: u64, degree: usize) -> Vec<(usize, u64)> {
    let order = p.pow(degree as u32) - 1;
    let digits = |integer: u64| {
        successors(Some(integer), move |rest| Some(rest / p)).map(move |rest| rest % p)
    };
    let is_primitive = |&tail: &u64| {
        let modulus = OddPoly::trimmed(p, digits(tail).take(degree).chain([1]).collect());
        let is_one = |exponent: &BigUint| modulus.is_order_multiple(exponent);
        is_one(&order.into()) && has_full_order(p, degree, &is_one) == Ok(true)
    };
    let tail = (1..=order).find(is_primitive).unwrap_or(1);
    digits(tail).take(degree).enumerate().filter(|&(_, digit)| digit != 0).collect()
}
