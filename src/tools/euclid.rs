//! The arithmetic of polynomials over any `Scalars`, as vectors with the lowest coefficient first and no
//! leading zero.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::scalars::Scalars;
use super::{Error, OddPoly};

pub(super) type Terms<S> = Vec<<S as Scalars>::Element>;
/// It is told of each so many multiplications, and may stop the work.
pub(super) type Meter<'a, E = Error> = &'a mut dyn FnMut(usize) -> Result<(), E>;

pub(super) fn trimmed<S: Scalars>(field: &S, mut a: Terms<S>) -> Terms<S> {
    let zero = field.zero();
    a.truncate(a.iter().rposition(|term| *term != zero).map_or(0, |top| top + 1));
    a
}

pub(super) fn difference<S: Scalars>(field: &S, mut a: Terms<S>, b: &[S::Element]) -> Terms<S> {
    a.resize(a.len().max(b.len()), field.zero());
    a.iter_mut().zip(b).for_each(|(a, b)| *a = field.sub(a, b));
    trimmed(field, a)
}

pub(super) fn x<S: Scalars>(field: &S) -> Terms<S> {
    vec![field.zero(), field.one()]
}

/// The exponents below the leading one, if they are so few that it pays to skip the others.
fn sparse_terms<S: Scalars>(field: &S, a: &[S::Element]) -> Option<Vec<usize>> {
    let (zero, most) = (field.zero(), a.len() / (4 * S::AT_ONCE));
    let terms = Vec::from_iter((0..a.len() - 1).filter(|&i| a[i] != zero).take(most + 1));
    (terms.len() <= most).then_some(terms)
}

/// The multiplications of a division by this, for each term of the quotient.
pub(super) fn division_cost<S: Scalars>(field: &S, divisor: &[S::Element]) -> usize {
    sparse_terms(field, divisor).map_or(divisor.len(), |terms| (terms.len() + 1) * S::AT_ONCE)
}

/// The divisor is not zero.
pub(super) fn div_rem<S: Scalars>(
    field: &S,
    mut a: Terms<S>,
    divisor: &[S::Element],
) -> (Terms<S>, Terms<S>) {
    let (degree, zero) = (divisor.len() - 1, field.zero());
    let scale = (divisor[degree] != field.one()).then(|| field.inverse(&divisor[degree]));
    // In Euclid's algorithm the quotient is too short to pay for the look.
    let terms = if a.len() > degree + 2 { sparse_terms(field, divisor) } else { None };
    for top in (degree..a.len()).rev() {
        if let Some(scale) = &scale {
            a[top] = field.mul(&a[top], scale);
        }
        let (rest, [factor, ..]) = a[top - degree..].split_at_mut(degree) else { continue };
        match &terms {
            _ if *factor == zero => {}
            Some(terms) => {
                terms
                    .iter()
                    .for_each(|&i| rest[i] = field.sub_product(&rest[i], &divisor[i], factor));
            }
            None => field.sub_multiple(rest, &divisor[..degree], factor),
        }
    }
    let quotient = a.split_off(degree.min(a.len()));
    (trimmed(field, quotient), trimmed(field, a))
}

/// Euclid's algorithm on the first polynomial of each row, with the same steps on the others. That one
/// ends up monic, or zero.
pub(super) fn euclid<S: Scalars, E, const N: usize>(
    field: &S,
    [mut a, mut b]: [[Terms<S>; N]; 2],
    meter: Meter<'_, E>,
) -> Result<[Terms<S>; N], E> {
    while !b[0].is_empty() {
        let quotient;
        (quotient, a[0]) = div_rem(field, core::mem::take(&mut a[0]), &b[0]);
        meter(quotient.len().saturating_mul(b[0].len()))?;
        for (a, b) in a.iter_mut().zip(&b).skip(1) {
            *a = difference(field, core::mem::take(a), &field.product(&quotient, b));
        }
        (a, b) = (b, a);
    }
    let Some(scale) = a[0].last().map(|lead| [field.inverse(lead)]) else { return Ok(a) };
    Ok(a.map(|a| field.product(&scale, &a)))
}

pub(super) fn gcd<S: Scalars, E>(
    field: &S,
    a: Terms<S>,
    b: &[S::Element],
    meter: Meter<'_, E>,
) -> Result<Terms<S>, E> {
    euclid(field, [[a], [b.to_vec()]], meter).map(|[gcd]| gcd)
}

/// Polynomials modulo one that is not zero.
pub(super) struct Residues<'a, S: Scalars> {
    pub field: &'a S,
    pub modulus: &'a [S::Element],
}

impl<S: Scalars> Residues<'_, S> {
    pub fn reduced(&self, a: Terms<S>) -> Terms<S> {
        div_rem(self.field, a, self.modulus).1
    }

    pub fn mul(&self, a: &[S::Element], b: &[S::Element]) -> Terms<S> {
        self.reduced(self.field.product(a, b))
    }

    /// For a small p.
    pub fn pth_power(&self, a: &[S::Element]) -> Terms<S> {
        let p = self.field.order().0 as usize;
        let mut power = vec![self.field.zero(); (a.len() * p).saturating_sub(p - 1)];
        power.iter_mut().step_by(p).zip(a).for_each(|(place, a)| *place = self.field.pth_power(a));
        self.reduced(power)
    }

    pub fn square(&self, a: &[S::Element]) -> Terms<S> {
        if self.field.order().0 == 2 {
            self.pth_power(a)
        } else {
            self.reduced(self.field.square(a))
        }
    }

    pub fn pow<E>(
        &self,
        base: &[S::Element],
        exponent: &BigUint,
        meter: Meter<'_, E>,
    ) -> Result<Terms<S>, E> {
        let mut power = self.reduced(vec![self.field.one()]);
        for bit in (0..exponent.bits()).rev() {
            meter((2 * power.len()).saturating_mul(power.len()))?;
            power = self.square(&power);
            if exponent.bit(bit) {
                power = self.mul(base, &power);
            }
        }
        Ok(power)
    }
}

/// The meter of work that is always finished.
pub(super) fn unmetered(_: usize) -> Result<(), core::convert::Infallible> {
    Ok(())
}

/// The polynomials modulo this one, which is irreducible.
impl Scalars for OddPoly {
    type Element = Vec<u64>;

    fn order(&self) -> (u64, usize) {
        (self.characteristic(), self.coefficients().len() - 1)
    }

    fn element(&self, digits: &[u64]) -> Vec<u64> {
        trimmed(&self.field(), digits.to_vec())
    }

    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        Residues { field: &self.field(), modulus: self.coefficients() }.mul(a, b)
    }

    fn sub(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        difference(&self.field(), a.clone(), b)
    }

    fn inverse(&self, a: &Vec<u64>) -> Vec<u64> {
        let rows = [[a.clone(), vec![1]], [self.coefficients().to_vec(), vec![]]];
        let Ok([_, inverse]) = euclid(&self.field(), rows, &mut unmetered);
        inverse
    }
}
