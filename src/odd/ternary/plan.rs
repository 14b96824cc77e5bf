//! The constants of one field GF(3^m), and the check of its modulus.

use core::marker::PhantomData;

use super::super::modulus::{Modulus, fail_as_reducible, fault, usable_terms};
use super::cubes::Cubes;
use super::ring::{self, MAX_DEGREE, TernaryRing, TritPoly};
use crate::common::stages::{Next, Sixteen};
use crate::plan::min;

pub(super) struct TernaryPlan<const M: usize, P>(PhantomData<P>);

impl<const M: usize, P: Modulus> TernaryPlan<M, P> {
    /// Fails to evaluate for a bad field.
    pub const IS_FIELD: () = if M > MAX_DEGREE {
        panic!("the degree is out of range: that of a `Gf3m` must be from 2 to 1024")
    } else if let Some(fault) = fault(3, M, P::LOWER_TERMS) {
        fault.fail()
    } else if !Self::IS_IRREDUCIBLE {
        fail_as_reducible(3, M, P::LOWER_TERMS)
    };

    /// Whether that of `RING` is.
    pub const IS_IRREDUCIBLE: bool = <Sixteen<Sixteen<Sixteen<Self>>> as Rabin>::POWER.is_some();

    pub const RING: &'static TernaryRing = &match M {
        ..=MAX_DEGREE => TernaryRing::from_terms(M, usable_terms(3, M, P::LOWER_TERMS)),
        _ => TernaryRing::from_terms(2, &[(0, 1)]),
    };

    const CUBE_ROOT_FRACTION: &'static [TritPoly; 2] = &Self::RING.cube_root_of_x();
    pub const CUBE_ROOT_OF_X: &'static TritPoly = &{
        let [numerator, denominator] = Self::CUBE_ROOT_FRACTION;
        Self::RING.mul(numerator, &Self::RING.invert(denominator).0)
    };
}

/// Rabin's test, in stages.
trait Rabin {
    const RING: &'static TernaryRing;
    const CUBES: Option<&'static Cubes>;
    /// The cubings that are done.
    const DONE: usize;
    /// x^(3^DONE), or none once the candidate has failed.
    const POWER: Option<TritPoly>;
}

/// Three times `Sixteen`. An alias for that would nest too deeply for tools that read rustdoc's JSON.
pub(super) const STAGES: usize = 3 * 16;

/// A cubing costs about the square of the degree. The stages cover the greatest.
const WORK_PER_STAGE: usize = MAX_DEGREE.div_ceil(STAGES) * MAX_DEGREE * MAX_DEGREE;

impl<const M: usize, P: Modulus> Rabin for TernaryPlan<M, P> {
    const RING: &'static TernaryRing = &TernaryPlan::<M, P>::RING.or_reciprocal_if_quicker();
    const CUBES: Option<&'static Cubes> = match <Self as Rabin>::RING {
        ring if ring.wants_cubes() => Some(&ring.cubes()),
        _ => None,
    };
    const DONE: usize = 0;
    const POWER: Option<TritPoly> = Some(ring::monomial(1));
}

impl<R: Rabin> Rabin for Next<R> {
    const RING: &'static TernaryRing = R::RING;
    const CUBES: Option<&'static Cubes> = R::CUBES;
    const DONE: usize = {
        let degree = R::RING.degree;
        min(R::DONE + WORK_PER_STAGE / degree / degree, degree)
    };
    const POWER: Option<TritPoly> = match R::POWER {
        Some(power) if R::DONE < Self::DONE => R::RING.rabin(power, R::DONE, Self::DONE, R::CUBES),
        settled => settled,
    };
}
