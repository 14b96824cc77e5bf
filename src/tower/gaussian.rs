//! The constants of one Gaussian normal basis over a base, and the modulus in which it is held.
//!
//! A `Normal` tower is the `Extension` modulo β's minimal polynomial, and shares all its code. Two matrices over
//! GF(p) serve for the encoding and, with a rotation between them, for the Frobenius map. So it needs no Rabin's
//! test.

use core::array::from_fn;
use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::base::Scalar;
use super::constants::Constants;
use super::modulus::fault;
use super::plan::gauss::{Basis, MinimalPolynomial, Square, Walk};
use super::plan::space::ZERO;
use super::rows::with_room_for;
use super::{Base, Modulus};
use crate::backend::pod::{view_mut, zeroed};
use crate::backend::{Frozen, route};
use crate::plan::const_for;
use crate::plan::gauss::{self, MAX_TYPE, Order};
use crate::plan::integer::{gcd, is_prime};
use crate::plan::message::Message;

/// The minimal polynomial of the generator of [`Normal<B, N, T>`](super::Normal), as a [`Modulus`] over any
/// such `B`.
///
/// Its coefficients lie in the prime field. For type 1 they are all 1. For type 2 it is f_N, where f_0 = 1,
/// f_1 = Y + 1 and f_k = Y f_(k-1) - f_(k-2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NormalModulus<const N: usize, const T: usize>;

impl<B: Base<N>, const N: usize, const T: usize> Modulus<B> for NormalModulus<N, T> {
    const LOWER_TERMS: &'static [(usize, B)] = GaussianPlan::<B, N, T>::TERMS.items();
    const GAUSSIAN_BASIS: Option<&'static Gaussian> = Some(&GaussianPlan::<B, N, T>::SUMMARY);
}

/// The same, with the coordinates for an encoding.
pub(crate) struct Conjugates<const N: usize, const T: usize>;

impl<B: Scalar, const N: usize, const T: usize> Modulus<B> for Conjugates<N, T> {
    const LOWER_TERMS: &'static [(usize, B)] = GaussianPlan::<B, N, T>::TERMS.items();
    const GAUSSIAN_BASIS: Option<&'static Gaussian> =
        Some(&Gaussian { is_encoded: true, ..GaussianPlan::<B, N, T>::SUMMARY });
}

/// What a modulus tells of its basis. The digits lie in GF(p), and the matrices go by rows.
#[derive(Clone, Copy)]
pub struct Gaussian {
    pub(super) base: Order,
    pub(super) degree: usize,
    kind: usize,
    /// If not, the basis is missing or out of range, and the digits are of no use.
    pub(super) is_planned: bool,
    pub(super) is_encoded: bool,
    pub(super) traces: &'static [u64],
    pub(super) to_coordinates: &'static [u64],
    pub(super) from_coordinates: &'static [u64],
}

impl Gaussian {
    /// The i for which β^(q^i) is β^p.
    #[inline]
    pub(super) const fn pth_power(&self) -> usize {
        let mut steps = 0;
        while self.is_planned && steps * self.base.d % self.degree != 1 {
            steps += 1;
        }
        steps
    }

    /// The p-th root of β, as a polynomial in it.
    #[inline]
    pub(super) const fn root(&self) -> &'static [u64] {
        let row = self.from_coordinates.split_at((self.degree - self.pth_power()) * self.degree).1;
        row.split_at(self.degree).0
    }

    #[inline]
    pub(super) const fn fail_as_missing(&self) -> ! {
        let Self { base, degree, kind, .. } = *self;
        let (n, barred) = (degree as u64, gauss::barred_divisor(base.p));
        let mut message = if kind > MAX_TYPE {
            Message::new("the type of a normal basis is limited to ").size(MAX_TYPE)
        } else {
            let field =
                Message::new("there is no such normal basis: GF(").order(base.p, base.d * degree);
            let over =
                field.text(") has no Gaussian normal basis of type ").size(kind).text(" over GF(");
            over.order(base.p, base.d).text(")")
        };
        let Some(least) = gauss::least_type(base, degree) else {
            message = message.text(". It has none of any type, as ");
            match gcd(base.d as u64, n) {
                1 => message.number(barred).text(" divides the degree ").size(degree),
                common => {
                    message.number(common).text(" divides both the degree and that of the base")
                }
            }
            .text(": use `Extension`")
            .fail()
        };
        if kind <= MAX_TYPE {
            let r = n * kind as u64 + 1;
            message = message.text(", as N T + 1 = ").number(r).text(match r {
                _ if r == base.p => " is the characteristic",
                _ if !is_prime(r) => " is not a prime",
                _ => " is a prime r with gcd(N T / ord_r(q), N) above 1",
            });
        }
        match least {
            ..=MAX_TYPE => {
                let start =
                    message.text(". Use type ").size(least).text(", the least: `Normal<_, ");
                start.size(degree).text(", ").size(least).text(">`")
            }
            _ => message
                .text(". The least type is ")
                .size(least)
                .text(", past the limit: use `Extension`"),
        }
        .fail()
    }
}

pub(super) struct GaussianPlan<B, const N: usize, const T: usize>(PhantomData<B>);

/// Each step is a constant of its own, as the compiler refuses a single one that takes too long.
impl<B: Scalar, const N: usize, const T: usize> GaussianPlan<B, N, T> {
    const BASE: Order = B::SHAPE.order();
    const IS_PLANNED: bool =
        T <= MAX_TYPE && gauss::exists(Self::BASE, N, T) && fault::<B>(N, &[]).is_none();

    /// The `T` entries of `gauss::write_table` for each row.
    pub const TABLE: &'static [u16] = Self::PADDED_TABLE.split_at(Self::ENTRIES).0;
    const ENTRIES: usize = if Self::IS_PLANNED { N * T } else { 0 };
    const PADDED_TABLE: &'static [u16] = with_room_for!(Self::ENTRIES, LEN => Self::table::<LEN>());

    const BASIS: Option<&'static Basis<N>> = match Self::IS_PLANNED {
        true => Some(&Basis::new(Self::BASE.p, Self::TABLE)),
        false => None,
    };
    const POWERS: &'static Walk<N> =
        &if let Some(basis) = Self::BASIS { basis.powers() } else { Walk::NONE };
    const POLYNOMIAL: &'static MinimalPolynomial<N> = &match Self::BASIS {
        Some(basis) => basis.minimal_polynomial(Self::POWERS),
        None => MinimalPolynomial::NONE,
    };
    const DUALS: &'static Walk<N> = &if let Some(basis) = Self::BASIS {
        basis.duals_of_powers(Self::POLYNOMIAL)
    } else {
        Walk::NONE
    };
    const CONJUGATES: &'static Square<N> =
        &if let Some(basis) = Self::BASIS { basis.conjugates(Self::DUALS) } else { [[0; N]; N] };

    const SUMMARY: Gaussian = Gaussian {
        base: Self::BASE,
        degree: N,
        kind: T,
        is_planned: Self::IS_PLANNED,
        is_encoded: false,
        traces: &Self::POLYNOMIAL.traces,
        to_coordinates: Self::POWERS.rows.as_flattened(),
        from_coordinates: Self::CONJUGATES.as_flattened(),
    };

    const TERMS: &'static Frozen<(usize, B)> =
        with_room_for!(N * size_of::<(usize, B)>(), LEN => Self::terms::<LEN>());

    const fn table<const LEN: usize>() -> [u16; LEN] {
        let mut table = [0; LEN];
        if Self::IS_PLANNED {
            gauss::write_table(Self::BASE, T, table.split_at_mut(N * T).0, &mut [0; LEN]);
        }
        table
    }

    const fn terms<const LEN: usize>() -> Frozen<(usize, B), [MaybeUninit<u8>; LEN]> {
        let (mut terms, mut count) = ([(0, zeroed::<B>()); N], 0);
        const_for!(i in 0, N => {
            let mut digits = ZERO;
            B::SHAPE.space.set_digit(&mut digits, 0, Self::POLYNOMIAL.coefficients[i]);
            if Self::POLYNOMIAL.coefficients[i] != 0 {
                terms[count].0 = N - 1 - i;
                B::SHAPE.write_value(&digits, view_mut(&mut terms[count].1), 0);
                count += 1;
            }
        });
        Frozen::new(terms.split_at(count).0)
    }
}

impl<B: Scalar, const N: usize, Q: Modulus<B>> Constants<B, N, Q> {
    /// From the coefficients, in the `GAUSSIAN` basis.
    #[inline]
    pub fn to_coordinates(coefficients: &[B; N]) -> [B; N] {
        route!("coordinates over a base");
        Self::TO_COORDINATES.combine(coefficients)
    }

    #[inline]
    pub fn from_coordinates(coordinates: &[B; N]) -> [B; N] {
        Self::FROM_COORDINATES.combine(coordinates)
    }

    /// The Frobenius map over the base, fewer than N times.
    #[inline]
    pub fn rotated(coefficients: &[B; N], count: usize) -> [B; N] {
        route!("conjugate by a rotation");
        let coordinates = Self::to_coordinates(coefficients);
        Self::from_coordinates(&from_fn(|i| coordinates[if i < count { i + N } else { i } - count]))
    }

    /// Puts Y^p in the place of Y.
    #[inline]
    pub fn at_pth_power(coefficients: &[B; N]) -> [B; N] {
        match const { if let Some(basis) = Self::GAUSSIAN { basis.pth_power() } else { 0 } } {
            0 => Self::OVER_PRIME.combine(coefficients),
            count => Self::rotated(coefficients, count),
        }
    }

    /// The parts of the encoding, from its low end.
    #[inline(always)]
    pub fn to_parts(coefficients: [B; N]) -> [B; N] {
        if const { Self::IS_NORMAL } {
            reversed(Self::to_coordinates(&coefficients))
        } else {
            coefficients
        }
    }

    #[inline(always)]
    pub fn from_parts(parts: [B; N]) -> [B; N] {
        if const { Self::IS_NORMAL } { Self::from_coordinates(&reversed(parts)) } else { parts }
    }
}

fn reversed<B, const N: usize>(mut items: [B; N]) -> [B; N] {
    items.reverse();
    items
}
