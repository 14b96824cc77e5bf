//! The plan of a field in a polynomial basis, and the check of its modulus.

use core::marker::PhantomData;

use crate::binary::element::{Plan, is_prebuilt};
use crate::common::degree::StorageOf;
use crate::common::stages::{Next, Sixteen};
use crate::plan::message::Message;
use crate::plan::poly::Poly;
use crate::plan::ring::Ring;
use crate::plan::{MAX_DEGREE, const_for, min};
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
    } else if <Sixteen<Self> as Rabin>::POWER.is_none() {
        fail_as_reducible(M, P::MIDDLE_TERMS, default_terms::<M>())
    };
    const MODULUS: &'static Poly = &match <Sixteen<Self> as Rabin>::POWER {
        Some(_) => *Self::CANDIDATE,
        None => Poly::from_middle_terms(M, default_terms::<M>()),
    };
}

/// Rabin's test, in stages.
trait Rabin {
    const CANDIDATE: &'static Poly;
    /// The squarings that are done.
    const DONE: usize;
    /// x^(2^DONE), or none once the candidate has failed.
    const POWER: Option<Poly>;
}

/// A squaring costs about the square of the degree. Sixteen stages cover the greatest.
const WORK_PER_STAGE: usize = MAX_DEGREE / 16 * MAX_DEGREE * MAX_DEGREE;

impl<const M: usize, P: Modulus> Rabin for PolynomialPlan<M, P>
where
    Degree<M>: Supported,
{
    const CANDIDATE: &'static Poly = &match fault(M, P::MIDDLE_TERMS) {
        Some(_) => Poly::from_middle_terms(M, default_terms::<M>()),
        None => Poly::from_middle_terms(M, P::MIDDLE_TERMS),
    };
    const DONE: usize = {
        let is_default = Self::CANDIDATE.equals(&Poly::from_middle_terms(M, default_terms::<M>()));
        if is_default || is_prebuilt(Self::CANDIDATE) { M } else { 0 }
    };
    const POWER: Option<Poly> = Some(Poly::X);
}

impl<R: Rabin> Rabin for Next<R> {
    const CANDIDATE: &'static Poly = R::CANDIDATE;
    const DONE: usize = {
        let degree = R::CANDIDATE.degree();
        min(R::DONE + WORK_PER_STAGE / degree / degree, degree)
    };
    const POWER: Option<Poly> = match R::POWER {
        Some(power) if R::DONE < Self::DONE => {
            Ring::new(R::CANDIDATE).rabin(power, R::DONE, Self::DONE)
        }
        settled => settled,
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

const fn fail_as_reducible(degree: usize, middle: &[usize], default: &[usize]) -> ! {
    let mut message = Message::new("the modulus x^").size(degree);
    const_for!(i in 0, min(middle.len(), 8) => {
        message = message.text(" + x^").size(middle[i]);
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
