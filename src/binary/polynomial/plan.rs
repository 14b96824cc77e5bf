//! The plan of a field in a polynomial basis, and the check of its modulus.

use core::marker::PhantomData;

use crate::binary::element::{Plan, is_prebuilt};
use crate::common::degree::StorageOf;
use crate::common::stages::{Next, Sixteen};
use crate::plan::message::Message;
use crate::plan::poly::BitPoly;
use crate::plan::rabin::Squares;
use crate::plan::ring::BinaryRing;
use crate::plan::{MAX_DEGREE, TABULATED_DEGREE, const_for, gauss, min};
use crate::{Degree, Modulus, Supported};

pub(crate) struct PolynomialPlan<const M: usize, P>(PhantomData<P>);

impl<const M: usize, P: Modulus> Plan for PolynomialPlan<M, P>
where
    Degree<M>: Supported,
{
    const DEGREE: usize = M;
    type Storage = StorageOf<M>;
    const IS_FIELD: () = if let Some(fault) = fault(M, P::MIDDLE_TERMS) {
        fault.fail()
    } else if !Self::IS_KNOWN && !Self::CAN_BE_TESTED {
        panic!(
            "this modulus would take too long to check: above degree 2048 it must be a trinomial or a \
             pentanomial, whose middle terms are all at least 128 from the top, or all from the bottom"
        )
    } else if <Sixteen<Sixteen<Self>> as Rabin>::POWER.is_none() {
        fail_as_reducible(M, P::MIDDLE_TERMS, default_terms::<M>())
    };
    const MODULUS: &'static BitPoly = &match <Sixteen<Sixteen<Self>> as Rabin>::POWER {
        Some(_) => *Self::CANDIDATE,
        None => *Self::DEFAULT,
    };
}

impl<const M: usize, P: Modulus> PolynomialPlan<M, P>
where
    Degree<M>: Supported,
{
    const DEFAULT: &'static BitPoly = &BitPoly::from_middle_terms(M, default_terms::<M>());
    const CANDIDATE: &'static BitPoly = &match fault(M, P::MIDDLE_TERMS) {
        Some(_) => *Self::DEFAULT,
        None => BitPoly::from_middle_terms(M, P::MIDDLE_TERMS),
    };
    /// Whether the candidate is irreducible with no test.
    const IS_KNOWN: bool = Self::CANDIDATE.equals(Self::DEFAULT)
        || is_prebuilt(Self::CANDIDATE)
        || gauss::is_optimal_polynomial(Self::CANDIDATE);
    /// The reciprocal is irreducible just when the candidate is, and may reduce in fewer steps.
    const TESTED: &'static BitPoly = &{
        let reciprocal = Self::CANDIDATE.reversed(M + 1);
        if reciprocal.tail().degree() < Self::CANDIDATE.tail().degree() {
            reciprocal
        } else {
            *Self::CANDIDATE
        }
    };
    const CAN_BE_TESTED: bool = M <= TABULATED_DEGREE
        || Self::TESTED.weight() <= 5 && Self::TESTED.tail().degree() + 128 <= M;
}

/// Rabin's test, in stages.
trait Rabin {
    /// None if there is nothing to test.
    const RING: Option<&'static BinaryRing>;
    const SQUARES: Option<&'static Squares>;
    /// The squarings that are done.
    const DONE: usize;
    /// x^(2^DONE), or none once the candidate has failed.
    const POWER: Option<BitPoly>;
}

/// So many that twice `Sixteen` stages cover the greatest degree.
const SQUARINGS_PER_STAGE: usize = MAX_DEGREE.div_ceil(2 * 16);

impl<const M: usize, P: Modulus> Rabin for PolynomialPlan<M, P>
where
    Degree<M>: Supported,
{
    const RING: Option<&'static BinaryRing> = match !Self::IS_KNOWN && Self::CAN_BE_TESTED {
        true => Some(&BinaryRing::new(Self::TESTED)),
        false => None,
    };
    const SQUARES: Option<&'static Squares> = match <Self as Rabin>::RING {
        Some(ring) if ring.wants_squares() => Some(&Squares::new(ring)),
        _ => None,
    };
    const DONE: usize = 0;
    const POWER: Option<BitPoly> =
        if Self::IS_KNOWN || Self::CAN_BE_TESTED { Some(BitPoly::X) } else { None };
}

impl<R: Rabin> Rabin for Next<R> {
    const RING: Option<&'static BinaryRing> = R::RING;
    const SQUARES: Option<&'static Squares> = R::SQUARES;
    const DONE: usize = R::DONE + SQUARINGS_PER_STAGE;
    const POWER: Option<BitPoly> = match (R::RING, R::POWER) {
        (Some(ring), Some(power)) => {
            ring.rabin(power, R::DONE, min(Self::DONE, ring.degree), R::SQUARES)
        }
        (_, settled) => settled,
    };
}

pub(crate) const fn default_terms<const M: usize>() -> &'static [usize]
where
    Degree<M>: Supported,
{
    <Degree<M> as Supported>::LowWeight::MIDDLE_TERMS
}

const fn fault(degree: usize, middle: &[usize]) -> Option<Message> {
    const_for!(i in 0, middle.len() => {
        if middle[i] == 0 || middle[i] >= degree {
            let message = bad_exponent(middle[i], "out of range: a middle term is from 1 to ");
            return Some(message.size(degree - 1));
        } else if i > 0 && middle[i] == middle[i - 1] {
            return Some(bad_exponent(middle[i], "repeated"));
        } else if i > 0 && middle[i] > middle[i - 1] {
            return Some(bad_exponent(middle[i], "out of order: the middle terms must be descending"));
        }
    });
    None
}

const fn bad_exponent(exponent: usize, fault: &str) -> Message {
    Message::new("bad modulus: the exponent ").size(exponent).text(" is ").text(fault)
}

#[inline]
const fn fail_as_reducible(degree: usize, middle: &[usize], default: &[usize]) -> ! {
    let mut message = Message::new("the modulus x^").size(degree);
    const_for!(i in 0, min(middle.len(), 8) => {
        message = message.text(" + ").term(1, "x", middle[i]);
    });
    message = message.text(if middle.len() > 8 { " + ... + 1" } else { " + 1" });
    message = message.text(" is reducible, so it makes no field. ");
    message = match (middle, default) {
        ([_], [_, _, _]) => {
            message.text("No irreducible trinomial of degree ").size(degree).text(" exists: use `")
        }
        _ => message.text("The lowest-weight irreducible modulus of this degree is `"),
    };
    message = message.text(if default.len() == 1 { "Trinomial<" } else { "Pentanomial<" });
    const_for!(i in 0, default.len() => {
        message = message.text(if i == 0 { "" } else { ", " }).size(default[i]);
    });
    message.text(">`, the default of `Gf2m<").size(degree).text(">`").fail()
}
